# A root or a number as floats, integers, digits and continued fractions.

"Of the library's two functions for one job, that for `x`."
for_(x::Located, root::C, number::C) = x isa Root ? root : number

Base.Float64(x::Located; limits...) =
    with_limits(call -> ask(Cdouble, for_(x, c"roots_double", c"number_double"), x, call); limits...)

Base.float(x::Located) = Float64(x)

# In the order of the library's ROOTBOUND_ROUND_ constants.
const ROUNDINGS = (RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero)

direction(mode) = mode in ROUNDINGS ? UInt32(findfirst(==(mode), ROUNDINGS) - 1) :
    throw(ArgumentError("a root cannot be rounded by $mode"))

"`x / unit`, rounded to an integer."
multiples(x, unit, mode; limits...) = with_limits(; limits...) do call
    numerator(first(made_ends(c"number_round_to", call, Algebraic(x), rational(unit, call), direction(mode))) / unit)
end

function Base.round(x::Located, mode::RoundingMode = RoundNearest; digits = nothing, limits...)
    digits === nothing && return multiples(x, 1, mode; limits...)
    unit = (big(1) // 10)^digits
    return Float64(Algebraic(multiples(x, unit, mode; limits...) * unit))
end

Base.round(::Type{T}, x::Located, mode::RoundingMode = RoundNearest) where {T<:Integer} = T(round(x, mode))
Base.isinteger(x::Located) = x == round(x)

for (f, mode) in (:floor => RoundDown, :ceil => RoundUp, :trunc => RoundToZero)
    @eval Base.$f(x::Located; keywords...) = round(x, $mode; keywords...)
    @eval Base.$f(::Type{T}, x::Located) where {T<:Integer} = round(T, x, $mode)
end

# Going by way of a Float64 would round twice, so that gives only the sign and the size of the last place.
for (T, Bits, least) in ((Float32, UInt32, -149), (Float16, UInt16, -24))
    @eval function Base.$(nameof(T))(x::Located; limits...)
        near = Float64(x; limits...)
        place = max(Int(reinterpret(UInt64, abs(near)) >> 52) - 1022 - precision($T), $least)
        size = abs(multiples(x, dyadic(1, place), RoundNearest; limits...)) + (place - $least) << (precision($T) - 1)
        return copysign(reinterpret($T, $Bits(min(size, reinterpret($Bits, $T(Inf))))), signbit(near) ? -one($T) : one($T))
    end
end

"""
    BigFloat(x::Union{Root,Algebraic}, rounding = rounding(BigFloat); precision = precision(BigFloat))

The number, correctly rounded. `big(x)` is the same.
"""
function Base.BigFloat(x::Located, mode::RoundingMode = rounding(BigFloat);
                       precision::Integer = Base.precision(BigFloat), limits...)
    bits = natural(UInt64, "precision", precision; least = 1)
    value, _ = with_limits(call -> made_ends(c"number_round", call, Algebraic(x), bits, direction(mode)); limits...)
    # `ldexp` would give the default precision, so the power of 2 goes in by way of exact text.
    text = string(value < 0 ? "-0x" : "0x", string(abs(value.num); base = 16), "p-", trailing_zeros(value.den))
    return BigFloat(text; precision)
end

Base.big(x::Located) = BigFloat(x)
Base.convert(::Type{T}, x::Located) where {T<:Union{HardwareFloat,BigFloat}} = T(x)

# The tolerance is that of a Float64 unless the other side is coarser, but a root need not fit in one.
Base.isapprox(x::Located, y::Union{Number,Located}; atol = 0, keywords...) =
    isapprox(big(x), big(y); atol, rtol = Base.rtoldefault(1.0, y isa Number ? y : 1.0, atol), keywords...)
Base.isapprox(y::Number, x::Located; keywords...) = isapprox(x, y; keywords...)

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

"What `f` writes, given `arguments`, the number of digits and a buffer."
function written(f::C, digits, call, arguments...)
    digits = natural(Csize_t, "digits", digits; least = 1)
    # Past its limit, the library refuses before it looks at the buffer.
    buffer = Vector{UInt8}(undef, min(digits, MAX_DIGITS) + DECIMAL_EXTRA)
    perform(f, arguments..., digits, call, buffer, length(buffer))
    return GC.@preserve buffer unsafe_string(pointer(buffer))
end

"""
    decimal(root, digits) -> String

The root correctly rounded to `digits` significant digits, as in `"-1.414e+0"`.
"""
decimal(x::Located, digits; limits...) =
    with_limits(call -> written(for_(x, c"roots_decimal", c"number_decimal"), digits, call, x); limits...)

"A `Vector{T}` of what `term(expansion, i, call)` points to, for each term `i` of the continued fraction."
map_terms(term, ::Type{T}, x::Located, terms; limits...) where {T} = with_limits(; limits...) do call
    expand = for_(x, c"roots_continued_fraction", c"number_continued_fraction")
    expansion = temporary(ask(Handle, expand, x, natural(Csize_t, "terms", terms), call), c"expansion_free", call)
    T[(checkpoint(call); copied(term(expansion, i, call))) for i in 0:c"expansion_len"(Int, expansion)-1]
end

"""
    continued_fraction(root, terms) -> Vector{BigInt}

The first `terms` partial quotients of the root; fewer if it is rational and they run out.
"""
continued_fraction(root::Located, terms; limits...) =
    map_terms((expansion, i, _) -> c"expansion_quotient"(Ptr{Mpz}, expansion, i), BigInt, root, terms; limits...)

"""
    convergents(root, terms) -> Vector{Rational{BigInt}}

The convergents that belong to [`continued_fraction`](@ref)`(root, terms)`.
"""
convergents(root::Located, terms; limits...) =
    map_terms((arguments...) -> ask(Ptr{Mpq}, c"expansion_convergent", arguments...), Exact, root, terms; limits...)
