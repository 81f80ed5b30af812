"""Certified root bounds and real root isolation for polynomials.

>>> real_roots([-2, 0, 1])
[-1.4142135623730951, 1.4142135623730951]

`rootbound.sage` and `rootbound.sympy` put the library under those systems' own calls, and
return roots in their types.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from . import _library
from ._approximate import SimpleRoot, isolate_approximate
from ._batch import real_roots_many
from ._bounds import lower_bound, modulus_bound, real_bounds, upper_bound
from ._chart import Cell, sign_chart
from ._doubles import real_roots
from ._isolate import (
    Roots,
    Work,
    continued_fraction,
    convergents,
    count,
    has_root,
    isolate,
    largest_root,
    smallest_root,
    variations,
)
from ._library import UndecidedError
from ._options import METHODS
from ._ranges import rational_between
from ._root import Root
from ._value import Algebraic

__all__ = [
    "METHODS",
    "Algebraic",
    "Cell",
    "Root",
    "Roots",
    "SimpleRoot",
    "UndecidedError",
    "Work",
    "continued_fraction",
    "convergents",
    "count",
    "has_root",
    "isolate",
    "isolate_approximate",
    "kernel_name",
    "largest_root",
    "lower_bound",
    "modulus_bound",
    "rational_between",
    "real_bounds",
    "real_roots",
    "real_roots_many",
    "sign_chart",
    "smallest_root",
    "upper_bound",
    "variations",
]

__version__: str = _library.quick.rootbound_version().decode()


def kernel_name() -> str:
    """The vector code in use: "avx512", "avx2" or "portable"."""
    return str(_library.quick.rootbound_kernel_name().decode())


if TYPE_CHECKING:
    from . import sage as sage
    from . import sympy as sympy
else:

    def __getattr__(name: str) -> object:
        """Imports an adapter, and so its host, on first use."""
        if name in ("sage", "sympy"):
            return _import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
