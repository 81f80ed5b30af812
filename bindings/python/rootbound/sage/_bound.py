"""Our bounds in Sage's own isolator."""

from fractions import Fraction
from importlib import import_module
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

from .._functions.bounds import lower_bound, real_bounds
from .._patches import Site, Swap
from ._numbers import rational


def _root_bounds(active: Swap, original: Any, p: Any) -> Any:
    if p.base_ring() not in (ZZ, QQ) or p.degree() < 1:
        return original(p)
    active.calls += 1
    lo, hi = real_bounds(p, active.method)
    # With every root on one side of 0, Sage wants the bound on that side too. It would move an
    # end at 0 to the next float, whose exact value overflows GMP.
    if not lo:
        lo = Fraction(lower_bound(p, active.method))
    elif not hi:
        hi = -Fraction(lower_bound(p(-p.parent().gen()), active.method))
    # The bounds have 53 significant bits, so RR holds them exactly.
    return RR(rational(lo)), RR(rational(hi))


_site = Site(import_module("sage.rings.polynomial.real_roots"), root_bounds=_root_bounds)


def swap(method: str = "lmq+lq") -> Swap:
    """Makes Sage's own isolator use this bound, from now on and in every thread.

    Sage's `real_roots(p)`, `p.roots(RIF)`, `p.roots(AA)` and `p.real_root_intervals()` all reach
    it. Use the result in a `with` statement, or end the swap with its `undo()` or with `unswap()`.
    """
    return _site.add(method)


def unswap() -> None:
    """Ends every swap, and so gives Sage its own bound back."""
    _site.remove()
