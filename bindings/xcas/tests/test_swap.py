"""giac's own VAS, VAS_positive and realroot on our bounds."""

import random
import unittest
from fractions import Fraction
from functools import reduce

from cases.families import multiply
from oracle import FAMILIES, HARD, assert_same_roots, ends, known_roots, sign_at
from session import GIAC, STOCK, parse, poly, run, texts, values

P = "x^5-40*x^4+300*x^3+7*x^2-9000*x+1234"
METHODS = [
    "lmq+lq",
    "lq",
    "lmq",
    "ll",
    "hong",
    "lmq-original",
    "kioustelidis",
    "lagrange-maclaurin",
    "rolle",
    "fl",
    "lm",
    "fl+lm",
]


class Swap(unittest.TestCase):
    def test_each_stock_command_reaches_it_until_it_is_undone(self):
        for command in (
            f"VAS({P})",
            f"VAS_positive({P})",
            f"realroot({P})",
            f"realroot({P},1e-20)",
        ):
            with self.subTest(command):
                calls = "rootbound_calls()"
                start, _, on, before, off, after = texts(
                    calls, command, calls, 'rootbound_swap("off")', command, calls
                )
                self.assertEqual(start, "[0,0]")
                self.assertGreater(min(parse(on)), 0)
                self.assertEqual(before, '"lmq+lq"')
                self.assertEqual(after, on)
                self.assertEqual([off], texts(command, command=STOCK))

    def test_the_chosen_method_gives_the_bounds(self):
        p = poly(FAMILIES["laguerre"][0])
        seen = set()
        for method in METHODS:
            hooked, ours, low, our_low = values(
                f"posubLMQ({p})",
                f'ceil(rootbound_upper({p},"{method}"))',
                f"poslbdLMQ({p})",
                f'rootbound_lower({p},"{method}")',
                command=(*GIAC, "--bound", method),
            )
            self.assertEqual(hooked, ours)
            self.assertTrue(low <= our_low < 2 * low)
            self.assertEqual((low.numerator * low.denominator).bit_count(), 1)
            seen.add(hooked)
        self.assertGreater(len(seen), 3)

    def test_choosing_the_method(self):
        ask = ["rootbound_swap()"]
        self.assertEqual(run(ask, env={"ROOTBOUND_METHOD": "hong"})[0], ['"hong"'])
        self.assertEqual(run(ask, (*GIAC, "--bound=off"))[0], ['"off"'])
        results, stderr = run(ask, (*GIAC, "--bound", "best"))
        self.assertEqual(results, ['"off"'])
        self.assertIn('unknown method "best"', stderr)
        refused, kept = texts('rootbound_swap("best")', *ask)
        self.assertRegex(refused, "^ERROR.*lmq\\+lq, lq")
        self.assertEqual(kept, '"lmq+lq"')

    def test_hard_cases(self):
        # The lower bounds of these two never pass 1, so VAS would walk to a far root in steps of 1.
        for method in sorted(set(METHODS) - {"lagrange-maclaurin", "rolle"}):
            statements = [f"VAS({poly(case['coeffs'])})" for case in HARD]
            for case, found in zip(HARD, values(*statements, command=(*GIAC, "--bound", method))):
                with self.subTest(method=method, case=case["name"]):
                    assert_same_roots(self, found, known_roots(case))

    def test_hard_cases_in_realroot(self):
        """It solves a quadratic by formula, and refines the rest in floats."""
        cases = [case for case in HARD if len(case["coeffs"]) > 3]
        statements = [
            f"[realroot({p},1e-12,evalf),map(realroot({p}),r->r[1])]"
            for p in (poly(case["coeffs"]) for case in cases)
        ]
        for method in ("lq", "lmq+lq"):
            results = values(*statements, command=(*GIAC, "--bound", method))
            for case, (roots, multiplicities) in zip(cases, results):
                with self.subTest(method=method, case=case["name"]):
                    found = sorted(zip(roots, multiplicities, strict=True))
                    self.assertEqual([m for _, m in found], [m for _, m in case["roots"]])
                    for (x, _), (root, _) in zip(found, known_roots(case)):
                        self.assertLess(abs(x - root), 1e-10)

    def test_seeded_products_with_roots_where_vas_splits(self):
        draw = random.Random(1).randint
        factors = (
            lambda: [(-2) ** draw(0, 8), 2 ** draw(0, 3)],
            lambda: [draw(-40, 40), draw(1, 4)],
            lambda: [draw(-300, 300), draw(-40, 40), 1],
        )
        products = [
            poly(reduce(multiply, (factors[draw(0, 2)]() for _ in range(draw(1, 6)))))
            for _ in range(200)
        ]
        narrow = values(*(f'rootbound_VAS({p},200,"exact")' for p in products))
        for method in ("off", "lq", "lmq+lq"):
            found = values(*(f"VAS({p})" for p in products), command=(*GIAC, "--bound", method))
            for entries, ours in zip(found, narrow):
                assert_same_roots(self, entries, [ends(e) for e in ours])

    def test_the_papers_families(self):
        for name, (p, count) in FAMILIES.items():
            q = poly(p)
            narrow, stock = values(
                f'rootbound_VAS({q},500,"exact")', f'(rootbound_swap("off"),VAS({q}))[1]'
            )
            enclosures = [ends(e) for e in narrow]
            with self.subTest(name):
                for lo, hi in enclosures:
                    self.assertEqual(sign_at(p, lo) * sign_at(p, hi), 0 if lo == hi else -1)
                self.assertEqual(len(enclosures), count or len(stock))
                assert_same_roots(self, stock, enclosures)
            for method in ("lq", "lmq+lq"):
                with self.subTest(name, method=method):
                    every, positive, refined = values(
                        f"VAS({q})",
                        f"VAS_positive({q})",
                        f"realroot({q},1e-12,evalf)",
                        command=(*GIAC, "--bound", method),
                    )
                    assert_same_roots(self, every, enclosures)
                    assert_same_roots(self, positive, [e for e in enclosures if e[0] > 0])
                    self.assertEqual(len(refined), len(enclosures))
                    for x, (lo, _) in zip(sorted(refined), enclosures):
                        self.assertLess(abs(x - lo), max(1, abs(lo)) / 10**10)

    def test_roots_beyond_a_double(self):
        self.assertIn("infinity", texts("VAS(x^2-2*10^620)", command=STOCK)[0])
        [[_, [lo, hi]]] = values("VAS(x^2-2*10^620)")
        self.assertTrue(lo * lo < 2 * 10**620 < hi * hi)

    def test_fractions_with_a_lower_bound_above_one(self):
        for scale in (1, 3, 1000):
            a, b = 100 * scale + Fraction(1, 3), 200 * scale + Fraction(1, 7)
            [found] = values(f"VAS_positive({poly([a * b, -a - b, 1])})")
            assert_same_roots(self, found, [(a, a), (b, b)])

    def test_other_coefficients_go_to_giac(self):
        statements = [
            "posubLMQ([1,-sqrt(2),-7])",
            "poslbdLMQ([1.5,-700.25])",
            "posubLMQ([5])",
            "posubLMQ([0,0])",
        ]
        *results, calls = texts(*statements, "rootbound_calls()")
        self.assertEqual(results, texts(*statements, command=STOCK))
        self.assertEqual(calls, "[0,0]")

    def test_no_sign_change(self):
        statements = ["posubLMQ(x^2+3*x+1)", "poslbdLMQ(x^2+3*x+1)"]
        self.assertEqual(texts(*statements), texts(*statements, command=STOCK))
