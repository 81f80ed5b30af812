# The files in data/ are frozen: what was serialized must go on opening.

frozen(name) = deserialize(joinpath(@__DIR__, "data", name))

function round_trip(x)
    io = IOBuffer()
    serialize(io, x)
    return deserialize(seekstart(io))
end

@testset "serializing" begin
    @testset "Roots of release 0.1.0" begin
        roots = frozen("roots-0.1.jls")
        narrow = (67005470148940330860588675, 67005470148940330860588679) .// big(2)^85
        @test roots isa Vector{Root}
        @test [(root.lo, root.hi, root.multiplicity) for root in roots] ==
              [(-16, -1 // 8, 1), (1 // 8, 16, 1), (3, 3, 2), (narrow..., 1)]
        @test roots[1] < roots[4] < roots[3] && length(Set(roots)) == 4
    end

    @testset "a Root keeps its interval" begin
        root = largest_root([-2, 0, 1])
        copy = round_trip(root)
        @test copy == root && !(copy < root)
        @test_throws ArgumentError Float64(copy)
        @test_throws ArgumentError copy < refine(root, 99)
    end

    @testset "an Algebraic keeps its value" begin
        numbers = [algebraic_roots(multiply([-2, 0, 1], [-1, 3])); Algebraic(-0.75)]
        @test frozen("algebraic-1.jls") == round_trip(numbers) == numbers
        shared = round_trip((numbers[1], numbers, numbers, numbers[1]))
        @test shared[2] === shared[3] && shared[1] == shared[4] == numbers[1]
    end
end
