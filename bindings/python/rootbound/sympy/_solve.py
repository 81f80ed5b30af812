"""The real solutions of polynomial and rational relations, read off a sign chart."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Any

import sympy
from sympy import FiniteSet, Float, Interval, Poly, Rational, S, Union
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom, BooleanFunction

from .._abi.options import Limits
from .._functions.charts import sign_chart
from .._read.rational import check_degree
from .._results.algebraic import Algebraic
from .._results.cell import Cell
from ._accelerate import quietly
from ._errors import NotAPolynomial
from ._input import degree_bound, expanded, only_symbol, read, without_floats
from ._output import as_poly

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Whether a relation holds, given the sign of each polynomial.
Test = Callable[[tuple[int, ...]], bool]

_OPERATORS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_FLOAT_BITS, _NEAREST = 53, 0


class _Problem:
    """The polynomials on whose signs a relation depends."""

    def __init__(self, x: Any) -> None:
        self._x = x
        self.polys: dict[Any, int] = {}

    def _index(self, expression: Any) -> int:
        check_degree(degree_bound(expression, self._x))
        return self.polys.setdefault(expanded(expression, self._x), len(self.polys))

    def _poles(self, side: Any) -> Iterator[int]:
        """Every denominator as it is written, since a common one would let some cancel."""
        for power in side.atoms(sympy.Pow):
            if self._x in power.free_symbols and power.exp < 0:
                yield self._index(power.base.as_numer_denom()[0])

    def test(self, relation: Any) -> Test:
        if isinstance(relation, BooleanAtom):
            return lambda _: bool(relation)
        if isinstance(relation, (sympy.And, sympy.Or)):
            tests = [self.test(part) for part in relation.args]
            join = all if isinstance(relation, sympy.And) else any
            return lambda signs: join(test(signs) for test in tests)
        if isinstance(relation, BooleanFunction) and not sympy.logic.boolalg.is_nnf(
            relation, False
        ):
            return self.test(relation.to_nnf(simplify=False))
        if isinstance(relation, Relational):
            return self._comparison(relation.lhs, _OPERATORS[relation.rel_op], relation.rhs)
        if isinstance(relation, sympy.Expr):
            return self._comparison(relation, operator.eq, S.Zero)
        raise NotAPolynomial(f"{relation} is not an equation or an inequality: use solveset")

    def _comparison(self, left: Any, holds: Callable[[int, int], bool], right: Any) -> Test:
        left, right = without_floats(left), without_floats(right)
        for side in left, right:
            check_degree(degree_bound(side, self._x, rational=True))
        poles = [*self._poles(left), *self._poles(right)]
        if {left, right} & {S.Infinity, S.NegativeInfinity}:
            left, right = (sympy.sign(s) if s.is_infinite else S.Zero for s in (left, right))
        above, below = map(self._index, (left - right).as_numer_denom())
        return lambda signs: all(signs[i] for i in poles) and holds(signs[above] * signs[below], 0)


class _ExactRoots:
    """A root in the chart as SymPy's `real_roots` writes it."""

    def __init__(self, polys: list[Any], cells: list[Cell]) -> None:
        self._polys = polys
        self._roots: dict[int, Any] = {}
        self._places: dict[int, tuple[int, int]] = {}
        for k in sorted(range(len(polys)), key=lambda k: len(polys[k])):
            if any(polys[k]):
                for index, cell in enumerate(cell for cell in cells if not cell.signs[k]):
                    self._places.setdefault(id(cell.lo), (k, index))

    def __call__(self, x: Algebraic) -> Any:
        k, index = self._places[id(x)]
        if k not in self._roots:
            self._roots[k] = as_poly(self._polys[k]).real_roots(multiple=False)
        return self._roots[k][index][0]


def _rounded(x: Algebraic) -> Any:
    return Float(Rational(x._round(_FLOAT_BITS, _NEAREST)), precision=_FLOAT_BITS)


def _as_set(cells: list[Cell], test: Test, number: Callable[[Algebraic], Any]) -> Any:
    points, intervals = [], []
    for holds, group in groupby(cells, lambda cell: test(cell.signs)):
        if not holds:
            continue
        run = list(group)
        first, last = run[0], run[-1]
        lo = S.NegativeInfinity if first.lo is None else number(first.lo)
        hi = S.Infinity if last.hi is None else number(last.hi)
        if lo == hi:
            points.append(lo)
            continue
        if first.lo is None and last.hi is None:
            return S.Reals
        is_open = (S(not isinstance(cell.sample, Algebraic)) for cell in (first, last))
        # The constructor would compare the ends again, numerically.
        intervals.append(sympy.Basic.__new__(Interval, lo, hi, *is_open))
    pieces = intervals + [FiniteSet(*points)] * bool(points)
    if len(pieces) < 2:
        return pieces[0] if pieces else S.EmptySet
    return Union(*pieces, evaluate=False)


def solve(relation: Any, x: Any = None, **limits: Unpack[Limits]) -> Any:
    """The set of real x where a polynomial or rational equation or inequality holds.

    A bare expression means = 0, and And, Or and Not may join relations. Poles are left out. The
    ends are exact if every coefficient is rational, and otherwise correctly rounded Floats.
    """
    relation = (
        relation.as_expr() if isinstance(relation, Poly) else sympy.sympify(relation, strict=True)
    )
    if x is not None and not isinstance(x, sympy.Symbol):
        raise TypeError(f"the unknown must be a Symbol, not {x!r}")
    problem = _Problem(only_symbol(relation.free_symbols | ({x} - {None})))
    test = problem.test(relation)
    polys = list(map(read, problem.polys))
    cells = sign_chart(polys, **limits)
    if relation.has(Float) or not all(isinstance(p, list) for p in polys):
        return _as_set(cells, test, _rounded)
    with quietly():
        return _as_set(cells, test, _ExactRoots(polys, cells))
