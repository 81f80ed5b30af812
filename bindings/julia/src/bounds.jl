# Bounds on the roots.

positive_bound(f::C, p, method; limits...) = with_limits(; limits...) do call
    exact(ask(Value, f, coefficients(p, call), choice("method", method, METHODS), call))
end

"""
    upper_bound(p; method = "lmq+lq") -> Rational{BigInt}

A number greater than every positive root of `p`; 0 if its coefficients never change sign.
[`rootbound.bound_methods`](@ref) lists the methods.

```julia
2 < upper_bound([-4, 0, 1]; method = "lq") < 2.001
```
"""
upper_bound(p::Polynomial; method = "lmq+lq", limits...) = positive_bound(c"upper_with", p, method; limits...)

"""
    lower_bound(p; method = "lmq+lq") -> Rational{BigInt}

A positive number less than every positive root of `p`; `1//0`, which equals `Inf`, if its
coefficients never change sign.
"""
lower_bound(p::Polynomial; method = "lmq+lq", limits...) = positive_bound(c"lower_with", p, method; limits...)

"""
    root_bounds(p; method = "lmq+lq") -> (lo, hi)

Rationals with `lo < r < hi` for every real root `r` of `p`. They are finite, never roots, and
convert to `BigFloat` exactly, so the pair suits RealPolynomialRoots.jl's
`ANewDsc(p; root_bound = root_bounds(p))`.
"""
root_bounds(p::Polynomial; method = "lmq+lq", limits...) = with_limits(; limits...) do call
    lo = Ref{Value}()
    hi = ask(Value, c"real_bounds", coefficients(p, call), choice("method", method, METHODS), call, lo)
    exact(lo[]), exact(hi)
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
    return with_limits(; limits...) do call
        steps === nothing || perform(c"options_set_graeffe_steps", call, natural(UInt32, "steps", steps))
        tolerance === nothing || perform(c"options_set_tolerance", call, Cdouble(tolerance))
        exact(ask(Value, c"modulus_bound", complex_coefficients(p, call)..., number, call))
    end
end
