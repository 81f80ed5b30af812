# The order of numbers and of roots, and polynomials at them.

const Plain = Union{Integer,Rational,AbstractFloat}

Base.cmp(x::Algebraic, y::Algebraic; limits...) = with_limits(; limits...) do options
    Int(output(Cint) do out
        @library rootbound_number_compare(x::Ptr{Cvoid}, y::Ptr{Cvoid}, options::Options, out::Ptr{Cint})::Status
    end)
end

"The sign of `x - y`, which is `NaN` if `y` is."
function side(x::Algebraic, y::Plain)
    isfinite(y) || return -sign(Float64(y))
    return with_limits() do options
        with_mpq(exact(y)) do q
            Float64(output(Cint) do out
                @library rootbound_number_compare_rational(
                    x::Ptr{Cvoid}, q::Ptr{Mpq}, options::Options, out::Ptr{Cint})::Status
            end)
        end
    end
end

for op in (:(==), :<, :<=)
    @eval Base.$op(x::Algebraic, y::Algebraic) = $op(cmp(x, y), 0)
    @eval Base.$op(x::Algebraic, y::Plain) = $op(side(x, y), 0)
    @eval Base.$op(y::Plain, x::Algebraic) = $op(0, side(x, y))
end

# In Julia's total order, NaN comes last and -0.0 before any other zero.
Base.isless(x::Algebraic, y::Algebraic) = x < y
Base.isless(x::Algebraic, y::Plain) = isnan(y) || x < y
Base.isless(y::Plain, x::Algebraic) = isequal(y, -0.0) ? y <= x : y < x
Base.isequal(x::Algebraic, y::Plain) = !isequal(y, -0.0) && x == y
Base.isequal(y::Plain, x::Algebraic) = isequal(x, y)

Base.sign(x::Algebraic) = Int(side(x, 0))

function Base.hash(x::Algebraic, seed::UInt)
    value = is_enclosed(x) ? nothing : rational_value(x)
    return value === nothing ? hash(Float64(x) + 0.0, seed) : hash(value, seed)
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
    a.result === b.result && has_polynomial(a) && return 0
    x, y = Algebraic(a), Algebraic(b)
    order = cmp(x, y)
    disable_sigint(() -> foreach(free!, (x, y)))
    return order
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
sign_of(x::Located, q::Polynomial; limits...) = at_number(x, q; limits...) do x, q, options
    Int(output(Cint) do out
        @library rootbound_number_sign_of(
            x::Ptr{Cvoid}, q::Ptr{Mpz}, q.length::Csize_t, options::Options, out::Ptr{Cint})::Status
    end)
end

value_at(x::Located, q::Polynomial; limits...) = at_number(x, q; limits...) do x, q, options
    output(Cdouble) do out
        @library rootbound_number_evaluate(x::Ptr{Cvoid}, q::Ptr{Mpz}, q.length::Csize_t, q.scale::Ptr{Mpq},
            options::Options, out::Ptr{Cdouble})::Status
    end
end

Base.evalpoly(x::Located, q::Tuple; limits...) = value_at(x, q; limits...)
Base.evalpoly(x::Located, q::AbstractVector; limits...) = value_at(x, q; limits...)

function at_number(f, x::Located, q::Polynomial; limits...)
    number = Algebraic(x)
    return with_limits(options -> with_coefficients(c -> f(number, c, options), zero_allowed(q), options); limits...)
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
    lo, hi = number_or_null.(finite_ends((x, y)))
    between = with_limits(; limits...) do options
        new_number() do out
            @library rootbound_number_between(
                lo::Ptr{Cvoid}, hi::Ptr{Cvoid}, options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
    end
    return first(ends(between))
end

number_or_null(x) = x === nothing ? C_NULL : Algebraic(x isa Located ? x : exact(x))

"Set a range of which an end is a `Root` or an `Algebraic`."
function set_range(options, lo::Union{Nothing,Exact,Located}, hi::Union{Nothing,Exact,Located})
    a, b = number_or_null(lo), number_or_null(hi)
    check(@library rootbound_options_set_range_numbers(options::Options, a::Ptr{Cvoid}, b::Ptr{Cvoid})::Status)
end

range_end(x::Located) = x
