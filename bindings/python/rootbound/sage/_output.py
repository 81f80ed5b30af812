"""One of our roots as a Sage number: what `AA(root)`, `RR(root)` and `RIF(root)` call."""

from typing import Any

from sage.rings import abc
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField

from .._results.algebraic import Algebraic
from .._results.root import Root, exact_root
from ._numbers import outward, rational
from ._roots import answer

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


def _algebraic(number: Any) -> Any:
    if (exact := exact_root(number)) is None:
        raise ValueError("this root is not known to be algebraic: use RR or RIF")
    coeffs, (lo, hi, _) = exact
    return (
        AA(rational(lo)) if lo == hi else answer(coeffs, (lo, hi), "algebraic_real", None, {})[0][0]
    )


def convert(root: Any, field: Any) -> Any:
    """`root` is a Root or an Algebraic. None stands for QQ."""
    if field is None or isinstance(field, abc.SymbolicRing):
        value = Algebraic(root)._rational()
        if field is None and value is None:
            raise TypeError("this root is not known to be rational: use AA, or its convergent()")
        return (QQ if field is None else field)(
            _algebraic(root) if value is None else rational(value)
        )
    if isinstance(field, abc.AlgebraicField_common):
        return field(_algebraic(root))
    if isinstance(field, abc.RealField):
        return rounded(root, field)
    if isinstance(field, abc.RealDoubleField):
        return field(float(root))
    bits = field.precision()
    return field(outward(RealIntervalField(bits), *root._narrow(bits + GUARD_BITS)))
