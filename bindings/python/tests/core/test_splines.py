import math
import pickle
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from scipy import interpolate
from scipy.interpolate import BPoly, BSpline, CubicSpline, InterpolatedUnivariateSpline, PPoly

import rootbound
from rootbound import real_roots

pytestmark = pytest.mark.filterwarnings("error")


def test_public_reports():
    c = [117.11706850363589, 39.0399142482629, -2.3525217329734005e-06, -2.352663614146877e-06]
    assert real_roots(BPoly(np.array(c)[:, None], [0, 1])) == [0.9998582690020499]
    x = [1.96, 1.97, 1.98, 1.99, 2.0, 2.01, 2.02, 2.03, 2.04, 2.05]
    y = [-0.00636547, -0.00479058, -0.00320432, -0.00160727, 4.440892e-16]
    y += [0.00161693, 0.003243, 0.00487767, 0.00652043, 0.00817077]
    (root,) = real_roots(InterpolatedUnivariateSpline(x, y))
    assert abs(root - 2) < 1e-14


def de_boor(t, c, k, x):
    t, x = list(map(Fraction, t)), Fraction(x)
    j = max(i for i in range(k, len(t) - k - 1) if t[i] <= x or i == k)
    d = list(map(Fraction, c[j - k : j + 1]))
    for r in range(1, k + 1):
        shares = [(x - t[j - k + i]) / (t[j + 1 + i - r] - t[j - k + i]) for i in range(r, k + 1)]
        d = [(1 - share) * a + share * b for share, (a, b) in zip(shares, pairwise(d))]
    return d[0]


@pytest.mark.parametrize("seed", range(10))
def test_every_form(seed):
    rng, k = np.random.default_rng(seed), 1 + seed % 5
    x, y = np.cumsum(rng.uniform(0.5, 1, 20)), rng.normal(size=20)
    tck = interpolate.splrep(x, y, k=k)
    roots = real_roots(tck)
    isolated = rootbound.isolate(tck, bits=80)
    assert list(map(float, isolated)) == roots and rootbound.count(tck) == len(roots)
    assert all(de_boor(*tck, lo) * de_boor(*tck, hi) <= 0 for lo, hi, _ in isolated)
    for same in (list(tck), BSpline(*tck), InterpolatedUnivariateSpline(x, y, k=k)):
        assert real_roots(same) == roots
    for root in roots:
        ends = [(Fraction(root) + Fraction(math.nextafter(root, far))) / 2 for far in (0, 99)]
        assert de_boor(*tck, ends[0]) * de_boor(*tck, ends[1]) <= 0
    pieces = PPoly.from_spline(tck)
    pieces = PPoly(pieces.c[:, k:-k], pieces.x[k:-k])
    for near in (
        pieces.roots(extrapolate=False),
        real_roots(pieces),
        real_roots(BPoly.from_power_basis(pieces)),
    ):
        assert roots == pytest.approx(sorted(near), rel=1e-9)
    assert real_roots(tck, interval=(5, 9), threads=2) == [r for r in roots if 5 <= r <= 9]


@pytest.mark.parametrize(
    "make", [CubicSpline, interpolate.PchipInterpolator, interpolate.Akima1DInterpolator]
)
def test_no_root_is_lost_at_a_knot(make):
    x = np.arange(41) / 10
    roots = real_roots(make(x, [(0, 0.3, 0, -0.7)[i % 4] for i in range(41)]), interval=(0, 3.9))
    assert set(x[:-1:2]) <= set(roots) and len(set(roots)) == len(roots)
    assert all(np.abs(x[::2] - root).min() < 1e-14 for root in roots)


def test_knots_and_multiplicities():
    assert real_roots(PPoly([[1.0, 0], [-2, 0], [1, -1]], [0, 3, 4])) == [1, 1, 3]
    assert real_roots(PPoly([[1.0, 1], [-2, 0], [1, 0]], [0, 1, 2])) == [1]
    assert real_roots(PPoly([[1.0], [1]], [0, -2])) == [-1]
    flat = PPoly([[1.0, 0], [-0.5, 0]], [0, 1, 2])
    with pytest.raises(ValueError, match=r"piece 1 of the spline, from 1\.0 to 2\.0"):
        real_roots(flat)
    assert real_roots(flat, interval=(0, 0.75)) == [0.5]


def test_exact_roots():
    spline = PPoly([[1.0, 1, 0], [-2, 0, 0], [1, -2, 1]], [0, 3, 5, 6])
    double, jump, root = pickle.loads(pickle.dumps(rootbound.isolate(spline, exact_rationals=True)))
    assert (double, jump) == ((1, 1, 2), (3, 3, 1))
    assert (
        root.value
        == rootbound.largest_root(spline).value
        == rootbound.largest_root([7, -6, 1]).value
    )
    assert rootbound.smallest_root(spline, interval=(2, 9)) == jump


def test_beyond_the_base_interval():
    x, y, everywhere = [0, 1, 2], [1, 2, 3], (None, None)
    for line in (
        PPoly([[1.0], [1]], [0, 2]),
        BPoly([[1.0], [3]], [0, 2]),
        InterpolatedUnivariateSpline(x, y, k=1),
    ):
        assert real_roots(line) == [] and not rootbound.has_root(line)
        assert real_roots(line, interval=everywhere) == [-1]
        assert rootbound.has_root(line, interval=(rootbound.smallest_root([-2, 0, 1]), 0))
    assert real_roots(PPoly([[1.0], [1]], [0, 2], extrapolate=False), interval=everywhere) == []
    for other in (
        PPoly([[1.0], [1]], [0, 2], "periodic"),
        InterpolatedUnivariateSpline(x, y, k=1, ext="zeros"),
    ):
        assert real_roots(other) == real_roots(other, interval=(0, 2)) == []
        with pytest.raises(ValueError, match=r"within \(0.0, 2.0\)"):
            real_roots(other, interval=(-3, 2))


def test_what_is_refused():
    x = np.arange(5.0)
    for several in (
        CubicSpline(x, np.ones((5, 2))),
        CubicSpline(x, 1j * x),
        interpolate.splprep([x, x])[0],
    ):
        with pytest.raises(TypeError, match="one real value"):
            real_roots(several)
    for bad in (
        (x, x, 9),
        (x, x, 2**70),
        (x, x, -1),
        (x[::-1], x, 1),
        (x, x[:1], 1),
        (x, x * np.nan, 1),
    ):
        with pytest.raises(ValueError):
            real_roots(bad)
    with pytest.raises(TypeError, match="take splines"):
        rootbound.upper_bound(CubicSpline(x, x))
    with pytest.raises(ValueError, match="exactly"):
        real_roots(CubicSpline(x, x), floats="decimal")
