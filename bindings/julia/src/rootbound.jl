"""
Certified root bounds and real root isolation for polynomials.

A polynomial is a vector or tuple of coefficients, constant term first. Integers, rationals
and floats are all taken exactly. Start with [`isolate`](@ref) and [`root_bounds`](@ref).

Every function that computes takes these keywords, and stops on Ctrl-C:

- `threads = 1`: how many threads the library may use.
- `time_limit = Inf`: seconds, after which a [`LimitError`](@ref) is thrown.
- `memory_limit = nothing`: bytes, likewise; `nothing` is the library's default.
"""
module rootbound

import Libdl

export upper_bound, lower_bound, root_bounds, modulus_bound
export isolate, count_roots, has_root, smallest_root, largest_root, sign_variations
export Root, refine, decimal, continued_fraction, convergents
export LimitError

include("library.jl")
include("numbers.jl")
include("coefficients.jl")
include("options.jl")
include("bounds.jl")
include("root.jl")
include("isolate.jl")

end
