"""rootbound.numpy.roots, in the place of numpy.roots."""

import numpy as np
import pytest
from numpy.lib.tests import test_polynomial, test_regression

import rootbound


@pytest.mark.parametrize(
    "test",
    [
        test_polynomial.TestPolynomial().test_roots,
        test_regression.TestRegression().test_poly1d_nan_roots,
    ],
)
def test_numpys_own_tests(test, monkeypatch):
    calls = []

    def roots(p):
        calls.append(p)
        return rootbound.numpy.roots(p)

    monkeypatch.setattr(np, "roots", roots)
    monkeypatch.setattr(np.lib._polynomial_impl, "roots", roots)
    test()
    assert calls


@pytest.mark.parametrize(
    "p",
    [
        [],
        [0, 0],
        [3],
        [0, 1, -3, 2, 0],
        (1, 0, 1),
        [1 + 0j, -2],
        np.array([1j, 2]),
        np.poly1d([1, -1]),
        range(1, 30),
        np.array([True, True]),
    ],
    ids=repr,
)
def test_it_answers_as_numpy_does(p):
    ours, theirs = rootbound.numpy.roots(p), np.roots(p)
    assert ours.shape == theirs.shape and ours.dtype == theirs.dtype and ours.flags.writeable
    assert np.allclose(ours, np.sort(theirs))


def test_what_numpy_refuses():
    for p in ([[1, 2], [3, 4]], [(1, 2), (3, 4)], np.ones((2, 2))):
        with pytest.raises(ValueError, match="rank-1"):
            rootbound.numpy.roots(p)
    with pytest.raises(np.linalg.LinAlgError):
        rootbound.numpy.roots([1, np.inf])


def test_nothing_is_rounded_on_the_way():
    k = 2**27 + 1
    assert rootbound.numpy.roots([1.0, -2 * k, k * k]).tolist() == [k, k]
    assert rootbound.numpy.roots([1, -1.4, 0.49], floats="decimal").tolist() == [0.7, 0.7]
