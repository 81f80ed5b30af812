"""Our isolator, answering as `Poly.intervals` does."""

from typing import Any

from sympy import Eq, Expr, Poly, Rational

from .._abi.options import IsolateOptions, Unpack, accept, limits_of
from .._functions.isolate import isolate
from .._read.numbers import fraction, ratio
from .._results.root import narrower_than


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
    if not isinstance(p, (Poly, Expr, Eq)):
        raise TypeError(f"expected a Poly or an expression, not {type(p).__name__}")
    width = None if eps is None else fraction(eps)
    if width is not None and width <= 0:
        raise ValueError("'eps' must be a positive rational")
    options = accept(options, IsolateOptions)
    interval = None if inf is None and sup is None else (inf, sup)
    result = []
    for root in isolate(p, interval=interval, **options):
        if width is not None:
            root = narrower_than(root, width, **limits_of(options))
        ends = Rational(*ratio(root.lo)), Rational(*ratio(root.hi))
        result.append(ends if sqf else (ends, root.multiplicity))
    return result
