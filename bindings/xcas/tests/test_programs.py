"""Seeded programs that use what their first step returns, in stock giac and accelerated."""

import random
import re
import unittest
from fractions import Fraction
from functools import reduce

from cases.families import multiply
from session import FAST, STOCK, parse, poly, texts

NUMBER = re.compile(r"-?\d+(?:\.\d*)?(?:e[-+]?\d+)?(?:/\d+)?")
IS_INTERVAL = "type(r[0])==DOM_SPECIALFLOAT"


def products(count, seed):
    """Expanded, with rational, repeated, close, tiny and large roots among the ordinary ones."""
    source = random.Random(seed)
    draw = source.randint
    factors = (
        lambda: [draw(-9, 9), draw(1, 4)],
        lambda: [draw(-30, 30), draw(-4, 4), 1],
        lambda: [draw(-9, 9), draw(-9, 9), 0, draw(1, 3)],
        lambda: [*(draw(-20, 20) for _ in range(draw(4, 6))), draw(1, 3)],
        lambda: [draw(1, 9), -(10 ** draw(2, 5)), 0, 0, 0, 1],
        lambda: [-2, 40, -200, *[0] * draw(2, 4), 1],
    )
    while count:
        chosen = [factor() for factor in source.sample(factors, draw(1, 3))]
        p = reduce(multiply, chosen + chosen[: draw(0, 3) == 0])
        if len(p) > 3:
            count -= 1
            yield f"normal(poly2symb({poly(p)},x))"


def alike(ours, theirs):
    """The same text, but for the last digits of its numbers."""
    pairs = zip(*(map(Fraction, NUMBER.findall(text)) for text in (ours, theirs)))
    close = all(abs(a - b) <= 1e-10 * max(1, abs(a)) for a, b in pairs)
    return close and NUMBER.sub("#", ours) == NUMBER.sub("#", theirs)


class Programs(unittest.TestCase):
    def both(self, count, seed, programs):
        """Each program on each P, whose squarefree part is Q: its text, ours and stock's."""
        statements = [
            statement
            for p in products(count, seed)
            for statement in (f"[(P:={p}),(Q:=normal(P/gcd(P,diff(P,x))))]", *programs)
        ]
        *ours, calls = texts(*statements, 'rootbound_calls("accelerated")', command=FAST)
        self.assertGreater(parse(calls), count)
        for statement, we, they in zip(statements, ours, texts(*statements, command=STOCK)):
            if statement not in programs:
                given = we
            elif not they.startswith("ERROR"):
                self.assertNotIn("ERROR", we, f"{statement} for {given}")
                yield f"{statement} for {given}", we, they

    def assert_alike(self, count, seed, programs):
        for program, ours, theirs in self.both(count, seed, programs):
            self.assertTrue(alike(ours, theirs), f"{program}: {ours} against {theirs}")

    def assert_as_often_true(self, count, seed, programs):
        """Each gives a truth for each root. Stock giac has faults of its own."""
        truths = 0
        for program, ours, theirs in self.both(count, seed, programs):
            we, they = (re.findall("true|false", text) for text in (ours, theirs))
            self.assertEqual(len(we), len(they), program)
            self.assertNotIn(("false", "true"), [*zip(we, they)], program)
            truths += we.count("true")
        self.assertGreater(truths, count * len(programs))

    def test_a_root_is_a_number_just_where_giac_makes_it_one(self):
        kinds = [f"map(realroot(P{w}),r->{IS_INTERVAL})" for w in ("", ",1e-3", ",1e-12")]
        kinds += [f"map({c},r->type(r)==DOM_LIST)" for c in ("VAS(P)", "VAS_positive(numer(Q/x))")]
        self.assert_alike(60, 1, [*kinds, "map(realroot(P,1e-6),r->r[1])"])

    def test_in_the_intervals_of_realroot(self):
        steps = (
            "sturmab(Q,x,left(r[0]),right(r[0]))==1",
            "sturmab(Q,x,exact(left(r[0])),exact(right(r[0])))==1",
            "subst(Q,x=exact(left(r[0])))*subst(Q,x=exact(right(r[0])))<0",
            "size(realroot(P,1e-12,left(r[0]),right(r[0])))==1",
            "size(flatten([fsolve(Q,x,left(r[0])..right(r[0]))]))==1",
            "size(flatten([fsolve(Q,x=left(r[0])..right(r[0]))]))==1",
        )
        self.assert_as_often_true(
            25,
            2,
            [
                f"map(realroot(P{w}),r->when({IS_INTERVAL},{step},subst(P,x=r[0])==0))"
                for w in ("", ",1e-2", ",1e-3", ",1e-7")
                for step in steps
                # Near a root, the signs that fsolve sees are its own rounding errors.
                if w != ",1e-7" or "fsolve" not in step
            ],
        )

    def test_a_count_in_a_narrow_interval(self):
        count = f"when({IS_INTERVAL},sturmab(Q,x,left(r[0]),right(r[0]))==1,true)"
        programs = [f"map(realroot(P,1e-{k}),r->{count})" for k in (9, 11, 12, 14, 30)]
        for program, ours, _ in self.both(25, 3, programs):
            self.assertNotIn("false", ours, program)

    def test_an_interval_is_about_as_wide_as_was_asked(self):
        widths = "map(realroot(x^3-7*x+7,{0}),r->evalf((right(r[0])-left(r[0]))/{0}))".format
        for found in texts(*map(widths, ("1e-3", "1e-12", "1e-40")), command=FAST):
            self.assertEqual([0.5 < ratio <= 1 for ratio in parse(found)], [True] * 3)

    def test_in_the_intervals_of_vas(self):
        steps = (
            "sturmab(Q,x,r[0],r[1])==1",
            "subst(Q,x=r[0])*subst(Q,x=r[1])<0",
            "size(realroot(P,1e-9,r[0],r[1]))==1",
            "size(flatten([fsolve(Q,x,r[0]..r[1])]))==1",
        )
        programs = [f"map(VAS(P),r->when(type(r)==DOM_LIST,{s},subst(P,x=r)==0))" for s in steps]
        self.assert_as_often_true(40, 4, programs)

    def test_with_the_floats_of_solve(self):
        programs = [
            "evalf(solve(P,x))",
            "evalf(flatten([fsolve(P,x)]))",
            "evalf(flatten([fsolve(P/4.0,x)]))",
            "map(solve(P,x),r->sturmab(Q,x,evalf(r)-1e-6,evalf(r)+1e-6))",
            "evalf(map(solve(diff(P,x),x),r->subst(x/(1+x^2),x=r)))",
            "evalf(solve([P=0,y=x+1],[x,y]))",
            "evalf(solve(subst(P,x=exp(x)),x))",
        ]
        self.assert_alike(15, 5, programs)

    def test_roots_that_giac_goes_on_to_test_are_its_own(self):
        programs = ["solve(sqrt(P)=0,x)", "solve([P=0,x*y=1],[x,y])", "fMin(Q^2,x)"]
        programs += ["solve(P=0 and P>=0,x)", "tabvar(ln(Q),x)", "[(L:=[P=0,x*y=1]),solve(L,[x,y])]"]
        for program, ours, theirs in self.both(
            8, 7, [*programs, "size(realroot(P))+size(VAS(P^2+1))"]
        ):
            self.assertEqual(ours, theirs, program)
        [found] = texts("size(solve(sqrt(x^4+3*x-8)=0,x))", command=FAST)
        self.assertEqual(found, "2")

    def test_a_long_polynomial_has_numbers_where_giac_has(self):
        long = (
            "x^40-1",
            "x^101-1",
            "(x-1)^2*(x^50+x+1)",
            "(4x-3)*(x-5)*(x^200+x-7)",
            "(x-1)*(x-2)*(x^70+1)",
        )
        kinds = f"map(realroot({{}}),r->{IS_INTERVAL})", "map(VAS({}),r->type(r)==DOM_LIST)"
        statements = [kind.format(p) for p in long for kind in kinds]
        *ours, threads = texts("threads:=2", *statements, "threads", command=FAST)[1:]
        self.assertEqual((ours, threads), (texts(*statements, command=STOCK), "2"))

    def test_inequalities_have_giacs_own_points(self):
        programs = ["solve(P>0,x)", "solve(P<1,x)", "solve([P>2,x>0],x)", "solve(P<=1,x)"]
        programs += ["solve(1/P>=0,x)", "solve(abs(P-1)>1,x)", "size(realroot(P))+size(VAS(P^2+1))"]
        for program, ours, theirs in self.both(12, 6, programs):
            self.assertEqual(ours, theirs, program)
        [found] = texts("solve(x^5-7*x+1>0,x)", command=FAST)
        self.assertEqual(found, "list[((x>-1.66048630117) and (x<0.142865645247)),x>1.58870905447]")
