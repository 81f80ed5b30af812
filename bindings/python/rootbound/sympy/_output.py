"""One of our roots as an exact number of SymPy's: what `sympify(root)` calls."""

from typing import Any

from sympy import Poly, Rational, Symbol, SympifyError, Tuple, cacheit
from sympy.core.sympify import converter

from .._functions.isolate import isolate
from .._read.numbers import ratio
from .._results.ordered import Ordered
from .._results.root import exact_root
from ._accelerate import quietly


def as_poly(coeffs: list[Any]) -> Any:
    return Poly([Rational(*ratio(c)) for c in reversed(coeffs)], Symbol("x"))


def _real_roots(poly: Any) -> Any:
    with quietly():
        return poly.real_roots(radicals=False)


# The roots of one polynomial are converted in turn, and SymPy would factor it for each.
_cached_roots = cacheit(_real_roots)


def convert(x: Any) -> Any:
    """A Rational or a CRootOf, which SymPy may write as a multiple of another."""
    if isinstance(x, Ordered) and not x._is_known():
        return Tuple(*x)  # type: ignore[misc]
    if (exact := exact_root(x)) is None:
        raise SympifyError(x, ValueError("it is not known to be algebraic: use its decimal()"))
    coeffs, root = exact
    if root.is_exact:
        return Rational(root.lo)
    below = isolate(coeffs, interval=(None, root.lo))
    return _cached_roots(as_poly(coeffs))[sum(other.multiplicity for other in below)]


converter[Ordered] = convert
