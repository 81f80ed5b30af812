"""The table of hosts, and what an adapter tells of its host's numbers and polynomials."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from .._abi.library import DEFAULT_ENCLOSURE_BITS

Enclosure = tuple[Fraction, Fraction]

# What the library asks for first.
FIRST_BITS = 128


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

        A rational factor is a list. An algebraic root should lie in one of those, or in a
        factor that has a norm.
        """
        return [(self, 1)]

    def norm(self) -> list[Any] | None:
        """A nonzero rational polynomial that this one divides, if the host can find one."""
        return None

    def gcd(self, other: list[Any] | RealPolynomial) -> list[Any] | RealPolynomial | None:
        """The greatest common divisor, if the host can find it."""
        return None

    @cached_property
    def coarse(self) -> list[Enclosure]:
        return self.enclose(FIRST_BITS)

    @cached_property
    def known_factors(self) -> list[tuple[list[Any] | RealPolynomial, int]]:
        return self.factors()

    @cached_property
    def known_norm(self) -> list[Any] | None:
        return self.norm()

    def enclosures(self, bits: int) -> list[Enclosure]:
        return self.coarse if bits <= FIRST_BITS else self.enclose(bits)

    def ever_narrower(self) -> Iterator[list[Enclosure]]:
        """Enclosures to twice as many bits each time, up to the limit."""
        bits = FIRST_BITS
        while bits <= (DEFAULT_ENCLOSURE_BITS if self.narrows else FIRST_BITS):
            yield self.enclosures(bits)
            bits *= 2


class Linear(RealPolynomial):
    """x - c, whose root is the constant c."""

    def __init__(self, constant: Constant) -> None:
        self._constant = constant

    def enclose(self, bits: int) -> list[Enclosure]:
        lo, hi = self._constant.enclose(bits)
        return [(-hi, -lo), (Fraction(1), Fraction(1))]

    def norm(self) -> list[Any] | None:
        return self._constant.annihilator()

    def gcd(self, other: list[Any] | RealPolynomial) -> RealPolynomial | None:
        return self if self._constant.is_root_of(other) else None


class Adapter(Protocol):
    """What the lower floors ask of a host. An adapter's module `_host` has these functions."""

    def listed(self, p: Any) -> list[Any]:
        """The coefficients of a polynomial as the host holds them, constant term first."""

    def read(self, p: Any) -> list[Any] | RealPolynomial:
        """A real polynomial, or a list of coefficients: as a list of rationals if it is one."""

    def number(self, x: Any) -> Fraction | Constant:
        """A real number."""

    def decimal(self, x: Any) -> Any:
        """The same polynomial or number, with each float as its `decimal_ratio`."""

    def convert(self, x: Any, *parent: Any) -> Any:
        """One of our roots as a number of the host's."""


class Host(NamedTuple):
    """`classes` are the (module, name) of its objects. `adapter` imports the host on first use."""

    classes: tuple[tuple[str, str], ...]
    adapter: Callable[[], Adapter]


# Filled from above, so that no floor here knows an adapter.
HOSTS: dict[str, Host] = {}


def is_a(value: object, module: str, *names: str) -> bool:
    """isinstance, for classes of a package that is imported only if the caller uses it."""
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in names)


def adapter_for(values: Iterable[Any]) -> Adapter | None:
    """That of the first host that one of these belongs to."""
    for value in {type(value): value for value in values}.values():
        for host in HOSTS.values():
            if any(is_a(value, *kind) for kind in host.classes):
                return host.adapter()
    return None
