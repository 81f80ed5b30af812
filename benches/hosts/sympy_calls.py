"""Usage: python -m hosts.sympy_calls [BLOCK]... Times SymPy with and without the library."""

import math
import os
import signal
import subprocess
import sys
import time
from typing import Any

import rootbound.sympy
import sympy
from reports.tables import geometric_mean, number, table, times, verdicts
from sympy import CRootOf, Poly
from sympy.abc import x
from sympy.core.cache import clear_cache
from sympy.external.gmpy import GROUND_TYPES
from sympy.solvers.inequalities import solve_poly_inequality

from hosts.common import SWAPS, Job, cases, gains, publish

HOST = f"SymPy {sympy.__version__}"
# Stock SymPy is stopped after this many seconds. Only one case keeps `count_roots` busy for long, and
# its mean would say more about a short wait than about either system.
PATIENCE = 12
PATIENCE_TO_COUNT = 1200
SWAP_TARGET = 1.3
LONG = (
    "random-50-20",
    "random-200-20",
    "chebyshev-50",
    "chebyshev-200",
    "laguerre-100",
    "mignotte-100",
)
CUBICS = [7, -7, 0, 1], [1, 1, 0, 1], [-6, 11, -6, 1]

# Each call, and the gain that it aims at.
CALLS: dict[str, tuple[Job, int]] = {
    "`count_roots`": (lambda p: p.count_roots(), 1000),
    "`intervals`": (lambda p: p.intervals(), 100),
    "`real_roots`, `n(30)`": (lambda p: [root.n(30) for root in p.real_roots()], 100),
    "`solve_poly_inequality`": (lambda p: solve_poly_inequality(p, ">"), 20),
}


def give_up(*_: object) -> None:
    raise TimeoutError


def cold(job: Job, coeffs: list[int], budget: float, patience: int) -> float:
    """The best CPU time of runs from empty caches, which go on for `budget` seconds."""
    best, spent = math.inf, 0.0
    signal.signal(signal.SIGVTALRM, give_up)
    while spent < budget:
        CRootOf.clear_cache()
        clear_cache()
        p = Poly(coeffs[::-1], x)
        signal.setitimer(signal.ITIMER_VIRTUAL, patience)
        start = time.thread_time()
        try:
            job(p)
        except TimeoutError:
            return patience
        finally:
            elapsed = time.thread_time() - start
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        best, spent = min(best, elapsed), spent + elapsed
    return best


def both(job: Job, coeffs: list[int], patience: int = PATIENCE) -> tuple[float, float]:
    with rootbound.sympy.accelerate():
        job(Poly(CUBICS[0][::-1], x))  # imports and tables
        ours = cold(job, coeffs, 0.1, patience)
    return cold(job, coeffs, 0.1, patience), ours


def accelerate() -> str:
    rows: list[list[str]] = []
    ratios: dict[str, list[float]] = {call: [] for call in CALLS}
    for name, (coeffs, *_) in cases(*LONG).items():
        rows.append([name])
        for call, (job, _) in CALLS.items():
            patience = PATIENCE_TO_COUNT if call == "`count_roots`" else PATIENCE
            stock, ours = both(job, coeffs, patience)
            ratios[call].append(stock / ours)
            rows[-1].append(
                f"{number(1e3 * ours)} ms, {'> ' * (stock == patience)}{times(stock / ours)}"
            )
    means = {call: geometric_mean(ratios[call]) for call in CALLS}
    cubic = [
        min(a / b for a, b in (both(job, p) for p in CUBICS))
        for job, _ in CALLS.values()
    ]
    rows += [
        ["**geometric mean**", *map(times, means.values())],
        ["the worst of three cubics", *map(times, cubic)],
    ]
    targets = [
        (f"{call}: {aim}×", times(means[call]), means[call] >= aim)
        for call, (_, aim) in CALLS.items()
    ]
    counts = zip(LONG, ratios["`count_roots`"])
    dense, aim = (
        min(r for name, r in counts if name.startswith("random")),
        CALLS["`count_roots`"][1],
    )
    targets.append(
        (f"`count_roots` on each random case: {aim}×", times(dense), dense >= aim)
    )
    verdicts([*targets, ("no slower at degree 3", times(min(cubic)), min(cubic) >= 1)])
    return table(("case", *CALLS), rows) + f"{HOST} with `{GROUND_TYPES}` ground types"


def swap_rows(*names: str) -> None:
    for name, polys in cases(*names).items():
        theirs = [Poly(p[::-1], x) for p in polys]
        print(
            name,
            *gains(rootbound.sympy, Poly.intervals, rootbound.sympy.intervals, theirs),
        )


def swap() -> str:
    others = (
        "random-10-3",
        "laguerre-40",
        "chebyshev-40",
        "wilkinson-40",
        "mignotte-100",
    )
    rows = []
    # SymPy chooses its ground types once, on import.
    for ground, names in (("python", others), ("gmpy", ()), ("flint", ())):
        command = [
            sys.executable,
            "-m",
            "hosts.sympy_calls",
            "swap-rows",
            "random-200-20",
            *names,
        ]
        environment = {**os.environ, "SYMPY_GROUND_TYPES": ground}
        for line in subprocess.check_output(
            command, env=environment, text=True
        ).splitlines():
            name, *figures = line.split()
            rows.append([name, ground, *figures])
    least = min(float(row[3].rstrip("×")) for row in rows if row[0] == "random-200-20")
    verdicts(
        [
            (
                f"swap() at random degree 200: {SWAP_TARGET}×",
                times(least),
                least >= SWAP_TARGET,
            )
        ]
    )
    header = (
        "case",
        "ground types",
        "SymPy, ms",
        *(f'`swap("{m}")`' for m in SWAPS),
        "`intervals`",
    )
    return table(header, rows, left=2) + HOST


BLOCKS: dict[str, Any] = {block.__name__: block for block in (accelerate, swap)}

if __name__ == "__main__":
    if sys.argv[1:2] == ["swap-rows"]:
        swap_rows(*sys.argv[2:])
    else:
        for block in sys.argv[1:] or BLOCKS:
            publish(BLOCKS[block]())
