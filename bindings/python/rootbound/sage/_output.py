"""One of our roots as a Sage number: what `AA(root)`, `RR(root)` and `RIF(root)` call."""

from itertools import count
from typing import Any

from sage.rings import abc
from sage.rings.qqbar import AA
from sage.rings.real_mpfi import RealIntervalField

from .._results.algebraic import Algebraic
from .._results.root import Root, exact_root
from . import _qqbar
from ._numbers import outward, polynomial, rational

# Beyond a field's precision, so that both ends of an interval nearly always round alike.
GUARD_BITS = 10

# MPFR's rounding modes, in the order of the constants ROOTBOUND_ROUND_*.
_DIRECTIONS = ("RNDN", "RNDZ", "RNDU", "RNDD", "RNDA")


def rounded(root: Any, field: Any) -> Any:
    """The root in a RealField, rounded as that field rounds."""
    if isinstance(root, Root) and (x := field(rational(root.lo))) == field(rational(root.hi)):
        return x
    mode = field.rounding_mode()
    # Any direction is a faithful rounding, which is all that RNDF asks.
    direction = _DIRECTIONS.index(mode) if mode in _DIRECTIONS else 0
    return field(rational(root._round(field.prec(), direction)))


def simple_factors(p: Any) -> dict[int, Any]:
    """For each multiplicity, the factor of p that has those roots once, as AA tracks it."""
    dense = p.base_ring()["x"](p.list())
    return {power: AA.common_polynomial(f) for f, power in dense.squarefree_decomposition()}


def _algebraic(number: Any) -> Any:
    if (exact := exact_root(number)) is None:
        raise ValueError("this root is not known to be algebraic: use RR or RIF")
    coeffs, root = exact
    if root.is_exact:
        return AA(rational(root.lo))
    factor = simple_factors(polynomial(coeffs))[root.multiplicity]
    lo, hi = rational(root.lo), rational(root.hi)
    for step in count():
        field = RealIntervalField(_qqbar.PRECISION << step)
        root = root.refine(field.prec())
        enclosure = outward(field, root.lo, root.hi)
        # Rounded outward, it is still isolating if it lies within the first interval.
        if lo <= enclosure.lower().exact_rational() and enclosure.upper().exact_rational() <= hi:
            return _qqbar.element(factor, enclosure, root)


def convert(root: Any, field: Any) -> Any:
    """`root` is a Root or an Algebraic. None stands for QQ."""
    if field is None:
        if (value := Algebraic(root)._rational()) is None:
            raise TypeError("this root is not known to be rational: use AA, or its convergent()")
        return rational(value)
    if isinstance(field, abc.SymbolicRing):
        value = Algebraic(root)._rational()
        return field(_algebraic(root) if value is None else rational(value))
    if isinstance(field, abc.AlgebraicField_common):
        return field(_algebraic(root))
    if isinstance(field, abc.RealField):
        return rounded(root, field)
    if isinstance(field, abc.RealDoubleField):
        return field(float(root))
    bits = field.precision()
    return field(outward(RealIntervalField(bits), *root._narrow(bits + GUARD_BITS)))
