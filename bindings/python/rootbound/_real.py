"""How a host's adapter describes numbers and polynomials that are real but not rational."""

from __future__ import annotations

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any

Enclosure = tuple[Fraction, Fraction]


class Constant(ABC):
    """A real number of a host's, as the end of a range."""

    @abstractmethod
    def enclose(self, bits: int) -> Enclosure:
        """Closed ends that close in on the number as `bits` grows."""

    def annihilator(self) -> list[Any] | None:
        """A nonzero rational polynomial that has this root, if the host can find one."""
        return None

    def is_root_of(self, p: list[Any] | RealPolynomial) -> bool:
        """Whether the host proves it. It is asked only when enclosures have not said no."""
        return False


class RealPolynomial(ABC):
    """A nonzero polynomial of a host's, with a coefficient that is not rational.

    Only `enclose` is used until that fails to decide something, so the rest may be slow.
    """

    # False for intervals and balls, which more bits do not narrow.
    narrows = True

    @abstractmethod
    def enclose(self, bits: int) -> list[Enclosure]:
        """The coefficients, constant term first, each to about `bits` significant bits.

        The length is always the same. A zero is (0, 0), and the last is not zero.
        """

    def factors(self) -> list[tuple[list[Any] | RealPolynomial, int]]:
        """Squarefree factors, with no root in common, and their multiplicities.

        A rational factor is a list. Every rational root should lie in one of those.
        """
        return [(self, 1)]

    def norm(self) -> list[Any] | None:
        """A nonzero rational polynomial that this one divides, if the host can find one."""
        return None

    def gcd(self, other: list[Any] | RealPolynomial) -> list[Any] | RealPolynomial | None:
        """The greatest common divisor, if the host can find it."""
        return None
