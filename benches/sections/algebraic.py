"""The section on ordering roots, signs at them, and sign charts, against Z3's C API."""

import math
import random
import subprocess
from importlib.metadata import version

from cases.families import Poly
from harness.measure import Result
from harness.run import Run, say
from peers.native import BUILD
from reports.tables import Target, duration, ratio, table, times, verdicts

BITS = 20
#: The number of polynomials, their least and greatest degree, and the degree of the factor that every
#: tenth has, if any.
SETS = {
    "low": (1000, 1, 8, 0),
    "high": (50, 50, 50, 0),
    "low-shared": (1000, 1, 8, 3),
    "high-shared": (50, 50, 50, 25),
}
STEPS = {"sort": "isolate and sort", "signs": "signs at the roots"}
CHARTS = [100, 1000, 10000]


def dense(rng: random.Random, degree: int, bits: int) -> Poly:
    return [rng.choice((-1, 1)) * rng.randint(1, 2**bits) for _ in range(degree + 1)]


def polynomials(count: int, least: int, most: int, shared: int) -> list[Poly]:
    rng = random.Random(f"{count} {most} {shared}")
    factor = dense(rng, shared, BITS // 2)
    polys = [dense(rng, rng.randint(least, most), BITS) for _ in range(count)]
    for k in range(0, count, 10) if shared else ():
        rest = dense(rng, max(len(polys[k]) - len(factor), 1), BITS // 2)
        polys[k] = [0] * (shared + len(rest))
        for i, a in enumerate(factor):
            for j, b in enumerate(rest):
                polys[k][i + j] += a * b
    return polys


def measure(run: Run, side: str, polys: list[Poly]) -> dict[str, Result]:
    """The steps that finished; and the one that was stopped, with the least that it took."""
    text = "".join(f"{len(p)} {' '.join(map(str, p))}\n" for p in polys).encode()
    stopped = False
    try:
        command = [str(BUILD / "algebraic"), side]
        done = subprocess.run(
            command, input=text, stdout=subprocess.PIPE, timeout=run.limit, check=False
        )
        output = done.stdout
    except subprocess.TimeoutExpired as error:
        output, stopped = error.stdout or b"", True
    rows = [line.split() for line in output.decode().split("\n")[:-1]]
    steps = {row[0]: Result(float(row[1]), answers=row[2:]) for row in rows}
    rest = run.limit - sum(result.seconds for result in steps.values())
    for name in STEPS if side != "chart" else [side]:
        if name not in steps:
            steps[name], stopped = Result(rest if stopped else math.inf), False
        say(f"  {side} {name} {duration(steps[name])}")
    run.measured += 1
    return steps


def against_z3(run: Run, targets: list[Target]) -> str:
    rows = []
    for name in run.cases(SETS):
        count, least, most, shared = SETS[name]
        ours, z3 = (measure(run, side, polynomials(*SETS[name])) for side in ("rootbound", "z3"))
        label = f"{count:,} of degree {'up to ' * (least < most)}{most}"
        label += f", a tenth with a common factor of degree {shared}" * bool(shared)
        for step, what in STEPS.items():
            mine, theirs = ours[step], z3[step]
            run.require(mine.finished, f"{what} failed")
            run.require(not theirs.finished or mine.answers == theirs.answers, "Z3 disagrees")
            gain, aim = ratio(theirs, mine), 3 if shared else 10
            figure = ("" if theirs.finished else "> ") + times(gain)
            targets.append((f"{what}, {label}: at least {aim}×", figure, gain >= aim))
            size = f"{len(mine.answers):,}"
            size += f" ({mine.answers.count('0'):,} zero)" * (step == "signs")
            rows.append((label, what, size, duration(mine), duration(theirs), figure))
    peer = f"Z3 {version('z3-solver')}, ms"
    return table(("polynomials", "task", "answers", "ours, ms", peer, "ratio"), rows, left=2)


def charts(run: Run, targets: list[Target]) -> str:
    rows = []
    earlier: tuple[int, int, Result] | None = None
    for name in run.cases(f"chart-{count}" for count in CHARTS):
        count = int(name.removeprefix("chart-"))
        result = measure(run, "chart", polynomials(count, *SETS["low-shared"][1:]))["chart"]
        run.require(result.finished, "the chart failed")
        cells = int(result.answers[0]) if result.finished else 0
        growth = ["", ""]
        if earlier and earlier[1]:
            output, time = cells * count / earlier[1], ratio(result, earlier[2])
            growth = [times(output), times(time)]
            aim = (
                f"a chart's time grows no faster than its output, from {earlier[0]:,} to {count:,}"
            )
            targets.append((aim, f"{growth[1]} against {growth[0]}", time <= output))
        rows.append((f"{count:,}", f"{cells:,}", f"{cells * count:,}", duration(result), *growth))
        earlier = count, cells * count, result
    return table(
        ("polynomials", "cells", "signs", "ms", "growth of signs", "of time"), rows, left=0
    )


def algebraic(run: Run) -> str:
    targets: list[Target] = []
    text = against_z3(run, targets) + charts(run, targets)
    verdicts(targets)
    return text


SECTIONS = {"algebraic": algebraic}
