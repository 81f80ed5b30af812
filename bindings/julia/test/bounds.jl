@testset "bounds" begin
    names = rootbound.bound_methods()
    @test length(names) >= 12 && names[1:2] == ["lmq+lq", "lq"]

    @testset "$method is strict at any scale" for method in names
        for scale in (big(1) // 1, big(2)^5000 // 3, 3 // big(2)^5000)
            p = reduce(multiply, [[-k * scale, 1] for k in (-7, 2, 3, 40)])
            @test 0 < lower_bound(p; method) < 2scale
            @test 40scale < upper_bound(p; method)
            lo, hi = root_bounds(p; method = Symbol(method))
            @test lo < -7scale && 40scale < hi
            @test BigFloat.((lo, hi)) == (lo, hi)
        end
    end

    @testset "the method is passed on" begin
        p = laguerre(20)
        @test length(unique(upper_bound(p; method) for method in names)) > 3
        @test upper_bound(p) == min(upper_bound(p; method = "lq"), upper_bound(p; method = "lmq"))
    end

    @testset "no sign change" begin
        @test upper_bound([1, 2, 3]) == 0
        @test lower_bound([1, 2, 3]) == Inf
        for p in ([1, 0, 1], [5], [0, 1], [0, 1, 1])
            lo, hi = root_bounds(p)
            @test isfinite(lo) && isfinite(hi) && lo < hi
            @test sign_at(p, lo) != 0 && sign_at(p, hi) != 0
        end
    end

    @testset "modulus" begin
        gaussian = multiply([-3 - 4im, 1], [1, 1im])
        for p in ([25, 0, 1], gaussian, gaussian .// 3, ComplexF64.(gaussian) / 8, [gaussian; 0], (5, im))
            for method in ("cauchy", "knuth")
                @test 5 <= modulus_bound(p; method) <= 505 // 100
            end
        end
        @test 5 <= modulus_bound(gaussian; tolerance = 1e-5) <= 500005 // 100000
        @test modulus_bound(gaussian; method = "knuth", steps = 0) > modulus_bound(gaussian; steps = 0) > 5.05
    end
end
