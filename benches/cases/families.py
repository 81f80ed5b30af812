"""The benchmark's polynomials: lists of int, constant term first. Standard library only."""

import random
from collections.abc import Callable
from functools import partial, reduce

Poly = list[int]


def multiply(p: Poly, q: Poly) -> Poly:
    product = [0] * (len(p) + len(q) - 1)
    for i, a in enumerate(p):
        for k, b in enumerate(q, i):
            product[k] += a * b
    return product


def substitute(p: Poly, a: int, b: int, c: int = 1) -> Poly:
    """c^n p((a x + b) / c), by Horner's rule."""
    result = [p[-1]]
    for k in range(1, len(p)):
        result = multiply([b, a], result)
        result[0] += p[-1 - k] * c**k
    return result


def three_term(first: Poly, steps: list[tuple[int, int, int]]) -> Poly:
    """From 1 and `first`, one step p <- (a x + b) p - c (the p before) for each (a, b, c)."""
    before, p = [1], first
    for a, b, c in steps:
        after = multiply([b, a], p)
        for k, coefficient in enumerate(before):
            after[k] -= c * coefficient
        before, p = p, after
    return p


def laguerre(n: int) -> Poly:
    """n! L_n"""
    p = [(-1) ** n]
    for k in range(n, 0, -1):
        p.append(-p[-1] * k * k // (n - k + 1))
    return p[::-1]


def chebyshev(n: int) -> Poly:
    return three_term([0, 1], [(2, 0, 1)] * (n - 1))


def hermite(n: int) -> Poly:
    return three_term([0, 2], [(2, 0, 2 * k) for k in range(1, n)])


def legendre(n: int) -> Poly:
    """n! P_n"""
    return three_term([0, 1], [(2 * k + 1, 0, k * k) for k in range(1, n)])


def wilkinson(n: int) -> Poly:
    """(x - 1)(x - 2)...(x - n)"""
    return reduce(multiply, ([-k, 1] for k in range(1, n + 1)))


def power_minus_square(n: int, q: Poly, times: int = 1) -> Poly:
    """x^n - times q^2, which has a close pair of roots beside each small root of q."""
    low = [-times * c for c in multiply(q, q)]
    return low + [0] * (n - len(low)) + [1]


def mignotte(n: int, a: int = 5) -> Poly:
    """x^n - 2 (a x - 1)^2"""
    return power_minus_square(n, [-1, a], 2)


def cluster(n: int, bits: int) -> Poly:
    """A close pair beside a rational point, moved by 1/3 to make the polynomial dense."""
    return substitute(power_minus_square(n, [-1, 2**bits - 1]), 3, -1, 3)


def irrational_cluster(n: int, bits: int) -> Poly:
    """Two close pairs, beside irrational points."""
    return power_minus_square(n, [-1, 0, 2**bits - 1])


def dense(n: int, digits: int, seed: int, monic: bool = False) -> Poly:
    """Uniform coefficients of up to `digits` decimal digits; the constant is not zero."""
    draw = random.Random(f"{n}/{digits}/{seed}").randint
    largest = 10**digits - 1
    constant, *middle = (draw(-largest, largest) for _ in range(n))
    return [constant or 1, *middle, 1 if monic else draw(1, largest)]


def jacobi_matrix(n: int, seed: int) -> Poly:
    """The characteristic polynomial of a random symmetric tridiagonal matrix."""
    draw = random.Random(f"jacobi/{n}/{seed}").randint
    first = [-draw(-99, 99), 1]
    return three_term(first, [(1, -draw(-99, 99), draw(50, 99) ** 2) for _ in range(n - 1)])


def mixed(n: int, seed: int) -> Poly:
    """Many real roots among many complex ones."""
    return multiply(jacobi_matrix(n // 2, seed), dense(n - n // 2, 3, seed))


def fixed(family: Callable[..., Poly], *arguments: int) -> Callable[[int], Poly]:
    """A case that ignores its seed."""
    return lambda _seed: family(*arguments)


#: Tables 5-7 of the 2018 paper on LQ: name -> (seed -> polynomial).
PAPER: dict[str, Callable[[int], Poly]] = {}
for _family in (laguerre, chebyshev, wilkinson, mignotte):
    for _n in (100, 500, 1000):
        PAPER[f"{_family.__name__}-{_n}"] = fixed(_family, _n)
for _kind in ("random", "monic"):
    for _n in (10, 100, 1000):
        for _digits in (3, 100):
            PAPER[f"{_kind}-{_n}-{_digits}"] = partial(dense, _n, _digits, monic=_kind == "monic")

#: The 30 cases.
SUITE: dict[str, Callable[[int], Poly]] = PAPER | {
    "random-5000-20": partial(dense, 5000, 20),
    "random-50-10000": partial(dense, 50, 10000),
    "jacobi-400": partial(jacobi_matrix, 400),
    "mixed-400": partial(mixed, 400),
    "cluster-129-64": fixed(cluster, 129, 64),
    "irrational-cluster-129-64": fixed(irrational_cluster, 129, 64),
}


def instances(name: str) -> list[Poly]:
    """The polynomials a case's time is the mean over: seeds 0-4 of a random case."""
    seeded = name.startswith(("random", "monic")) and name != "random-5000-20"
    return [SUITE[name](seed) for seed in range(5 if seeded else 1)]
