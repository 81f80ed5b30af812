"""The cases with known answers, and exact checks of giac's answers."""

import json
from fractions import Fraction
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
