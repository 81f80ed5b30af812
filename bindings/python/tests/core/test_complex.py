import cmath
import copy
import math
import pickle
import random
from decimal import Context, Decimal
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import flint
import gmpy2
import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
from cases import complex_families, families

import rootbound
from rootbound import (
    clusters,
    complex_roots,
    complex_roots_many,
    count_disc,
    count_half_plane,
    isolate_complex,
)

pytestmark = pytest.mark.filterwarnings("error")

X = sympy.Symbol("x")


def order(z):
    return z.real, z.imag


def planted(seed):
    """Pairs of Fractions for the coefficients, and for the roots."""
    rng = random.Random(seed)
    pool = [[Fraction(rng.randint(-6, 6), rng.choice((1, 2, 5))) for _ in "xy"] for _ in range(5)]
    roots, p = rng.choices([*pool, [Fraction(3, 5), Fraction(4, 5)]], k=6), [(1, 0)]
    for x, y in roots:
        p = [
            (c - a * x + b * y, d - a * y - b * x)
            for (a, b), (c, d) in zip([*p, (0, 0)], [(0, 0), *p])
        ]
    return p, [tuple(root) for root in roots]


def tally(gaps):
    signs = [(gap > 0) - (gap < 0) for gap in gaps]
    return tuple(map(signs.count, (-1, 0, 1)))


def test_public_reports():
    assert repr(complex_roots([2, 1, 2, 1])) == repr([complex(-2, 0), complex(0, -1), 1j])
    assert count_half_plane([2, 1, 2, 1]) == (1, 2, 0)
    assert complex_roots([625, 300, 86, 12, 1]) == [-3 - 4j] * 2 + [-3 + 4j] * 2
    bessel = complex_families.bessel(100)
    assert count_half_plane(bessel) == (100, 0, 0)
    assert complex_roots(bessel)[-1].real == pytest.approx(-7.27958017264082, rel=1e-15)
    a, b, c = -0.8819113782981767, 3.3710385078271132, -4.976477341379097
    assert count_disc([a, b, c, b, a]) == (1, 2, 1)
    on = 0.9058608772233555 + 0.4235753429038721j
    assert complex_roots([a, b, c, b, a])[1:3] == [on.conjugate(), on]
    first = complex_roots([0.18 - 0.86j, 2e-4 - 1e-5j, 0, 0, 0, 0, 1])[0]
    assert first == -0.9360639966883081 - 0.28561405758527164j
    fourfold = np.polynomial.polynomial.polyfromroots([-0.006 * math.pi] * 4)
    ((center, radius, count),) = clusters(fourfold, 1e-15)
    assert count == 4 and abs(center + 0.006 * math.pi) < radius < 1e-4
    for p, degree in (
        (X**12 - 3.5 * X**7 + 1.25 * X**2 - X + 0.3, 12),
        (sympy.Eq((1 + X) ** 30, 1.5), 30),
    ):
        assert len(set(complex_roots(p))) == degree


@pytest.mark.parametrize("seed", range(15))
def test_planted_roots(seed):
    p, roots = planted(seed)
    assert complex_roots(p) == sorted((complex(*root) for root in roots), key=order)
    assert complex_roots(p[::-1], descending=True, threads=2) == complex_roots(p)
    at, center = roots[0][0], roots[1]
    assert count_half_plane(p, at) == tally(x - at for x, _ in roots)
    assert count_disc(p) == tally(x * x + y * y - 1 for x, y in roots)
    gaps = ((x - center[0]) ** 2 + (y - center[1]) ** 2 - 6.25 for x, y in roots)
    assert count_disc(p, 2.5, center) == tally(gaps)
    for box, (x, y) in zip(isolate_complex(p, bits=70), sorted(set(roots)), strict=True):
        assert box.multiplicity == roots.count((x, y)) and complex(box) == complex(x, y)
        for (lo, hi), part in ((box.real, x), (box.imag, y)):
            assert lo <= part <= hi and (hi - lo) * 2**70 <= abs(part)
        assert box.decimal(30) == tuple(
            Context(30).divide(c.numerator, c.denominator) for c in (x, y)
        )
        assert box._compare(False, x) == box._compare(True, y) == 0 < box._compare(True, y - 1)


@pytest.mark.parametrize("seed", range(30))
def test_against_flints_balls(seed):
    rng = random.Random(seed)
    degree = rng.choice((2, 3, 5, 8, 9, 20, 60))
    real, imag = (families.dense(degree, rng.choice((1, 3, 15)), seed + k) for k in (0, 99))
    with flint.ctx.workprec(400):
        if seed % 2:
            p = list(map(complex, real, imag))
            balls = flint.acb_poly(p).roots(tol=2.0**-200, maxprec=2000)
        else:
            p, found = real, flint.fmpz_poly(real).complex_roots()
            balls = [ball for ball, multiplicity in found for _ in range(multiplicity)]

    def rounded(part):
        mantissa, exponent = part.mid().man_exp()
        return 0.0 if part.contains(0) else float(int(mantissa) * Fraction(2) ** int(exponent))

    expected = sorted((complex(rounded(z.real), rounded(z.imag)) for z in balls), key=order)
    assert complex_roots(p) == complex_roots_many(p).tolist() == expected
    assert complex_roots([(Fraction(c.real), Fraction(c.imag)) for c in p]) == expected
    assert count_half_plane(p) == tally(z.real for z in expected)
    if not seed % 2:
        assert [z.real for z in expected if not z.imag] == rootbound.real_roots(p)


@pytest.mark.parametrize(
    "p",
    [
        [-2j, 0, 1],
        [-2j, 0, 1, 0, 0j],
        [-(2.0**61) * 1j, 0, 2**60],
        [(0, -2 * 10**400), 0, 10**400],
        iter([-2j, 0, True]),
        np.array([-2j, 0, 1]),
        np.complex64([-2j, 0, 1]),
        np.clongdouble([-2j, 0, 1]),
        pd.Series([-2j, 0, 1]),
        np.poly1d([1, 0, -2j]),
        np.polynomial.Chebyshev([0.5 - 2j, 0, 0.5]),
        [mpmath.mpc(0, -2), 0, gmpy2.mpc(1)],
        "z^2 = 2i",
        X**2 - 2 * sympy.I,
        sympy.Poly(X**2 - 2.0 * sympy.I, X),
        [-2 * sympy.I, 0, 1],
        sympy.pi * X**2 - 2 * sympy.pi * sympy.I,
        [(0, -sympy.sqrt(8)), 0, sympy.sqrt(2)],
    ],
    ids=lambda p: type(p).__name__,
)
def test_every_kind_of_input(p):
    assert complex_roots(copy.copy(p)) == [-1 - 1j, 1 + 1j]
    assert [complex(root) for root in isolate_complex(copy.copy(p))] == [-1 - 1j, 1 + 1j]
    assert count_half_plane(copy.copy(p)) == (1, 0, 1)
    assert count_disc(copy.copy(p), center=1j, radius=1.5) == (1, 0, 1)
    discs = sorted(clusters(p, 1e-9), key=lambda disc: disc[0].real)
    for (center, radius, count), root in zip(discs, (-1 - 1j, 1 + 1j), strict=True):
        assert abs(center - root) < radius < 1e-7 and count == 1


def test_constants():
    p = X**3 - sympy.pi * X + sympy.sqrt(7)
    with mpmath.workdps(60):
        exact = sorted(mpmath.polyroots([1, 0, -mpmath.pi, mpmath.sqrt(7)]), key=order)
        digits = [Decimal(mpmath.nstr(part, 40)) for part in order(exact[2])]
    assert complex_roots(p) == sorted(map(complex, exact), key=order)
    root = isolate_complex(p)[2]
    assert list(root.decimal(40)) == digits and complex(root.refine(300)) == complex(root)
    with pytest.raises(TypeError, match="cannot pickle"):
        pickle.dumps(root)
    assert complex_roots((X - sympy.sqrt(2)) ** 2) == [math.sqrt(2)] * 2
    assert [root.multiplicity for root in isolate_complex((X - sympy.sqrt(2)) ** 2)] == [2]
    hidden = (sympy.sin(1) ** 2 + sympy.cos(1) ** 2 - 1) * X**3 + X**2 + 4
    assert complex_roots(hidden) == [-2j, 2j] and len(clusters(hidden, 1e-9)) == 2
    with pytest.raises(rootbound.UndecidedError, match="boundary"):
        count_disc(X**2 + sympy.pi / 4 * X + 1)


def test_decimals():
    assert (
        complex_roots([1, -0.2 - 1.4j, -0.48 + 0.14j], descending=True, floats="decimal")
        == [0.1 + 0.7j] * 2
    )
    assert count_half_plane([-1, 10], 0.1, floats="decimal") == (0, 1, 0)
    assert count_disc([(-2, -1), 10], 0.1, 0.1 + 0.1j, floats="decimal") == (0, 1, 0)
    assert count_half_plane([-1, 10], 0.1) == (1, 0, 0)


@pytest.mark.parametrize("seed", range(10))
def test_clusters_hold_for_every_polynomial_near(seed):
    p, _ = planted(seed)
    rng, tolerance = random.Random(seed), 10.0 ** -(4 + seed)
    discs = clusters(p, tolerance)
    assert sum(count for _, _, count in discs) == 6
    assert all(abs(a - b) > r + s for (a, r, _), (b, s, _) in combinations(discs, 2))
    for _ in range(3):
        moves = [cmath.rect(0.99 * tolerance, rng.uniform(0, 7)) * complex(*c) for c in p]
        near = [(a + Fraction(z.real), b + Fraction(z.imag)) for (a, b), z in zip(p, moves)]
        for center, radius, count in discs:
            assert sum(count_disc(near, radius or 1e-300, center)[:2]) == count


@pytest.mark.parametrize(
    "constant",
    [
        [0.99, 1.01],
        ([0.99, 1.01], 0),
        mpmath.iv.mpf([0.99, 1.01]),
        flint.arb(1, 0.01),
        flint.acb(flint.arb(1, 0.01)),
        mpmath.iv.mpc([0.99, 1.01], 0),
    ],
    ids=lambda c: type(c).__name__,
)
def test_clusters_of_intervals(constant):
    ((center, radius, count),) = clusters([constant, -2, 1])
    assert count == 2 and abs(center - 1) + 0.0999 < radius < 0.5


def test_bad_input():
    for function in (complex_roots, isolate_complex, count_half_plane, count_disc, clusters):
        for p, message in (([], "coefficient"), ([0j, 0], "zero"), ([complex(1, math.nan)], "NaN")):
            with pytest.raises(ValueError, match=message):
                function(p)
        for p in (None, [None, 1j], [(1, 2, 3), 1]):
            with pytest.raises(TypeError):
                function(p)
        with pytest.raises(TypeError, match="interval"):
            function([1, 1], interval=(0, 1))
    assert (
        complex_roots([5]) == complex_roots([5j, 0]) == isolate_complex([5]) == clusters([5]) == []
    )
    for call in (lambda: count_disc([1, 1], -1), lambda: clusters([1, 1], -1)):
        with pytest.raises(ValueError):
            call()
    with pytest.raises(rootbound.UndecidedError, match="leading coefficient"):
        clusters([1, [-1, 1]])
    with pytest.raises(ValueError, match="no polynomial"):
        complex(rootbound.ComplexRoot(*isolate_complex([1, 1])[0]))


@pytest.mark.parametrize("dtype", [*"blLefdgFDGO", ">c16"])
def test_batches_of_every_type(dtype):
    rng = np.random.default_rng(0)
    rows = rng.integers(1, 9, (3, 7, 5)) + rng.integers(0, 9, (3, 7, 5)) * 1j
    rows[1, :, 3:] = 0
    rows = (rows if np.dtype(dtype).kind in "cO" else rows.real).astype(dtype)
    expected = [
        [(complex_roots(row) + [complex("nan+nanj")] * 4)[:4] for row in part] for part in rows
    ]
    for view, descending in ((rows, False), (rows.tolist(), False), (rows[..., ::-1], True)):
        found = complex_roots_many(view, descending=descending)
        assert found.dtype == complex and repr(found.tolist()) == repr(expected)


def test_batches_keep_every_digit_and_may_forgive():
    k = 2**27 + 1
    rows = [[(-k * k, 0), (0, -2 * k), 1], [-k * k, -2j * k, 1], [0j, 0, 0], [1, complex("nan"), 1]]
    frame = pd.DataFrame({"a": [-k * k], "b": [-2j * k], "c": [1.0]})
    found = complex_roots_many(rows, invalid="nan")
    assert (found[:2] == k * 1j).all() and np.isnan(found[2:].view(float)).all()
    assert (complex_roots_many(frame) == k * 1j).all()
    assert complex_roots_many(["z^2 = 2i", "z - 1"])[:, 0].tolist() == [-1 - 1j, 1]
    assert (complex_roots_many(np.complex64([[-0.49, -1.4j, 1]]), floats="decimal") == 0.7j).all()
    with pytest.raises(ValueError, match="^row 1: "):
        complex_roots_many(np.array([[1j, 1], [0, 0]]))


def assert_whole(roots):
    """Of (x^2 - 2)(x - i/3)^2."""
    assert [complex(root) for root in roots] == [-math.sqrt(2), 1j / 3, math.sqrt(2)]
    assert [root.multiplicity for root in roots] == [1, 2, 1]
    assert roots[2].refine(200).decimal(70) == (Context(70).sqrt(2), 0)


def test_pickling():
    roots = isolate_complex((X**2 - 2) * (X - sympy.I / 3) ** 2)
    for protocol in range(2, pickle.HIGHEST_PROTOCOL + 1):
        again = pickle.loads(data := pickle.dumps(roots, protocol))
        assert again == roots and b"sympy" not in data and pickle.dumps(again, protocol) == data
        assert_whole(again)
    close = isolate_complex([2**200 + 1, -(2**201), 2**200], bits=500)
    assert [root.decimal(40) for root in pickle.loads(pickle.dumps(close))] == [
        root.decimal(40) for root in close
    ]
    assert repr(close[0]).startswith("ComplexRoot(real=(") and len(repr(close[0])) < 200


def test_a_frozen_pickle_opens_whole():
    """It names `_root._restore_complex` and `_root.ComplexSource`. Never write it anew."""
    assert_whole(pickle.loads((Path(__file__).parents[1] / "data" / "complex.pickle").read_bytes()))
