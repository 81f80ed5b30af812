"""Our isolator, answering as `Poly.intervals` does."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from sympy import Expr, Poly, Rational
from sympy.polys.polyerrors import DomainError, PolynomialError

from .._gmp import reduced
from .._isolate import isolate
from .._numbers import ratio
from .._options import IsolateOptions, accept, limits_of
from .._polynomial import expression_to_poly
from .._root import narrower_than

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _poly(p: Any) -> Any:
    if not isinstance(p, (Poly, Expr)):
        raise TypeError(f"expected a Poly or an expression, not {type(p).__name__}")
    poly = p if isinstance(p, Poly) else expression_to_poly(p)
    if not poly.is_univariate or not poly.gen.is_Symbol:
        raise PolynomialError(f"expected a polynomial in one symbol, not in {poly.gens}")
    if not (poly.domain.is_ZZ or poly.domain.is_QQ or poly.domain.is_RealField):
        raise DomainError(f"isolation of real roots not supported over {poly.domain}")
    return poly


def _rational(value: Fraction) -> Any:
    return Rational.from_coprime_ints(value.numerator, value.denominator)


def intervals(
    p: Any,
    *,
    eps: Any = None,
    inf: Any = None,
    sup: Any = None,
    sqf: bool = False,
    **options: Unpack[IsolateOptions],
) -> list[Any]:
    """The real roots of a Poly or an expression, as `Poly.intervals` gives them.

    That is a sorted list of ((lo, hi), multiplicity) with Rational ends, or of (lo, hi) with
    `sqf`. Only roots in the closed range [inf, sup] are given, and intervals are narrower than
    `eps`. The other keyword arguments are those of `rootbound.isolate`.
    """
    width = None if eps is None else reduced(*ratio(eps))
    if width is not None and width <= 0:
        raise ValueError("'eps' must be a positive rational")
    options = accept(options, IsolateOptions)
    interval = None if inf is None and sup is None else (inf, sup)
    result = []
    for root in isolate(_poly(p), interval=interval, **options):
        if width is not None:
            root = narrower_than(root, width, **limits_of(options))
        ends = _rational(root.lo), _rational(root.hi)
        result.append(ends if sqf else (ends, root.multiplicity))
    return result
