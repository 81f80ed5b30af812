from_roots(roots) = foldl((p, z) -> [0; p] - z * [p; 0], roots; init = [one(first(roots))])

@testset "complex roots" begin
    rng = MersenneTwister(4)

    @testset "planted Gaussian rationals" for _ in 1:20
        planted = [Complex(big.(rand(rng, -6:6, 2)) .// 3...) for _ in 1:5]
        planted = sort!([planted; planted[1]]; by = reim)
        p, distinct = from_roots(planted), unique(planted)
        @test complex_roots(p) == ComplexF64.(planted)
        boxes = isolate_complex(p; bits = 80)
        @test [root.multiplicity for root in boxes] == [count(==(z), planted) for z in distinct]
        holds(root, z) = root.real[1] <= real(z) <= root.real[2] && root.imag[1] <= imag(z) <= root.imag[2]
        @test all(holds.(boxes, distinct)) && all(holds.(refine.(boxes, 300), distinct))
        @test complex.(boxes) == ComplexF64.(distinct)
        sides(values) = Tuple(count(==(s), sign.(values)) for s in -1:1)
        @test Tuple(count_half_plane(p; at = 1 // 3)) == sides(real.(planted) .- 1 // 3)
        @test Tuple(count_disc(p; radius = 5 // 3, center = 1 + im)) == sides(abs2.(planted .- (1 + im)) .- 25 // 9)
    end

    @testset "every form of input" begin
        for p in ([2, 1, 2, 1], (2.0, 1, 2 // 1, big(1)), ComplexF32[2im, im, 2im, im], "(z + 2)(z^2 + 1)", "i(z + 2)(z^2 + 1)")
            @test complex_roots(p) == [-2, -im, im] && count_half_plane(p) == (left = 1, on = 2, right = 0)
            @test count_disc(p) == (inside = 0, on = 2, outside = 1) && length(clusters(p)) == 3
        end
        @test complex_roots([5]) == isolate_complex([5]) == clusters([5]) == []
        for f in (complex_roots, isolate_complex, count_half_plane, count_disc, clusters), bad in ([], [0, 0im], [1, NaN * im], "0")
            @test_throws ArgumentError f(bad)
        end
        @test_throws ArgumentError count_disc([1, 1]; radius = -1)
    end

    @testset "a matrix of $T" for T in (Float64, Float32, Int, BigInt, ComplexF64, ComplexF32, Complex{Int})
        rows = Matrix{T}(rand(rng, 1:9, 40, 4) + (T <: Complex) * im * rand(rng, -9:9, 40, 4))
        rows[1, 4] = 0
        each = [[complex_roots(p); fill(complex(NaN, NaN), 3)][1:3] for p in eachrow(rows)]
        @test isequal(complex_roots_many(rows), permutedims(reduce(hcat, each)))
        rows[7, :] .= 0
        @test startswith((@test_throws ArgumentError complex_roots_many(rows)).value.msg, "row 7: ")
    end

    @testset "coefficients that are not rational" begin
        p, part = (π, 0, 1), sqrt(big(π))
        @test complex_roots(p) == [-im, im] * Float64(part) && count_disc(p; radius = 2).inside == 2
        @test count_half_plane([largest_root([-2, 0, 1]), 1, 1]).left == 2
        root = refine(last(isolate_complex(p)), 20)
        GC.gc()
        @test all(parse.(BigFloat, decimal(root, 400)) .≈ (0, part))
    end

    @testset "digits, clusters and storing" begin
        root = last(isolate_complex([1, 1, 1]))
        @test decimal(root, 5) == ("-5.0000e-1", "8.6603e-1")
        @test repr(root) == "ComplexRoot(≈ -0.5 + 0.8660254037844386im, multiplicity = 1)"
        @test_throws ArgumentError serialize(IOBuffer(), [root])
        disc = only(clusters(from_roots(fill(-0.006π, 4)), 1e-15))
        @test disc.count == 4 && abs(disc.center + 0.006π) < disc.radius < 1e-4
        @test [disc.count for disc in clusters([(0.999, 1.001), -2, 1])] == [2]
    end
end
