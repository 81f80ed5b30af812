"""The commands that the library adds."""

import math
import re
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from oracle import HARD, assert_same_roots, ends, known_roots, sign_at
from session import ROOT, STOCK, poly, texts, values
from test_swap import METHODS


class Bounds(unittest.TestCase):
    def test_every_method_is_strict_on_the_hard_cases(self):
        for method in METHODS:
            statements = [
                f'[rootbound_upper({p},"{method}"),min(rootbound_lower({p},"{method}"),10^400),'
                f'op(rootbound_bounds({p},"{method}"))]'
                for p in (poly(case["coeffs"]) for case in HARD)
            ]
            for case, (upper, lower, lo, hi) in zip(HARD, values(*statements)):
                for a, b in known_roots(case):
                    with self.subTest(method=method, case=case["name"]):
                        self.assertTrue(lo < a and b < hi)
                        self.assertTrue(b <= 0 or (lower < a and b < upper))

    def test_the_pairs_round_as_giac_does(self):
        for p in ("x^3-7*x+7", "x^3+10^100*x^2-10^100*x-1", "x^4-1000*x^3-1000*x+10^9", "1000*x-3"):
            for suffix, method in (("LQ", "lq"), ("LMQLQ", "lmq+lq")):
                upper, exact_upper, lower, exact_lower = values(
                    f"posub{suffix}({p})",
                    f'rootbound_upper({p},"{method}")',
                    f"poslbd{suffix}({p})",
                    f'rootbound_lower({p},"{method}")',
                )
                self.assertEqual(upper, math.ceil(exact_upper))
                self.assertTrue(lower <= exact_lower < 2 * lower)
                self.assertEqual((lower.numerator * lower.denominator).bit_count(), 1)
        self.assertEqual(texts("posubLQ(x+1)", "poslbdLQ(x+1)"), ["0", "+infinity"])

    def test_modulus(self):
        gaussian = "(x-3-4*i)*(x+1)*(i*x/2-1/3)"
        default, knuth, tight, no_steps, real, float_ = values(
            f"rootbound_modulus({gaussian})",
            f'rootbound_modulus({gaussian},"knuth")',
            f"rootbound_modulus({gaussian},1e-5)",
            f'rootbound_modulus({gaussian},"knuth",0)',
            "rootbound_modulus(x^2+25)",
            "rootbound_modulus([0,0.5*i,1.5+2*i])",
        )
        for bound in (default, knuth, real, float_):
            self.assertTrue(5 <= bound <= Fraction(505, 100), float(bound))
        self.assertTrue(5 <= tight <= Fraction(500005, 100000))
        self.assertGreater(no_steps, 6)


class Roots(unittest.TestCase):
    def test_hard_cases(self):
        names = ("realroot({})", 'realroot({},"lq")', "smallest({})", "largest({})", "count({})")
        for case in HARD:
            with self.subTest(case["name"]):
                p, known = poly(case["coeffs"]), known_roots(case)
                auto, vas, smallest, largest, count = values(
                    *("rootbound_" + n.format(p) for n in names)
                )
                for found in (auto, vas):
                    assert_same_roots(self, [place for place, _ in found], known)
                    self.assertEqual([m for _, m in found], [m for _, m in case["roots"]])
                assert_same_roots(self, [place for place, _ in smallest], known[:1])
                assert_same_roots(self, [place for place, _ in largest], known[-1:])
                self.assertEqual(count, len(known))

    def test_hard_ranges(self):
        ranged = [case for case in HARD if "closed_interval" in case]
        self.assertTrue(ranged)
        for case in ranged:
            a, b = case["closed_interval"]
            where = f"({poly(case['coeffs'])},({a or '-inf'})..({b or 'inf'}))"
            count = case["distinct_roots_in_it"]
            self.assertEqual(
                texts(
                    f"rootbound_count{where}",
                    f"size(rootbound_VAS{where})",
                    f"rootbound_has_root{where}",
                ),
                [str(count), str(count), "true" if count else "false"],
            )

    def test_hard_digits_and_doubles(self):
        for case in HARD:
            with self.subTest(case["name"]):
                p = poly(case["coeffs"])
                digits, doubles = texts(
                    f"rootbound_digits({p},50)",
                    f"map(rootbound_fsolve({p}),r->string(evalf(r,25)))",
                )
                roots = [text for text, _ in case["roots"]]
                self.assertEqual(
                    [Fraction(t) for t in re.findall('"(.*?)"', digits)],
                    [Fraction(t) for t in roots],
                )
                found = [
                    float(t.replace("infinity", "inf")) for t in re.findall('"(.*?)"', doubles)
                ]
                self.assertEqual(found, [float(t) for t in roots])

    def test_fsolve_lists_each_distinct_root_once(self):
        repeated, close = values(
            "rootbound_fsolve((x-3)^3*x)", "rootbound_fsolve((x-1)*(x-1-1/2^80))"
        )
        self.assertEqual((repeated, close), ([0, 3], [1, 1]))

    def test_ranges(self):
        asked = {
            "2..2": 1,
            "1..3": 3,
            "3/2..5/2": 1,
            "1.5..inf": 2,
            "-inf..0": 2,
            '"positive"': 3,
            "4..5": 0,
        }
        counts = values(
            *(f"rootbound_count((x+1)*x*(x-1)*(x-2)^2*(x-3),{where})" for where in asked)
        )
        self.assertEqual(counts, list(asked.values()))
        self.assertEqual(texts("rootbound_has_root(x^2-2,2..3)"), ["false"])

    def test_refinement_and_exact_rationals(self):
        narrow, exact = values(
            "rootbound_VAS(x^2-2,1000)", 'rootbound_VAS((1234567*x-7654321)*(x^2-2),"exact")'
        )
        for lo, hi in map(ends, narrow):
            self.assertEqual(sign_at([-2, 0, 1], lo) * sign_at([-2, 0, 1], hi), -1)
            self.assertLessEqual((hi - lo) * 2**1000, min(abs(lo), abs(hi)))
        self.assertEqual(exact[2], Fraction(7654321, 1234567))

    def test_a_width(self):
        for p in ("x^3-7*x+7", "(x^2-2*10^30)*(10^30*x^2-3)", "x^3-pi*10^9*x+1"):
            for text, width in (("1e-10", Fraction(1, 10**10)), ("10^-400", Fraction(1, 10**400))):
                found, narrow = values(f"rootbound_realroot({p},{text})", f"rootbound_VAS({p},2000)")
                assert_same_roots(self, [place for place, _ in found], narrow)
                self.assertLessEqual(max(hi - lo for (lo, hi), _ in found), width)

    def test_continued_fractions_agree_with_giac(self):
        ours, convergents, rational = values(
            "rootbound_dfc(x^3-2,0,40)",
            "rootbound_convergents(x^3-2,0,40)",
            "rootbound_dfc((113*x-355)*(x+1),1,99)",
        )
        [theirs] = values("dfc(floor(evalf(2^(1/3),200)*10^150)/10^150)", command=STOCK)
        self.assertEqual(ours, theirs[:40])
        folded = [f"dfc2f([{','.join(map(str, ours[: k + 1]))}])" for k in range(40)]
        self.assertEqual(convergents, values(*folded, command=STOCK))
        self.assertEqual(rational, [3, 7, 16])

    def test_variations(self):
        asked = ['"positive"', "0..1", "1..2", "-4..0"]
        self.assertEqual(
            values(*(f"rootbound_variations(x^3-7*x+7,{where})" for where in asked)), [2, 0, 2, 1]
        )

    def test_every_way_to_write_a_polynomial(self):
        forms = [
            "x^2-1/4",
            "t^2-0.25",
            "[4,0,-1]",
            "poly1[1/3,0,-1/12]",
            "[0,-1.0,0,0.25]",
            "(x-0.5)*(2*x+1)",
        ]
        forms += ["[2^31,0,-2^29]", "[-2^31,0,2^29]", "x^2*10^50/7-10^50/28", "x^2-evalf(1/4,40)"]
        for form, found in zip(
            forms, values(*(f'rootbound_VAS({form},"exact")' for form in forms))
        ):
            self.assertEqual(found, [Fraction(-1, 2), Fraction(1, 2)], form)

    def test_floats_are_taken_exactly(self):
        [tenth], [long] = values(
            'rootbound_VAS(x-0.1,"exact")', 'rootbound_VAS(x-evalf(1/3,50),"exact")'
        )
        for found, meant, error in ((tenth, Fraction(1, 10), 1e-14), (long, Fraction(1, 3), 1e-49)):
            self.assertEqual(found.denominator.bit_count(), 1)
            self.assertLess(abs(found - meant), error)

    def test_subnormal_floats_in_a_process_that_flushes_them(self):
        """A library built with -ffast-math sets the processor so as it loads."""
        statements = [
            "rootbound_count([1,0,tiny])",
            'rootbound_VAS([1,-tiny],"exact")',
            'rootbound_VAS([1,-rootbound_fsolve(2^1060*x-3)[0]],"exact")',
        ]
        with tempfile.TemporaryDirectory() as folder:
            library = Path(folder, "flush.so")
            startup = subprocess.check_output(["gcc", "-print-file-name=crtfastmath.o"], text=True)
            subprocess.run(["gcc", "-shared", "-o", library, startup.strip()], check=True)
            # giac gives each statement a new thread, and so a new state of the processor.
            flushing = f'[(tiny:=2.0^-1030),insmod("{library}")]'
            [found] = values(f"[size({flushing}),when(tiny>0,1,0),{','.join(statements)}]")
        self.assertEqual(found, [2, 0, 0, [Fraction(1, 2**1030)], [Fraction(3, 2**1060)]])


class Manual(unittest.TestCase):
    def test_snippets(self):
        page = (ROOT / "docs/xcas.md").read_text()
        lines = [
            line
            for block in re.findall(r"(?s)```xcas\n(.*?)```", page)
            for line in block.splitlines()
        ]
        statements, _, printed = zip(*(line.partition("//") for line in lines))
        for line, result, expected in zip(
            lines, texts(*(s.strip().rstrip(";") for s in statements)), printed
        ):
            with self.subTest(line):
                self.assertNotIn("ERROR", result)
                if expected:
                    self.assertEqual(result, expected.strip())

    def test_every_command_is_there(self):
        page = (ROOT / "docs/xcas.md").read_text()
        names = re.findall(
            r'^    \{"(\w+)",', (ROOT / "bindings/xcas/src/commands.cc").read_text(), re.MULTILINE
        )
        self.assertGreater(len(names), 20)
        self.assertEqual([name for name in names if name not in page], [])
