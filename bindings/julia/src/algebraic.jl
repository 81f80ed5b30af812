# A real number by itself: making one, and reading it.

"""
    Algebraic(root::Root)
    Algebraic(x::Real)

The real number itself. It compares exactly, with `==`, `<` and `isless`, to another `Algebraic` and
to integers, rationals and floats, and hashes as they do. It can be an end of an `interval`.

It has no arithmetic. `Float64`, `BigFloat`, [`decimal`](@ref), [`continued_fraction`](@ref) and
[`convergents`](@ref) read it; `Rational{BigInt}` does if it is rational; [`sign_of`](@ref) and
`evalpoly` put it into a polynomial.

```julia
Algebraic(largest_root([-2, 0, 1])) == Algebraic(largest_root([-4, 0, 0, 0, 1])) < 3//2
```
"""
mutable struct Algebraic
    pointer::Ptr{Cvoid}
    # What the library may call back into for as long as the number lives.
    sources::Any

    Algebraic(pointer::Ptr{Cvoid}, sources) = finalizer(free!, new(pointer, sources))
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, x::Algebraic) = x.pointer
Base.deepcopy_internal(x::Algebraic, ::IdDict) = x
Base.broadcastable(x::Algebraic) = Ref(x)
Base.propertynames(::Algebraic) = ()

function free!(x::Algebraic)
    @library rootbound_number_free(x::Ptr{Cvoid})::Cvoid
    x.pointer = C_NULL
end

"Call `f(out)` to make a `rootbound_number`, and own it."
new_number(f, sources = nothing) = Algebraic(output(f, Ptr{Cvoid}), sources)

Algebraic(x::Algebraic) = x

function Algebraic(root::Root)
    root.lo == root.hi && return Algebraic(root.lo)
    return with_root(root) do options
        unseen(root.result.bytes ÷ root_count(root.result))
        new_number() do out
            @library rootbound_roots_number(
                root.result::Ptr{Cvoid}, root.index::Csize_t, options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
    end
end

Algebraic(x::Real) = disable_sigint() do
    with_mpq(exact(x)) do q
        new_number() do out
            @library rootbound_number_from_rational(q::Ptr{Mpq}, C_NULL::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
    end
end

const Located = Union{Root,Algebraic}

Base.convert(::Type{Algebraic}, x::Union{Root,Real}) = Algebraic(x)

"Rationals on both sides of `x`, or `x` twice."
ends(x::Algebraic) = GC.@preserve x (copied(@library rootbound_number_lo(x::Ptr{Cvoid})::Ptr{Mpq}),
                                     copied(@library rootbound_number_hi(x::Ptr{Cvoid})::Ptr{Mpq}))

is_enclosed(x::Algebraic) = @library rootbound_number_is_enclosed(x::Ptr{Cvoid})::Bool

"""
    rootbound.enclosure(x, bits) -> (lo, hi)

Rationals with `lo <= x <= hi`, a relative `2^-bits` apart at most, for a `Root` or an `Algebraic`.
"""
function enclosure(x::Located, bits; limits...)
    x, bits = Algebraic(x), natural(UInt64, "bits", bits; least = 1)
    narrow = with_limits(; limits...) do options
        new_number(x) do out
            @library rootbound_number_refine(
                x::Ptr{Cvoid}, bits::UInt64, options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
    end
    return ends(narrow)
end

"The value of `x` if it is rational, and otherwise `nothing`."
rational_value(x::Algebraic) = with_limits() do options
    GC.@preserve x begin
        value = output(Ptr{Mpq}) do out
            @library rootbound_number_rational(x::Ptr{Cvoid}, options::Options, out::Ptr{Ptr{Mpq}})::Status
        end
        value == C_NULL ? nothing : copied(value)
    end
end

function Base.Rational{T}(x::Located) where {T<:Integer}
    value = rational_value(Algebraic(x))
    return value === nothing ? throw(InexactError(:Rational, Rational{T}, x)) : Rational{T}(value)
end

Base.Rational(x::Located) = Exact(x)

"""
    rootbound.defining_polynomial(x) -> Vector{BigInt}

A squarefree polynomial, constant term first, that has the `Root` or `Algebraic` `x` as a root. It
need not be irreducible. With [`rootbound.enclosure`](@ref), it hands `x` to another system.
"""
function defining_polynomial(x::Located; limits...)
    x = Algebraic(x)
    return with_limits(; limits...) do options
        poly = output(Ptr{Cvoid}) do out
            @library rootbound_number_poly(x::Ptr{Cvoid}, options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
        consume(copied, poly)
    end
end

"""
    Algebraic(p, lo, hi)

The one distinct root of `p` with `lo < x < hi`, or the root `lo == hi`. Throws `ArgumentError` if
there is not exactly one.
"""
Algebraic(p::Polynomial, lo::Real, hi::Real; limits...) = with_limits(; limits...) do options
    with_coefficients(p, options) do q
        unseen(bytes(q))
        with_mpq([exact(lo), exact(hi)]) do both
            new_number() do out
                @library rootbound_number_new(q::Ptr{Mpz}, q.length::Csize_t, both::Ptr{Mpq},
                    (both + sizeof(Mpq))::Ptr{Mpq}, options::Options, out::Ptr{Ptr{Cvoid}})::Status
            end
        end
    end
end

# The serialized form is the tuple (1, defining polynomial, lo, hi), which is checked on reading.
const FORMAT = 1

function Serialization.serialize(s::Serialization.AbstractSerializer, x::Algebraic)
    record = (FORMAT, defining_polynomial(x), ends(x)...)
    Serialization.serialize_type(s, Algebraic)
    Serialization.serialize(s, record)
end

function Serialization.deserialize(s::Serialization.AbstractSerializer, ::Type{Algebraic})
    record = Serialization.deserialize(s)
    record[1] == FORMAT || throw(ArgumentError("this Algebraic was serialized by a later rootbound"))
    return Algebraic(record[2], record[3], record[4])
end

"""
    algebraic_roots(p; interval = nothing, positive = false) -> Vector{Algebraic}

The distinct real roots of `p` in increasing order, as numbers. The keywords are those of
[`isolate`](@ref).
"""
algebraic_roots(p::Polynomial; interval = nothing, keywords...) = with_search(p; interval, keywords...) do q, options
    unseen(bytes(q))
    new_numbers(q.length, sources_of(interval)) do roots, count
        @library rootbound_numbers(q::Ptr{Mpz}, q.length::Csize_t, options::Options,
            roots::Ptr{Ptr{Cvoid}}, C_NULL::Ptr{Csize_t}, count::Ptr{Csize_t})::Status
    end
end

"Call `f(roots, count)` to make the roots of a polynomial of `len` coefficients, and own them."
function new_numbers(f, len, sources)
    pointers = Vector{Ptr{Cvoid}}(undef, max(len, 1) - 1)
    count = output(out -> f(pointers, out), Csize_t)
    return Algebraic[Algebraic(pointers[i], sources) for i in 1:count]
end

sources_of(interval) = interval === nothing ? nothing : Tuple(interval)
