"""Moves rationals and the ends of intervals between Python and Sage."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from sage.rings import abc
from sage.rings.integer import Integer
from sage.rings.number_field.number_field import GaussianField
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RR, RealNumber
from sage.structure.element import parent

from .._abi.gmp import reduced
from .._read.hosts import Enclosure
from .._read.numbers import parts, ratio

# MPFR's exponents reach 2^62, and GMP aborts on an integer that large. One of 2^30 bits is 128 MiB.
_HUGE = RR(1) << 2**30
_TINY = ~_HUGE

_FLOATS = abc.RealField, abc.RealDoubleField, abc.ComplexField, abc.ComplexDoubleField


def rational(value: Fraction) -> Any:
    return Integer(value.numerator) / Integer(value.denominator)


def fraction(number: Any) -> Fraction:
    """The exact value of one of Sage's integers, rationals or floats."""
    if isinstance(number, RealNumber) and number and not _TINY < abs(number) < _HUGE:
        raise ValueError(f"{number} is not a finite number of a size that can be written out")
    return reduced(*ratio(number))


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
