"""The cases with known answers, and exact checks of giac's answers."""

import json
import math
from fractions import Fraction
from functools import cache
from itertools import pairwise

from cases import families
from session import ROOT

HARD = [json.loads(line) for line in (ROOT / "tests/data/hard.jsonl").read_text().splitlines()]

# The paper's families, with the number of real roots where theory gives it.
FAMILIES = {
    "laguerre": (families.laguerre(100), 100),
    "chebyshev": (families.chebyshev(100), 100),
    "wilkinson": (families.wilkinson(100), 100),
    "mignotte": (families.mignotte(100), 4),
} | {
    f"random-{n}-{digits}-{monic}": (families.dense(n, digits, 0, monic), None)
    for n in (10, 100)
    for digits in (3, 100)
    for monic in (False, True)
}


def sign_at(p, x):
    total, scale = 0, 1
    for c in reversed(p):
        total, scale = total * x.numerator + c * scale, scale * x.denominator
    return (total > 0) - (total < 0)


def ends(entry):
    """VAS gives a root as a number or as [lo, hi]."""
    return tuple(entry) if isinstance(entry, list) else (entry, entry)


def known_roots(case):
    """Enclosures of a hard case's roots, which it gives to 50 digits."""
    roots = [Fraction(text) for text, _ in case["roots"]]
    return [(r - abs(r) / 10**48, r + abs(r) / 10**48) for r in roots]


def assert_same_roots(test, entries, enclosures):
    """The entries do not overlap, and pair off with the narrow enclosures of the roots."""
    intervals = sorted(map(ends, entries))
    test.assertEqual(len(intervals), len(enclosures))
    for (lo, hi), (a, b) in zip(intervals, enclosures):
        test.assertTrue(a <= lo <= b if lo == hi else lo < a and b < hi, (lo, hi, a, b))
    for (_, hi), (lo, _) in pairwise(intervals):
        test.assertLessEqual(hi, lo)


@cache
def sturm_chain(p):
    chain = [[Fraction(c) for c in p], [Fraction(k * c) for k, c in enumerate(p)][1:]]
    while chain[-1]:
        rest, divisor = list(chain[-2]), chain[-1]
        while len(rest) >= len(divisor):
            ratio = rest[-1] / divisor[-1]
            for k, c in enumerate(divisor, len(rest) - len(divisor)):
                rest[k] -= ratio * c
            while rest and not rest[-1]:
                rest.pop()
        chain.append([-c / abs(rest[-1]) for c in rest])
    scales = [math.lcm(*(c.denominator for c in q)) for q in chain[:-1]]
    return [[int(c * scale) for c in q] for q, scale in zip(chain, scales)]


def sturm_count(p, interval):
    """The distinct roots of p inside the interval, whose ends are not roots."""

    def changes(x):
        signs = [s for q in sturm_chain(tuple(p)) if (s := sign_at(q, x))]
        return sum(s != t for s, t in pairwise(signs))

    return changes(interval[0]) - changes(interval[1])


def sturm_intervals(p, lo=Fraction(-6465, 101), hi=Fraction(6463, 101)):
    """An interval around each root in about (-64, 64). No end is a root, for want of a factor 101."""
    count = sturm_count(p, (lo, hi))
    if count <= 1:
        return [(lo, hi)] * count
    return sturm_intervals(p, lo, (lo + hi) / 2) + sturm_intervals(p, (lo + hi) / 2, hi)
