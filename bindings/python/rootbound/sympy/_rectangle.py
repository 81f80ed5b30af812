"""Our complex roots in SymPy's own rectangles, on whose order the index of a `CRootOf` rests.

SymPy halves a rectangle until it holds one root. The same cuts are made here, with an exact
comparison to say on which side a root lies.
"""

from __future__ import annotations

from collections import Counter
from functools import cache, cached_property
from inspect import unwrap
from typing import Any

from sympy import QQ, ZZ
from sympy.polys import rootisolation

from .._functions.complex_roots import isolate_complex
from .._read.numbers import ratio
from ._bracket import StandIn
from ._dense import is_ours

# Beyond the width of a rectangle, so that a root's box nearly always lies on one side of a cut.
_GUARD_BITS = 16


def _sympys_isolator() -> Any:
    return unwrap(rootisolation.dup_isolate_complex_roots_sqf)


class Rectangle(StandIn, rootisolation.ComplexInterval):  # type: ignore[misc]
    """From corner `a` to corner `b` around a root above the axis, or with `conj` its image."""

    dom = QQ

    def __init__(self, root: Any, dense: list[Any], a: Any, b: Any, conj: bool = False) -> None:
        self._root, self._dense, self.a, self.b, self.conj = root, dense, a, b, conj

    @cached_property
    def _sympys(self) -> Any:
        theirs = _sympys_isolator()([QQ.convert(c) for c in self._dense], QQ, blackbox=True)
        found = next(other for other in theirs if self.center in other)
        while found.dx > self.dx or found.dy > self.dy:
            found = found.refine()
        return found

    def conjugate(self) -> Rectangle:
        return Rectangle(self._root, self._dense, self.a, self.b, True)

    def half(self) -> tuple[Rectangle, bool]:
        """The half that has the root, and whether SymPy may take the other: the root is on the cut."""
        (u, v), (s, t) = a, b = self.a, self.b
        if s - u > t - v:
            side = self._root._compare(False, cut := (u + s) / 2)
            a, b = ((cut, v), b) if side >= 0 else (a, (cut, t))
        else:
            side = self._root._compare(True, cut := (v + t) / 2)
            a, b = ((u, cut), b) if side > 0 else (a, (s, cut))
        # The imaginary roots of an even polynomial always go to the right.
        is_in_doubt = not side and bool(cut or any(self._dense[-2::-2]))
        return Rectangle(self._root, self._dense, a, b, self.conj), is_in_doubt

    def _inner_refine(self) -> Rectangle:
        return self.half()[0]

    def refine_size(self, dx: Any, dy: Any = None) -> Rectangle:
        dx, dy = (QQ(*ratio(d)) for d in (dx, dx if dy is None else dy))
        bits = int(max(map(abs, self.a + self.b)) / min(dx, dy)).bit_length() + _GUARD_BITS
        found = Rectangle(self._root.refine(bits), self._dense, self.a, self.b, self.conj)
        while found.dx >= dx or found.dy >= dy:
            found = found._inner_refine()
        return found


def _rectangles(f: list[Any], eps: Any) -> list[Rectangle] | None:
    """None if a root is on a cut, where SymPy's own count can go either way."""
    roots = isolate_complex(f[::-1])
    if any(root.multiplicity > 1 for root in roots):
        return None
    bound = 2 * QQ.convert(max(map(abs, f))) / QQ.convert(abs(f[0]))
    corners = (-bound, QQ.zero), (bound, bound)
    crowded = [Rectangle(root, f, *corners) for root in roots if root.imag[0] > 0]
    found: list[Rectangle] = []
    while crowded:
        halves, on_cuts = zip(*map(Rectangle.half, crowded))
        if any(on_cuts):
            return None
        crowded, counts = [], Counter(half.a for half in halves)
        for half in halves:
            is_done = counts[half.a] == 1 and (eps is None or max(half.dx, half.dy) < eps)
            (found if is_done else crowded).append(half)
    return [each for r in sorted(found, key=lambda r: r.a) for each in (r.conjugate(), r)]


@cache
def _cuts_as_we_do(isolator: Any) -> bool:
    """On a polynomial whose indices do not go by the real part."""
    f = list(map(ZZ, [2, 3, 1, 6, 2, -1, 5]))
    return bool(isolator(f, ZZ) == [r.as_tuple() for r in _rectangles(f, None) or []])


def dup_isolate_complex_roots_sqf(
    f: list[Any], K: Any, eps: Any = None, inf: Any = None, sup: Any = None, blackbox: bool = False
) -> list[Any] | None:
    if inf is not None or sup is not None or not is_ours(f, K):
        return None
    if not _cuts_as_we_do(_sympys_isolator()) or (found := _rectangles(f, eps)) is None:
        return None
    return found if blackbox else [rectangle.as_tuple() for rectangle in found]
