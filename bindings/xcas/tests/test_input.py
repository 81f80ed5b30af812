"""Equations, rational functions and real constants, in every command; and what is refused."""

import re
import unittest
from fractions import Fraction

from oracle import ends
from session import ROOT, STOCK, parse, texts, values


def digits(text):
    return [Fraction(t) for t in re.findall('"(.*?)"', text)]


class Input(unittest.TestCase):
    def test_roots_as_users_write_them(self):
        # To 17 digits, from mpmath.
        asked = {
            "x^3-7*x=-7": ["-3.0489173395223053", "1.3568958678922094", "1.6920214716300959"],
            "(x^2-2)/(x-1)": ["-1.4142135623730950", "1.4142135623730950"],
            "x^2-sqrt(2)": ["-1.1892071150027211", "1.1892071150027211"],
            "x^5+x-sqrt(2)": ["0.88161656658986574"],
            "t^3-pi*t+1": ["-1.9141615887915819", "0.32971988344742900", "1.5844417053441529"],
            f"32/(x+1)^60+(1-1/(x+1)^60)/x={Fraction(41.81)}": [
                "-1.9956133904882165",
                "0.021998883352766917",
            ],
            "(x^2-2)/(x-sqrt(2))": ["-1.4142135623730950"],
            "(sqrt(2)*sqrt(3)-sqrt(6))*x^2+x-1": ["1"],
            "(x-1)^2/(x-1)": [],
            "x+1/x=1/x": [],
            "1/(1+1/x)": [],
            "(x-pi)^2/(x-pi)": [],
        }
        for f, roots in asked.items():
            with self.subTest(f):
                found, doubles = texts(f"rootbound_digits({f},17)", f"rootbound_fsolve({f})")
                self.assertEqual(digits(found), [Fraction(r) for r in roots])
                for x, root in zip(parse(doubles), roots, strict=True):
                    self.assertAlmostEqual(x / Fraction(root), 1, 13)

    def test_constants_agree_with_giacs_evalf(self):
        constants = [
            f"{name}(2/3)" for name in ("exp", "ln", "log10", "sin", "cos", "tan", "asin", "acos")
        ]
        constants += [f"{name}(2/3)" for name in ("atan", "sinh", "cosh", "tanh", "asinh", "atanh")]
        constants += [
            "acosh(3)",
            "euler_gamma",
            "e^pi",
            "2^(1/3)-1/sqrt(5)",
            "(1-pi)^7",
            "(pi-1)^-3",
        ]
        constants += [
            "abs(sin(4))",
            "rootof([1,0,2],[1,0,-3,1])",
            "sqrt(1+sqrt(2))",
            "exp(1/10^30)-1",
        ]
        theirs = values(*(f"evalf({c},100)" for c in constants), command=STOCK)
        ours = texts(*(f"rootbound_digits(x-({c}),50)" for c in constants))
        for constant, found, expected in zip(constants, ours, theirs):
            self.assertLess(abs(digits(found)[0] / expected - 1), 1e-49, constant)

    def test_multiplicities_come_from_giac(self):
        asked = {
            "(x-sqrt(2))^2*(x+1)": [1, 2],
            "(x-pi)^3*(x^2-2)^2*(x-22/7)": [2, 2, 3, 1],
            "(x^2-sqrt(2)-sqrt(3))^2*x^3": [2, 3, 2],
        }
        for found, expected in zip(
            values(*(f"rootbound_realroot(expand({f}))" for f in asked)), asked.values()
        ):
            self.assertEqual([m for _, m in found], expected)
            places = [end for place, _ in found for end in ends(place)]
            self.assertEqual(places, sorted(places))

    def test_ranges_that_end_at_a_root(self):
        asked = {
            "x-1,0..sqrt(2)": 1,
            "t^2-2,t=0..sqrt(2)": 1,
            "t^2-2,t,0..sqrt(2)": 1,
            "x^2-2,sqrt(2)..pi": 1,
            "x^2-2,-sqrt(2)..sqrt(2)": 2,
            "x^2-sqrt(2),2^(1/4)..inf": 1,
            "(x-pi)*(x-1),1..pi": 2,
            'x*(x^2-pi),"positive"': 1,
            "(x^2-4)/(x-2),-2..2": 1,
            'x,sqrt(2)*sqrt(3)-sqrt(6)..1,"positive"': 0,
        }
        self.assertEqual(
            values(*(f"size(rootbound_numbers({a}))" for a in asked)), list(asked.values())
        )
        self.assertEqual(values(*(f"rootbound_count({a})" for a in asked)), list(asked.values()))

    def test_every_command_takes_each_kind(self):
        """Each has the roots -2, 1/2 and 3, and so the plain polynomial's answers."""
        plain = "(x+2)*(2*x-1)*(x-3)"
        kinds = (
            "2*x^3-3*x^2=11*x-6",
            f"{plain}/(x^2+1)",
            '"t³ − 1.5t² = 5.5t − 3"',
            '"2, -3, -11, 6"',
            f"{plain}*pi",
            f"expand({plain}*(1+sqrt(2)))",
        )
        same = [
            f'rootbound_{name}({{}},"exact")' for name in ("VAS", "realroot", "smallest", "largest")
        ]
        same += [
            f"rootbound_{name}({{}},0..9)" for name in ("count", "has_root", "fsolve", "numbers")
        ]
        same += [
            f"rootbound_variations({{}}{where})"
            for where in ("", ",0..1", ",-inf..1", ',"positive"')
        ]
        same += ["rootbound_digits({},9)", "rootbound_dfc({},1,9)", "rootbound_convergents({},1,9)"]
        same += [
            "rootbound_number({},0..1)",
            "rootbound_sign({},1)",
            "rootbound_value({},3)",
            "rootbound_chart([{}])",
        ]
        above = ["posubLQ({})", "posubLMQLQ({})", "rootbound_upper({})", "rootbound_modulus({})"]
        above.append("rootbound_bounds({})[1]")
        below = ["poslbdLQ({})", "poslbdLMQLQ({})", "rootbound_lower({})"]
        expected = texts(*(call.format(plain) for call in same))
        self.assertNotIn("ERROR", "".join(expected))
        for f in kinds:
            with self.subTest(f):
                self.assertEqual(texts(*(call.format(f) for call in same)), expected)
                self.assertTrue(
                    all(3 < x < 10 for x in values(*(call.format(f) for call in above)))
                )
                self.assertTrue(
                    all(0.1 < x < 0.5 for x in values(*(call.format(f) for call in below)))
                )
                self.assertLess(values(f"rootbound_bounds({f})[0]")[0], -2)

        tried = set(re.findall(r"(\w+)\(", " ".join(same + above + below)))
        table = (ROOT / "bindings/xcas/src/commands.cc").read_text()
        tried |= set(re.findall(r"\w+", (ROOT / "bindings/xcas/tests/test_complex.py").read_text()))
        self.assertLessEqual(set(re.findall(r'"(\w+)", entry<(?!.*OTHER)', table)), tried)

    def test_a_text_is_exact_and_keeps_its_scale(self):
        asked = 'rootbound_realroot("x^2 - 0.6x + 0.09","exact")', 'rootbound_value("x/4+0.5",3)'
        self.assertEqual(values(*asked), [[[Fraction(3, 10), 2]], 1.25])
        self.assertTrue(5 <= values('rootbound_modulus("x/2 - 1.5 - 2i")')[0] < 5.1)

    def test_variations_with_roots_at_the_ends_and_zero_coefficients(self):
        asked = ["(x-1)*(x-2),1..3", "(x-1)^2*(x-2)*(x-3),1..3", "x^2-2*x+2,1..inf", "x^3-x"]
        asked += ["x^2-1,-1..1", "x^2+1,-1..1", "x-1,1..1", '(x-1)^2-4,-9..1,"positive"']
        expected = values(*(f"rootbound_variations({a})" for a in asked))
        for factor in ("pi", "sqrt(2)"):
            scaled = (f"{factor}*({a.replace(',', '),', 1)}" + ")" * ("," not in a) for a in asked)
            self.assertEqual(values(*(f"rootbound_variations({a})" for a in scaled)), expected)
        self.assertEqual(values("rootbound_variations((x-pi)*(x-4),pi..5)"), [1])

    def test_the_modulus_with_complex_constants(self):
        [bound] = values("rootbound_modulus((x-sqrt(2)-i*sqrt(7))*(x+pi/4),1e-4)")
        self.assertTrue(3 < bound < 3.00031)


class BadInput(unittest.TestCase):
    def test_each_is_an_xcas_error(self):
        not_polynomials = {
            "": "",
            "sin(x)-1": r"term sin\(x\); use solve or fsolve",
            "sqrt(x)-1": r"term sqrt\(x\)",
            "x^2>2": r"rootbound_chart\(\[x\^2-2\]\)",
            "x*y-1": "two variables, x and y; give one of them a value",
            "x^n-1": "two variables",
            "x-i": "real coefficients.*-i is complex; take re and im",
            "x-Gamma(1/3)": r"Gamma\(1/3\) .* use evalf",
            "x-rootof([1,0],[1,1,3,1,5])": "is not real",
            "x-1/(sin(1)^2+cos(1)^2-1)+ln(sin(1)^2+cos(1)^2-1)": "cannot be shown to be real and finite",
            '"x-i"': "is complex",
            "[[1,2],[3,4]]": "no real number",
            "[1,inf]": "no real number",
            "[1,undef]": "no real number",
            "x+inf": "",
            "[1%5,2%5]": "no real number",
        }
        refusals = {
            f"rootbound_VAS({p})": f"expected a polynomial.*{why}"
            for p, why in not_polynomials.items()
        } | {
            'rootbound_VAS("x^2 + y")': "line 1, column 7",
            'rootbound_VAS("")': "",
            'rootbound_VAS("x^(10^9)")': "",
            "posubLQ(0)": "polynomial is zero",
            "rootbound_modulus([0,0])": "polynomial is zero",
            "rootbound_count([])": "coefficient",
            "rootbound_VAS(x^2-2*x*(sin(1)^2+cos(1)^2)+1)": "undecided",
            "rootbound_VAS(x-exp(10^9))": "coefficient",
            "rootbound_VAS([1,convert(1,interval)])": "interval",
            'rootbound_upper(x-1,"best")': "the methods are lmq\\+lq, lq",
            'rootbound_modulus(x-1,"lq")': "unexpected argument",
            "rootbound_modulus(x-1,31)": "Graeffe",
            "posubLQ(x-1,2)": "unexpected argument 2",
            "rootbound_count(x-1,2..1)": "range",
            "rootbound_count(x-1,0..y)": "y is no real number",
            "rootbound_count(x-pi,pi..3)": "range",
            "rootbound_count(x-1,inf..inf)": "range",
            "rootbound_VAS(x-1,-5)": "unexpected argument -5",
            "rootbound_VAS(x-1,-1e-9)": "unexpected argument",
            "rootbound_VAS(x^2-2,10^30)": "precision",
            "rootbound_digits(x^2-2)": "number of digits",
            "rootbound_digits(x^2-2,10^9)": "precision",
            "rootbound_dfc(x^2-2,2,5)": "index",
            "rootbound_dfc(x^2-2,0)": "number of terms",
            "rootbound_dfc(x^2-2,0,10^7)": "terms",
            "rootbound_VAS([1,0$100000,-2])": "degree",
            "rootbound_calls(1)": "no argument",
        }
        *results, after = texts(*refusals, "rootbound_count(x^2-2)")
        for (statement, message), result in zip(refusals.items(), results):
            with self.subTest(statement):
                self.assertRegex(result, f"(?is)^ERROR {statement.split('(')[0]}: .*{message}")
        self.assertEqual(after, "2")

    def test_the_advice_on_an_inequality_works(self):
        advice = re.search(r"as in (.*\))", texts("rootbound_chart([x^2<2])")[0])[1]
        [[lo, hi, sample, _]] = values(f"evalf({advice})")[0]
        self.assertEqual((round(lo**2), round(hi**2), sample), (2, 2, 0))

    def test_angles_must_be_in_radians(self):
        self.assertRegex(
            texts("angle_radian:=0", "rootbound_fsolve(x-sin(1))")[1], "^ERROR.*not in radians"
        )
