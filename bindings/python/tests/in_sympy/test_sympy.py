import importlib
import os
import sys
from fractions import Fraction

import pytest
import sympy
from cases import families
from checks import CASES, assert_same_roots, run_page
from features import assert_every_feature
from sympy import QQ, ZZ, CRootOf, Poly, Rational, oo
from sympy.abc import x, y
from sympy.external.gmpy import GROUND_TYPES
from sympy.polys import rootisolation
from sympy.polys.polyerrors import DomainError, PolynomialError

import rootbound
from rootbound.sympy import intervals, swap, unswap

STOCK = rootisolation.dup_root_upper_bound, rootisolation.dup_root_lower_bound


def installed():
    return rootisolation.dup_root_upper_bound, rootisolation.dup_root_lower_bound


def poly(coeffs):
    return Poly(coeffs[::-1], x)


def entries(result):
    return [(Fraction(a.p, a.q), Fraction(b.p, b.q), m) for (a, b), m in result]


def test_the_ground_type_is_the_one_asked_for():
    assert GROUND_TYPES == os.environ["SYMPY_GROUND_TYPES"]


@pytest.mark.parametrize(
    "job",
    [
        lambda p: p.intervals(),
        lambda p: sympy.intervals([p, p + 1]),
        lambda p: p.real_roots(),
        lambda p: p.refine_root(1, 2, eps=1e-9),
        lambda p: CRootOf(p, 0).evalf(30),
    ],
)
def test_the_swap_is_reached_in_place_of_sympys_bound(job):
    entered = set()
    CRootOf.clear_cache()
    with swap("lq") as active:
        sys.setprofile(lambda frame, *_: entered.add(frame.f_code))
        try:
            job(Poly(x**5 - 4 * x + 2))
        finally:
            sys.setprofile(None)
    assert (calls := active.calls) > 0
    assert not entered & {function.__code__ for function in STOCK}
    CRootOf.clear_cache()
    job(Poly(x**5 - 4 * x + 2))
    assert active.calls == calls


@pytest.mark.parametrize("method", rootbound.METHODS)
def test_sympy_gets_the_chosen_bound_in_its_own_type(method):
    coeffs = families.laguerre(12)
    f = [ZZ(c) for c in reversed(coeffs)]
    with swap(method):
        for ours, theirs in zip((rootbound.upper_bound, rootbound.lower_bound), installed()):
            value = theirs(f, ZZ)
            assert QQ.of_type(value)
            assert value == QQ(*ours(coeffs, method).as_integer_ratio())
            assert theirs([ZZ(1), ZZ(2)], ZZ) is None
            assert theirs([], ZZ) is None
        assert_same_roots(rootbound.isolate(coeffs), entries(poly(coeffs).intervals()))


def test_undoing():
    with pytest.raises(ZeroDivisionError), swap():
        assert not set(installed()) & set(STOCK)
        raise ZeroDivisionError
    assert installed() == STOCK

    first, second, third = swap("lq"), swap("ll"), swap("hong")
    second.undo()
    third.undo()
    third.undo()
    Poly(x**2 - 2).intervals()
    assert first.calls and not second.calls and not third.calls
    swap()
    unswap()
    assert installed() == STOCK
    first.undo()
    with pytest.raises(ValueError, match="unknown method"):
        swap("newton")
    assert installed() == STOCK


@pytest.mark.parametrize("name", CASES)
def test_sympy_finds_the_same_roots(name):
    p, ours = poly(CASES[name]), rootbound.isolate(CASES[name])
    assert entries(intervals(p)) == ours
    for method in ("lmq+lq", "lq"):
        with swap(method):
            assert_same_roots(ours, entries(p.intervals()))
            assert_same_roots(ours, entries(p.intervals(fast=True)))
    assert_same_roots(ours, entries(p.intervals(fast=True)))


def test_the_shape_of_intervals():
    f = (x**2 - 2) * (x - 3) ** 2 * x / 7
    result = intervals(f, exact_rationals=True)
    assert result[1::2] == sympy.intervals(f)[1::2] == [((0, 0), 1), ((3, 3), 2)]
    assert all(isinstance(end, Rational) and type(m) is int for ends, m in result for end in ends)
    assert intervals(f, sqf=True, exact_rationals=True) == [ends for ends, _ in result]
    assert intervals(sympy.Integer(5)) == intervals(x**2 + 1) == []
    assert len(intervals(f, inf=0, sup=3)) == len(intervals(f, inf=-1, sup=oo)) == 3
    assert len(intervals(f, inf=-oo, sup=Rational(-1, 2))) == 1
    assert len(intervals(f, positive=True)) == 2


@pytest.mark.parametrize("eps", [10, Rational(1, 1000), 1e-30, sympy.Float("1e-400")])
def test_eps_is_an_absolute_width(eps):
    p = Poly((x**2 - 2 * 10**80) * (10**80 * x**2 - 3))
    result = intervals(p, eps=eps)
    assert len(result) == 4
    assert all(0 < b - a < Rational(eps) and p(a) * p(b) < 0 for (a, b), _ in result)


@pytest.mark.parametrize(
    ("p", "options", "error"),
    [
        (x * y - 1, {}, PolynomialError),
        (sympy.sin(x) - 1, {}, PolynomialError),
        (Poly(x - y, x), {}, DomainError),
        (Poly(x - 1, modulus=5), {}, DomainError),
        (Poly(x - sympy.I, x), {}, DomainError),
        (Poly(0, x), {}, ValueError),
        ([1, 0, -2], {}, TypeError),
        (x, {"eps": 0}, ValueError),
        (x, {"inf": 1, "sup": 0}, ValueError),
        (x, {"inf": y}, TypeError),
        (x, {"all": True}, TypeError),
    ],
)
def test_bad_input(p, options, error):
    with pytest.raises(error):
        intervals(p, **options)


def test_limits_reach_the_library():
    with pytest.raises(TimeoutError):
        intervals(poly(families.laguerre(1500)), algorithm="vas-cf", time_limit=0.05)


def test_a_sympy_that_is_too_old_is_named(monkeypatch):
    monkeypatch.setattr(sympy, "__version__", "1.8")
    with pytest.raises(ImportError, match=r"needs SymPy 1\.9 or later, not 1\.8"):
        importlib.reload(rootbound.sympy)


def test_every_feature():
    assert_every_feature(poly, Rational, sympy.I)


def test_the_manual():
    run_page("sympy.md")
    assert installed() == STOCK
