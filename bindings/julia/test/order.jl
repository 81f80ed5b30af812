# The oracle is Sturm's theorem and plain rationals, in oracle.jl.

"Polynomials that share roots, nearly share them to 300 bits, and repeat them."
function entangled(seed)
    rng = MersenneTwister(seed)
    factor() = BigInt[rand(rng, -9:9, rand(rng, 1:3)); rand(rng, 1:3)]
    a, b, c = factor(), factor(), factor()
    near = a .<< 300
    near[1] += 1
    return [multiply(a, b), multiply(multiply(a, a), c), multiply(near, b), c]
end

@testset "order" begin
    sqrt2, sqrt3 = largest_root([-2, 0, 1]), largest_root([-3, 0, 1])
    x = Algebraic(sqrt2)

    @testset "Roots go by their numbers" begin
        @test sqrt2 != sqrt3 && length(Set([sqrt2, sqrt3, largest_root([-2, 0, 1])])) == 2
        roots = [largest_root([-k, 0, 1]) for k in 2:29]
        @test all((roots[i] < roots[j], roots[i] == roots[j]) == (i < j, i == j) for i in 1:28, j in 1:28)
        @test sort(reverse(roots)) == roots
        narrow = refine(sqrt2, 99)
        @test narrow != sqrt2 && (narrow < sqrt2) != (sqrt2 < narrow) && Algebraic(narrow) == x
        @test hash(sqrt2) == hash((sqrt2.lo, sqrt2.hi, 1))
    end

    @testset "against plain numbers" begin
        half = only(algebraic_roots(multiply([-1, 2], [1, 1, 0, 3]); positive = true))
        for y in (1 // 2, 0.5, 0.5f0, big(0.5), big(1) // 2)
            @test half == y && y == half && isequal(half, y) && half <= y && !(half < y) && hash(half) == hash(y)
        end
        @test prevfloat(sqrt(2)) < x < sqrt(2) && x != sqrt(2) && 1 < x <= big(2)
        @test -Inf < x < Inf && x < 1 // 0 && !(x < NaN || NaN <= x || x == NaN)
        zero = Algebraic(0)
        @test zero == -0.0 && !isequal(zero, -0.0) && sign.([zero, x]) == [0, 1]
        @test isequal(sort(Any[NaN, x, 0.25, zero, -0.0, 2]), [-0.0, 0, 0.25, x, 2, NaN])
        @test Dict{Any,Int}(1 // 2 => 7)[half] == 7 && max(x, 1) === x
        @test Rational(half) == Rational{Int8}(half) == 1 // 2
        @test_throws InexactError Rational(x)
        @test_throws ArgumentError Algebraic(NaN)
        @test repr.([x, Algebraic(0.5)]) == ["Algebraic(≈ 1.414213562373095e+0)", "Algebraic(1//2)"]
    end

    @testset "seed $seed" for seed in 1:12
        ps = entangled(seed)
        product = reduce(multiply, ps)
        places = sturm_intervals(product)
        # Which root of the product each is.
        ranks = [[k for (k, place) in enumerate(places) if sturm_count(p, place) == 1] for p in ps]
        numbers, roots, rank = reduce(vcat, algebraic_roots.(ps)), reduce(vcat, isolate.(ps)), reduce(vcat, ranks)
        @test cmp.(numbers, permutedims(Algebraic.(roots))) == cmp.(rank, permutedims(rank))
        @test issorted(rank[sortperm(roots)]) && length(Set(numbers)) == length(places)

        sign_there(q, k) = sturm_count(q, places[k]) == 1 ? 0 : sign_at(q, places[k][2])
        @test [sign_of(x, q) for x in numbers, q in ps] == [sign_there(q, k) for k in rank, q in ps]

        cells = sign_chart(ps)
        @test length(cells) == 2length(places) + 1 && cells[1].lo === cells[end].hi === nothing
        for (k, (below, point, above)) in enumerate(zip(cells[1:2:end], cells[2:2:end], cells[3:2:end]))
            @test below.sample < below.hi == point.lo == point.sample == point.hi == above.lo < above.sample
            @test places[k][1] < point.sample <= places[k][2] && point.signs == [sign_there(q, k) for q in ps]
            @test above.sample == rational_between(above.lo, above.hi)
        end
        @test all(cell.signs == [sign_at(q, cell.sample) for q in ps] for cell in cells[1:2:end])
    end

    @testset "values" begin
        @test evalpoly(x, [-2, 0, 1]) === evalpoly(sqrt2, (0, 0)) === 0.0
        for q in ([-sqrt(2), 1], [1 // 3, -7 // 5, 0, 2], Any[big(2)^2000, 0, -big(2)^1999, 0.1])
            expected = setprecision(() -> Float64(evalpoly(sqrt(big(2)), big.(q))), 4000)
            @test evalpoly(x, q) == expected && sign_of(sqrt2, q) == sign(expected)
        end
    end

    @testset "a rational between" begin
        @test rational_between.([x, nothing, x, -Inf], [sqrt3, x, Inf, -2.5]) == [3 // 2, 0, 2, -3]
        @test rational_between(x, 17 // 12) == 58 // 41
        @test_throws ArgumentError rational_between(x, sqrt2)
        @test_throws ArgumentError rational_between(x, "2")
    end

    @testset "as the end of a range" begin
        p = reduce(multiply, [[-k, 0, 1] for k in 2:5])
        for (interval, squares) in ((x, sqrt3) => 2:3, (x, x) => 2:2, (sqrt3, nothing) => 3:5, [1.5, sqrt3] => 3:3)
            @test real_roots(p; interval) == Float64.(isolate(p; interval)) == sqrt.(squares)
            @test count_roots(p; interval) == length(algebraic_roots(p; interval)) == length(squares)
        end
        @test [cell.signs for cell in sign_chart([[-3, 2], [0.0]]; interval = (x, sqrt3))] == [[-1, 0], [0, 0], [1, 0]]
        @test_throws ArgumentError isolate(p; interval = (sqrt3, x))
    end

    @testset "odd charts" begin
        @test only(sign_chart([])).signs == []
        @test [cell.signs for cell in sign_chart(((0.5, -1), [-1 // 3]))] == [[1, -1], [0, -1], [-1, -1]]
        @test_throws ArgumentError sign_chart([1, 2])
        @test_throws ArgumentError sign_chart([[1, NaN]])
    end

    @testset "BigFloat agrees with MPFR" begin
        for precision in (2, 53, 256, 1000), mode in rootbound.ROUNDINGS, n in (2, 25, 3 << 40)
            square = BigFloat(n)
            expected = setprecision(() -> setrounding(() -> sqrt(square), BigFloat, mode), precision)
            found = BigFloat(largest_root([-n, 0, 1]), mode; precision)
            @test found == expected && Base.precision(found) == precision
        end
        @test BigFloat(sqrt2) == big(x) == convert(BigFloat, x) == -BigFloat(smallest_root([-2, 0, 1])) == sqrt(big(2))
        @test setprecision(() -> BigFloat(x) == sqrt(big(2)), 3000)
        @test BigFloat(Algebraic(0)) == 0 && BigFloat(Algebraic(3 // big(2)^5000)) == 3 // big(2)^5000
        @test_throws ArgumentError BigFloat(x, RoundNearestTiesUp)
    end

    @testset "a number reads as its Root does" begin
        @test (Float64(x), decimal(x, 40), convergents(x, 9)) == (sqrt(2), decimal(sqrt2, 40), convergents(sqrt2, 9))
        @test Algebraic(rootbound.defining_polynomial(x), rootbound.enclosure(x, 99)...) == x
        @test_throws ArgumentError Algebraic([-2, 0, 1], -2, 2)
    end
end
