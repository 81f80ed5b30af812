@testset "errors" begin
    p = [-2, 0, 1]
    root = largest_root(p)

    @testset "bad polynomials: $f" for f in (upper_bound, lower_bound, root_bounds, modulus_bound, isolate, real_roots,
                                             count_roots, has_root, smallest_root, largest_root, sign_variations)
        for bad in (Int[], Float64[], (), [0, 0], BigInt[0], [0.0], [0 // 1], [1, NaN], [1, Inf], [1, 1 // 0],
                    [big(NaN), 1], Any[1, "2"], Any[1, π], [1, missing], [[1], [2]])
            @test_throws ArgumentError f(bad)
        end
        @test_throws UndefRefError f(Vector{BigInt}(undef, 3))
        @test_throws ArgumentError f("x^2 - y")
        @test_throws MethodError f(p; no_such_keyword = 1)
    end

    @testset "bad arguments" begin
        @test_throws ArgumentError isolate([1, im])
        for keywords in ((interval = (2, 1),), (interval = (0, NaN),), (interval = (Inf, Inf),),
                         (interval = (1, 2, 3),), (interval = 1,), (bits = -1,), (bits = 1.5,),
                         (algorithm = "best",), (bound = 3,), (bound = "l\0q",), (threads = 0,),
                         (time_limit = -1,), (time_limit = NaN,), (time_limit = "1",), (memory_limit = -1,))
            @test_throws ArgumentError isolate(p; keywords...)
        end
        @test occursin("lmq+lq, lq", (@test_throws ArgumentError upper_bound(p; method = "best")).value.msg)
        @test_throws ArgumentError modulus_bound(p; method = "lq")
        @test_throws ArgumentError modulus_bound(p; steps = 2, tolerance = 0.1)
        @test_throws ArgumentError modulus_bound(p; tolerance = -1)
        @test_throws ArgumentError decimal(root, 0)
        @test_throws ArgumentError refine(root, -1)
        @test_throws ArgumentError continued_fraction(root, -1)
    end

    @testset "limits" begin
        @test limit_of(() -> isolate([-2; zeros(Int, 10^5); 1])) == :degree
        @test limit_of(() -> upper_bound([-2; zeros(Int, 10^6); 1])) == :degree
        @test limit_of(() -> isolate([big(1) << 2^22, 1])) == :coefficient
        @test limit_of(() -> refine(root, big(10)^30)) == :precision
        @test limit_of(() -> decimal(root, typemax(Int))) == :precision
        @test limit_of(() -> modulus_bound(p; steps = 2^40)) == :steps
        @test limit_of(() -> continued_fraction(root, 10^7)) == :terms
        @test limit_of(() -> isolate(p; threads = 1000)) == :threads
        slow = laguerre(1000)
        @test limit_of(() -> isolate(slow; algorithm = "vas-cf", memory_limit = 10^5)) == :memory
        @test limit_of(() -> isolate(slow; algorithm = "vas-cf", time_limit = 0.05)) == :time
        @test limit_of(() -> convergents(root, 20000; time_limit = 0.05)) == :time
        @test count_roots(p) == 2
    end
end
