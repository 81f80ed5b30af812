"""The table of hosts, and what an adapter tells of its host's numbers and polynomials."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Protocol

Enclosure = tuple[Fraction, Fraction]

# What the library asks for first.
FIRST_BITS = 128


class RealPolynomial(ABC):
    """A polynomial of a host's, with a coefficient that is not rational.

    Only `enclose` is used until that fails to decide something, so the rest may be slow. Each of
    them may decline by giving None; what then stays open is an UndecidedError.
    """

    # False for intervals and balls, which more bits do not narrow.
    narrows = True
    # The most bits to ask for beyond those of an answer; 0 is the library's default.
    max_bits = 0

    @abstractmethod
    def enclose(self, bits: int) -> Sequence[Any]:
        """The coefficients, constant term first, each to about `bits` bits; always as many."""

    def is_zero(self, k: int) -> bool:
        """Whether the host proves coefficient k to be 0."""
        return False

    def factors(self) -> list[tuple[Described, int]] | None:
        """Squarefree factors and their multiplicities.

        An algebraic root should lie in a rational one, or in one that has a norm.
        """
        return None

    def norm(self) -> list[Any] | None:
        """A nonzero rational polynomial that this one divides."""
        return None

    def gcd(self, other: Described) -> Described | None:
        """The greatest common divisor."""
        return None

    @cached_property
    def coarse(self) -> Sequence[Any]:
        """The first enclosures, which also tell the length."""
        return list(self.enclose(min(FIRST_BITS, self.max_bits or FIRST_BITS)))


# Rational coefficients, or a host's description of others.
Described = list[Any] | RealPolynomial


class Adapter(Protocol):
    """What the lower floors ask of a host. An adapter's module `_host` has these functions."""

    def read(self, p: Any) -> Described:
        """A real polynomial, or a list of coefficients: as a list of rationals if it is one."""

    def parts(self, p: Any) -> tuple[list[Any], list[Any] | None]:
        """The real and the imaginary parts of a polynomial's coefficients, or of a list of them."""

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
    if (loaded := sys.modules.get(module)) is not None:
        for name in names:
            if isinstance(value, getattr(loaded, name, ())):
                return True
    return False


def adapter_for(values: Iterable[Any]) -> Adapter | None:
    """That of the first host that one of these belongs to."""
    for value in {type(value): value for value in values}.values():
        for host in HOSTS.values():
            if any(is_a(value, *kind) for kind in host.classes):
                return host.adapter()
    return None
