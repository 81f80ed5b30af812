# `BigInt`s as GMP's structs, and back.

const Limb = Culong
const Exact = Rational{BigInt}

"An `mpz_t` that borrows its limbs: their owner must be preserved while it is in use."
struct Mpz
    alloc::Cint
    size::Cint
    limbs::Ptr{Limb}
end

struct Mpq
    num::Mpz
    den::Mpz
end

# Whether a BigInt is an mpz_t, so that the library can read its limbs in place. Julia does not
# promise that, so __init__ looks. If not, integers cross as hexadecimal digits.
const SHARED_LAYOUT = Ref(false)

layout(T) = [(fieldtype(T, i), fieldoffset(T, i)) for i in 1:fieldcount(T)]

"Whether the integer type `T` has the fields of an `mpz_t`, and means the same by them."
function is_mpz(T)
    fieldnames(T) == (:alloc, :size, :d) && layout(T) == layout(Mpz) || return false
    n = T(-(Int128(5) << 8sizeof(Limb)) - 7)
    return GC.@preserve n n.size == -2 && unsafe_load(n.d, 1) == 7 && unsafe_load(n.d, 2) == 5
end

const LIMB_DIGITS = 2sizeof(Limb)

"A copy of an integer's limbs, made without a look inside it."
struct Limbs
    sign::Int
    limbs::Vector{Limb}
end

function Limbs(n::BigInt)
    text = iszero(n) ? "" : string(abs(n); base = 16)
    limb(last) = parse(Limb, SubString(text, max(last - LIMB_DIGITS + 1, 1), last); base = 16)
    return Limbs(sign(n), Limb[limb(last) for last in ncodeunits(text):-LIMB_DIGITS:1])
end

Mpz(n::BigInt) = Mpz(0, n.size, n.d)
Mpz(n::Limbs) = Mpz(0, n.sign * length(n.limbs), pointer(n.limbs))

"An array of views of `integers`. It is valid as long as `kept` is, to which its owners are added."
lend(integers::Vector{BigInt}, kept) = views(SHARED_LAYOUT[] ? integers : Limbs.(integers), kept)

function views(owners::Vector, kept)
    headers = Mpz[Mpz(n) for n in owners]
    push!(kept, owners, headers)
    return pointer(headers)
end

lend(rationals::Vector{Exact}, kept) = Ptr{Mpq}(lend(BigInt[part for q in rationals for part in (q.num, q.den)], kept))

function copied(pointer::Ptr{Mpz})
    # unsafe_load gives a BigInt with no finalizer, over the library's limbs; `set` copies them.
    SHARED_LAYOUT[] && return Base.GMP.MPZ.set(unsafe_load(Ptr{BigInt}(pointer)))::BigInt
    n = unsafe_load(pointer)
    text = join(string(unsafe_load(n.limbs, i); base = 16, pad = LIMB_DIGITS) for i in abs(n.size):-1:1)
    return n.size == 0 ? big(0) : sign(n.size) * parse(BigInt, text; base = 16)
end

# The library's rationals are in lowest terms already.
copied(q::Ptr{Mpq}) = Base.unsafe_rational(copied(Ptr{Mpz}(q)), copied(Ptr{Mpz}(q) + sizeof(Mpz)))

"Likewise, with `nothing` for a null pointer."
copied_if_any(q::Ptr{Mpq}) = q == C_NULL ? nothing : copied(q)
