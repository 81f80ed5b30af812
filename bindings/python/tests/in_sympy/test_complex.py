"""Complex roots: SymPy's own calls with acceleration on, and its polynomials in direct calls."""

import copy
import os
import pickle
import random

import mpmath
import pytest
import sympy
from cases import families
from sympy import ZZ, CRootOf, Float, I, Poly, Rational, pi, sqrt
from sympy.abc import x
from sympy.polys import rootisolation
from sympy.polys.polyerrors import DomainError

import rootbound
from rootbound.sympy import accelerate

ROUNDS = int(os.environ.get("PROGRAMS", "12"))
# Its indices do not go by the real part.
SEXTIC = Poly(2 * x**6 + 3 * x**5 + x**4 + 6 * x**3 + 2 * x**2 - x + 5)


@pytest.fixture(autouse=True)
def empty_caches():
    CRootOf.clear_cache()
    yield
    CRootOf.clear_cache()


def both(job):
    stock = job()
    CRootOf.clear_cache()
    with accelerate() as active:
        ours = job()
    assert active.calls > 0
    return stock, ours


def small(rng, degree):
    return Poly([rng.randint(1, 4), *(rng.randint(-4, 4) for _ in range(degree))], x)


@pytest.mark.parametrize("kind", ["any", "even", "moved", "product"])
def test_the_rectangles_are_those_of_sympy(kind):
    """All but the first kind have roots on cuts: on the imaginary axis, or anywhere."""
    rng = random.Random(kind)
    for _ in range(ROUNDS):
        even = small(rng, rng.randint(1, 3)).compose(Poly(x**2))
        p = {
            "any": small(rng, rng.randint(2, 7)),
            "even": even,
            "moved": even.compose(Poly(x + Rational(rng.randint(-4, 4), 2))),
            "product": small(rng, 2) * small(rng, 2) * small(rng, 1),
        }[kind].sqf_part()
        eps = rng.choice((None, None, Rational(1, 3)))
        stock, ours = both(lambda p=p, eps=eps: p.intervals(all=True, eps=eps, sqf=True)[1])
        assert ours == stock, p


def test_a_root_on_a_cut_is_left_to_sympy():
    """SymPy puts this one's imaginary root on the left."""
    stock, ours = both(lambda: Poly((x**2 + 2) * (x**3 + x**2 - x + 2)).intervals(all=True)[1])
    assert ours == stock


def test_indices_and_digits_are_those_of_sympy():
    stock, ours = both(lambda: [root.eval_rational(n=2) for root in SEXTIC.all_roots()[2:]])
    assert ours == stock
    assert [round(100 * sympy.re(z)) for z in ours] == [55, 55, 17, 17]


def test_rectangles_outlive_it():
    with accelerate():
        roots = SEXTIC.all_roots()
        rectangle = roots[2]._get_interval()
    with mpmath.workdps(70):
        exact = mpmath.polyroots(list(map(int, SEXTIC.all_coeffs())), extraprec=200)
        assert min(abs(mpmath.mpmathify(roots[2].n(60)) - z) for z in exact) < 1e-59
    data = pickle.dumps(rectangle)
    assert b"rootbound" not in data
    theirs = pickle.loads(data)
    assert type(theirs) is rootisolation.ComplexInterval and theirs == copy.copy(rectangle)
    assert theirs.refine_step(9).as_tuple() == rectangle.refine_step(9).as_tuple()
    assert set((SEXTIC * Poly(x**4 + x + 1)).all_roots()) > set(roots)


def test_a_sympy_that_cuts_otherwise_keeps_its_indices(monkeypatch):
    stock = rootisolation.dup_isolate_complex_roots_sqf

    def backwards(f, K, eps=None, inf=None, sup=None, blackbox=False):
        return stock(f, K, eps, inf, sup, blackbox)[::-1]

    monkeypatch.setattr(rootisolation, "dup_isolate_complex_roots_sqf", backwards)
    f = list(map(ZZ, [1, 0, 0, 1, 1]))
    with accelerate():
        assert rootisolation.dup_isolate_complex_roots_sqf(f, ZZ) == backwards(f, ZZ)


def test_counts_with_roots_on_edges_and_corners():
    rng = random.Random(1)
    for _ in range(4 * ROUNDS):
        points = {(rng.randint(-2, 2), rng.randint(0, 2)) for _ in range(3)}
        roots = {a + sign * b * I for a, b in points for sign in (1, -1)}
        p = Poly(sympy.expand((x**2 + 3) * sympy.prod(x - z for z in roots)), x)
        (u, s), (v, t) = (sorted(rng.sample(range(-2, 3), 2)) for _ in range(2))
        inside = sum(
            bool(u <= sympy.re(z) <= s and v <= sympy.im(z) <= t)
            for z in (*roots, sqrt(-3), -sqrt(-3))
        )
        with accelerate():
            assert (p**2).count_roots(u + v * I, s + t * I) == 2 * inside
        corners = rng.choice([(u + v * I, s + t * I), (None, s + I), (u - I, None)])
        stock, ours = both(lambda p=p, corners=corners: p.count_roots(*corners))
        assert ours == stock, (p, corners)


@pytest.mark.parametrize(
    "f",
    [
        SEXTIC.as_expr(),
        x**5 / 3 - x,
        x**4 + 5 * x**2 + 4,
        x**3 - 0.1 * x + 2.5,
        x**3 + (1 + 2 * I) * x - pi,
        sympy.expand((x - sqrt(2)) * (x**2 + 3)),
        10**40 * x**2 - 10**40 * x + 1,
    ],
    ids=str,
)
@pytest.mark.parametrize("digits", [3, 15, 50])
def test_nroots_gives_the_floats_of_sympy(f, digits):
    stock, ours = both(lambda: Poly(f, x).nroots(digits))
    assert sympy.srepr(ours) == sympy.srepr(stock)


def test_nroots_is_correctly_rounded_where_sympy_gives_up():
    p = Poly(families.dense(100, 3, 0)[::-1], x)
    tie, tiny = 1 + Rational(1, 2**53), Rational(1, 2**200)
    with accelerate():
        assert set(map(complex, p.nroots())) == set(rootbound.complex_roots(p))
        assert Poly((x - 1) ** 9).nroots() == [Float(1)] * 9
        for shift, nearest in (-tiny, 1), (0, 1), (tiny, 1 + 2**-52):
            (_, z) = Poly((x - tie - shift) ** 2 + 9).nroots()
            assert z == Float(nearest) + 3.0 * I
        assert Poly(x**2 + tiny).nroots(cleanup=False)[1] == Float(2**-100) * I


@pytest.mark.parametrize(
    "f", [x**12 - 3.5 * x**7 + 1.25 * x**2 - x + 0.3, (1 + x) ** 30 - 1.5], ids=["12", "30"]
)
def test_solve_on_floats(f):
    with accelerate():
        found = list(map(complex, sympy.solve(f)))
    exact = rootbound.complex_roots(f, floats="decimal")
    assert len(found) == len(exact)
    assert all(min(abs(z - w) for z in found) < 1e-14 for w in exact)


@pytest.mark.parametrize(
    "p",
    [
        (x - 3 - 4 * I) * (2 * x + 1),
        Poly((x - 3 - 4 * I) * (2 * x + 1)),
        Poly((x - 3 - 4 * I) * (x + 0.5)),
        Poly((x - 3 - 4 * I) * (2 * x + 1) / 7, extension=I),
        sympy.ring("x", sympy.QQ_I)[0](sympy.expand((x - 3 - 4 * I) * (2 * x + 1))),
        [-3 - 4 * I, -5 - 8j, 2],
        sympy.Eq(sqrt(2) * (x - 3 - 4 * I) * (2 * x + 1), 0),
    ],
    ids=str,
)
def test_direct_calls_take_gaussian_polynomials(p):
    assert rootbound.count_half_plane(p) == (1, 0, 1)
    assert rootbound.count_disc(p, radius=Rational(9, 2)) == (1, 0, 1)
    assert len(rootbound.isolate_complex(p)) == 2
    assert rootbound.complex_roots(p) == [-0.5, 3 + 4j]
    with pytest.raises(DomainError):
        rootbound.real_roots(x - 3 - 4 * I)


def test_direct_calls_take_constants():
    assert rootbound.complex_roots(SEXTIC) == rootbound.complex_roots(SEXTIC.all_coeffs()[::-1])
    assert rootbound.complex_roots(x - pi - sqrt(-2)) == [complex(mpmath.pi, 2**0.5)]
    assert rootbound.complex_roots(x**2 - 2 * x + 1 + pi**2)[1] == complex(1, mpmath.pi)
