"""rootbound in SymPy: under SymPy's own calls, and directly in SymPy's types."""

import re

import sympy

if tuple(map(int, re.findall(r"\d+", sympy.__version__)[:2])) < (1, 9):
    raise ImportError(f"rootbound needs SymPy 1.9 or later, not {sympy.__version__}: upgrade it")

from .._patches import Swap
from ._accelerate import accelerate, unaccelerate
from ._bound import swap, unswap
from ._intervals import intervals
from ._solve import solve

__all__ = ["Swap", "accelerate", "intervals", "solve", "swap", "unaccelerate", "unswap"]
