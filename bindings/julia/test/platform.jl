# Integer types that a later Julia might have in the place of today's BigInt.
mutable struct Managed
    size::Cint
    d::Vector{Culong}
end

mutable struct Wide
    alloc::Int64
    size::Int64
    d::Ptr{Culong}
end

const HIGH_LIMB_FIRST = Culong[5, 7]

mutable struct Reversed
    alloc::Cint
    size::Cint
    d::Ptr{Culong}
    Reversed(_) = new(2, -2, pointer(HIGH_LIMB_FIRST))
end

@testset "other platforms" begin
    @testset "BigInt's layout is checked" begin
        @test rootbound.SHARED_LAYOUT[] == rootbound.is_mpz(BigInt)
        @test VERSION >= v"1.13-" || rootbound.SHARED_LAYOUT[]
        @test !any(rootbound.is_mpz, (Managed, Wide, Reversed))
    end

    @testset "the fallback gives the same answers" begin
        edges = [s * (big(2)^k + d) for s in (1, -1) for k in (0, 60, 63, 64, 128, 1000) for d in -1:1]
        p = random_polynomial(21, 50)
        answers() = ([only(isolate([-n, 1]; exact_rationals = true)).lo for n in edges],
                     isolate(p .// 7; bits = 200, interval = (-big(3)^50, 10^9 // 7)), root_bounds(p),
                     convergents(largest_root(p), 50))
        expected, shared = answers(), rootbound.SHARED_LAYOUT[]
        @test expected[1] == edges
        try
            rootbound.SHARED_LAYOUT[] = false
            @test answers() == expected
        finally
            rootbound.SHARED_LAYOUT[] = shared
        end
    end

    @testset "the library's names" begin
        @test rootbound.library_file(:Linux) == "librootbound.so.0"
        @test rootbound.library_file(:Darwin) == "librootbound.0.dylib"
    end
end
