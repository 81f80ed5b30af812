"""Draws docs/plots/complex-roots.png from rootbound's own results: `make complex-picture`."""

import itertools

from cases import complex_families as families
from matplotlib.figure import Figure
from peers.complex_roots import rootbound
from peers.native import ROOT


def roots(p: families.ComplexPoly) -> list[complex]:
    call = rootbound(p)
    call.run(1)
    return list(call.answer())


def main() -> None:
    signs = ([*p, 1] for p in itertools.product((-1, 1), repeat=14))
    panels = {
        "Mandelbrot's, degree 1023": (roots(families.mandelbrot(1023)), 3.0),
        "All with coefficients ±1, degree 14": ([z for p in signs for z in roots(p)], 0.04),
        "Bernoulli's, degree 200": (roots(families.bernoulli(200)), 6.0),
        "Partitions, degree 600": (roots(families.partitions(600)), 3.0),
    }
    figure = Figure(figsize=(12, 3.2), layout="constrained")
    for axes, (title, (found, size)) in zip(figure.subplots(1, len(panels)), panels.items()):
        axes.scatter([z.real for z in found], [z.imag for z in found], size, "#0b4f8a", lw=0)
        axes.set_aspect("equal", "datalim")
        axes.set_title(title, fontsize=10)
        axes.tick_params(labelsize=8, colors="0.4")
        axes.spines[:].set_color("0.8")
    figure.savefig(ROOT / "docs/plots/complex-roots.png", dpi=120)


if __name__ == "__main__":
    main()
