"""Ranges whose ends may be roots, or a host's constants."""

from __future__ import annotations

import math
from collections.abc import Mapping
from ctypes import byref
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from .._abi.call import run
from .._abi.gmp import read_rational
from .._abi.library import NumberHandle, quick, slow
from .._abi.options import Interval, Limits, NumberRange, accept, limits_of
from .._read.numbers import ends
from .._results.algebraic import Algebraic, constant
from .._results.digits import Digits

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _end(number: Any, infinity: float, limits: Mapping[str, Any]) -> Algebraic | None:
    if number is None:
        return None
    try:
        x = Algebraic(number) if isinstance(number, Digits) else constant(number, limits)
    except (TypeError, ValueError):
        if number == infinity:
            return None
        raise
    # No enclosure could show that a root lies on this end.
    x._settle(limits)
    return x


def number_range(interval: Interval | None, limits: Mapping[str, Any]) -> NumberRange:
    if interval is None or isinstance(interval, NumberRange):
        return interval or NumberRange(None, None)
    if not isinstance(interval, (tuple, list)) or len(interval) != 2:
        raise TypeError("an interval must be a pair (a, b)")
    lo = _end(interval[0], -math.inf, limits)
    same = interval[1] is interval[0] and lo is not None
    return NumberRange(lo, lo if same else _end(interval[1], math.inf, limits))


def accept_range(
    given: Mapping[str, Any], kind: Any, interval: Interval | None, **more: Any
) -> Any:
    """`accept`, for a function that also takes an interval."""
    options = accept(given, kind, **more)
    if interval is not None:
        try:
            options["interval"] = ends(interval)
        except TypeError:
            options["interval"] = number_range(interval, limits_of(options))
    return options


def between(ends: NumberRange, limits: Mapping[str, Any]) -> Fraction:
    handle = NumberHandle()
    run(slow.rootbound_number_between, tuple(ends.handles()), limits, byref(handle))
    return read_rational(quick.rootbound_number_lo(handle))


def rational_between(x: Any, y: Any, **limits: Unpack[Limits]) -> Fraction:
    """The simplest rational strictly between x and y, which are as the ends of a range.

    That is the one of least denominator, and then the nearest to 0. ValueError unless x < y.
    """
    options = accept(limits, Limits)
    return between(number_range((x, y), options), options)
