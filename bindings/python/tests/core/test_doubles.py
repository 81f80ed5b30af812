import math
import random
import subprocess
import sys
import tracemalloc
from collections import deque
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from checks import CASES, sign, with_known_roots

import rootbound
from rootbound import real_roots, real_roots_many
from rootbound._functions import batches

pytestmark = pytest.mark.filterwarnings("error")


def one_by_one(coeffs, **options):
    roots = rootbound.isolate(coeffs, algorithm="vas-cf", **options)
    return [float(root) for root in roots for _ in range(root.multiplicity)]


def assert_rows(rows, **options):
    found = real_roots_many(rows, **options)
    assert found.dtype == np.float64 and found.shape == (len(rows), len(rows[0]) - 1)
    for row, roots in zip(rows, found.tolist()):
        expected = one_by_one(row, **options)
        assert roots[: len(expected)] == expected
        assert all(map(math.isnan, roots[len(expected) :]))


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(batches, "_CHUNK", 32)


@pytest.mark.parametrize("seed", range(30))
def test_known_roots(seed):
    coeffs, known = with_known_roots(seed)
    expected = [float(x) for x, multiplicity in known for _ in range(multiplicity)]
    assert real_roots(coeffs) == expected
    assert real_roots(coeffs, positive=True) == [x for x in expected if x > 0]
    first = known[0]
    assert real_roots(coeffs, interval=(None, first[0])) == expected[: first[1]]


@pytest.mark.parametrize("name", CASES)
def test_hard_cases(name):
    assert real_roots(CASES[name]) == one_by_one(CASES[name])


@pytest.mark.parametrize("seed", range(4))
def test_short_lists_change_sign_between_the_rounding_boundaries(seed):
    rng = random.Random(seed)
    makers = [
        lambda: rng.uniform(-1, 1),
        lambda: rng.randint(1, 9) * rng.choice((-1, 1)),
        lambda: rng.randint(-(2**63), 2**63 - 1),
        lambda: rng.randint(-(2**70), 2**70),
    ]
    for _ in range(100):
        kinds = rng.sample(makers, rng.randint(1, 2))
        coeffs = [rng.choice(kinds)() for _ in range(rng.randint(1, 10))]
        roots, exact = real_roots(coeffs), list(map(Fraction, coeffs))
        assert roots == real_roots(tuple(coeffs)) == real_roots(exact) == one_by_one(coeffs)
        for x in (x for x in roots if roots.count(x) == 1):
            ends = [
                (Fraction(x) + Fraction(math.nextafter(x, x + s * abs(x)))) / 2 for s in (-1, 1)
            ]
            assert sign(exact, ends[0]) * sign(exact, ends[1]) <= 0


def test_integers_that_no_double_holds():
    # As doubles, these would have a double root.
    assert real_roots([2**60 + 1, -(2**31), 1]) == []
    assert real_roots([2**60 + 1, -(2**31), 1.0]) == []
    assert real_roots([-(10**400), 1]) == [math.inf]


@pytest.mark.parametrize(
    ("coeffs", "message"),
    [([], "coefficient"), ([0, 0.0], "zero"), ([math.nan, 1.0], "NaN"), ([1, math.inf], "finite")],
)
def test_bad_lists(coeffs, message):
    with pytest.raises(ValueError, match=message):
        real_roots(coeffs)


@pytest.mark.parametrize("dtype", [*"?bBhHiIlLefdgO", ">f8", ">i8", ">u8"])
def test_every_type_and_layout(dtype, small_chunks):
    rows = np.random.default_rng(0).integers(-9, 9, (30, 5))
    rows[:, 0] |= 1
    rows[::7, 3:] = 0
    rows = rows.astype(dtype)
    for view in (rows, np.asfortranarray(rows), rows[::-2, ::2], rows.tolist(), list(rows)):
        assert_rows(view)
    assert_rows(rows, interval=(-1, Fraction(4, 3)))
    assert_rows(rows, positive=True)


def test_rows_that_no_double_holds(small_chunks):
    near = [[1, -2, 1], [2**60 + 1, -(2**31), 1], [2**60, -(2**31), 1]] * 9
    for rows in (
        near,
        np.array(near),
        np.array(near, object),
        np.array(near, np.longdouble),
        deque([[1.0, 2, 1], *near]),
    ):
        assert_rows(rows)
    assert np.isnan(real_roots_many(near)[1]).all()
    assert_rows(np.array([[2**62, 2**32, 1], [2**64 - 1, 2**33, 1]] * 9, np.uint64))
    assert_rows([[Fraction(-1, 3), 0.5, 1], [Decimal("-0.1"), 0, 1], [-(10**400), 0, 1]])
    assert_rows(np.array([[-np.finfo(np.longdouble).max, 0, 1]]))


def test_an_unaligned_array():
    rows = np.frombuffer(b"\0" + np.array([-2.0, 0, 1]).tobytes(), offset=1).reshape(1, 3)
    assert not rows.flags.aligned
    assert_rows(rows)


def test_empty_shapes():
    assert real_roots_many(np.ones((0, 4))).shape == (0, 3)
    assert real_roots_many(np.ones((0, 4), np.float32)).shape == (0, 3)
    assert real_roots_many(np.ones((5, 1))).shape == (5, 0)


@pytest.mark.parametrize("dtype", "dfgO")
@pytest.mark.parametrize("bad", [0, math.nan, math.inf])
def test_a_bad_row_is_named(dtype, bad, small_chunks):
    rows = np.ones((40, 3), dtype)
    rows[27] = rows[39] = [0, bad, 0]
    with pytest.raises(ValueError, match=r"^row 27: "):
        real_roots_many(rows)


@pytest.mark.parametrize(
    ("rows", "error", "message"),
    [
        (3, TypeError, "last axis"),
        (np.poly1d([1, 2]), TypeError, "poly1d"),
        (list(np.ma.masked_equal([[1, 2]], 2)), TypeError, "row 0: .*masked"),
        ([[[1, 2]], [[1, 2], [3, 4]]], ValueError, "same length"),
        (np.ones((2, 2), complex), TypeError, "complex"),
        (np.ma.masked_equal([[1, 2]], 2), TypeError, "masked"),
        (np.ones((2, 0)), ValueError, "coefficient"),
        ([[1, 2], [1, 2, 3]], ValueError, "row 1: 3 coefficients"),
        ([np.poly1d([1, -2])] * 2, TypeError, "row 0: .* poly1d"),
        ([[1, 2], 3], TypeError, "row 1"),
        ([[1, 2], [1, "2"]], TypeError, "row 1"),
    ],
)
def test_what_is_not_a_table(rows, error, message):
    with pytest.raises(error, match=message):
        real_roots_many(rows)


@pytest.mark.parametrize("dtype", "df")
def test_threads_limits_and_progress(dtype):
    rng = np.random.default_rng(1)
    rows = rng.normal(size=(5000, 5)).astype(dtype)
    assert np.array_equal(real_roots_many(rows, threads=2), real_roots_many(rows), equal_nan=True)
    long, shares = rng.normal(size=(20000, 101)).astype(dtype), []
    with pytest.raises(TimeoutError):
        real_roots_many(long, algorithm="vas-cf", time_limit=0.02)

    def progress(share):
        shares.append(share)
        if len(shares) == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        real_roots_many(long, algorithm="vas-cf", progress=progress)
    assert shares == sorted(shares) and 0 <= shares[0] and shares[-1] <= 1


@pytest.mark.parametrize("dtype", "dfg")
def test_no_memory_grows_with_the_rows(dtype, monkeypatch):
    monkeypatch.setattr(batches, "_CHUNK", 1024)
    rows = np.ones((50_000, 2), dtype)
    tracemalloc.start()
    try:
        roots = real_roots_many(rows)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert (roots == -1).all() and peak < roots.nbytes + 100_000


def test_numpy_is_optional():
    program = """
import sys
sys.modules["numpy"] = None
import rootbound
assert rootbound.real_roots([-4, 0, 1]) == [-2, 2]
assert rootbound.complex_roots([4, 0, 1]) == [-2j, 2j]
rootbound.real_roots_many([[1, 1]])
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, check=False)
    assert result.stderr.endswith(
        b"ImportError: real_roots_many needs NumPy; real_roots does not\n"
    )


def same(a, b):
    return a.shape == np.shape(b) and np.array_equal(a, b, equal_nan=True)


@pytest.mark.parametrize("dtype", "dflO")
def test_any_leading_axes(dtype, small_chunks):
    rows = np.random.default_rng(2).integers(1, 99, (4, 3, 5, 4)).astype(dtype)
    flat = real_roots_many(rows.reshape(-1, 4)).reshape(4, 3, 5, 3)
    assert same(real_roots_many(rows), flat) and same(real_roots_many(rows.tolist()), flat)
    assert same(real_roots_many(rows.swapaxes(0, 2)), flat.swapaxes(0, 2))
    assert same(real_roots_many(rows[..., ::-1], descending=True), flat)
    assert same(real_roots_many(row for row in rows), flat)
    for row in (rows[1, 2, 3], rows[1, 2, 3].tolist()):
        assert same(real_roots_many(row), flat[1, 2, 3])
    assert real_roots_many(rows[:, :0]).shape == (4, 0, 5, 3)
    rows[2, 1, 4] = 0
    with pytest.raises(ValueError, match=r'^row \(2, 1, 4\): .*invalid="nan"'):
        real_roots_many(rows)


@pytest.mark.parametrize("dtype", "edfgO")
@pytest.mark.parametrize("floats", ["exact", "decimal"])
def test_invalid_rows_give_nan(dtype, floats, small_chunks):
    rows = np.array([[-4, 0, 1]] * 40, dtype)
    bad = {0: 0, 7: -0.0, 8: math.nan, 39: -math.inf}
    for i, value in bad.items():
        rows[i] = [0, value, 0]
    before = rows.tobytes()
    expected = [[math.nan] * 2 if i in bad else [-2, 2] for i in range(40)]
    assert same(real_roots_many(rows, invalid="nan", floats=floats), expected)
    assert rows.tobytes() == before


def test_invalid_forgives_nothing_else():
    rows = [[Fraction(0), 0], [Decimal("nan"), 1], [Fraction(-1, 2), 1]]
    assert same(real_roots_many(rows, invalid="nan"), [[math.nan], [math.nan], [0.5]])
    assert same(real_roots_many(np.array([[0, 0], [1, 1]]), invalid="nan"), [[math.nan], [-1]])
    with pytest.raises(TypeError, match="row 1"):
        real_roots_many([[0, 0], ["1", 1]], invalid="nan")
    with pytest.raises(ValueError, match="choose from raise, nan"):
        real_roots_many([[1, 1]], invalid="skip")


@pytest.mark.parametrize("first", ["int64", "uint64", "Int64", object])
def test_each_column_of_a_frame_keeps_its_type(first, small_chunks):
    ks = [3, 2**27 + 1] * 9
    columns = pd.Series([k * k for k in ks], dtype=first), [-2.0 * k for k in ks], np.float32(1)
    frame = pd.DataFrame(dict(zip("abc", columns))).set_axis(["c"] * 3, axis=1)
    assert same(real_roots_many(frame), [[k, k] for k in ks])
    assert same(real_roots_many(frame.iloc[:, ::-1], descending=True), [[k, k] for k in ks])


def test_a_missing_integer_does_not_round_its_column():
    k = 2**27 + 1
    frame = pd.DataFrame([[k * k, -2 * k, 1], [None, 1, 1]], dtype=object).astype("Int64")
    assert same(real_roots_many(frame, invalid="nan"), [[k, k], [math.nan] * 2])
