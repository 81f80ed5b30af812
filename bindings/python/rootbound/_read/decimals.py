"""floats="decimal": a float stands for the shortest decimal that rounds to it."""

import math
import sys
from bisect import bisect_left
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, ROUND_UP, Context, Decimal
from fractions import Fraction
from typing import Any

from .._abi.gmp import Ratio, reduced
from .hosts import adapter_for, is_a
from .numbers import ExactComplex, is_complex, parts, ratio


def decimal(x: Any) -> Any:
    """A number, a list or pair of them, or a host's object, with decimals for its floats."""
    if type(x) in (int, Fraction):
        return x
    if type(x) in (list, tuple):
        return type(x)(map(decimal, x))
    if isinstance(x, float) or is_a(x, "numpy", "floating") or type(x).__name__ in ("mpf", "mpfr"):
        return x if abs(x) == math.inf else reduced(*decimal_ratio(x))
    if (adapter := adapter_for([x])) is not None:
        return adapter.decimal(x)
    return ExactComplex(*map(decimal, parts(x))) if is_complex(x) else x


def decimal_ratio(x: Any) -> Ratio:
    """Of a binary float of any package, at its own precision."""
    numerator, denominator = exact = ratio(x)
    if not numerator:
        return exact
    if isinstance(x, float):
        if abs(x) < sys.float_info.min:  # repr would depend on the processor's state.
            return _shortest(reduced(*exact), Fraction(1, 1 << 1074), False)
        return Decimal(float.__repr__(x)).as_integer_ratio()
    if is_a(x, "numpy", "floating"):
        return Decimal(sys.modules["numpy"].format_float_scientific(x)).as_integer_ratio()
    bits = getattr(x, "_prec", None) or getattr(x, "precision", None) or x.context.prec
    odd = abs(numerator) // (numerator & -numerator)
    bits = max(int(bits() if callable(bits) else bits), odd.bit_length())
    unit = Fraction(2) ** (numerator.bit_length() - denominator.bit_length() + 1 - bits)
    return _shortest(reduced(*exact), unit, odd == 1)


def _shortest(x: Fraction, unit: Fraction, is_power: bool) -> Ratio:
    """`unit` is the gap to the next float. Below a power of 2 the gap is half that."""
    steps = int(abs(x) / unit)

    def found(digits: int) -> Fraction | None:
        for rounding in ROUND_HALF_EVEN, ROUND_UP:
            near = Fraction(
                Context(digits, rounding, MIN_EMIN, MAX_EMAX, traps=[]).divide(*ratio(x))
            )
            gap = abs(near - x) * (4 if is_power and abs(near) < abs(x) else 2)
            if gap < unit or (gap == unit and steps % 2 == 0):
                return near
        return None

    lengths = range(1, steps.bit_length() + 3)
    return ratio(found(lengths[bisect_left(lengths, True, key=lambda n: found(n) is not None)]))
