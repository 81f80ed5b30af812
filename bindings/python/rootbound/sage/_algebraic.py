"""Coefficients and range ends in AA, with Sage's exact arithmetic for the hard questions."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from sage.rings.qqbar import AA, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField

from .._read.hosts import FIRST_BITS, Described, Enclosure, RealPolynomial
from .._read.numbers import fraction
from ._enclose import Enclosed
from ._numbers import ends, polynomial, rational


def _in_one_field(*polynomials: Any) -> tuple[list[Any], Any]:
    """The polynomials over one number field, and its embedding in AA."""
    lists = [p.list() for p in polynomials]
    numbers = [c for coeffs in lists for c in coeffs]
    field, elements, embedding = number_field_elements_from_algebraics(numbers)
    rest = iter(elements)
    return [field["x"]([next(rest) for _ in coeffs]) for coeffs in lists], embedding


def described(p: Any, embedding: Any) -> Described:
    """A polynomial over a number field, with that field's embedding in AA."""
    if all(c in QQ for c in p):
        return [QQ(c) for c in p] or [0]
    return FieldPolynomial(p, embedding)


class AlgebraicPolynomial(Enclosed):
    """Its coefficients are Fractions and elements of AA."""

    @cached_property
    def in_aa(self) -> Any:
        return AA["x"]([rational(c) if isinstance(c, Fraction) else c for c in self.coeffs])

    @cached_property
    def _exact(self) -> tuple[Any, Any]:
        (p,), embedding = _in_one_field(self.in_aa)
        return p, embedding

    def is_zero(self, k: int) -> bool:
        return not self.coeffs[k]

    def factors(self) -> list[tuple[Described, int]]:
        p, embedding = self._exact
        return [(described(f, embedding), int(k)) for f, k in p.squarefree_decomposition()]

    def norm(self) -> list[Any]:
        p, _ = self._exact
        if p.base_ring() is QQ:
            return list(p)
        modulus = p.base_ring().polynomial()._pari_with_name("y")
        x = QQ["x"].gen().__pari__()
        lifted = sum(c.polynomial()._pari_with_name("y") * x**k for k, c in enumerate(p))
        return list(QQ["x"](modulus.polresultant(lifted, "y")))

    def gcd(self, other: Described) -> Described | None:
        """The norm would decide too, but takes ten times as long over several radicals."""
        theirs = (
            polynomial(other).change_ring(AA)
            if isinstance(other, list)
            else getattr(other, "in_aa", None)
        )
        if theirs is None:
            return None
        (a, b), embedding = _in_one_field(self.in_aa, theirs)
        return described(a.gcd(b), embedding)


class FieldPolynomial(AlgebraicPolynomial):
    """One over an absolute number field. Only its generator need be taken to AA."""

    def __init__(self, p: Any, embedding: Any) -> None:
        self.coeffs, self._exact = p.list(), (p, embedding)
        self._generator = embedding(p.base_ring().gen())

    @cached_property
    def in_aa(self) -> Any:
        return AA["x"](list(map(self._exact[1], self.coeffs)))

    def enclose(self, bits: int) -> list[Enclosure]:
        generator = self._generator.interval(RealIntervalField(bits))
        return [
            (fraction(c[0]), fraction(c[0])) if c.is_constant() else ends(c(generator))
            for c in (c.polynomial() for c in self.coeffs)
        ]


class OnlyEnclosed(RealPolynomial):
    """The same polynomial, left undecided where it would take Sage's exact arithmetic."""

    def __init__(self, p: AlgebraicPolynomial) -> None:
        # Real roots that are far apart can lose about 3 bits for each degree.
        self._p, self.max_bits = p, FIRST_BITS + 4 * len(p.coeffs)

    in_aa = property(lambda self: self._p.in_aa)

    def enclose(self, bits: int) -> list[Enclosure]:
        return self._p.enclose(bits)
