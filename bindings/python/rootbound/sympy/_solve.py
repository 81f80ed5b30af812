"""The real solutions of polynomial and rational relations, read off a sign chart."""

import operator
from collections.abc import Callable, Iterator
from functools import cache
from itertools import groupby
from typing import Any

import sympy
from sympy import FiniteSet, Float, Interval, Poly, Rational, S, Union
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom, BooleanFunction

from .._abi.gmp import Ratio
from .._abi.options import Limits, Unpack, accept, choice
from .._functions.charts import sign_chart
from .._read.decimals import decimal_ratio
from .._read.numbers import ratio
from .._read.rational import check_degree
from .._results.algebraic import Algebraic
from .._results.cell import Cell
from ._errors import NotAPolynomial
from ._input import degree_bound, expanded, only_symbol, read, without_floats
from ._rootof import written_roots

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
_FLOAT_BITS = 53


class _Problem:
    """The polynomials on whose signs a relation depends."""

    def __init__(self, x: Any, exact: Callable[[Any], Ratio]) -> None:
        self._x, self._exact = x, exact
        self.polys: dict[Any, int] = {}

    def _index(self, expression: Any) -> int:
        check_degree(degree_bound(expression, self._x))
        return self.polys.setdefault(expanded(expression, self._x), len(self.polys))

    def _poles(self, side: Any) -> Iterator[int]:
        """Every denominator as it is written, since a common one would let some cancel."""
        for power in side.atoms(sympy.Pow):
            if self._x in power.free_symbols and power.exp < 0:
                yield self._index(power.base.as_numer_denom()[0])

    def joined(self, join: Callable[[Iterator[bool]], bool], relations: Any) -> Test:
        tests = list(map(self.test, relations))
        return lambda signs: join(test(signs) for test in tests)

    def test(self, relation: Any) -> Test:
        if isinstance(relation, BooleanAtom):
            return lambda _: bool(relation)
        if isinstance(relation, (sympy.And, sympy.Or)):
            return self.joined(all if isinstance(relation, sympy.And) else any, relation.args)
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
        left, right = (without_floats(side, self._exact) for side in (left, right))
        for side in left, right:
            check_degree(degree_bound(side, self._x, rational=True))
        poles = [*self._poles(left), *self._poles(right)]
        if {left, right} & {S.Infinity, S.NegativeInfinity}:
            left, right = (sympy.sign(s) if s.is_infinite else S.Zero for s in (left, right))
        above, below = map(self._index, (left - right).as_numer_denom())
        return lambda signs: all(signs[i] for i in poles) and holds(signs[above] * signs[below], 0)


def _exact_ends(polys: list[Any], cells: list[Cell]) -> Callable[[Algebraic], Any]:
    """Writes a root in the chart as SymPy's `real_roots` does, from its shortest polynomial."""
    distinct = cache(lambda k: list(dict.fromkeys(written_roots(polys[k], True))))
    places: dict[int, tuple[int, int]] = {}
    for k in sorted((k for k, p in enumerate(polys) if any(p)), key=lambda k: -len(polys[k])):
        roots = (cell.lo for cell in cells if not cell.signs[k])
        places |= {id(root): (k, index) for index, root in enumerate(roots)}
    return lambda root: distinct(places[id(root)][0])[places[id(root)][1]]


def _float_ends(cells: list[Cell]) -> Callable[[Algebraic], Any]:
    """Rounds a root in the chart to 53 bits, or to more if it would meet its neighbour there."""
    roots = [cell.sample for cell in cells if isinstance(cell.sample, Algebraic)]
    floats = {}
    for i, root in enumerate(roots):
        bits, near = _FLOAT_BITS, roots[max(i - 1, 0) : i + 2]
        while [x._round(bits) for x in near].count(end := root._round(bits)) > 1:
            bits *= 2
        floats[id(root)] = Float(Rational(*ratio(end)), precision=bits)
    return lambda root: floats[id(root)]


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


def solve(relation: Any, x: Any = None, *, floats: str = "exact", **limits: Unpack[Limits]) -> Any:
    """The set of real x where a polynomial or rational equation or inequality holds.

    A bare expression means = 0. And, Or and Not may join relations, and a list means all of them.
    Poles are left out. The ends are exact if every coefficient is rational, and otherwise correctly
    rounded Floats. With `floats="decimal"` a Float is the shortest decimal that prints as it.
    """
    exact = (ratio, decimal_ratio)[choice("floats", floats, ("exact", "decimal"))]
    parts = [
        part.as_expr() if isinstance(part, Poly) else sympy.sympify(part, strict=True)
        for part in (relation if isinstance(relation, (list, tuple, set)) else [relation])
    ]
    if x is not None and not isinstance(x, sympy.Symbol):
        raise TypeError(f"the unknown must be a Symbol, not {x!r}")
    whole = sympy.Tuple(*parts)
    problem = _Problem(only_symbol(whole.free_symbols | ({x} - {None})), exact)
    test = problem.joined(all, parts)
    polys = list(map(read, problem.polys))
    cells = sign_chart(polys, **accept(limits, Limits))
    is_exact = not whole.has(Float) and all(isinstance(p, list) for p in polys)
    return _as_set(cells, test, _exact_ends(polys, cells) if is_exact else _float_ends(cells))
