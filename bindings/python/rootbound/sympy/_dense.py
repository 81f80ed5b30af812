"""Stand-ins for the functions of `sympy.polys.rootisolation` on real roots.

Each takes dense coefficients, leading one first, in the domain K. It gives None for a call that
SymPy's own function should answer.
"""

from itertools import groupby, pairwise
from typing import Any

from sympy import QQ

from .._functions.isolate import count
from .._functions.ranges import rational_between
from .._read.numbers import ratio
from .._results.root import Root
from ._bracket import Bracket, descartes_ends, descartes_roots, ends_in, within


def is_ours(f: list[Any], K: Any) -> bool:
    return len(f) > 2 and bool(K.is_ZZ or K.is_QQ)


def _roots(f: list[Any], eps: Any, inf: Any, sup: Any) -> list[Root]:
    if eps is None:
        return descartes_roots(f, inf, sup)
    # SymPy's continued fractions end on a rational root.
    return [within(root, eps) for root in descartes_roots(f, inf, sup, exact_rationals=True)]


def dup_count_real_roots(f: list[Any], K: Any, inf: Any = None, sup: Any = None) -> int | None:
    interval = None if inf is None and sup is None else (inf, sup)
    return count(f[::-1], interval=interval) if is_ours(f, K) else None


def dup_isolate_real_roots(
    f: list[Any],
    K: Any,
    eps: Any = None,
    inf: Any = None,
    sup: Any = None,
    basis: bool = False,
    fast: bool = False,
) -> list[Any] | None:
    if basis or not is_ours(f, K):
        return None
    if eps is None:
        return descartes_ends(f, inf, sup)
    return [(ends_in(root), root.multiplicity) for root in _roots(f, eps, inf, sup)]


def dup_isolate_real_roots_sqf(
    f: list[Any],
    K: Any,
    eps: Any = None,
    inf: Any = None,
    sup: Any = None,
    fast: bool = False,
    blackbox: bool = False,
) -> list[Any] | None:
    if not is_ours(f, K) or (blackbox and not K.is_ZZ):
        return None
    return [Bracket(root, f) if blackbox else ends_in(root) for root in _roots(f, eps, inf, sup)]


def dup_isolate_real_roots_list(
    polys: list[list[Any]],
    K: Any,
    eps: Any = None,
    inf: Any = None,
    sup: Any = None,
    strict: bool = False,
    basis: bool = False,
    fast: bool = False,
) -> list[Any] | None:
    if basis or not any(is_ours(f, K) for f in polys):
        return None
    found = [(r.value, k, r) for k, f in enumerate(polys) if f for r in _roots(f, eps, inf, sup)]
    rows = []
    for value, group in groupby(sorted(found), lambda entry: entry[0]):
        roots = {k: root for _, k, root in group}
        los, his = zip(*map(ends_in, roots.values()))
        rows.append(([max(los), min(his)], value, {k: r.multiplicity for k, r in roots.items()}))
    for (left, a, _), (right, b, _) in pairwise(rows):
        if left[1] >= right[0]:
            cut = rational_between(a, b)
            left[1] = min(left[1], QQ(*ratio(rational_between(a, cut) if strict else cut)))
            right[0] = max(right[0], QQ(*ratio(cut)))
    return [(tuple(ends), multiplicities) for ends, _, multiplicities in rows]


def dup_refine_real_root(
    f: list[Any],
    s: Any,
    t: Any,
    K: Any,
    eps: Any = None,
    steps: int | None = None,
    disjoint: Any = None,
    fast: bool = False,
) -> tuple[Any, Any] | None:
    # A step is one of SymPy's own algorithm, and `disjoint` serves its complex isolator.
    if eps is None or steps is not None or disjoint is not None or not is_ours(f, K):
        return None
    lo, hi = sorted((s, t))
    if lo < 0 < hi or hi - lo < eps:
        return None
    inside = [root for root in _roots(f, eps, lo, hi) if ends_in(root) not in ((lo, lo), (hi, hi))]
    return ends_in(inside[0]) if [root.multiplicity for root in inside] == [1] else None
