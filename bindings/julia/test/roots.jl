@testset "roots" begin
    @testset "every kind of coefficient" begin
        p = [-1, 0, 4]
        forms = (p, Int8.(p), Int128.(p) .<< 100, big.(p), p .// 3, big.(p) .// 3, p ./ 8, Float32.(p),
                 Float16.(p), big.(p) ./ big(2)^3000, Any[-1 // 4, false, 1.0], (-1, 0.0, big(4)),
                 view([9; p], 2:4), [p; 0; 0], [typemin(Int), 0, big(2)^65], [typemin(Int) ÷ -4, 0, typemin(Int)])
        for form in forms
            @test ends.(isolate(form; exact_rationals = true)) == [(-1 // 2, -1 // 2), (1 // 2, 1 // 2)]
        end
        the_root(p) = only(isolate(p; exact_rationals = true)).lo
        @test the_root([typemax(UInt64), 1]) == -big(typemax(UInt64))
        @test the_root([true, true]) == -1
        @test the_root(3:4) == -3 // 4
        for x in (0.1, 5e-324, floatmax(), 0.1f0, big(1) / 3)
            @test the_root([-x, one(x)]) == x == the_root(Any[-x, 1])
        end
    end

    @testset "ranges" begin
        p = reduce(multiply, [[-k, 1] for k in (-1, 0, 1, 2, 2, 3)])
        for (interval, expected) in ((2, 2) => [2], (1, 3) => [1, 2, 3], (3 // 2, 2.5) => [2], [4, 5] => [],
                                     (nothing, 0) => [-1, 0], (1.5, Inf) => [2, 3], (-1 // 0, -0.0) => [-1, 0])
            @test Float64.(isolate(p; interval)) == expected
            @test count_roots(p; interval) == length(expected)
            @test has_root(p; interval) == !isempty(expected)
            if isempty(expected)
                @test smallest_root(p; interval) === largest_root(p; interval) === nothing
            else
                @test float.((smallest_root(p; interval), largest_root(p; interval))) == extrema(expected)
            end
        end
        @test [root.multiplicity for root in isolate(p; positive = true)] == [1, 2, 1]
        @test isolate([7]) == Root[]
    end

    @testset "sign variations" begin
        p = [7, -7, 0, 1]
        @test sign_variations(p; positive = true) == 2
        @test [sign_variations(p; interval) for interval in ((0, 1), (1, 2), (-4, 0))] == [0, 2, 1]
    end

    @testset "refinement, doubles and digits" begin
        p = [-2, 0, 1]
        for root in [isolate(p; bits = 1000); refine.(isolate(p), 1000)]
            @test certifies(p, root)
            @test (root.hi - root.lo) * big(2)^1000 <= min(abs(root.lo), abs(root.hi))
        end
        @test all(Float64.(isolate([-n, 0, 1])) == [-sqrt(n), sqrt(n)] for n in 1:200)
        digits = string((isqrt(2 * big(10)^2000) + 5) ÷ 10)
        @test decimal(smallest_root(p), 1000) == "-1.$(digits[2:end])e+0"
    end

    @testset "continued fractions" begin
        root = only(isolate([-2, 0, 0, 1]))
        x, expected = refine(root, 2000).lo, BigInt[]
        for _ in 1:200
            push!(expected, floor(BigInt, x))
            x = inv(x - expected[end])
        end
        @test continued_fraction(root, 200) == expected
        @test convergents(root, 30) == [foldr((a, x) -> a + inv(x), expected[1:k] .// 1) for k in 1:30]
        rational = largest_root(multiply([-355, 113], [-2, 0, 1]))
        @test continued_fraction(rational, 99) == [3, 7, 16]
        @test convergents(rational, 99) == [3, 22 // 7, 355 // 113]
    end

    @testset "algorithms, threads and work" begin
        p = laguerre(60)
        narrow = isolate(p; bits = 200)
        @test length(narrow) == 60 && all(root -> certifies(p, root), narrow)
        @test isolate(p; threads = 2) == isolate(p)
        works = map(("lq", "kioustelidis")) do bound
            @test same_roots(isolate(p; algorithm = "vas-cf", bound), narrow)
            rootbound.work(p; algorithm = "vas-cf", bound)
        end
        @test all(>(0), works[1]) && works[1] != works[2]
    end

    @testset "a Root is a value" begin
        root = only(isolate([9, -6, 1]; exact_rationals = true))
        @test repr(root) == "Root(lo = 3//1, hi = 3//1, multiplicity = 2)"
        @test length(Set([root, only(isolate([9, -6, 1]; exact_rationals = true))])) == 1
        @test decimal.(root, [1, 3]) == ["3e+0", "3.00e+0"]
    end
end
