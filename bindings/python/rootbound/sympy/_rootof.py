"""Real `CRootOf`s: made from our roots, and evaluated. Three of these stand in for their methods."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from mpmath.libmp import from_rational, round_nearest
from sympy import CRootOf, Float, Poly, PurePoly, Rational, Symbol, ordered
from sympy.polys import rootoftools

from .._functions.isolate import isolate
from .._patches import MISMATCHES
from .._read.numbers import ratio
from ._bracket import Bracket

# Comparisons ask for a few bits again and again. This many cost no more, and serve them all.
_LEAST_BITS = 64
# Beyond the precision asked for, so that the result is nearly always the correctly rounded one.
_GUARD_BITS = 16


def _roots(poly: Any, radicals: bool, with_complex: bool) -> list[Any] | None:
    """SymPy factors, and writes the roots. It then finds the real ones' intervals in its cache."""
    if not (poly.is_univariate and (poly.domain.is_ZZ or poly.domain.is_QQ) and poly.degree() > 0):
        return None
    scale, poly = CRootOf._preprocess_roots(poly.new(poly.rep, Symbol("x")))
    factors = [(PurePoly(factor), power) for factor, power in poly.factor_list()[1]]
    reals: list[tuple[Any, Any]] = []
    others = []
    is_mixed = with_complex and len(factors) > 1
    for factor, power in ordered(factors) if is_mixed else factors:
        if len(dense := factor.rep.to_list()) == 2:
            reals += [(Fraction(-int(dense[1]), int(dense[0])), (factor, 0))] * power
            continue
        roots = isolate(dense[::-1])
        if factor not in rootoftools._reals_cache:
            rootoftools._reals_cache[factor] = [Bracket(root, dense) for root in roots]
        reals += [(root, (factor, index)) for index, root in enumerate(roots)] * power
        if with_complex:
            others += [(factor, i) for i in range(len(roots), len(dense) - 1) for _ in range(power)]
    if len(factors) > 1 or factors[0][1] > 1:
        reals.sort(key=lambda pair: getattr(pair[0], "value", pair[0]))
    indexed = [root for _, root in reals] + others
    return [scale * CRootOf._postprocess_root(root, radicals) for root in indexed]


def real_roots(cls: Any, poly: Any, radicals: bool = True) -> list[Any] | None:
    return _roots(poly, radicals, False) if cls is CRootOf else None


def all_roots(cls: Any, poly: Any, radicals: bool = True) -> list[Any] | None:
    """Leaves a complex root unisolated until it is used: `solveset` drops those unseen."""
    is_lazy = cls is CRootOf and hasattr(cls, "_ensure_complexes_init")
    return _roots(poly, radicals, True) if is_lazy else None


def written_roots(coeffs: Sequence[Any], radicals: bool) -> list[Any]:
    """What `Poly.real_roots` gives, for rational coefficients with the constant term first."""
    poly = Poly([Rational(*ratio(c)) for c in reversed(coeffs)], Symbol("x"))
    try:
        return _roots(poly, radicals, False) or []
    except MISMATCHES:
        return list(poly.real_roots(radicals=radicals))


def _eval_evalf(self: Any, prec: int, **kwargs: Any) -> Any:
    if not self.is_real or not isinstance(interval := self._get_interval(), Bracket):
        return None
    narrow = interval.to_bits(max(prec + _GUARD_BITS, _LEAST_BITS))
    if narrow is not interval:
        self._set_interval(narrow)
    return Float._new(from_rational(*ratio(narrow.a), prec, round_nearest), prec)
