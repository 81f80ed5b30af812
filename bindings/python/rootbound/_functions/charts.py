"""The signs of several polynomials along the real line."""

from array import array
from collections.abc import Iterable
from ctypes import c_size_t, c_void_p, string_at
from typing import Any

from .._abi.call import slow
from .._abi.library import quick
from .._abi.options import Interval, Reading, Unpack
from .._read.hosted import hosted
from .._read.polynomials import is_frame, is_polynomial_object, prepare
from .._read.ranges import accept_range
from .._read.rational import Polynomial
from .._results.algebraic import value_of
from .._results.cell import Cell


def sign_chart(
    polynomials: Iterable[Any], *, interval: Interval | None = None, **options: Unpack[Reading]
) -> list[Cell]:
    """The cells in order: each root of any of the polynomials, once, and the intervals between.

    An end of the closed `interval` that is no root belongs to the cell beside it. The zero
    polynomial has the sign 0 everywhere.
    """
    if is_polynomial_object(polynomials) or is_frame(polynomials):
        raise TypeError("expected a list of polynomials: put a single one in brackets")
    chosen = accept_range(options, Reading, interval)
    prepared = [prepare(p, chosen) for p in polynomials]
    rational, count = [p.inputs for p in prepared if isinstance(p, Polynomial)], len(prepared)
    if len(rational) == count:
        arrays = [(c_size_t * count)(*(inputs[k] for inputs in rational)) for k in (0, 1)]
        chart = slow.sign_chart(*arrays, count, chosen)
    else:
        handles = list(map(hosted, prepared))
        chart = slow.hosted_chart((c_void_p * count)(*handles), count, chosen)
    cells, lo = [], _copy(quick.chart_lo(chart, 0))
    for i in range(quick.chart_len(chart)):
        signs = tuple(array("b", string_at(quick.chart_signs(chart, i), count)))
        sample = quick.chart_sample(chart, i)
        hi = lo if sample is None else _copy(quick.chart_hi(chart, i))
        cells.append(Cell(lo, hi, lo if sample is None else sample, signs))
        lo = hi
    return cells


def _copy(borrowed: int | None) -> Any:
    return value_of(quick.number_copy(borrowed)) if borrowed else None
