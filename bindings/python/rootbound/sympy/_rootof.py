"""Stand-ins for methods of `CRootOf`. Each takes the swap and SymPy's own method first."""

from collections import Counter
from itertools import pairwise
from typing import Any

from mpmath.libmp import from_rational, round_nearest
from sympy import Expr, Float, PurePoly, Symbol, cacheit, ordered
from sympy.polys import rootoftools
from sympy.polys.rootisolation import RealInterval

from .._patches import Replacement, Swap
from ._bracket import Bracket, root_between

# Comparisons ask for a few bits again and again. This many cost no more, and serve them all.
_LEAST_BITS = 64
# Beyond the precision asked for, so that the result is nearly always the correctly rounded one.
_GUARD_BITS = 16


def _get_interval(active: Swap, original: Any, self: Any) -> Any:
    """Takes over an interval that SymPy had cached before."""
    interval = original(self)
    if type(interval) is RealInterval and interval.a != interval.b:
        dense = self.poly.rep.to_list()
        try:
            root = root_between(dense, interval.a, interval.b)
        except ValueError:  # past the library's limits
            return interval
        if root is not None:
            self._set_interval(interval := Bracket(root, dense))
    return interval


def _eval_evalf(active: Swap, original: Any, self: Any, prec: int, **kwargs: Any) -> Any:
    interval = self._get_interval() if self.is_real else None
    if not isinstance(interval, Bracket):
        return original(self, prec, **kwargs)
    active.calls += 1
    narrow = interval.to_bits(max(prec + _GUARD_BITS, _LEAST_BITS))
    if narrow is not interval:
        self._set_interval(narrow)
    end = narrow._root.lo
    return Float._new(from_rational(end.numerator, end.denominator, prec, round_nearest), prec)


def _reals_sorted(active: Swap, original: Any, cls: Any, reals: list[Any]) -> list[Any]:
    """Makes neighbours disjoint, where SymPy tries every pair."""
    rows, settled = list(map(list, reals)), False
    while not settled:
        rows.sort(key=lambda row: row[0].a)
        settled = True
        for left, right in pairwise(rows):
            if left[0].b >= right[0].a:
                left[0], right[0] = left[0].refine_disjoint(right[0])
                settled = False
    by_factor: dict[Any, list[Any]] = {}
    for interval, factor, _ in rows:
        by_factor.setdefault(factor, []).append(interval)
    for factor, intervals in by_factor.items():
        rootoftools._reals_cache[factor] = intervals
    return list(map(tuple, rows))


def _numbered_reals(cls: Any, factors: list[Any]) -> tuple[list[tuple[Any, int]], Counter[Any]]:
    """Each real root as its factor and its index there, and how many each factor has."""
    roots: list[tuple[Any, int]] = []
    seen: Counter[Any] = Counter()
    for _, factor, multiplicity in cls._get_reals(factors):
        roots += [(factor, seen[factor])] * multiplicity
        seen[factor] += 1
    return roots, seen


def _real_roots(active: Swap, original: Any, cls: Any, poly: Any) -> Any:
    """Numbers the roots in one pass, where SymPy makes one for each root."""
    return _numbered_reals(cls, rootoftools._pure_factors(poly))[0]


def _all_roots(active: Swap, original: Any, cls: Any, poly: Any, use_cache: bool = True) -> Any:
    """Leaves a complex root unisolated until it is used: `solveset` drops those unseen."""
    if not use_cache:
        return original(cls, poly, use_cache)
    factors = rootoftools._pure_factors(poly)
    roots, reals = _numbered_reals(cls, factors)
    for factor, multiplicity in ordered(factors):
        for index in range(reals[factor], factor.degree()):
            roots += [(factor, index)] * multiplicity
    return roots


def _get_roots(active: Swap, original: Any, cls: Any, method: str, poly: Any, radicals: Any) -> Any:
    """Renames the variable without writing the polynomial out as an expression."""
    if poly.is_univariate and (poly.domain.is_ZZ or poly.domain.is_QQ) and poly.degree() > 0:
        return cls._get_roots_qq(method, poly.new(poly.rep, Symbol("x")), radicals)
    return original(cls, method, poly, radicals)


def _new(active: Swap, original: Any, cls: Any, poly: Any, index: int) -> Any:
    """Lets roots share their polynomial, which is then hashed once and found by identity."""
    if type(poly) is not PurePoly:
        return original(cls, poly, index)
    root = Expr.__new__(cls)
    root.poly, root.index = poly, index
    return root


def _as_expr(poly: Any, variable: Any) -> Any:
    """The variable is part of the cache's key, since a PurePoly ignores it."""
    return poly.as_expr()


_cached_expr = cacheit(_as_expr)


def expr(active: Swap, original: Any, self: Any) -> Any:
    """Every walk over an expression that holds the root asks for this."""
    return _cached_expr(self.poly, self.poly.gen)


METHODS: dict[str, Replacement] = {
    method.__name__: method
    for method in (
        _get_interval,
        _eval_evalf,
        _reals_sorted,
        _real_roots,
        _all_roots,
        _get_roots,
        _new,
        expr,
    )
}
