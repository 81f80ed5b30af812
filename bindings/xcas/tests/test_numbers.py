"""Order, signs, sign charts and enclosed coefficients, against Sturm's theorem in fractions."""

import random
import unittest
from fractions import Fraction
from functools import reduce
from itertools import product

from cases.families import multiply
from oracle import sign_at, sturm_count, sturm_intervals
from session import STOCK, parse, poly, texts, values

ROOTS = "a:=rootbound_number(x^2-2,0..2)", "b:=rootbound_numbers(x^2-3)[1]"


def entangled(seed):
    """Polynomials that share roots, nearly share them to 200 bits, and repeat them."""
    draw = random.Random(seed).randint
    a, b, c = ([*(draw(-9, 9) for _ in range(draw(1, 3))), draw(1, 3)] for _ in range(3))
    near = [(a[0] << 200) + 1, *(k << 200 for k in a[1:])]
    return [multiply(a, b), multiply(multiply(a, a), c), multiply(near, b), c]


class Numbers(unittest.TestCase):
    def assert_answers(self, asked):
        for (statement, expected), found in zip(asked.items(), texts(*ROOTS, *asked)[2:]):
            with self.subTest(statement):
                self.assertRegex(found, expected) if "ERROR" in expected else self.assertEqual(
                    found, expected
                )

    def test_seeded_polynomials(self):
        for seed in range(8):
            ps = entangled(seed)
            places = sturm_intervals(reduce(multiply, ps))
            there = [
                [0 if sturm_count(q, place) else sign_at(q, place[1]) for q in ps]
                for place in places
            ]
            ranks = [k for i in range(len(ps)) for k in range(len(places)) if there[k][i] == 0]
            listed = f"[{','.join(map(poly, ps))}]"
            with self.subTest(seed):
                _, order, operators, signs, by_sort, chart, same, samples = texts(
                    f"size(r:=[{','.join(f'op(rootbound_numbers({poly(p)}))' for p in ps)}])",
                    "map(r,u->map(r,v->rootbound_compare(u,v)))",
                    "map(r,u->map(r,v->when(u>v,1,0)+when(u==v,10,0)+when(u<=v,100,0)))",
                    f"map(r,u->[{','.join(f'rootbound_sign({poly(p)},u)' for p in ps)}])",
                    "map(sort(r),u->member(u,r)-1)",
                    f"map((c:=rootbound_chart({listed})),u->u[3])",
                    f"rootbound_chart([{','.join(poly([f'pi*({c})' for c in p]) for p in ps)}])==c",
                    "map(c,u->when(u[0]==u[1],0,u[2]))",
                )
                self.assertEqual(parse(order), [[(j > k) - (j < k) for k in ranks] for j in ranks])
                self.assertEqual(
                    parse(operators),
                    [[(j > k) + 10 * (j == k) + 100 * (j <= k) for k in ranks] for j in ranks],
                )
                self.assertEqual(parse(signs), [there[k] for k in ranks])
                self.assertEqual([ranks[int(i)] for i in parse(by_sort)], sorted(ranks))
                self.assertEqual(parse(chart)[1::2], there)
                self.assertEqual(
                    parse(chart)[::2], [[sign_at(q, x) for q in ps] for x in parse(samples)[::2]]
                )
                self.assertEqual(same, "true")

    def test_a_number_among_giacs_own(self):
        self.assert_answers(
            {
                "[a<b,a!=b,1<a,a<3/2,a<1.5,a<pi,-inf<a,a<inf,a>=sqrt(2),a<=sqrt(2)]": f"[{'true,' * 9}true]",
                "[a==1.41421356237,a==7/5,a==undef,a==x,a<sqrt(2),sqrt(2)<a]": f"[{'false,' * 5}false]",
                "a==rootbound_number(sqrt(2))": "true",
                "rootbound_numbers(x^2-sqrt(2))[1]==rootbound_number(x^4-2,0..2)": "true",
                "[max(a,b)==b,expr(string(a))==a]": "[true,true]",
                "evalf(expr(string(rootbound_number(pi))),20)": "3.1415926535897932385",
                "rootbound_numbers((3*x-1)*(x^4+x+1))": "[1/3]",
                "evalf([a,b])": "[1.41421356237,1.73205080757]",
                "evalf(a,500)==evalf(sqrt(2),500)": "true",
                "rootbound_count((x^2-2)*(x^2-3)*(x^2-5),a..b)": "2",
                "rootbound_digits([1,0,-1,a],9)": '["-1.41421356e+0"]',
                "[rootbound_sign([1,a],-1),floor(rootbound_value([a,1],a)),posubLQ([-1,a])]": "[1,3,2]",
                "a+1": "^ERROR.*no arithmetic",
                "a<x": "^ERROR.*x is no real number",
                "rootbound_number(x^2-2,-2..2)": "^ERROR.*one root.*there are 2",
                "rootbound_compare(sin(1)^2+cos(1)^2,a)": "-1",
                "rootbound_compare(ln(6),ln(2)+ln(3))": "^ERROR.*undecided",
            }
        )

    def test_signs_and_integer_parts(self):
        near = "rootbound_numbers(x^2-10^40+1)"
        self.assert_answers(
            {
                "[sign(a),floor(a),ceil(a),round(a),round(b),floor(rootbound_number(pi))]": "[1,1,2,1,2,3]",
                f"[floor({near}),ceil({near})]==[[-10^20,10^20-1],[1-10^20,10^20]]": "true",
                "sign(rootbound_numbers(10^700*x^2-2))": "[-1,1]",
                "[sign(-2),floor(7/2),ceil(pi),round(2.345,1),sign(x)]": "[-1,3,4,2.3,sign(x)]",
            }
        )

    def test_a_rational_between(self):
        self.assert_answers(
            {
                "rootbound_between(a,b)": "3/2",
                "rootbound_between(a,17/12)": "58/41",
                "[rootbound_between(-inf,a),rootbound_between(b,inf),rootbound_between(pi,3.2)]": "[0,2,19/6]",
                "rootbound_between(a,sqrt(2))": "^ERROR.*between",
                "rootbound_between(a)": "^ERROR.*expected a real number",
            }
        )

    def test_values_are_correctly_rounded(self):
        asked = [
            "x/3",
            "x-141421356237309504880/10^20",
            "1/(x+7)",
            "pi*x^3-sqrt(3)",
            "(x-e)/(x^2+1)",
        ]
        at = ("sqrt(2)", "pi", "1/3")
        calls = [(f, x) for f in asked for x in at]
        ours = values(
            *(f'rootbound_VAS([1,-rootbound_value({f},{x})],"exact")[0]' for f, x in calls)
        )
        theirs = values(*(f"evalf(subst({f},x={x}),100)" for f, x in calls), command=STOCK)
        self.assertEqual(ours, [float(y) for y in theirs])
        self.assert_answers(
            {
                "[rootbound_value(x^2-2,a),rootbound_value(x-sqrt(2),a)]==[0,0]": "true",
                "[rootbound_sign(0,a),rootbound_sign(x-pi,pi),rootbound_sign(x^2-10,pi)]": "[0,0,-1]",
                "[rootbound_sign(1/(x^2-2),a),rootbound_value(x/x^2,0)]": "[undef,undef]",
            }
        )

    def test_charts_of_other_input(self):
        signs = "map(rootbound_chart({}),u->u[3])".format
        self.assert_answers(
            {
                signs("[(x-1)/x,0]"): "[[1,0],[infinity,0],[-1,0],[0,0],[1,0]]",
                signs("[x^2=2,x-sqrt(2),x-pi],0..pi"): "[[-1,-1,-1],[0,0,-1],[1,1,-1],[1,1,0]]",
                signs("[x-pi,0],1..1"): "[[-1,0]]",
                signs("[2*x-3],a..b"): "[[-1],[0],[1]]",
                "evalf(rootbound_chart(x-3,0..pi)[2][1],40)==evalf(pi,40)": "true",
                "rootbound_chart([])": "[[-infinity,+infinity,0,[]]]",
                "rootbound_chart([x,y])": "^ERROR.*two variables",
            }
        )

    def test_the_corners_of_a_box(self):
        draw = random.Random(4)
        boxes = []
        for _ in range(30):
            radius = Fraction(1, 2 ** draw.choice((1, 6, 40)))
            boxes.append(
                [(c - radius, c + radius) for c in (draw.randint(-4, 4) for _ in range(4))]
            )
        far = 10**60
        found = [
            parse(text.replace("infinity", str(far)))
            for text in texts(
                *(
                    f"rootbound_approximate({poly([f'({a})..({b})' for a, b in box])})"
                    for box in boxes
                )
            )
        ]
        for box, (roots, undecided) in zip(boxes, found):
            for corner in product(*box):
                self.assertEqual([sturm_count(corner, r) for r in roots], [1] * len(roots))
                inside = sum(sturm_count(corner, r) for r in roots + undecided)
                self.assertEqual(inside, sturm_count(corner, (-far, far)))
        self.assertTrue(all(any(result[kind] for result in found) for kind in (0, 1)))

    def test_each_way_to_enclose(self):
        forms = ("-2.5..-1.5", "[-5/2,-3/2]", "[-2.5..-1.5]", "-e..-sqrt(2)", "-2", "-pi")
        for roots, undecided in values(
            *(f'rootbound_approximate([1,0,{c}],"positive")' for c in forms)
        ):
            self.assertEqual((len(roots), undecided), (1, []))

    def test_a_function_that_gives_more_bits(self):
        third = "n->[1,0,-(floor(2^n/3)+1)/2^n..-floor(2^n/3)/2^n]"
        self.assert_answers(
            {
                f"abs(evalf(rootbound_enclosed({third},0..1)[0],300)^2*3-1)<10^-295": "true",
                f"rootbound_enclosed({third})[1]<a": "true",
                f"rootbound_sign(3*x^2-1,rootbound_enclosed({third},200)[1])": "^ERROR.*undecided",
                "rootbound_enclosed(n->[1,2-2^-n..2+2^-n,1],300)": "^ERROR.*undecided",
                "evalf(rootbound_enclosed(n->when(n>999,[1][n],[1,-pi]))[0],999)": "^ERROR Index outside",
                "evalf(rootbound_enclosed(n->[1,when(n>999,-e,-pi)])[0],999)": "^ERROR.*contradicts",
                "rootbound_enclosed(n->7)": "^ERROR.*expected a list",
                "rootbound_enclosed([1,2])": "^ERROR.*expected a function",
                "rootbound_approximate([1,2..1])": "^ERROR.*reversed",
            }
        )
