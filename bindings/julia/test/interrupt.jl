@testset "Ctrl-C in a real session" begin
    # Each of these would take minutes.
    slow = ["isolate(p; algorithm = \"vas-cf\")", "count_roots(p; algorithm = \"vas-cf\", threads = 2)",
            "refine(largest_root(random_polynomial(1001, 3)), 2^22)",
            "continued_fraction(largest_root(random_polynomial(101, 3)), 10^6)"]
    errors = Pipe()
    session = open(pipeline(`$JULIA --project=$PACKAGE --banner=no --threads=2 -i`; stderr = errors), "r+")
    close(errors.in)
    watchdog = Timer(_ -> kill(session, Base.SIGKILL), 300)

    function ask(line)
        println(session, "print(\"\\n@\", ", line, ", \"@\\n\"); flush(stdout)")
        readuntil(session, "\n@")
        return readuntil(session, "@\n")
    end
    cpu_ticks() = sum(parse.(Int, split(read("/proc/$(getpid(session))/stat", String))[14:15]))
    thread_count() = length(readdir("/proc/$(getpid(session))/task"))

    "The answer to `line`, which is given Ctrl-C once it has been busy for a second."
    function interrupt(line)
        answer, start = @async(ask(line)), cpu_ticks()
        while cpu_ticks() < start + 100 && !istaskdone(answer)
            sleep(0.05)
        end
        kill(session, Base.SIGINT)
        return fetch(answer)
    end

    println(session, "using rootbound; include($(repr(joinpath(@__DIR__, "families.jl")))); p = laguerre(2000);")
    @test ask("count_roots([-2, 0, 1])") == "2"
    threads = thread_count()
    for call in slow
        println(session, "attempt() = try $call; :finished catch e; typeof(e) end; precompile(attempt, ());")
        @test ask("1") == "1"
        @test interrupt("attempt()") == "InterruptException"
        # Unwinding through the library would have left its second thread running.
        @test thread_count() == threads
        @test ask("Float64(largest_root([-2, 0, 1]))") == string(sqrt(2))
    end

    println(session, """
        vas() = isolate(p; algorithm = "vas-cf");
        batch() = real_roots_many(view(randn(1, 200), fill(1, 10^5), :));
        function on_second_thread(call)
            task = Task(() -> try call(); :finished catch e; typeof(e) end)
            ccall(:jl_set_task_tid, Cvoid, (Any, Cint), task, 1)
            return schedule(task)
        end;
        function beside(call, meanwhile)
            task = on_second_thread(call)
            first = try meanwhile(task); :finished catch e; typeof(e) end
            return join((first, fetch(task)), " ")
        end;
        spin(_) = while true GC.safepoint() end;""")
    @test ask("beside(() -> real_roots_many(view(ones(1, 2), [1], :)), wait)") == "finished finished"
    @testset "$call on the second thread, the first in $meanwhile" for (call, meanwhile) in
            (("vas", "wait"), ("vas", "_ -> sleep(300)"), ("vas", "spin"), ("vas", "_ -> vas()"), ("batch", "wait"))
        @test interrupt("beside($call, $meanwhile)") == "InterruptException InterruptException"
        # An old Ctrl-C stops no later call.
        @test ask("fetch(on_second_thread(() -> isolate(p; algorithm = \"vas-cf\", time_limit = 0.1)))") == "LimitError"
    end
    close(session.in)
    @test success(session)
    @test read(errors, String) == ""
    close(watchdog)
end
