"""Asks every question of a host's own polynomials and numbers."""

import math
from decimal import Decimal
from fractions import Fraction

import rootbound


def assert_every_feature(polynomial, number, imaginary_unit):
    """`polynomial` makes the host's from coefficients; `number(n, d)` makes its rational."""
    # (x^3 - 2) (x + 3)^2 (3x - 1)
    coeffs = [18, -42, -34, -15, 21, 17, 3]
    for scale in (number(1, 1), number(-2, 7)):
        p = polynomial([scale * c for c in coeffs])
        for method in rootbound.METHODS:
            assert rootbound.upper_bound(p, method) ** 3 > 2
            assert 0 < rootbound.lower_bound(p, method) < Fraction(1, 3)
            lo, hi = rootbound.real_bounds(p, method)
            assert lo < -3 and hi**3 > 2
        assert 3 <= rootbound.modulus_bound(p) <= 3.03
        assert 3 <= rootbound.modulus_bound(p, method="knuth", steps=6) <= 3.2

        exact = rootbound.isolate(p, exact_rationals=True, bits=100)
        assert exact[:2] == [(-3, -3, 2), (Fraction(1, 3), Fraction(1, 3), 1)]
        assert 0 < exact[2].hi - exact[2].lo < 2**-99
        assert rootbound.count(p) == 3
        assert rootbound.count(p, positive=True) == 2
        assert rootbound.count(p, interval=(number(-3, 1), number(1, 3))) == 2
        assert rootbound.has_root(p, interval=(number(5, 4), None))
        assert not rootbound.has_root(p, interval=(number(4, 3), None))
        assert rootbound.variations(p, interval=(number(6, 5), number(4, 3))) == 1
        assert float(rootbound.smallest_root(p)) == -3

        root = rootbound.largest_root(p)
        assert float(root) == 1.2599210498948732
        assert root.decimal(25) == Decimal("1.259921049894873164767211")
        lo, hi, _ = root.refine(300)
        assert lo**3 < 2 < hi**3 and hi - lo < 2**-299
        assert rootbound.continued_fraction(p, 2, 8) == [1, 3, 1, 5, 1, 1, 4, 1]
        assert rootbound.convergents(p, 2, 4) == [
            1,
            Fraction(4, 3),
            Fraction(5, 4),
            Fraction(29, 23),
        ]

    assert float(rootbound.smallest_root(polynomial([-0.1, 1.0]))) == 0.1
    assert float(rootbound.largest_root(polynomial([-2.0, 0.0, 1.0]))) == math.sqrt(2)
    # (x - 3 - 4i) (x - 1)
    gaussian = polynomial([3 + 4 * imaginary_unit, -4 - 4 * imaginary_unit, 1])
    assert 5 <= rootbound.modulus_bound(gaussian) <= 5.05
