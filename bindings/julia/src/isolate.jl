# Searches for the real roots.

for (name, T) in (:isolate => Ptr{Cvoid}, :smallest => Ptr{Cvoid}, :largest => Ptr{Cvoid},
                  :count => Csize_t, :has_root => Bool, :variations => Csize_t)
    symbol = QuoteNode(Symbol(:rootbound_, name))
    @eval $(Symbol(:call_, name))(q, options, out) = ccall(@address($symbol), Status,
        (Ptr{Mpz}, Csize_t, Options, Ptr{$T}), q, q.length, options, out)
end

answer(call, ::Type{T}, p; keywords...) where {T} =
    with_search((q, options) -> output(out -> call(q, options, out), T), p; keywords...)

function search(call, p; bits = nothing, exact_rationals::Bool = false, keywords...)
    return with_search(p; keywords...) do q, options
        bits === nothing || set_bits(options, natural(UInt64, "bits", bits; least = 1))
        set_exact_rationals(options, exact_rationals)
        Result(out -> call(q, options, out), bytes(q))
    end
end

"""
    isolate(p; keywords...) -> Vector{Root}

The distinct real roots of `p` in increasing order, each a [`Root`](@ref).

- `interval = (a, b)`: only the roots in this closed interval; `nothing` or `±Inf` is no end.
- `positive = true`: only the roots greater than 0.
- `bits = k`: narrow each interval to a relative width of `2^-k`.
- `exact_rationals = true`: give every rational root exactly.
- `algorithm = "vas-cf"`: plain VAS-CF instead of `"auto"`, on the method that `bound` names.
- `threads`, `time_limit`, `memory_limit`: see [`rootbound`](@ref).

```julia
Float64.(isolate([-2, 0, 1])) == [-sqrt(2), sqrt(2)]
```
"""
isolate(p::Polynomial; keywords...) = entries(search(call_isolate, p; keywords...))

"""
    smallest_root(p; keywords...) -> Union{Root,Nothing}

The first root that [`isolate`](@ref) would give, without the work for the others.
"""
smallest_root(p::Polynomial; keywords...) = get(entries(search(call_smallest, p; keywords...)), 1, nothing)

"""
    largest_root(p; keywords...) -> Union{Root,Nothing}

The last root that [`isolate`](@ref) would give, without the work for the others.
"""
largest_root(p::Polynomial; keywords...) = get(entries(search(call_largest, p; keywords...)), 1, nothing)

"""
    count_roots(p; interval = nothing, positive = false) -> Int

The number of distinct real roots. The keywords are those of [`isolate`](@ref).
"""
count_roots(p::Polynomial; keywords...) = Int(answer(call_count, Csize_t, p; keywords...))

"""
    has_root(p; interval = nothing, positive = false) -> Bool

Whether there is a real root; it stops at the first. The keywords are those of [`isolate`](@ref).
"""
has_root(p::Polynomial; keywords...) = answer(call_has_root, Bool, p; keywords...)

"""
    sign_variations(p; interval = nothing, positive = false) -> Int

Descartes' count of sign variations for the interior of `interval`. It exceeds the number of
roots there, counted with multiplicity, by an even number.
"""
sign_variations(p::Polynomial; keywords...) = Int(answer(call_variations, Csize_t, p; keywords...))

"""
    rootbound.work(p; keywords...) -> (nodes, taylor_shifts, bound_calls)

What [`isolate`](@ref) does for the same arguments, as a named tuple of counts.
"""
function work(p::Polynomial; keywords...)
    result = search(call_isolate, p; keywords...)
    counter(i) = Int(@library rootbound_roots_work(result::Ptr{Cvoid}, i::UInt32)::UInt64)
    return (nodes = counter(0), taylor_shifts = counter(1), bound_calls = counter(2))
end
