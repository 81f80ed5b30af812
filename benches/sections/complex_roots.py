"""The sections on all the complex roots as doubles: against the peers, and at high degree."""

import math
from collections.abc import Iterable
from functools import partial

from cases.complex_families import GROWTH, SUITE, UNTUNED, ComplexPoly, polynomials
from harness import check_complex
from harness.measure import Job, Result
from harness.run import Run, say
from peers import complex_roots as jobs
from reports import plot
from reports.tables import (
    duration,
    geometric_mean,
    headline,
    least,
    mebibytes,
    ratio,
    table,
    times,
    verdicts,
)

from sections.scaling import memory_growth, time_growth

#: In the order of running: the first is most often the fastest, and each limits those after it.
PEERS: dict[str, Job] = {
    "MPSolve": partial(jobs.mpsolve, secular=True),
    "MPSolve, standard": partial(jobs.mpsolve, secular=False),
    "FLINT": jobs.flint,
    "PARI": jobs.pari,
}
PATIENCE = 0.05  # seconds: no peer is stopped sooner, since a first run is slower than the best
SLOWER = 1.25  # after that, one is stopped at this many times the fastest so far


def ours(run: Run, polys: list[ComplexPoly]) -> Result:
    result = run.own("ours", jobs.rootbound, polys)
    fault = next(filter(None, map(check_complex.roots, polys, result.answers)), None)
    run.require(not fault, f"ours: {fault}")
    return result


def contest(run: Run, polys: list[ComplexPoly]) -> tuple[dict[str, Result], list[str]]:
    """The results, and the peers whose roots are not ours. Those count as failed."""
    results = {"ours": ours(run, polys)}
    limit, differing = run.limit, []
    for who, job in PEERS.items():
        result = run.peer(who, job, polys, limit)
        if not all(map(check_complex.same, results["ours"].answers, result.answers)):
            say(" (other roots)")
            differing.append(who)
            result = Result(math.inf)
        results[who] = result
        limit = min(limit, max(SLOWER * result.seconds, PATIENCE))
    confirmed = any(results[who].finished for who in PEERS)
    # FLINT certifies its roots, so another peer's word does not outweigh it.
    run.require(confirmed or not differing, "every peer that finished finds other roots")
    run.require("FLINT" not in differing, "FLINT finds other roots")
    return results, differing


def against_peers(section: str, names: Iterable[str], run: Run) -> str:
    rows, ratios, cells, notes = {}, {}, [], ""
    for name in run.cases(names):
        rows[name], differing = contest(run, polynomials(name))
        results = rows[name]
        fastest = min(PEERS, key=lambda who: results[who].seconds)
        ratios[name] = ratio(results[fastest], results["ours"])
        theirs = ("wrong" if who in differing else duration(results[who]) for who in PEERS)
        cells.append((name, duration(results["ours"]), times(ratios[name]), *theirs))
        if not any(results[who].finished for who in PEERS):
            notes += f"No peer finished {name}: its ratio is a lower bound.\n\n"
        elif differing:
            notes += f"On {name} the roots of {' and of '.join(differing)} are wrong.\n\n"
    if not rows:
        return ""
    mean, (name, worst) = geometric_mean(ratios.values()), least(ratios)
    verdicts(
        [
            (f"geometric mean of the {len(rows)} ratios at least 50×", times(mean), mean >= 50),
            ("no case below 2×", f"{times(worst)} ({name})", worst >= 2),
        ]
    )
    print(table(("case", "ours, ms", "ratio", *PEERS), cells) + notes, end="")
    path = plot.times(section, rows, {name: times(x) for name, x in ratios.items()})
    return f"![Time for every complex root, on each case]({path})\n\n" + headline(ratios)


def growth(run: Run) -> str:
    got = {name: ours(run, polynomials(name)) for name in run.cases(GROWTH)}
    if not got:
        return ""
    small, large = got[next(iter(got))], got[next(reversed(got))]
    if len(got) == len(GROWTH):
        factor, memory = ratio(large, small), memory_growth(small, large)
        met = large.finished and factor <= 25
        verdicts(
            [
                ("time from degree 10⁴ to 10⁵ at most 25×", time_growth(small, large), met),
                ("memory linear: at most 12×", times(memory), memory <= 12),
            ]
        )
    cells = [
        (name, duration(r), mebibytes(r), time_growth(small, r), times(memory_growth(small, r)))
        for name, r in got.items()
    ]
    return table(("case", "ms", "MiB", "time over the first", "memory over the first"), cells)


def ours_alone(run: Run) -> str:
    """With no peer, for tuning."""
    cells = []
    for name in run.cases([*SUITE, *UNTUNED, *run.files]):
        result = ours(run, [run.files[name]] if name in run.files else polynomials(name))
        cells.append((name, duration(result), mebibytes(result)))
    return table(("case", "ms", "MiB"), cells)


SECTIONS = {
    "complex": partial(against_peers, "complex", SUITE),
    "complex-untuned": partial(against_peers, "complex-untuned", UNTUNED),
    "complex-growth": growth,
}
