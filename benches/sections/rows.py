"""The section on rows as programs make them, beside random rows of the same length."""

from functools import partial

from cases.families import Poly
from harness import check
from harness.measure import Job, Result
from harness.run import Run
from peers import numbers
from reports.tables import Target, duration, least, ratio, table, times, verdicts

COEFFICIENTS = 60_000  # in a batch
CALLS = 400  # the rows that are also solved singly, and held to exact signs


def best(run: Run, contest: dict[str, tuple[Job, list[Poly]]]) -> list[Result]:
    """By turns, each on its own polynomials."""
    turns = [[run.own(who, job, [p]) for who, (job, p) in contest.items()] for _ in range(3)]
    return [min(results, key=lambda result: result.seconds) for results in zip(*turns)]


def rows(run: Run) -> str:
    # Not at the top: a measuring process must clear OpenBLAS's settings before it loads NumPy.
    from cases.rows import FAMILIES, integers, normal, without_padding
    from numpy.random import default_rng

    ours, eigvals = (partial(numbers.batch, who=who) for who in ("ours", "NumPy"))
    over_random, gains, cells = {}, {}, []
    for name in run.cases(FAMILIES):
        rng = default_rng(1)
        length = FAMILIES[name](rng, 1).shape[1]
        count = COEFFICIENTS // length
        batch, plain = FAMILIES[name](rng, count), normal(rng, count, length)
        polys = [integers(row) for row in batch[:CALLS]]
        longest = max(map(len, polys))
        alike = [i for i, p in enumerate(polys) if len(p) == longest]
        we, random, they, single, random_single = best(
            run,
            {
                "ours": (ours, batch.tolist()),
                "random": (ours, plain.tolist()),
                "NumPy": (eigvals, without_padding(batch).tolist()),
                "single": (numbers.doubles, [polys[i] for i in alike]),
                "random single": (numbers.doubles, [integers(plain[i]) for i in alike]),
            },
        )
        if we.finished and single.finished:
            (found,), (alone,) = we.answers, single.answers
            fault = next(filter(None, map(check.doubles, polys, found)), None)
            run.require(not fault, f"ours: {fault}")
            run.require([found[i] for i in alike] == alone, "a row is not as one call")
        over_random[name], gains[name] = ratio(we, random), ratio(they, we)
        batched = [duration(we, 1e-9 * count), times(over_random[name]), times(gains[name])]
        singly = [duration(single, 1e-9 * len(alike)), times(ratio(single, random_single))]
        cells.append([name, str(length - 1), *batched, *singly])
    if not cells:
        return ""
    (weakest, gain), (slowest, share) = least(gains), least({k: -x for k, x in over_random.items()})
    targets: list[Target] = [
        ("against NumPy's `eigvals`: at least 3×", f"{times(gain)} ({weakest})", gain >= 3),
        ("at most 10× random rows", f"{times(-share)} ({slowest})", -share <= 10),
    ]
    verdicts(targets)
    batched = ["ns a row", "over random rows", "`eigvals` over ours"]
    print(table(["family", "degree", *batched, "one call, ns", "over a random one"], cells))
    return (
        f"For their real roots, the {len(cells)} families are at least {times(gain)} as fast as "
        f"`eigvals` ({weakest}), and take at most {times(-share)} as long as random rows ({slowest}).\n"
    )


SECTIONS = {"rows": rows}
