# As Nemo's numbers are: no `Number`s, but they convert.
struct Whole
    n::BigInt
end

struct Ratio
    q::Rational{Int}
end

Base.BigInt(x::Whole) = x.n
Base.numerator(x::Ratio) = Whole(x.q.num)
Base.denominator(x::Ratio) = Whole(x.q.den)

near(q) = largest_root(multiply([-numerator(q), denominator(q)], [1, 0, 1]))

@testset "everyday use" begin
    sqrt2 = largest_root([-2, 0, 1])

    @testset "a $(typeof(x)) rounds and compares" for x in (sqrt2, Algebraic(sqrt2))
        @test (floor(x), ceil(x), round(x), trunc(Int8, x), round(Int, x, RoundUp)) == (1, 2, 1, 1, 2)
        @test (round(x; digits = 3), ceil(x; digits = 1), round(x; digits = -1)) == (1.414, 1.5, 0)
        @test (Float32(x), Float16(x), convert(Float32, x)) === (sqrt(2f0), sqrt(Float16(2)), sqrt(2f0))
        @test 1 < x < 2 && x <= 1.5 < π > x && x != sqrt(2) && x == Algebraic(sqrt2) && min(x, 2) === x
        @test x ≈ sqrt(2) ≈ x ≈ sqrt(2f0) && x ≈ sqrt2 && x ≉ 1.414 && isapprox(x, 1.414; atol = 1e-3)
        @test !iszero(x) && !isone(x) && !isinteger(x) && sign(x) == 1
        @test_throws ArgumentError round(x, RoundNearestTiesUp)
    end

    @testset "no number goes through a float" begin
        @test floor(largest_root([1 - big(10)^20, 0, 1])) == 9999999999
        @test round.(near.([5 // 2, -7 // 2])) == [2, -4] && isinteger(near(big(3)^99)) && iszero(near(0))
        @test near(3) == 3 && !isequal(near(3), 3) && near(big(2)^53 + 1) > 2.0^53
        @test near(big(10)^400) ≉ near(big(10)^401)
        # Each rounds to a Float64 on a tie between two Float32s.
        tiny = 1 // big(2)^300
        @test Float32.(near.(1 + 1 // 2^24 .+ [tiny, 0, -tiny])) == [nextfloat(1f0), 1, 1]
        @test isequal(Float32.(near.([1 // big(2)^150 + tiny, -tiny, big(2)^128 - 2^62, -big(10)^400])), [1f-45, -0f0, Inf32, -Inf32])
        rng = MersenneTwister(3)
        for x in filter(isfinite, [reinterpret(Float32, rand(rng, UInt32, 200)); floatmax(Float32); 1f-45; -3f-40])
            @test Float32(Algebraic(x)) === x && Float16(Algebraic(x)) === Float16(x)
        end
    end

    @testset "a constant ends a range" begin
        close = rootbound.exact(BigFloat(π, RoundDown; precision = 900))
        @test real_roots([12, -7, 1]; interval = (0, π)) == [3]
        @test [count_roots([close, -1]; interval) for interval in ((ℯ, π), (π, Inf), (π, π))] == [1, 0, 0]
        @test count_roots([-1, -1, 1]; interval = (MathConstants.φ, 2)) == 1
        last_end = last(sign_chart([[-3, 1]]; interval = (0, π))).hi
        GC.gc()
        @test decimal(last_end, 60) == decimal(Algebraic(π), 60) && rational_between(3, π) == 25 // 8
    end

    @testset "a string is a polynomial" begin
        @test real_roots("x^2 - 0.6x + 0.09") == real_roots(SubString(" t² − 3/5·t = −0.09", 2)) == [0.3, 0.3]
        @test (sign_of(sqrt2, "x^4 - 4"), sign_of(sqrt2, "x - x"), evalpoly(sqrt2, "x/2")) == (0, 0, sqrt(0.5))
        @test [cell.signs for cell in sign_chart(["x", [1]])] == [[-1, 1], [0, 1], [1, 1]]
        @test 5 <= modulus_bound("z + 3 + 4i") <= 5.05 && 2 <= modulus_bound("z^2 + 4") <= 2.02
        @test startswith((@test_throws ArgumentError real_roots("x^2 + y")).value.msg, "line 1, column 7")
        @test_throws ArgumentError real_roots("z + 3 + 4i")
        @test_throws ArgumentError real_roots("")
        @test limit_of(() -> real_roots("x^2000000 - 1")) == :degree
    end

    @testset "numbers of other packages" begin
        @test real_roots(Whole.([-big(2)^101, 0, 1])) == [-1, 1] * sqrt(2.0^101)
        @test real_roots([Ratio(-1 // 4), Whole(0), 1]; interval = (Whole(0), Ratio(2 // 3))) == [0.5]
        @test_throws ArgumentError real_roots(['a', 'b'])
    end

    @testset "subnormals while the processor flushes them" begin
        answers() = (count_roots([1e-310, 0, 1]), real_roots([-1f-40, 0, 1]), real_roots_many([-1f-40 0 1]),
                     count_roots([0, 1]; interval = (1e-310, 1)), sign_of(sqrt2, [1e-310]), sign_of(sqrt2, (-1f-40,)),
                     Float32(near(1 // big(2)^140)), isequal(Algebraic(-1f-40), -1f-40), real_roots([-1e-310, 1]))
        expected = answers()
        @test set_zero_subnormals(true)
        flushed = try answers() finally set_zero_subnormals(false) end
        @test flushed == expected == (0, [-1, 1] * 9.999973050521066e-21, [-1 1] * 9.999973050521066e-21,
                                      0, 1, -1, Float32(0x1p-140), true, [1e-310])
    end
end
