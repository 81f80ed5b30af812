"""SciPy's splines, as the knots and coefficients that they hold."""

import sys
from ctypes import byref, c_size_t
from typing import Any

from .._abi.gmp import reduced
from .._abi.header import ERROR_ZERO_PIECE, SPLINE_B, SPLINE_BERNSTEIN, SPLINE_POWER
from .._abi.library import status_of
from .._abi.options import NumberRange, Options, natural
from .hosts import is_a
from .numbers import fraction

_SCIPY = "scipy.interpolate"
# What FITPACK's `ext` makes of a spline beyond its ends, as the `extrapolate` of the others does.
_EXT = True, "zero", False, "constant"


def is_spline(s: Any) -> bool:
    if isinstance(s, (tuple, list)):  # FITPACK's (t, c, k)
        return len(s) == 3 and getattr(s[0], "ndim", 0) == 1 and not hasattr(s[2], "__len__")
    return is_a(s, _SCIPY, "PPoly", "BPoly", "BSpline", "UnivariateSpline")


class Spline:
    """`room` is the most roots that it can have."""

    def __init__(self, s: Any, options: Options) -> None:
        if options.get("floats") == "decimal":
            raise ValueError('the floats of a spline are taken exactly: leave out floats="decimal"')
        form, beyond = SPLINE_B, getattr(s, "extrapolate", True)
        if is_a(s, _SCIPY, "PPoly"):
            form, knots, coeffs, degree = SPLINE_POWER, s.x, s.c[::-1].T, len(s.c) - 1
        elif is_a(s, _SCIPY, "BPoly"):
            form, knots, coeffs, degree = SPLINE_BERNSTEIN, s.x, s.c.T, len(s.c) - 1
        elif is_a(s, _SCIPY, "UnivariateSpline"):
            (knots, coeffs, degree), beyond = s._eval_args, _EXT[s.ext]
        else:
            knots, coeffs, degree = getattr(s, "tck", s)
        self._knots, self._coeffs = (
            _doubles(knots, 1),
            _doubles(coeffs, 1 if form == SPLINE_B else 2),
        )
        degree = min(natural("the degree", degree), self._coeffs.size)
        self.room = len(knots) * (degree + 1)
        if isinstance(beyond, str) and "interval" in options:
            margin = degree if form == SPLINE_B else 0
            _require_within(options["interval"], knots[margin], knots[-1 - margin], beyond)
        extrapolate = "interval" in options and bool(beyond) and not isinstance(beyond, str)
        arrays = (x for a in (self._knots, self._coeffs) for x in (a.ctypes.data, a.size))
        self._inputs = form, *arrays, degree, extrapolate

    def ask(self, function: Any, options: Options, *outputs: object) -> int:
        """The number of roots written."""
        count, piece = c_size_t(), c_size_t()
        try:
            function(*self._inputs, options, *outputs, byref(count), byref(piece))
            return count.value
        except ValueError as cause:
            if status_of(cause) != ERROR_ZERO_PIECE:
                raise
            lo, hi = self._knots[piece.value : piece.value + 2].tolist()
            raise ValueError(
                f"piece {piece.value} of the spline, from {lo} to {hi}, is zero throughout: "
                "give an interval that leaves it out"
            ) from None


def _doubles(given: Any, axes: int) -> Any:
    np = sys.modules["numpy"]
    array = np.asarray(given)
    if array.ndim != axes or array.dtype != np.float64:
        raise TypeError(
            "expected a spline of doubles with one real value at each point: for several, make a "
            "spline of each, from c[..., i]"
        )
    return np.require(array, None, ("C", "A"))


def _require_within(interval: Any, first: float, last: float, beyond: str) -> None:
    lo, hi = sorted(map(fraction, (first, last)))
    if isinstance(interval, NumberRange) or not all(
        x is not None and lo <= reduced(*x) <= hi for x in interval
    ):
        raise ValueError(
            f"beyond its ends this spline is {beyond}: give an interval of numbers within "
            f"({first}, {last})"
        )
