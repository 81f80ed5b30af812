"""Runs SymPy's own tests, as installed, with the swap on and with `accelerate()` on.

They spell out the ends that SymPy's isolator happens to give. So each `assert call(...) == expected`
is rewritten: where the two sides differ, they must be intervals around the same roots, which SymPy's
own code decides. The one test that spells out the middles of intervals, through
`eval_rational`, must get middles as near as it asks. Every other assertion stands as it is.
"""

import ast
import importlib.util
import re
from pathlib import Path

import pytest
from sympy import QQ, CRootOf, Poly, Rational, Symbol, minpoly, prod, sympify
from sympy.external.gmpy import GROUND_TYPES
from sympy.polys.rings import PolyElement
from sympy.polys.rootisolation import dup_count_real_roots, dup_isolate_real_roots_sqf
from sympy.testing.pytest import Skipped, XFail

from rootbound.sympy import accelerate, swap

# The tests that reach the bound.
SUITES = {
    "sympy.polys.tests.test_rootisolation": "refine|isolate",
    "sympy.polys.tests.test_polytools": "intervals|refine_root|real_roots|Poly_root$|same_root",
    "sympy.polys.tests.test_rootoftools": "real_roots|eval_rational|caching|lazy|is_disjoint",
    "sympy.polys.numberfields.tests.test_utilities": "isolate",
}
# Every test, where SymPy is at its fastest; on the other ground types, those above.
WHOLE = dict.fromkeys([*SUITES, "sympy.solvers.tests.test_inequalities"], "")
WHOLE["sympy.polys.tests.test_polyroots"] = "nroots|inexact|preprocessed|mixed"
ACCELERATED = WHOLE if GROUND_TYPES == "flint" else SUITES
# The one assertion that spells out ends in another form, and the same in the usual form.
UNPACKED = (
    "assert u < -a < v and B == (-QQ(1), QQ(0)) and C == (QQ(0), QQ(1)) and s < d < t",
    "assert R.dup_isolate_real_roots_sqf(f, fast=True) == [(-a, -a), (-1, 0), (0, 1), (d, d)]",
)


class Compare(ast.NodeTransformer):
    def visit_Assert(self, node):
        match node.test:
            case ast.Compare(
                left=ast.ListComp(
                    elt=ast.Call(func=ast.Attribute(attr="eval_rational")) as call,
                    generators=[ast.comprehension(iter=roots)],
                ),
                comparators=[expected],
            ):
                name = ast.Name("middles_agree", ast.Load())
                check = ast.Call(name, [expected, roots, *call.args], call.keywords)
                return ast.copy_location(ast.Assert(check), node)
            case ast.Compare(left=first, ops=operators, comparators=[*others, expected]) if all(
                isinstance(part, (ast.Call, ast.Eq)) for part in (first, *operators, *others)
            ):
                name = ast.Name("agrees", ast.Load())
                checks = [
                    ast.Call(name, [expected, call.func, *call.args], call.keywords)
                    for call in (first, *others)
                ]
                return [ast.copy_location(ast.Assert(check), node) for check in checks]
        return node


def as_poly(f):
    if isinstance(f, list):
        return prod(map(as_poly, f))
    f = f.as_expr() if isinstance(f, (Poly, PolyElement)) else sympify(f)
    if f.is_number:
        f = minpoly(f)
    return Poly(f.subs(dict.fromkeys(f.free_symbols, Symbol("t"))), Symbol("t"), domain=QQ)


def is_interval(value):
    return (
        isinstance(value, tuple)
        and len(value) == 2
        and all(hasattr(end, "denominator") for end in value)
    )


def roots_within(p, lo, hi):
    if lo >= hi:
        return int(lo == hi and p(lo) == 0)
    # Both were imported before anything was replaced. Sturm's sequence takes minutes at degree 90.
    f, ends = p.rep.to_list(), {"inf": QQ.convert(lo), "sup": QQ.convert(hi)}
    if p.degree() < 40:
        closed = dup_count_real_roots(f, QQ, **ends)
    else:
        closed = len(dup_isolate_real_roots_sqf(f, QQ, **ends))
    return closed - (p(lo) == 0) - (p(hi) == 0)


def assert_equally_valid(p, got, expected, options):
    if got == expected:
        return
    if not is_interval(expected):
        assert isinstance(expected, (list, tuple)), (got, expected)
        for pair in zip(got, expected, strict=True):
            assert_equally_valid(p, *pair, options)
        return
    (a, b), (c, d) = ([Rational(e.numerator, e.denominator) for e in i] for i in (got, expected))
    assert roots_within(p, a, b) == roots_within(p, c, d) == 1
    if a == b or c == d:
        assert c < a < d if a == b else a < c < b
    else:
        assert roots_within(p, max(a, c), min(b, d)) == 1 and max(a, c) < min(b, d)
    limit = {name: sympify(value) for name, value in options.items() if value is not None}
    assert limit.get("inf", a) <= a and b <= limit.get("sup", b)
    if "eps" in limit and "steps" not in limit:
        assert b - a < limit["eps"]


def agrees(expected, function, /, *arguments, **options):
    got = function(*arguments, **options)
    if not got == expected:  # noqa: SIM201 - the very comparison that SymPy's test makes
        owner = getattr(function, "__self__", None)
        p = as_poly(owner if isinstance(owner, Poly) else arguments[0]).sqf_part()
        assert_equally_valid(p, got, expected, options)
    return True


def middles_agree(expected, roots, dx=None, dy=None, n=15):
    for root, theirs in zip(roots, expected, strict=True):
        ours = root.eval_rational(dx, dy, n)
        if root.is_real:
            assert ours.is_Rational and abs(ours - theirs) < (dx or abs(theirs) / 10 ** (n + 2))
        else:
            assert ours == theirs
    return True


def load(module, pattern):
    path = Path(importlib.util.find_spec(module).origin)
    source = path.read_text().replace(*UNPACKED)
    tree = ast.fix_missing_locations(Compare().visit(ast.parse(source)))
    names = {"agrees": agrees, "middles_agree": middles_agree, "__name__": module}
    exec(compile(tree, path, "exec"), names)  # noqa: S102
    tests = [name for name in names if name.startswith("test_") and re.search(pattern, name)]
    assert tests, module
    return [pytest.param(names[name], id=name) for name in tests]


@pytest.mark.parametrize("method", ["lmq+lq", "lq"])
@pytest.mark.parametrize("test", [test for suite in SUITES.items() for test in load(*suite)])
def test_with_the_swap_on(test, method):
    CRootOf.clear_cache()
    with swap(method):
        test()


@pytest.mark.parametrize("test", [test for suite in ACCELERATED.items() for test in load(*suite)])
def test_accelerated(test):
    CRootOf.clear_cache()
    try:
        with accelerate():
            test()
    except XFail:
        pytest.xfail("SymPy expects it to fail")
    except Skipped as reason:
        pytest.skip(f"SymPy skips it: {reason}")


@pytest.mark.parametrize(
    "wrong",
    [
        [((-2, -1), 1)],
        [((-2, -1), 1), ((1, 2), 2)],
        [((-2, -1), 1), ((2, 3), 1)],
        [((-2, -1), 1), ((-2, 2), 1)],
        [((-2, -1), 1), ((-3, -1), 1)],
        [((-2, -1), 1), ((1, 1), 1)],
    ],
)
def test_the_comparison_rejects_wrong_answers(wrong):
    p = Poly([1, 0, -2], Symbol("x"))
    assert agrees([((-3, 0), 1), ((1, 5), 1)], p.intervals)
    with pytest.raises((AssertionError, ValueError)):
        agrees(p.intervals(), lambda _: wrong, p)
