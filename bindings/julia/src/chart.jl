# Sign charts.

const End = Union{Nothing,Algebraic}
const Cell = NamedTuple{(:lo, :hi, :sample, :signs),Tuple{End,End,Union{Exact,Algebraic},Vector{Int8}}}

"Integer coefficients with the signs of `p`, which outlive the call."
integers(p::Polynomial, options) = with_coefficients(copied, zero_allowed(p), options)
integers(p, options) = throw(ArgumentError("expected a vector or tuple of coefficients, got a $(typeof(p))"))

function chart_end(pointer::Ptr{Cvoid}, sources)
    pointer == C_NULL && return nothing
    return new_number(out -> @library(rootbound_number_copy(pointer::Ptr{Cvoid}, out::Ptr{Ptr{Cvoid}})::Status), sources)
end

function cell(chart::Ptr{Cvoid}, i, width, sources)
    lo = chart_end(@library(rootbound_chart_lo(chart::Ptr{Cvoid}, i::Csize_t)::Ptr{Cvoid}), sources)
    sample = @library rootbound_chart_sample(chart::Ptr{Cvoid}, i::Csize_t)::Ptr{Mpq}
    first_sign = @library rootbound_chart_signs(chart::Ptr{Cvoid}, i::Csize_t)::Ptr{Int8}
    signs = Int8[unsafe_load(first_sign, k) for k in 1:width]
    sample == C_NULL && return Cell((lo, lo, lo, signs))
    hi = chart_end(@library(rootbound_chart_hi(chart::Ptr{Cvoid}, i::Csize_t)::Ptr{Cvoid}), sources)
    return Cell((lo, hi, copied(sample), signs))
end

"""
    sign_chart(polynomials; interval = nothing) -> Vector

The cells, in order, on which each of the polynomials keeps one sign: every root of any of them, once,
and the open intervals between. A cell is a named tuple of

- `lo` and `hi`: each an [`Algebraic`](@ref), or `nothing` for an infinite end; equal in a point;
- `sample`: a simple rational inside an interval, or the `Algebraic` of a point;
- `signs`: -1, 0 or 1 for each polynomial.

An end of `interval` that is no root belongs to the cell beside it.

```julia
[cell.signs[1] for cell in sign_chart([[-2, 0, 1]])] == [1, 0, -1, 0, 1]
```
"""
sign_chart(polynomials::Polynomial; interval = nothing, keywords...) = with_query(; interval, keywords...) do options
    all = Vector{BigInt}[(checkpoint(options); integers(p, options)) for p in polynomials]
    lens = Csize_t[length(p) for p in all]
    chart = with_mpz(BigInt[c for p in all for c in p]) do first
        unseen(bytes(Coefficients(first, sum(lens))))
        starts = Ptr{Mpz}[first + sizeof(Mpz) * start for start in cumsum(lens) - lens]
        output(Ptr{Cvoid}) do out
            @library rootbound_sign_chart(starts::Ptr{Ptr{Mpz}}, lens::Ptr{Csize_t}, length(lens)::Csize_t,
                options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
    end
    try
        count, sources = Int(@library rootbound_chart_len(chart::Ptr{Cvoid})::Csize_t), sources_of(interval)
        Cell[(checkpoint(options); cell(chart, i, length(lens), sources)) for i in 0:count-1]
    finally
        @library rootbound_chart_free(chart::Ptr{Cvoid})::Cvoid
    end
end
