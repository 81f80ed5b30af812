"""Seeded programs of two and three steps, run with acceleration off, on, and ended halfway.

Whatever works in stock SymPy must give the same values. PROGRAMS sets how many are run.
"""

import os
import pickle
import random
from contextlib import nullcontext
from functools import partial

import pytest
import sympy
from programs import attempt
from sympy import CRootOf, I, Poly, Rational, sqrt
from sympy.abc import x
from sympy.core.cache import clear_cache
from sympy.external.gmpy import GROUND_TYPES
from sympy.polys import numberfields

from rootbound.sympy import accelerate

PROGRAMS = int(os.environ.get("PROGRAMS", "12" if GROUND_TYPES == "flint" else "3"))
THIRD = Rational(1, 3)
EPS = Rational(1, 10**18)


def product(rng):
    def factor():
        kind, a, b = rng.randrange(6), rng.randint(-6, 6), rng.randint(1, 5)
        dense = Poly([b, *(rng.randint(-9, 9) for _ in range(rng.randint(2, 4)))], x).as_expr()
        close = (b * x - a) ** 2 * 10 ** rng.randint(2, 9) + rng.choice((-2, 1))
        return (x - a, b * x - a, x**2 - a, close, dense, dense)[kind]

    factors = (factor() ** rng.choice((1, 1, 1, 2)) for _ in range(rng.randint(1, 3)))
    return Poly(sympy.prod(factors) / rng.choice((1, 1, -3)), x)


def middle(ends):
    return sum(ends) / 2


def spans(p, **options):
    return [ends for ends, _ in p.intervals(**options)]


def squarefree(p):
    return p.sqf_part().intervals(sqf=True)


def of_two(p, strict):
    found = sympy.intervals([p, p.diff()], strict=strict)
    return [ends for ends, multiplicities in found if 0 in multiplicities]


def simple(p, ends):
    return p.sqf_part().refine_root(*ends, eps=EPS)


# Each program is a first step, which gives a list, and what is then done with each member.
ON_INTERVALS = {
    "refine": lambda p, ends: middle(p.refine_root(*ends, eps=EPS)),
    "step, refine": lambda p, ends: middle(simple(p, p.refine_root(*ends))),
    "steps, refine": lambda p, ends: middle(simple(p, p.sqf_part().refine_root(*ends, steps=3))),
    "refine, count": lambda p, ends: p.count_roots(*simple(p, ends)),
    "refine, isolate": lambda p, ends: [k for _, k in p.intervals(False, None, *simple(p, ends))],
    "width": lambda p, ends: bool(ends[1] - ends[0] <= 1),
}
ON_ROOTS = {
    "itself": lambda p, root: sympy.srepr(root),
    "evalf": lambda p, root: (root.n(5), root.n(25), complex(root)),
    "approximate": lambda p, root: [r.eval_approx(20) for r in root.atoms(CRootOf)],
    "rational": lambda p, root: [r.eval_rational(EPS, EPS) for r in root.atoms(CRootOf)],
    "kind": lambda p, root: (root.is_real, root.is_imaginary, root.is_positive, root.conjugate()),
    "compare": lambda p, root: root.is_real and (root > 1, sympy.floor(root), root in sympy.Reals),
    "pickle": lambda p, root: pickle.loads(pickle.dumps(root)).n(20),
}
# Stock SymPy takes seconds for each ten digits of a complex root.
ON_COMPLEX_ROOTS = {
    **{name: ON_ROOTS[name] for name in ("itself", "approximate", "kind")},
    "evalf": lambda p, root: root.n(2),
}
ON_RECTANGLES = {"count": lambda p, corners: (corners, p.sqf_part().count_roots(*corners))}
ON_FLOATS = {
    "itself": lambda p, z: (z, z.is_real, z.is_imaginary, z.func, z.func(*z.args) if z.args else z),
    "count": lambda p, z: p.count_roots(
        *(sympy.floor(z * 8) / 8 + d + d * I for d in (-THIRD, THIRD))
    ),
}
FIRST_STEPS = {
    "intervals": (spans, ON_INTERVALS),
    "eps": (lambda p: spans(p, eps=Rational(1, 100)), ON_INTERVALS),
    "range": (lambda p: spans(p, inf=Rational(-7, 3), sup=2), ON_INTERVALS),
    "squarefree": (squarefree, ON_INTERVALS),
    "list": (lambda p: of_two(p, False), ON_INTERVALS),
    "strict": (lambda p: of_two(p, True), ON_INTERVALS),
    "real_roots": (Poly.real_roots, ON_ROOTS),
    "all_roots": (lambda p: p.all_roots()[-1:], ON_COMPLEX_ROOTS),
    "rectangles": (lambda p: p.sqf_part().intervals(all=True, sqf=True)[1], ON_RECTANGLES),
    "nroots": (lambda p: p.sqf_part().nroots(20, maxsteps=500), ON_FLOATS),
}


def run(p, first, later, during_first, during_later):
    CRootOf.clear_cache()
    clear_cache()
    with during_first():
        found = first(p)
    with during_later():
        return [{name: attempt(step, p, item) for name, step in later.items()} for item in found]


def agree(a, b):
    """Equal, but for approximations: those agree to all the digits that were asked for."""
    if isinstance(a, (list, tuple)):
        return isinstance(b, type(a)) and len(a) == len(b) and all(map(agree, a, b))
    if a == b or not all(isinstance(v, (sympy.Expr, complex)) for v in (a, b)):
        return a == b
    bits = [f._prec for f in sympy.sympify(a).atoms(sympy.Float)]
    return bool(abs(a - b) <= (abs(a) / 2 ** (min(bits) - 3) if bits else 2 * EPS))


def assert_no_worse(p, first, later):
    stock = run(p, first, later, nullcontext, nullcontext)
    for modes in (accelerate, accelerate), (accelerate, nullcontext), (nullcontext, accelerate):
        for theirs, ours in zip(stock, run(p, first, later, *modes), strict=True):
            for name, value in theirs.items():
                assert isinstance(value, Exception) or agree(value, ours[name]), (p, name, modes)


@pytest.mark.parametrize("name", FIRST_STEPS)
def test_programs(name):
    rng = random.Random(name)
    for _ in range(PROGRAMS):
        assert_no_worse(product(rng), *FIRST_STEPS[name])


def test_inequalities():
    rng = random.Random(1)
    for _ in range(PROGRAMS):
        first = partial(sympy.solve_poly_inequality, rel=rng.choice(("<", ">=", "!=")))
        later = {"ends": lambda p, part: [(end.n(20), end) for end in part.boundary]}
        assert_no_worse(product(rng), first, later)


def test_isolating_numbers_whose_terms_cancel():
    rng = random.Random(2)
    for _ in range(PROGRAMS):
        size, a, b = 10 ** rng.randint(2, 8), rng.randint(1, 5), rng.choice((0, 1, -2, sqrt(3)))
        number = sqrt(size**2 + a) - size + b
        later = {"refine": lambda p, n: middle(numberfields.isolate(n, eps=EPS))}
        assert_no_worse(number, lambda n: [n], later)


def test_the_comparison_sees_a_difference():
    assert agree([sympy.Float(1), Rational(1, 3)], [sympy.Float(1), Rational(1, 3) + EPS])
    for wrong in (sympy.Float(1 + 1e-14), 2, [1], ValueError()):
        assert not agree(sympy.Float(1), wrong) and not agree(sympy.S.One, wrong)
