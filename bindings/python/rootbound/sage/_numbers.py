"""Moves rationals and the ends of intervals between Python and Sage."""

from fractions import Fraction
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RR, RealNumber

from .._abi.gmp import reduced
from .._read.hosts import Enclosure
from .._read.numbers import ratio

# MPFR's exponents reach 2^62, and GMP aborts on an integer that large. One of 2^30 bits is 128 MiB.
_HUGE = RR(1) << 2**30
_TINY = ~_HUGE


def rational(value: Fraction) -> Any:
    return Integer(value.numerator) / Integer(value.denominator)


def fraction(number: Any) -> Fraction:
    """The exact value of one of Sage's integers, rationals or floats."""
    if isinstance(number, RealNumber) and number and not _TINY < abs(number) < _HUGE:
        raise ValueError(f"{number} is not a finite number of a size that can be written out")
    return reduced(*ratio(number))


def polynomial(coeffs: list[Any]) -> Any:
    """Over QQ, from exact numbers of any kind."""
    return QQ["x"]([c if type(c) is Integer else rational(fraction(c)) for c in coeffs])


def ends(interval: Any) -> Enclosure:
    """The ends of a real interval or ball."""
    lo, hi = RealIntervalField(interval.parent().precision())(interval).endpoints()
    return fraction(lo), fraction(hi)


def interval(field: Any, lo: Fraction, hi: Fraction) -> Any:
    """Rounded outward."""
    return field(rational(lo), rational(hi))
