"""Our bounds in Sage's own isolator."""

from fractions import Fraction
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

from .._abi.options import METHODS, choice
from .._functions.bounds import lower_bound, real_bounds
from .._patches import Patches, Swap
from ._accelerate import is_alike
from ._numbers import rational


def root_bounds(p: Any) -> Any:
    if p.base_ring() not in (ZZ, QQ) or p.degree() < 1:
        return None
    lo, hi = real_bounds(p, method := _patches.swaps[-1].method)
    # With every root on one side of 0, Sage wants the bound on that side too. It would move an
    # end at 0 to the next float, whose exact value overflows GMP.
    if not lo:
        lo = Fraction(lower_bound(p, method))
    elif not hi:
        hi = -Fraction(lower_bound(p(-p.parent().gen()), method))
    # The bounds have 53 significant bits, so RR holds them exactly.
    return RR(rational(lo)), RR(rational(hi))


_patches = Patches("Sage", {root_bounds: ["sage.rings.polynomial.real_roots"]}, is_alike)


def swap(method: str = "lmq+lq") -> Swap:
    """Makes Sage's own isolator use this bound, from now on and in every thread.

    Sage's `real_roots(p)`, `p.roots(RIF)`, `p.roots(AA)` and `p.real_root_intervals()` all reach
    it. Use the result in a `with` statement, or end the swap with its `undo()` or with `unswap()`.
    """
    choice("method", method, METHODS)
    return _patches.add(method)


def unswap() -> None:
    """Ends every swap, and so gives Sage its own bound back."""
    _patches.remove()
