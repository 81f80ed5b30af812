"""Certified bounds on roots."""

from fractions import Fraction
from typing import Any

from .._abi.call import slow
from .._abi.header import KIND_LOWER, KIND_MODULUS, KIND_REAL_HI, KIND_REAL_LO, KIND_UPPER
from .._abi.options import METHODS, Reading, Unpack, accept, choice
from .._read.gaussian import Gaussian
from .._read.hosted import hosted
from .._read.polynomials import coefficients, prepare
from .._read.rational import Polynomial


def _bound(function: Any, coeffs: Any, method: str, given: Reading, *kinds: int) -> Any:
    options = given and accept(given, Reading)
    p, number = prepare(coeffs, options), choice("method", method, METHODS)
    if isinstance(p, Polynomial):
        return function(*p.inputs, number, options)
    values = tuple(slow.hosted_bound(hosted(p), kind, number, options) for kind in kinds)
    return values if len(kinds) > 1 else values[0]


def upper_bound(coeffs: Any, method: str = "lmq+lq", **options: Unpack[Reading]) -> Fraction:
    """A number strictly above every positive root; 0 if the signs never change.

    `coeffs` is a sequence of numbers, constant term first, or a polynomial of NumPy, SymPy,
    Sage or python-flint. `method` is one of `METHODS`.
    """
    return _bound(slow.upper_with, coeffs, method, options, KIND_UPPER)  # type: ignore[no-any-return]


def lower_bound(
    coeffs: Any, method: str = "lmq+lq", **options: Unpack[Reading]
) -> Fraction | float:
    """A number strictly between 0 and every positive root; math.inf if the signs never change."""
    return _bound(slow.lower_with, coeffs, method, options, KIND_LOWER)  # type: ignore[no-any-return]


def real_bounds(
    coeffs: Any, method: str = "lmq+lq", **options: Unpack[Reading]
) -> tuple[Fraction, Fraction]:
    """A pair (lo, hi) with lo < r < hi for every real root r, negative ones too."""
    return _bound(slow.real_bounds, coeffs, method, options, KIND_REAL_LO, KIND_REAL_HI)  # type: ignore[no-any-return]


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
    number = choice("method", method, ("cauchy", "knuth"))
    if (p := Gaussian(coefficients(coeffs, chosen), chosen)).rational:
        return p.ask("modulus_bound", number, chosen)  # type: ignore[no-any-return]
    if p.is_complex:
        raise TypeError("complex coefficients must be rational here: round them, or use clusters")
    return slow.hosted_bound(p.inputs[0], KIND_MODULUS, number, chosen)  # type: ignore[no-any-return]
