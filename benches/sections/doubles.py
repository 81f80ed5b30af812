"""The sections on roots as doubles: against the peers, and against our own isolation."""

from functools import partial

from cases.families import SUITE
from cases.named import UNTUNED, polynomials
from harness import check
from harness.measure import Job, Result
from harness.run import Run
from peers import numbers
from reports import plot
from reports.tables import (
    Target,
    duration,
    geometric_mean,
    headline,
    least,
    ratio,
    table,
    times,
    verdicts,
)

from sections.compare import PATIENCE, SLOWER
from sections.scaling import RESOLUTION

#: Beside the suite and the untuned cases: high degrees, and roots that are hard to narrow.
FURTHER = ["random-100000-20", "laguerre-2000", "chebyshev-4000", "mignotte-10000", "mixed-2000"]
FROM_DEGREE = 50
WAYS: dict[str, Job] = {
    "isolation": numbers.isolation,
    "at once": numbers.doubles,
    "in turn": partial(numbers.doubles, way="in_turn"),
}


def doubles(run: Run) -> str:
    rows: dict[str, dict[str, Result]] = {}
    ratios, cells = {}, []
    for name in run.cases(SUITE):
        sets = [[p] for p in polynomials(name)]
        results = {"ours": run.doubles("ours", numbers.doubles, sets)}
        squarefree = all(map(check.is_squarefree, polynomials(name)))
        peers: dict[str, Job] = {
            "FLINT": partial(numbers.flint, squarefree=squarefree),
            "PARI": numbers.pari,
            "giac": numbers.giac,
        }
        last, limit = next(reversed(rows.values()), None), run.limit
        for who in sorted(peers, key=lambda who: last[who].seconds if last else 0):
            results[who] = run.peer(who, peers[who], sets, limit)
            limit = min(limit, max(SLOWER * results[who].seconds, PATIENCE / len(sets)))
        found = [len(roots) for (roots,) in results["ours"].answers]
        counts = [results[who].answers for who in peers if results[who].finished]
        run.require(found >= min(counts, default=found), "every peer finds more roots")
        fastest = min(peers, key=lambda who: results[who].seconds)
        rows[name], ratios[name] = results, ratio(results[fastest], results["ours"])
        peer = f"{duration(results[fastest])} ({fastest})" if counts else duration(results[fastest])
        cells.append((name, duration(results["ours"]), peer, times(ratios[name])))
    if not rows:
        return ""
    mean, (name, worst) = geometric_mean(ratios.values()), least(ratios)
    verdicts(
        [
            (f"geometric mean of the {len(rows)} ratios at least 250×", times(mean), mean >= 250),
            ("no case below 6×", f"{times(worst)} ({name})", worst >= 6),
        ]
    )
    path = plot.times("doubles", rows, {name: times(x) for name, x in ratios.items()})
    print(table(("case", "ours, ms", "fastest peer, ms", "ratio"), cells), end="")
    return f"![Time for every real root as a double, on each case]({path})\n\n" + headline(ratios)


def cost(run: Run) -> str:
    """Every case is printed, and the page gets a line for each group."""
    targets: list[Target] = []
    cells, summary = [], []
    for group, names in (("the suite", SUITE), ("outside it", [*UNTUNED, *FURTHER, *run.files])):
        factors: dict[str, dict[str, float]] = {"at once": {}, "in turn": {}, "memory": {}}
        for name in run.cases(names):
            sets = [[p] for p in ([run.files[name]] if name in run.files else polynomials(name))]
            if len(sets[0][0]) <= FROM_DEGREE:
                continue
            isolation, at_once, in_turn = run.by_turns(WAYS, sets, rounds=2).values()
            run.require(at_once.finished and in_turn.finished, "the doubles failed")
            same = [set(a) == set(b) for (a,), (b,) in zip(at_once.answers, in_turn.answers)]
            run.require(all(same), "the two ways give other doubles")
            factors["at once"][name] = ratio(at_once, isolation)
            factors["in turn"][name] = ratio(in_turn, isolation)
            factors["memory"][name] = max(at_once.memory, RESOLUTION) / max(
                isolation.memory, RESOLUTION
            )
            cells.append((name, duration(isolation), *(times(f[name]) for f in factors.values())))
        if not factors["memory"]:
            continue
        means = {what: geometric_mean(f.values()) for what, f in factors.items()}
        most = {what: max(f.items(), key=lambda item: item[1]) for what, f in factors.items()}
        worst = {what: f"{times(factor)} ({name})" for what, (name, factor) in most.items()}
        targets += [
            (f"{group}: at most 2.5× as a mean", times(means["at once"]), means["at once"] <= 2.5),
            (f"{group}: at most 5× on any case", worst["at once"], most["at once"][1] <= 5),
            (f"{group}: at most twice the memory", worst["memory"], most["memory"][1] <= 2),
        ]
        label = f"{group} ({len(factors['memory'])})"
        summary += [(label, what, times(means[what]), worst[what]) for what in factors]
    print(table(("case", "isolation, ms", "at once", "in turn", "memory"), cells), end="")
    verdicts(targets)
    return table(("cases", "over isolation", "geometric mean", "most"), summary, left=2)


SECTIONS = {"doubles": doubles, "cost": cost}
