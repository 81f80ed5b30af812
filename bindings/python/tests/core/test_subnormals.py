"""A library built with -ffast-math makes the processor take subnormals for 0."""

import contextlib
import ctypes
import ctypes.util
import platform
import sys
from array import array
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import rootbound
from rootbound import Algebraic, count, real_roots, real_roots_many

TINY, NEGATIVE, IMAGINARY = 1e-310, -1e-310, 1e-310j
ROW = np.float32([-1e-40, 0, 1])
SINGLES = array("f", ROW)
FRAME = pd.DataFrame({"a": ROW[:1], "b": [0], "c": [1.0]})
SERIES = np.polynomial.Chebyshev([0, TINY], domain=[0, TINY])
COMPLEX_ROW = np.complex64([1e-40j, 1])


@contextlib.contextmanager
def flushing():
    libm, saved = ctypes.CDLL(ctypes.util.find_library("m")), (ctypes.c_uint32 * 16)()
    libm.fegetenv(saved)
    changed = type(saved)(*saved)
    if platform.machine() == "x86_64":
        changed[1 if sys.platform == "darwin" else 7] |= 0x8040
    else:
        changed[2 if sys.platform == "darwin" else 0] |= 1 << 24
    libm.fesetenv(changed)
    try:
        assert TINY == 0, "the processor does not flush"
        yield
    finally:
        libm.fesetenv(saved)


@pytest.mark.parametrize(
    "call",
    [
        lambda: count([TINY, 0, 1]),
        lambda: count([TINY, 0.0, TINY]),
        lambda: count([np.float64(TINY), 0, Fraction(1)]),
        lambda: real_roots([NEGATIVE, 0, 1]),
        lambda: real_roots([NEGATIVE, 0, 1], floats="decimal"),
        lambda: real_roots(ROW),
        lambda: real_roots(ROW, floats="decimal"),
        lambda: real_roots(list(ROW)),
        lambda: real_roots(SINGLES),
        lambda: real_roots(np.poly1d(ROW[::-1])),
        lambda: real_roots_many(ROW[None]),
        lambda: real_roots_many(ROW[None].astype(">f4")),
        lambda: real_roots_many([ROW]),
        lambda: real_roots_many(FRAME),
        lambda: real_roots_many([[NEGATIVE, 0, 1]], floats="decimal"),
        lambda: real_roots_many(np.array([[NEGATIVE, 0, TINY], [0, 0, 0]]), invalid="nan"),
        lambda: count([0, 1], interval=(TINY, 1)),
        lambda: rootbound.isolate(SERIES, exact_rationals=True)[0].lo,
        lambda: rootbound.isolate_approximate([(NEGATIVE, NEGATIVE), 0, 1]),
        lambda: rootbound.modulus_bound([IMAGINARY, 1]),
        lambda: rootbound.modulus_bound(COMPLEX_ROW),
        lambda: rootbound.complex_roots([IMAGINARY, 0, 1]),
        lambda: rootbound.complex_roots_many(COMPLEX_ROW),
        lambda: rootbound.count_half_plane([0, 1], TINY),
        lambda: rootbound.numpy.roots([1, IMAGINARY]).tobytes(),
        lambda: (Algebraic(0) < TINY, Algebraic(TINY) > 0, Algebraic(TINY) == NEGATIVE),
        lambda: f"{Algebraic(TINY):.3e}",
    ],
)
def test_no_input_is_changed(call):
    expected = call()
    with flushing():
        found = call()
    assert repr(found) == repr(expected)


def test_the_reported_values():
    with flushing():
        assert count([TINY, 0, 1]) == count([0, 1], interval=(TINY, 1)) == 0
        assert real_roots_many(ROW).tolist() == [-9.999973050521066e-21, 9.999973050521066e-21]
        with pytest.raises(TypeError, match="complex"):
            count([IMAGINARY, 1])
