"""
Certified real and complex roots of polynomials, and bounds on them.

A polynomial is a vector or tuple of coefficients, constant term first, or a string. Integers,
rationals and floats are all taken exactly. Start with [`real_roots`](@ref), [`isolate`](@ref) and
[`root_bounds`](@ref).

Every function that computes takes these keywords, and stops on Ctrl-C:

- `threads = 1`: how many threads the library may use.
- `time_limit = Inf`: seconds, after which a [`LimitError`](@ref) is thrown.
- `memory_limit = nothing`: bytes, likewise; `nothing` is the library's default.
"""
module rootbound

import Libdl
import Serialization

export upper_bound, lower_bound, root_bounds, modulus_bound
export real_roots, real_roots_many
export isolate, count_roots, has_root, smallest_root, largest_root, sign_variations
export Root, refine, decimal, continued_fraction, convergents
export Algebraic, algebraic_roots, sign_of, rational_between, sign_chart
export isolate_approximate, isolate_enclosed
export complex_roots, complex_roots_many, isolate_complex, ComplexRoot
export count_half_plane, count_disc, clusters
export LimitError

include("library.jl")
include("gmp.jl")
include("numbers.jl")
include("interrupt.jl")
include("options.jl")
include("coefficients.jl")
include("bounds.jl")
include("root.jl")
include("isolate.jl")
include("doubles.jl")
include("algebraic.jl")
include("digits.jl")
include("order.jl")
include("chart.jl")
include("enclosed.jl")
include("complex.jl")

function __init__()
    open_library()
    SHARED_LAYOUT[] = is_mpz(BigInt)
    while (name = c"method_name"(Cstring, UInt32(length(METHODS)))) != C_NULL
        push!(METHODS, unsafe_string(name))
    end
end

end
