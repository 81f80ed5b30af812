import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest
from cases import families
from checks import HARD, holds, run_page, sign, with_known_roots

import rootbound


@pytest.mark.parametrize("algorithm", ["auto", "vas-cf"])
@pytest.mark.parametrize("name", HARD)
def test_hard_cases(name, algorithm):
    case = HARD[name]
    coeffs = case["coeffs"]
    roots = rootbound.isolate(coeffs, algorithm=algorithm)
    found = [(root.decimal(50), root.multiplicity) for root in roots]
    assert found == [(Decimal(digits), multiplicity) for digits, multiplicity in case["roots"]]
    for lo, hi, _ in roots:
        assert (sign(coeffs, lo) == 0) == (sign(coeffs, hi) == 0) == (lo == hi)
    if "closed_interval" in case:
        interval = [end and Fraction(end) for end in case["closed_interval"]]
        count = rootbound.count(coeffs, interval=interval, algorithm=algorithm)
        assert count == case["distinct_roots_in_it"]


@pytest.mark.parametrize("seed", range(80))
def test_every_question_in_a_range(seed):
    coeffs, known = with_known_roots(seed)
    rng = random.Random(seed)
    points = [root for root, _ in known] + [0, Fraction(-7, 3), 0.5]
    a, b = sorted(rng.choices(points, k=2))
    lo, hi = rng.choice([a, a, None, -math.inf]), rng.choice([b, b, None, math.inf])
    positive = rng.random() < 0.3
    where = {"interval": (lo, hi), "positive": positive}
    known = [
        (r, m)
        for r, m in known
        if (lo is None or lo <= r) and (hi is None or r <= hi) and (r > 0 or not positive)
    ]

    assert rootbound.isolate(coeffs, exact_rationals=True, **where) == [(r, r, m) for r, m in known]
    assert rootbound.count(coeffs, **where) == len(known)
    assert rootbound.has_root(coeffs, **where) is bool(known)
    roots = rootbound.isolate(coeffs, bits=70, **where)
    assert len(roots) == len(known)
    for root, (r, _) in zip(roots, known):
        assert holds(root, r)
        assert (root.hi - root.lo) * 2**70 <= min(abs(root.lo), abs(root.hi))
    for function, position in ((rootbound.smallest_root, 0), (rootbound.largest_root, -1)):
        root = function(coeffs, **where)
        assert holds(root, known[position][0]) if known else root is None


def test_zero_bits_is_a_relative_width_of_one():
    for lo, hi, _ in rootbound.isolate([-1, 0, 10**9 + 7], bits=0):
        assert hi - lo <= min(abs(lo), abs(hi))


def test_variations():
    assert rootbound.variations([1, -1, 1], interval=(0, None)) == 2
    assert rootbound.variations(families.wilkinson(9), interval=(2, Fraction(11, 2))) == 3


def test_work_follows_the_chosen_bound():
    coeffs = families.laguerre(30)
    work = {
        bound: rootbound.isolate(coeffs, algorithm="vas-cf", bound=bound).work
        for bound in rootbound.METHODS
    }
    assert all(min(w.nodes, w.taylor_shifts, w.bound_calls) >= 15 for w in work.values())
    assert len(set(work.values())) > 2


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"interval": (2, 1)}, ValueError, "interval"),
        ({"interval": (math.inf, None)}, ValueError, "finite"),
        ({"interval": (0, math.nan)}, ValueError, "finite"),
        ({"interval": (0, "1")}, TypeError, "str"),
        ({"interval": (0, 1, 2)}, TypeError, "pair"),
        ({"interval": 3}, TypeError, "pair"),
        ({"bits": -1}, ValueError, "negative"),
        ({"bits": 2**64 + 8}, ValueError, "bits"),
        ({"bits": 2.5}, TypeError, "bits must be an integer"),
        ({"algorithm": "newton"}, ValueError, "choose from auto, vas-cf"),
        ({"bound": 1}, TypeError, "bound must be a string"),
        ({"threads": 0}, ValueError, "threads"),
        ({"threads": 2**32 + 1}, ValueError, "threads"),
        ({"memory_limit": -1}, ValueError, "negative"),
        ({"time_limit": -1}, ValueError, "time_limit"),
        ({"time_limit": "1"}, TypeError, "time_limit"),
        ({"progress": True}, TypeError, "callable"),
        ({"steps": 3}, TypeError, "unexpected keyword argument 'steps'"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        rootbound.isolate([-2, 0, 1], **options)


def test_the_manual():
    run_page("python.md")
