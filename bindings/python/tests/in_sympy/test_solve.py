import random

import pytest
import sympy
from sympy import (
    And,
    CRootOf,
    Eq,
    FiniteSet,
    Float,
    Interval,
    Ne,
    Not,
    Poly,
    Rational,
    S,
    oo,
    pi,
    sqrt,
)
from sympy.abc import x, y
from sympy.polys.polyerrors import DomainError, MultivariatePolynomialError, PolynomialError
from sympy.solvers.inequalities import reduce_rational_inequalities

from rootbound.sympy import solve


def test_as_users_hold_them():
    a, b, c = (CRootOf(x**3 - 17 * x**2 + 81 * x - 118, i) for i in range(3))
    found = solve(x**3 - 17 * x**2 + 81 * x > 118)
    assert found == Interval.open(a, b) | Interval.open(c, oo)
    assert found.contains(Rational(7, 2)) and not found.contains(4)
    annuity = Eq(32 / (x + 1) ** 60 + (1 - 1 / (x + 1) ** 60) / x, 41.81)
    assert solve(annuity) == FiniteSet(-1.9956133904882165, 0.021998883352766917)


@pytest.mark.parametrize("seed", range(24))
def test_against_sympy(seed):
    rng = random.Random(seed)
    factors = [x, x - 1, 2 * x + 3, x**2 - 2, x**2 + 1, x**3 - 3 * x + 1]
    f = sympy.prod(factor ** rng.choice((-2, -1, 1, 1, 2)) for factor in rng.sample(factors, 3))
    relation = ("==", "!=", "<", "<=", ">", ">=")[seed % 6]
    expected = reduce_rational_inequalities([[(f, relation)]], x, relational=False)
    assert solve(sympy.Rel(f, 0, relation)) == expected


@pytest.mark.parametrize(
    ("relation", "expected"),
    [
        (x**2 - 2, FiniteSet(-sqrt(2), sqrt(2))),
        (Poly(x**2 - 1), FiniteSet(-1, 1)),
        (x**2 + 1, S.EmptySet),
        (x**2 + 1 > 0, S.Reals),
        (Eq(x, x), S.Reals),
        (0, S.Reals),
        (S.One, S.EmptySet),
        (x**2 * (x - 1) >= 0, FiniteSet(0) | Interval(1, oo)),
        (Eq((x**2 - 1) / (x - 1), 2), S.EmptySet),
        (Eq((x**2 - 1) / (x - 1), x + 1), S.Reals - FiniteSet(1)),
        (1 / (1 + 1 / x), S.EmptySet),
        (x + 1 / x >= 1 / x, Interval.open(0, oo)),
        (Ne(1 / x, 1), S.Reals - FiniteSet(0, 1)),
        (And(x**2 < 2, x >= 0, x < oo), Interval.Ropen(0, sqrt(2))),
        (Not(And(x > 0, x < 1)), Interval(-oo, 0) | Interval(1, oo)),
        ((x > 0) ^ (x > 1), Interval.Lopen(0, 1)),
        ([x**2 < 2, x >= 0], Interval.Ropen(0, sqrt(2))),
        ((x**2 - 1, Poly(x**3 - 1)), FiniteSet(1)),
        ([], S.Reals),
        (x**2 <= pi, Interval(-1.772453850905516, 1.772453850905516)),
        (x**2 > 0.25, Interval.open(-oo, -0.5) | Interval.open(0.5, oo)),
        ((x**2 - 2) / (x - sqrt(2)), FiniteSet(-(2**0.5))),
        ((x - pi) ** 2 <= 0, FiniteSet(3.141592653589793)),
        (x - 10**400 * sqrt(2), FiniteSet(Float((10**400 * sqrt(2)).n(50), precision=53))),
    ],
    ids=str,
)
def test_sets(relation, expected):
    assert solve(relation) == solve(relation, x) == expected


@pytest.mark.parametrize("size", [1e20, 1e100, 10**30 * pi])
def test_ends_that_would_round_alike_stay_apart(size):
    found = solve(1 / (x - 1) > size)
    assert isinstance(found, Interval) and found.is_open and Rational(found.start) == 1
    assert abs((Rational(found.end) - 1) * size - 1) < 0.01
    assert len(solve(Eq(1 / (x - 1) ** 2, size**2))) == 2


def test_floats_as_decimals():
    f = x**2 - 1.4 * x + 0.49
    assert solve(f) == S.EmptySet
    assert solve(f, floats="decimal") == FiniteSet(0.7)
    long = Float("0.1234567890123456789012", 30)
    assert solve([10**22 * x - 1234567890123456789012, Eq(x, long)], floats="decimal")
    with pytest.raises(ValueError, match="floats"):
        solve(f, floats="binary")


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((x * y > 1,), MultivariatePolynomialError, "x and y"),
        ((y > 1, x), MultivariatePolynomialError, "x and y"),
        ((sympy.sin(x) > x,), PolynomialError, r"sin\(x\) is not a rational function"),
        ((sqrt(x) - 1,), PolynomialError, r"sqrt\(x\)"),
        ((x - sympy.I,), DomainError, "real"),
        ((x - 1, 1), TypeError, "Symbol"),
        (("x - 1",), sympy.SympifyError, "x - 1"),
    ],
)
def test_refusals(arguments, error, message):
    with pytest.raises(error, match=message):
        solve(*arguments)


def test_a_range_is_no_keyword():
    with pytest.raises(TypeError, match="interval"):
        solve(x**2 > 2, interval=(0, 3))
