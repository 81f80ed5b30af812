import itertools
import math
import random
from array import array
from decimal import Decimal
from fractions import Fraction

import flint
import gmpy2
import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy

import rootbound
from rootbound._abi import gmp
from rootbound._read.rational import Polynomial

EDGES = [
    sign * ((1 << bits) + step)
    for sign in (1, -1)
    for bits in (0, 31, 32, 53, 63, 64, 127, 128, 640)
    for step in (-1, 0, 1)
]


def as_passed(coeffs):
    p = Polynomial(coeffs, {})
    return gmp.read_integers(*p.inputs)


@pytest.mark.parametrize("kind", [int, gmpy2.mpz, gmpy2.xmpz, flint.fmpz, sympy.Integer])
def test_integers_arrive_unchanged(kind):
    rng = random.Random(0)
    lists = [[n, 1] for n in EDGES] + [[*rng.choices(EDGES, k=20), 1] for _ in range(20)]
    for integers in [*lists, [3**100000, -1]]:
        assert as_passed([kind(n) for n in integers]) == integers


def test_gmpy2_integers_are_read_in_place():
    assert gmp.mpz_offset(gmpy2.mpz) == object.__basicsize__
    assert gmp.mpz_offset(gmpy2.xmpz) is None
    assert not gmp.holds_mpz(gmpy2.mpz, 0)
    assert not gmp.holds_mpz(gmpy2.mpz, 4096)


@pytest.mark.parametrize(
    "coeffs",
    [
        (-3, 4),
        range(-3, 5, 7),
        "4x - 3",
        array("f", [-0.75, 1]),
        pd.Series([-3, 4], index=[1, 0]),
        pd.Series([-3, 4], dtype="Int64"),
        {"c": -3, "b": 4}.values(),
        np.array([-3, 4], dtype=np.complex64),
        np.ma.array([-3, 4]),
        array("i", [-3, 4]),
        [-3, 4, 0, 0],
        [-0.75, True],
        [-0.75, 1.0, 0.0],
        [-3 * 5e-324, 4 * 5e-324],
        [Fraction(-1, 4), Fraction(1, 3)],
        [Decimal("-0.3"), Decimal("0.4")],
        [gmpy2.mpq(-3, 7), gmpy2.mpq(4, 7)],
        [gmpy2.mpfr(-0.75), gmpy2.mpz(1)],
        [mpmath.mpf(-0.375), mpmath.mpf(0.5), mpmath.mpf(0)],
        [sympy.Rational(-3, 4), sympy.Float(1)],
        [np.int8(-3), np.uint64(4)],
        [np.float32(-0.75), np.float64(1)],
        np.array([-3, 4]),
        np.array([4, 9, -3], dtype=np.float16)[::-2],
        np.array([-3, 4], dtype=np.longdouble),
        np.array([-3 * 10**30, 4 * 10**30], dtype=object),
        np.array([-3, 4], dtype=complex),
        np.poly1d([4, -3]),
        np.polynomial.Polynomial([-3, 4]),
        sympy.Eq(4 * sympy.Symbol("x"), 3),
        [flint.fmpq(-3, 4), flint.fmpz(1)],
        flint.fmpz_poly([-3, 4]),
        flint.fmpq_poly([-3, 4], 5),
        sympy.Poly([4, -3], sympy.Symbol("x")),
        4 * sympy.Symbol("x") - 3,
        sympy.ring("x", sympy.QQ)[0].from_list([4, -3]),
    ],
    ids=lambda coeffs: type(coeffs).__name__,
)
def test_every_kind_of_input(coeffs):
    assert rootbound.isolate(coeffs, exact_rationals=True) == [(0.75, 0.75, 1)]


def test_floats_are_taken_exactly():
    for one in (1, 1.0):
        assert rootbound.isolate([-0.1, one], exact_rationals=True)[0].lo == Fraction(0.1)
    assert not rootbound.has_root([-1, 10], interval=(0.1, 1))
    mixed = 0.5 * sympy.Symbol("x") - sympy.Rational(1, 3)
    assert rootbound.isolate(mixed, exact_rationals=True)[0].lo == Fraction(2, 3)


@pytest.mark.parametrize(
    "coeffs",
    [
        None,
        5,
        b"12",
        {1, 2},
        {0: 1, 1: 2},
        list(np.ma.masked_equal([1, 2], 2)),
        np.ma.masked_equal([1, 2], 2),
        np.ma.masked_equal(np.float32([1, 2]), 2),
        pd.DataFrame([[1, 2]]),
        ["1", 2],
        [None, 1],
        [1j, 1],
        [[1, 2], [3, 4]],
        [sympy.sqrt(-2), 1],
        [mpmath.pi, 1],
        [flint.arb(1, 0.5), 1],
        [flint.nmod(3, 7), flint.nmod(1, 7)],
        np.array([[1, 2], [3, 4]]),
        np.array([1, 2], dtype="timedelta64[ns]"),
        np.polynomial.Chebyshev([1, 2j, 3]),
        flint.nmod_poly([1, 2], 7),
        sympy.Poly([1, 2], sympy.Symbol("x"), modulus=7),
        sympy.Symbol("x") * sympy.Symbol("y"),
        sympy.sin(sympy.Symbol("x")),
    ],
    ids=lambda coeffs: type(coeffs).__name__,
)
def test_what_is_not_a_polynomial(coeffs):
    for function in (rootbound.isolate, rootbound.upper_bound):
        with pytest.raises(TypeError):
            function(coeffs)


@pytest.mark.parametrize(
    ("coeffs", "message"),
    [
        ([], "coefficient"),
        ([0, 0], "zero"),
        ([0.0], "zero"),
        ([Fraction(0)], "zero"),
        (flint.fmpz_poly([]), "zero"),
        ([math.nan, 1.0], "finite|NaN"),
        ([math.inf, 1], "finite"),
        ([mpmath.mpf("inf"), 1], "finite"),
        ([gmpy2.mpfr("nan"), 1], "finite"),
        (range(10**12), "degree"),
        (sympy.Symbol("x") ** 10**12, "degree"),
        (sympy.ring("x", sympy.ZZ)[1] ** 10**12, "degree"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_bad_values(coeffs, message):
    for function in (rootbound.isolate, rootbound.count, rootbound.lower_bound):
        with pytest.raises(ValueError, match=message):
            function(coeffs)


def test_the_degree_limits():
    coeffs = [-1] + [0] * (10**6 - 1) + [1]
    assert 1 < rootbound.upper_bound(coeffs) <= 2
    with pytest.raises(ValueError, match="degree"):
        rootbound.isolate(coeffs)


def test_iterators():
    assert rootbound.real_roots(reversed([1, -9, 27, -27])) == [3, 3, 3]
    assert rootbound.count(k * k - 2 for k in range(3)) == 2
    assert 5 <= rootbound.modulus_bound(iter([3 + 4j, 1])) <= 5.05
    assert len(rootbound.isolate_approximate(iter([(-3, -2), 0, 1]))[0]) == 2
    with pytest.raises(ValueError, match="degree"):
        rootbound.count(itertools.count())


def test_a_domain_is_an_interval():
    series = np.polynomial.Chebyshev([0.5, 1, 1, 0.125], domain=[2, 6])
    inside = [x for x in rootbound.real_roots(series) if 2 <= x <= 6]
    assert len(inside) == 2 < rootbound.count(series)
    for domain in (series.domain, np.float32([2, 6]), pd.Series([2, 6]), np.array([2, np.inf])):
        assert rootbound.real_roots(series, interval=domain) == inside


ASKS = [
    rootbound.real_roots,
    rootbound.isolate,
    rootbound.smallest_root,
    rootbound.largest_root,
    rootbound.count,
    rootbound.upper_bound,
    rootbound.lower_bound,
    rootbound.real_bounds,
    rootbound.modulus_bound,
    rootbound.isolate_approximate,
    rootbound.Algebraic(Fraction(7, 10)).sign_of,
    rootbound.Algebraic(Fraction(7, 10)).evaluate,
    lambda p, **how: rootbound.has_root(p, interval=(0, 1), **how),
    lambda p, **how: rootbound.variations(p, interval=(0, 1), **how),
    lambda p, **how: rootbound.continued_fraction(p, 0, 5, **how),
    lambda p, **how: rootbound.convergents(p, 0, 5, **how),
    lambda p, **how: rootbound.sign_chart([p], **how),
    lambda p, **how: rootbound.real_roots_many([p], **how).tolist(),
]


@pytest.mark.parametrize("ask", ASKS)
def test_descending_and_decimal(ask):
    meant = ask([Fraction(49, 100), Fraction(-7, 5), 1])
    for kind in (list, tuple, np.array, np.float32):
        assert ask(kind([1, -1.4, 0.49]), descending=True, floats="decimal") == meant
    assert ask([0.49, -1.4, 1], descending=False, floats="decimal") == meant
    with pytest.raises(ValueError, match="choose from exact, decimal"):
        ask([1, 1], floats="short")


def test_an_object_knows_its_order_and_has_decimals_too():
    x = sympy.Symbol("x")
    for p in (
        np.poly1d([1, -1.4, 0.49]),
        np.polynomial.Polynomial([0.49, -1.4, 1]),
        np.polynomial.Chebyshev([0.5, 0, 0.5], domain=[0.3, 1.1]),
        x**2 - 1.4 * x + 0.49,
        sympy.Poly([1, -1.4, 0.49], x),
    ):
        assert rootbound.real_roots(p, descending=True, floats="decimal") == [0.7, 0.7]
    assert rootbound.has_root([-1, 10], interval=(0.1, math.inf), floats="decimal")
    enclosed, _ = rootbound.isolate_approximate(lambda bits: [10, -1], descending=True)
    assert enclosed[0].value == Fraction(1, 10)


@pytest.mark.parametrize(
    ("coeffs", "advice"),
    [
        ([1j, 1], "complex_roots"),
        ({0: 1, 2: 1}, "p.get"),
        ({1, 2}, "as a list"),
        (["1", 2], "Fraction"),
        ([[1, 2], [3, 4]], "real_roots_many"),
        (np.ones((2, 2)), "real_roots_many"),
        ([flint.arb(1, 0.5), 1], "isolate_approximate"),
        (list(np.ma.masked_equal([1, 2], 2)), "masked"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_refusal_says_what_to_write(coeffs, advice):
    with pytest.raises(TypeError, match=advice):
        rootbound.real_roots(coeffs)
