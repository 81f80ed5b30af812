"""Exact checks of rootbound's answers, with none of its own code."""

import math
from collections import Counter
from itertools import pairwise

from cases.families import Poly
from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly
from gmpy2 import iroot, mpq, mpz, sign
from peers.ours import Root


def sign_at(p: Poly, x: mpq) -> int:
    """Exact. At a long x, ball arithmetic usually proves the sign far sooner."""
    if (bits := x.denominator.bit_length()) > 1000:
        with ctx.workprec(2 * bits):
            ball = fmpz_poly([int(c) for c in p])(arb(int(x.numerator)) / int(x.denominator))
        if ball > 0 or ball < 0:
            return 1 if ball > 0 else -1
    # Neighbouring terms are summed pairwise, so that degree 10^5 is quick.
    terms, up, down = [mpz(c) for c in p], x.numerator, x.denominator
    while len(terms) > 2:
        terms = [a * down + b * up for a, b in zip(terms[::2], [*terms[1::2], 0])]
        up, down = up * up, down * down
    return int(sign(terms[0] * down + sum(terms[1:]) * up))


def is_squarefree(p: Poly) -> bool:
    f = fmpz_poly(p)
    return bool(f.gcd(f.derivative()).degree() == 0)


def isolation(p: Poly, roots: list[Root]) -> str | None:
    """The first fault, if any: entries must not overlap, and each must hold a root of its multiplicity.

    With the right number of entries, each then holds exactly one.
    """
    for (lo, hi, _), (next_lo, next_hi, _) in pairwise(roots):
        if hi > next_lo or lo >= next_hi:
            return "entries overlap or are out of order"
    factors = {m: [mpz(int(c)) for c in f.coeffs()] for f, m in fmpz_poly(p).factor_squarefree()[1]}
    ends = {end for lo, hi, _ in roots for end in (lo, hi)}
    signs = {x: {m: sign_at(f, x) for m, f in factors.items()} for x in ends}
    for i, (lo, hi, multiplicity) in enumerate(roots):
        if lo > hi or lo < 0 < hi:
            return f"entry {i} is reversed or straddles 0"
        expected = dict.fromkeys(factors, 1) | {multiplicity: 0 if lo == hi else -1}
        if {m: signs[lo][m] * signs[hi][m] for m in factors} != expected:
            return f"entry {i} has the wrong signs at its ends"
    return None


def doubles(p: Poly, roots: list[float]) -> str | None:
    """The first fault, if any: each must be the nearest double to a root.

    A double that stands for an even number of simple roots shows no change of sign, so it is held
    to Descartes' count on its cell.
    """
    if roots != sorted(roots):
        return "the doubles are out of order"
    factors = [([int(c) for c in f.coeffs()], m) for f, m in fmpz_poly(p).factor_squarefree()[1]]
    for x, copies in Counter(roots).items():
        lo, hi = ((mpq(x) + mpq(math.nextafter(x, far))) / 2 for far in (-math.inf, math.inf))
        crossings = sum(m for f, m in factors if sign_at(f, lo) * sign_at(f, hi) < 0)
        if copies != crossings and copies != sum(m * variations(f, lo, hi) for f, m in factors):
            return f"{x} is not the nearest double to {copies} roots"
    return None


def variations(p: Poly, lo: mpq, hi: mpq) -> int:
    start, width = (fmpq(int(x.numerator), int(x.denominator)) for x in (lo, hi - lo))
    on_unit = fmpq_poly(p)(fmpq_poly([start, width])).numer()
    signs = [c > 0 for c in fmpz_poly(on_unit.coeffs()[::-1])(fmpz_poly([1, 1])).coeffs() if c]
    return sum(a != b for a, b in pairwise(signs))


def counts(roots: list[list[Root]]) -> list[int]:
    return [len(entries) for entries in roots]


def above_roots(p: Poly, bound: float) -> bool:
    """A necessary condition on an upper bound: p has there the sign it has at infinity."""
    if bound == 0:
        return all(c * p[-1] >= 0 for c in p)
    return sign_at(p, mpq(bound)) * p[-1] > 0


def cube_root_quotients(n: int, terms: int) -> list[int]:
    """The continued fraction of n^(1/3), by Euclid's algorithm on far more bits than it needs."""
    b = mpz(1) << 8 * terms
    a, quotients = iroot(n * b**3, 3)[0], []
    for _ in range(terms):
        quotients.append(int(a // b))
        a, b = b, a % b
    return quotients
