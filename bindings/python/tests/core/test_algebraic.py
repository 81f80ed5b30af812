import copy
import math
import operator
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

import gmpy2
import mpmath
import numpy as np
import pytest
from cases import families
from checks import sign, with_known_roots

import rootbound
from rootbound import Algebraic, Root, isolate, largest_root, rational_between

pytestmark = pytest.mark.filterwarnings("error")

RELATIONS = operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge
SQRT2 = largest_root([-2, 0, 1]).value


def square_root(q):
    q = Fraction(q)
    return largest_root([-q.numerator, 0, q.denominator])


def test_square_roots_are_ordered_as_their_squares():
    squares = [*range(2, 30), *(2 + Fraction(k, 2**300) for k in (-1, 1, 2))]
    roots = list(map(square_root, squares))
    assert len(set(roots)) == len({root.value for root in roots}) == len(squares)
    for (a, x), (b, y) in product(zip(squares, roots), repeat=2):
        for holds in RELATIONS:
            assert holds(x, y) == holds(x.value, y.value) == holds(a, b)


def test_a_root_is_still_its_tuple():
    x, y = square_root(2 + Fraction(1, 2**40)), square_root(2)
    assert tuple(x) == tuple(y), "the test needs two numbers with one entry"
    assert x != y and y < x and hash(x) == hash(tuple(x))
    for plain in (tuple(x), Root(*x)):
        assert x == plain == y and not x < plain and x <= plain
    assert x < (x.hi,) and x != 5
    with pytest.raises(TypeError):
        assert Root(*x) < 5
    with pytest.raises(ValueError, match="no polynomial"):
        assert Root(*x).value


def test_one_number_with_two_entries():
    x = square_root(2)
    finer, double = x.refine(100), largest_root([4, 0, -4, 0, 1])
    assert x == square_root(2) == pickle.loads(pickle.dumps(x))
    assert x != finer and x != double
    assert (x < finer) == (tuple(x) < tuple(finer)) != (finer < x)
    assert x.value == finer.value == double.value == largest_root([-4, 0, 0, 0, 1]).value
    assert len({x.value, finer.value, double.value}) == 1


@pytest.mark.parametrize("seed", range(20))
def test_rational_roots_are_their_fractions(seed):
    coeffs, known = with_known_roots(seed)
    q = [Fraction(c, 7) for c in families.dense(5, 3, seed)]
    for root, (exact, _) in zip(isolate(coeffs), known, strict=True):
        x = root.value
        assert x == exact == x and hash(x) == hash(exact) and bool(x) == bool(exact)
        assert exact - Fraction(1, 2**500) < x < exact + Fraction(1, 2**500)
        assert x.sign_of(coeffs) == 0 == x.evaluate(coeffs)
        assert x.sign_of(q) == sign(q, exact)
        assert x.evaluate(q) == float(sum(c * exact**k for k, c in enumerate(q)))


def test_against_other_numbers():
    below, above = Decimal("1.41421356237309504880168872420969"), math.sqrt(2)
    for kind in (Fraction, gmpy2.mpq):
        assert kind(7, 5) < SQRT2 < kind(3, 2)
    assert below < SQRT2 < above and SQRT2 != above and 1 < SQRT2 <= np.int8(2)
    assert -math.inf < SQRT2 < math.inf and SQRT2 < Decimal("inf")
    assert Decimal("1e-999999999") < SQRT2 < Decimal("1e999999999")
    for nan in (math.nan, Decimal("nan")):
        assert [holds(SQRT2, nan) for holds in RELATIONS] == [False, True, *[False] * 4]
    half = largest_root([-1, 0, 4]).value
    assert half == 0.5 == Algebraic(0.5) and half == Decimal("0.5") and {0.5: 1}[half] == 1
    assert SQRT2 != "a" and SQRT2 != square_root(2) and Algebraic(square_root(2)) == SQRT2
    huge = [square_root(k * 10**700).value for k in (2, 3)]
    assert 10**349 < huge[0] < huge[1] < math.inf
    for bad in (lambda: SQRT2 < "a", lambda: SQRT2 + 1, lambda: Algebraic("1")):
        with pytest.raises(TypeError):
            bad()


def test_signs_and_values():
    assert SQRT2.sign_of([0]) == SQRT2.sign_of([0.0, 0.0]) == SQRT2.evaluate([Fraction(0)]) == 0
    assert [SQRT2.sign_of([-2 * 10**99 + k, 0, 10**99]) for k in (-1, 0, 1)] == [-1, 0, 1]
    assert SQRT2.evaluate([0.25, 0, 0.5]) == 1.25
    assert SQRT2.evaluate([-math.sqrt(2), 1]) == -9.667293313452913e-17
    assert SQRT2.evaluate(np.polynomial.Legendre([0, 0, 1])) == 2.5
    with pytest.raises(ValueError, match="coefficient"):
        SQRT2.sign_of([])


def test_it_answers_as_its_root_does():
    root = largest_root([-2, 0, 0, 1])
    x = root.value
    assert float(x) == float(root) and x.decimal(50) == root.decimal(50)
    assert x.continued_fraction(20) == root.continued_fraction(20)
    assert x.convergents(5) == root.convergents(5)
    assert repr(x) == "Algebraic(~1.2599210498948731648)"
    assert repr(Algebraic(0.75)) == "Algebraic(3/4)"


def test_as_the_end_of_a_range():
    p = families.multiply([-4, 0, 0, 0, 1], [-3, 0, 1])
    assert rootbound.real_roots(p, interval=(SQRT2, None)) == [math.sqrt(2), math.sqrt(3)]
    assert rootbound.count(p, interval=(-math.inf, SQRT2)) == 3
    assert rootbound.count(p, interval=(SQRT2, SQRT2)) == 1
    assert rootbound.count(p, interval=(1.5, square_root(3))) == 1
    assert not rootbound.has_root(p, interval=(0, square_root(2 - Fraction(1, 2**300))))
    assert rootbound.smallest_root(p, interval=(SQRT2, 9)).value == SQRT2
    rows = rootbound.real_roots_many([[-2, 0, 1], [-1, 0, 1]], interval=(SQRT2, None))
    assert rows[0, 0] == math.sqrt(2) and np.isnan(rows).sum() == 3
    with pytest.raises(ValueError, match="interval"):
        rootbound.count(p, interval=(SQRT2, 1))


def test_the_simplest_rational_between():
    rng = random.Random(0)
    for _ in range(100):
        a, b = sorted(rng.sample(range(2, 300), 2))
        simplest = next(
            Fraction(n, d)
            for d in range(1, 99)
            if (n := math.isqrt(a * d * d) + 1) ** 2 < b * d * d
        )
        assert rational_between(square_root(a), square_root(b).value) == simplest
    assert rational_between(SQRT2, None) == 2 and rational_between(-math.inf, SQRT2) == 0
    assert rational_between(1, SQRT2) == Fraction(4, 3)
    with pytest.raises(ValueError):
        rational_between(SQRT2, square_root(2))


def test_in_mpmath():
    root = square_root(2)
    with mpmath.workdps(100):
        assert mpmath.mpf(root) == mpmath.mpmathify(root.value) == mpmath.sqrt(2)
        assert mpmath.log(root.value) == mpmath.log(mpmath.sqrt(2))
        assert mpmath.mpf(square_root(10**700 * 4)) == mpmath.mpf(2 * 10**350)
    negative = isolate([-2, 0, 1])[0]
    for rounding in "nfcdu":
        exact = mpmath.libmp.from_str(str(negative.decimal(60)), 30, rounding)
        assert mpmath.mpf(negative, prec=30, rounding=rounding)._mpf_ == exact


def test_threads_share_numbers():
    values = [root.value for k in range(30) for root in isolate(families.dense(20, 3, k))]
    with ThreadPoolExecutor(4) as pool:
        orders = list(pool.map(sorted, [values] * 4))
    assert all(order == sorted(values, key=lambda x: x.decimal(30)) for order in orders)


@pytest.mark.parametrize("protocol", range(2, pickle.HIGHEST_PROTOCOL + 1))
def test_pickling(protocol):
    values = [root.value for root in isolate([0, 0, -2, 0, 1])] + [Algebraic(Fraction(1, 3))]
    assert pickle.loads(pickle.dumps(values, protocol)) == values == copy.deepcopy(values)


def test_a_frozen_pickle_opens_whole():
    """It names `Cell`, `_value._restore` and `_root._restore_with_value`. Never write it anew."""
    stored = Path(__file__).parents[1] / "data" / "algebraic.pickle"
    chart, root = pickle.loads(stored.read_bytes())
    assert chart == rootbound.sign_chart([[-2, 0, 1], [-1, 3]], interval=(0, None))
    assert chart[3] == (SQRT2, SQRT2, SQRT2, (0, 1))
    # The double root of (x - sqrt(2))^2 (x + 1).
    assert root.value == SQRT2 and root.multiplicity == 2 and root.lo < SQRT2 < root.hi
    assert root.refine(200).decimal(50) == SQRT2.decimal(50)
