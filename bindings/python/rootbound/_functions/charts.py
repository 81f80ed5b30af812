"""The signs of several polynomials along the real line."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from ctypes import byref, c_size_t, c_void_p, string_at
from typing import Any

from .._abi.call import run
from .._abi.gmp import read_rational
from .._abi.library import ChartHandle, NumberHandle, check, quick, slow
from .._abi.options import Interval, Reading, Unpack
from .._read.hosted import hosted
from .._read.polynomials import is_frame, is_polynomial_object, prepare
from .._read.ranges import accept_range
from .._read.rational import Polynomial
from .._results.algebraic import Algebraic, value_of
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
    chosen, chart = accept_range(options, Reading, interval), ChartHandle()
    prepared = [prepare(p, chosen) for p in polynomials]
    rational, count = [p for p in prepared if isinstance(p, Polynomial)], len(prepared)
    if len(rational) == count:
        addresses = (c_void_p * count)(*(p.address for p in rational))
        lengths = (c_size_t * count)(*(p.length for p in rational))
        run(slow.rootbound_sign_chart, (addresses, lengths, count), chosen, byref(chart))
    else:
        handles = list(map(hosted, prepared))
        inputs = (c_void_p * count)(*handles), count
        run(slow.rootbound_hosted_chart, inputs, chosen, byref(chart))
    cells, lo = [], _copy(quick.rootbound_chart_lo(chart, 0))
    for i in range(quick.rootbound_chart_len(chart)):
        signs = tuple(array("b", string_at(quick.rootbound_chart_signs(chart, i), count)))
        if sample := quick.rootbound_chart_sample(chart, i):
            hi = _copy(quick.rootbound_chart_hi(chart, i))
            cells.append(Cell(lo, hi, read_rational(sample), signs))
            lo = hi
        else:
            assert lo is not None
            cells.append(Cell(lo, lo, lo, signs))
    return cells


def _copy(borrowed: int | None) -> Algebraic | None:
    if not borrowed:
        return None
    handle = NumberHandle()
    check(quick.rootbound_number_copy(borrowed, byref(handle)))
    return value_of(handle)
