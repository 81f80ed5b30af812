"""Every case by name: the suite's, larger ones of the same families, and the untuned ones."""

import random
from collections.abc import Callable
from functools import cache, reduce
from math import isqrt

from flint import fmpz_mpoly_ctx, fmpz_poly

from cases import families
from cases.families import (
    Poly,
    chebyshev,
    dense,
    laguerre,
    multiply,
    substitute,
    wilkinson,
)


def resultant(n: int) -> Poly:
    """Eliminates y from two random plane curves of degree n."""
    draw = random.Random(f"resultant/{n}").randint
    ring = fmpz_mpoly_ctx.get(("x", "y"))
    monomials = [(i, j) for i in range(n + 1) for j in range(n + 1 - i)]
    f, g = (ring.from_dict({m: draw(-999, 999) for m in monomials}) for _ in range(2))
    terms = f.resultant(g, "y").to_dict()
    return [int(terms.get((i, 0), 0)) for i in range(max(terms)[0] + 1)]


def split(p: Poly, bits: int, side: int) -> Poly:
    """2^bits p^2 + side: each root becomes a close pair, real for side -1, complex for 1."""
    constant, *rest = (c << bits for c in multiply(p, p))
    return [constant + side, *rest]


def sparse(n: int, terms: int) -> Poly:
    draw = random.Random(f"sparse/{n}/{terms}")
    kept = {0, n, *draw.sample(range(1, n), terms - 2)}
    return [c * (k in kept) for k, c in enumerate(dense(n, 20, 0))]


def long_hull(n: int) -> Poly:
    """Positive coefficients on a concave arc, all of them vertices of the hull, between negative ones."""
    arc = (isqrt((k + 1) * (n + 1 - k) << 256) for k in range(n + 1))
    return [c if (n - k) % 2 == 0 else -(c >> k % 7) for k, c in enumerate(arc)]


def product(*factors: Poly) -> Poly:
    return reduce(multiply, factors)


UNTUNED: dict[str, Callable[[], list[Poly]]] = {
    "random-7-5": lambda: [dense(7, 5, seed) for seed in range(5, 10)],
    "random-30-10": lambda: [dense(30, 10, seed) for seed in range(5, 10)],
    "random-300-30": lambda: [dense(300, 30, seed) for seed in range(5, 10)],
    "random-1500-6": lambda: [dense(1500, 6, 5)],
    "monic-300-50": lambda: [dense(300, 50, seed, monic=True) for seed in range(5, 10)],
    "sparse-700": lambda: [sparse(700, 12)],
    "laguerre-270": lambda: [laguerre(270)],
    "hermite-301": lambda: [families.hermite(301)],
    "legendre-300": lambda: [families.legendre(300)],
    "jacobi-250": lambda: [families.jacobi_matrix(250, 5)],
    "mixed-300": lambda: [families.mixed(300, 5)],
    "mignotte-301": lambda: [families.mignotte(301, 1000)],
    "shifted-chebyshev-200": lambda: [substitute(chebyshev(200), 7, -3, 7)],
    "shifted-random-300": lambda: [substitute(dense(300, 10, 5), 1, -1000)],
    "shifted-mignotte-200": lambda: [substitute(families.mignotte(200), 1, 17)],
    "scaled-wilkinson-200": lambda: [substitute(wilkinson(200), 1000, 0, 7)],
    "scaled-random-300": lambda: [substitute(dense(300, 10, 5), 1, 0, 10**6)],
    "resultant-196": lambda: [resultant(14)],
    "swinnerton-dyer-128": lambda: [[int(c) for c in fmpz_poly.swinnerton_dyer(7).coeffs()]],
    "repeated-real-240": lambda: [product(*[laguerre(60)] * 2, *[chebyshev(40)] * 3)],
    "repeated-random-400": lambda: [product(dense(200, 10, 5), *[dense(100, 10, 6)] * 2)],
    "close-pairs-120": lambda: [split(chebyshev(60), 100, -1)],
    "close-complex-pairs-60": lambda: [split(laguerre(30), 64, 1)],
}

FAMILIES: dict[str, Callable[..., Poly]] = {
    "laguerre": laguerre,
    "chebyshev": chebyshev,
    "wilkinson": wilkinson,
    "mignotte": families.mignotte,
    "cluster": families.cluster,
    "irrational-cluster": families.irrational_cluster,
    "long-hull": long_hull,
    "random": lambda n, digits: dense(n, digits, 0),
    "jacobi": lambda n: families.jacobi_matrix(n, 0),
    "mixed": lambda n: families.mixed(n, 0),
}


@cache
def polynomials(name: str) -> list[Poly]:
    """Of a listed case, or of a family followed by its arguments, as in `cluster-129-640`."""
    if name in families.SUITE:
        return families.instances(name)
    if name in UNTUNED:
        return UNTUNED[name]()
    family = name.rstrip("-0123456789")
    return [FAMILIES[family](*map(int, name.removeprefix(f"{family}-").split("-")))]
