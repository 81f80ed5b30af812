"""The sections on the other operations: bounds, refinement and continued fractions."""

import math
import subprocess
from functools import partial

from cases.named import polynomials
from harness import check
from harness.measure import Job, Result
from harness.run import Run
from peers import numbers, ours, outside
from peers.native import ROOT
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

from sections.scaling import RESOLUTION

#: How many times as fast as giac's posubLMQ our LMQ+LQ is to be.
BOUND_TARGETS = {"random-10-3": 1, "random-10-100": 1, "random-1000-100": 30}
BITS = math.ceil(10_000 * math.log2(10))
REFINED = ["random-100-3", "random-100-100", "mignotte-100", "chebyshev-100", "laguerre-100"]
TERMS = 10_000


def upper(run: Run, method: str) -> Result:
    polys = polynomials(run.case)
    result = run.own(method, partial(ours.upper, method=method), polys)
    run.require(all(map(check.above_roots, polys, result.answers)), f"{method} is no bound")
    return result


def bounds_against_giac(run: Run) -> tuple[list[Target], str]:
    methods = ("lmq+lq", "lq", "lmq", "ll", "hong")
    targets, cells = [], []
    for name in run.cases(f"random-{n}-{digits}" for n in (10, 100, 1000) for digits in (3, 100)):
        results = [upper(run, method) for method in methods]
        giac = run.peer("giac", outside.giac_upper, polynomials(name))
        gain = ratio(giac, results[0])
        cells.append((name, *(duration(r, 1e-6) for r in (*results, giac)), times(gain)))
        if aim := BOUND_TARGETS.get(name):
            text = f"LMQ+LQ at least {aim}× as fast as giac's `posubLMQ` on {name}"
            targets.append((text, times(gain), gain >= aim))
    header = ("case", "LMQ+LQ, µs", "LQ", "LMQ", "LL", "Hong", "giac", "giac over LMQ+LQ")
    return targets, table(header, cells)


def bounds_growth(run: Run) -> tuple[list[Target], str]:
    methods = {"LQ": "lq", "Hong": "hong"}
    pairs = [("random-10000-20", "random-100000-20"), ("long-hull-10000", "long-hull-100000")]
    got = {
        name: {label: upper(run, method) for label, method in methods.items()}
        for name in run.cases(name for pair in pairs for name in pair)
    }
    targets = []
    for a, b in pairs:
        for label in methods if a in got and b in got else ():
            small, large = got[a][label], got[b][label]
            factor = ratio(large, small)
            aim = f"{label} from {a} to {b}: at most 15× the"
            targets.append((f"{aim} time", times(factor), large.finished and factor <= 15))
            linear = large.memory <= 15 * max(small.memory, RESOLUTION)
            figure = f"{mebibytes(small)} to {mebibytes(large)} MiB"
            targets.append((f"{aim} memory", figure, linear))
    cells = [
        (name, *(show(result) for result in row.values() for show in (duration, mebibytes)))
        for name, row in got.items()
    ]
    return targets, table(("case", "LQ, ms", "LQ, MiB", "Hong, ms", "Hong, MiB"), cells)


def bounds(run: Run) -> str:
    (speed, first), (growth, second) = bounds_against_giac(run), bounds_growth(run)
    verdicts(speed + growth)
    return first + second


def digits(run: Run) -> tuple[list[Target], str]:
    gains, cells = {}, []
    for name in run.cases(REFINED):
        polys = polynomials(name)
        we = run.isolate("ours", polys, bits=BITS)
        sets = [[p] for p in polys]
        jobs: dict[str, Job] = {
            "ours": partial(numbers.isolation, bits=BITS),
            "FLINT": partial(numbers.flint, bits=BITS),
        }
        timed, flint = run.by_turns(jobs, sets).values()
        pari = run.peer("PARI", partial(numbers.pari, bits=BITS), sets)
        roots = [root for entries in we.answers for root in entries]
        narrow = all((hi - lo) * 2**BITS <= min(abs(lo), abs(hi)) for lo, hi, _ in roots)
        run.require(narrow, "an interval is too wide")
        if we.finished and pari.finished:
            run.require(check.counts(we.answers) == pari.answers, "PARI counts other roots")
        gains[name] = min(ratio(flint, timed), ratio(pari, timed))
        unit = 1e-3 * (len(roots) or sum(pari.answers) or 1) / len(polys)
        cells.append((name, *(duration(r, unit) for r in (timed, flint, pari)), times(gains[name])))
    if not gains:
        return [], ""
    name, worst = least(gains)
    aim = "10,000 digits of every root no slower than FLINT or PARI"
    text = table(("case", "ours, ms a root", "FLINT", "PARI", "ratio"), cells)
    return [(aim, f"least ratio {times(worst)} ({name})", worst >= 1)], text


def refine(run: Run) -> str:
    targets, text = digits(run)
    for _ in run.cases(["cube-root-2"]):
        result = run.own("ours", partial(ours.continued_fraction, terms=TERMS), [[-2, 0, 0, 1]])
        expected = check.cube_root_quotients(2, TERMS)
        run.require(all(answer == expected for answer in result.answers), "wrong quotients")
        aim = "10,000 continued-fraction terms of ∛2 within a second"
        targets.append((aim, f"{duration(result)} ms", result.finished and result.seconds < 1))
        text += f"- 10,000 continued-fraction terms of ∛2 take {duration(result)} ms.\n"
    for name in run.cases(["wilkinson-1000"]):
        result = run.own("modulus", ours.modulus, polynomials(name))
        run.require(all(1000 < bound <= 1010 for bound in result.answers), "not within 1%")
        aim = "modulus bound of wilkinson-1000, to 1%, within 10 s and 100 MiB"
        met = result.seconds <= 10 and result.memory <= 100 * 2**20
        targets.append((aim, f"{duration(result)} ms, {mebibytes(result)} MiB", met))
        text += f"- The modulus bound of {name}, to 1%, takes {duration(result)} ms "
        text += f"and {mebibytes(result)} MiB.\n"
    verdicts(targets)
    return text


def kernels(run: Run) -> str:
    """Only printed."""
    if not run.wants("kernels"):
        return ""
    run.measured += 1
    command = ["cargo", "bench", "--quiet", "--locked", "--bench", "kernels"]
    subprocess.run(command, cwd=ROOT, check=True)
    return ""


SECTIONS = {"kernels": kernels, "bounds": bounds, "refine": refine}
