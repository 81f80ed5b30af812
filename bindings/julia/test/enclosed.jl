around(constant, bits) = (BigFloat(constant, RoundDown; precision = bits), BigFloat(constant, RoundUp; precision = bits))

@testset "enclosed coefficients" begin
    sqrt2 = Algebraic(largest_root([-2, 0, 1]))

    @testset "the corners of a box" begin
        rng, decided, open = MersenneTwister(2), 0, 0
        inside(x, (lo, hi)) = (lo === nothing || lo <= x) && (hi === nothing || x <= hi)
        for _ in 1:40
            radius = 1 // big(2)^rand(rng, (1, 6, 40))
            box = [(c - radius, c + radius) for c in rand(rng, -4:4, 4)]
            roots, undecided = isolate_approximate(box)
            decided, open = decided + length(roots), open + length(undecided)
            @test all(Iterators.product(box...)) do corner
                found = isolate(corner; algorithm = "vas-cf")
                holds(region) = [root.multiplicity for root in found if inside(Algebraic(root), region)]
                all(region -> holds(region) == [1], roots) &&
                    all(root -> any(region -> inside(Algebraic(root), region), [roots; undecided]), found)
            end
        end
        @test decided > 20 && open > 5
        @test any(region -> region[2] === nothing, isolate_approximate([1, (-1, 1)]).undecided)
        @test length(isolate_approximate([(-2.5, -1.5), 0, 1]; positive = true).roots) == 1
        for bad in ([(2, 1), 1], [(1, 2, 3)], [(0, NaN), 1], ["1"], [])
            @test_throws ArgumentError isolate_approximate(bad)
        end
    end

    @testset "asking for more bits" begin
        roots = isolate_enclosed(bits -> [-1, around(π, bits), 0, -1])
        @test Float64.(roots) ≈ [-1.9141615887915819, 0.32971988344742900, 1.5844417053441529] rtol = 1e-16
        @test Float64(only(isolate_enclosed([sqrt2, -1, 0, 0, 0, -1]))) == 0.88161656658986574

        asked = Int[]
        pi_ = only(isolate_enclosed(bits -> (push!(asked, bits); yield(); [around(π, bits), -1])))
        GC.gc()
        @test BigFloat(pi_; precision = 5000) == BigFloat(π; precision = 5000) && maximum(asked) >= 5000
        @test continued_fraction(pi_, 5) == [3, 7, 15, 1, 292]
        @test 3.14159 < pi_ < 22 // 7 && pi_ == pi_ && sqrt2 < pi_ && sign_of(pi_, [-10, 0, 1]) == -1
        @test count_roots([-2, 0, 1]; interval = (sqrt2, pi_)) == 1
        @test_throws ArgumentError serialize(IOBuffer(), pi_)

        near = rootbound.exact(BigFloat(π, RoundDown; precision = 900))
        fresh() = only(isolate_enclosed(bits -> [around(π, bits), -1]))
        @test count_roots([near, -1]; interval = (3, fresh())) == 1
        @test count_roots([near, -1]; interval = (fresh(), 4)) == 0
        last_end = last(sign_chart([[-3, 1]]; interval = (0, fresh()))).hi
        GC.gc()
        @test near < last_end
    end

    @testset "what no precision settles" begin
        twice = Algebraic(largest_root([-8, 0, 1]))
        @test limit_of(() -> isolate_enclosed([2, twice, 1]; max_bits = 500)) == :undecided
        @test limit_of(() -> only(isolate_enclosed([sqrt2, -1]; max_bits = 500)) == sqrt2) == :undecided
        @test Float64.(isolate_enclosed([1, -2, 1])) == [1]
    end

    @testset "a function that fails" begin
        x = only(isolate_enclosed(bits -> bits > 300 ? throw(DomainError(bits)) : [around(π, bits), -1]))
        @test_throws DomainError decimal(x, 500)
        @test decimal(x, 5) == "3.1416e+0"
        for later in (bits -> [around(MathConstants.γ, bits), -1], bits -> [around(π, bits)], bits -> nothing)
            y = only(isolate_enclosed(bits -> bits > 300 ? later(bits) : [around(π, bits), -1]))
            @test_throws ArgumentError decimal(y, 500)
        end
    end
end
