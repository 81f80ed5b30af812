"""NumPy's polynomial classes, against SymPy's exact values of each basis."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from numpy import polynomial

import rootbound
from rootbound import Algebraic, real_roots

KINDS = {
    "Polynomial": lambda k, t: t**k,
    "Chebyshev": sympy.chebyshevt_poly,
    "Legendre": sympy.legendre_poly,
    "Hermite": sympy.hermite_poly,
    "HermiteE": sympy.hermite_prob_poly,
    "Laguerre": sympy.laguerre_poly,
}


def exact_value(series, x):
    (a, b), (c, d) = (map(Fraction, ends.tolist()) for ends in (series.domain, series.window))
    t, basis = (
        sympy.Rational(c + (Fraction(x) - a) * (d - c) / (b - a)),
        KINDS[type(series).__name__],
    )
    value = sum(sympy.Rational(c) * basis(k, t) for k, c in enumerate(series.coef.tolist()))
    return Fraction(value.p, value.q)


def test_as_users_hold_them():
    assert real_roots(polynomial.Polynomial([-0.1, 1, 1e-15]))[1] == 0.099999999999999996
    assert real_roots(np.poly1d([1, -9, 27, -27])) == [3, 3, 3]
    chebyshev = polynomial.Chebyshev([34.5, -20.25, -16], domain=[61.5, 227.5])
    assert real_roots(chebyshev) == [10.714418797500176, 225.76214370249982]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(5))
def test_every_basis_domain_and_window(kind, seed):
    rng = np.random.default_rng(seed)
    ends = {"domain": rng.normal(size=2), "window": rng.normal(size=2)} if seed else {}
    series = getattr(polynomial, kind)([*rng.normal(size=2 + 2 * seed), 0], **ends)
    for x in (0, 0.3, -7):
        assert Algebraic(x).evaluate(series) == float(exact_value(series, x))
    roots = rootbound.isolate(series, bits=200)
    assert roots and real_roots(series) == list(map(float, roots))
    assert all(exact_value(series, lo) * exact_value(series, hi) <= 0 for lo, hi, _ in roots)


def test_complex_series_have_a_modulus_bound():
    # 2x^2 - 1 + (1 - 8i) = 2 (x^2 - 4i)
    assert 2 <= rootbound.modulus_bound(polynomial.Chebyshev([1 - 8j, 0, 1])) <= 2.02
    assert 5 <= rootbound.modulus_bound(np.poly1d([1, 3 + 4j])) <= 5.05


def test_bad_series():
    for series, message in [
        (polynomial.Legendre([0, 0]), "zero"),
        (polynomial.Legendre([1, np.nan]), "finite"),
        (polynomial.Legendre([1, 2], domain=[3, 3]), "domain"),
    ]:
        with pytest.raises(ValueError, match=message):
            real_roots(series)
