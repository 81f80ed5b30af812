"""Certified roots of polynomials, real and complex, and bounds on them.

>>> real_roots([-2, 0, 1])
[-1.4142135623730951, 1.4142135623730951]

`rootbound.sage` and `rootbound.sympy` put the library under those systems' own calls, and
return roots in their types. `rootbound.numpy.roots` stands in for NumPy's.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from ._abi import library as _library
from ._abi.library import UndecidedError
from ._abi.options import METHODS
from ._functions.approximate import isolate_approximate
from ._functions.batches import complex_roots_many, real_roots_many
from ._functions.bounds import lower_bound, modulus_bound, real_bounds, upper_bound
from ._functions.charts import sign_chart
from ._functions.complex_roots import complex_roots, isolate_complex
from ._functions.doubles import real_roots
from ._functions.isolate import (
    continued_fraction,
    convergents,
    count,
    has_root,
    isolate,
    largest_root,
    smallest_root,
    variations,
)
from ._functions.ranges import rational_between
from ._functions.regions import clusters, count_disc, count_half_plane
from ._read import hosts as _hosts
from ._results.algebraic import Algebraic
from ._results.cell import Cell
from ._results.complex_root import ComplexRoot
from ._results.root import Root, Roots, SimpleRoot, Work

__all__ = [
    "METHODS",
    "Algebraic",
    "Cell",
    "ComplexRoot",
    "Root",
    "Roots",
    "SimpleRoot",
    "UndecidedError",
    "Work",
    "clusters",
    "complex_roots",
    "complex_roots_many",
    "continued_fraction",
    "convergents",
    "count",
    "count_disc",
    "count_half_plane",
    "has_root",
    "isolate",
    "isolate_approximate",
    "isolate_complex",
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

__version__: str = _library.quick.version().decode()


def kernel_name() -> str:
    """The vector code in use: "avx512", "avx2" or "portable"."""
    return str(_library.quick.kernel_name().decode())


def _join(name: str, *classes: tuple[str, str]) -> None:
    _hosts.HOSTS[name] = _hosts.Host(classes, lambda: _import_module(f".{name}._host", __name__))


_join("sage", ("sage.structure.element", "Element"))
_join("sympy", ("sympy", "Basic"), ("sympy.polys.rings", "PolyElement"))

if TYPE_CHECKING:
    from . import numpy as numpy
    from . import sage as sage
    from . import sympy as sympy
else:

    def __getattr__(name: str) -> object:
        """Imports an adapter, and so its host, on first use."""
        if name in ("numpy", *_hosts.HOSTS):
            return _import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
