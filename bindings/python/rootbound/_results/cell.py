"""A piece of a sign chart."""

from fractions import Fraction
from typing import NamedTuple

from .algebraic import Algebraic


class Cell(NamedTuple):
    """A root, where `lo` and `hi` are equal, or the interval between two; None is infinite.

    `sample` is a simple Fraction inside an interval, and the Algebraic itself at a root. `signs`
    has that of each polynomial, which is the same all over the cell.
    """

    lo: Algebraic | None
    hi: Algebraic | None
    sample: Fraction | Algebraic
    signs: tuple[int, ...]


Cell.__module__ = "rootbound"
