"""What every section shares: the choice of cases, progress, and checked isolation."""

import math
import sys
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatch
from functools import partial
from typing import Any

from cases.families import Poly
from peers import ours
from reports.tables import duration

from harness import check
from harness.measure import Inputs, Job, Result, measure


def say(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)


@dataclass
class Run:
    patterns: list[str]
    limit: float  # seconds for one call
    files: dict[str, Poly]  # the caller's own polynomials
    start: float = field(default_factory=time.monotonic)
    measured: int = 0
    failures: list[str] = field(default_factory=list)
    case: str = ""
    checked: list[tuple[Poly, list[ours.Root]]] = field(default_factory=list)

    def wants(self, name: str) -> bool:
        return any(fnmatch(name, pattern) for pattern in self.patterns)

    def cases(self, names: Iterable[str]) -> Iterator[str]:
        """The wanted ones, each with a line of progress."""
        wanted = [name for name in names if self.wants(name)]
        for i, self.case in enumerate(wanted, 1):
            minutes, seconds = divmod(int(time.monotonic() - self.start), 60)
            say(f"[{minutes}:{seconds:02} {i}/{len(wanted)}] {self.case}, ms:")
            self.checked.clear()
            yield self.case
            say("\n")

    def peer(
        self, label: str, job: Job, polys: Inputs, limit: float = 0, wall: bool = False
    ) -> Result:
        say(f"  {label} ")
        result = measure(job, polys, limit or self.limit, wall)
        say(duration(result))
        self.measured += 1
        return result

    def own(self, label: str, job: Job, polys: Inputs, wall: bool = False) -> Result:
        """Ours gets longer than a peer, since a stopped run of ours gives no ratio."""
        result = self.peer(label, job, polys, 3 * self.limit, wall)
        self.require(math.isfinite(result.seconds), f"{label} failed")
        return result

    def by_turns(self, jobs: dict[str, Job], polys: Inputs, rounds: int = 3) -> dict[str, Result]:
        """The best of several processes each, for ratios that a drifting clock speed could swamp."""
        runs = [
            {who: self.peer(who, job, polys) for who, job in jobs.items()} for _ in range(rounds)
        ]
        return {who: min((r[who] for r in runs), key=lambda result: result.seconds) for who in jobs}

    def isolate(self, label: str, polys: list[Poly], wall: bool = False, **options: Any) -> Result:
        result = self.own(label, partial(ours.isolate, **options), polys, wall)
        for p, roots in zip(polys, result.answers):
            if (p, roots) not in self.checked:
                fault = check.isolation(p, roots)
                self.require(not fault, f"{label}: {fault}")
                self.checked.append((p, roots))
        return result

    def doubles(self, label: str, job: Job, sets: list[list[Poly]]) -> Result:
        """Times a job that answers with the doubles of each polynomial of a set, and checks them."""
        result = self.own(label, job, sets)
        for polys, answers in zip(sets, result.answers):
            faults = map(check.doubles, polys, answers)
            fault = next(filter(None, faults), None)
            self.require(not fault, f"{label}: {fault}")
        return result

    def agree(self, *results: Result) -> None:
        """Those of our isolations that finished must have found the same number of roots."""
        found = {tuple(check.counts(result.answers)) for result in results if result.finished}
        self.require(len(found) <= 1, "our variants disagree on the number of roots")

    def require(self, condition: bool, what: str) -> None:
        """Records a failure of ours. The run goes on, but its section is not written."""
        if not condition:
            say(f"  FAILURE: {what}")
            self.failures.append(f"{self.case}: {what}")
