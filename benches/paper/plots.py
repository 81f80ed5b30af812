"""The two plots of docs/paper.md."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.figure import Figure
from rootbound import METHODS

from .timings import Cost


def factor(log10: float) -> str:
    return f"{10**log10:#.3g}".rstrip(".") if log10 < 2.999 else f"$10^{{{log10:.0f}}}$"


def tightness(logs: Mapping[str, Sequence[float]], path: Path) -> None:
    """A grid of methods and cases, shaded by the distance from the case's best method."""
    figure = Figure(figsize=(9, 5.2), layout="constrained")
    axes = figure.subplots()
    behind = [
        [10 ** min(c[k] - min(c), 1) for c in logs.values()]
        for k in range(len(METHODS))
    ]
    image = axes.imshow(
        behind, cmap="Oranges", norm="log", vmin=1, vmax=4, aspect="auto"
    )
    for x, column in enumerate(logs.values()):
        for y, log in enumerate(column):
            colour = "white" if behind[y][x] > 2.5 else "black"
            weight = "bold" if behind[y][x] < 1.001 else "normal"
            axes.text(
                x, y, factor(log), ha="center", va="center", color=colour, weight=weight
            )
    axes.set_xticks(range(len(logs)), list(logs), rotation=25, ha="right")
    axes.set_yticks(range(len(METHODS)), METHODS)
    axes.set_title(
        "Upper bound over the largest root (geometric mean; the best is bold)"
    )
    bar = figure.colorbar(image, extend="max", label="over the best method")
    bar.minorticks_off()
    bar.set_ticks([1, 1.5, 2, 3, 4], labels=["1", "1.5", "2", "3", "4"])
    figure.savefig(path, dpi=100)


def vas(
    theirs: Mapping[str, Sequence[float]], costs: Mapping[str, Cost], path: Path
) -> None:
    """VAS-CF's cost under LQ and LMQ+LQ, over its cost under LMQ."""
    panels: dict[str, Sequence[Sequence[float]]] = {
        "printed time": list(theirs.values()),
        "our time": [costs[name].milliseconds for name in theirs],
        "our Taylor shifts": [costs[name].shifts for name in theirs],
    }
    figure = Figure(figsize=(9, 6.5), layout="constrained")
    row = figure.subplots(1, len(panels), sharex=True, sharey=True)
    for axes, (title, cases) in zip(row, panels.items(), strict=True):
        axes.axvline(1, color="black", linewidth=1, label="LMQ")
        for k, label, mark, colour in (
            (1, "LQ", "s", "#d55e00"),
            (2, "LMQ+LQ", "o", "#0072b2"),
        ):
            ratios = [case[k] / case[0] for case in cases]
            axes.plot(
                ratios,
                range(len(cases)),
                mark,
                color=colour,
                label=label,
                ms=8 - 1.5 * k,
            )
        axes.set(title=title, ylim=(len(cases) - 0.5, -0.5))
        axes.set_yticks(range(len(cases)), list(theirs))
        axes.grid(color="0.9")
    figure.supxlabel(
        "VAS-CF's cost, over its cost under LMQ (less is better)", size="medium"
    )
    handles, labels = row[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(path, dpi=100)
