"""floats="decimal"."""

import math
import random
from decimal import Decimal
from fractions import Fraction

import gmpy2
import mpmath
import numpy as np
import pytest
import sympy

from rootbound._read.decimals import decimal_ratio


def shortest(x):
    return Fraction(*decimal_ratio(x))


@pytest.mark.parametrize("kind", [np.float64, mpmath.mpf, gmpy2.mpfr, sympy.Float])
def test_floats_of_53_bits_print_as_pythons_do(kind):
    rng = random.Random(0)
    samples = [0.0, 0.1, -0.49, 1e22, 1e23, 2.0**53 + 2, *(2.0**k for k in range(-60, 90))]
    samples += [math.ldexp(rng.uniform(-1, 1), rng.randint(-900, 900)) for _ in range(100)]
    for x in samples:
        assert shortest(kind(x)) == Decimal(repr(x))


def test_other_precisions():
    with mpmath.workdps(40):
        assert shortest(mpmath.mpf("0.1")) == Fraction(1, 10) != shortest(mpmath.mpf(0.1))
    for x in (
        np.float16(0.7),
        np.float32(0.7),
        np.longdouble("0.7"),
        gmpy2.mpfr("0.7", 200),
        sympy.Float("0.7", 5),
        sympy.Float("0.7", 300),
    ):
        assert shortest(x) == Fraction(7, 10)
    for x in (5e-324, -1e-310, 2.225073858507201e-308):
        assert shortest(x) == Decimal(repr(x))
