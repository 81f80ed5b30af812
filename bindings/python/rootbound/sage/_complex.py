"""Stands in for Sage's `complex_roots`, behind `roots(CIF)` and `roots(QQbar)`."""

from fractions import Fraction
from itertools import combinations, starmap
from typing import Any

from sage.arith.misc import sort_complex_numbers_for_display
from sage.rings.complex_interval import ComplexIntervalFieldElement
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import GaussianField
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField

from .._functions.complex_roots import isolate_complex
from . import _qqbar
from ._numbers import outward
from ._roots import PRECISION, trackers

# Beyond a field's precision, so that rounding outward nearly always leaves one unit.
_GUARD_BITS = 4
# A part of this many bits is tried for being exact. A side seldom holds one by chance.
_SHORT_BITS = 40


def _side(root: Any, imaginary: bool, field: Any) -> Any:
    """Sage finds a short binary fraction exactly, so that it prints and compares as that."""
    lo, hi = root.imag if imaginary else root.real
    if not hi:
        return field.zero()
    shift = max(_SHORT_BITS - hi.numerator.bit_length() + hi.denominator.bit_length(), 0)
    steps = (hi.numerator << shift) // hi.denominator
    is_inside = steps * lo.denominator >= lo.numerator << shift
    if is_inside and not root._compare(imaginary, near := Fraction(steps, 1 << shift)):
        lo = hi = near
    return outward(field, lo, hi)


def _boxes(roots: list[Any], is_real: bool, precision: int) -> list[Any]:
    """A real polynomial's root is most often next to its conjugate, whose box then serves."""
    reals, field = RealIntervalField(precision), ComplexIntervalField(precision)
    boxes: list[Any] = []
    for before, root in zip([None, *roots], roots):
        lo, hi = root.imag
        if is_real and before and before.real == root.real and before.imag == (-hi, -lo):
            boxes.append(boxes[-1].conjugate())
        else:
            boxes.append(field(_side(root, False, reals), _side(root, True, reals)))
    return boxes


def complex_roots(
    p: Any, skip_squarefree: bool = False, retval: str = "interval", min_prec: int = 0
) -> list[tuple[Any, int]] | None:
    base = p.base_ring()
    is_ours = base is ZZ or base is QQ or GaussianField().has_coerce_map_from(base)
    if not is_ours or retval not in ("interval", "algebraic"):
        return None
    precision = max(PRECISION if retval == "interval" else _qqbar.PRECISION, int(min_prec))
    while True:
        roots = isolate_complex(p, bits=precision + _GUARD_BITS)
        boxes = _boxes(roots, base is ZZ or base is QQ, precision)
        if not any(starmap(ComplexIntervalFieldElement.overlaps, combinations(boxes, 2))):
            break
        precision *= 2
    found = sort_complex_numbers_for_display([(z, r.multiplicity) for z, r in zip(boxes, roots)])
    if retval == "interval":
        return list(found)
    factors = trackers(p, is_simple=len(found) == p.degree())
    return [(_qqbar.element(factors[k], box, None), k) for box, k in found]
