"""The signs of several polynomials along the real line."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from ctypes import byref, string_at
from typing import TYPE_CHECKING, Any

from .._abi.call import run
from .._abi.gmp import read_rational
from .._abi.library import ChartHandle, NumberHandle, check, quick, slow
from .._abi.options import Interval, Limits, NumberRange, limits_of
from .._read.hosts import RealPolynomial
from .._read.polynomials import is_polynomial_object, prepare
from .._read.rational import Polynomial
from .._results.algebraic import Algebraic, value_of
from .._results.cell import Cell
from .._results.number import Number, numbers
from .irrational import Found, merge, values
from .ranges import accept_range, between, number_range

if TYPE_CHECKING:
    from typing_extensions import Unpack


def sign_chart(
    polynomials: Iterable[Any], *, interval: Interval | None = None, **limits: Unpack[Limits]
) -> list[Cell]:
    """The cells in order: each root of any of the polynomials, once, and the intervals between.

    An end of the closed `interval` that is no root belongs to the cell beside it. The zero
    polynomial has the sign 0 everywhere.
    """
    if is_polynomial_object(polynomials):
        raise TypeError("expected a list of polynomials: put a single one in brackets")
    options = accept_range(limits, Limits, interval)
    prepared = [prepare(p, options) for p in polynomials]
    rational = [p for p in prepared if isinstance(p, Polynomial)]
    if len(rational) < len(prepared):
        return _from_enclosures(prepared, options)
    addresses = array("Q", [p.address for p in rational] + [0])
    lengths = array("Q", [p.length for p in rational] + [0])
    inputs, chart = (
        (addresses.buffer_info()[0], lengths.buffer_info()[0], len(rational)),
        ChartHandle(),
    )
    run(slow.rootbound_sign_chart, inputs, options, byref(chart))
    return _read(chart, len(rational), number_range(options.get("interval"), limits_of(options)))


def _copy(borrowed: int) -> Algebraic:
    handle = NumberHandle()
    check(quick.rootbound_number_copy(borrowed, byref(handle)))
    return value_of(Number(handle))


def _read(chart: object, width: int, ends: NumberRange) -> list[Cell]:
    """The range's own ends are kept, since an enclosed one must keep its function alive."""
    cells, lo, last = [], ends.lo, quick.rootbound_chart_len(chart) - 1
    for i in range(last + 1):
        signs = tuple(array("b", string_at(quick.rootbound_chart_signs(chart, i), width)))
        if sample := quick.rootbound_chart_sample(chart, i):
            hi = ends.hi if i == last else _copy(quick.rootbound_chart_hi(chart, i))
            cells.append(Cell(lo, hi, read_rational(sample), signs))
            lo = hi
        else:
            cells.append(Cell(lo, lo, lo, signs))
    return cells


def _roots(p: Polynomial | RealPolynomial, options: dict[str, Any]) -> Found:
    if isinstance(p, RealPolynomial):
        return values(p, options)
    return (
        [(value_of(x), power) for x, power in numbers(p.values, options)] if any(p.values) else []
    )


def _from_enclosures(polynomials: list[Polynomial | RealPolynomial], options: Any) -> list[Cell]:
    """The library's chart takes integers. Here only the hosts can show roots to be the same."""
    limits = limits_of(options)
    lo, hi = number_range(options.get("interval"), limits)
    points = merge([_roots(p, options) for p in polynomials], limits)
    if not points and lo is not None and hi is not None and not lo._compare(hi, limits):
        points = [(lo, {})]
    cells: list[Cell] = []
    signs: list[int] | None = None
    for x, powers in [*points, (hi, None)]:
        if lo is None or x is None or lo._compare(x, limits):
            sample = between(NumberRange(lo, x), limits)
            signs = signs or [Algebraic(sample)._sign(p, limits) for p in polynomials]
            cells.append(Cell(lo, x, sample, tuple(signs)))
        if x is not None and powers is not None:
            here = (
                0 if k in powers else signs[k] if signs else x._sign(p, limits)
                for k, p in enumerate(polynomials)
            )
            cells.append(Cell(x, x, x, tuple(here)))
            signs = signs and [-s if powers.get(k, 0) % 2 else s for k, s in enumerate(signs)]
        lo = x
    return cells
