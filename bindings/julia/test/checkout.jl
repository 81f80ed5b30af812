# All the tests: the package's own, then those that need the source tree or another process.
include("runtests.jl")

const PACKAGE = dirname(@__DIR__)
const CHECKOUT = dirname(dirname(PACKAGE))
const JULIA = `$(Base.julia_cmd()) --startup-file=no --color=no`

@testset "in the checkout" begin
    @test Threads.nthreads() > 1
    include("hard.jl")
    include("manual.jl")
    include("interrupt.jl")
    include("install.jl")
end
