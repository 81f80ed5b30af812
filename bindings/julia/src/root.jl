# One isolated real root.

"Owns a `rootbound_roots` or its complex twin, which holds a copy of the polynomial, about `bytes` long."
mutable struct Result
    pointer::Ptr{Cvoid}
    bytes::Int
end

Base.unsafe_convert(::Type{Handle}, result::Result) = result.pointer != C_NULL ? result.pointer :
    throw(ArgumentError("a serialized or precompiled root has lost its polynomial; isolate it again"))

# A result never changes, and a second owner of its pointer would outlive the first.
Base.deepcopy_internal(result::Result, ::IdDict) = result

# The collector cannot see the library's memory, so it is prompted as that adds up.
const UNSEEN_BYTES = Threads.Atomic{Int}(0)
const COLLECT_AFTER = 64 << 20

function unseen(bytes::Int)
    Threads.atomic_add!(UNSEEN_BYTES, bytes) > COLLECT_AFTER || return
    UNSEEN_BYTES[] = 0
    GC.gc(false)
end

"Make a handle's owner free it when it is collected."
owning(owner, free::C) = finalizer(x -> (free(Cvoid, x.pointer); x.pointer = C_NULL), owner)

new_result(handle::Handle, bytes, free = c"roots_free") = (unseen(bytes); owning(Result(handle, bytes), free))

"""
    Root

One distinct real root, with the fields `lo` and `hi` (`Rational{BigInt}`) and `multiplicity`.
If `lo == hi` that is the root; otherwise it is the only root between them, and neither is a root.

Two `Root`s are equal if their fields and their numbers are, and are ordered by number first.
Otherwise one is read and compared as its number, [`Algebraic`](@ref)`(root)`. See also [`refine`](@ref).
"""
struct Root  # With Result, this layout is the serialized format.
    lo::Exact
    hi::Exact
    multiplicity::Int
    result::Result
    index::Csize_t
end

spread(root::Root) = (root.result, root.index)

Root(result::Result, i::Int) = GC.@preserve result Root(copied(c"roots_lo"(Ptr{Mpq}, result, i)),
    copied(c"roots_hi"(Ptr{Mpq}, result, i)), c"roots_multiplicity"(Int, result, i), result, i)

entries(result::Result) = Root[Root(result, i) for i in 0:c"roots_len"(Int, result)-1]

fields(root::Root) = (root.lo, root.hi, root.multiplicity)

Base.hash(root::Root, seed::UInt) = hash(fields(root), seed)
Base.broadcastable(root::Root) = Ref(root)
Base.propertynames(::Root) = (:lo, :hi, :multiplicity)
Base.show(io::IO, root::Root) =
    print(io, "Root(lo = ", root.lo, ", hi = ", root.hi, ", multiplicity = ", root.multiplicity, ")")

has_polynomial(root::Root) = root.result.pointer != C_NULL

"""
    refine(root, bits) -> Root

The same root, exact or in an interval of relative width at most `2^-bits`.
"""
refine(root::Root, bits; limits...) = with_limits(; limits...) do call
    alone = temporary(ask(Handle, c"roots_select", root), c"roots_free", call)
    narrow = ask(Handle, c"roots_refine", alone, natural(UInt64, "bits", bits; least = 1), call)
    Root(new_result(narrow, root.result.bytes), 0)
end
