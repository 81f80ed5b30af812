"""rootbound in Sage: its bounds in Sage's isolator, and its isolator in Sage's types."""

from __future__ import annotations

import math
import sys
from fractions import Fraction
from importlib import import_module
from itertools import pairwise
from typing import TYPE_CHECKING, Any

# The modular distribution must be initialised before any of its parts is imported.
if "sage.all" not in sys.modules:
    try:
        import_module("passagemath_flint")
    except ModuleNotFoundError:
        import_module("sage.all")

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RR

from ._bounds import lower_bound, real_bounds
from ._gmp import reduced
from ._isolate import Interval, isolate
from ._numbers import ratio
from ._options import IsolateOptions, accept, choice, limits_of
from ._root import Root
from ._swap import Site, Swap

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Swap", "real_roots", "swap", "unswap"]

_RETVALS = ("rational", "interval", "algebraic_real")


def _rational(value: Fraction) -> Any:
    return ZZ(value.numerator) / ZZ(value.denominator)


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
    return RR(_rational(lo)), RR(_rational(hi))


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


def _bits(root: Root) -> int:
    """Roughly the precision that the root has reached."""
    return int(min(abs(root.lo), abs(root.hi)) / (root.hi - root.lo)).bit_length()


def _separate(roots: list[Root], limits: Any) -> None:
    """Narrows neighbours that share an end, since Sage's closed intervals are disjoint."""
    for i in range(1, len(roots)):
        gain = 1
        while roots[i - 1].hi == roots[i].lo:
            roots[i] = roots[i].refine(_bits(roots[i]) + gain, **limits)
            gain *= 2


def _enclose(ends: list[tuple[Any, Any]], diameter: Any) -> list[Any]:
    """The intervals in a RealIntervalField fine enough to keep them disjoint and narrow."""
    precision = 53
    while True:
        rounded = list(map(RealIntervalField(precision), ends))
        if all(a.upper() < b.lower() for a, b in pairwise(rounded)) and (
            diameter is None or all(a.diameter() <= diameter for a in rounded)
        ):
            return rounded
        precision *= 2


def real_roots(
    p: Any,
    bounds: Interval | None = None,
    *,
    retval: str = "rational",
    max_diameter: Any = None,
    **options: Unpack[IsolateOptions],
) -> list[tuple[Any, int]]:
    """The real roots of a polynomial over ZZ or QQ, as Sage's `real_roots` gives them.

    That is a sorted list of (root, multiplicity). By `retval` a root is a pair of rationals
    ("rational"), a real interval ("interval") or an element of AA ("algebraic_real"). Only roots
    in the closed range `bounds` are given, and `max_diameter` limits the relative width. The
    other keyword arguments are those of `rootbound.isolate`.
    """
    if not isinstance(p, Polynomial):
        raise TypeError(f"expected a Sage polynomial in one variable, not {type(p).__name__}")
    if p.base_ring() not in (ZZ, QQ):
        raise ValueError(f"Don't know how to isolate roots for {p.parent()}")
    choice("retval", retval, _RETVALS)
    bits = diameter = None
    if max_diameter is not None:
        if (width := reduced(*ratio(max_diameter))) <= 0:
            raise ValueError("max_diameter must be positive")
        # Half of it, which leaves room for rounding the ends outward.
        bits, diameter = math.ceil(2 / width).bit_length(), _rational(width)
    options = accept(options, IsolateOptions)
    roots = isolate(p, interval=bounds, bits=bits, **options)
    _separate(roots, limits_of(options))
    found: list[Any] = [(_rational(root.lo), _rational(root.hi)) for root in roots]
    if retval != "rational":
        found = _enclose(found, diameter)
    if retval == "algebraic_real":
        factors = {power: f for f, power in QQ["x"](p.list()).squarefree_decomposition()}
        found = [AA.polynomial_root(factors[r.multiplicity], a) for r, a in zip(roots, found)]
    return [(value, root.multiplicity) for value, root in zip(found, roots)]
