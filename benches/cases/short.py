"""Sets of different polynomials of one low degree, so that no branch predictor can learn them."""

import random
from functools import reduce

from flint import fmpz_poly

from cases.families import Poly, multiply


def random_polynomial(draw: random.Random, degree: int, largest: int) -> Poly:
    p = [draw.randint(-largest, largest) for _ in range(degree + 1)]
    p[0], p[-1] = p[0] or 1, p[-1] or 1
    return p


def squarefree(degree: int, count: int) -> list[Poly]:
    """Coefficients of up to three digits."""
    draw = random.Random(f"short/{degree}")
    polys = (random_polynomial(draw, degree, 999) for _ in range(2 * count))
    return [p for p in polys if fmpz_poly(p).discriminant()][:count]


def all_real(degree: int, count: int) -> list[Poly]:
    """Roots spread over (-4, 4), each moved off its fraction by rounding the coefficients."""
    draw = random.Random(f"real/{degree}")
    polys = []
    for _ in range(count):
        cells = draw.sample(range(-16, 16), degree)
        p = reduce(multiply, ([-(100 * k + draw.randint(20, 80)), 400] for k in cells))
        polys.append([(c << 40) // p[-1] for c in p])
    return polys


def repeated(degree: int, count: int) -> list[Poly]:
    """f² g or f³ g, of factors with coefficients of up to two digits."""
    draw = random.Random(f"repeated/{degree}")
    polys = []
    for _ in range(count):
        power = min(draw.choice((2, 2, 3)), degree)
        f = random_polynomial(draw, draw.randint(1, degree // power), 99)
        g = random_polynomial(draw, degree - power * (len(f) - 1), 99)
        polys.append(reduce(multiply, [f] * power, g))
    return polys
