# A real number by itself: making one, and storing it.

"""
    Algebraic(root::Root)
    Algebraic(x::Real)

The real number itself. It compares exactly to another and to Julia's real numbers, and hashes as they do.
It can be an end of an `interval`.

It has no arithmetic. The float types, `floor`, `round`, [`decimal`](@ref) and [`continued_fraction`](@ref)
read it; `Rational` does if it is rational; [`sign_of`](@ref) and `evalpoly` put it into a polynomial.

```julia
Algebraic(largest_root([-2, 0, 1])) == Algebraic(largest_root([-4, 0, 0, 0, 1])) < 3//2
```
"""
mutable struct Algebraic
    pointer::Handle
    # What the library may call back into for as long as the number lives.
    sources::Any

    Algebraic(pointer::Handle, sources = nothing) = owning(new(pointer, sources), c"number_free")
end

const Located = Union{Root,Algebraic}

# Precompiling a package saves its constants with null pointers.
Base.unsafe_convert(::Type{Handle}, x::Algebraic) = x.pointer != C_NULL ? x.pointer :
    throw(ArgumentError("an Algebraic does not outlive precompiling; make it in the package's __init__"))

Base.deepcopy_internal(x::Algebraic, ::IdDict) = x
Base.broadcastable(x::Algebraic) = Ref(x)
Base.propertynames(::Algebraic) = ()
Base.convert(::Type{Algebraic}, x::Union{Root,Real}) = Algebraic(x)

Algebraic(x::Algebraic) = x
Algebraic(x::Real) = with_limits(call -> Algebraic(ask(Handle, c"number_from_rational", rational(x, call), call)))
Algebraic(x::AbstractIrrational) = only(isolate_enclosed((x, -1)))
Algebraic(::Irrational{:φ}) = Algebraic([-1, -1, 1], 1, 2)

Algebraic(root::Root) = root.lo == root.hi ? Algebraic(root.lo) : with_limits() do call
    unseen(root.result.bytes ÷ c"roots_len"(Int, root.result))
    Algebraic(ask(Handle, c"roots_number", root, call))
end

"""
    Algebraic(p, lo, hi)

The one distinct root of `p` with `lo < x < hi`, or the root `lo == hi`. Throws `ArgumentError` if
there is not exactly one.
"""
Algebraic(p::Polynomial, lo::Real, hi::Real; limits...) = with_limits(; limits...) do call
    q = coefficients(p, call)
    unseen(bytes(q))
    Algebraic(ask(Handle, c"number_new", q, rational(lo, call), rational(hi, call), call))
end

as_number(x) = x === nothing ? nothing : Algebraic(x)

"Rationals on both sides of `x`, or `x` twice."
ends(x) = GC.@preserve x (copied(c"number_lo"(Ptr{Mpq}, x)), copied(c"number_hi"(Ptr{Mpq}, x)))

"The `ends` of the number that `f` makes of `arguments`."
made_ends(f::C, call, arguments...) = ends(temporary(ask(Handle, f, arguments..., call), c"number_free", call))

"""
    rootbound.enclosure(x, bits) -> (lo, hi)

Rationals with `lo <= x <= hi`, a relative `2^-bits` apart at most, for a `Root` or an `Algebraic`.
"""
enclosure(x::Located, bits; limits...) = with_limits(; limits...) do call
    made_ends(c"number_refine", call, Algebraic(x), natural(UInt64, "bits", bits; least = 1))
end

"The value of `x` if it is rational, and otherwise `nothing`."
rational_value(x::Algebraic) =
    with_limits(call -> GC.@preserve x copied_if_any(ask(Ptr{Mpq}, c"number_rational", x, call)))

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
defining_polynomial(x::Located; limits...) = with_limits(; limits...) do call
    q = coefficients(ask(Handle, c"number_poly", Algebraic(x), call), call)
    BigInt[copied(q.pointer + i * sizeof(Mpz)) for i in 0:q.length-1]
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
algebraic_roots(p::Polynomial; keywords...) = with_query(; keywords...) do call
    q = coefficients(p, call)
    unseen(bytes(q))
    new_numbers(c"numbers", q.length, nothing, call, q)
end

"The roots that `f` finds for a polynomial of `len` coefficients."
function new_numbers(f::C, len, sources, call, arguments...)
    handles = Vector{Handle}(undef, max(len, 1) - 1)
    count = ask(Int, f, arguments..., call, handles, nothing)
    return Algebraic[Algebraic(handles[i], sources) for i in 1:count]
end
