"""The real roots of one polynomial as floats."""

from array import array
from typing import Any

from .._abi.call import slow
from .._abi.library import quick
from .._abi.options import Interval, Options, SearchOptions, Unpack, limits_of
from .._read.hosted import hosted_roots
from .._read.hosts import RealPolynomial
from .._read.polynomials import prepare
from .._read.ranges import accept_range
from .._read.splines import Spline, is_spline

# Up to this many machine numbers, a call is too short to need Ctrl-C or to hold up other threads.
_SHORT = 9
_FLOATS, _PLAIN = {float}, {int, float}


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
    function = quick.doubles_many if row.typecode == "d" else quick.doubles_many_int64s
    function(address, 1, length, None, roots.buffer_info()[0], None)
    return [x for x in roots if x == x]  # noqa: PLR0124 - drops the padding of NaN


def doubles(coeffs: Any, options: Options) -> list[float]:
    if is_spline(coeffs):
        roots = array("d", bytes(8 * (spline := Spline(coeffs, options)).room))
        return roots[: spline.ask(slow.spline_doubles, options, roots.buffer_info()[0])].tolist()
    if isinstance(p := prepare(coeffs, options), RealPolynomial):
        found, limits = hosted_roots(p, options), limits_of(options)
        return [x for root, power in found for x in [slow.number_double(root, limits)] * power]
    roots = array("d", bytes(8 * len(p.values)))
    return roots[: slow.doubles(*p.inputs, options, roots.buffer_info()[0])].tolist()


def machine_row(coeffs: list[Any]) -> "array[Any] | None":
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
