@testset "Ctrl-C in a real session" begin
    # Each of these would take minutes.
    slow = ["isolate(p; algorithm = \"vas-cf\")", "count_roots(p; algorithm = \"vas-cf\", threads = 2)",
            "refine(largest_root(random_polynomial(1001, 3)), 2^22)",
            "continued_fraction(largest_root(random_polynomial(101, 3)), 10^6)"]
    errors = Pipe()
    session = open(pipeline(`$JULIA --project=$PACKAGE --banner=no -i`; stderr = errors), "r+")
    close(errors.in)
    watchdog = Timer(_ -> kill(session, Base.SIGKILL), 300)

    function ask(line)
        println(session, "print(\"\\n@\", ", line, ", \"@\\n\"); flush(stdout)")
        readuntil(session, "\n@")
        return readuntil(session, "@\n")
    end
    cpu_ticks() = sum(parse.(Int, split(read("/proc/$(getpid(session))/stat", String))[14:15]))
    thread_count() = length(readdir("/proc/$(getpid(session))/task"))

    println(session, "using rootbound; include($(repr(joinpath(@__DIR__, "families.jl")))); p = laguerre(2000);")
    @test ask("count_roots([-2, 0, 1])") == "2"
    threads = thread_count()
    for call in slow
        println(session, "attempt() = try $call; :finished catch e; typeof(e) end; precompile(attempt, ());")
        @test ask("1") == "1"
        answer, start = @async(ask("attempt()")), cpu_ticks()
        while cpu_ticks() < start + 200 && !istaskdone(answer)
            sleep(0.05)
        end
        kill(session, Base.SIGINT)
        @test fetch(answer) == "InterruptException"
        # Unwinding through the library would have left its second thread running.
        @test thread_count() == threads
        @test ask("Float64(largest_root([-2, 0, 1]))") == string(sqrt(2))
    end
    close(session.in)
    @test success(session)
    @test read(errors, String) == ""
    close(watchdog)
end
