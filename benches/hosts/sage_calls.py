"""Usage: python -m hosts.sage_calls [accelerate|complex|swap]...

Times Sage with and without the library.
"""

import math
import sys
import time
from importlib.metadata import version
from typing import Any

import rootbound.sage

# isort: split
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from reports.tables import number, table, times, verdicts
from sage.rings.cif import CIF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial import real_roots as isolator
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RIF
from sage.rings.real_mpfr import RR, RealField

from hosts.common import SWAPS, Job, cases, gains, publish, seconds

# Sage is stopped after this many seconds, and is timed only once if it takes a tenth of that.
PATIENCE = 3
CUBIC = [7, -7, 0, 1]
ALL_REAL = "chebyshev-200", "laguerre-200", "wilkinson-200"
TARGETS = {"roots(RIF)": 100, "roots(AA)": 50}
COMPLEX_TARGET = 30
HOST = f"passagemath {version('passagemath-flint')}"


def embeddings(p: Any) -> Any:
    field = NumberField(p, "a", check=False)
    field.embeddings.clear_cache()
    return field.embeddings(AA)


CALLS: dict[str, Job] = {
    "real_root_intervals()": lambda p: p.real_root_intervals(),
    "roots(RIF)": lambda p: p.roots(RIF),
    "roots(AA)": lambda p: p.roots(AA),
    "roots(AA), each to 1,000 bits": lambda p: [r.n(1000) for r, _ in p.roots(AA)],
    "roots(RR)": lambda p: p.roots(RR),
    "embeddings(AA)": embeddings,
}

# These are held against Sage at degree 3 only.
SMALL_CALLS: dict[str, Job] = {
    "roots(RDF)": lambda p: p.roots(RDF),
    "roots(RealField(200))": lambda p: p.roots(RealField(200)),
    "roots() over AA": lambda p: (p + AA(2).sqrt() / 100).roots(),
}


def race(job: Job, p: Any) -> tuple[float, float, bool]:
    """Sage's time, ours, and whether Sage was stopped. They take turns; each keeps its best."""
    theirs, ours, stopped = math.inf, math.inf, False
    for turn in range(5):
        if not turn or (theirs < PATIENCE / 10 and not stopped):
            start = time.thread_time()
            try:
                alarm(PATIENCE)
                theirs = min(theirs, seconds(job, [p]))
            except AlarmInterrupt:
                theirs, stopped = time.thread_time() - start, True
            finally:
                cancel_alarm()
        with rootbound.sage.accelerate() as active:
            ours = min(ours, seconds(job, [p]))
        if not active.calls:
            raise RuntimeError("the call did not reach the library")
    return theirs, ours, stopped


def accelerate() -> str:
    lists = {
        name: polys[0] for name, polys in cases("random-200-20", *ALL_REAL).items()
    }
    polys = {name: QQ["x"](p) for name, p in {"cubic": CUBIC, **lists}.items()}
    # Only an irreducible polynomial makes a number field.
    reducible = {name for name, p in polys.items() if not p.is_irreducible()}
    found = {
        (call, name): race(job, p)
        for call, job in CALLS.items()
        for name, p in polys.items()
        if job is not embeddings or name not in reducible
    }
    found |= {
        (call, "cubic"): race(job, polys["cubic"]) for call, job in SMALL_CALLS.items()
    }
    gain = {key: theirs / ours for key, (theirs, ours, _) in found.items()}
    aims = [(call, name, least) for call, least in TARGETS.items() for name in ALL_REAL]
    aims += [(call, "cubic", 1) for call in (*CALLS, *SMALL_CALLS)]
    verdicts(
        [
            (f"{c}, {n}: {least}×", times(gain[c, n]), gain[c, n] >= least)
            for c, n, least in aims
        ]
    )

    def cell(key: tuple[str, str]) -> str:
        if key not in found:
            return "–"
        _, ours, stopped = found[key]
        return f"{number(ours * 1e3)} ({'over ' * stopped}{times(gain[key])})"

    def label(call: str) -> str:
        code, comma, rest = call.partition(",")
        return f"`{code}`{comma}{rest}"

    rows = [[label(call), *(cell((call, name)) for name in polys)] for call in CALLS]
    return table(("call", *polys), rows) + HOST


def complex_roots() -> str:
    calls: dict[str, Job] = {
        "`roots(CIF)`": lambda p: p.roots(CIF),
        "`roots(QQbar)`": lambda p: p.roots(QQbar),
    }
    polys = {
        "cubic": [[1, 1, 0, 1]],
        **cases("random-30-3", "random-50-3", "random-100-3"),
    }
    rows, targets = [], []
    for call, job in calls.items():
        rows.append([call])
        for name, (coeffs, *_) in polys.items():
            theirs, ours, stopped = race(job, QQ["x"](coeffs))
            gain = f"{'over ' * stopped}{times(theirs / ours)}"
            aim = 1 if name == "cubic" else COMPLEX_TARGET
            rows[-1].append(f"{number(ours * 1e3)} ({gain})")
            targets.append((f"{call}, {name}: {aim}×", gain, theirs >= aim * ours))
    verdicts(targets)
    return table(("call, in ms", *polys), rows) + HOST


def swap() -> str:
    adapter = rootbound.sage
    names = (
        "random-10-3",
        "random-200-20",
        "laguerre-100",
        "chebyshev-100",
        "wilkinson-100",
    )
    rows = [
        [
            name,
            *gains(
                adapter,
                isolator.real_roots,
                adapter.real_roots,
                list(map(ZZ["x"], polys)),
            ),
        ]
        for name, polys in cases(*names, "mignotte-100").items()
    ]
    header = "case", "Sage, ms", *(f'`swap("{m}")`' for m in SWAPS), "`real_roots`"
    return table(header, rows) + HOST


if __name__ == "__main__":
    blocks = {"accelerate": accelerate, "complex": complex_roots, "swap": swap}
    for block in sys.argv[1:] or blocks:
        publish(blocks[block]())
