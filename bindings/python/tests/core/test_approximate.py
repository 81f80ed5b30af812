import gc
import math
import pickle
import random
import signal
import weakref
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
from cases import families

import rootbound
from rootbound import UndecidedError, isolate_approximate

pytestmark = pytest.mark.filterwarnings("error")


def sqrt2(bits):
    floor = math.isqrt(2 << 2 * bits)
    return Fraction(floor, 1 << bits), Fraction(floor + 1, 1 << bits)


def quadratic(bits):
    """sqrt(2) - x^2"""
    return [sqrt2(bits), 0, (-1, -1)]


def double_root(bits):
    """(x + sqrt(2))^2"""
    return [2, [2 * end for end in sqrt2(bits)], 1]


def inside(x, pair):
    return (pair[0] is None or pair[0] <= x) and (pair[1] is None or x <= pair[1])


@pytest.mark.parametrize("seed", range(20))
def test_corners_of_a_box(seed):
    rng = random.Random(seed)
    radius = Fraction(1, 10 ** rng.randrange(6))
    box = [(c - radius, c + radius) for c in families.dense(rng.randint(1, 9), 1, seed)]
    roots, undecided = isolate_approximate(box)
    for _ in range(10):
        found = rootbound.isolate([rng.choice(pair) for pair in box], algorithm="vas-cf")
        for pair in roots:
            assert [root.multiplicity for root in found if inside(root.value, pair)] == [1]
        assert all(any(inside(root.value, pair) for pair in roots + undecided) for root in found)


def test_what_a_box_cannot_decide():
    roots, [(lo, hi)] = isolate_approximate([(0.999, 1.001), (-2, -2), (1, 1)])
    assert roots == [] and 0.9 < lo < 1 < hi < 1.1
    roots, undecided = isolate_approximate([-1, 1, (-1e-9, 1e-9)])
    assert len(roots) == 1 and undecided[0][0] is None and undecided[-1][1] is None
    assert isolate_approximate([(-2.1, -2), 0, 1], interval=(None, -2)) == ([], [])
    assert len(isolate_approximate([(-2.1, -2), 0, 1], positive=True)[0]) == 1


@pytest.mark.parametrize(
    "box",
    [
        [(-3, -2), 0, 1],
        np.array([[-3, -2], [0, 0], [1, 1]]),
        [mpmath.iv.mpf([-3, -2]), 0, mpmath.iv.mpf(1)],
        [flint.arb(-2.5, 0.5), flint.arb(0), 1],
    ],
    ids=lambda box: type(box[0]).__name__,
)
def test_kinds_of_enclosure(box):
    (_, (lo, hi)), undecided = isolate_approximate(box)
    assert 1.99 < lo**2 < 2 and 3 < hi**2 < 3.01 and undecided == []


def test_an_exact_polynomial_is_a_box():
    for p in (np.poly1d([1, 0, -2]), np.array([-2.0, 0, 1]), flint.fmpz_poly([-2, 0, 1])):
        assert isolate_approximate(p) == isolate_approximate([-2, 0, 1])


@pytest.mark.parametrize(
    ("box", "error"),
    [
        ([], ValueError),
        ([(1, 0), 1], ValueError),
        ([(0, math.inf), 1], ValueError),
        ([(1, 2, 3), 1], TypeError),
        ([("1", 2), 1], TypeError),
        (None, TypeError),
        (lambda bits: [], ValueError),
        (lambda bits: [(1, 0), 1], ValueError),
        (lambda bits: [None, 1], TypeError),
        (lambda bits: double_root(bits) + [0] * (bits > 128), ValueError),
    ],
)
def test_bad_enclosures(box, error):
    with pytest.raises(error):
        isolate_approximate(box)


def test_roots_ask_for_more_bits():
    (negative, root), undecided = isolate_approximate(lambda bits: quadratic(bits))
    gc.collect()
    exact = rootbound.largest_root([-2, 0, 0, 0, 1])
    lo, hi = root
    assert undecided == [] and lo < exact.value < hi
    assert float(root) == -float(negative) == float(exact)
    assert root.decimal(6000) == exact.decimal(6000)
    assert root.continued_fraction(100) == exact.continued_fraction(100)
    lo, hi = finer = root.refine(1000)
    assert lo < exact.value < hi and hi - lo < Fraction(1, 2**999)
    assert negative < root and finer.value == root.value and 1 < root.value < 1.2
    assert root.value.sign_of([-1, 1]) == 1 and root.value.evaluate([0, 0, 0, 0, 1]) == 2
    assert rootbound.count([6, -5, 1], interval=(root, 2.5)) == 1
    assert pickle.loads(pickle.dumps(root)) == tuple(root)
    with pytest.raises(TypeError, match="no known integer polynomial"):
        pickle.dumps(root.value)


def test_a_chart_keeps_its_ends_alive():
    end = isolate_approximate(quadratic, positive=True, bits=80)[0][0]
    assert end.hi - end.lo < 2**-79
    (cell,) = rootbound.sign_chart([[1, 1]], interval=(end, None))
    del end
    gc.collect()
    assert str(cell.lo.decimal(500)).startswith("1.18920711500272106671")


def test_no_precision_shows_equality():
    asked = []
    with pytest.raises(UndecidedError, match="limit of 1000 bits"):
        isolate_approximate(lambda bits: asked.append(bits) or double_root(bits), max_bits=1000)
    assert 500 < max(asked) <= 1000
    with pytest.raises(UndecidedError, match="limit of 16384 bits"):
        isolate_approximate(double_root)
    with pytest.raises(UndecidedError, match="multiple root"):
        isolate_approximate(lambda bits: [1, -2, 1])
    x = isolate_approximate(quadratic)[0][1].value
    with pytest.raises(UndecidedError):
        assert x == rootbound.largest_root([-2, 0, 0, 0, 1]).value
    with pytest.raises(UndecidedError):
        x.sign_of([-2, 0, 0, 0, 1])


def test_an_exception_reaches_the_caller_and_the_root_lives_on():
    failures = [KeyboardInterrupt, ZeroDivisionError]

    def enclose(bits):
        if bits > 500 and failures:
            raise failures.pop()
        return quadratic(bits)

    root = isolate_approximate(enclose)[0][1]
    for failure in failures[::-1]:
        with pytest.raises(failure):
            root.decimal(1000)
    assert root.decimal(1000) == rootbound.largest_root([-2, 0, 0, 0, 1]).decimal(1000)


def test_no_signal_is_lost_on_the_way_into_the_function():
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for trial in range(100):
            root = isolate_approximate(quadratic)[0][1]
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.0002 + trial * 1e-5)
                for digits in range(100, 10**5, 50):
                    root.decimal(digits)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def test_threads_share_a_root():
    root = isolate_approximate(quadratic)[0][1]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(root.decimal, range(100, 4100, 100)))
    assert all(abs(x - found[-1]) < Decimal("1e-98") for x in found)


def test_a_function_may_ask_another_root_for_its_bits():
    inner = isolate_approximate(quadratic)[0][1]
    (root,), _ = isolate_approximate(lambda bits: [tuple(inner.refine(4 * bits)), -1])
    assert root.decimal(2000) == rootbound.largest_root([-2, 0, 0, 0, 1]).decimal(2000)


def test_a_function_is_let_go_with_its_last_root():
    def enclose(bits):
        return quadratic(bits)

    alive, (roots, _) = weakref.ref(enclose), isolate_approximate(enclose)
    del enclose
    assert alive() is not None
    del roots
    assert alive() is None
