"""Batches as programs make them. `FAMILIES[name](rng, m)` has m rows, constant term first."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial, reduce
from typing import TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from cases.families import Poly

Rows: TypeAlias = NDArray[np.float64]
Family: TypeAlias = Callable[[Generator, int], Rows]


def product(a: Rows, b: Rows) -> Rows:
    """Row by row."""
    rows = np.zeros((len(a), a.shape[1] + b.shape[1] - 1))
    for shift, column in enumerate(a.T):
        rows[:, shift : shift + b.shape[1]] += column[:, None] * b
    return rows


def expand(roots: Rows) -> Rows:
    """The rounded coefficients of the monic polynomials with these roots."""
    return reduce(product, (np.stack([-x, np.ones(len(x))], axis=1) for x in roots.T))


def normal(rng: Generator, m: int, length: int) -> Rows:
    return rng.normal(size=(m, length))


def normalised(vectors: Rows) -> Rows:
    return np.asarray(vectors / np.sqrt((vectors**2).sum(axis=1))[:, None])


def squared_norm(start: Rows, heading: Rows) -> Rows:
    """|start + t heading|², as a polynomial in t."""
    return np.asarray(sum(product(line, line) for line in np.stack([start.T, heading.T], axis=2)))


def torus_hits(start: Rows, heading: Rows) -> Rows:
    """(|x|² + R² − r²)² − 4R²(x² + y²) along a ray, for R = 1 and r = 0.3."""
    inner = squared_norm(start, heading)
    inner[:, 0] += 1 - 0.09
    flat = squared_norm(start[:, :2], heading[:, :2])
    return product(inner, inner) - 4 * np.pad(flat, ((0, 0), (0, 2)))


def rays(rng: Generator, m: int, distance: float) -> tuple[Rows, Rows]:
    """From that far away, towards the box that holds the torus."""
    start = distance * normalised(normal(rng, m, 3))
    return start, normalised(rng.uniform(-1.3, 1.3, (m, 3)) - start)


def torus(rng: Generator, m: int, distance: float) -> Rows:
    return torus_hits(*rays(rng, m, distance))


def sphere(rng: Generator, m: int, distance: float) -> Rows:
    return squared_norm(*rays(rng, m, distance)) - np.array([1.0, 0, 0])


def bounce(rng: Generator, m: int) -> Rows:
    """Rays that start on the torus, so that the constant term is 0 or nearly so."""
    around, across = rng.uniform(0, 2 * np.pi, (2, m))
    radius = 1 + 0.3 * np.cos(across)
    start = [radius * np.cos(around), radius * np.sin(around), 0.3 * np.sin(across)]
    return torus_hits(np.stack(start, axis=1), normalised(normal(rng, m, 3)))


def bezier(rng: Generator, m: int, flat_handle: bool = False) -> Rows:
    """(B(t) − point) · B′(t), for a plane cubic B: where it is nearest to the point."""
    powers = np.array([[1, -3, 3, -1], [0, 3, -6, 3], [0, 0, 3, -3], [0, 0, 0, 1]])
    rows = np.zeros((m, 6))
    for _ in "xy":
        controls = rng.uniform(0, 1000, (m, 4))
        if flat_handle:
            controls[:, 1] = controls[:, 0]
        curve = (controls - controls[:, :1]) @ powers
        curve[:, 0] = controls[:, 0] - rng.uniform(0, 1000, m)
        rows += product(curve, curve[:, 1:] * np.arange(1, 4))
    return rows


def easing(rng: Generator, m: int, curve: tuple[int, ...]) -> Rows:
    """When a curve from (0, 0) to (1, 1) reaches a height. Its derivative has multiple roots."""
    rows = np.tile(np.array(curve, dtype=float), (m, 1))
    rows[:, 0] = -rng.uniform(0, 1, m)
    return rows


def spectrum(rng: Generator, m: int, degree: int, gap: float) -> Rows:
    """Real roots from 0.5 to 5, of which two are a relative `gap` or so apart."""
    roots = rng.uniform(0.5, 5, (m, degree))
    roots[:, 1] = roots[:, 0] * (1 + gap * rng.normal(size=m))
    return expand(roots)


def power(rng: Generator, m: int, times: int, others: int = 0) -> Rows:
    """(x − a)^times and other real roots, where rounding parts the equal ones."""
    roots = normal(rng, m, 1 + others)
    return expand(np.repeat(roots, [times] + [1] * others, axis=1))


def tangent(rng: Generator, m: int) -> Rows:
    """(x − a)²(x − b) for short binary fractions, so that the double root survives."""
    return expand(np.repeat(rng.integers(-200, 200, (m, 2)) / 16, [2, 1], axis=1))


def moved(rng: Generator, m: int, degree: int, centre: float) -> Rows:
    return expand(centre + normal(rng, m, degree))


def gas(rng: Generator, m: int) -> Rows:
    """Peng and Robinson's cubic for the compressibility, at reduced temperatures and pressures."""
    heat, pressure = rng.uniform(0.5, 3, m), 10 ** rng.uniform(-3, 1, m)
    pull = 0.45724 * (1 + 0.39 * (1 - np.sqrt(heat))) ** 2 * pressure / heat**2
    bulk = 0.0778 * pressure / heat
    low = [bulk * (bulk * (bulk + 1) - pull), pull - bulk * (3 * bulk + 2)]
    return np.stack([*low, bulk - 1, np.ones(m)], axis=1)


def padded(rng: Generator, m: int, least: int, length: int) -> Rows:
    """Random rows with from `least` terms to one less than `length`, and zeros above."""
    return normal(rng, m, length) * (np.arange(length) < rng.integers(least, length, (m, 1)))


def cash_flows(rng: Generator, m: int, years: int) -> Rows:
    rows = rng.uniform(-20, 100, (m, years + 1))
    rows[:, 0] = -rng.uniform(500, 1000, m)
    return rows


def integers(row: Rows) -> Poly:
    ratios = [Fraction(c) for c in np.trim_zeros(row, "b").tolist()]
    scale = max(c.denominator for c in ratios)
    return [int(c * scale) for c in ratios]


def without_padding(rows: Rows) -> Rows:
    """A companion matrix needs a leading term, so a shorter row is multiplied by a power of x."""
    trimmed = [np.trim_zeros(row, "b") for row in rows]
    length = max(map(len, trimmed))
    return np.array([np.pad(row, (length - len(row), 0)) for row in trimmed])


FAMILIES: dict[str, Family] = {
    "equation-of-state": gas,
    "torus-near": partial(torus, distance=10),
    "bezier": bezier,
    "cash-flows-30": partial(cash_flows, years=30),
    # Zero end terms.
    "torus-bounce": bounce,
    "bezier-flat-handle": partial(bezier, flat_handle=True),
    "padded-cubic": partial(padded, least=4, length=5),
    "mixed-degrees": partial(padded, least=2, length=9),
    # A derivative's multiple root.
    "smoothstep": partial(easing, curve=(0, 0, 3, -2)),
    "smootherstep": partial(easing, curve=(0, 0, 0, 10, -15, 6)),
    "smootheststep": partial(easing, curve=(0, 0, 0, 0, 35, -84, 70, -20)),
    "ease-out-quintic": partial(easing, curve=(0, 5, -10, 10, -5, 1)),
    # Close roots.
    "eigenvalues-3-close": partial(spectrum, degree=3, gap=1e-7),
    "eigenvalues-6-close": partial(spectrum, degree=6, gap=1e-5),
    "rounded-squares": partial(power, times=2),
    "rounded-cubes": partial(power, times=3),
    "rounded-double-root-5": partial(power, times=2, others=3),
    "exact-double-root-3": tangent,
    # Roots far from the origin.
    "torus-far": partial(torus, distance=1e4),
    "sphere-far": partial(sphere, distance=1e8),
    "years-6": partial(moved, degree=6, centre=2000),
    # Tens of bits cancel.
    "ten-real-roots": partial(spectrum, degree=10, gap=0.3),
    "sixteen-real-roots": partial(spectrum, degree=16, gap=0.3),
    "thirty-real-roots": partial(moved, degree=30, centre=0),
}
