"""Complex roots, counts and clusters, against planted roots and giac's own."""

import random
import unittest
from fractions import Fraction

from session import STOCK, texts, values


def planted(seed):
    """An expanded polynomial, and its roots as pairs: some repeated, some on the axes or circle."""
    draw = random.Random(seed)
    parts = [Fraction(k, 5) for k in (-7, -5, -4, -3, 0, 0, 1, 3, 4, 5)]
    roots = [(draw.choice(parts), draw.choice(parts)) for _ in range(draw.randint(1, 5))]
    roots += roots[: seed % 2] if seed % 3 else [(re, -im) for re, im in roots]
    return f"normal({'*'.join(f'(x-({re})-({im})*i)' for re, im in roots)})", sorted(roots)


def exact_parts(call):
    """Each float of the list as two fractions."""
    part = 'rootbound_VAS([1,-{}(z)],"exact")[0]'.format
    return f"map({call},z->[{part('re')},{part('im')}])"


def sides(numbers, at):
    return [sum(x < at for x in numbers), numbers.count(at), sum(x > at for x in numbers)]


class Complex(unittest.TestCase):
    def test_planted_roots(self):
        for seed in range(12):
            p, roots = planted(seed)
            with self.subTest(p):
                floats, boxes, *counts = values(
                    exact_parts(f"rootbound_proot({p})"),
                    f"map(rootbound_complexroot({p},80),r->flatten([re(r[0]),im(r[0]),r[1]]))",
                    f"rootbound_count_half_plane({p})",
                    f"rootbound_count_half_plane({p},-3/5)",
                    f"rootbound_count_disc({p})",
                    f"rootbound_count_disc({p},4/5,1/5-i)",
                )
                self.assertEqual(floats, [[float(re), float(im)] for re, im in roots])
                for (*ends, multiplicity), root in zip(boxes, sorted(set(roots)), strict=True):
                    self.assertEqual(multiplicity, roots.count(root))
                    half = len(ends) // 2
                    for side, part in zip((ends[:half], ends[half:]), root):
                        self.assertTrue(side[0] <= part <= side[-1] <= side[0] + abs(part) / 2**79)
                real = [re for re, _ in roots]
                moved = [(re - Fraction(1, 5)) ** 2 + (im + 1) ** 2 for re, im in roots]
                expected = [sides(real, 0), sides(real, Fraction(-3, 5))]
                expected += [sides([re**2 + im**2 for re, im in roots], 1)]
                self.assertEqual(counts, [*expected, sides(moved, Fraction(16, 25))])

    def test_every_kind_of_input_agrees_with_giac(self):
        same = {
            "x^7-3*x+1=x^2": "x^7-x^2-3*x+1",
            '"z^4 + 0.5i z + 2 - i"': "x^4+i*x/2+2-i",
            "[1,0,0.25*i,-3]": "x^3+i*x/4-3",
            "x^5-pi*x+sqrt(3)": "x^5-pi*x+sqrt(3)",
            "x^3-i*sqrt(2)*x+e": "x^3-i*sqrt(2)*x+e",
        }
        parts = "map({},z->[re(z),im(z)])".format
        ours = values(*(parts(f"rootbound_proot({p})") for p in same))
        theirs = values(*(parts(f"proot(evalf({p}))") for p in same.values()), command=STOCK)
        for found, expected in zip(ours, theirs):
            self.assertEqual((len(found), found), (len(expected), sorted(found)))
            for z in expected:
                self.assertLess(min(abs(complex(*z) - complex(*w)) for w in found), 1e-10)

    def test_constants(self):
        asked = {
            "rootbound_count_half_plane(x^3-pi*x+1)": [1, 0, 2],
            "rootbound_count_disc(x^3-i*sqrt(2)*x+e,2)": [3, 0, 0],
            "map(rootbound_complexroot(x^3-pi),r->r[1])": [1, 1, 1],
            "size(rootbound_proot(expand((x^2+x+sqrt(2))^2)))": 4,
        }
        self.assertEqual(values(*asked), list(asked.values()))

    def test_clusters(self):
        discs = "map(rootbound_clusters({}),d->[re(d[0]),im(d[0]),d[1],d[2]])".format
        [[re, im, radius, count]], apart, ranged = values(
            discs("evalf(expand((x+0.006*pi)^4)),1e-13"), discs("x^2+2*i"), discs("[1,-2,0.99..1.01]")
        )
        self.assertTrue(count == 4 and abs(complex(re, im) + 0.01884955592) < radius < 1e-3)
        self.assertEqual([(round(d[0]), round(d[1]), d[3]) for d in apart], [(-1, 1, 1), (1, -1, 1)])
        self.assertEqual([(d[2] >= 0.1, d[3]) for d in ranged], [(True, 2)])

    def test_no_roots_and_bad_input(self):
        self.assertEqual(texts("rootbound_proot(5)", "rootbound_complexroot([0,i])"), ["[]", "[]"])
        refusals = {
            "rootbound_proot(0)": "polynomial is zero",
            "rootbound_proot([])": "coefficient",
            "rootbound_proot((x^2+1)/(x-i))": "take its numer",
            "rootbound_proot(x^2+1,0..1)": "unexpected argument",
            "rootbound_proot([1,y])": "no real number",
            "rootbound_count_half_plane(x^2+1,i)": "expected an integer",
            "rootbound_count_disc(x^2+1,pi)": "expected an integer",
            "rootbound_count_disc(x^2+1,-1)": "",
            "rootbound_clusters([-1..1,1])": "undecided",
        }
        for (statement, message), result in zip(refusals.items(), texts(*refusals)):
            self.assertRegex(result, f"(?s)^ERROR {statement.split('(')[0]}: .*{message}")
