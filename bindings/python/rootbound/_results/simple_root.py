"""A root of a polynomial that is known only by enclosures."""

from __future__ import annotations

from ctypes import c_void_p
from fractions import Fraction
from typing import Any, NamedTuple

from .._abi.options import Limits, Unpack
from .algebraic import value_of
from .digits import ends_of, show
from .ordered import Ordered


class _Pair(NamedTuple):
    lo: Fraction
    hi: Fraction


class SimpleRoot(Ordered, _Pair):
    """The pair (lo, hi) around one simple root, which asks for more bits when it needs them.

    It has the methods of a Root. It pickles as the plain pair.
    """

    __module__ = "rootbound"

    def refine(self, bits: int, **limits: Unpack[Limits]) -> SimpleRoot:
        """The same root, in an interval within this one of relative width at most 2^-bits."""
        return simple_root(self._refined(bits, limits))

    def __repr__(self) -> str:
        return f"SimpleRoot(lo={show(self.lo)}, hi={show(self.hi)})"

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return tuple, (tuple(self),)

    def __copy__(self) -> SimpleRoot:
        return self

    def __deepcopy__(self, memo: object) -> SimpleRoot:
        return self


def simple_root(number: c_void_p) -> SimpleRoot:
    root = SimpleRoot(*ends_of(number))
    root._value = value_of(number)
    return root
