import copy
import pickle
import sys
from fractions import Fraction
from itertools import pairwise
from pkgutil import resolve_name

import pytest
import sympy
from cases import families
from checks import CASES, assert_same_roots, with_known_roots
from sympy import CRootOf, Poly, Rational, oo, sqrt
from sympy.abc import x, y
from sympy.core.cache import clear_cache
from sympy.polys import (
    compatibility,
    numberfields,
    polyclasses,
    polytools,
    rootisolation,
    rootoftools,
)
from sympy.polys.polyerrors import DomainError, RefinementFailed
from sympy.solvers.inequalities import solve_poly_inequality

import rootbound
from rootbound.sympy import _rootof, accelerate, swap, unaccelerate
from rootbound.sympy._accelerate import _PATCHES

OWNERS = rootisolation, polyclasses, polytools, rootoftools, compatibility, CRootOf, Poly
QUINTIC = Poly(x**5 - 4 * x + 2)
SMALL = {
    "quintic": QUINTIC,
    "repeated": QUINTIC**2 * Poly(x**3 * (x**3 - 3 * x + 1) * (2 * x - 1) ** 3 * (x**2 - 2)),
    "close": Poly((x**3 - 2) * (10**30 * x**3 - 2 * 10**30 - 1) * (x**3 - x - 1)),
    "scaled": Poly(y**5 / 7 - 4 * 3**4 * y / 7 + Rational(2 * 3**5, 7)),
    "mignotte": Poly(families.mignotte(9)[::-1], x),
    "laguerre": Poly(families.laguerre(14)[::-1], x),
    "random": Poly(families.dense(16, 3, 0)[::-1], x),
    "none": Poly(x**4 + x + 1),
}


def state():
    return [{k: v for k, v in vars(o).items() if not k.endswith("_cache")} for o in OWNERS]


def entries(result):
    return [(Fraction(a.p, a.q), Fraction(b.p, b.q), m) for (a, b), m in result]


def both(job):
    """What stock SymPy gives, and what it gives when accelerated."""
    CRootOf.clear_cache()
    clear_cache()
    stock = job()
    CRootOf.clear_cache()
    clear_cache()
    with accelerate():
        return stock, job()


@pytest.fixture(autouse=True)
def leaves_sympy_as_it_was():
    CRootOf.clear_cache()
    before = state()
    yield
    assert state() == before


@pytest.mark.parametrize(
    "job",
    [
        lambda p: p.count_roots(0, 1),
        lambda p: sympy.count_roots(p.as_expr() / 3),
        lambda p: p.intervals(eps=1e-9, inf=0),
        lambda p: p.intervals(sqf=True),
        lambda p: sympy.intervals([p, p + 1]),
        lambda p: p.refine_root(1, 2, eps=1e-9),
        lambda p: [root.n(30) for root in p.real_roots()],
        lambda p: CRootOf(p, 0).eval_rational(n=30),
        lambda p: CRootOf(p, 0).eval_approx(30),
        lambda p: [root.n(30) for root in p.all_roots()],
        lambda p: p.intervals(all=True, eps=1e-9),
        lambda p: p.count_roots(-1, 1 + 2 * sympy.I),
        lambda p: sympy.roots(p.as_expr() + 0.5),
        lambda p: sympy.solve(p.as_expr() + 0.5),
        lambda p: solve_poly_inequality(p, ">"),
        lambda p: sympy.reduce_inequalities(p.as_expr() / (x**2 - 3) <= 0),
        lambda p: sympy.solveset(p.as_expr() > 0, x, sympy.Reals),
    ],
)
def test_sympys_isolator_is_not_entered(job):
    entered = set()
    with accelerate():
        Poly(x**2 + 2).intervals(all=True)  # The first call checks that SymPy cuts as we do.
    clear_cache()
    with accelerate() as active:
        sys.setprofile(lambda frame, *_: entered.add(frame.f_code.co_name))
        try:
            job(QUINTIC)
        finally:
            sys.setprofile(None)
    assert active.calls > 0
    assert not entered & {"dup_sturm", "dup_step_refine_real_root", "dup_real_imag", "polyroots"}


@pytest.mark.parametrize("name", SMALL)
def test_the_same_answers(name):
    p = SMALL[name]
    ends = [(None, None), (0, None), (-oo, 0), (0, 0), (Rational(1, 2), 2), (3, -3), (0.25, oo)]
    for job in (
        lambda: [p.count_roots(*pair) for pair in ends],
        lambda: sympy.srepr([p.real_roots(), p.real_roots(multiple=False, radicals=False)]),
        lambda: [str(root.n(digits)) for root in p.real_roots() for digits in (5, 40)],
        lambda: [solve_poly_inequality(p, relation) for relation in (">", "<=")],
    ):
        stock, ours = both(job)
        assert ours == stock


@pytest.mark.parametrize("name", CASES)
def test_intervals_suit_sympys_own_refinement_afterwards(name):
    coeffs = CASES[name]
    p = Poly(coeffs[::-1], x)
    with accelerate():
        found = p.intervals()
        simple = p.sqf_part().intervals(sqf=True)
    assert_same_roots(rootbound.isolate(coeffs, exact_rationals=True), entries(found))
    assert len(simple) == len(found)
    for a, b in simple[:2] + simple[-2:]:
        c, d = p.sqf_part().refine_root(a, b, steps=1)
        assert a <= c <= d <= b


@pytest.mark.parametrize("seed", range(10))
def test_ranges_and_widths(seed):
    coeffs, known = with_known_roots(seed)
    p, eps = Poly(coeffs[::-1], x), Rational(1, 10**20)
    inf, sup = Rational(known[0][0]), Rational(known[len(known) // 2][0])
    with accelerate():
        found = p.intervals(eps=eps, inf=inf, sup=sup)
    assert len(found) == len(known) // 2 + 1
    for ((a, b), m), (root, multiplicity) in zip(found, known):
        assert inf <= a <= root <= b <= sup and b - a < eps and m == multiplicity


@pytest.mark.parametrize("strict", [False, True])
def test_intervals_of_several_polynomials(strict):
    polys = [SMALL[name] for name in ("quintic", "repeated", "close", "none")] + [
        Poly(x - 1),
        Poly(0, x),
    ]
    stock, ours = both(lambda: sympy.intervals(polys, strict=strict, inf=-1))
    assert [list(powers.items()) for _, powers in ours] == [sorted(p.items()) for _, p in stock]
    assert all(a[1] < b[0] if strict else a[1] <= b[0] for (a, _), (b, _) in pairwise(ours))
    for (a, b), powers in ours:
        for p in (polys[k].sqf_part() for k in powers):
            assert p(a) == 0 if a == b else p(a) * p(b) < 0 and p.refine_root(a, b)


def test_refine_root():
    p = Poly((x - 1) * (x - 2) * (x**2 - 2))
    with accelerate():
        a, b = p.refine_root(2, 1, eps=Rational(1, 10**50))
        assert a**2 < 2 < b**2 and b - a < Rational(1, 10**50)
        assert p.refine_root(1, 2, eps=5) == (1, 2)
        for bad, ends in ((p, (2, 3)), (p, (0, 3)), (p**2, (1, 2))):
            with pytest.raises(RefinementFailed):
                bad.refine_root(*ends, eps=1e-9)
        with pytest.raises(ValueError):
            p.refine_root(-1, 1, eps=1e-9)


def test_what_we_do_not_handle_is_sympys():
    for job in (
        lambda: Poly(x**2 - sqrt(2), extension=True).count_roots(),
        lambda: Poly(x**2 - 0.5).count_roots(),
        lambda: QUINTIC.refine_root(1, 2, steps=3),
        lambda: Poly(x**3 + x + 1).intervals(all=True)[1],
        lambda: [str(root.n(5)) for root in Poly(x**3 + x + 1).all_roots()],
        lambda: Poly(x**3 - sqrt(2) * x + 1, extension=True).real_roots(),
        lambda: (Poly(x**3 + x + 1) ** 2 * Poly(x**4 + x + 1) * Poly(x**3 - 2)).all_roots(),
        lambda: (Poly(0, x).count_roots(), Poly(3, x).intervals(), Poly(3, x).real_roots()),
        lambda: Poly([1, 0, 2 ** (2**22 + 1)], x).count_roots(),
    ):
        stock, ours = both(job)
        assert ours == stock
    with accelerate(), pytest.raises(DomainError):
        Poly(x**2 - y, x).intervals()


def test_roots_cross_the_boundary_both_ways():
    expected = [str(root.n(60)) for root in QUINTIC.real_roots()]
    CRootOf.clear_cache()
    with accelerate():
        roots = QUINTIC.real_roots()
    assert [str(root.n(60)) for root in roots] == expected
    assert [str(root.eval_approx(60))[:50] for root in roots] == [text[:50] for text in expected]
    assert (QUINTIC * Poly(x**3 - x - 1)).real_roots() == [*roots, CRootOf(x**3 - x - 1, 0)]
    interval = roots[0]._get_interval()
    assert b"rootbound" not in (data := pickle.dumps(interval))
    assert pickle.loads(data) == copy.copy(interval) == interval
    assert pickle.loads(data).refine().dx < interval.dx

    CRootOf.clear_cache()
    roots = QUINTIC.real_roots()
    with accelerate():
        assert [str(root.n(60)) for root in roots] == expected
        assert (QUINTIC * Poly(x**3 - x - 1)).all_roots()[:3] == roots


@pytest.mark.parametrize(
    "f",
    [x**2 - 2, x**3 - 7 * x + 7, (x - 1) ** 2, x**5 - 4 * x + 2, x**3 * (x**2 - 10**20 - 1)],
    ids=str,
)
def test_ends_are_those_of_sympy_on_plain_input(f):
    stock, ours = both(Poly(f).intervals)
    assert ours == stock


def test_a_number_whose_terms_cancel_is_isolated():
    stock, ours = both(lambda: numberfields.isolate(sqrt(10**16 + 1) - 10**8))
    assert ours == stock == (0, 1)


def test_long_ends_can_be_printed_as_sympys_can():
    with accelerate():
        root = CRootOf(x**3 - x - 1, 0)
        root.n(4400)
        ((a, b), _), _ = found = Poly(x**2 - 2).intervals(eps=Rational(1, 10**5000))
    assert str(root.eval_approx(15)) == "1.32471795724475"
    assert a**2 > 2 > b**2 and b - a < Rational(1, 10**5000) and len(str(found)) < 21000


def test_a_function_that_is_held_by_name_is_sympys_afterwards():
    with accelerate() as active:
        held = QUINTIC.nroots
    assert held() == QUINTIC.nroots() and active.calls == 0


def test_a_coefficient_too_small_to_write_out_is_left_to_mpmath():
    with accelerate() as active:
        assert len(Poly(x**2 + sympy.exp(-(10**6)) * x + 1, x).nroots()) == 2
    assert active.calls == 0


def test_nesting_and_undoing():
    first, bound, second = accelerate(), swap(), accelerate()
    QUINTIC.count_roots()
    second.undo()
    second.undo()
    QUINTIC.count_roots()
    assert first.calls == second.calls == 1
    assert repr(first) == "<acceleration of SymPy, 1 calls>"
    accelerate()
    unaccelerate()
    QUINTIC.intervals()
    assert first.calls == 1 and bound.calls > 0
    bound.undo()


def with_another_parameter(function):
    return lambda *arguments, new=None, **keywords: function(*arguments, **keywords)


@pytest.mark.parametrize("ours", _PATCHES, ids=lambda ours: ours.__name__)
def test_a_changed_function_loses_only_its_own_gain(ours):
    name, owner = ours.__name__, resolve_name(_PATCHES[ours][0])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(owner, name, changed := with_another_parameter(getattr(owner, name)))
        with pytest.warns(RuntimeWarning, match=f"SymPy's {name} as it is") as warned:
            active = accelerate()
        with active:
            assert vars(owner)[name] is changed
            for other, (path, *_) in _PATCHES.items():
                is_patched = hasattr(getattr(resolve_name(path), other.__name__), "__wrapped__")
                assert is_patched or other is ours
    assert [warning.filename for warning in warned] == [__file__]


@pytest.mark.parametrize("name", ["_new", "_preprocess_roots", "_get_roots", "_reals_sorted"])
def test_private_methods_may_change(name):
    def job():
        roots = QUINTIC.real_roots()
        return roots, [str(root.n(30)) for root in roots], rootbound.sympy.solve(QUINTIC)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(CRootOf, name, staticmethod(with_another_parameter(getattr(CRootOf, name))))
        stock, ours = both(job)
    assert ours == stock


def test_a_private_name_that_is_gone_hands_the_call_back():
    expected = QUINTIC.real_roots(), rootbound.sympy.solve(QUINTIC)
    with pytest.MonkeyPatch.context() as patch, accelerate():
        patch.setattr(_rootof, "rootoftools", object())
        assert (QUINTIC.real_roots(), rootbound.sympy.solve(QUINTIC)) == expected


def test_direct_calls_patch_nothing():
    before, seen = rootisolation.dup_isolate_real_roots, set()
    sys.setprofile(lambda *_: seen.add(rootisolation.dup_isolate_real_roots))
    try:
        rootbound.sympy.solve(QUINTIC.as_expr() > 0)
        sympy.sympify(rootbound.largest_root(QUINTIC))
    finally:
        sys.setprofile(None)
    assert seen == {before}


def test_roots_keep_their_variable():
    with accelerate():
        roots = [CRootOf._new(sympy.PurePoly(QUINTIC.as_expr(v)), 0) for v in (x, y)]
        assert [root.expr.free_symbols for root in roots] == [{x}, {y}]
