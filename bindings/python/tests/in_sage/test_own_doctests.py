"""Sage's own doctests, with and without `accelerate()`. Only the ends of intervals may differ."""

import json
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

# A pair of rationals, a real interval as Sage prints it, or an integer in the place of either.
ROOT = re.compile(
    r"\((?P<lo>-?[\d/]+),(?P<hi>-?[\d/]+)\)(?=,\d+\))"
    r"|(?P<digits>-?\d+\.\d*)\?(?P<exponent>e-?\d+)?"
    r"|(?P<exact>-?\d+)"
)
# A real part that Sage does not know to be 0.
NO_REAL_PART = re.compile(r"(?<!\d)0\.\?e-\d+(\+|(?=-))")


def interval(match):
    if match["lo"]:
        return Fraction(match["lo"]), Fraction(match["hi"])
    if match["exact"]:
        return Fraction(match["exact"]), Fraction(match["exact"])
    # The question mark allows one unit in the last place.
    centre = Decimal(match["digits"] + (match["exponent"] or ""))
    unit = Fraction(10) ** centre.as_tuple().exponent
    return Fraction(centre) - unit, Fraction(centre) + unit


def differ_only_in_ends(*outputs):
    a, b = (NO_REAL_PART.sub("", "".join(output.split())) for output in outputs)
    pairs = zip(map(interval, ROOT.finditer(a)), map(interval, ROOT.finditer(b)))
    same_otherwise = ROOT.sub("#", a) == ROOT.sub("#", b)
    return same_otherwise and all(x[0] <= y[1] and y[0] <= x[1] for x, y in pairs)


def test_the_comparison_sees_a_real_difference():
    assert differ_only_in_ends("[((1, 3/2), 1)]", "[((11/8,\n 2), 1)]")
    assert differ_only_in_ends("[(1, 2), (1.5?e3, 1)]", "[(1.00?, 2), (1432.1?, 1)]")
    assert not differ_only_in_ends("[((1, 3/2), 1)]", "[((7/4, 2), 1)]")
    assert not differ_only_in_ends("[((1, 3/2), 1)]", "[((1, 3/2), 2)]")
    assert not differ_only_in_ends("[(1.41?, 1)]", "[(1.44?, 1)]")
    assert differ_only_in_ends("1.00? + 1.7?*I", "1 + 1.7?*I")
    assert differ_only_in_ends("[0.?e-9 - 1.7?*I, 0.?e-9 + 1.7?*I]", "[-1.7?*I, 1.7?*I]")
    assert not differ_only_in_ends("1.00? + 1.7?*I", "2 + 1.7?*I")
    assert not differ_only_in_ends("[(1.41?, 1)]", "[]")


@pytest.mark.parametrize(
    ("name", "least"),
    [("polynomial/real_roots.pyx", 400), ("qqbar.py", 1500), ("polynomial/complex_roots.py", 30)],
)
def test_doctests(name, least):
    def run(mode):
        command = [sys.executable, Path(__file__).with_name("own_doctests.py"), mode, name]
        return json.loads(subprocess.check_output(command, timeout=1200))

    stock, ours = run("stock"), run("accelerated")
    assert ours["calls"] > 0
    passed, different = 0, []
    for (source, theirs, ok), (_, got, still_ok) in zip(
        stock["results"], ours["results"], strict=True
    ):
        passed += ok
        if not still_ok and got != theirs:
            different.append((source, theirs, got))
    assert [case for case in different if not differ_only_in_ends(*case[1:])] == []
    assert passed >= least
