"""Numbers, charts and enclosed coefficients against Z3's algebraic numbers."""

import math
import random
from fractions import Fraction
from functools import cmp_to_key
from itertools import pairwise, product

import pytest
import rootbound
import z3
from z3.z3num import Numeral, eval_sign_at, isolate_roots

SEEDS = range(20)


def times(*factors):
    p = [1]
    for q in factors:
        terms = list(product(enumerate(p), enumerate(q)))
        p = [
            sum(a * b for (i, a), (j, b) in terms if i + j == k) for k in range(len(p) + len(q) - 1)
        ]
    return p


def dense(rng, degree, bits):
    return [rng.choice((-1, 1)) * rng.randint(1, 2**bits) for _ in range(degree + 1)]


def related(rng):
    """Polynomials that share roots, nearly share them to hundreds of bits, and repeat them."""
    shared = rng.choice(
        [[-rng.randint(2, 9), 0, 1], dense(rng, 3, 6), times(dense(rng, 1, 3), [-3, 0, 1])]
    )

    def near(bits):
        return [(shared[0] << bits) + rng.choice((-1, 1)), *(c << bits for c in shared[1:])]

    cores = [
        shared,
        shared,
        times(shared, shared),
        near(60),
        near(300),
        near(700),
        dense(rng, 4, 10),
    ]
    return [times(core, dense(rng, rng.randint(0, 2), 3)) for core in cores]


def expression(p, variable=0):
    x = z3.RealVar(variable)
    return z3.Sum([z3.RealVal(c) * x**i if i else z3.RealVal(c) for i, c in enumerate(p)])


def numeral(x):
    return Numeral(z3.RealVal(Fraction(x)))


def sign(p, x):
    return eval_sign_at(expression(p), [x])


def order(x, y):
    return (x > y) - (x < y)


def roots(p):
    """Each root as ours and as Z3's."""
    ours = [root.value for root in rootbound.isolate(p)]
    return list(zip(ours, isolate_roots(expression(p)), strict=True))


def all_roots(polys):
    return [pair for p in polys for pair in roots(p)]


def rounds_to(value, exact):
    """Whether the exact number, which compares with Z3's, is nearest to that float."""
    below, above = (Fraction(math.nextafter(value, end)) for end in (-math.inf, math.inf))
    return exact((below + Fraction(value)) / 2) >= 0 >= exact((above + Fraction(value)) / 2)


@pytest.mark.parametrize("seed", SEEDS)
def test_order(seed):
    pairs = all_roots(related(random.Random(seed)))
    equal = 0
    for (x, a), (y, b) in product(pairs, pairs):
        assert (order(x, y), x == y) == (order(a, b), a == b)
        assert hash(x) == hash(y) or x != y
        equal += x == y
    assert equal > len(pairs)
    places = range(len(pairs))
    expected = sorted(places, key=cmp_to_key(lambda i, j: order(pairs[i][1], pairs[j][1])))
    assert sorted(places, key=lambda i: pairs[i][0]) == expected


@pytest.mark.parametrize("seed", SEEDS)
def test_rationals(seed):
    rng = random.Random(seed)
    pairs = all_roots(related(rng))
    for x, a in pairs:
        near = (
            a.as_fraction() if a.is_rational() else a.approx(rng.choice((5, 20, 200))).as_fraction()
        )
        assert order(x, near) == order(a, numeral(near))
        assert not a.is_rational() or hash(x) == hash(near)
        assert rounds_to(float(x), lambda level, a=a: order(a, numeral(level)))
    for (x, a), (y, b) in pairwise(sorted(pairs, key=lambda pair: pair[0])):
        assert a == b or a < numeral(rootbound.rational_between(x, y)) < b


@pytest.mark.parametrize("seed", SEEDS)
def test_signs_and_values(seed):
    rng = random.Random(seed)
    polys = related(rng)
    zeros = 0
    for (x, a), q in product(all_roots(polys), polys):
        assert x.sign_of(q) == sign(q, a)
        zeros += x.sign_of(q) == 0
        if rng.random() < 0.1:
            q = [Fraction(c, 3) for c in q]
            assert rounds_to(x.evaluate(q), lambda level, q=q, a=a: sign([q[0] - level, *q[1:]], a))
    assert zeros


@pytest.mark.parametrize("seed", SEEDS)
def test_charts_and_ranges(seed):
    rng = random.Random(seed)
    polys = related(rng)
    pairs = sorted(all_roots(polys), key=cmp_to_key(lambda x, y: order(x[1], y[1])))
    points = [pairs[0], *(right for left, right in pairwise(pairs) if left[1] != right[1])]
    cells = rootbound.sign_chart(polys)
    assert [(cell.lo, cell.hi) for cell in cells[1::2]] == [(x, x) for x, _ in points]
    assert cells[0].lo is None and cells[-1].hi is None and len(cells) == 2 * len(points) + 1
    samples = [points[k // 2][1] if k % 2 else numeral(cell.sample) for k, cell in enumerate(cells)]
    assert all(a < b for a, b in pairwise(samples))
    for cell, sample in zip(cells, samples):
        assert list(cell.signs) == [sign(p, sample) for p in polys]

    i, j = sorted(rng.choices(range(len(points)), k=2))
    (lo, a), (hi, b) = points[i], points[j]
    assert rootbound.sign_chart(polys, interval=(lo, hi)) == cells[2 * i + 1 : 2 * j + 2]
    for p in polys:
        assert rootbound.count(p, interval=(lo, hi)) == sum(a <= c <= b for _, c in roots(p))


@pytest.mark.parametrize("seed", SEEDS)
def test_enclosed_coefficients(seed):
    """Of a(x) + b(x)·√k, whose roots Z3 finds from the polynomial in two variables."""
    rng = random.Random(seed)
    degree, k = rng.choice((1, 3, 5)), rng.choice((2, 3, 5))
    a, b = dense(rng, degree, 6), dense(rng, degree, 6)

    def enclose(bits):
        ends = [Fraction(math.isqrt(k << 2 * bits) + up, 2**bits) for up in (0, 1)]
        return [tuple(sorted(c + d * end for end in ends)) for c, d in zip(a, b)]

    radical = roots([-k, 0, 1])[1][1]
    expected = isolate_roots(expression(a, 1) + z3.RealVar(0) * expression(b, 1), [radical])
    for given in enclose, enclose(40):
        found, undecided = rootbound.isolate_approximate(given)
        assert not undecided
        for (lo, hi), root in zip(found, expected, strict=True):
            assert numeral(lo) < root < numeral(hi)
    for ours, root in zip(rootbound.isolate_approximate(enclose)[0], expected):
        assert rounds_to(float(ours), lambda level, root=root: order(root, numeral(level)))
        lo, hi = ours.refine(500)
        assert numeral(lo) < root < numeral(hi) and hi - lo <= abs(lo) / 2**500
