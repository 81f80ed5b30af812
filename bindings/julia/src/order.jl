# The order of numbers and of roots, and polynomials at them.

const Other = Union{Plain,AbstractIrrational}

Base.cmp(x::Algebraic, y::Algebraic; limits...) =
    with_limits(call -> Int(ask(Cint, c"number_compare", x, y, call)); limits...)

"The sign of `x - y`, which is `NaN` if `y` is."
side(x::Located, y) = cmp(Algebraic(x), Algebraic(y))
side(x::Located, y::Plain) = !isfinite(y) ? -sign(Float64(y)) :
    with_limits(call -> Float64(ask(Cint, c"number_compare_rational", Algebraic(x), rational(y, call), call)))

for op in (:(==), :<, :<=)
    @eval Base.$op(x::Algebraic, y::Algebraic) = $op(cmp(x, y), 0)
    for (X, Y) in ((Located, Other), (Root, Algebraic))
        @eval Base.$op(x::$X, y::$Y) = $op(side(x, y), 0)
        @eval Base.$op(y::$Y, x::$X) = $op(0, side(x, y))
    end
end

# In Julia's total order, NaN comes last and -0.0 before any other zero. A Root hashes by its fields.
is_minus_zero(y) = y isa AbstractFloat && signbit(y) && isfinite(y) && iszero(exact(y))

Base.isless(x::Algebraic, y::Located) = x < y
Base.isless(x::Root, y::Algebraic) = x < y
Base.isless(x::Located, y::Other) = isnan(y) || x < y
Base.isless(y::Other, x::Located) = is_minus_zero(y) ? y <= x : y < x
Base.isequal(x::Located, y::Other) = x isa Algebraic && !is_minus_zero(y) && x == y
Base.isequal(y::Other, x::Located) = isequal(x, y)
Base.isequal(::Root, ::Algebraic) = false
Base.isequal(::Algebraic, ::Root) = false

Base.sign(x::Located) = Int(side(x, 0))
Base.iszero(x::Located) = x == 0
Base.isone(x::Located) = x == 1

function Base.hash(x::Algebraic, seed::UInt)
    value = c"number_is_enclosed"(Bool, x) ? nothing : rational_value(x)
    return value === nothing ? hash(Float64(x) === -0.0 ? 0.0 : Float64(x), seed) : hash(value, seed)
end

# A Root that has been serialized is only its fields.
function Base.:(==)(a::Root, b::Root)
    fields(a) == fields(b) || return false
    return !(has_polynomial(a) && has_polynomial(b)) || number_order(a, b) == 0
end

function number_order(a::Root, b::Root)
    a.lo == a.hi == b.lo == b.hi && return 0
    a.hi <= b.lo && return -1
    b.hi <= a.lo && return 1
    return a.result === b.result && has_polynomial(a) ? 0 : side(a, b)
end

function Base.isless(a::Root, b::Root)
    fields(a) == fields(b) && !(has_polynomial(a) && has_polynomial(b)) && return false
    order = number_order(a, b)
    return order == 0 ? isless(fields(a), fields(b)) : order < 0
end

"""
    sign_of(x, q) -> Int

The exact sign, -1, 0 or 1, of the polynomial `q` at the `Root` or `Algebraic` `x`. The value is
`evalpoly(x, q)`, a correctly rounded `Float64`.

```julia
sign_of(largest_root([-2, 0, 1]), [-4, 0, 0, 0, 1]) == 0
evalpoly(largest_root([-2, 0, 1]), [0, 1//2]) == sqrt(0.5)
```
"""
sign_of(x::Located, q::Polynomial; limits...) =
    with_limits(call -> Int(ask(Cint, c"number_sign_of", Algebraic(x), coefficients(q, call), call)); limits...)

for T in (Tuple, AbstractVector, AbstractString)
    @eval Base.evalpoly(x::Located, q::$T; limits...) = with_limits(; limits...) do call
        c = coefficients(q, call)
        ask(Cdouble, c"number_evaluate", Algebraic(x), c, c.scale, call)
    end
end

"""
    rational_between(x, y) -> Rational{BigInt}

The simplest rational with `x < r < y`. Each end is an `Algebraic`, a `Root` or a number, or is
`nothing` or `±Inf` for no end. Throws `ArgumentError` unless `x < y`.

```julia
rational_between(largest_root([-2, 0, 1]), largest_root([-3, 0, 1])) == 3//2
```
"""
function rational_between(x, y; limits...)
    lo, hi = as_number.(finite_ends((x, y)))
    return with_limits(call -> first(made_ends(c"number_between", call, lo, hi)); limits...)
end
