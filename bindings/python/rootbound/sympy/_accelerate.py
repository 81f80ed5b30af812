"""Where SymPy isolates, counts and refines roots."""

from inspect import signature
from typing import Any

from .._patches import Patches, Swap
from . import _complex, _dense, _rectangle, _rootof

# The others import the functions of the first by name.
_MODULES = [
    f"sympy.polys.{name}"
    for name in ("rootisolation", "polyclasses", "rootoftools", "polytools", "compatibility")
]
_PATCHES = {
    _dense.dup_count_real_roots: _MODULES,
    _dense.dup_isolate_real_roots: _MODULES,
    _dense.dup_isolate_real_roots_sqf: _MODULES,
    _dense.dup_isolate_real_roots_list: _MODULES,
    _dense.dup_refine_real_root: _MODULES,
    _rectangle.dup_isolate_complex_roots_sqf: _MODULES,
    _complex.dup_count_complex_roots: _MODULES,
    _complex.nroots: ["sympy:Poly"],
    _rootof.real_roots: ["sympy:CRootOf"],
    _rootof.all_roots: ["sympy:CRootOf"],
    _rootof._eval_evalf: ["sympy:CRootOf"],
}


def is_alike(*functions: Any) -> bool:
    a, b = ([(p.name, p.default) for p in signature(f).parameters.values()] for f in functions)
    return a == b


_patches = Patches("SymPy", _PATCHES, is_alike)


def accelerate() -> Swap:
    """Puts our isolator and refiner under SymPy's own calls, from now on and in every thread.

    `count_roots`, `intervals`, `refine_root`, `real_roots`, `nroots` and `CRootOf` all reach them.
    Use the result in a `with` statement, or end it with its `undo()` or with `unaccelerate()`.
    A function that this SymPy has changed is left as it is, with a warning.
    """
    return _patches.add()


def unaccelerate() -> None:
    """Ends every `accelerate()`."""
    _patches.remove()
