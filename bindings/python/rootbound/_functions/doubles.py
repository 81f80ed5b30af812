"""The real roots of one polynomial as floats."""

from __future__ import annotations

from array import array
from ctypes import byref, c_size_t
from typing import Any

from .._abi.call import run
from .._abi.library import check, quick, slow
from .._abi.options import Interval, Options, SearchOptions, Unpack, limits_of
from .._read.hosted import hosted_roots
from .._read.hosts import RealPolynomial
from .._read.polynomials import prepare
from .._read.ranges import accept_range
from .._read.splines import Spline, is_spline
from .._results.algebraic import value_of

# Up to this many machine numbers, a call is too short to need Ctrl-C or to hold up other threads.
_SHORT = 9
_FLOATS, _PLAIN = {float}, {int, float}
_of_doubles, _of_integers = quick.rootbound_doubles_many, quick.rootbound_doubles_many_int64s


def real_roots(
    coeffs: Any, *, interval: Interval | None = None, **options: Unpack[SearchOptions]
) -> list[float]:
    """The real roots in increasing order, correctly rounded and repeated by multiplicity.

    A root beyond the range of floats is an infinity. The arguments are those of `isolate`.
    A spline of SciPy's has the roots in its base interval, or in `interval`; one at a knot once.
    """
    if options or interval is not None or type(coeffs) not in (list, tuple) or len(coeffs) > _SHORT:
        return doubles(coeffs, accept_range(options, SearchOptions, interval))
    if (row := machine_row(list(coeffs))) is None:
        return doubles(coeffs, {})
    (address, length), roots = row.buffer_info(), array("d", row.tobytes()[8:])
    function = _of_doubles if row.typecode == "d" else _of_integers
    check(function(address, 1, length, None, roots.buffer_info()[0], None))
    return [x for x in roots if x == x]  # noqa: PLR0124 - drops the padding of NaN


def doubles(coeffs: Any, options: Options) -> list[float]:
    if is_spline(coeffs):
        spline, count = Spline(coeffs, options), c_size_t()
        roots = array("d", bytes(8 * spline.room))
        spline.ask(slow.rootbound_spline_doubles, options, roots.buffer_info()[0], byref(count))
        return roots[: count.value].tolist()
    if isinstance(p := prepare(coeffs, options), RealPolynomial):
        limits = limits_of(options)
        found = [(value_of(x)._double(limits), power) for x, power in hosted_roots(p, options)]
        return [x for x, power in found for _ in range(power)]
    roots, count = array("d", bytes(8 * p.length)), c_size_t()
    run(
        slow.rootbound_doubles, (p.address, p.length), options, roots.buffer_info()[0], byref(count)
    )
    return roots[: count.value].tolist()


def machine_row(coeffs: list[Any]) -> array[Any] | None:
    """Doubles or int64s, if they hold the coefficients. A batch of one row needs no GMP."""
    if (kinds := set(map(type, coeffs))) == _FLOATS:
        return array("d", coeffs)
    if not coeffs or not kinds <= _PLAIN:
        return None
    try:
        row = array("d", coeffs)
        return row if row.tolist() == coeffs else array("q", coeffs)
    except (OverflowError, TypeError):
        return None
