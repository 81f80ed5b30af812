"""The plot of a comparison: one line a case, one mark an isolator."""

import math

from harness.measure import Result
from peers.native import BUILD

MARKS = {
    "ours": ("o", "black"),
    "MPSolve": ("^", "#009e73"),
    "MPSolve, standard": ("v", "#d55e00"),
    "FLINT": ("s", "#0072b2"),
    "PARI": ("D", "#e69f00"),
    "giac": ("^", "#009e73"),
    "Sage": ("v", "#d55e00"),
    "SymPy": ("P", "#cc79a7"),
}


def times(section: str, cases: dict[str, dict[str, Result]], ratios: dict[str, str]) -> str:
    """Draws into the build folder, and returns the path as the page gives it."""
    # Imported here, to keep it out of the measuring processes.
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, max(3.5, 1.4 + 0.25 * len(cases))), layout="constrained")
    axes = figure.subplots()
    marks = {who: mark for who, mark in MARKS.items() if who in next(iter(cases.values()))}
    for who, (marker, colour) in marks.items():
        axes.plot([], [], marker, color=colour, label=who)
        for y, results in enumerate(cases.values()):
            result = results[who]
            if math.isfinite(result.seconds):
                fill = colour if result.finished else "none"
                axes.plot(result.seconds, y, marker, color=colour, markerfacecolor=fill)
    axes.plot([], [], "o", color="grey", markerfacecolor="none", label="hollow: stopped there")
    axes.set(xscale="log", xlabel="seconds", ylim=(len(cases) - 0.5, -0.5))
    axes.set_yticks(range(len(cases)), list(cases))
    axes.grid(color="0.9")
    right = axes.secondary_yaxis("right", ylabel="fastest peer's time over ours")
    right.set_yticks(range(len(cases)), list(ratios.values()))
    figure.legend(loc="outside upper center", ncols=len(MARKS) + 1, frameon=False)

    path = f"plots/bench-{section}.png"
    (BUILD / "plots").mkdir(exist_ok=True)
    figure.savefig(BUILD / path, dpi=100)
    return path
