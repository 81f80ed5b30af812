"""The sections on degrees 2 to 8: one call for each polynomial, and batches."""

from collections.abc import Callable
from functools import partial

from cases import short
from cases.families import Poly
from harness.measure import Job
from harness.run import Run
from peers import numbers, ours
from reports.tables import Target, duration, least, ratio, table, times, verdicts

DEGREES = range(2, 9)
CALLS = 400
JOBS: list[Job] = [numbers.doubles, numbers.isolation]
ROWS = 20_000
CHECKED = 500  # the rows of a batch that are held to exact signs


def at_least(aim: str, ratios: dict[str, float], floor: float) -> list[Target]:
    if not ratios:
        return []
    name, worst = least(ratios)
    return [(f"{aim}: at least {times(floor)}", f"{times(worst)} ({name})", worst >= floor)]


def contest(
    run: Run, kind: str, make: Callable[[int, int], list[Poly]], peers: list[dict[str, Job]]
) -> tuple[list[dict[str, float]], list[list[str]]]:
    """Ratios to the fastest peer, and cells, for doubles and for isolation."""
    ratios: list[dict[str, float]] = [{}, {}]
    cells = []
    each = partial(duration, unit=1e-6 * CALLS)
    for name in run.cases(f"{kind}-{degree}" for degree in DEGREES):
        sets = [make(int(name.rsplit("-", 1)[1]), CALLS)]
        checked = run.doubles("check", numbers.doubles, sets)
        distinct = [sum(len(set(roots)) for roots in answer) for answer in checked.answers]
        row = [name]
        for job, others, found in zip(JOBS, peers, ratios):
            theirs = run.by_turns(others, sets, rounds=1)
            run.require(
                distinct >= min(r.answers for r in theirs.values()), "peers find more roots"
            )
            fastest = min(theirs, key=lambda who: theirs[who].seconds)
            we, they = run.by_turns({"ours": job, fastest: others[fastest]}, sets).values()
            found[name] = ratio(they, we)
            row += [each(we), f"{each(they)} ({fastest})", times(found[name])]
        run.require(distinct == we.answers, "the doubles and the entries differ in number")
        cells.append(row)
    return ratios, cells


def low_degree(run: Run) -> str:
    def peers(squarefree: bool) -> list[dict[str, Job]]:
        flint = partial(numbers.flint, squarefree=squarefree)
        isolation = partial(numbers.flint_isolation, squarefree=squarefree)
        return [
            {"FLINT": flint, "PARI": numbers.pari, "giac": numbers.giac},
            {"FLINT": isolation, "PARI": numbers.pari_isolation, "giac": numbers.giac},
        ]

    targets, cells = [], []
    for kind, make, floors in (
        ("random", short.squarefree, (10, 1)),
        ("real", short.all_real, (10, 1)),
        ("repeated", short.repeated, (2, 2)),
    ):
        ratios, rows = contest(run, kind, make, peers(kind != "repeated"))
        for job, found, floor in zip(("doubles", "isolation"), ratios, floors):
            targets += at_least(f"{job}, {kind}, against the fastest peer", found, floor)
        cells += rows
    header = (
        "set",
        "doubles, µs",
        "fastest peer",
        "ratio",
        "isolation, µs",
        "fastest peer",
        "ratio",
    )
    verdicts(targets)
    return table(header, cells)


def batches(run: Run) -> str:
    kernels = ours.KERNELS[ours.KERNELS.index(ours.kernel_name()) :]
    ratios: dict[str, dict[str, float]] = {"NumPy": {}, "poly-cool": {}}
    cells = []
    for name in run.cases(f"batch-{degree}" for degree in DEGREES):
        sets = [short.squarefree(int(name.split("-")[1]), ROWS)]
        job = partial(numbers.batch, who="ours")
        run.doubles("check", job, [sets[0][:CHECKED]])
        jobs: dict[str, Job] = {kernel: partial(job, kernel=kernel) for kernel in kernels}
        results = run.by_turns(jobs | {who: partial(job, who=who) for who in ratios}, sets)
        single = run.own("single", numbers.doubles, sets).answers
        run.require(all(results[k].answers == single for k in kernels), "a row is not as one call")
        for who, found in ratios.items():
            found[name] = ratio(results[who], results[kernels[0]])
        spent = [duration(result, 1e-9 * ROWS) for result in results.values()]
        cells.append(
            [name.split("-")[1], *spent, *(times(found[name]) for found in ratios.values())]
        )
    targets = at_least("against NumPy's `eigvals`", ratios["NumPy"], 10)
    targets += at_least("against `poly-cool`", ratios["poly-cool"], 1 / 3)
    header = ["degree", f"{kernels[0]}, ns a row", *kernels[1:], *ratios]
    verdicts(targets)
    return table([*header, *(f"{who} over ours" for who in ratios)], cells)


SECTIONS = {"low-degree": low_degree, "batches": batches}
