# Sign charts.

const End = Union{Nothing,Algebraic}
const Cell = NamedTuple{(:lo, :hi, :sample, :signs),Tuple{End,End,Union{Exact,Algebraic},Vector{Int8}}}

function cell(chart::Handle, i, width, sources)
    own(x) = x == C_NULL ? nothing : Algebraic(ask(Handle, c"number_copy", x), sources)
    lo, sample = own(c"chart_lo"(Handle, chart, i)), copied_if_any(c"chart_sample"(Ptr{Mpq}, chart, i))
    signs = copy(unsafe_wrap(Array, c"chart_signs"(Ptr{Int8}, chart, i), width))
    return Cell(sample === nothing ? (lo, lo, lo, signs) : (lo, own(c"chart_hi"(Handle, chart, i)), sample, signs))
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
sign_chart(polynomials::List; keywords...) = with_query(; keywords...) do call
    # The range's own ends become ends of cells.
    sources = filter(x -> x isa Algebraic, call.kept)
    all = Coefficients[(checkpoint(call); coefficients(p, call)) for p in polynomials]
    unseen(mapfoldl(bytes, +, all; init = 0))
    chart = ask(Handle, c"sign_chart", [p.pointer for p in all], [p.length for p in all], length(all), call)
    temporary(chart, c"chart_free", call)
    Cell[(checkpoint(call); cell(chart, i, length(all), sources)) for i in 0:c"chart_len"(Int, chart)-1]
end
