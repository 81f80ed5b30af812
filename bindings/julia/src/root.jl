# One isolated real root.

"Owns a `rootbound_roots`, which holds a copy of the polynomial, about `bytes` long."
mutable struct Result
    pointer::Ptr{Cvoid}
    bytes::Int
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, result::Result) = result.pointer

# A result never changes, and a second owner of its pointer would outlive the first.
Base.deepcopy_internal(result::Result, ::IdDict) = result

function free!(result::Result)
    @library rootbound_roots_free(result::Ptr{Cvoid})::Cvoid
    result.pointer = C_NULL
end

# The collector cannot see the library's memory, so it is prompted as that adds up.
const UNSEEN_BYTES = Threads.Atomic{Int}(0)
const COLLECT_AFTER = 64 << 20

function unseen(bytes::Int)
    Threads.atomic_add!(UNSEEN_BYTES, bytes) > COLLECT_AFTER || return
    UNSEEN_BYTES[] = 0
    GC.gc(false)
end

"Call `f(out)` to make a `rootbound_roots`, and own it."
function Result(f::Function, bytes::Int)
    unseen(bytes)
    return finalizer(free!, Result(output(f, Ptr{Cvoid}), bytes))
end

"""
    Root

One distinct real root, with the fields `lo` and `hi` (`Rational{BigInt}`) and `multiplicity`.
If `lo == hi` that is the root; otherwise it is the only root between them, and neither is a root.

Two `Root`s are equal if their fields and their numbers are, and are ordered by number first.
[`Algebraic`](@ref)`(root)` is the number alone.

`Float64(root)` and `BigFloat(root)` are correctly rounded. See also [`refine`](@ref),
[`decimal`](@ref), [`continued_fraction`](@ref) and [`convergents`](@ref).
"""
struct Root  # With Result, this layout is the serialized format.
    lo::Exact
    hi::Exact
    multiplicity::Int
    result::Result
    index::Csize_t
end

function Root(result::Result, i::Integer)
    GC.@preserve result begin
        lo = copied(@library rootbound_roots_lo(result::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpq})
        hi = copied(@library rootbound_roots_hi(result::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpq})
    end
    multiplicity = @library rootbound_roots_multiplicity(result::Ptr{Cvoid}, i::Csize_t)::Csize_t
    return Root(lo, hi, multiplicity, result, i)
end

root_count(result::Result) = Int(@library rootbound_roots_len(result::Ptr{Cvoid})::Csize_t)
entries(result::Result) = Root[Root(result, i) for i in 0:root_count(result)-1]

fields(root::Root) = (root.lo, root.hi, root.multiplicity)

Base.hash(root::Root, seed::UInt) = hash(fields(root), seed)
Base.broadcastable(root::Root) = Ref(root)
Base.propertynames(::Root) = (:lo, :hi, :multiplicity)
Base.show(io::IO, root::Root) =
    print(io, "Root(lo = ", root.lo, ", hi = ", root.hi, ", multiplicity = ", root.multiplicity, ")")

has_polynomial(root::Root) = root.result.pointer != C_NULL

"Call `f(options)` on behalf of `root`."
function with_root(f, root::Root; limits...)
    has_polynomial(root) ||
        throw(ArgumentError("a serialized Root has lost its polynomial; isolate it again in (lo, hi)"))
    return with_limits(f; limits...)
end

"""
    refine(root, bits) -> Root

The same root, exact or in an interval of relative width at most `2^-bits`.
"""
function refine(root::Root, bits; limits...)
    bits = natural(UInt64, "bits", bits; least = 1)
    return with_root(root; limits...) do options
        single = Result(root.result.bytes) do out
            @library rootbound_roots_select(
                root.result::Ptr{Cvoid}, root.index::Csize_t, out::Ptr{Ptr{Cvoid}})::Status
        end
        refined = Result(root.result.bytes) do out
            @library rootbound_roots_refine(
                single::Ptr{Cvoid}, bits::UInt64, options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
        finalize(single)
        Root(refined, 0)
    end
end
