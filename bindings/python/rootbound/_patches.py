"""Replaces functions in a host, and puts them back."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import update_wrapper
from pkgutil import resolve_name
from threading import RLock
from types import ModuleType
from typing import Any

from ._abi.options import METHODS, choice

# Takes the swap, the host's own function (None if it had none) and that function's arguments.
Replacement = Callable[..., Any]
# A module, class or object of the host's, and the name of an attribute of it.
Place = tuple[Any, str]

# What comes of input past the library's limits or undecided, and of a host that has changed.
MISMATCHES = ValueError, TypeError, AttributeError, LookupError, ImportError, MemoryError


class Swap:
    """A change to a host that is in force until `undo()`, or until the end of its `with` block.

    `calls` counts the host's calls that it has answered. `method` is the bound, for a swap of one.
    """

    def __init__(self, site: "Patches", method: str) -> None:
        self._site = site
        self.method = method
        self.calls = 0

    def undo(self) -> None:
        """Ends this change. The latest other one takes over, or else the host's own code."""
        self._site.remove(self)

    def __enter__(self) -> "Swap":  # noqa: PYI034 - Python 3.10 has no Self
        return self

    def __exit__(self, *exception: object) -> None:
        self.undo()

    def __repr__(self) -> str:
        return f"<{self._site.describe(self)}, {self.calls} calls>"


class Patches:
    """The functions to replace, and the swaps that are in force there."""

    def __init__(self, host: str, replacements: Mapping[Place, Replacement]) -> None:
        self.host = host
        self._replacements = replacements
        self._originals: dict[Place, Any] = {}
        self._swaps: list[Swap] = []
        self._lock = RLock()

    def describe(self, swap: Swap) -> str:
        return f"acceleration of {self.host}"

    def _add(self, swap: Swap) -> Swap:
        with self._lock:
            if not self._swaps:
                self._originals = {
                    (owner, name): vars(owner).get(name) for owner, name in self._replacements
                }
            self._swaps.append(swap)
            self._install()
        return swap

    def remove(self, swap: Swap | None = None) -> None:
        """Ends one swap, or all of them."""
        with self._lock:
            if self._swaps:
                self._swaps = [other for other in self._swaps if swap and other is not swap]
                self._install()

    def _install(self) -> None:
        for place, original in self._originals.items():
            if self._swaps:
                setattr(*place, _bind(self._replacements[place], self._swaps[-1], original))
            elif original is None:
                delattr(*place)
            else:
                setattr(*place, original)


def _bind(replacement: Replacement, swap: Swap, original: Any) -> Any:
    """A function, which unlike a `partial` becomes a method in a class."""
    if isinstance(original, classmethod):
        return classmethod(_bind(replacement, swap, original.__func__))

    def bound(*arguments: Any, **keywords: Any) -> Any:
        return replacement(swap, original, *arguments, **keywords)

    return bound if original is None else update_wrapper(bound, original, updated=())


class Site(Patches):
    """Where a host's isolator asks for a bound."""

    def __init__(self, module: ModuleType, **replacements: Replacement) -> None:
        super().__init__(module.__name__, {(module, name): f for name, f in replacements.items()})

    def describe(self, swap: Swap) -> str:
        return f"swap of {swap.method} into {self.host}"

    def add(self, method: str) -> Swap:
        choice("method", method, METHODS)
        return self._add(Swap(self, method))


def _or_else_the_hosts(ours: Any) -> Replacement:
    """`ours` gives None for a call that the host should answer. So does one that it fails on."""

    def replacement(active: Swap, original: Any, *arguments: Any, **keywords: Any) -> Any:
        try:
            result = ours(*arguments, **keywords)
        except MISMATCHES:
            result = None
        if result is not None:
            active.calls += 1
            return result
        if original is None:
            raise NotImplementedError  # which makes Sage's `roots` go on by itself
        return original(*arguments, **keywords)

    return replacement


class Takeover(Patches):
    """Where a host isolates and refines. Each patch is made, or left out, by itself.

    `patches` gives for each stand-in the modules or classes that hold the function of its name, as
    "module" or "module:Class". `fits(theirs, ours)` says whether it may stand in.
    """

    def __init__(
        self, host: str, patches: Mapping[Any, Sequence[str]], fits: Callable[[Any, Any], bool]
    ) -> None:
        super().__init__(host, {})
        self._patches, self._fits = patches, fits

    def _places(self, ours: Any, paths: Sequence[str]) -> list[Place]:
        name = ours.__name__
        owners = list(map(resolve_name, paths))
        theirs = vars(owners[0]).get(name)
        if not self._fits(getattr(theirs, "__func__", theirs), ours):
            raise TypeError("it is not as rootbound knows it")
        return [(owner, name) for owner in owners if vars(owner).get(name) is theirs]

    def add(self) -> Swap:
        """For the body of `accelerate()`: a warning points at the caller of that."""
        with self._lock:
            if not self._swaps:
                plan: dict[Place, Replacement] = {}
                for ours, paths in self._patches.items():
                    try:
                        plan |= dict.fromkeys(self._places(ours, paths), _or_else_the_hosts(ours))
                    except MISMATCHES as cause:
                        message = (
                            f"rootbound leaves {self.host}'s {ours.__name__} as it is: {cause}"
                        )
                        warnings.warn(message, RuntimeWarning, stacklevel=3)
                self._replacements = plan
            return self._add(Swap(self, ""))
