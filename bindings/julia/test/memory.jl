resident_bytes() = 4096 * parse(Int, split(read("/proc/self/statm", String))[2])

@testset "the collector and threads" begin
    @testset "a Root owns what it needs" begin
        p = big.([-2, 0, 1]) .<< 200
        root = deepcopy(last(isolate(p)))
        foreach(c -> Base.GMP.MPZ.set_si!(c, 0), p)
        GC.gc()
        @test Float64(root) == sqrt(2)
    end

    @testset "dropped results are freed" begin
        p = [(big(1) << 4_000_000) + 1, 0, big(1) << 4_000_000]
        before = resident_bytes()
        @test all(isempty(isolate(p; positive = true)) for _ in 1:1000)  # 1 GB if none is
        @test resident_bytes() - before < 300 << 20
    end

    @testset "many tasks, collecting all the while" begin
        polynomials = [random_polynomial(40, 60; seed) for seed in 1:20]
        answers(p) = (isolate(p; bits = 300), root_bounds(p .// 7), upper_bound(p .* 3), count_roots(p ./ 1))
        expected = answers.(polynomials)
        shared = largest_root([-2, 0, 0, 1])
        digits = decimal(shared, 500)
        tasks = map(1:8) do _
            Threads.@spawn all(eachindex(polynomials)) do i
                i % 4 == 0 && GC.gc(false)
                answers(polynomials[i]) == expected[i] && decimal(shared, 500) == digits
            end
        end
        @test all(fetch, tasks)
    end
end
