"""Our roots as SymPy's intervals."""

from __future__ import annotations

from ctypes import byref
from functools import cached_property
from typing import Any

from sympy import QQ, ZZ
from sympy.polys.rootisolation import RealInterval

from .._abi.call import run
from .._abi.gmp import read_ratio, reduced
from .._abi.library import RootsHandle, quick, slow
from .._functions.isolate import find
from .._read.numbers import ratio
from .._read.rational import Polynomial
from .._results.root import Root, narrower_than

_rational = QQ.dtype


def descartes_roots(f: list[Any], options: dict[str, Any]) -> list[Root]:
    """Roots of a dense polynomial, in intervals that SymPy's own refinement accepts."""
    return find(slow.rootbound_isolate_descartes, f[::-1], options)


def descartes_ends(f: list[Any], options: dict[str, Any]) -> list[tuple[tuple[Any, Any], int]]:
    """The ends and multiplicity of each of `descartes_roots`, at half the cost of a short call."""
    p, handle = Polynomial(f[::-1], options), RootsHandle()
    run(slow.rootbound_isolate_descartes, (p.address, p.length), options, byref(handle))
    lo, hi = quick.rootbound_roots_lo, quick.rootbound_roots_hi
    return [
        (
            (_rational(*read_ratio(lo(handle, i))), _rational(*read_ratio(hi(handle, i)))),
            quick.rootbound_roots_multiplicity(handle, i),
        )
        for i in range(quick.rootbound_roots_len(handle))
    ]


def root_between(f: list[Any], lo: Any, hi: Any) -> Root | None:
    """The root in an open interval, if there is just one and it is simple."""
    ends = [reduced(*ratio(end)) for end in (lo, hi)]
    roots = descartes_roots(f, {"interval": ends})
    inside = [root for root in roots if not (root.is_exact and root.lo in ends)]
    return inside[0] if len(inside) == 1 and inside[0].multiplicity == 1 else None


def ends_in(root: Root) -> tuple[Any, Any]:
    """The ends in SymPy's ground type."""
    lo, hi, _ = root
    return _rational(lo.numerator, lo.denominator), _rational(hi.numerator, hi.denominator)


class Bracket(RealInterval):  # type: ignore[misc]
    """A RealInterval that the library narrows. It relies on no patch, so it outlives them.

    SymPy's own form, a Möbius map and a transformed polynomial, is made only if it is asked for.
    """

    a: Any = None
    b: Any = None
    dom = ZZ

    def __init__(self, root: Root, dense: list[Any], bits: int = 0) -> None:
        self._root, self._dense, self._bits = root, dense, bits
        self.a, self.b = ends_in(root)

    @cached_property
    def _sympys(self) -> Any:
        return RealInterval((self.a, self.b), self._dense, ZZ)

    f = property(lambda self: self._sympys.f)
    mobius = property(lambda self: self._sympys.mobius)
    neg = property(lambda self: self._sympys.neg)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Bracket):
            return (self.a, self.b, self._dense) == (other.a, other.b, other._dense)
        return bool(self._sympys == other)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.func, self.args

    def to_bits(self, bits: int) -> Bracket:
        if bits <= self._bits:
            return self
        return Bracket(self._root.refine(bits), self._dense, bits)

    def _reached(self) -> int:
        lo, hi, _ = self._root
        return int(min(abs(lo), abs(hi)) / (hi - lo)).bit_length()

    def _inner_refine(self) -> Bracket:
        return self if self.a == self.b else self.to_bits(self._reached() + 1)

    def _leap(self) -> Bracket:
        return self if self.a == self.b else self.to_bits(2 * self._reached() + 4)

    def refine_size(self, dx: Any) -> Bracket:
        return Bracket(narrower_than(self._root, reduced(*ratio(dx))), self._dense, self._bits)

    def refine_disjoint(self, other: Any) -> Any:
        if not isinstance(other, Bracket):
            return super().refine_disjoint(other)
        first, second = self, other
        while not first.is_disjoint(second):
            first, second = first._leap(), second._leap()
        return first, second
