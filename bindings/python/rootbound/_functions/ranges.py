"""A rational between two numbers."""

from fractions import Fraction
from typing import Any

from .._abi.call import slow
from .._abi.options import Limits, Unpack, accept
from .._read.ranges import number_range
from .._results.digits import ends_of


def rational_between(x: Any, y: Any, **limits: Unpack[Limits]) -> Fraction:
    """The simplest rational strictly between x and y, which are as the ends of a range.

    That is the one of least denominator, and then the nearest to 0. ValueError unless x < y.
    """
    options = accept(limits, Limits)
    return ends_of(slow.number_between(*number_range(x, y, options), options))[0]
