"""Certified bounds on roots."""

from __future__ import annotations

import math
from ctypes import byref
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._call import run
from ._gmp import MPZ_BYTES, reduced
from ._library import ERROR_EMPTY, Value, error, slow
from ._numbers import parts
from ._options import METHODS, Limits, accept, choice
from ._polynomial import Polynomial, coefficients

if TYPE_CHECKING:
    from typing_extensions import Unpack

_MODULUS_METHODS = ("cauchy", "knuth")


def _fraction(value: Value) -> Fraction:
    numerator, denominator = value.mantissa.as_integer_ratio()
    # The mantissa is 0 or below 1 in size, so the numerator is odd or 0.
    shift = value.exponent + 1 - denominator.bit_length() if numerator else 0
    return reduced(numerator << shift, 1) if shift >= 0 else reduced(numerator, 1 << -shift)


def _bound(function: Any, coeffs: Any, method: str, limits: Limits, *values: Value) -> None:
    options = limits and accept(limits, Limits)
    p = Polynomial(coefficients(coeffs), options)
    inputs = p.address, p.length, choice("method", method, METHODS)
    run(function, inputs, options, *map(byref, values))


def upper_bound(coeffs: Any, method: str = "lmq+lq", **limits: Unpack[Limits]) -> Fraction:
    """A number strictly above every positive root; 0 if the signs never change.

    `coeffs` is a sequence of numbers, constant term first, or a Sage, SymPy or python-flint
    polynomial. `method` is one of `METHODS`.
    """
    value = Value()
    _bound(slow.rootbound_upper_with, coeffs, method, limits, value)
    return _fraction(value)


def lower_bound(coeffs: Any, method: str = "lmq+lq", **limits: Unpack[Limits]) -> Fraction | float:
    """A number strictly between 0 and every positive root; math.inf if the signs never change."""
    value = Value()
    _bound(slow.rootbound_lower_with, coeffs, method, limits, value)
    return math.inf if value.mantissa == math.inf else _fraction(value)


def real_bounds(
    coeffs: Any, method: str = "lmq+lq", **limits: Unpack[Limits]
) -> tuple[Fraction, Fraction]:
    """A pair (lo, hi) with lo < r < hi for every real root r, negative ones too."""
    lo, hi = Value(), Value()
    _bound(slow.rootbound_real_bounds, coeffs, method, limits, lo, hi)
    return _fraction(lo), _fraction(hi)


def modulus_bound(
    coeffs: Any,
    *,
    method: str = "cauchy",
    steps: int | None = None,
    tolerance: float | None = None,
    **limits: Unpack[Limits],
) -> Fraction:
    """A bound on the modulus of every complex root: Graeffe steps, then "cauchy" or "knuth".

    Give the number of `steps`, or the relative `tolerance` to reach (1% by default).
    Coefficients may be complex numbers, or pairs (real part, imaginary part).
    """
    if steps is not None and tolerance is not None:
        raise ValueError("give steps or tolerance, not both")
    options = accept(limits, Limits, steps=steps, tolerance=tolerance)
    if not (pairs := list(map(parts, coefficients(coeffs)))):
        raise error(ERROR_EMPTY)
    # As one polynomial, both parts get the same multiplier; the 1 keeps zeros at the top.
    both = Polynomial([re for re, _ in pairs] + [im for _, im in pairs] + [1], options)
    imaginary = both.address + MPZ_BYTES * len(pairs) if any(im for _, im in pairs) else None
    inputs = both.address, imaginary, len(pairs), choice("method", method, _MODULUS_METHODS)
    value = Value()
    run(slow.rootbound_modulus_bound, inputs, options, byref(value))
    return _fraction(value)
