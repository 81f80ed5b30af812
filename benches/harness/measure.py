"""Time and peak memory of one job, in a process of its own."""

import ctypes
import math
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

RUNS = 5  # the most timed runs of one polynomial
BATCH = 0.005  # seconds: a shorter call is timed in a loop this long
ENOUGH = 1.0  # seconds: no further run starts after this much


@dataclass
class Call:
    """A converted polynomial: `run(n)` makes the timed call n times, `answer()` reads the last."""

    run: Callable[[int], Any]
    answer: Callable[[], Any]
    times_itself: bool = False  # whether `run` returns the seconds that count


#: Converts a polynomial, or a set that is timed as one, untimed. It is sent to the measuring
#: process, so it must pickle.
Job = Callable[[Any], Call]
Inputs = Sequence[Sequence[Any]]


@dataclass
class Result:
    seconds: float  # mean over the polynomials; the limit, if stopped; infinite, if failed
    memory: float = math.nan  # bytes; the most over the polynomials
    answers: list[Any] = field(default_factory=list)  # one a polynomial; none unless finished

    @property
    def finished(self) -> bool:
        return bool(self.answers)


def resident(*names: str) -> list[int]:
    lines = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return [1024 * int(lines[name].split()[0]) for name in names]


def watch_memory() -> Callable[[], int]:
    """Returns a reader of the peak growth in resident memory from now on, less code paged in."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")  # resets the high-water mark
    (before,) = resident("RssAnon")

    def peak() -> int:
        high, code = resident("VmHWM", "RssFile")
        return max(0, high - code - before)

    return peak


def work(job: Job, polys: Inputs, limit: float, wall: bool, pipe: Connection) -> None:
    if not wall:
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    clock = time.perf_counter if wall else time.thread_time

    def timed(call: Call, turns: int) -> float:
        start = clock()
        told = call.run(turns)
        return float(told if call.times_itself else clock() - start) / turns

    calls = [job(p) for p in polys]
    timer = signal.ITIMER_REAL if wall else signal.ITIMER_PROF  # its signal ends this process
    signal.signal(signal.SIGALRM if wall else signal.SIGPROF, signal.SIG_DFL)
    signal.setitimer(timer, limit + 1)
    cubic = [-2, 0, 0, 1]  # lazy imports and symbol binding are not the job
    job([cubic] if isinstance(polys[0][0], list) else cubic).run(1)

    best, memory, start = [], 0, clock()
    signal.setitimer(timer, limit * len(polys))
    for call in calls:
        peak = watch_memory()
        best.append(timed(call, 1))
        memory = max(memory, peak())
    signal.setitimer(timer, 0)

    for _ in range(RUNS - 1):
        if clock() - start < ENOUGH:
            best = [min(t, timed(call, math.ceil(BATCH / t))) for t, call in zip(best, calls)]
    pipe.send(Result(sum(best) / len(best), memory, [call.answer() for call in calls]))


def measure(job: Job, polys: Inputs, limit: float, wall: bool = False) -> Result:
    """CPU time on one core, or with `wall` elapsed time on all; stops at a mean of `limit`."""
    context = multiprocessing.get_context("forkserver")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=work, args=(job, polys, limit, wall, sender), daemon=True)
    process.start()
    sender.close()
    try:
        result: Result = receiver.recv()
        return result
    except EOFError:
        process.join()
        if process.exitcode in (-signal.SIGALRM, -signal.SIGPROF):
            return Result(limit)
        print(f"\nthe measuring process ended with code {process.exitcode}", file=sys.stderr)
        return Result(math.inf)
    finally:
        process.kill()
        process.join()
