"""The polynomials for complex roots. A coefficient is an int, or a pair (real, imaginary)."""

import math
import random
from collections.abc import Callable
from functools import cache, partial

from flint import fmpq_poly, fmpz_mat

from cases.families import (
    Poly,
    chebyshev,
    dense,
    fixed,
    hermite,
    laguerre,
    mignotte,
    mixed,
    multiply,
    substitute,
    wilkinson,
)
from cases.named import product, resultant, sparse, split

Gaussian = list[tuple[int, int]]
ComplexPoly = Poly | Gaussian


def pairs(p: ComplexPoly) -> Gaussian:
    return [(c, 0) if isinstance(c, int) else c for c in p]


def gaussian(n: int, digits: int, seed: int) -> Gaussian:
    re, im = (dense(n, digits, f"{part}/{seed}") for part in ("re", "im"))  # type: ignore[arg-type]
    return list(zip(re, im))


def exponential(n: int) -> Poly:
    """n! times the series of e^x, up to x^n."""
    p = [1]
    for k in range(n, 0, -1):
        p.append(p[-1] * k)
    return p[::-1]


def normal(weights: list[int], seed: str) -> Poly:
    """Normal coefficients, whose variances are the weights."""
    draw = random.Random(seed).gauss
    return [(round(draw(0, 2**20)) or 1) * math.isqrt(w << 80) for w in weights]


def weyl(n: int, seed: int) -> Poly:
    """Its roots are spread evenly over a disc."""
    return normal(exponential(n), f"weyl/{n}/{seed}")


def kostlan(n: int, seed: int) -> Poly:
    """Its roots are spread evenly over the Riemann sphere."""
    return normal([math.comb(n, k) for k in range(n + 1)], f"kostlan/{n}/{seed}")


def bessel(n: int) -> Poly:
    """The denominator of Bessel's filter."""
    p = [1]
    for k in range(n, 0, -1):
        p.append(p[-1] * k * (2 * n - k + 1) // (2 * (n - k + 1)))
    return p[::-1]


def mandelbrot(n: int) -> Poly:
    """p <- x p^2 + 1, up to the degree n = 2^k - 1."""
    return [1, *multiply(*[mandelbrot(n // 2)] * 2)] if n else [1]


def low_pass(n: int, seed: int) -> Poly:
    """A sinc filter under Hamming's window, of even degree: most roots are on the unit circle."""
    cut = random.Random(f"filter/{seed}").uniform(0.2, 0.4)

    def tap(k: int) -> int:
        if k == 0:
            return round(2**50 * math.pi * cut)
        window = 0.54 + 0.46 * math.cos(2 * math.pi * k / n)
        return round(2**50 * math.sin(math.pi * cut * k) / k * window)

    return [tap(abs(k - n // 2)) for k in range(n + 1)]


def off_axis_cluster(n: int) -> Gaussian:
    """x^n + (1 + 100 i x)^3"""
    terms = {0: (1, 0), 1: (0, 300), 2: (-3 * 100**2, 0), 3: (0, -(100**3)), n: (1, 0)}
    return [terms.get(k, (0, 0)) for k in range(n + 1)]


def repeated(seed: int) -> Poly:
    return product(dense(45, 3, seed), *[dense(20, 3, seed)] * 2, *[dense(5, 3, seed)] * 3)


def littlewood(n: int, seed: int) -> Poly:
    return random.Random(f"littlewood/{n}/{seed}").choices((-1, 1), k=n + 1)


def partitions(n: int) -> Poly:
    """The coefficient of x^k counts the partitions of n + 1 into k + 1 parts."""
    table = [[1] + [0] * (n + 1)]
    for m in range(1, n + 2):
        row = (table[m - 1][k - 1] + table[m - k][k] if k <= m else 0 for k in range(1, n + 2))
        table.append([0, *row])
    return table[-1][1:]


def ginibre(n: int, seed: int) -> Poly:
    """The characteristic polynomial of a random matrix."""
    entries = random.Random(f"ginibre/{n}/{seed}").choices(range(-99, 100), k=n * n)
    return [int(c) for c in fmpz_mat(n, n, entries).charpoly().coeffs()]


def planted(n: int, seed: int) -> Gaussian:
    """Its roots are distinct Gaussian integers, over 7."""
    p = [(1, 0)]
    for point in random.Random(f"planted/{n}/{seed}").sample(range(41**2), n):
        a, b = point % 41 - 20, point // 41 - 20
        p = [
            (7 * u - a * x + b * y, 7 * v - a * y - b * x)
            for (u, v), (x, y) in zip([(0, 0), *p], [*p, (0, 0)])
        ]
    return p


def cash_flows(n: int, seed: int) -> Poly:
    """A loan in cents, and its monthly payments."""
    draw = random.Random(f"cash/{n}/{seed}").randint
    return [-60_000 * n, *(draw(90_000, 110_000) for _ in range(n))]


def graded(n: int, seed: int) -> Poly:
    """The moduli of its roots run from about 2^-n to 2^n."""
    return [c << k * (n - k) for k, c in enumerate(dense(n, 6, seed))]


def daubechies(n: int) -> Poly:
    """Its roots give Daubechies' wavelet with n + 1 vanishing moments."""
    return [math.comb(n + k, k) for k in range(n + 1)]


def bernoulli(n: int) -> Poly:
    return [int(c) for c in fmpq_poly.bernoulli_poly(n).numer().coeffs()]


#: The 20 cases: name -> (seed -> polynomial).
SUITE: dict[str, Callable[[int], ComplexPoly]] = {
    **{f"random-{n}": partial(dense, n, 6) for n in (5, 20, 100, 1000, 3000)},
    **{f"gaussian-{n}": partial(gaussian, n, 6) for n in (10, 300)},
    "weyl-1000": partial(weyl, 1000),
    "low-pass-256": partial(low_pass, 256),
    "unity-1000": lambda _: [-1, *[0] * 999, 1],
    "wilkinson-20": fixed(wilkinson, 20),
    "chebyshev-200": fixed(chebyshev, 200),
    "mixed-200": partial(mixed, 200),
    "exponential-200": fixed(exponential, 200),
    "bessel-186": fixed(bessel, 186),
    "mandelbrot-255": fixed(mandelbrot, 255),
    "mandelbrot-511": fixed(mandelbrot, 511),
    "mignotte-100": fixed(mignotte, 100),
    "off-axis-cluster-100": lambda _: off_axis_cluster(100),
    "repeated-100": repeated,
}

UNTUNED: dict[str, Callable[[int], ComplexPoly]] = {
    "long-random-50": partial(dense, 50, 100),
    "littlewood-700": partial(littlewood, 700),
    "sparse-700": fixed(sparse, 700, 12),
    "kostlan-400": partial(kostlan, 400),
    "cash-flows-360": partial(cash_flows, 360),
    "graded-80": partial(graded, 80),
    "ginibre-150": partial(ginibre, 150),
    "resultant-144": fixed(resultant, 12),
    "partitions-400": fixed(partitions, 400),
    "daubechies-100": fixed(daubechies, 100),
    "bernoulli-150": fixed(bernoulli, 150),
    "laguerre-120": fixed(laguerre, 120),
    "imaginary-hermite-120": lambda _: [abs(c) for c in hermite(120)],
    "planted-80": partial(planted, 80),
    "shifted-random-120": lambda seed: substitute(dense(120, 6, seed), 1, -3),
    "close-complex-pairs-60": lambda _: split(laguerre(30), 64, 1),
}

GROWTH: dict[str, Callable[[int], ComplexPoly]] = {
    f"random-{n}": partial(dense, n, 6) for n in (10_000, 30_000, 100_000)
}


@cache
def polynomials(name: str) -> list[ComplexPoly]:
    """Those that a case's time is the mean over: five seeds of a random one up to degree 100."""
    family = (SUITE | UNTUNED | GROWTH)[name]
    first = family(0)
    others = [family(seed) for seed in range(1, 5)] if len(first) <= 101 else []
    return [first, *(p for p in others if p != first)]
