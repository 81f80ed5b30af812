"""Makes and refines elements of AA and QQbar. This is all that knows how Sage represents them."""

from typing import Any

from sage.rings import qqbar
from sage.rings.complex_interval import ComplexIntervalFieldElement
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RIF, RealIntervalField

from .._functions.isolate import isolate
from .._patches import MISMATCHES
from .._results.root import Root
from ._numbers import ends, outward

# The precision at which Sage first encloses an algebraic number.
PRECISION = 64

# Below this degree, Sage's few steps of Newton's method cost less than finding its root anew.
_LEAST_DEGREE = 12


def _state(tracker: Any, enclosure: Any) -> dict[str, Any]:
    """What `ANRoot.__init__` leaves for a simple root."""
    return {
        "_poly": tracker,
        "_multiplicity": 1,
        "_complex": isinstance(enclosure, ComplexIntervalFieldElement),
        "_complex_poly": tracker.is_complex(),
        "_interval": enclosure,
    }


def _is_known() -> bool:
    """Whether Sage describes a root as this file expects."""
    try:
        tracker = AA.common_polynomial(QQ["x"]([-1, 1]))
        theirs = AA.polynomial_root(tracker, RIF(1))._descr
        is_same = vars(theirs) == _state(tracker, RIF(1))
        return is_same and int(theirs._interval.prec()) == PRECISION
    except MISMATCHES:
        return False


_KNOWN = _is_known()


def element(tracker: Any, enclosure: Any, root: Root | None) -> Any:
    """`polynomial_root`, for an enclosure that is already isolating and PRECISION bits narrow.

    Sage would refine it again, which costs far more than finding it did. `root`, if given, spares
    a refinement from finding the root anew. A pickle leaves it out.
    """
    state = _state(tracker, enclosure)
    if not _KNOWN:
        return (QQbar if state["_complex"] else AA).polynomial_root(tracker, enclosure)
    description = qqbar.ANRoot.__new__(qqbar.ANRoot)
    vars(description).update(state, _rootbound=root)
    return (qqbar.AlgebraicNumber if state["_complex"] else qqbar.AlgebraicReal)(description)


def is_plainly_rational(number: Any) -> bool:
    """Whether an element of AA is held as a rational. To find out otherwise can take very long."""
    return _KNOWN and isinstance(number._descr, qqbar.ANRational)


def _real_refine_interval(self: Any, interval: Any, prec: int) -> Any:
    """Stands in for that method of `ANRoot`, or gives None where Sage should answer."""
    p = self._poly.poly()
    known = vars(self).get("_rootbound") if interval is self._interval else None
    if known is None and (p.degree() < _LEAST_DEGREE or p.base_ring() is not QQ):
        return None
    field = RealIntervalField(max(prec, interval.prec()))
    if known is not None:
        root = self._rootbound = known.refine(field.prec())
    else:
        roots = isolate(p, interval=ends(interval), bits=field.prec())
        if [root.multiplicity for root in roots] != [self._multiplicity]:
            return None
        (root,) = roots
    # Sage may have narrowed the interval itself meanwhile.
    return outward(field, root.lo, root.hi).intersection(field(interval))
