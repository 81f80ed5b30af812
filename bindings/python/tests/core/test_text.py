"""A string is a polynomial wherever one is wanted. The library's own tests cover the reader."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
from test_inputs import ASKS

import rootbound
from rootbound import real_roots, real_roots_many


@pytest.mark.parametrize("ask", ASKS)
def test_every_function_takes_it(ask):
    meant = ask([49, -140, 100]) if ask is not ASKS[11] else 0
    for text in ("x^2 - 1.4x + 0.49", "(t − 0.7)² = 0", "0.49 -1.4 1"):
        assert ask(text) == meant
    assert (
        ask("1, -1.4, 0.49", descending=True) == ask("x**2 = 1.4*x - .49", descending=True) == meant
    )


def test_a_decimal_is_exact_and_keeps_its_scale():
    assert real_roots("x^2 - 0.6x + 0.09") == [0.3, 0.3]
    assert rootbound.Algebraic(2).evaluate("-x^2/3 + 0.1") == float(Fraction(-37, 30))
    root = pickle.loads(pickle.dumps(rootbound.largest_root("x^2 = 2")))
    assert float(root) == math.sqrt(2)


def test_a_batch_of_texts():
    found = real_roots_many(["x^2 - 4", "2x - 1", "x - x"], invalid="nan")
    assert np.array_equal(found, [[-2, 2], [0.5, np.nan], [np.nan] * 2], equal_nan=True)
    with pytest.raises(ValueError, match="^row 1: line 1, column"):
        real_roots_many(["x", "x + y"])


def test_complex_coefficients_are_no_intervals():
    assert 5 <= rootbound.modulus_bound("z + 3 + 4i") <= 5.05
    for p in ("z + 3 + 4i", np.polynomial.Chebyshev([3 + 4j, 1]), [3 + 4j, 1]):
        for function in (real_roots, rootbound.isolate_approximate):
            with pytest.raises(TypeError, match="not a complex one"):
                function(p, floats="decimal")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x^2 +\n y", "line 2, column 2"),
        ("x\0 + 1", "column 2"),
        ("x + \ud800", "column 5"),
        ("", "."),
        ("x^99999999999", "limit"),
    ],
    ids=range(5),
)
def test_an_error_has_its_place(text, message):
    with pytest.raises(ValueError, match=message):
        real_roots(text)


def test_limits_hold_while_reading():
    with pytest.raises(TimeoutError):
        rootbound.upper_bound("(x + 1)^20000", time_limit=0.01)
    with pytest.raises(TypeError, match="brackets"):
        rootbound.sign_chart("x^2 - 2")
