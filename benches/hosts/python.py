"""Usage: python -m hosts.python [BLOCK]... Times the package beside NumPy and SciPy."""

import platform
import sys
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import rootbound
import scipy
from cases import families
from reports.tables import number, table, times, verdicts
from rootbound._abi.library import quick
from rootbound._read.rational import Polynomial
from scipy.interpolate import CubicSpline, splrep, sproot

from hosts.common import Job, cases, publish, seconds

PYTHON = f"Python {platform.python_version()}"
ROWS = 20_000
QUARTIC_TARGET, BATCH_TARGET = 3, 10


def best(*jobs: tuple[Job, Sequence[Any]]) -> list[float]:
    """Seconds a call. The jobs take turns, and each keeps its best."""
    rounds = [[seconds(*job) for job in jobs] for _ in range(7)]
    return [min(column) for column in zip(*rounds)]


def eigenvalues(rows: Any) -> Any:
    degree = rows.shape[1] - 1
    companions = np.zeros((len(rows), degree, degree))
    companions[:, 1:, :-1] = np.eye(degree - 1)
    companions[:, :, -1] = -rows[:, :-1] / rows[:, -1:]
    return np.linalg.eigvals(companions)


def numbers() -> str:
    rng, rows, gains = np.random.default_rng(0), [], {}
    for degree in (2, 3, 4, 6, 8):
        batch = rng.normal(size=(ROWS, degree + 1))
        lists = batch[:200].tolist()
        theirs, ours, matrices, many = best(
            (np.roots, [p[::-1] for p in lists]),
            (rootbound.real_roots, lists),
            (eigenvalues, [batch]),
            (rootbound.real_roots_many, [batch]),
        )
        gains[degree] = single, batched = theirs / ours, matrices / many
        figures = (number(1e6 * ours), times(single), number(1e6 * many / ROWS), times(batched))
        rows.append([str(degree), *figures])
    quartic, least = gains[4][0], min(batched for _, batched in gains.values())
    verdicts(
        [
            (
                f"a quartic: {QUARTIC_TARGET}× numpy.roots",
                times(quartic),
                quartic >= QUARTIC_TARGET,
            ),
            (f"batches: {BATCH_TARGET}× eigvals", times(least), least >= BATCH_TARGET),
        ]
    )
    header = (
        "degree",
        "`real_roots`",
        "against `numpy.roots`",
        "`real_roots_many`",
        "against `eigvals`",
    )
    return (
        table(header, rows) + f"Microseconds a polynomial, in {PYTHON} with NumPy {np.__version__}"
    )


def complex_roots() -> str:
    rng, rows, singles, batches = np.random.default_rng(0), [], {}, {}
    for degree in (2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 24, 32, 50, 100, 300, 1000):
        batch = rng.normal(size=(ROWS if degree <= 8 else max(400 // degree, 1), degree + 1))
        some = list(batch[:100])
        theirs, ours, stand_in = best(
            (np.roots, some), (rootbound.complex_roots, some), (rootbound.numpy.roots, some)
        )
        singles[degree] = theirs / ours
        rows.append(
            [
                str(degree),
                number(1e6 * ours),
                times(theirs / ours),
                times(theirs / stand_in),
                "–",
                "–",
            ]
        )
        if degree <= 8:
            matrices, many = best((eigenvalues, [batch]), (rootbound.complex_roots_many, [batch]))
            batches[degree] = matrices / many
            rows[-1][-2:] = number(1e6 * many / ROWS), times(matrices / many)
    single, batched = min(singles.values()), min(batches.values())
    verdicts(
        [
            ("every degree: 3× numpy.roots", times(single), single >= 3),
            ("batches: 4× eigvals", times(batched), batched >= 4),
        ]
    )
    header = (
        "degree",
        "`complex_roots`",
        "against `numpy.roots`",
        "`rootbound.numpy.roots` against it",
        "`complex_roots_many`",
        "against `eigvals`",
    )
    return (
        table(header, rows) + f"Microseconds a polynomial, in {PYTHON} with NumPy {np.__version__}"
    )


def calls() -> str:
    def bare(p: Polynomial) -> None:
        quick.isolate(*p.inputs, None)

    def floats(p: list[int]) -> list[float]:
        return list(map(float, rootbound.isolate(p)))

    rows = []
    names = ("random-10-3", "random-100-3", "random-100-100", "random-1000-100", "chebyshev-100")
    for name, polys in cases(*names).items():
        figures = best(
            (bare, [Polynomial(p, {}) for p in polys]),
            (rootbound.isolate, polys),
            (rootbound.isolate, [[Fraction(c, 3) for c in p] for p in polys]),
            (floats, polys),
            (rootbound.real_roots, polys),
            (rootbound.upper_bound, polys),
        )
        rows.append([name, *(number(1e6 * t) for t in figures)])
    header = ("case", "the C call", "`isolate`", "on Fractions", "and each `float`", "`real_roots`")
    return table((*header, "`upper_bound`"), rows) + f"Microseconds, in {PYTHON}"


def splines() -> str:
    x, rows, gains = np.linspace(0, 1000, 10**5 + 1), [], []
    noise = np.random.default_rng(0).normal(size=len(x))
    for name, y in (("noise", noise), ("a sine", np.sin(x))):
        ppoly, fitpack = CubicSpline(x, y, extrapolate=False), splrep(x, y)
        for form, spline, job in (
            ("`PPoly`", ppoly, CubicSpline.roots),
            ("FITPACK", fitpack, lambda tck: sproot(tck, mest=3 * len(x))),
        ):
            theirs, ours = (seconds(f, [spline]) for f in (job, rootbound.real_roots))
            gains.append(theirs / ours)
            count = len(rootbound.real_roots(spline))
            rows.append([name, form, f"{count:,}", number(1e3 * ours), times(theirs / ours)])
    verdicts([("no slower than SciPy", times(min(gains)), min(gains) >= 1)])
    header = "through", "form", "roots", "`real_roots`", "against SciPy's own"
    return (
        table(header, rows, left=2)
        + f"Milliseconds for a cubic of 100,000 pieces, with SciPy {scipy.__version__}"
    )


def comparing() -> str:
    def ordered(polys: list[list[int]]) -> list[rootbound.Algebraic]:
        return sorted(root.value for p in polys for root in rootbound.isolate(p))

    def signs(pair: tuple[list[rootbound.Algebraic], list[int]]) -> list[int]:
        return [x.sign_of(pair[1]) for x in pair[0]]

    rows = []
    for count, degree in ((100, 8), (1000, 8), (50, 50)):
        polys = [families.dense(degree, 3, seed) for seed in range(count + 1)]
        other, roots = polys.pop(), ordered(polys)
        figures = best(
            (ordered, [polys]), (signs, [(roots, other)]), (rootbound.sign_chart, [polys])
        )
        sizes = f"{count:,} of degree {degree}", f"{len(roots):,}"
        rows.append([*sizes, *(number(1e3 * t) for t in figures)])
    header = ("polynomials", "roots", "`isolate` and `sorted`", "`sign_of` at each", "`sign_chart`")
    return table(header, rows) + f"Milliseconds, in {PYTHON}"


BLOCKS = {block.__name__: block for block in (numbers, complex_roots, calls, splines, comparing)}

if __name__ == "__main__":
    for block in sys.argv[1:] or BLOCKS:
        publish(BLOCKS[block]())
