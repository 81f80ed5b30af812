"""Stands in for Sage's `complex_roots`, behind `roots(CIF)` and `roots(QQbar)`."""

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
from .._read.numbers import fraction
from . import _qqbar
from ._numbers import outward
from ._roots import PRECISION, trackers

# Beyond a field's precision, so that rounding outward nearly always leaves one unit.
_GUARD_BITS = 4


def _side(root: Any, imaginary: bool, field: Any) -> Any:
    """Sage finds a part that the field holds exactly, so that it prints and compares as that."""
    lo, hi = root.imag if imaginary else root.real
    if not hi:
        return field.zero()
    side = outward(field, lo, hi)
    is_inside = side.lower() < (middle := side.center()) < side.upper()
    return field(middle) if is_inside and not root._compare(imaginary, fraction(middle)) else side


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
