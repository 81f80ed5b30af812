# The real roots as correctly rounded doubles.

function doubles(p, call)
    q = coefficients(p, call)
    roots = Vector{Float64}(undef, max(q.length, 1) - 1)
    return resize!(roots, ask(Int, c"doubles", q, call, roots))
end

"""
    real_roots(p; interval = nothing, positive = false) -> Vector{Float64}

The real roots of `p` in increasing order, each correctly rounded and repeated by its multiplicity.
The keywords are those of [`isolate`](@ref).

```julia
real_roots([0, 0, -2, 0, 1]) == [-sqrt(2), 0, 0, sqrt(2)]
```
"""
real_roots(p::Polynomial; keywords...) = with_query(call -> doubles(p, call); keywords...)

# Julia's matrices lie by columns and the library reads rows, so they are transposed about this many
# coefficients at a time for each thread: few enough for its cache, and enough to pay for its start.
const CHUNK = 1 << 15

const SignedWord = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32}

in_row(row, e::ArgumentError) = ArgumentError("row $row: $(e.msg)")
in_row(row, e) = e

function for_rows(::Type{R}, rows) where {R}
    Base.require_one_based_indexing(rows)
    size(rows, 2) > 0 || throw(ArgumentError("the rows have no coefficients"))
    return Matrix{R}(undef, size(rows, 1), size(rows, 2) - 1)
end

"Fill `roots` by `f`, one of the library's batch functions, which reads rows of `T` and then takes `more`."
function in_chunks!(roots, rows, ::Type{T}, threads, call, f::C, more...) where {T}
    m, len = size(rows)
    step = clamp(CHUNK * Int(threads) ÷ len, 1, max(m, 1))
    columns, found, bad = Matrix{T}(undef, len, step), similar(roots, len - 1, step), Ref(typemax(Int))
    for done in 0:step:m-1
        done > 0 && checkpoint(call)
        count = min(step, m - done)
        @inbounds for k in 1:len, i in 1:count
            columns[k, i] = widened(rows[done+i, k])
        end
        status = f(Status, columns, count, len, more..., call, found, bad)
        bad[] < count ? throw(in_row(done + bad[] + 1, exception(status))) : check(status)
        @inbounds for k in 1:len-1, i in 1:count
            roots[done+i, k] = found[k, i]
        end
    end
    return roots
end

"Fill `roots` with `solve(row)` of each row, and then with `padding`."
function row_by_row!(solve, roots, rows, padding, call)
    fill!(roots, padding)
    kept = length(call.kept)
    for i in axes(rows, 1)
        checkpoint(call)
        try
            found = solve(view(rows, i, :))
            roots[i, eachindex(found)] = found
        catch e
            rethrow(in_row(i, e))
        end
        release(call, kept)
    end
    return roots
end

"""
    real_roots_many(rows; keywords...) -> Matrix{Float64}

[`real_roots`](@ref) of each row of an `m × (n + 1)` matrix, as the rows of an `m × n` one, padded
with `NaN`. Machine floats and integers go through the processor's vector lanes, on `threads` threads;
other numbers go row by row. A row that is zero or not finite throws an `ArgumentError` that names it.

```julia
isequal(real_roots_many([-4 0 1; 3 1 0; 1 0 1]), [-2.0 2.0; -3.0 NaN; NaN NaN])
```
"""
real_roots_many(rows::AbstractMatrix{T}; threads = 1, keywords...) where {T} = with_query(; threads, keywords...) do call
    roots = for_rows(Float64, rows)
    T <: HardwareFloat && return in_chunks!(roots, rows, Cdouble, threads, call, c"doubles_many")
    T <: SignedWord && return in_chunks!(roots, rows, Int64, threads, call, c"doubles_many_int64s")
    row_by_row!(p -> doubles(p, call), roots, rows, NaN, call)
end
