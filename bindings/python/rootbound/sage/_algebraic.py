"""Coefficients and range ends in AA. Enclosures come first; exact arithmetic only on demand."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.rings.qqbar import AA, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField

from .._read.hosts import Constant, Enclosure, RealPolynomial
from ._numbers import ends, fraction, polynomial
from ._qqbar import is_plainly_rational

# Where so many bits of the coefficients do not show the roots, Sage is likely to be quicker.
_PATIENT_BITS = 2048


def enclose(number: Any, bits: int) -> Enclosure:
    """A number of AA that is not 0, or else is plainly so."""
    if is_plainly_rational(number):
        return fraction(QQ(number)), fraction(QQ(number))
    return ends(number.interval(RealIntervalField(bits)))


def _in_aa(p: list[Any] | RealPolynomial) -> Any:
    """None for a polynomial of another kind, or of another host."""
    if isinstance(p, list):
        return polynomial(p).change_ring(AA)
    return p.in_aa if isinstance(p, AlgebraicPolynomial) else None


def _in_one_field(*polynomials: Any) -> tuple[list[Any], Any]:
    """The polynomials over one number field, and its embedding in AA."""
    lists = [p.list() for p in polynomials]
    numbers = [c for coeffs in lists for c in coeffs]
    field, elements, embedding = number_field_elements_from_algebraics(numbers)
    rest = iter(elements)
    return [field["x"]([next(rest) for _ in coeffs]) for coeffs in lists], embedding


def described(p: Any, embedding: Any) -> list[Any] | RealPolynomial:
    """A polynomial over a number field, with that field's embedding in AA."""
    if all(c in QQ for c in p):
        return [QQ(c) for c in p] or [0]
    return FieldPolynomial(p, embedding)


class AlgebraicPolynomial(RealPolynomial):
    """A polynomial over AA."""

    def __init__(self, p: Any) -> None:
        self._p = p

    def __repr__(self) -> str:
        return repr(self._p)

    @cached_property
    def in_aa(self) -> Any:
        return self._p

    @cached_property
    def _exact(self) -> tuple[Any, Any]:
        (p,), embedding = _in_one_field(self._p)
        return p, embedding

    def enclose(self, bits: int) -> list[Enclosure]:
        return [enclose(c or AA.zero(), bits) for c in self._p]

    def factors(self) -> list[tuple[list[Any] | RealPolynomial, int]]:
        p, embedding = self._exact
        found = p.squarefree_decomposition()
        return [(described(factor, embedding), int(power)) for factor, power in found]

    def norm(self) -> list[Any]:
        p, _ = self._exact
        if p.base_ring() is QQ:
            return list(p)
        modulus = p.base_ring().polynomial()._pari_with_name("y")
        x = QQ["x"].gen().__pari__()
        lifted = sum(c.polynomial()._pari_with_name("y") * x**k for k, c in enumerate(p))
        return list(QQ["x"](modulus.polresultant(lifted, "y")))

    def gcd(self, other: list[Any] | RealPolynomial) -> list[Any] | RealPolynomial | None:
        if (theirs := _in_aa(other)) is None:
            return None
        (a, b), embedding = _in_one_field(self.in_aa, theirs)
        return described(a.gcd(b), embedding)


class FieldPolynomial(AlgebraicPolynomial):
    """One over an absolute number field. Only its generator need be taken to AA."""

    def __init__(self, p: Any, embedding: Any) -> None:
        super().__init__(p)
        self._exact = p, embedding
        self._generator = embedding(p.base_ring().gen())

    @cached_property
    def in_aa(self) -> Any:
        return AA["x"]([self._exact[1](c) for c in self._p])

    def enclose(self, bits: int) -> list[Enclosure]:
        generator = self._generator.interval(RealIntervalField(bits))
        return [
            (fraction(c[0]), fraction(c[0])) if c.is_constant() else ends(c(generator))
            for c in (c.polynomial() for c in self._p)
        ]


class _OnlyEnclosed(RealPolynomial):
    max_bits = _PATIENT_BITS

    def __init__(self, p: AlgebraicPolynomial) -> None:
        self._p = p

    in_aa = property(lambda self: self._p.in_aa)

    def enclose(self, bits: int) -> list[Enclosure]:
        return self._p.enclose(bits)


def only_enclosed(p: Any) -> Any:
    """The same polynomial, left undecided where it would take Sage's exact arithmetic."""
    return _OnlyEnclosed(p) if isinstance(p, AlgebraicPolynomial) else p


class AlgebraicConstant(Constant):
    def __init__(self, number: Any) -> None:
        self._number = number or AA.zero()

    def enclose(self, bits: int) -> Enclosure:
        return enclose(self._number, bits)

    def annihilator(self) -> list[Any]:
        return list(self._number.minpoly())

    def is_root_of(self, p: list[Any] | RealPolynomial) -> bool:
        return (ours := _in_aa(p)) is not None and not ours(self._number)
