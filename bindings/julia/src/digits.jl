# A root or a number as floats, digits and continued fractions.

with_root(f, ::Algebraic; limits...) = with_limits(f; limits...)

# The library has each of these for a root of a result, and for a number.
for (name, types) in (:double => (Options, Ptr{Cdouble}), :decimal => (Csize_t, Options, Ptr{UInt8}, Csize_t),
                      :continued_fraction => (Csize_t, Options, Ptr{Ptr{Cvoid}}))
    call, rest = Symbol(:call_, name), [Symbol(:argument, i) for i in eachindex(types)]
    @eval $call(root::Root, $(rest...)) = ccall(@address($(QuoteNode(Symbol(:rootbound_roots_, name)))),
        Status, (Ptr{Cvoid}, Csize_t, $(types...)), root.result, root.index, $(rest...))
    @eval $call(x::Algebraic, $(rest...)) = ccall(@address($(QuoteNode(Symbol(:rootbound_number_, name)))),
        Status, (Ptr{Cvoid}, $(types...)), x, $(rest...))
end

Base.Float64(x::Located; limits...) =
    with_root(options -> output(out -> call_double(x, options, out), Cdouble), x; limits...)

Base.float(x::Located) = Float64(x)

# In the order of the library's ROOTBOUND_ROUND_ constants.
const ROUNDINGS = (RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero)

"""
    BigFloat(x::Union{Root,Algebraic}, rounding = rounding(BigFloat); precision = precision(BigFloat))

The number, correctly rounded. `big(x)` is the same.
"""
function Base.BigFloat(x::Located, mode::RoundingMode = rounding(BigFloat);
                       precision::Integer = Base.precision(BigFloat), limits...)
    direction = findfirst(==(mode), ROUNDINGS)
    direction === nothing && throw(ArgumentError("a BigFloat cannot be rounded by $mode"))
    x, bits = Algebraic(x), natural(UInt64, "precision", precision; least = 1)
    rounded = with_limits(; limits...) do options
        new_number() do out
            @library rootbound_number_round(x::Ptr{Cvoid}, bits::UInt64, (direction - 1)::UInt32,
                options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
    end
    value = first(ends(rounded))
    # `ldexp` would give the default precision, so the power of 2 goes in by way of exact text.
    text = string(value < 0 ? "-0x" : "0x", string(abs(numerator(value)); base = 16), "p-", trailing_zeros(denominator(value)))
    return BigFloat(text; precision)
end

Base.big(x::Located) = BigFloat(x)
Base.convert(::Type{T}, x::Located) where {T<:Union{Float64,BigFloat}} = T(x)

function Base.show(io::IO, x::Algebraic)
    lo, hi = ends(x)
    lo == hi && return print(io, "Algebraic(", lo, ")")
    try
        print(io, "Algebraic(≈ ", decimal(x, 16), ")")
    catch failure
        failure isa LimitError || rethrow()
        print(io, "Algebraic(between ", lo, " and ", hi, ")")
    end
end

const MAX_DIGITS = 1_000_000
const DECIMAL_EXTRA = 32

"""
    decimal(root, digits) -> String

The root correctly rounded to `digits` significant digits, as in `"-1.414e+0"`.
"""
function decimal(root::Located, digits; limits...)
    digits = natural(Csize_t, "digits", digits; least = 1)
    # Past its limit, the library refuses before it looks at the buffer.
    buffer = Vector{UInt8}(undef, min(digits, MAX_DIGITS) + DECIMAL_EXTRA)
    with_root(options -> check(call_decimal(root, digits, options, buffer, length(buffer))), root; limits...)
    return GC.@preserve buffer unsafe_string(pointer(buffer))
end

"A `Vector{T}` of `f(expansion, i, options)` for each term `i` of the root's continued fraction."
function map_terms(f, ::Type{T}, root::Located, terms; limits...) where {T}
    terms = natural(Csize_t, "terms", terms)
    return with_root(root; limits...) do options
        expansion = output(out -> call_continued_fraction(root, terms, options, out), Ptr{Cvoid})
        try
            count = Int(@library rootbound_expansion_len(expansion::Ptr{Cvoid})::Csize_t)
            values = Vector{T}(undef, count)
            for i in 1:count
                checkpoint(options)
                values[i] = f(expansion, i - 1, options)
            end
            values
        finally
            @library rootbound_expansion_free(expansion::Ptr{Cvoid})::Cvoid
        end
    end
end

"""
    continued_fraction(root, terms) -> Vector{BigInt}

The first `terms` partial quotients of the root; fewer if it is rational and they run out.
"""
continued_fraction(root::Located, terms; limits...) =
    map_terms(BigInt, root, terms; limits...) do expansion, i, _
        copied(@library rootbound_expansion_quotient(expansion::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpz})
    end

"""
    convergents(root, terms) -> Vector{Rational{BigInt}}

The convergents that belong to [`continued_fraction`](@ref)`(root, terms)`.
"""
convergents(root::Located, terms; limits...) =
    map_terms(Exact, root, terms; limits...) do expansion, i, options
        convergent = output(Ptr{Mpq}) do out
            @library rootbound_expansion_convergent(
                expansion::Ptr{Cvoid}, i::Csize_t, options::Options, out::Ptr{Ptr{Mpq}})::Status
        end
        copied(convergent)
    end
