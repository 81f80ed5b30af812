# One real root, and what can be asked about it later.

"Owns a `rootbound_roots`, which holds a copy of the polynomial, about `bytes` long."
mutable struct Result
    pointer::Ptr{Cvoid}
    bytes::Int
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, result::Result) = result.pointer

# A result never changes, and a second owner of its pointer would outlive the first.
Base.deepcopy_internal(result::Result, ::IdDict) = result

function free!(result::Result)
    @ccall LIBRARY.rootbound_roots_free(result::Ptr{Cvoid})::Cvoid
    result.pointer = C_NULL
end

# The collector cannot see the library's memory, so it is prompted as that adds up.
const UNSEEN_BYTES = Threads.Atomic{Int}(0)
const COLLECT_AFTER = 64 << 20

"Call `f(out)` to make a `rootbound_roots`, and own it."
function Result(f::Function, bytes::Int)
    if Threads.atomic_add!(UNSEEN_BYTES, bytes) > COLLECT_AFTER
        UNSEEN_BYTES[] = 0
        GC.gc(false)
    end
    return finalizer(free!, Result(output(f, Ptr{Cvoid}), bytes))
end

"""
    Root

One distinct real root, with the fields `lo` and `hi` (`Rational{BigInt}`) and `multiplicity`.
If `lo == hi` that is the root; otherwise it is the only root between them, and neither is a root.

`Float64(root)` is the correctly rounded double. See also [`refine`](@ref), [`decimal`](@ref),
[`continued_fraction`](@ref) and [`convergents`](@ref).
"""
struct Root
    lo::Exact
    hi::Exact
    multiplicity::Int
    result::Result
    index::Csize_t
end

function Root(result::Result, i::Integer)
    GC.@preserve result begin
        lo = copied(@ccall LIBRARY.rootbound_roots_lo(result::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpq})
        hi = copied(@ccall LIBRARY.rootbound_roots_hi(result::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpq})
    end
    multiplicity = @ccall LIBRARY.rootbound_roots_multiplicity(result::Ptr{Cvoid}, i::Csize_t)::Csize_t
    return Root(lo, hi, multiplicity, result, i)
end

function entries(result::Result)
    count = Int(@ccall LIBRARY.rootbound_roots_len(result::Ptr{Cvoid})::Csize_t)
    return Root[Root(result, i) for i in 0:count-1]
end

fields(root::Root) = (root.lo, root.hi, root.multiplicity)

Base.:(==)(a::Root, b::Root) = fields(a) == fields(b)
Base.hash(root::Root, seed::UInt) = hash(fields(root), seed)
Base.broadcastable(root::Root) = Ref(root)
Base.propertynames(::Root) = (:lo, :hi, :multiplicity)
Base.show(io::IO, root::Root) =
    print(io, "Root(lo = ", root.lo, ", hi = ", root.hi, ", multiplicity = ", root.multiplicity, ")")

"Call `f(options)` on behalf of `root`."
function with_root(f, root::Root; limits...)
    root.result.pointer == C_NULL &&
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
            @ccall LIBRARY.rootbound_roots_select(
                root.result::Ptr{Cvoid}, root.index::Csize_t, out::Ptr{Ptr{Cvoid}})::Status
        end
        refined = Result(root.result.bytes) do out
            @ccall LIBRARY.rootbound_roots_refine(
                single::Ptr{Cvoid}, bits::UInt64, options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
        finalize(single)
        Root(refined, 0)
    end
end

function Base.Float64(root::Root; limits...)
    return with_root(root; limits...) do options
        output(Cdouble) do out
            @ccall LIBRARY.rootbound_roots_double(
                root.result::Ptr{Cvoid}, root.index::Csize_t, options::Options, out::Ptr{Cdouble})::Status
        end
    end
end

Base.float(root::Root) = Float64(root)

const MAX_DIGITS = 1_000_000
const DECIMAL_EXTRA = 32

"""
    decimal(root, digits) -> String

The root correctly rounded to `digits` significant digits, as in `"-1.414e+0"`.
"""
function decimal(root::Root, digits; limits...)
    digits = natural(Csize_t, "digits", digits; least = 1)
    # Past its limit, the library refuses before it looks at the buffer.
    buffer = Vector{UInt8}(undef, min(digits, MAX_DIGITS) + DECIMAL_EXTRA)
    with_root(root; limits...) do options
        check(@ccall LIBRARY.rootbound_roots_decimal(root.result::Ptr{Cvoid}, root.index::Csize_t,
            digits::Csize_t, options::Options, buffer::Ptr{UInt8}, length(buffer)::Csize_t)::Status)
    end
    return GC.@preserve buffer unsafe_string(pointer(buffer))
end

"A `Vector{T}` of `f(expansion, i, options)` for each term `i` of the root's continued fraction."
function map_terms(f, ::Type{T}, root::Root, terms; time_limit = Inf, limits...) where {T}
    terms = natural(Csize_t, "terms", terms)
    start = time_ns()
    return with_root(root; time_limit, limits...) do options
        expansion = output(Ptr{Cvoid}) do out
            @ccall LIBRARY.rootbound_roots_continued_fraction(root.result::Ptr{Cvoid},
                root.index::Csize_t, terms::Csize_t, options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
        try
            count = Int(@ccall LIBRARY.rootbound_expansion_len(expansion::Ptr{Cvoid})::Csize_t)
            values = Vector{T}(undef, count)
            for i in 1:count
                # Many short calls make a long one, and the library checks its limits in none.
                reenable_sigint(GC.safepoint)
                (time_ns() - start) / 1e9 > time_limit && check(TIME_LIMIT)
                values[i] = f(expansion, i - 1, options)
            end
            values
        finally
            @ccall LIBRARY.rootbound_expansion_free(expansion::Ptr{Cvoid})::Cvoid
        end
    end
end

"""
    continued_fraction(root, terms) -> Vector{BigInt}

The first `terms` partial quotients of the root; fewer if it is rational and they run out.
"""
continued_fraction(root::Root, terms; limits...) =
    map_terms(BigInt, root, terms; limits...) do expansion, i, _
        copied(@ccall LIBRARY.rootbound_expansion_quotient(expansion::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpz})
    end

"""
    convergents(root, terms) -> Vector{Rational{BigInt}}

The convergents that belong to [`continued_fraction`](@ref)`(root, terms)`.
"""
convergents(root::Root, terms; limits...) =
    map_terms(Exact, root, terms; limits...) do expansion, i, options
        convergent = output(Ptr{Mpq}) do out
            @ccall LIBRARY.rootbound_expansion_convergent(
                expansion::Ptr{Cvoid}, i::Csize_t, options::Options, out::Ptr{Ptr{Mpq}})::Status
        end
        copied(convergent)
    end
