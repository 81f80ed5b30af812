"""Tables 1-4: the values of the bounds. Nothing here is timed."""

import math
from collections.abc import Mapping, Sequence
from statistics import geometric_mean

from cases import families
from reports.tables import table
from rootbound import METHODS, largest_root, upper_bound

SAMPLES = 1000

#: A ratio this close to 1 is a tie, since each bound is rounded outward.
ROUNDING = 2**-30

EXTREMES = {
    "x³ + 10¹⁰⁰x² − 10¹⁰⁰x − 1": [-1, -(10**100), 10**100, 1],
    "x¹⁰⁰ − x − 1": [-1, -1, *[0] * 98, 1],
}


def named(name: str) -> families.Poly:
    if name in EXTREMES:
        return EXTREMES[name]
    family, degree = name.split("-")
    return list(getattr(families, family)(int(degree)))


def largest_positive_root(p: families.Poly) -> float:
    """0 if there is none."""
    root = largest_root(p, positive=True)
    return 0.0 if root is None else float(root)


def ratios(printed: Mapping[str, Sequence[float]]) -> str:
    """Table 1 or 2, under both readings of LMQ."""
    rows = []
    for name, theirs in printed.items():
        found: dict[str, list[float]] = {"lmq-original": [], "lmq": []}
        for p in map(families.PAPER[name], range(SAMPLES)):
            if lq := upper_bound(p, "lq"):
                for method, sample in found.items():
                    sample.append(float(upper_bound(p, method) / lq))
        lines = {"printed": theirs}
        for method, sample in found.items():
            wins = (
                sum(r < 1 - ROUNDING for r in sample),
                sum(r > 1 + ROUNDING for r in sample),
            )
            lines[f"`{method}`"] = (
                geometric_mean(sample),
                min(sample),
                max(sample),
                *wins,
            )
        for source, line in lines.items():
            figures = [f"{x:.3f}" for x in line[:3]] + [str(n) for n in line[3:]]
            rows.append([name if source == "printed" else "", source, *figures])
    return table(
        ("case", "LMQ", "mean", "min", "max", "LMQ better", "LQ better"), rows, left=2
    )


def bounds(printed: Mapping[str, Sequence[float]]) -> str:
    """Table 3 or 4."""
    rows, same = [], 0
    for name, theirs in printed.items():
        p = named(name)
        ours = [float(upper_bound(p, method)) for method in ("lmq", "ll", "lq")]
        row = [name]
        for pair in zip([*ours, largest_positive_root(p)], theirs, strict=True):
            cells = [f"{x:.6g}" for x in pair]
            same += cells[0] == cells[1]
            row += cells
        rows.append(row)
    header = [
        cell
        for title in ("LMQ", "LL", "LQ", "largest root")
        for cell in (title, "printed")
    ]
    verdict = f"{same} of the {4 * len(rows)} values agree in every printed digit."
    return table(["polynomial", *header], rows) + verdict


def tightness() -> dict[str, list[float]]:
    """Case -> the mean log10 of each method's bound over the largest positive root."""
    cases = {
        name: [families.PAPER[name](seed) for seed in range(200)]
        for name in ("random-10-3", "random-100-3", "monic-100-3")
    }
    cases["jacobi-100"] = [families.jacobi_matrix(100, seed) for seed in range(20)]
    cases["mixed-100"] = [families.mixed(100, seed) for seed in range(20)]
    for family in ("laguerre", "chebyshev", "wilkinson", "mignotte"):
        cases[f"{family}-100"] = [named(f"{family}-100")]
    result = {}
    for name, polys in cases.items():
        rooted = [(p, root) for p in polys if (root := largest_positive_root(p))]
        result[name] = [
            math.fsum(log10_excess(p, method, root) for p, root in rooted) / len(rooted)
            for method in METHODS
        ]
    return result


def log10_excess(p: families.Poly, method: str, root: float) -> float:
    """The bound need not fit a float."""
    bound = upper_bound(p, method)
    return (
        math.log10(bound.numerator) - math.log10(bound.denominator) - math.log10(root)
    )
