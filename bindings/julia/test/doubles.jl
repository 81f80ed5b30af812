"Whether `x` is the double nearest to a simple root of `p`, by the exact signs halfway to its neighbours."
function rounds_a_root(p, x)
    halfway(y) = (Rational{BigInt}(x) + Rational{BigInt}(y)) / 2
    q = Rational{BigInt}.(p)
    return x == 0 ? p[1] == 0 : sign_at(q, halfway(prevfloat(x))) * sign_at(q, halfway(nextfloat(x))) <= 0
end

padded(roots, n) = [roots; fill(NaN, n - length(roots))]
row_by_row(rows; keywords...) =
    permutedims(reduce(hcat, [padded(real_roots(p; keywords...), size(rows, 2) - 1) for p in eachrow(rows)]))

@testset "doubles" begin
    rng = MersenneTwister(1)

    @testset "one polynomial" begin
        @test real_roots([-27, 27, -9, 1, 0]) == [3, 3, 3]
        @test real_roots((-2, 0.0, 1 // 1); positive = true) == [sqrt(2)]
        @test real_roots(wilkinson(30); interval = (7, 9.5)) == [7, 8, 9]
        @test real_roots([5]) == real_roots([1, 0, 1]) == Float64[]
        @test real_roots([-big(2)^1024, 1]) == [Inf]
        for p in [[randn(rng, n + 1) for n in 1:8 for _ in 1:20]; [chebyshev(40), laguerre(40)]]
            roots = real_roots(p)
            @test length(roots) == count_roots(p) && issorted(roots) && all(x -> rounds_a_root(p, x), roots)
        end
    end

    @testset "a matrix of $T" for T in (Float64, Float32, Int8, Int64, UInt64, Int128, BigInt, Rational{Int}, Any)
        rows = rand(rng, T <: Unsigned ? (0:9) : (-9:9), 100, 5)
        rows[:, 2] .|= 1
        rows[1, 3:5] .= 0
        @test isequal(real_roots_many(Matrix{T}(rows)), row_by_row(rows))
    end

    @testset "across chunks" begin
        rows = randn(rng, 2rootbound.CHUNK ÷ 3 + 7, 3)
        expected = row_by_row(rows)
        @test isequal(real_roots_many(rows), expected)
        @test isequal(real_roots_many(permutedims(rows)'; threads = 2), expected)
        @test isequal(real_roots_many(view(rows, 1:2:99, :); positive = true), row_by_row(rows[1:2:99, :]; positive = true))
        @test limit_of(() -> real_roots_many(rows; time_limit = 0)) == :time
    end

    @testset "integers that no double holds" begin
        @test real_roots_many([-(2^53 + 1) 3]) == fill(Float64((2^53 + 1) ÷ 3), 1, 1)
        @test real_roots_many(fill(typemax(UInt64), 1, 2)) == fill(-1, 1, 1)
    end

    @testset "shapes" begin
        @test size(real_roots_many(zeros(0, 4))) == (0, 3)
        @test size(real_roots_many(ones(4, 1))) == (4, 0)
        @test_throws ArgumentError real_roots_many(zeros(4, 0))
    end

    @testset "a bad row is named" begin
        for (T, bad) in ((Float64, 0), (Float64, NaN), (Float32, Inf), (Int, 0), (Any, 0), (Any, "1"))
            row = T == Any ? 7 : rootbound.CHUNK + 7
            rows = Matrix{T}(ones(row + 2, 2))
            rows[row, :] .= Ref(bad)
            @test startswith((@test_throws ArgumentError real_roots_many(rows)).value.msg, "row $row: ")
        end
    end

    @testset "only the output grows with the rows" begin
        extra(rows) = @allocated(real_roots_many(rows)) - 8size(rows, 1)
        few, many = ones(rootbound.CHUNK, 2), ones(8rootbound.CHUNK, 2)
        extra(few)
        @test extra(many) < extra(few) + 10_000
    end
end
