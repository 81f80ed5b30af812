# Julia's numbers, and the library's, as exact rationals.

const Plain = Union{Integer,Rational,AbstractFloat}

not_finite(x) = throw(ArgumentError("expected a finite number, got $x"))

# Other packages' numbers, such as Nemo's, need not be `Number`s.
function exact(x)
    if !(x isa Union{Complex,AbstractChar,AbstractIrrational})
        applicable(denominator, x) && return BigInt(numerator(x)) // BigInt(denominator(x))
        applicable(BigInt, x) && return exact(BigInt(x))
        !(x isa Number) && applicable(convert, BigInt, x) && return exact(convert(BigInt, x))
    end
    throw(ArgumentError("expected an integer, a rational or a float, got a $(typeof(x))"))
end

exact(x::Integer) = Base.unsafe_rational(BigInt(x), BigInt(1))
exact(x::Rational) = isfinite(x) ? convert(Exact, x) : not_finite(x)

function exact(x::AbstractFloat)
    isfinite(x) || not_finite(x)
    mantissa, exponent, divisor = Base.decompose(x)
    return dyadic(BigInt(mantissa) * divisor, exponent)
end

dyadic(n, exponent) = (BigInt(n) << max(exponent, 0)) // (BigInt(1) << max(-exponent, 0))

# The processor's own conversion reads a subnormal as 0 after `set_zero_subnormals(true)`.
widened(x::Float32) =
    issubnormal(x) ? reinterpret(UInt32, abs(x)) * (signbit(x) ? -0x1p-149 : 0x1p-149) : Float64(x)
widened(z::Complex) = complex(widened(real(z)), widened(imag(z)))
widened(x) = x

"`rootbound_value`"
struct Value
    mantissa::Cdouble
    exponent::Int64
end

exact(value::Value) = isinf(value.mantissa) ? Exact(1, 0) : dyadic(ldexp(value.mantissa, 53), value.exponent - 53)

"`n` as the unsigned type `T`. A larger `n` becomes `typemax(T)`, which the library refuses by name."
function natural(::Type{T}, name, n; least = 0) where {T}
    n isa Integer && n >= least || throw(ArgumentError("$name must be an integer >= $least, got $(repr(n))"))
    return T(min(n, typemax(T)))
end
