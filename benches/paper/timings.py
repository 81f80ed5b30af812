"""Tables 5-7 and Koprowski's Table 1: what the bounds cost, and what they save."""

import math
import time
from collections.abc import Mapping, Sequence
from statistics import geometric_mean
from typing import NamedTuple

from cases import families
from reports.tables import number, table
from rootbound import isolate, upper_bound

from . import printed

BOUNDS = ("lmq", "lq", "lmq+lq")

#: Degree -> how many random polynomials a mean is taken over.
SAMPLES = {10: 1000, 100: 300, 1000: 40}

#: A case is run again, and the least time kept, until this many seconds have gone into it.
PATIENCE = 0.5


class Cost(NamedTuple):
    """Means over a case, for each of BOUNDS."""

    milliseconds: list[float]
    shifts: list[float]


def vas_cost(name: str) -> Cost:
    kind, degree, *_ = name.split("-")
    count = SAMPLES[int(degree)] if kind in ("random", "monic") else 1
    polys = [families.PAPER[name](seed) for seed in range(count)]
    least = [math.inf] * len(BOUNDS)
    deadline = time.thread_time() + PATIENCE
    while True:
        seconds, shifts = [0.0] * len(BOUNDS), [0] * len(BOUNDS)
        for p in polys:
            counts = set()
            for k, bound in enumerate(BOUNDS):
                start = time.thread_time()
                roots = isolate(p, algorithm="vas-cf", bound=bound)
                seconds[k] += time.thread_time() - start
                shifts[k] += roots.work.taylor_shifts
                counts.add(len(roots))
            if len(counts) != 1:
                raise AssertionError(
                    f"{name}: the number of roots depends on the bound"
                )
        least = list(map(min, least, seconds))
        if time.thread_time() > deadline:
            return Cost([1e3 * s / count for s in least], [s / count for s in shifts])


def triple(values: Sequence[float]) -> str:
    return " / ".join(map(number, values))


def vas_table(theirs: Mapping[str, Sequence[float]], costs: Mapping[str, Cost]) -> str:
    rows = [
        [name, triple(times), *map(triple, costs[name])]
        for name, times in theirs.items()
    ]
    return table(("case", "printed, ms", "ours, ms", "our Taylor shifts"), rows)


def vas_summary(
    theirs: Mapping[str, Sequence[float]], costs: Mapping[str, Cost]
) -> str:
    """Geometric means of each bound's cost over LMQ's."""
    measures: dict[str, Mapping[str, Sequence[float]]] = {
        "printed time": theirs,
        "our time": {name: cost.milliseconds for name, cost in costs.items()},
        "our Taylor shifts": {name: cost.shifts for name, cost in costs.items()},
    }
    groups = [list(theirs), [name for name in theirs if name.split("-")[1] == "1000"]]
    rows = []
    for title, measure in measures.items():
        means = (
            geometric_mean(measure[name][k] / measure[name][0] for name in group)
            for group in groups
            for k in (1, 2)
        )
        rows.append([title, *(f"{mean:.2f}" for mean in means)])
    header = ("over LMQ's", "LQ", "LMQ+LQ", "LQ, degree 1000", "LMQ+LQ, degree 1000")
    return table(header, rows)


def hong_by_definition(p: families.Poly) -> float:
    """In quadratic time, for a positive leading coefficient."""
    above: list[tuple[int, float]] = []
    steepest = -math.inf
    for i, a in reversed(list(enumerate(p))):
        if a > 0:
            above.append((i, math.log2(a)))
        elif a < 0:
            log = math.log2(-a)
            steepest = max(
                steepest, min((log - height) / (j - i) for j, height in above)
            )
    return math.exp2(1 + steepest)


def koprowski() -> str:
    rows = []
    for degree, theirs in printed.KOPROWSKI.items():
        polys = [families.dense(degree, 3, seed) for seed in range(10)]
        linear = math.inf
        for _ in range(5):
            start = time.thread_time()
            ours = [upper_bound(p, "hong") for p in polys]
            linear = min(linear, time.thread_time() - start)
        start = time.thread_time()
        plain = [hong_by_definition(p) for p in polys]
        quadratic = time.thread_time() - start
        if not all(map(math.isclose, ours, plain)):
            raise AssertionError(f"degree {degree}: Hong's bound is not its definition")
        rows.append(
            [str(degree), *(number(1e3 * s) for s in (*theirs, linear, quadratic))]
        )
    header = (
        "degree",
        "printed, linear",
        "printed, quadratic",
        "`hong`",
        "definition, in Python",
    )
    return table(header, rows, left=0)
