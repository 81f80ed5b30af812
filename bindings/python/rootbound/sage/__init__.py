"""rootbound in Sage: under Sage's own calls, and directly in Sage's types."""

import sys
from importlib import import_module

# The modular distribution must be initialised before any of its parts is imported.
if "sage.all" not in sys.modules:
    try:
        import_module("passagemath_flint")
    except ModuleNotFoundError:
        import_module("sage.all")

from .._patches import Swap
from ._accelerate import accelerate, unaccelerate
from ._bound import swap, unswap
from ._roots import real_roots

__all__ = ["Swap", "accelerate", "real_roots", "swap", "unaccelerate", "unswap"]
