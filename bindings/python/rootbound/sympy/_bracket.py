"""Our real roots as SymPy's intervals."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sympy import QQ, ZZ
from sympy.polys.rootisolation import RealInterval

from .._abi.call import slow
from .._functions.isolate import find
from .._functions.ranges import rational_between
from .._read.numbers import ends, fraction
from .._results.root import Root, narrower_than

# SymPy prints ends, and Python refuses that past 4,300 digits. Its own are simple fractions, half as
# long as binary ones, so from here on ours are too.
_LONG_BITS = 2000


def descartes_roots(f: list[Any], inf: Any, sup: Any, **options: Any) -> list[Root]:
    """Roots of a dense polynomial, in intervals like SymPy's, which its own refinement accepts."""
    if inf is not None or sup is not None:
        options["interval"] = ends((inf, sup))
    return find(slow.isolate_descartes, f[::-1], options)


def ends_in(root: Root) -> tuple[Any, Any]:
    """The ends in SymPy's ground type."""
    lo, hi, _ = root
    if hi.denominator.bit_length() > _LONG_BITS and lo != hi:
        lo, hi = rational_between(lo, root), rational_between(root, hi)
    return QQ.dtype(lo.numerator, lo.denominator), QQ.dtype(hi.numerator, hi.denominator)


def within(root: Root, eps: Any) -> Root:
    return root if eps is None else narrower_than(root, fraction(eps))


class StandIn:
    """An interval that the library narrows. It relies on no patch, so it outlives them.

    SymPy's own form of it, `_sympys`, is made only if one of its members is asked for.
    """

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._sympys, name)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, StandIn):
            return bool(self.as_tuple() == other.as_tuple() and self._dense == other._dense)
        return bool(self._sympys == other)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.func, self.args


class Bracket(StandIn, RealInterval):  # type: ignore[misc]
    a: Any = None
    b: Any = None
    dom = ZZ

    def __init__(self, root: Root, dense: list[Any], bits: int = 0) -> None:
        self._root, self._dense, self._bits = root, dense, bits
        self.a, self.b = ends_in(root)

    @cached_property
    def _sympys(self) -> Any:
        (root,) = descartes_roots(self._dense, self.a, self.b)
        return RealInterval(ends_in(root), self._dense, ZZ)

    def to_bits(self, bits: int) -> Bracket:
        return self if bits <= self._bits else Bracket(self._root.refine(bits), self._dense, bits)

    def _inner_refine(self) -> Bracket:
        return self if self.a == self.b else self.refine_size(self.dx / 2)

    def refine_size(self, dx: Any) -> Bracket:
        return Bracket(within(self._root, dx), self._dense, self._bits)

    def refine_disjoint(self, other: Any) -> Any:
        first, bits = self, 8
        while isinstance(other, Bracket) and not first.is_disjoint(other):
            first, other, bits = first.to_bits(bits), other.to_bits(bits), 2 * bits
        return RealInterval.refine_disjoint(first, other)
