"""Certified bounds on roots."""

from __future__ import annotations

import math
from ctypes import byref
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from .._abi.call import run
from .._abi.gmp import MPZ_BYTES, reduced
from .._abi.library import ERROR_EMPTY, Value, error, slow
from .._abi.options import METHODS, Limits, accept, choice
from .._read.box import Box, ask_narrowing
from .._read.hosts import FIRST_BITS, RealPolynomial
from .._read.numbers import parts
from .._read.polynomials import listed, prepare
from .._read.rational import Polynomial

if TYPE_CHECKING:
    from typing_extensions import Unpack

_MODULUS_METHODS = ("cauchy", "knuth")
_UPPER, _LOWER, _REAL_LO, _REAL_HI, _MODULUS = range(5)
# For each coefficient. With these an enclosure loosens the modulus bound by about 2^-15.
_MODULUS_BITS = 16


def _fraction(value: Value) -> Fraction:
    numerator, denominator = value.mantissa.as_integer_ratio()
    # The mantissa is 0 or below 1 in size, so the numerator is odd or 0.
    shift = value.exponent + 1 - denominator.bit_length() if numerator else 0
    return reduced(numerator << shift, 1) if shift >= 0 else reduced(numerator, 1 << -shift)


def _bound(
    function: Any, kinds: list[int], coeffs: Any, method: str, limits: Limits
) -> list[Value]:
    options = limits and accept(limits, Limits)
    p, number = prepare(coeffs, options), choice("method", method, METHODS)
    values = [Value() for _ in kinds]
    if isinstance(p, Polynomial):
        run(function, (p.address, p.length, number), options, *map(byref, values))
    else:
        for kind, value in zip(kinds, values):
            ask_narrowing(slow.rootbound_bound_approximate, p, (kind, number), options, value)
    return values


def upper_bound(coeffs: Any, method: str = "lmq+lq", **limits: Unpack[Limits]) -> Fraction:
    """A number strictly above every positive root; 0 if the signs never change.

    `coeffs` is a sequence of numbers, constant term first, or a polynomial of NumPy, SymPy,
    Sage or python-flint. `method` is one of `METHODS`.
    """
    (value,) = _bound(slow.rootbound_upper_with, [_UPPER], coeffs, method, limits)
    return _fraction(value)


def lower_bound(coeffs: Any, method: str = "lmq+lq", **limits: Unpack[Limits]) -> Fraction | float:
    """A number strictly between 0 and every positive root; math.inf if the signs never change."""
    (value,) = _bound(slow.rootbound_lower_with, [_LOWER], coeffs, method, limits)
    return math.inf if value.mantissa == math.inf else _fraction(value)


def real_bounds(
    coeffs: Any, method: str = "lmq+lq", **limits: Unpack[Limits]
) -> tuple[Fraction, Fraction]:
    """A pair (lo, hi) with lo < r < hi for every real root r, negative ones too."""
    lo, hi = _bound(slow.rootbound_real_bounds, [_REAL_LO, _REAL_HI], coeffs, method, limits)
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
    number, value = choice("method", method, _MODULUS_METHODS), Value()
    try:
        pairs = list(map(parts, listed(coeffs, options)))
        # As one polynomial, both parts get the same multiplier; the 1 keeps zeros at the top.
        both = Polynomial([re for re, _ in pairs] + [im for _, im in pairs] + [1], options)
    except TypeError:
        if isinstance(p := prepare(coeffs, options), RealPolynomial):
            box = Box(p.enclosures(_MODULUS_BITS * len(p.coarse) + FIRST_BITS))
            inputs = *box.inputs, _MODULUS, number
            run(slow.rootbound_bound_approximate, inputs, options, byref(value))
            return _fraction(value)
        pairs, both = [(c, 0) for c in p.values], p
    if not pairs:
        raise error(ERROR_EMPTY)
    imaginary = both.address + MPZ_BYTES * len(pairs) if any(im for _, im in pairs) else None
    run(
        slow.rootbound_modulus_bound,
        (both.address, imaginary, len(pairs), number),
        options,
        byref(value),
    )
    return _fraction(value)
