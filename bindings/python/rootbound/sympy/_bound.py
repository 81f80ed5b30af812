"""Our bounds in SymPy's own isolator."""

import math
from typing import Any

from .._abi.options import METHODS, choice
from .._functions.bounds import lower_bound, upper_bound
from .._patches import Patches, Swap
from ._accelerate import is_alike


def _in_field(bound: Any, f: list[Any], K: Any) -> Any:
    """With no sign variation it is 0 or infinite, and SymPy's own function answers at once."""
    value = bound(f[::-1], _patches.swaps[-1].method) if K.is_ZZ else 0
    return K.get_field()(value.numerator, value.denominator) if 0 != value != math.inf else None


def dup_root_upper_bound(f: list[Any], K: Any) -> Any:
    return _in_field(upper_bound, f, K)


def dup_root_lower_bound(f: list[Any], K: Any) -> Any:
    return _in_field(lower_bound, f, K)


_PLACES = {f: ["sympy.polys.rootisolation"] for f in (dup_root_upper_bound, dup_root_lower_bound)}
_patches = Patches("SymPy", _PLACES, is_alike)


def swap(method: str = "lmq+lq") -> Swap:
    """Makes SymPy's own isolator use this bound, from now on and in every thread.

    `intervals`, `real_roots`, `refine_root` and `CRootOf` all reach it. Use the result in a `with`
    statement, or end the swap with its `undo()` or with `unswap()`.
    """
    choice("method", method, METHODS)
    return _patches.add(method)


def unswap() -> None:
    """Ends every swap, and so gives SymPy its own bounds back."""
    _patches.remove()
