"""giac's own VAS, realroot, sturmab, solve and fsolve on our isolator."""

import random
import unittest
from fractions import Fraction
from functools import reduce

from cases.families import multiply
from oracle import FAMILIES, HARD, assert_same_roots, ends, known_roots, sign_at
from session import FAST, GIAC, STOCK, parse, poly, run, texts, values

P = "x^5-40*x^4+300*x^3+7*x^2-9000*x+1234"
CALLS = 'rootbound_calls("accelerated")'


def products(count):
    draw = random.Random(2).randint
    factors = (
        lambda: [draw(-6, 6), draw(1, 2)],
        lambda: [draw(-30, 30), draw(-4, 4), 1],
        lambda: [draw(-9, 9), draw(-9, 9), 0, draw(-2, 2) or 1],
    )
    for _ in range(count):
        chosen = [factors[draw(0, 2)]() for _ in range(draw(3, 4))]
        yield reduce(multiply, chosen + chosen[: draw(0, 2)])


def exact_pairs(call):
    """realroot's pairs as [lo, hi, multiplicity], with the ends of its intervals as fractions."""
    end = 'when(type(r[0])==DOM_SPECIALFLOAT,rootbound_VAS([1,-{}(r[0])],"exact")[0],r[0])'
    return f"map({call},r->[{end.format('left')},{end.format('right')},r[1]])"


class Accelerate(unittest.TestCase):
    def test_each_stock_command_reaches_it_until_it_is_undone(self):
        for command in (
            f"VAS({P})",
            f"VAS_positive({P})",
            f"realroot({P})",
            f"realroot({P},1e-20)",
            f"realroot({P},1e-9,0,14.5)",
            f"sturmab({P},x,0,20)",
            f"solve({P})",
            f"fsolve({P},x)",
        ):
            with self.subTest(command):
                start, _, _, on, bounds, before, _, off, after = texts(
                    CALLS,
                    "rootbound_accelerate(true)",
                    command,
                    CALLS,
                    "rootbound_calls()",
                    "rootbound_accelerate(false)",
                    'rootbound_swap("off")',
                    command,
                    CALLS,
                )
                self.assertEqual((start, bounds, before, after), ("0", "[0,0]", "true", on))
                self.assertGreater(parse(on), 0)
                self.assertEqual([off], texts(command, command=STOCK))

    def test_turning_it_on(self):
        ask = ["[rootbound_accelerate(),rootbound_swap()]"]
        self.assertEqual(run(ask)[0], ['[false,"lmq+lq"]'])
        self.assertEqual(run(ask, (*FAST, "--bound", "lq"))[0], ['[true,"lq"]'])
        self.assertEqual(run(ask, (*GIAC, "--bound=off", "--accelerate"))[0], ['[true,"off"]'])
        self.assertEqual(run(ask, env={"ROOTBOUND_ACCELERATE": "1"})[0], ['[true,"lmq+lq"]'])
        self.assertIn("must be 0 or 1", run(ask, env={"ROOTBOUND_ACCELERATE": "on"})[1])
        self.assertRegex(texts('rootbound_accelerate("on")')[0], "^ERROR.*true or false")

    def test_hard_cases(self):
        for case in HARD:
            with self.subTest(case["name"]):
                p, known = poly(case["coeffs"]), known_roots(case)
                every, positive = values(f"VAS({p})", f"VAS_positive({p})", command=FAST)
                assert_same_roots(self, every, known)
                assert_same_roots(self, positive, [r for r in known if r[0] > 0])

    def test_the_papers_families_on_two_threads(self):
        for name, (p, count) in FAMILIES.items():
            with self.subTest(name):
                _, found = values("threads:=2", f"VAS({poly(p)})", command=FAST)
                self.assertEqual(
                    len(found), count or len(values(f"VAS({poly(p)})", command=STOCK)[0])
                )
                for lo, hi in map(ends, found):
                    self.assertEqual(sign_at(p, lo) * sign_at(p, hi), 0 if lo == hi else -1)

    def test_realroot_holds_each_root_within_the_width(self):
        cases = [[int(c) for c in case["coeffs"]] for case in HARD if len(case["coeffs"]) > 3]
        cases += products(10)
        # Beyond a double, beyond the integers that giac's floats hold, and both sizes at once.
        cases += [
            [-2 * 10**1000, 0, 0, 1],
            [-2, 0, 0, 10**1000],
            [-((2**70 + 1) ** 3) - 1, 0, 0, 1],
        ]
        cases.append(multiply([-2, 0, 1], [-3 * 10**580, 0, 1]))
        for p in map(poly, cases):
            widths = ("", ",1e-3", ",1e-12", ",1e-40", ",1e-250")
            narrow, *results = values(
                f'rootbound_realroot({p},4000,"exact")',
                *(exact_pairs(f"realroot({p}{width})") for width in widths),
                command=FAST,
            )
            for width, found in zip(widths, results):
                with self.subTest(p[:50], width=width):
                    self.assertEqual([m for _, _, m in found], [m for _, m in narrow])
                    for (lo, hi, _), (place, _) in zip(found, narrow):
                        self.assertTrue(lo <= ends(place)[0] and ends(place)[1] <= hi)
                        self.assertTrue(not width or hi - lo <= Fraction(width[1:]))

    def test_realroot_in_a_range(self):
        found = texts(
            "realroot(x^3-x,1e-3,0,1)", "realroot(x^2*(x-1)*(x-3),1e-3,2.5,-5)", command=FAST
        )
        self.assertEqual(found, ["[[0,1],[1,1]]", "[[0,2],[1,1]]"])

    def test_floats_agree_with_stock(self):
        statements = [
            f"[op({call})]".format(f"poly2symb({poly(p)},x)")
            for p in products(25)
            for call in (
                "realroot({},1e-12,evalf)",
                "[fsolve({},x)]",
                "realroot({}*0.25,1e-12,evalf)",
            )
        ]
        statements = [f"sort(flatten({s}))" for s in statements]
        for ours, theirs in zip(
            values(*statements, command=FAST), values(*statements, command=STOCK)
        ):
            self.assertEqual(len(ours), len(theirs))
            for x, y in zip(ours, theirs):
                self.assertLess(abs(x - y), 1e-10)

    def test_sturmab_agrees_with_stock(self):
        draw = random.Random(3)
        expressions = [f"poly2symb({poly(p)},x)" for p in products(60)]
        expressions += [f"({a})/({b})" for a, b in zip(expressions[:15], expressions[15:])]
        statements = [
            f"sturmab({f},x,{draw.randint(-8, 8)}/2,{draw.choice(('1', '-3', '0', '1/2', '2.5'))})"
            for f in expressions
            for _ in range(3)
        ]
        *ours, calls = texts(*statements, CALLS, command=FAST)
        self.assertEqual(ours, texts(*statements, command=STOCK))
        self.assertGreater(parse(calls), 0.8 * len(statements))
        self.assertLessEqual({"-1", "0", "1", "2"}, set(ours))

    def test_the_sturmab_that_tells_whether_a_rootof_is_real(self):
        statements = [
            f"evalf(im(rootof([1,0],{q})))" for q in ([1, 0, -3, 1], [1, 1, 3, 1, 5], [1, 0, 1, 3])
        ]
        *ours, calls = texts(*statements, CALLS, command=FAST)
        self.assertEqual(ours, texts(*statements, command=STOCK))
        self.assertGreaterEqual(parse(calls), 3)

    def test_the_rest_goes_to_giac(self):
        statements = [
            "realroot(x^2-2)",
            "realroot(sturm,x^3-7*x+7)",
            "realroot([1.5,0,-7,7],1e-3)",
            "realroot(x^3-7*x+7,1e-9,0,sqrt(2))",
            "solve(x^5-7*x+1>0,x)",
            "complexroot(x^3-7*x+7,1e-3)",
            "VAS_positive([1,-sqrt(2),-7])",
            "VAS_positive(x^3-2)",
            "VAS([5])",
            "sturmab(x^3-7*x+7,x,0,sqrt(2))",
            "sturmab(x^3-1,x,-2-i,5+3*i)",
            "sturmab(x^2-a,x,0,1)",
            "sturmab([1,2],x,0,1)",
        ]
        *results, calls = texts(*statements, CALLS, command=(*FAST, "--bound", "off"))
        self.assertEqual(results, texts(*statements, command=STOCK))
        self.assertEqual(calls, "0")

    def test_past_our_limits_it_goes_to_giac(self):
        statement = "size(VAS_positive([1,0$100000,-2]))"
        self.assertEqual(texts(statement, CALLS, command=FAST), ["1", "0"])
