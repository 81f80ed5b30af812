# The package's own tests, which need only the C library. checkout.jl has those that need the
# source tree. Start Julia with two threads or more.
using Random, Serialization, Test
using rootbound

include("families.jl")
include("oracle.jl")

@testset "rootbound" begin
    include("bounds.jl")
    include("roots.jl")
    include("errors.jl")
    include("doubles.jl")
    include("order.jl")
    include("enclosed.jl")
    include("everyday.jl")
    include("complex.jl")
    include("formats.jl")
    include("memory.jl")
    include("platform.jl")
    include("swap.jl")
end
