"""The sections that set our isolator against the peers'."""

from dataclasses import dataclass
from functools import partial

from cases.families import PAPER, SUITE, Poly
from cases.named import UNTUNED, polynomials
from harness import check
from harness.measure import Result
from harness.run import Run
from peers import ours, outside
from reports import plot
from reports.tables import (
    Target,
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

SLOWER = 3  # a peer this many times slower than the fastest so far is stopped,
PATIENCE = 0.25  # but not within this many seconds
PEERS = list(outside.ISOLATORS)


@dataclass
class Row:
    name: str
    degree: int
    results: dict[str, Result]  # "ours", each peer, and our variants

    @property
    def fastest(self) -> str:
        return min(PEERS, key=lambda peer: self.results[peer].seconds)

    @property
    def ratio(self) -> float:
        return self.speedup("ours", self.fastest)

    def speedup(self, label: str, over: str) -> float:
        return ratio(self.results[over], self.results[label])

    def miscounts(self, peer: str) -> bool:
        we, they = self.results["ours"], self.results[peer]
        return we.finished and they.finished and they.answers != check.counts(we.answers)


def contest(run: Run, polys: list[Poly], earlier: list[Row]) -> Row:
    """giac runs first and to the end; the others follow in the order they last finished in."""
    results = {"ours": run.isolate("ours", polys)}
    squarefree = all(map(check.is_squarefree, polys))
    last = {peer: earlier[-1].results[peer].seconds if earlier else 0 for peer in PEERS}
    limit = run.limit
    for peer in sorted(PEERS, key=lambda peer: (peer != "giac", last[peer])):
        job = partial(outside.ISOLATORS[peer], squarefree=squarefree)
        results[peer] = run.peer(peer, job, polys, limit)
        limit = min(limit, max(SLOWER * results[peer].seconds, PATIENCE / len(polys)))

    # Exact signs prove the roots we gave, so only a peer that counts more can prove us wrong.
    for i, count in enumerate(check.counts(results["ours"].answers)):
        theirs = [results[peer].answers[i] for peer in PEERS if results[peer].finished]
        run.require(count in theirs or count >= max(theirs, default=0), "the peers find more roots")
    if not any(results[peer].finished for peer in PEERS):
        results["witness"] = run.isolate("VAS-CF", polys, algorithm=ours.VAS_CF)
        run.agree(results["ours"], results["witness"])
    return Row(run.case, len(polys[0]) - 1, results)


def time_table(rows: list[Row]) -> str:
    def cell(row: Row, peer: str) -> str:
        text = duration(row.results[peer]) + "†" * row.miscounts(peer)
        return f"**{text}**" if peer == row.fastest and row.results[peer].finished else text

    cells = [
        (r.name, duration(r.results["ours"]), times(r.ratio), *(cell(r, p) for p in PEERS))
        for r in rows
    ]
    text = table(("case", "ours, ms", "ratio", *PEERS), cells)
    for row in rows:
        found = check.counts(row.results["ours"].answers)
        for peer in filter(row.miscounts, PEERS):
            wrong = row.results[peer].answers
            text += f"† {peer} counts {wrong} roots on {row.name}, where there are {found}.\n\n"
        if witness := row.results.get("witness"):
            who = "only our exact VAS-CF" if witness.finished else "nothing"
            text += f"No peer finished {row.name}, so {who} confirms the number of roots.\n\n"
    return text


def speed_targets(rows: list[Row]) -> list[Target]:
    mean = geometric_mean(row.ratio for row in rows)
    targets = [(f"geometric mean of the {len(rows)} ratios at least 25×", times(mean), mean >= 25)]
    for kind, degree, aim in (("case", 0, 1), ("case of degree 500 or more", 500, 3)):
        if ratios := {row.name: row.ratio for row in rows if row.degree >= degree}:
            name, worst = least(ratios)
            targets.append((f"no {kind} below {aim}×", f"{times(worst)} ({name})", worst >= aim))
    return targets


def ratio_plot(section: str, rows: list[Row]) -> str:
    seconds = {row.name: {who: row.results[who] for who in ("ours", *PEERS)} for row in rows}
    path = plot.times(section, seconds, {row.name: times(row.ratio) for row in rows})
    return f"![Time of each isolator on each case]({path})\n\n"


def summary(rows: list[Row]) -> str:
    """Prints every figure, and returns the sentence for the page."""
    verdicts(speed_targets(rows))
    print(time_table(rows), end="")
    return headline({row.name: row.ratio for row in rows})


def variants(rows: list[Row], kernels: list[str]) -> str:
    labels = ["ours", *kernels]
    cells = [[row.name, *(duration(row.results[k]) for k in labels)] for row in rows]
    print(table(["case", *(f"{k}, ms" for k in (ours.kernel_name(), *kernels))], cells), end="")
    cells = [[r.name, *(mebibytes(r.results[who]) for who in ("ours", *PEERS))] for r in rows]
    print(table(("case", "ours, MiB", *PEERS), cells), end="")

    text = ""
    for kernel in kernels:
        mean = geometric_mean(row.speedup(kernel, row.fastest) for row in rows)
        text += f"- With the `{kernel}` kernels the mean is {times(mean)}.\n"
    largest = max(rows, key=lambda row: row.results["ours"].memory)
    text += f"- The most memory is {mebibytes(largest.results['ours'])} MiB ({largest.name}).\n"
    if paper := [row for row in rows if row.name in PAPER]:
        mean = geometric_mean(row.speedup("VAS-CF", "giac") for row in paper)
        verdicts([("VAS-CF at least 2× as fast as giac's `VAS`", times(mean), mean >= 2)])
        text += f"- Our plain VAS-CF is {times(mean)} as fast as giac's `VAS` on the first "
        text += f"{len(paper)} cases, as a geometric mean.\n"
    return text


def suite(run: Run) -> str:
    kernels = ours.KERNELS[ours.KERNELS.index(ours.kernel_name()) + 1 :]
    rows: list[Row] = []
    for name in run.cases(SUITE):
        polys = polynomials(name)
        row = contest(run, polys, rows)
        others = {kernel: run.isolate(kernel, polys, kernel=kernel) for kernel in kernels}
        if name in PAPER:
            others["VAS-CF"] = run.isolate("VAS-CF", polys, algorithm=ours.VAS_CF)
        run.agree(row.results["ours"], *others.values())
        row.results |= others
        rows.append(row)
    if not rows:
        return ""
    return ratio_plot("suite", rows) + summary(rows) + variants(rows, kernels)


def untuned(run: Run) -> str:
    """The folder's polynomials are printed but never enter the page."""
    files: list[Row] = []
    for name in run.cases(run.files):
        files.append(contest(run, [run.files[name]], files))
    if files:
        summary(files)

    rows: list[Row] = []
    for name in run.cases(UNTUNED):
        rows.append(contest(run, polynomials(name), rows))
    if not rows:
        return ""
    return ratio_plot("untuned", rows) + summary(rows)


def ours_alone(run: Run) -> str:
    """Our default isolator with no peer, for tuning."""
    cells = []
    for name in run.cases([*SUITE, *UNTUNED, *run.files]):
        result = run.isolate("ours", [run.files[name]] if name in run.files else polynomials(name))
        found = " ".join(map(str, check.counts(result.answers)))
        cells.append((name, duration(result), mebibytes(result), found))
    return table(("case", "ms", "MiB", "roots"), cells)


SECTIONS = {"suite": suite, "untuned": untuned}
