"""The sections on how isolation scales: with the input, and with threads."""

import math
from functools import partial

from cases.families import SUITE
from cases.named import polynomials
from harness import check
from harness.measure import Result
from harness.run import Run
from peers import ours
from reports.tables import (
    Target,
    duration,
    least,
    mebibytes,
    ratio,
    table,
    times,
    verdicts,
)

#: A usual case, and the same with ten times the degree or the coefficient size.
TENFOLD = [
    ("random-1000-20", "random-10000-20"),
    ("random-10000-20", "random-100000-20"),
    ("random-1000-100", "random-10000-100"),
    ("random-1000-100", "random-1000-1000"),
    ("random-50-10000", "random-500-10000"),
    ("random-50-10000", "random-50-100000"),
    ("laguerre-100", "laguerre-1000"),
    ("wilkinson-100", "wilkinson-1000"),
    ("mignotte-1000", "mignotte-10000"),
    ("irrational-cluster-129-64", "irrational-cluster-1290-64"),
    ("irrational-cluster-129-64", "irrational-cluster-129-640"),
]
MEMORY_TARGETS = {"random-10000-20": 1024, "random-100000-20": 1024, "laguerre-1000": 200}  # MiB
RESOLUTION = 2**18  # bytes: the kernel counts resident memory in batches

LARGE = ["laguerre-2000", "chebyshev-4000", "wilkinson-2000", "jacobi-1500", "mixed-2000"]
#: Plain VAS-CF takes many seconds on each of these.
TOO_SLOW = ["laguerre-1000", "chebyshev-1000", "wilkinson-1000", "random-5000-20"]
TOO_SLOW += ["irrational-cluster-129-64"]


def size(name: str) -> float:
    """Mean bytes of the input as `mpz_t`: a header and the limbs of each coefficient."""
    polys = polynomials(name)
    return sum(16 + 8 * math.ceil(c.bit_length() / 64) for p in polys for c in p) / len(polys)


def time_growth(small: Result, large: Result) -> str:
    return ("" if large.finished else "> ") + times(ratio(large, small))


def memory_growth(small: Result, large: Result) -> float:
    return large.memory / small.memory if small.memory >= RESOLUTION else math.nan


def growth(run: Run) -> str:
    names = dict.fromkeys(name for pair in TENFOLD for name in pair)
    got = {name: run.isolate("ours", polynomials(name)) for name in run.cases(names)}

    targets: list[Target] = []
    if all(name in got for name in TENFOLD[0]):
        small, large = (got[name] for name in TENFOLD[0])
        factor = ratio(large, small)
        aim = "time from random degree 10³ to 10⁴ grows at most 100×"
        targets.append((aim, time_growth(small, large), large.finished and factor <= 100))
    for name, most in MEMORY_TARGETS.items():
        if name in got:
            met = got[name].memory <= most * 2**20
            targets.append((f"{name} within {most} MiB", f"{mebibytes(got[name])} MiB", met))

    factors = [
        (
            a,
            b,
            duration(got[b]),
            mebibytes(got[b]),
            times(size(b) / size(a)),
            time_growth(got[a], got[b]),
            times(memory_growth(got[a], got[b])),
        )
        for a, b in TENFOLD
        if a in got and b in got
    ]
    verdicts(targets)
    return table(("from", "to", "ms", "MiB", "input size", "time", "memory"), factors, left=2)


def threads(run: Run) -> str:
    gains, cells = {}, []
    for label, algorithm, names, rounds in (
        ("default", 0, [*SUITE, *LARGE], 6),
        ("VAS-CF", ours.VAS_CF, [name for name in SUITE if name not in TOO_SLOW], 1),
    ):
        for name in run.cases(names):
            polys = polynomials(name)
            isolate = partial(run.isolate, label, polys, wall=True, algorithm=algorithm)
            first = isolate()
            if not first.finished or first.seconds <= 0.05:
                continue
            # By turns, since a shared machine is seldom quiet on both cores at once.
            runs = [first, *(isolate(threads=2 - turn % 2) for turn in range(2 * rounds - 1))]
            one, two = (min(runs[side::2], key=lambda result: result.seconds) for side in (0, 1))
            run.require(not two.finished or one.answers == two.answers, "threads change the result")
            gain = ratio(one, two)
            if algorithm != ours.VAS_CF:
                gains[name] = gain
            found = " ".join(map(str, check.counts(one.answers)))
            cells.append((label, name, found, duration(one), duration(two), times(gain)))
    targets: list[Target] = []
    if gains:
        name, worst = least(gains)
        met = sum(gain >= 1.6 for gain in gains.values())
        figure = f"on {met} of {len(gains)} cases; least {times(worst)} ({name})"
        targets.append(("default: at least 1.6× on every case over 50 ms", figure, worst >= 1.6))
    header = ("algorithm", "case", "roots", "one thread, ms", "two threads, ms", "gain")
    verdicts(targets)
    return table(header, cells, left=2)


SECTIONS = {"growth": growth, "threads": threads}
