# All the complex roots, and their number in a region.

# About what the library keeps for each root.
const ROOT_BYTES = 1024

"""
Call `f(call, solver, arguments, len, source)`: `solver` is the library's function for exact coefficients, or
its `hosted` twin if one is not rational, and `arguments` give it the polynomial of `len` coefficients.
"""
function with_complex(f, p::Polynomial, solver::C, hosted::C; limits...)
    source = p isa List && any(c -> c isa Union{Located,AbstractIrrational}, p) ? Source(p) : nothing
    return with_limits(; limits...) do call
        source === nothing || return f(call, hosted, (described(source, call), nothing), source.len, source)
        arguments = complex_coefficients(p, call)
        f(call, solver, arguments, last(arguments), nothing)
    end
end

function complex_doubles(call, solver, arguments, len, _ = nothing)
    roots = Vector{ComplexF64}(undef, max(len, 1) - 1)
    return resize!(roots, ask(Int, solver, arguments..., call, roots))
end

"""
    complex_roots(p) -> Vector{ComplexF64}

Every root of `p`, whose coefficients may be complex, repeated by its multiplicity. Both parts are
correctly rounded, and the order is by the real part and then by the imaginary one.

```julia
complex_roots([2, 1, 2, 1]) == [-2, -im, im]
```
"""
complex_roots(p::Polynomial; limits...) =
    with_complex(complex_doubles, p, c"complex_doubles", c"hosted_complex_doubles"; limits...)

"""
    complex_roots_many(rows) -> Matrix{ComplexF64}

[`complex_roots`](@ref) of each row, as [`real_roots_many`](@ref) gives the real ones.
"""
complex_roots_many(rows::AbstractMatrix{T}; threads = 1, limits...) where {T} = with_limits(; threads, limits...) do call
    roots, many = for_rows(ComplexF64, rows), c"complex_doubles_many"
    T <: HardwareFloat && return in_chunks!(roots, rows, Cdouble, threads, call, many, false)
    T <: Complex{<:HardwareFloat} && return in_chunks!(roots, rows, ComplexF64, threads, call, many, true)
    T <: SignedWord && return in_chunks!(roots, rows, Int64, threads, call, c"complex_doubles_many_int64s")
    row_by_row!(roots, rows, complex(NaN, NaN), call) do p
        complex_doubles(call, c"complex_doubles", complex_coefficients(p, call), length(p))
    end
end

"""
    ComplexRoot

One distinct root with its `multiplicity`, in a closed box that meets no other: `real` and `imag` are pairs
`(lo, hi)` of rationals. `ComplexF64(root)` is correctly rounded, and so are the two strings of
[`decimal`](@ref)`(root, digits)`. [`refine`](@ref) narrows the box.
"""
struct ComplexRoot
    real::NTuple{2,Exact}
    imag::NTuple{2,Exact}
    multiplicity::Int
    result::Result
    index::Int
    source::Union{Nothing,Source}
end

spread(root::ComplexRoot) = (root.result, root.index)

function boxes(handle::Handle, bytes, source)
    result = new_result(handle, bytes, c"complex_roots_free")
    side(i, part) = copied.((c"complex_roots_lo"(Ptr{Mpq}, result, i, part), c"complex_roots_hi"(Ptr{Mpq}, result, i, part)))
    root(i) = ComplexRoot(side(i, false), side(i, true), c"complex_roots_multiplicity"(Int, result, i), result, i, source)
    return GC.@preserve result ComplexRoot[root(i) for i in 0:c"complex_roots_len"(Int, result)-1]
end

"""
    isolate_complex(p; bits = nothing) -> Vector{ComplexRoot}

The distinct roots, in the order of [`complex_roots`](@ref). With `bits`, each side of a box has a relative
width of at most `2^-bits`.
"""
isolate_complex(p::Polynomial; bits = nothing, limits...) =
    with_complex(p, c"isolate_complex", c"hosted_isolate_complex"; limits...) do call, solver, arguments, len, source
        set_natural(c"options_set_bits", call, "bits", bits)
        boxes(ask(Handle, solver, arguments..., call), ROOT_BYTES * len, source)
    end

refine(root::ComplexRoot, bits; limits...) = with_limits(; limits...) do call
    alone = temporary(ask(Handle, c"complex_roots_select", root), c"complex_roots_free", call)
    narrow = ask(Handle, c"complex_roots_refine", alone, natural(UInt64, "bits", bits; least = 1), call)
    only(boxes(narrow, root.result.bytes, root.source))
end

decimal(root::ComplexRoot, digits; limits...) = with_limits(; limits...) do call
    GC.@preserve root map(part -> written(c"complex_roots_decimal", digits, call, root, part), (false, true))
end

Base.ComplexF64(root::ComplexRoot) = complex(map(part -> c"complex_roots_double"(Cdouble, root, part), (false, true))...)
Base.complex(root::ComplexRoot) = ComplexF64(root)
Base.broadcastable(root::ComplexRoot) = Ref(root)
Base.propertynames(::ComplexRoot) = (:real, :imag, :multiplicity)
Base.show(io::IO, root::ComplexRoot) = print(io, "ComplexRoot(≈ ", complex(root), ", multiplicity = ", root.multiplicity, ")")
Serialization.serialize(::Serialization.AbstractSerializer, ::ComplexRoot) =
    throw(ArgumentError("a ComplexRoot cannot be serialized; store its polynomial, or its real and imag"))

counts(p, solver::C, hosted::C, region...; limits...) = with_complex(p, solver, hosted; limits...) do call, f, arguments, _...
    ask(NTuple{3,Int}, f, arguments..., map(x -> rational(x, call), region)..., call)
end

"""
    count_half_plane(p; at = 0) -> (left, on, right)

How many roots lie on each side of the line `real(z) == at`, and on it: exactly, and with multiplicity.
"""
count_half_plane(p::Polynomial; at = 0, limits...) =
    NamedTuple{(:left, :on, :right)}(counts(p, c"count_half_plane", c"hosted_count_half_plane", at; limits...))

"""
    count_disc(p; radius = 1, center = 0) -> (inside, on, outside)

As [`count_half_plane`](@ref), for a circle.
"""
count_disc(p::Polynomial; radius = 1, center = 0, limits...) =
    NamedTuple{(:inside, :on, :outside)}(counts(p, c"count_disc", c"hosted_count_disc", radius, parts((center,))...; limits...))

"""
    clusters(p, tolerance = 0) -> Vector{(center, radius, count)}

Disjoint discs, each of which holds `count` roots of every polynomial whose coefficients are within that
relative tolerance of `p`'s. A real coefficient may be an interval `(lo, hi)`.
"""
clusters(p::Polynomial, tolerance = 0; limits...) = with_limits(; limits...) do call
    both = box(p isa List ? parts(p) : parts(p, call), 2FIRST_BITS)
    len, lo = length(both) ÷ 4, lend(both, call.kept)
    discs, sizes = Vector{Tuple{ComplexF64,Float64}}(undef, len), Vector{Int}(undef, len)
    found = ask(Int, c"clusters", lo, lo + 2len * sizeof(Mpq), len, true, rational(tolerance, call), call, discs, sizes)
    [(center = discs[i][1], radius = discs[i][2], count = sizes[i]) for i in 1:found]
end
