"""rootbound in SymPy: under SymPy's own calls, and directly in SymPy's types."""

from .._patches import Swap
from ._accelerate import accelerate, unaccelerate
from ._bound import swap, unswap
from ._intervals import intervals
from ._solve import solve

__all__ = ["Swap", "accelerate", "intervals", "solve", "swap", "unaccelerate", "unswap"]
