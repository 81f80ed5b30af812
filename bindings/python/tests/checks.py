"""Test polynomials, and exact checks that share no code with the library."""

import doctest
import json
import random
import re
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

from cases import families

CHECKOUT = Path(__file__).resolve().parents[3]

HARD = {}
for line in (CHECKOUT / "tests/data/hard.jsonl").read_text().splitlines():
    case = json.loads(line)
    HARD[case["name"]] = {**case, "coeffs": [int(c) for c in case["coeffs"]]}

# The hard cases, and the paper's families at sizes that the hosts' own isolators finish quickly.
CASES = {
    **{name: case["coeffs"] for name, case in HARD.items()},
    "laguerre": families.laguerre(40),
    "chebyshev": families.chebyshev(40),
    "wilkinson": families.wilkinson(40),
    "mignotte": families.mignotte(40),
    **{
        f"{'monic' if monic else 'random'}-{degree}-{digits}": families.dense(
            degree, digits, 0, monic
        )
        for monic in (False, True)
        for degree in (10, 100)
        for digits in (3, 100)
    },
}


def sign(coeffs, x):
    x, total, scale = Fraction(x), 0, 1
    for c in reversed(coeffs):
        total, scale = total * x.numerator + c * scale, scale * x.denominator
    return (total > 0) - (total < 0)


def with_known_roots(seed):
    """A polynomial with some complex roots, and its real ones as sorted (root, multiplicity)."""
    rng = random.Random(seed)
    sizes = [10 ** rng.choice((1, 1, 3, 25)) for _ in range(rng.randint(1, 6))]
    roots = {
        Fraction(rng.randint(-n, n), rng.randint(1, 9)): rng.choice((1, 1, 2, 3)) for n in sizes
    }
    coeffs = [rng.randint(3, 9), rng.randint(-3, 3), 1]
    for root, multiplicity in roots.items():
        for _ in range(multiplicity):
            coeffs = families.multiply(coeffs, [-root.numerator, root.denominator])
    return coeffs, sorted(roots.items())


def holds(entry, x):
    lo, hi, _ = entry
    return lo == x == hi or lo < x < hi


def assert_same_roots(ours, theirs):
    """The host's (lo, hi, multiplicity) entries hold the same roots as ours, one for one."""
    assert [entry[2] for entry in theirs] == [root.multiplicity for root in ours]
    assert all(a[1] <= b[0] for a, b in pairwise(theirs))
    for root, (lo, hi, _) in zip(ours, theirs):
        bits = 16
        while not (lo <= root.lo and root.hi <= hi):
            assert lo <= root.hi and root.lo <= hi, "the host's interval misses the root"
            assert bits < 2**15, "the root is not within the host's interval"
            root, bits = root.refine(bits), 2 * bits


def run_page(name, names=None, translate=lambda text: text):
    """Runs the interactive snippets of a page of the manual, in one namespace."""
    text = translate((CHECKOUT / "docs" / name).read_text())
    assert "```python" not in text, "a snippet without prompts would not be run"
    text = re.sub(r"^```.*", "", text, flags=re.MULTILINE)
    test = doctest.DocTestParser().get_doctest(text, dict(names or {}), name, name, 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert result.attempted > 10
    assert result.failed == 0
