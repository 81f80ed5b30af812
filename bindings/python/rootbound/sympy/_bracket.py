"""Our real roots as SymPy's intervals."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import Any

from sympy import QQ, ZZ
from sympy.polys.rootisolation import RealInterval

from .._abi.call import slow
from .._abi.library import quick
from .._abi.options import Handle
from .._functions.ranges import rational_between
from .._read.numbers import ends, fraction
from .._read.rational import Polynomial
from .._results.root import Root, Source, narrower_than, read_roots

# SymPy prints ends, and Python refuses that past 4,300 digits. Its own are simple fractions, half as
# long as binary ones, so from here on ours are too.
_LONG_BITS = 2000


def _isolated(f: list[Any], inf: Any, sup: Any, **options: Any) -> tuple[Polynomial, Handle]:
    if inf is not None or sup is not None:
        options["interval"] = ends((inf, sup))
    p = Polynomial(f[::-1], {})
    return p, slow.isolate_descartes(*p.inputs, options)


def descartes_roots(f: list[Any], inf: Any, sup: Any, **options: Any) -> list[Root]:
    """Roots of a dense polynomial, in intervals like SymPy's, which its own refinement accepts."""
    p, found = _isolated(f, inf, sup, **options)
    return read_roots(Source(p.values), found)


def descartes_ends(f: list[Any], inf: Any, sup: Any) -> list[tuple[tuple[Any, Any], int]]:
    """The ends and multiplicity of each of `descartes_roots`, without the cost of a Root."""
    (_, found), lo, hi = _isolated(f, inf, sup), quick.roots_lo, quick.roots_hi
    return [
        ((_rational(lo(found, i)), _rational(hi(found, i))), quick.roots_multiplicity(found, i))
        for i in range(quick.roots_len(found))
    ]


def _rational(x: Fraction) -> Any:
    return QQ.dtype(*x.as_integer_ratio())


def ends_in(root: Root) -> tuple[Any, Any]:
    """The ends in SymPy's ground type."""
    lo, hi, _ = root
    if hi.denominator.bit_length() > _LONG_BITS and lo != hi:
        lo, hi = rational_between(lo, root), rational_between(root, hi)
    return _rational(lo), _rational(hi)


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
