module Example
include("../examples/vas.jl")
end

@testset "the swap in examples/vas.jl" begin
    cases = [laguerre(100), chebyshev(100), wilkinson(100), mignotte(100)]
    @test count_roots.(cases) == [100, 100, 100, 4]
    append!(cases, random_polynomial(n, digits; monic) for n in (10, 100), digits in (3, 100), monic in (false, true))

    for p in cases
        narrow = isolate(p; bits = 500, exact_rationals = true)
        @test all(root -> certifies(p, root), narrow)
        own = Example.vas(p)
        @test same_roots(own, narrow)
        for method in ("lq", "lmq+lq")
            calls = 0
            @test same_roots(Example.vas(p; bound = f -> (calls += 1; upper_bound(f; method))), narrow)
            @test calls > 0
        end
        @test Example.vas(p) == own
    end
    @test Example.vas([-10, 0, 1]; bound = upper_bound) != Example.vas([-10, 0, 1])
end
