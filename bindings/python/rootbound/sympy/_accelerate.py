"""Where SymPy isolates and refines real roots, and whether it still does so as we know it to."""

from collections.abc import Iterable
from importlib import import_module
from inspect import signature
from typing import Any

import sympy

from .._patches import Place, Replacement, Swap, Takeover, or_else_the_hosts

# These import the functions of the first by name.
_MODULES = ("rootisolation", "polyclasses", "polytools", "rootoftools", "compatibility")

# What each method that we replace, or rely on, is known to use.
_USES = {
    "_get_reals_sqf": {"dup_isolate_real_roots_sqf", "_reals_cache"},
    "_get_reals": {"_get_reals_sqf", "_reals_sorted"},
    "_reals_sorted": {"refine_disjoint", "_reals_cache"},
    "_real_roots": {"_pure_factors", "_get_reals", "_reals_index"},
    "_all_roots": {"_pure_factors", "_get_complexes", "_complexes_index"},
    "_get_complexes": {"ordered", "_complexes_sorted"},
    "_ensure_complexes_init": {"_complexes_cache", "_indexed_root"},
    "_get_roots": {"is_univariate", "symbols", "_get_roots_qq"},
    "_new": {"PurePoly", "poly", "index"},
    "expr": {"poly", "as_expr"},
    "_get_interval": {"_ensure_reals_init", "_reals_cache"},
    "_set_interval": {"_reals_cache"},
    "_eval_evalf": {"eval_rational"},
    "eval_rational": {"_get_interval", "refine_size", "_set_interval"},
}
_INTERVAL = {
    *("a", "b", "dx", "center", "max_denom", "as_tuple", "func", "args", "is_disjoint"),
    *("_inner_refine", "refine", "refine_disjoint", "refine_size", "refine_step"),
}


def _require(holds: bool, what: str) -> None:
    if not holds:
        raise ValueError(f"{what} in SymPy {sympy.__version__}")


def _parameters(function: Any) -> list[tuple[str, Any]]:
    return [(p.name, p.default) for p in signature(function).parameters.values()]


def _places(name: str, ours: Any, modules: list[Any]) -> Iterable[Place]:
    theirs = getattr(modules[0], name)
    _require(_parameters(theirs) == _parameters(ours), f"the parameters of {name}")
    holders = [module for module in modules if name in vars(module)]
    _require(all(vars(module)[name] is theirs for module in holders), f"the uses of {name}")
    return [(module, name) for module in holders]


def _plan() -> dict[Place, Replacement]:
    from . import _dense, _rootof

    modules = [import_module(f"sympy.polys.{name}") for name in _MODULES]
    members = {name for name in vars(modules[0].RealInterval) if not name.startswith("__")}
    _require(members == _INTERVAL, "the members of RealInterval")
    methods = vars(sympy.CRootOf)
    for name, uses in _USES.items():
        method = getattr(methods[name], "fget", getattr(methods[name], "__func__", methods[name]))
        _require(uses <= set(method.__code__.co_names), f"CRootOf.{name}")
        if name in _rootof.METHODS:
            ours = _parameters(_rootof.METHODS[name])[2:]
            _require(_parameters(method) == ours, f"the parameters of CRootOf.{name}")
    plan = {
        place: or_else_the_hosts(ours)
        for name, ours in _dense.FUNCTIONS.items()
        for place in _places(name, ours, modules)
    }
    return plan | {(sympy.CRootOf, name): ours for name, ours in _rootof.METHODS.items()}


_takeover = Takeover("SymPy", _plan)


def accelerate() -> Swap:
    """Puts our isolator and refiner under SymPy's own calls, from now on and in every thread.

    `count_roots`, `intervals`, `refine_root`, `real_roots` and the real `CRootOf` all reach them.
    Use the result in a `with` statement, or end it with its `undo()` or with `unaccelerate()`.
    If this SymPy's internals are not the known ones, it warns and changes nothing.
    """
    return _takeover.add()


def unaccelerate() -> None:
    """Ends every `accelerate()`."""
    _takeover.remove()


def quietly() -> Swap:
    """For the package's own use of CRootOf, which is only slower if nothing can be replaced."""
    return _takeover.add(warn=False)
