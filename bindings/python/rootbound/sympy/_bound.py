"""Our bounds in SymPy's own isolator."""

from fractions import Fraction
from typing import Any

from sympy.polys import rootisolation

from .._functions.bounds import lower_bound, upper_bound
from .._patches import Replacement, Site, Swap


def _in_place_of_sympys(bound: Any) -> Replacement:
    def replacement(active: Swap, original: Any, f: list[Any], K: Any) -> Any:
        if not K.is_ZZ or not any(f):
            return original(f, K)
        active.calls += 1
        value = bound(f[::-1], active.method)
        if not isinstance(value, Fraction) or not value:  # no sign variation
            return None
        return K.get_field()(value.numerator, value.denominator)

    return replacement


_site = Site(
    rootisolation,
    dup_root_upper_bound=_in_place_of_sympys(upper_bound),
    dup_root_lower_bound=_in_place_of_sympys(lower_bound),
)


def swap(method: str = "lmq+lq") -> Swap:
    """Makes SymPy's own isolator use this bound, from now on and in every thread.

    `intervals`, `real_roots`, `refine_root` and `CRootOf` all reach it. Use the result in a `with`
    statement, or end the swap with its `undo()` or with `unswap()`.
    """
    return _site.add(method)


def unswap() -> None:
    """Ends every swap, and so gives SymPy its own bounds back."""
    _site.remove()
