# The real roots as correctly rounded doubles.

function doubles(q::Coefficients, options)
    roots = Vector{Float64}(undef, max(q.length, 1) - 1)
    count = output(Csize_t) do out
        @library rootbound_doubles(
            q::Ptr{Mpz}, q.length::Csize_t, options::Options, roots::Ptr{Cdouble}, out::Ptr{Csize_t})::Status
    end
    return resize!(roots, count)
end

"""
    real_roots(p; interval = nothing, positive = false) -> Vector{Float64}

The real roots of `p` in increasing order, each correctly rounded and repeated by its multiplicity.
The keywords are those of [`isolate`](@ref).

```julia
real_roots([0, 0, -2, 0, 1]) == [-sqrt(2), 0, 0, sqrt(2)]
```
"""
real_roots(p::Polynomial; keywords...) = with_search(doubles, p; keywords...)

# Julia's matrices lie by columns and the library reads rows, so they are transposed about this many
# coefficients at a time for each thread: few enough for its cache, and enough to pay for its start.
const CHUNK = 1 << 15

const SignedWord = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32}

for (name, T) in (:rootbound_doubles_many => Cdouble, :rootbound_doubles_many_int64s => Int64)
    @eval call_many(columns::Matrix{$T}, count, options, roots, bad) = ccall(@address($(QuoteNode(name))), Status,
        (Ptr{$T}, Csize_t, Csize_t, Options, Ptr{Cdouble}, Ptr{Csize_t}),
        columns, count, size(columns, 1), options, roots, bad)
end

in_row(row, e::ArgumentError) = ArgumentError("row $row: $(e.msg)")
in_row(row, e) = e

function fill_in_chunks!(roots, rows, ::Type{T}, options, threads) where {T}
    m, len = size(rows)
    step = clamp(CHUNK * threads ÷ len, 1, max(m, 1))
    columns, found = Matrix{T}(undef, len, step), Matrix{Float64}(undef, len - 1, step)
    bad = Ref(typemax(Csize_t))
    for done in 0:step:m-1
        done > 0 && checkpoint(options)
        count = min(step, m - done)
        @inbounds for k in 1:len, i in 1:count
            columns[k, i] = rows[done+i, k]
        end
        status = call_many(columns, count, options, found, bad)
        bad[] < count ? throw(in_row(done + Int(bad[]) + 1, exception(status))) : check(status)
        @inbounds for k in 1:len-1, i in 1:count
            roots[done+i, k] = found[k, i]
        end
    end
end

fill_roots!(roots, rows::AbstractMatrix{<:HardwareFloat}, options, threads) =
    fill_in_chunks!(roots, rows, Cdouble, options, threads)

fill_roots!(roots, rows::AbstractMatrix{<:SignedWord}, options, threads) =
    fill_in_chunks!(roots, rows, Int64, options, threads)

function fill_roots!(roots, rows::AbstractMatrix, options, threads)
    fill!(roots, NaN)
    for i in axes(rows, 1)
        checkpoint(options)
        try
            found = with_coefficients(q -> doubles(q, options), view(rows, i, :), options)
            roots[i, eachindex(found)] = found
        catch e
            rethrow(in_row(i, e))
        end
    end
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
function real_roots_many(rows::AbstractMatrix; threads = 1, keywords...)
    Base.require_one_based_indexing(rows)
    size(rows, 2) > 0 || throw(ArgumentError("the rows have no coefficients"))
    roots = Matrix{Float64}(undef, size(rows, 1), size(rows, 2) - 1)
    with_query(options -> fill_roots!(roots, rows, options, Int(threads)); threads, keywords...)
    return roots
end
