"""Sage's real numbers, and polynomials over them, as far as enclosures tell."""

from fractions import Fraction
from typing import Any

from sage.rings import abc
from sage.rings.qqbar import AA
from sage.rings.real_arb import RealBallField
from sage.rings.real_mpfi import RealIntervalField

from .._read.hosts import Enclosure, RealPolynomial
from ._numbers import ends

INTERVALS = abc.RealIntervalField, abc.RealBallField
# A constant is given up as not finite once a ball of this many bits still is not.
_MOST_BITS = 1 << 14


def _is_interval(c: Any) -> bool:
    return not isinstance(c, Fraction) and isinstance(c.parent(), INTERVALS)


def enclose(c: Any, bits: int) -> Enclosure:
    """A Fraction, an element of AA, a real interval or ball, or a constant of SR."""
    if isinstance(c, Fraction):
        return c, c
    if c.parent() is AA:
        return ends(c.interval(RealIntervalField(bits)))
    if _is_interval(c):
        return ends(c)
    # Dividing by a ball around 0 gives one that is not finite.
    while not (ball := RealBallField(bits)(c)).is_finite() and bits < _MOST_BITS:
        bits *= 2
    return ends(ball)


class Enclosed(RealPolynomial):
    def __init__(self, coeffs: list[Any]) -> None:
        self.coeffs, self.narrows = coeffs, not any(map(_is_interval, coeffs))

    def enclose(self, bits: int) -> list[Enclosure]:
        return [enclose(c, bits) for c in self.coeffs]
