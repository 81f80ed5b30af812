"""Our isolator, answering as Sage's `real_roots` does."""

from itertools import pairwise
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField

from .._abi.options import Interval, IsolateOptions, Unpack, accept, choice, limits_of
from .._functions.isolate import count, isolate
from .._read.hosts import RealPolynomial
from .._read.numbers import fraction
from .._results.root import Root
from . import _qqbar
from ._input import read, require_polynomial
from ._numbers import ends, polynomial, rational

RETVALS = ("rational", "interval", "algebraic_real")

# Sage's intervals have this precision, doubled as often as they need.
PRECISION = 53


def _separate(roots: list[Root], limits: Any) -> list[tuple[Any, Any]]:
    """Narrows neighbours that share an end, since Sage's closed intervals are disjoint."""
    for i in range(1, len(roots)):
        bits = 4
        while roots[i - 1].hi == roots[i].lo:
            roots[i] = roots[i].refine(bits := 2 * bits, **limits)
    return [(rational(lo), rational(hi)) for lo, hi, _ in roots]


def _enclose(pairs: list[Any], precision: int, diameter: Any, is_alone: Any) -> list[Any]:
    """The intervals in a RealIntervalField fine enough to keep them isolating and narrow."""
    while True:
        rounded = list(map(RealIntervalField(precision), pairs))
        if (
            (diameter is None or all(a.diameter() <= diameter for a in rounded))
            and all(a < b for a, b in pairwise(rounded))
            and (is_alone is None or all(map(is_alone, rounded[:1] + rounded[1:][-1:])))
        ):
            return rounded
        precision *= 2


def trackers(p: Any, is_simple: bool) -> dict[int, Any]:
    """For each multiplicity, a polynomial that has those roots once, as AA and QQbar track it."""
    # A decomposition may cost more than the roots did, and far more over a field than over ZZ.
    if is_simple:
        return {1: AA.common_polynomial(p)}
    p = p.numerator() if p.base_ring() is QQ else p
    factors = p.base_ring()["x"](p.list()).squarefree_decomposition()
    return {power: AA.common_polynomial(factor) for factor, power in factors}


def _in_aa(source: Any, roots: list[Root], enclosures: list[Any]) -> list[Any]:
    is_rational = not isinstance(source, RealPolynomial)
    p = source if is_rational else source.in_aa
    p = polynomial(p) if isinstance(p, list) else p
    factors = trackers(p, is_simple=all(root.multiplicity == 1 for root in roots))
    return [
        _qqbar.element(factors[root.multiplicity], enclosure, root if is_rational else None)
        for root, enclosure in zip(roots, enclosures)
    ]


def answer(
    source: Any, bounds: Any, retval: str, diameter: Any, options: Any
) -> list[tuple[Any, int]]:
    """`real_roots`, for arguments that have been read and checked. `diameter` is None or in QQ."""
    precision, limits = PRECISION, limits_of(options)
    # Half of the diameter, which leaves room for rounding the ends outward.
    bits = None if diameter is None else int((2 / diameter).ceil()).bit_length()
    if retval == "algebraic_real":
        if isinstance(source, RealPolynomial) and not hasattr(source, "in_aa"):
            raise ValueError("the roots are not known to be algebraic: ask for retval='interval'")
        precision = _qqbar.PRECISION
        bits = max(bits or 0, precision)
    roots = isolate(source, interval=bounds, bits=bits, **options)
    found: list[Any] = _separate(roots, limits)
    if retval != "rational":

        def is_alone(enclosure: Any) -> bool:
            """Rounding may have let in a root from outside the range."""
            return count(source, interval=ends(enclosure), **limits) == 1

        found = _enclose(found, precision, diameter, None if bounds is None else is_alone)
    if retval == "algebraic_real":
        found = _in_aa(source, roots, found)
    return [(value, root.multiplicity) for value, root in zip(found, roots)]


def real_roots(
    p: Any,
    bounds: Interval | None = None,
    *,
    retval: str = "rational",
    max_diameter: Any = None,
    seed: Any = None,
    skip_squarefree: bool = False,
    wordsize: int = 32,
    strategy: str | None = None,
    **options: Unpack[IsolateOptions],
) -> list[tuple[Any, int]]:
    """The real roots of a polynomial with real coefficients, as Sage's `real_roots` gives them.

    That is a sorted list of (root, multiplicity). By `retval` a root is a pair of rationals
    ("rational"), a real interval ("interval") or an element of AA ("algebraic_real"). Only roots
    in the closed range `bounds` are given, and `max_diameter` limits the relative width. `seed`,
    `skip_squarefree`, `wordsize` and `strategy` tune Sage's algorithm, and have no effect here.
    The other keyword arguments are those of `rootbound.isolate`.
    """
    require_polynomial(p)
    choice("retval", retval, RETVALS)
    if max_diameter is not None and (max_diameter := rational(fraction(max_diameter))) <= 0:
        raise ValueError("max_diameter must be positive")
    is_plain = isinstance(p, Polynomial) and (p.base_ring() is ZZ or p.base_ring() is QQ)
    source = p if is_plain else read(p)
    return answer(source, bounds, retval, max_diameter, accept(options, IsolateOptions))
