"""Stand-ins for the functions of `sympy.polys.rootisolation`, with the same parameters.

Each takes dense coefficients, leading one first, in the domain K. It gives None for a call that
SymPy's own function should answer.
"""

from itertools import groupby
from typing import Any

from .._abi.gmp import reduced
from .._functions.isolate import count
from .._read.numbers import ends, ratio
from .._results.root import Root, narrower_than
from ._bracket import Bracket, descartes_ends, descartes_roots, ends_in, root_between


def _is_ours(f: list[Any], K: Any) -> bool:
    return len(f) > 2 and bool(K.is_ZZ or K.is_QQ)


def _range(inf: Any, sup: Any) -> dict[str, Any]:
    return {} if inf is None and sup is None else {"interval": ends((inf, sup))}


def _within(roots: list[Root], eps: Any) -> list[Root]:
    if eps is None:
        return roots
    if (width := reduced(*ratio(eps))) <= 0:
        raise ValueError("'eps' must be a positive rational")
    return [narrower_than(root, width) for root in roots]


def dup_count_real_roots(f: list[Any], K: Any, inf: Any = None, sup: Any = None) -> int | None:
    return count(f[::-1], **_range(inf, sup)) if _is_ours(f, K) else None


def dup_isolate_real_roots(
    f: list[Any],
    K: Any,
    eps: Any = None,
    inf: Any = None,
    sup: Any = None,
    basis: bool = False,
    fast: bool = False,
) -> list[Any] | None:
    if basis or not _is_ours(f, K):
        return None
    if eps is None:
        return descartes_ends(f, _range(inf, sup))
    roots = _within(descartes_roots(f, _range(inf, sup)), eps)
    return [(ends_in(root), root.multiplicity) for root in roots]


def dup_isolate_real_roots_sqf(
    f: list[Any],
    K: Any,
    eps: Any = None,
    inf: Any = None,
    sup: Any = None,
    fast: bool = False,
    blackbox: bool = False,
) -> list[Any] | None:
    if not _is_ours(f, K) or (blackbox and not K.is_ZZ):
        return None
    if eps is None and not blackbox:
        return [ends for ends, _ in descartes_ends(f, _range(inf, sup))]
    roots = _within(descartes_roots(f, _range(inf, sup)), eps)
    return [Bracket(root, f) if blackbox else ends_in(root) for root in roots]


def _common_ends(roots: list[Root]) -> tuple[Any, Any]:
    ends = list(map(ends_in, roots))
    return max(lo for lo, _ in ends), min(hi for _, hi in ends)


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
    if basis or not any(_is_ours(f, K) for f in polys):
        return None
    found = [_within(descartes_roots(f, _range(inf, sup)), eps) if f else [] for f in polys]
    ordered = sorted(
        ((root, k) for k, roots in enumerate(found) for root in roots),
        key=lambda pair: pair[0].value,
    )
    # Each distinct root, in the entry that each polynomial gives it.
    groups = [
        {k: root for root, k in group} for _, group in groupby(ordered, lambda pair: pair[0].value)
    ]
    ends = [_common_ends(list(group.values())) for group in groups]

    def narrow(i: int, bits: int) -> None:
        groups[i] = {k: root.refine(bits) for k, root in groups[i].items()}
        ends[i] = _common_ends(list(groups[i].values()))

    for i in range(len(groups)):
        if strict and 0 in ends[i]:
            narrow(i, 1)
        bits = 1
        while i and (ends[i - 1][1] >= ends[i][0] if strict else ends[i - 1][1] > ends[i][0]):
            narrow(i - 1, bits)
            narrow(i, bits)
            bits *= 2
    return [
        (pair, {k: root.multiplicity for k, root in group.items()})
        for pair, group in zip(ends, groups)
    ]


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
    if eps is None or steps is not None or disjoint is not None or not _is_ours(f, K):
        return None
    lo, hi = sorted((s, t))
    if lo < 0 < hi or hi - lo < eps or (root := root_between(f, lo, hi)) is None:
        return None
    return ends_in(*_within([root], eps))


FUNCTIONS = {
    function.__name__: function
    for function in (
        dup_count_real_roots,
        dup_isolate_real_roots,
        dup_isolate_real_roots_sqf,
        dup_isolate_real_roots_list,
        dup_refine_real_root,
    )
}
