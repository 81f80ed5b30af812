# Coefficients that are known only through enclosures.

# What a function is asked for first, and a Root or an Algebraic in a box: a little over a double.
const FIRST_BITS = 64

exact_ends(c, bits) = (exact(c), exact(c))
exact_ends(c::Located, bits) = enclosure(c, bits)

function exact_ends(c::AbstractIrrational, bits)
    near = exact(BigFloat(c; precision = Int(bits) + FIRST_BITS))
    return near .+ (-1, 1) .* abs(near) .* dyadic(1, -Int(bits))
end

function exact_ends(c::List, bits)
    length(c) == 2 || throw(ArgumentError("an enclosure is a pair (lo, hi), got $(repr(c))"))
    return exact(first(c)), exact(last(c))
end

"The lower ends of the enclosures, and then the upper."
function box(enclosures::List, bits)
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
function isolate_approximate(enclosures::List; bits = nothing, keywords...)
    bits = bits === nothing ? UInt64(0) : natural(UInt64, "bits", bits; least = 1)
    both, len = box(enclosures, max(bits, FIRST_BITS)), length(enclosures)
    return with_query(; keywords...) do call
        perform(c"options_set_bits", call, bits)
        lo = lend(both, call.kept)
        regions = ask(Handle, c"isolate_approximate", lo, lo + len * sizeof(Mpq), len, call)
        temporary(regions, c"regions_free", call)
        found = (roots = NTuple{2,Exact}[], undecided = NTuple{2,Union{Nothing,Exact}}[])
        for i in 0:c"regions_len"(Int, regions)-1
            region = copied_if_any.((c"regions_lo"(Ptr{Mpq}, regions, i), c"regions_hi"(Ptr{Mpq}, regions, i)))
            push!(c"regions_is_decided"(Bool, regions, i) ? found.roots : found.undecided, region)
        end
        found
    end
end

# The caller's function may throw, switch tasks or take Ctrl-C, none of which can happen beneath the
# library. So the library is given only boxes that are already there. If it wants a finer one, its call
# is cancelled, the function is run, and the call is made again.

mutable struct Source
    enclose::Any
    len::Int
    max_bits::UInt64
    # Bits and their box, coarsest first.
    boxes::Vector{Pair{UInt64,Vector{Exact}}}
    lock::Threads.SpinLock
end

function Source(enclose, max_bits = nothing)
    limit = max_bits === nothing ? UInt64(0) : natural(UInt64, "max_bits", max_bits; least = 1)
    bits = limit == 0 ? UInt64(FIRST_BITS) : min(limit, FIRST_BITS)
    both = box(enclose(Int(bits)), bits)
    return Source(enclose, length(both) ÷ 2, limit, [bits => both], Threads.SpinLock())
end

Source(p::List, max_bits = nothing) = Source(let fixed = collect(Any, p); _ -> fixed end, max_bits)

"The start of a `rootbound_question`."
struct Question
    kind::UInt32
    bits::UInt64
    data::Ptr{Cvoid}
    box::Ptr{Cvoid}
end

const ASK_ENCLOSE = 0

struct Wanted <: Exception
    source::Source
    bits::UInt64
end

known_box(source::Source, bits) = lock(source.lock) do
    index = findfirst(known -> first(known) >= bits, source.boxes)
    index === nothing ? nothing : last(source.boxes[index])
end

function give_box(asked::Ptr{Question})::Cint
    question = unsafe_load(asked)
    question.kind == ASK_ENCLOSE || return 0
    try
        source = unsafe_pointer_to_objref(question.data)::Source
        both = known_box(source, question.bits)
        both === nothing && throw(Wanted(source, question.bits))
        kept = []
        lo = lend(both, kept)
        GC.@preserve kept for i in 0:source.len-1
            c"box_set"(Status, question.box, i, lo + i * sizeof(Mpq), lo + (source.len + i) * sizeof(Mpq))
        end
        return 0
    catch reason
        task_local_storage(CANCELLED_BY, reason)
        return 1
    end
end

"The `rootbound_hosted` of `source`, until the call ends. Whatever keeps a root of it must keep `source`."
function described(source::Source, call)
    push!(call.kept, source)
    callback, data = @cfunction(give_box, Cint, (Ptr{Question},)), pointer_from_objref(source)
    return temporary(ask(Handle, c"hosted_new", callback, nothing, data, source.len, source.max_bits), c"hosted_free", call)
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
about that many bits: each as a pair `(lo, hi)` around it, or as itself if it is rational, a `Root`, an
`Algebraic` or a constant such as `π`. It is called again whenever the roots, now or later, need more. If every coefficient can
be given as itself, pass their vector in place of a function.

What no precision settles, such as a multiple root, throws a [`LimitError`](@ref) at `max_bits`.

```julia
Float64(only(isolate_enclosed((π, -2)))) == π / 2
```
"""
function isolate_enclosed(enclose; max_bits = nothing, keywords...)
    source = Source(enclose, max_bits)
    return with_query(call -> new_numbers(c"hosted_numbers", source.len, source, call, described(source, call)); keywords...)
end
