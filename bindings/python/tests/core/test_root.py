import copy
import gc
import math
import pickle
from decimal import Context
from fractions import Fraction
from pathlib import Path

import gmpy2
import numpy as np
import pytest
from cases import families
from checks import with_known_roots

import rootbound
from rootbound import Root


def euclid(x):
    quotients = [math.floor(x)]
    while x != quotients[-1]:
        x = 1 / (x - quotients[-1])
        quotients.append(math.floor(x))
    return quotients


def fold(quotients):
    return quotients[0] + (1 / fold(quotients[1:]) if quotients[1:] else Fraction(0))


@pytest.mark.parametrize("seed", range(30))
def test_rational_roots(seed):
    coeffs, known = with_known_roots(seed)
    for position, (root, (x, _)) in enumerate(zip(rootbound.isolate(coeffs), known, strict=True)):
        assert float(root) == float(x)
        assert root.decimal(12) == Context(12).divide(x.numerator, x.denominator)
        quotients = euclid(x)
        assert rootbound.continued_fraction(coeffs, position, 100) == quotients
        assert root.continued_fraction(2) == quotients[:2]
        expected = [fold(quotients[: i + 1]) for i in range(len(quotients))]
        assert rootbound.convergents(coeffs, position, 100) == expected
        assert root.convergent(100) == x


@pytest.mark.parametrize("n", [2, 3, 10**15 + 37])
def test_square_roots(n):
    negative, positive = rootbound.isolate([-n, 0, 1])
    assert (float(negative), float(positive)) == (-math.sqrt(n), math.sqrt(n))
    assert positive.decimal(6000) == Context(6000).sqrt(n)
    lo, hi, multiplicity = fine = positive.refine(20000)
    assert positive.lo <= lo and hi <= positive.hi and multiplicity == 1
    assert lo * lo < n < hi * hi and (hi - lo) * 2**20000 <= lo
    assert not fine.is_exact
    assert fine.continued_fraction(50) == euclid(lo)[:50]


def test_floats_out_of_range():
    assert [float(root) for root in rootbound.isolate([-2 * 10**700, 0, 1])] == [
        -math.inf,
        math.inf,
    ]


def test_a_root_outlives_its_list_and_its_coefficients():
    coeffs = [gmpy2.mpz(c) << 200 for c in (-2, 0, 1)]
    root = rootbound.isolate(coeffs)[1]
    coeffs[:] = [1]
    gc.collect()
    assert float(root) == float(copy.deepcopy(root)) == math.sqrt(2)


@pytest.mark.parametrize("protocol", range(2, pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize("kind", [int, float, gmpy2.mpz, lambda c: Fraction(c, 3)])
def test_pickling(kind, protocol):
    roots = rootbound.isolate([kind(c) for c in (0, 0, -2, 0, 1)], bits=20000)
    data = pickle.dumps(roots, protocol)
    assert b"gmpy2" not in data
    again = pickle.loads(data)
    assert again == roots and again.work == roots.work
    assert [float(root) for root in again] == [-math.sqrt(2), 0, math.sqrt(2)]
    assert again[1].refine(5) == (0, 0, 2)
    finer = again[2].refine(50000)
    assert roots[2].lo <= finer.lo < finer.hi <= roots[2].hi


def test_a_pickle_of_the_first_release_opens_whole():
    """It names `_root._restore` and `_root.Source`, which therefore stay. Never write it anew."""
    stored = Path(__file__).parents[4] / "tests" / "data" / "roots-0.1.pickle"
    roots = pickle.loads(stored.read_bytes())  # of (x^2 - 2)(x - 1/3)
    third = Fraction(1, 3)
    assert roots == [(-16, Fraction(-1, 16), 1), (third, third, 1), (4 * third, 4, 1)]
    assert roots.work == (1, 0, 0)
    assert [float(root) for root in roots] == [-math.sqrt(2), 1 / 3, math.sqrt(2)]


def test_printing():
    assert repr(Root(Fraction(1), Fraction(3, 2), 2)) == "Root(lo=1, hi=3/2, multiplicity=2)"
    assert str(rootbound.isolate([-2, 0, 1], bits=100000, positive=True)) == (
        "[Root(lo=~1.4142135623730950488, hi=~1.4142135623730950488, multiplicity=1)]"
    )
    extreme = Root(Fraction(-(10**9000)), Fraction(-1, 3 * 10**9000), 1)
    assert repr(extreme) == (
        "Root(lo=~-1.0000000000000000000e+9000, hi=~-3.3333333333333333333e-9001, multiplicity=1)"
    )


def test_bad_questions():
    root = rootbound.largest_root([-2, 0, 1])
    for question in (root.refine, root.decimal, root.continued_fraction, root.convergent):
        for number in (-1, 10**9, 2**64 + 1):
            with pytest.raises(ValueError):
                question(number)
        with pytest.raises(TypeError):
            question(1.5)
    for question in (root.decimal, root.convergent):
        with pytest.raises(ValueError):
            question(0)
    for position in (-1, 2, 2**64):
        with pytest.raises(ValueError, match="distinct real roots is 2"):
            rootbound.continued_fraction([-2, 0, 1], position, 5)
    with pytest.raises(ValueError, match="no polynomial"):
        float(Root(*root))


def test_rounding_passes_through_no_float():
    below, above = rootbound.isolate([1 - 10**20, 0, 1])
    for x, y in ((below, above), (below.value, above.value)):
        assert [math.floor(y), int(y), math.trunc(y), -math.ceil(x), -int(x)] == [10**10 - 1] * 5
        assert [math.ceil(y), round(y), -math.floor(x), -round(x)] == [10**10] * 4
        assert f"{y:,.12f}" == "9,999,999,999.999999999950"
        assert 10**10 - 1 < y < 1e10 and x >= -1e10 and not y >= Fraction(10**10)


@pytest.mark.parametrize("x", [0.0, 0.125, -2.5, 3.5, 1234.5678, -1e-7, 2.675, 1e15, 0.99999999])
def test_a_float_as_a_root_rounds_and_prints_as_itself(x):
    root = rootbound.largest_root([-x, 1])
    for digits in (None, 0, 2, -2):
        assert round(root, digits) == round(x, digits)
        assert type(round(root, digits)) is type(round(x, digits))
    for spec in (
        "f",
        ".9f",
        "+012.7f",
        "e",
        ".2E",
        "g",
        ".3g",
        ".4",
        ">12",
        ".5%",
        ",.30f",
        "f>9.7f",
    ):
        assert format(root, spec) == format(root.value, spec) == format(x, spec)


def test_long_formats_have_true_digits():
    root = rootbound.largest_root([-2, 0, 1])
    assert f"{root:.3f}" == "1.414" == str(round(root, 3)) and f"{root}" == repr(root)
    assert f"{root:.30f}" == f"{root:.31g}" == str(Context(31).sqrt(2))
    assert f"{root:.30e}" == f"{Context(31).sqrt(2)}e+0"
    assert f"{rootbound.largest_root([-2 * 10**700, 0, 1]):.2e}" == "1.41e+350"
    for bad in ("d", "s", ".2000000f"):
        with pytest.raises(ValueError):
            format(root, bad)


def test_a_root_is_ordered_against_numbers():
    root = rootbound.largest_root([-2, 0, 1])
    for kind in (Fraction, float, np.float64, np.int8, gmpy2.mpq, rootbound.Algebraic):
        assert kind(1) < root < kind(2) and kind(2) >= root >= kind(1)
    assert max(root, 1) is root and sorted([2, root, 1]) == [1, root, 2]
    assert root <= root.value <= root and (np.array(root) == root).all()
    with pytest.raises(TypeError):
        assert root < "2"


def test_ends_and_digits_do_not_depend_on_what_the_other_roots_were_asked():
    p = families.laguerre(40)
    for ask in lambda root: root.refine(40)[:2], lambda root: root.value.decimal(17):
        alone = [ask(rootbound.isolate(p)[i]) for i in range(40)]
        assert list(map(ask, rootbound.isolate(p))) == alone
