"""Reads the numbers of Python and of other packages exactly, importing none of them."""

import math
import reprlib
from fractions import Fraction
from functools import cache
from numbers import Integral
from operator import index
from typing import Any

from .._abi.gmp import reduced

Ratio = tuple[int, int]

_NOT_FINITE = "{!r} is not a finite number"


@cache
def is_integer_type(kind: type) -> bool:
    """Having __index__ is not enough: Sage's residues modulo n have it too."""
    name = kind.__module__.partition(".")[0], kind.__name__
    return issubclass(kind, Integral) or name in (("flint", "fmpz"), ("gmpy2", "xmpz"))


def ratio(number: Any) -> Ratio:
    """The numerator and the positive denominator of a real number that is held exactly."""
    if type(number) in (int, Fraction):
        return index(number.numerator), index(number.denominator)
    if is_integer_type(type(number)):  # type: ignore[arg-type]
        return index(number), 1
    if hasattr(number, "as_integer_ratio"):
        try:
            numerator, denominator = number.as_integer_ratio()
        except (OverflowError, ValueError):
            raise ValueError(_NOT_FINITE.format(number)) from None
        return index(numerator), index(denominator)
    if is_integer_type(type(getattr(number, "denominator", None))):  # type: ignore[arg-type]
        return index(number.numerator), index(number.denominator)
    # mpmath's and SymPy's floats. Balls and constants such as pi have an _mpf_ too, a rounded one.
    if type(number).__name__ in ("mpf", "Float") and hasattr(number, "_mpf_"):
        return binary_ratio(number._mpf_)
    if isinstance(number, complex) and not number.imag:
        return ratio(number.real)
    term = f"{type(number).__name__} {reprlib.repr(number)}"
    if isinstance(number, complex):
        raise TypeError(f"expected a real number, not the {term}: take its real part")
    raise TypeError(f"expected an integer, a rational or a float, not the {term}")


def binary_ratio(mpf: Any) -> Ratio:
    """Of the tuple in which mpmath keeps a float."""
    negative, mantissa, exponent, _ = map(index, mpf)
    if exponent and not mantissa:
        raise ValueError("an infinity or NaN is not a finite number")
    mantissa = -mantissa if negative else mantissa
    return mantissa << max(exponent, 0), 1 << max(-exponent, 0)


def end(number: Any, infinity: float) -> Fraction | None:
    """An end of an interval. None, and the infinity on that side, both give None."""
    if number is None:
        return None
    try:
        return reduced(*ratio(number))
    except (TypeError, ValueError):
        if number == infinity:
            return None
        raise


def ends(interval: Any) -> tuple[Fraction | None, Fraction | None]:
    if not isinstance(interval, (tuple, list)) or len(interval) != 2:
        raise TypeError("an interval must be a pair (a, b)")
    return end(interval[0], -math.inf), end(interval[1], math.inf)


def parts(number: Any) -> tuple[Any, Any]:
    """The real and imaginary parts of a number, or of a pair that stands for one."""
    if isinstance(number, tuple) and len(number) == 2:
        return number
    if hasattr(number, "as_real_imag"):  # SymPy
        real, imag = number.as_real_imag()
        return real, imag
    if hasattr(number, "imag"):  # methods in Sage, attributes elsewhere
        real, imag = number.real, number.imag
        return (real(), imag()) if callable(imag) else (real, imag)
    return number, 0
