"""Certified bounds on roots."""

from __future__ import annotations

import math
from ctypes import byref
from fractions import Fraction
from typing import Any

from .._abi.call import run
from .._abi.gmp import reduced
from .._abi.library import Value, slow
from .._abi.options import METHODS, Reading, Unpack, accept, choice
from .._read.gaussian import Gaussian
from .._read.hosted import hosted
from .._read.polynomials import coefficients, prepare
from .._read.rational import Polynomial

_MODULUS_METHODS = ("cauchy", "knuth")
_UPPER, _LOWER, _REAL_LO, _REAL_HI, _MODULUS = range(5)


def _fraction(value: Value) -> Fraction:
    numerator, denominator = value.mantissa.as_integer_ratio()
    # The mantissa is 0 or below 1 in size, so the numerator is odd or 0.
    shift = value.exponent + 1 - denominator.bit_length() if numerator else 0
    return reduced(numerator << shift, 1) if shift >= 0 else reduced(numerator, 1 << -shift)


def _bound(
    function: Any, kinds: list[int], coeffs: Any, method: str, given: Reading
) -> list[Value]:
    options = given and accept(given, Reading)
    p, number = prepare(coeffs, options), choice("method", method, METHODS)
    values = [Value() for _ in kinds]
    if isinstance(p, Polynomial):
        run(function, (p.address, p.length, number), options, *map(byref, values))
    else:
        for kind, value in zip(kinds, values):
            run(slow.rootbound_hosted_bound, (hosted(p), kind, number), options, byref(value))
    return values


def upper_bound(coeffs: Any, method: str = "lmq+lq", **options: Unpack[Reading]) -> Fraction:
    """A number strictly above every positive root; 0 if the signs never change.

    `coeffs` is a sequence of numbers, constant term first, or a polynomial of NumPy, SymPy,
    Sage or python-flint. `method` is one of `METHODS`.
    """
    (value,) = _bound(slow.rootbound_upper_with, [_UPPER], coeffs, method, options)
    return _fraction(value)


def lower_bound(
    coeffs: Any, method: str = "lmq+lq", **options: Unpack[Reading]
) -> Fraction | float:
    """A number strictly between 0 and every positive root; math.inf if the signs never change."""
    (value,) = _bound(slow.rootbound_lower_with, [_LOWER], coeffs, method, options)
    return math.inf if value.mantissa == math.inf else _fraction(value)


def real_bounds(
    coeffs: Any, method: str = "lmq+lq", **options: Unpack[Reading]
) -> tuple[Fraction, Fraction]:
    """A pair (lo, hi) with lo < r < hi for every real root r, negative ones too."""
    lo, hi = _bound(slow.rootbound_real_bounds, [_REAL_LO, _REAL_HI], coeffs, method, options)
    return _fraction(lo), _fraction(hi)


def modulus_bound(
    coeffs: Any,
    *,
    method: str = "cauchy",
    steps: int | None = None,
    tolerance: float | None = None,
    **options: Unpack[Reading],
) -> Fraction:
    """A bound on the modulus of every complex root: Graeffe steps, then "cauchy" or "knuth".

    Give the number of `steps`, or the relative `tolerance` to reach (1% by default).
    Coefficients may be complex numbers, or pairs (real part, imaginary part).
    """
    if steps is not None and tolerance is not None:
        raise ValueError("give steps or tolerance, not both")
    chosen = accept(options, Reading, steps=steps, tolerance=tolerance)
    number, value = choice("method", method, _MODULUS_METHODS), Value()
    if (p := Gaussian(coefficients(coeffs, chosen), chosen)).rational is not None:
        p.ask("modulus_bound", (number,), chosen, byref(value))
    elif not p.is_complex:
        run(slow.rootbound_hosted_bound, (p.inputs[0], _MODULUS, number), chosen, byref(value))
    else:
        raise TypeError("complex coefficients must be rational here: round them, or use clusters")
    return _fraction(value)
