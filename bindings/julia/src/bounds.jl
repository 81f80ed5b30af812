# Bounds on the roots.

"Call `f(coefficients, method, options)`."
function with_method(f, p, method; limits...)
    number = method_number(method)
    return with_limits(options -> with_coefficients(q -> f(q, number, options), p, options); limits...)
end

for side in (:upper, :lower)
    symbol = QuoteNode(Symbol(:rootbound_, side, :_with))
    @eval $(Symbol(:call_, side))(q, method, options, out) = ccall(@address($symbol), Status,
        (Ptr{Mpz}, Csize_t, UInt32, Options, Ptr{Value}), q, q.length, method, options, out)
end

function positive_bound(call, p, method; limits...)
    value = with_method(p, method; limits...) do q, number, options
        output(out -> call(q, number, options, out), Value)
    end
    return exact(value)
end

"""
    upper_bound(p; method = "lmq+lq") -> Rational{BigInt}

A number greater than every positive root of `p`; 0 if its coefficients never change sign.
[`rootbound.bound_methods`](@ref) lists the methods.

```julia
2 < upper_bound([-4, 0, 1]; method = "lq") < 2.001
```
"""
upper_bound(p::Polynomial; method = "lmq+lq", limits...) = positive_bound(call_upper, p, method; limits...)

"""
    lower_bound(p; method = "lmq+lq") -> Rational{BigInt}

A positive number less than every positive root of `p`; `1//0`, which equals `Inf`, if its
coefficients never change sign.
"""
lower_bound(p::Polynomial; method = "lmq+lq", limits...) = positive_bound(call_lower, p, method; limits...)

"""
    root_bounds(p; method = "lmq+lq") -> (lo, hi)

Rationals with `lo < r < hi` for every real root `r` of `p`. They are finite, never roots, and
convert to `BigFloat` exactly, so the pair suits RealPolynomialRoots.jl's
`ANewDsc(p; root_bound = root_bounds(p))`.
"""
function root_bounds(p::Polynomial; method = "lmq+lq", limits...)
    lo, hi = Ref{Value}(), Ref{Value}()
    with_method(p, method; limits...) do q, number, options
        check(@library rootbound_real_bounds(q::Ptr{Mpz}, q.length::Csize_t, number::UInt32,
            options::Options, lo::Ptr{Value}, hi::Ptr{Value})::Status)
    end
    return exact(lo[]), exact(hi[])
end

"""
    modulus_bound(p; method = "cauchy", steps = nothing, tolerance = nothing) -> Rational{BigInt}

A bound on the modulus of every complex root of `p`, whose coefficients may be complex.
Graeffe steps are followed by Cauchy's bound, or Knuth's with `method = "knuth"`. Give the
number of `steps`, or the relative `tolerance` above the true radius (by default 0.01).
"""
function modulus_bound(p::Polynomial; method = "cauchy", steps = nothing, tolerance = nothing, limits...)
    number = choice("method", method, ("cauchy", "knuth"))
    steps === nothing || tolerance === nothing || throw(ArgumentError("give steps or tolerance, not both"))
    tolerance isa Union{Nothing,Real} || throw(ArgumentError("tolerance must be a number"))
    value = with_limits(; limits...) do options
        steps === nothing || set_graeffe_steps(options, natural(UInt32, "steps", steps))
        tolerance === nothing || set_tolerance(options, tolerance)
        with_complex_coefficients(p, options) do re, im, len
            output(Value) do out
                @library rootbound_modulus_bound(re::Ptr{Mpz}, im::Ptr{Mpz}, len::Csize_t,
                    number::UInt32, options::Options, out::Ptr{Value})::Status
            end
        end
    end
    return exact(value)
end
