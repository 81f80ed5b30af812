"""Moves rationals and the ends of intervals between Python and Sage."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from sage.rings import abc
from sage.rings.integer import Integer
from sage.rings.number_field.number_field import GaussianField
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.structure.element import parent

from .._read.hosts import Enclosure
from .._read.numbers import fraction, parts

_FLOATS = abc.RealField, abc.RealDoubleField, abc.ComplexField, abc.ComplexDoubleField


def rational(value: Fraction) -> Any:
    return Integer(value.numerator) / Integer(value.denominator)


def is_float(number: Any) -> bool:
    """Real or complex."""
    return isinstance(number, (float, complex)) or isinstance(parent(number), _FLOATS)


def exactly(number: Any, exact: Callable[[Any], Fraction]) -> Any:
    """A float as a rational, or as a Gaussian one."""
    real, imaginary = (rational(exact(part)) for part in parts(number))
    return GaussianField()([real, imaginary]) if imaginary else real


def polynomial(coeffs: list[Any]) -> Any:
    """Over QQ, from exact numbers of any kind."""
    return QQ["x"]([c if type(c) is Integer else rational(fraction(c)) for c in coeffs])


def ends(interval: Any) -> Enclosure:
    """The ends of a real interval or ball."""
    lo, hi = RealIntervalField(interval.parent().precision())(interval).endpoints()
    return fraction(lo), fraction(hi)


def outward(field: Any, lo: Fraction, hi: Fraction) -> Any:
    return field(rational(lo), rational(hi))
