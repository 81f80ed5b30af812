"""Usage: python -m hosts.sympy_calls [accelerate|complex|swap]...

Times SymPy with and without the library, every run from empty caches. Stock SymPy is stopped after
PATIENCE seconds (3, unless the environment says otherwise), or later if a target needs that.
"""

import math
import os
import signal
import subprocess
import sys
import time
from typing import Any, NamedTuple

import rootbound.sympy
import sympy
from mpmath.libmp import NoConvergence
from reports.tables import geometric_mean, number, table, times, verdicts
from sympy import CRootOf, Poly
from sympy.abc import x
from sympy.core.cache import clear_cache
from sympy.external.gmpy import GROUND_TYPES
from sympy.solvers.inequalities import solve_poly_inequality

from hosts.common import SWAPS, Job, cases, gains, publish

HOST = f"SymPy {sympy.__version__}"
PATIENCE = float(os.environ.get("PATIENCE", "3"))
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

# Each call, and the gain that it aims at, if any.
CALLS: dict[str, tuple[Job, int]] = {
    "`count_roots`": (lambda p: p.count_roots(), 1000),
    "`intervals`": (lambda p: p.intervals(), 100),
    "`real_roots`, `n(30)`": (lambda p: [root.n(30) for root in p.real_roots()], 100),
    "`solve_poly_inequality`": (lambda p: solve_poly_inequality(p, ">"), 20),
}


COMPLEX_CALLS: dict[str, tuple[Job, int]] = {
    "`nroots`": (lambda p: p.nroots(), 100),
    "`count_roots` in a rectangle": (
        lambda p: p.count_roots(-1 - sympy.I / 3, 1 + sympy.I),
        100,
    ),
    "`all_roots`, `n(15)` of one": (lambda p: p.all_roots()[-1].n(15), 0),
}
EQUATIONS = x**12 - 3.5 * x**7 + 1.25 * x**2 - x + 0.3, sympy.Eq((1 + x) ** 30, 1.5)
SOLVE_TARGET = 30


class Gain(NamedTuple):
    seconds: float
    ratio: float
    is_bound: bool

    def __str__(self) -> str:
        return f"{'over ' * self.is_bound}{times(self.ratio)}"

    def cell(self) -> str:
        return f"{number(1e3 * self.seconds)} ms, {self}"


class OutOfPatience(BaseException):
    """SymPy catches an Exception here and there."""


def give_up(*_: object) -> None:
    raise OutOfPatience


def cold(job: Job, given: Any, patience: float) -> float:
    """The best CPU time of runs from empty caches, which go on for a tenth of a second."""
    best, spent = math.inf, 0.0
    signal.signal(signal.SIGVTALRM, give_up)
    while spent < 0.1:
        CRootOf.clear_cache()
        clear_cache()
        p = Poly(given[::-1], x) if isinstance(given, list) else given
        signal.setitimer(signal.ITIMER_VIRTUAL, patience)
        start = time.thread_time()
        try:
            job(p)
        except OutOfPatience:
            return patience
        except NoConvergence:
            pass  # The time until `nroots` gives up counts.
        finally:
            elapsed = time.thread_time() - start
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        best, spent = min(best, elapsed), spent + elapsed
    return best


def gain(job: Job, given: Any, aim: int) -> Gain:
    with rootbound.sympy.accelerate() as active:
        cold(job, given, 60)  # imports and tables
        ours = cold(job, given, 60)
    if not active.calls:
        raise RuntimeError("the call did not reach the library")
    stock = cold(job, given, patience := max(PATIENCE, 1.2 * aim * ours))
    return Gain(ours, stock / ours, stock == patience)


def measure(
    calls: dict[str, tuple[Job, int]], *names: str
) -> dict[str, dict[str, Gain]]:
    return {
        name: {call: gain(job, coeffs, aim) for call, (job, aim) in calls.items()}
        for name, (coeffs, *_) in cases(*names).items()
    }


def as_rows(found: dict[str, dict[str, Gain]]) -> list[list[str]]:
    return [[name, *map(Gain.cell, row.values())] for name, row in found.items()]


def accelerate() -> str:
    found = measure(CALLS, *LONG)
    columns = {call: [row[call] for row in found.values()] for call in CALLS}
    means = {
        call: Gain(
            0, geometric_mean(g.ratio for g in column), any(g.is_bound for g in column)
        )
        for call, column in columns.items()
    }
    cubic = [min(gain(job, p, 1).ratio for p in CUBICS) for job, _ in CALLS.values()]
    # A lower bound that falls short says nothing: more PATIENCE would.
    targets = [
        (f"{call}: {aim}×", str(means[call]), means[call].ratio >= aim)
        for call, (_, aim) in CALLS.items()
        if means[call].ratio >= aim or not means[call].is_bound
    ]
    verdicts([*targets, ("no slower at degree 3", times(min(cubic)), min(cubic) >= 1)])
    rows = [
        *as_rows(found),
        ["**geometric mean**", *map(str, means.values())],
        ["the worst of three cubics", *map(times, cubic)],
    ]
    return table(("case", *CALLS), rows) + f"{HOST} with `{GROUND_TYPES}` ground types"


def complex_roots() -> str:
    found = measure(COMPLEX_CALLS, "random-30-3", "random-50-3", "random-100-3")
    solved = {f"`solve({f})`": gain(sympy.solve, f, SOLVE_TARGET) for f in EQUATIONS}
    aims = [
        (f"{call}, {name}", row[call], aim)
        for call, (_, aim) in COMPLEX_CALLS.items()
        for name, row in found.items()
        if aim
    ]
    aims += [(call, result, SOLVE_TARGET) for call, result in solved.items()]
    verdicts(
        [(f"{what}: {aim}×", str(got), got.ratio >= aim) for what, got, aim in aims]
    )
    text = table(("case", *COMPLEX_CALLS), as_rows(found))
    text += table(
        ("call", "accelerated"), [(call, got.cell()) for call, got in solved.items()]
    )
    return text + f"{HOST} with `{GROUND_TYPES}` ground types"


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


BLOCKS = {"accelerate": accelerate, "complex": complex_roots, "swap": swap}

if __name__ == "__main__":
    if sys.argv[1:2] == ["swap-rows"]:
        swap_rows(*sys.argv[2:])
    else:
        for block in sys.argv[1:] or BLOCKS:
            publish(BLOCKS[block]())
