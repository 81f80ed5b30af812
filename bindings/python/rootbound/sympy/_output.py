"""One of our roots as an exact number of SymPy's: what `sympify(root)` calls."""

from typing import Any

from sympy import Rational, SympifyError, Tuple, cacheit
from sympy.core.sympify import converter

from .._functions.isolate import isolate
from .._results.ordered import Ordered
from .._results.root import exact_root
from ._rootof import written_roots

# The roots of one polynomial are converted in turn, and SymPy would factor it for each.
_cached_roots = cacheit(written_roots)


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
    return _cached_roots(tuple(coeffs), False)[sum(other.multiplicity for other in below)]


converter[Ordered] = convert
