# Searches for the real roots.

answer(::Type{T}, f::C, p; keywords...) where {T} = with_query(call -> ask(T, f, coefficients(p, call), call); keywords...)

search(f::C, p; bits = nothing, exact_rationals::Bool = false, keywords...) = with_query(; keywords...) do call
    set_natural(c"options_set_bits", call, "bits", bits)
    perform(c"options_set_exact_rationals", call, exact_rationals)
    q = coefficients(p, call)
    new_result(ask(Handle, f, q, call), bytes(q))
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
isolate(p::Polynomial; keywords...) = entries(search(c"isolate", p; keywords...))

"""
    smallest_root(p; keywords...) -> Union{Root,Nothing}

The first root that [`isolate`](@ref) would give, without the work for the others.
"""
smallest_root(p::Polynomial; keywords...) = get(entries(search(c"smallest", p; keywords...)), 1, nothing)

"""
    largest_root(p; keywords...) -> Union{Root,Nothing}

The last root that [`isolate`](@ref) would give, without the work for the others.
"""
largest_root(p::Polynomial; keywords...) = get(entries(search(c"largest", p; keywords...)), 1, nothing)

"""
    count_roots(p; interval = nothing, positive = false) -> Int

The number of distinct real roots. The keywords are those of [`isolate`](@ref).
"""
count_roots(p::Polynomial; keywords...) = answer(Int, c"count", p; keywords...)

"""
    has_root(p; interval = nothing, positive = false) -> Bool

Whether there is a real root; it stops at the first. The keywords are those of [`isolate`](@ref).
"""
has_root(p::Polynomial; keywords...) = answer(Bool, c"has_root", p; keywords...)

"""
    sign_variations(p; interval = nothing, positive = false) -> Int

Descartes' count of sign variations for the interior of `interval`. It exceeds the number of
roots there, counted with multiplicity, by an even number.
"""
sign_variations(p::Polynomial; keywords...) = answer(Int, c"variations", p; keywords...)

"""
    rootbound.work(p; keywords...) -> (nodes, taylor_shifts, bound_calls)

What [`isolate`](@ref) does for the same arguments, as a named tuple of counts.
"""
function work(p::Polynomial; keywords...)
    result = search(c"isolate", p; keywords...)
    counter(i) = c"roots_work"(Int, result, UInt32(i))
    return (nodes = counter(0), taylor_shifts = counter(1), bound_calls = counter(2))
end
