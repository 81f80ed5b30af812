"""Seeded programs of two and three steps, run with acceleration off, on, and ended halfway.

Whatever works in stock Sage must give the same values. PROGRAMS sets how many are run.
"""

import math
import os
import pickle
import random
from contextlib import nullcontext

import pytest
from programs import attempt
from session import (
    AA,
    CIF,
    QQ,
    RDF,
    RIF,
    RR,
    ZZ,
    ComplexField,
    QQbar,
    QuadraticField,
    RealField,
    RealIntervalField,
)

# isort: split
from sage.rings.polynomial import real_roots as host

from rootbound.sage import accelerate

PROGRAMS = int(os.environ.get("PROGRAMS", "20"))


def product(rng, ring=QQ, unit=1):
    t = ring["t"].gen()

    def factor():
        kind, a, b = rng.randrange(6), rng.randint(-6, 6), rng.randint(1, 5)
        dense = t.parent()([*(rng.randint(-9, 9) for _ in range(rng.randint(2, 4))), b]) + unit
        close = (b * t - a) ** 2 * 10 ** rng.randint(2, 9) + rng.choice((-2, 1))
        return (t - a * unit, b * t - a, t**2 - a, close, dense, dense)[kind]

    return math.prod(factor() ** rng.choice((1, 1, 1, 2)) for _ in range(rng.randint(1, 3)))


def digits(number):
    """As many as a result must share with Sage's. The last few bits of an interval are anyone's."""
    return (RR(number) * RR.pi() * 10**11).round()


def radical(p):
    return p // p.gcd(p.derivative())


def within(p, ends, **options):
    return host.real_roots(p, bounds=tuple(ends), **options)


def in_order(roots):
    """Sage means to list the real roots first, but now and then misses that one is real."""
    return sorted(roots, key=lambda root: [digits(part) for part in CIF(root[0]).center()])


def exact_ends(interval):
    return [end.exact_rational() for end in interval.endpoints()]


# Each program is a first step, which gives (item, multiplicity), and what is done with each item.
ON_PAIRS = {
    "count": lambda p, ends: p.number_of_roots_in_interval(*ends),
    "refine": lambda p, ends: digits(AA.polynomial_root(radical(p), RIF(ends))),
    "isolate": lambda p, ends: [m for _, m in within(p, ends)],
    "isolate, refine": lambda p, ends: [
        (digits(a.center()), m) for a, m in within(p, ends, retval="interval", max_diameter=1e-30)
    ],
    "signs": lambda p, ends: radical(p)(ends[0]) * radical(p)(ends[1]) <= 0,
}
ON_INTERVALS = {
    "value": lambda p, a: (digits(a.center()), a.prec() >= 53, a.diameter() < 1e-15),
    "evaluate": lambda p, a: p(a).contains_zero(),
    "count": lambda p, a: p.number_of_roots_in_interval(*exact_ends(a)),
    "refine": lambda p, a: digits(AA.polynomial_root(radical(p), a)),
}
ON_NUMBERS = {
    "value": lambda p, a: (a, a.parent(), a.real_exact(RealField(300)), a.sign(), a.floor()),
    "enclose": lambda p, a: a.interval(RealIntervalField(500)).diameter() < QQ(2) ** -490,
    "exact": lambda p, a: (a.minpoly(), a in QQ, a in ZZ, p(a) == 0),
    "solve": lambda p, a: [(digits(b), m) for b, m in (AA["u"].gen() ** 2 - a).roots()],
    "pickle": lambda p, a: pickle.loads(pickle.dumps(a)).real_exact(RR),
}
ON_ROOTS_OF_AA = {name: ON_NUMBERS[name] for name in ("enclose", "solve", "pickle")}
ON_BOXES = {
    "value": lambda p, z: (digits(z.real().center()), digits(z.imag().center())),
    "evaluate": lambda p, z: p(z).contains_zero(),
    "refine": lambda p, z: QQbar.polynomial_root(radical(p), z),
}
ON_COMPLEX_NUMBERS = {
    "value": lambda p, z: (z.parent(), z.complex_exact(ComplexField(200)), z.imag().sign()),
    "exact": lambda p, z: (z.minpoly(), z in AA, p(z) == 0, p(z.conjugate()) == 0),
    "pickle": lambda p, z: pickle.loads(pickle.dumps(z)).complex_exact(ComplexField(100)),
}
FIRST_STEPS = {
    "CIF": (lambda p: in_order(p.roots(CIF)), ON_BOXES),
    "QQbar": (lambda p: in_order(p.roots(QQbar)), ON_COMPLEX_NUMBERS),
    "real_root_intervals": (lambda p: p.real_root_intervals(), ON_PAIRS),
    "bounds": (lambda p: within(p, (QQ(-7) / 3, QQ(2))), ON_PAIRS),
    "RIF": (lambda p: p.roots(RIF), ON_INTERVALS),
    "AA": (lambda p: p.roots(AA), ON_NUMBERS),
    "AA over ZZ": (lambda p: p.change_ring(ZZ).roots(AA), ON_NUMBERS),
}


def run(p, first, later, during_first, during_later):
    with during_first():
        found = first(p)
    with during_later():
        return [
            {"multiplicity": m} | {name: attempt(step, p, item) for name, step in later.items()}
            for item, m in found
        ]


def assert_no_worse(p, first, later):
    stock = run(p, first, later, nullcontext, nullcontext)
    for modes in (accelerate, accelerate), (accelerate, nullcontext), (nullcontext, accelerate):
        for theirs, ours in zip(stock, run(p, first, later, *modes), strict=True):
            for name, value in theirs.items():
                assert isinstance(value, Exception) or value == ours[name], (p, name, modes)


@pytest.mark.parametrize("name", FIRST_STEPS)
def test_programs(name):
    rng = random.Random(name)
    for _ in range(PROGRAMS):
        assert_no_worse(product(rng), *FIRST_STEPS[name])


@pytest.mark.parametrize("name", ["CIF", "QQbar"])
def test_gaussian_coefficients(name):
    rng, field = random.Random(name), QuadraticField(-1)
    first, later = FIRST_STEPS[name]
    for _ in range(PROGRAMS // 2):
        assert_no_worse(product(rng, field, field.gen()), first, {"value": later["value"]})


def test_algebraic_coefficients():
    rng = random.Random(1)
    for _ in range(PROGRAMS // 2):
        assert_no_worse(product(rng, AA, AA(2).sqrt()), lambda p: p.roots(), ON_ROOTS_OF_AA)


@pytest.mark.parametrize("ring", [QQ, AA, QuadraticField(2)], ids=["QQ", "AA", "field"])
@pytest.mark.parametrize("field", [RR, RDF], ids=["RR", "RDF"])
def test_floats(ring, field):
    """Sage rounds the coefficients first, so only roots that are far apart can be compared."""
    rng, t = random.Random(2), ring["t"].gen()
    unit = ring(1 if ring is QQ else 2).sqrt()
    for _ in range(PROGRAMS // 4):
        p = math.prod(t - k * unit for k in rng.sample(range(-9, 9), 6)) * (t**2 + unit)
        later = {"value": lambda p, a: (a.parent(), (a * 1000).round(), abs(p(a)) < 1)}
        assert_no_worse(p, lambda p: p.roots(field), later)
