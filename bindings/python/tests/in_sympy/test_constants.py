"""Coefficients and range ends that are not rational."""

import pickle
import random
from fractions import Fraction
from itertools import pairwise

import mpmath
import pytest
import sympy
from sympy import QQ, CRootOf, E, I, Poly, Rational, cbrt, cos, exp, expand, log, pi, sin, sqrt
from sympy.abc import x, y
from sympy.polys.polyerrors import DomainError, MultivariatePolynomialError, PolynomialError

import rootbound
from rootbound import UndecidedError, count, isolate, real_roots
from rootbound.sympy import intervals
from rootbound.sympy._enclose import enclose

QUINTIC = CRootOf(y**5 - y - 1, 0)
CONSTANTS = [sqrt(2), -cbrt(3), 1 + sqrt(3), pi, 1 / pi, sqrt(pi), -E, Rational(1, 3), sympy.S.Zero]


def nearest(constant):
    return float(Fraction(str(sympy.N(constant, 60))))


def test_as_users_hold_them():
    assert real_roots(x**5 + x - sqrt(2)) == [0.88161656658986574]
    assert real_roots(x**3 - pi * x + 1) == [
        -1.9141615887915819,
        0.32971988344742903,
        1.5844417053441529,
    ]
    assert real_roots(expand((x - sqrt(2)) ** 2 * (x + 1))) == [-1, 2**0.5, 2**0.5]
    assert count(x - 1, interval=(0, sqrt(2))) == count(x**2 - 2, interval=(sqrt(2), pi)) == 1


@pytest.mark.parametrize(
    "p",
    [
        Poly(x**2 - 2 * sqrt(2) * x + 2, x),
        Poly(x**2 - 2 * sqrt(2) * x + 2, x, domain=QQ.algebraic_field(sqrt(2))),
        sympy.ring("x", QQ.algebraic_field(sqrt(2)))[0](x**2 - 2 * sqrt(2) * x + 2),
        [2, -2 * sqrt(2), 1.0, 0],
        sympy.Eq(x**2 + 2.0, sqrt(8) * x),
        Poly(x**2 - 2 * sqrt(2) * x + 2),
        pi * (x - sqrt(2)) ** 2,
        (x - sqrt(2)) ** 2 + (sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2)) * x**3,
        (x - sqrt(2)) ** 2 + (sin(1) ** 2 + cos(1) ** 2 - 1) * x**3,
        (x - sqrt(2)) * (x + 1 - sqrt(3 + 2 * sqrt(2))),
    ],
    ids=str,
)
def test_a_double_root_in_every_form(p):
    (root,) = isolate(p)
    assert root.multiplicity == 2 and root.value == rootbound.largest_root([-2, 0, 1]).value


@pytest.mark.parametrize("seed", range(12))
def test_known_roots_and_ranges(seed):
    rng = random.Random(seed)
    known = sorted(rng.sample(CONSTANTS, 3), key=nearest)
    powers = [rng.choice((1, 1, 2)) for _ in known]
    p = expand(sympy.prod((x - c) ** k for c, k in zip(known, powers)))
    roots = isolate(p, exact_rationals=True)
    assert [(float(root), root.multiplicity) for root in roots] == list(
        zip(map(nearest, known), powers)
    )
    assert [root.is_exact for root in roots] == [c.is_Rational for c in known]
    assert all(a.hi <= b.lo for a, b in pairwise(roots))
    assert count(p, interval=known[:2]) == count(p, interval=(known[1], sympy.oo)) == 2
    assert count(p, interval=(known[1], known[1])) == 1
    assert count(p, positive=True) == sum(bool(c > 0) for c in known)
    for root, c in zip(roots, known):
        assert root.value.sign_of(p) == root.value.sign_of(x - c) == root.value.evaluate(p) == 0
        assert root.value == isolate((x - c) * (x - 100))[0].value


@pytest.mark.parametrize(
    "c",
    [CRootOf(x**5 - x - 1, 0), cos(pi / 7), sqrt(2 * pi), sqrt(1 + pi), exp(-1), 2 ** sqrt(2)],
    ids=str,
)
def test_multiplicities_come_from_sympy(c):
    assert real_roots(expand((x - c) ** 2 * (x + 1))) == [-1, nearest(c), nearest(c)]


def test_a_number_compares_with_constants():
    root = rootbound.largest_root([-2, 0, 1]).value
    assert root == sqrt(2) and root != sqrt(3) and -sympy.oo < root < pi / 2 and root != y
    assert isolate(x**2 - pi**2)[1].value == pi


def test_a_constant_too_large_to_write_out():
    for c in (exp(10**10), exp(-(10**10)), sin(exp(10**10))):
        with pytest.raises(ValueError, match="limit"):
            real_roots([c, 1])


def test_every_function_takes_them():
    p = expand((x - pi) * (x + sqrt(2)) * (2 * x - 1))
    for method in rootbound.METHODS:
        lo, hi = rootbound.real_bounds(p, method)
        assert lo < -sqrt(2) and pi < hi and pi < rootbound.upper_bound(p, method) < 20
        assert 0 < rootbound.lower_bound(p, method) < 0.5
    assert pi < rootbound.modulus_bound(p) < 1.011 * pi
    assert rootbound.variations(p, interval=(0, None)) == 2
    assert rootbound.has_root(p, interval=(3, 4)) and not rootbound.has_root(p, interval=(1, 3))
    assert float(rootbound.smallest_root(p)) == -(2**0.5)
    root = rootbound.largest_root(p, bits=300)
    assert root.lo < pi.n(999) < root.hi < root.lo + Fraction(1, 2**298)
    assert str(root.decimal(1000)) == str(pi.n(1000))
    assert rootbound.continued_fraction(p, 2, 5) == [3, 7, 15, 1, 292]
    assert rootbound.convergents(p, 1, 9) == [0, Fraction(1, 2)]
    assert list(map(float, rootbound.isolate_approximate(p)[0])) == real_roots(p)
    assert rootbound.real_roots_many([[-pi, 1], [1, 1]]).tolist() == [[nearest(pi)], [-1]]
    ((a, b), _), (c, d) = intervals(p, inf=Rational(1, 2), sup=pi, eps=1e-30)
    assert a == b == Rational(1, 2) and d == 1
    assert c[0] < pi.n(999) < c[1] < c[0] + Rational(1e-30) and c[0].q < 2**3000
    assert root.value.evaluate(x**2 - E) == nearest(pi**2 - E)
    assert rootbound.smallest_root(p).value.sign_of(pi * x + 4) == -1


def test_a_root_on_a_rounding_tie():
    tie = 1 + Rational(1, 2**53)
    for other in (pi, sqrt(5)):
        assert real_roots(expand((x - tie) * (x - other))) == [1, nearest(other)]


def test_roots_too_close_for_the_first_enclosures():
    p = expand((x - pi) ** 2 - sqrt(2) / 10**200)
    a, b = isolate(p)
    assert a.hi <= b.lo and a.multiplicity == b.multiplicity == 1
    assert count(p, interval=(pi, None)) == 1


def test_floats_as_decimals():
    f = x**2 - 1.4 * x + 0.49
    for p in (f, Poly(f), sympy.ring("x", sympy.RR)[0](f), Poly(f).all_coeffs()[::-1]):
        assert real_roots(p, floats="decimal") == [0.7, 0.7] and not real_roots(p)
    assert real_roots(expand(pi * f), floats="decimal") == [0.7, 0.7]


def test_a_coefficient_that_is_not_plainly_zero():
    zero = sin(1) ** 2 + cos(1) ** 2 - 1
    assert real_roots(zero * x**3 + x**2 - 2) == [-(2**0.5), 2**0.5]
    assert real_roots(x**3 - pi * x**2 + zero * (x + 1)) == [0, 0, nearest(pi)]
    assert count(x**2 - x, interval=(zero, 1)) == 2
    with pytest.raises(ValueError, match="zero"):
        real_roots(zero * x + zero)


def test_a_chart():
    polys = [x**2 - 2, (x - sqrt(2)) ** 2 * (x - pi), x * (pi - x), sympy.S.Zero, -pi]
    cells = rootbound.sign_chart(polys, interval=(0, 4))
    points = [0, 1, sqrt(2), 2, pi, Rational(7, 2)]
    assert [float(cell.sample) for cell in cells] == list(map(nearest, points))
    expected = [tuple(sympy.sign(p.subs(x, t)) for p in polys) for t in points]
    assert [cell.signs for cell in cells] == expected
    assert [cell.signs for cell in rootbound.sign_chart(polys, interval=(2, 2))] == [expected[3]]


def test_hashes_pickles_and_the_way_back():
    one, root = isolate(expand((x - 1) * (x**3 - sqrt(2))))
    exact = rootbound.largest_root([-2, 0, 0, 0, 0, 0, 1])
    assert hash(one.value) == hash(1) and hash(root.value) == hash(exact.value)
    again = pickle.loads(data := pickle.dumps(root))
    assert b"sympy" not in data and again == root and again.decimal(40) == exact.decimal(40)
    assert sympy.sympify(root) == sympy.S(exact.value) == CRootOf(x**6 - 2, 1)
    assert sympy.sympify(one) == 1
    repeated = Poly((x + 2) ** 3 * (x**5 - 4 * x + 2) ** 2 * (3 * x - 1))
    distinct = [r for r, _ in repeated.real_roots(multiple=False)]
    assert list(map(sympy.sympify, isolate(repeated))) == distinct
    assert sympy.sympify(rootbound.Root(*exact)) == sympy.Tuple(*exact)
    (transcendental,) = isolate(x - pi)
    assert mpmath.mpf(transcendental) == +mpmath.pi
    with pytest.raises(sympy.SympifyError, match="not known to be algebraic"):
        sympy.sympify(transcendental)
    with pytest.raises(TypeError, match="no known integer polynomial"):
        pickle.dumps(transcendental)


def test_what_sympy_cannot_show_stays_undecided():
    # Machin's formula.
    with pytest.raises(UndecidedError):
        isolate(
            expand(
                (x - pi) * (x - 16 * sympy.atan(Rational(1, 5)) + 4 * sympy.atan(Rational(1, 239)))
            )
        )


THIRD = Rational(1, 3)
FUNCTIONS = "exp log sin cos tan cot sec csc asin acos atan acot sinh cosh tanh asinh atanh gamma"


@pytest.mark.parametrize(
    "constant",
    [
        *(getattr(sympy, name)(THIRD) for name in FUNCTIONS.split()),
        *(
            sympy.acosh(3),
            sympy.EulerGamma,
            sympy.Catalan,
            sympy.GoldenRatio,
            sympy.TribonacciConstant,
        ),
        *(QUINTIC, sympy.AlgebraicNumber(sqrt(2), [3, 1]), pi**E, 2 ** -sqrt(2), log(pi - 3) ** -3),
        *(exp(-1000), cos(10**30), 1 / (pi - Rational(pi.n(100))), abs(sin(4) + cos(pi / 7))),
    ],
    ids=lambda constant: str(constant)[:30],
)
def test_enclosures(constant):
    value = Fraction(str(constant.n(800, maxn=2000)))
    for bits in (10, 128, 2000):
        lo, hi = enclose(constant, bits)
        assert lo < value < hi
    assert hi - lo < abs(value) / 2**1500


def test_a_real_number_written_with_complex_ones():
    radicals = sympy.solve(x**3 - 3 * x + 1)
    assert all(c.has(I) for c in radicals)
    assert sorted(real_roots(x - c)[0] for c in radicals) == real_roots([1, -3, 0, 1])


@pytest.mark.parametrize(
    ("p", "error", "message"),
    [
        (x * y - 1, MultivariatePolynomialError, "x and y: substitute"),
        (Poly(x - y, x), DomainError, "-y is not a constant: substitute"),
        (x**2 + sin(x), PolynomialError, r"sin\(x\) is not a polynomial in x: use"),
        (x + 1 / x, PolynomialError, "1/x .* rootbound.sympy.solve"),
        (x > 1, PolynomialError, "x > 1 .* rootbound.sympy.solve"),
        (Poly(sin(x) ** 2 - 1), PolynomialError, r"sin\(x\) is not a polynomial"),
        (x - 1 - I, DomainError, "-1 - I is not known to be real"),
        (x - (-2) ** THIRD, DomainError, "not known to be real"),
        (x - CRootOf(y**5 - y - 1, 1), DomainError, "not known to be real"),
        (x - sympy.zeta(3), DomainError, r"zeta\(3\) with a proved error: replace"),
        (Poly(x - 1, modulus=5), DomainError, r"GF\(5\)"),
    ],
)
def test_refusals_name_the_term(p, error, message):
    for function in (real_roots, rootbound.upper_bound, rootbound.isolate_approximate):
        with pytest.raises(error, match=message) as raised:
            function(p)
        assert isinstance(raised.value, TypeError)
