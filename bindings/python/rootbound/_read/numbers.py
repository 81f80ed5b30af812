"""Reads the numbers of Python and of other packages exactly, importing none of them.

No float is compared or converted here: a library built with -ffast-math makes the processor take
subnormal ones for 0. No error prints a number, which could take longer than the call may.
"""

import math
from collections.abc import Callable
from ctypes import byref
from dataclasses import dataclass
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import cache
from numbers import Complex, Integral, Real
from operator import index
from struct import pack
from typing import Any

from .._abi import gmp
from .._abi.call import slow
from .._abi.gmp import Ratio, reduced
from .._abi.header import ERROR_COEFFICIENT_LIMIT, ERROR_NOT_FINITE, MAX_COEFFICIENT_BITS
from .._abi.library import error, owner, quick

EXACT = Context(MAX_PREC, Emin=MIN_EMIN, Emax=MAX_EMAX, clamp=0, traps=[])
# Python converts a Decimal in quadratic time, so the library reads one of more digits.
_FEW_DIGITS = 1000

_MASKED = "a coefficient is masked or missing: fill it in"
_ADVICE = {
    "str": "write Fraction(text) for one number, or the whole polynomial as one string",
    "MaskedConstant": _MASKED,
    "NoneType": _MASKED,
    "tuple": "complex_roots takes pairs (real, imaginary), and isolate_approximate (lo, hi)",
    "list": "real_roots_many takes many polynomials, and isolate_approximate takes intervals",
    **dict.fromkeys(("arb", "ivmpf"), "isolate_approximate takes intervals"),
    **dict.fromkeys(("Root", "Algebraic"), "sympy.sympify(x) or Sage's AA(x) keeps it exact"),
    "ndarray": "real_roots_many takes many polynomials, and real_roots a spline's (t, c, k)",
    "constant": "SymPy's and Sage's constants are taken exactly",
}


@cache
def is_integer_type(kind: Any) -> bool:
    """Having __index__ is not enough: Sage's residues modulo n have it too."""
    name = kind.__module__.partition(".")[0], kind.__name__
    return issubclass(kind, Integral) or name in (("flint", "fmpz"), ("gmpy2", "xmpz"))


def ratio(number: Any) -> Ratio:
    """The numerator and the positive denominator of a real number that is held exactly."""
    kind: Any = type(number)
    if kind in (int, Fraction):
        return index(number.numerator), index(number.denominator)
    if is_integer_type(kind):
        return index(number), 1
    name = kind.__name__
    if isinstance(number, float) or name.startswith("RealDoubleElement"):
        return subnormal(pack("<d", number)) or _integer_ratio(number)
    if name == "float32":
        return subnormal(number.tobytes()) or _integer_ratio(number)
    # Balls and constants such as pi have an _mpf_ too, a rounded one.
    if name in ("mpf", "Float") and hasattr(number, "_mpf_"):
        return binary_ratio(number._mpf_)
    if name == "mpfr" and number.is_finite():
        return dyadic(*number.as_mantissa_exp())
    if hasattr(number, "sign_mantissa_exponent") and not (number.is_NaN() or number.is_infinity()):
        sign, mantissa, exponent = number.sign_mantissa_exponent()  # Sage
        return dyadic(sign * mantissa, exponent)
    if isinstance(number, Decimal) and number.is_finite():
        return _of_decimal(number)
    if hasattr(number, "as_integer_ratio"):
        return _integer_ratio(number)
    below: Any = type(getattr(number, "denominator", None))
    if is_integer_type(below):
        return index(number.numerator), index(number.denominator)
    if is_complex(number):
        real, imag = map(ratio, parts(number))
        if not imag[0]:
            return real
        raise TypeError(
            "expected a real number, not a complex one: complex_roots takes complex coefficients, "
            "and gives a real root an imaginary part of exactly 0"
        )
    advice = f": {_ADVICE[name]}" if name in _ADVICE else ""
    raise TypeError(f"expected an integer, a rational or a float, not {name}{advice}")


def fraction(number: Any) -> Fraction:
    return reduced(*ratio(number))


def _integer_ratio(number: Any) -> Ratio:
    try:
        numerator, denominator = number.as_integer_ratio()
    except (OverflowError, ValueError):
        raise error(ERROR_NOT_FINITE) from None
    return index(numerator), index(denominator)


def _of_decimal(number: Decimal) -> Ratio:
    text = str(short := EXACT.normalize(number)).encode()
    if (digits := max(abs(short.adjusted()), len(text))) <= _FEW_DIGITS:
        return short.as_integer_ratio()
    if digits > MAX_COEFFICIENT_BITS // 3:
        raise error(ERROR_COEFFICIENT_LIMIT)
    slow.poly_from_text(text, len(text), False, {}, byref(poly := owner("poly")()), None, None)
    scale = quick.poly_scale(poly)
    return gmp.read_integer(quick.poly_coeffs(poly)) * scale.numerator, scale.denominator


def subnormal(raw: bytes) -> Ratio | None:
    """The value of the four or eight bytes of a float, if it is subnormal or 0."""
    width, exponent = (52, -1074) if len(raw) == 8 else (23, -149)
    negative, size = divmod(int.from_bytes(raw, "little"), 1 << 8 * len(raw) - 1)
    return None if size >> width else dyadic(-size if negative else size, exponent)


def dyadic(mantissa: Any, exponent: Any) -> Ratio:
    """mantissa * 2^exponent in lowest terms, unless that is too long to write out."""
    mantissa, exponent = index(mantissa), index(exponent)
    zeros = (mantissa & -mantissa).bit_length() - 1
    if mantissa and abs(exponent + zeros) > 2 * MAX_COEFFICIENT_BITS:
        raise error(ERROR_COEFFICIENT_LIMIT)
    return gmp.dyadic(mantissa, exponent)


def binary_ratio(mpf: Any) -> Ratio:
    """Of the tuple in which mpmath keeps a float."""
    negative, mantissa, exponent, _ = mpf
    if exponent and not mantissa:
        raise error(ERROR_NOT_FINITE)
    return dyadic(-mantissa if negative else mantissa, exponent)


def ends(pair: Any, read: Callable[[Any], Any] = ratio) -> list[Any]:
    """Of a range. None, and the infinity on that side, both give None."""

    def end(number: Any, infinity: float) -> Any:
        try:
            return None if number is None else read(number)
        except (TypeError, ValueError):
            if not hasattr(number, "_as_number") and number == infinity:
                return None
            raise

    return list(map(end, pair, (-math.inf, math.inf)))


@Complex.register
@dataclass
class ExactComplex:
    """Two rationals. A tuple would be an interval to `isolate_approximate`."""

    real: Any
    imag: Any


def is_complex(number: Any) -> bool:
    """Whether its type is a complex one."""
    return isinstance(number, Complex) and not isinstance(number, Real)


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


def complex_parts(number: Any) -> tuple[Any, Any]:
    """Splits Python's own complex numbers, and nothing else."""
    return (number.real, number.imag) if type(number) is complex else (number, 0)
