"""Usage: bench.py python|sympy. Measures, and writes the figures into that page of docs/."""

import math
import os
import platform
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from ctypes import byref
from fractions import Fraction
from importlib.metadata import version
from pathlib import Path
from typing import Any

from cases import families
from reports.tables import number, replace_block, table, times

import rootbound
from rootbound._library import RootsHandle, slow
from rootbound._polynomial import Polynomial

Job = Callable[[Any], object]
SWAPS = ("lmq+lq", "lq")
SYMPY_TARGET = 1.3


def cases(*names: str) -> dict[str, list[list[int]]]:
    """A random case is five polynomials."""
    found = {}
    for name in names:
        family, *sizes = name.split("-")
        if family == "random":
            found[name] = [families.dense(int(sizes[0]), int(sizes[1]), seed) for seed in range(5)]
        else:
            found[name] = [getattr(families, family)(int(sizes[0]))]
    return found


def seconds(job: Job, polys: Sequence[Any]) -> float:
    """Mean CPU time of a call, over at least 10 ms."""
    start, turns = time.thread_time(), 0
    while (elapsed := time.thread_time() - start) < 0.01:
        for p in polys:
            job(p)
        turns += len(polys)
    return elapsed / turns


def gains(adapter: Any, theirs: Job, ours: Job, polys: Sequence[Any]) -> list[str]:
    """The host's time in ms, and the gains over it. The variants take turns; each keeps its best."""
    variants = [(None, theirs), *((method, theirs) for method in SWAPS), (None, ours)]
    if len({len(job(polys[0])) for job in (theirs, ours)}) != 1:  # type: ignore[arg-type]
        raise RuntimeError("the host finds another number of roots")
    best = [math.inf] * len(variants)
    for _ in range(3):
        for i, (method, job) in enumerate(variants):
            with adapter.swap(method) if method else nullcontext():
                best[i] = min(best[i], seconds(job, polys))
    return [number(best[0] * 1e3), *(times(best[0] / t) for t in best[1:])]


def python() -> str:
    def bare(p: Polynomial) -> None:
        slow.rootbound_isolate(p.address, p.length, None, byref(RootsHandle()))

    def best(job: Job, polys: Sequence[Any]) -> str:
        return number(1e6 * min(seconds(job, polys) for _ in range(5)))

    rows = []
    names = "random-10-3", "random-100-3", "random-100-100", "random-1000-100", "chebyshev-100"
    for name, polys in cases(*names).items():
        converted = [Polynomial(p, {}) for p in polys]
        thirds = [[Fraction(c, 3) for c in p] for p in polys]
        jobs: list[tuple[Job, Sequence[Any]]] = [
            (bare, converted),
            (rootbound.isolate, polys),
            (rootbound.isolate, thirds),
            (rootbound.upper_bound, polys),
        ]
        rows.append([name, *(best(*job) for job in jobs)])
    header = "case", "the C call alone", "`isolate`", "on Fractions", "`upper_bound`"
    return table(header, rows) + f"Microseconds, in Python {platform.python_version()}"


def sympy_rows(*names: str) -> None:
    from sympy import Poly, Symbol

    for name, polys in cases(*names).items():
        theirs = [Poly(p[::-1], Symbol("x")) for p in polys]
        print(name, *gains(rootbound.sympy, Poly.intervals, rootbound.sympy.intervals, theirs))


def sympy() -> str:
    others = "random-10-3", "laguerre-40", "chebyshev-40", "wilkinson-40", "mignotte-100"
    rows = []
    # SymPy chooses its ground types once, on import.
    for ground, names in (("python", others), ("gmpy", ()), ("flint", ())):
        command = [sys.executable, __file__, "sympy-rows", "random-200-20", *names]
        environment = {**os.environ, "SYMPY_GROUND_TYPES": ground}
        for line in subprocess.check_output(command, env=environment, text=True).splitlines():
            name, *figures = line.split()
            rows.append([name, ground, *figures])
    least = min(float(row[3].rstrip("×")) for row in rows if row[0] == "random-200-20")
    verdict = "met" if least >= SYMPY_TARGET else "**not met**"
    header = "case", "ground types", "SymPy, ms", *(f'`swap("{m}")`' for m in SWAPS), "`intervals`"
    return (
        table(header, rows, left=2)
        + f"The target for `swap()` at random degree 200 is {SYMPY_TARGET}× on each ground type: "
        + f"{verdict}.\n\nSymPy {version('sympy')}"
    )


def publish(page: str, block: str, text: str) -> None:
    """Prints `text`, whose last sentence is finished by the machine, and puts it in docs/."""
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = [line.split(": ")[1] for line in lines if line.startswith("model name")]
    text += f", on one core of {(models or [platform.machine()])[0]} ({rootbound.kernel_name()})."
    print(text)
    path = Path(__file__).resolve().parents[2] / "docs" / f"{page}.md"
    path.write_text(replace_block(path.read_text(), block, text))


def main(page: str, *names: str) -> None:
    if page == "sympy-rows":
        sympy_rows(*names)
        return
    publish(page, page, {"python": python, "sympy": sympy}[page]())


if __name__ == "__main__":
    main(*sys.argv[1:])
