# Coefficients that are known only through enclosures.

# What a function is asked for first, and a Root or an Algebraic in a box: a little over a double.
const FIRST_BITS = 64

exact_ends(c, bits) = (exact(c), exact(c))
exact_ends(c::Located, bits) = enclosure(c, bits)

function exact_ends(c::Union{Tuple,AbstractVector}, bits)
    length(c) == 2 || throw(ArgumentError("an enclosure is a pair (lo, hi), got $(repr(c))"))
    return exact(first(c)), exact(last(c))
end

"The lower ends of the enclosures, and then the upper."
function box(enclosures::Polynomial, bits)
    pairs = NTuple{2,Exact}[exact_ends(c, bits) for c in enclosures]
    return Exact[first.(pairs); last.(pairs)]
end

box(other, bits) = throw(ArgumentError("expected a vector of enclosures, got a $(typeof(other))"))

"""
    isolate_approximate(enclosures; interval = nothing, positive = false) -> (roots, undecided)

Roots of every polynomial whose coefficients lie in `enclosures`: each a pair `(lo, hi)`, or a number.
For each such polynomial, every `(lo, hi)` of `roots` holds exactly one root, a simple one, and any
other real root lies in a `(lo, hi)` of `undecided`, where `nothing` is an infinite end.

```julia
length.(Tuple(isolate_approximate([(-2.01, -1.99), 0, 1]))) == (2, 0)
```
"""
function isolate_approximate(enclosures::Polynomial; bits = nothing, keywords...)
    bits = bits === nothing ? UInt64(0) : natural(UInt64, "bits", bits; least = 1)
    both, len = box(enclosures, max(bits, FIRST_BITS)), length(enclosures)
    return with_query(; keywords...) do options
        set_bits(options, bits)
        regions = with_mpq(both) do lo
            output(Ptr{Cvoid}) do out
                @library rootbound_isolate_approximate(lo::Ptr{Mpq}, (lo + len * sizeof(Mpq))::Ptr{Mpq},
                    len::Csize_t, options::Options, out::Ptr{Ptr{Cvoid}})::Status
            end
        end
        try
            read_regions(regions)
        finally
            @library rootbound_regions_free(regions::Ptr{Cvoid})::Cvoid
        end
    end
end

function read_regions(regions::Ptr{Cvoid})
    roots, undecided = NTuple{2,Exact}[], NTuple{2,Union{Nothing,Exact}}[]
    finite(q) = q == C_NULL ? nothing : copied(q)
    for i in 0:Int(@library rootbound_regions_len(regions::Ptr{Cvoid})::Csize_t)-1
        lo = finite(@library rootbound_regions_lo(regions::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpq})
        hi = finite(@library rootbound_regions_hi(regions::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpq})
        decided = @library rootbound_regions_is_decided(regions::Ptr{Cvoid}, i::Csize_t)::Bool
        push!(decided ? roots : undecided, (lo, hi))
    end
    return (roots = roots, undecided = undecided)
end

# The caller's function may throw, switch tasks or take Ctrl-C, none of which can happen beneath the
# library. So the library is given only boxes that are already there. If it wants a finer one, its call
# is cancelled, the function is run, and the call is made again.

mutable struct Source
    enclose::Any
    len::Int
    # Bits and their box, coarsest first.
    boxes::Vector{Pair{UInt64,Vector{Exact}}}
    lock::Threads.SpinLock
end

struct Wanted <: Exception
    source::Source
    bits::UInt64
end

function known_box(source::Source, bits)
    return lock(source.lock) do
        index = findfirst(known -> first(known) >= bits, source.boxes)
        index === nothing ? nothing : last(source.boxes[index])
    end
end

function give_box(bits::UInt64, sink::Ptr{Cvoid}, data::Ptr{Cvoid})::Cint
    try
        source = unsafe_pointer_to_objref(data)::Source
        both = known_box(source, bits)
        both === nothing && throw(Wanted(source, bits))
        with_mpq(both) do lo
            for i in 0:source.len-1
                @library rootbound_box_set(sink::Ptr{Cvoid}, i::Csize_t, (lo + i * sizeof(Mpq))::Ptr{Mpq},
                    (lo + (source.len + i) * sizeof(Mpq))::Ptr{Mpq})::Status
            end
        end
        return 0
    catch reason
        task_local_storage(CANCELLED_BY, reason)
        return 1
    end
end

function supply(wanted::Wanted)
    source = wanted.source
    both = box(source.enclose(Int(wanted.bits)), wanted.bits)
    length(both) == 2source.len || throw(ArgumentError("the number of enclosures changed with the bits"))
    lock(() -> sort!(push!(source.boxes, wanted.bits => both); by = first), source.lock)
end

"Call `f(call)`, and again whenever it has stopped for want of a finer box. Needs Ctrl-C deferred."
function with_bits_supplied(f, call::Call)
    while true
        wanted = try
            return f(call)
        catch reason
            reason isa Wanted ? reason : rethrow()
        end
        reenable_sigint(() -> supply(wanted))
        checkpoint(call)
    end
end

"""
    isolate_enclosed(enclose; max_bits = 16384, interval = nothing, positive = false) -> Vector{Algebraic}

The real roots of a polynomial whose coefficients need not be rational. `enclose(bits)` gives them to
about that many bits: each as a pair `(lo, hi)` around it, or as itself if it is rational, a `Root` or
an `Algebraic`. It is called again whenever the roots, now or later, need more. If every coefficient can
be given as itself, pass their vector in place of a function.

What no precision settles, such as a multiple root, throws a [`LimitError`](@ref) at `max_bits`.

```julia
pi_bits(bits) = (BigFloat(π, RoundDown; precision = bits), BigFloat(π, RoundUp; precision = bits))
Float64(only(isolate_enclosed(bits -> [pi_bits(bits), -1]))) == Float64(π)
```
"""
function isolate_enclosed(enclose; max_bits = nothing, interval = nothing, keywords...)
    limit = max_bits === nothing ? UInt64(0) : natural(UInt64, "max_bits", max_bits; least = 1)
    bits = limit == 0 ? UInt64(FIRST_BITS) : min(limit, FIRST_BITS)
    both = box(enclose(Int(bits)), bits)
    source = Source(enclose, length(both) ÷ 2, [bits => both], Threads.SpinLock())
    callback = @cfunction(give_box, Cint, (UInt64, Ptr{Cvoid}, Ptr{Cvoid}))
    return with_query(; interval, keywords...) do options
        new_numbers(source.len, (source, sources_of(interval))) do roots, count
            GC.@preserve source @library rootbound_numbers_enclosed(callback::Ptr{Cvoid},
                pointer_from_objref(source)::Ptr{Cvoid}, source.len::Csize_t, limit::UInt64, options::Options,
                roots::Ptr{Ptr{Cvoid}}, C_NULL::Ptr{Csize_t}, count::Ptr{Csize_t})::Status
        end
    end
end

isolate_enclosed(p::Polynomial; keywords...) = isolate_enclosed(let fixed = collect(Any, p); _ -> fixed end; keywords...)
