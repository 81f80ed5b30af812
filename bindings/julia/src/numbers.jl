# Julia's numbers, and the library's, as exact rationals.

not_finite(x) = throw(ArgumentError("expected a finite number, got $x"))

exact(x) = throw(ArgumentError("expected an integer, a rational or a float, got a $(typeof(x))"))
exact(x::Integer) = Base.unsafe_rational(BigInt(x), BigInt(1))
exact(x::Rational) = isfinite(x) ? convert(Exact, x) : not_finite(x)

function exact(x::AbstractFloat)
    isfinite(x) || not_finite(x)
    mantissa, exponent, divisor = Base.decompose(x)
    return (BigInt(mantissa) << max(exponent, 0)) // (BigInt(divisor) << max(-exponent, 0))
end

"`rootbound_value`"
struct Value
    mantissa::Cdouble
    exponent::Int64
end

function exact(value::Value)
    isinf(value.mantissa) && return Exact(1, 0)
    mantissa, exponent = BigInt(ldexp(value.mantissa, 53)), value.exponent - 53
    return (mantissa << max(exponent, 0)) // (BigInt(1) << max(-exponent, 0))
end

"`n` as the unsigned type `T`. A larger `n` becomes `typemax(T)`, which the library refuses by name."
function natural(::Type{T}, name, n; least = 0) where {T}
    n isa Integer && n >= least || throw(ArgumentError("$name must be an integer >= $least, got $(repr(n))"))
    return T(min(n, typemax(T)))
end
