"""What the benchmarks of Python, SymPy and Sage share."""

import math
import platform
import time
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import rootbound
from cases import families
from reports.tables import number, times

Job = Callable[[Any], object]
SWAPS = ("lmq+lq", "lq")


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


def publish(text: str) -> None:
    """Prints `text`, whose last sentence is finished by the machine."""
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = [line.split(": ")[1] for line in lines if line.startswith("model name")]
    text += f", on one core of {(models or [platform.machine()])[0]} ({rootbound.kernel_name()})."
    print(text)
