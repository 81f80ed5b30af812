"""Replaces functions in a host, and puts them back."""

import warnings
from collections.abc import Callable, Mapping
from threading import RLock
from types import ModuleType
from typing import Any

from ._abi.options import METHODS, choice

# Takes the swap, the host's own function (None if it had none) and that function's arguments.
Replacement = Callable[..., Any]
# A module, class or object of the host's, and the name of an attribute of it.
Place = tuple[Any, str]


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
    if isinstance(original, property):
        return property(_bind(replacement, swap, original.fget))

    def bound(*arguments: Any, **keywords: Any) -> Any:
        return replacement(swap, original, *arguments, **keywords)

    bound.__doc__ = original.__doc__
    return bound


def or_else_the_hosts(ours: Any) -> Replacement:
    """`ours` gives None for what it does not handle, and a ValueError past the library's limits."""

    def replacement(active: Swap, original: Any, *arguments: Any, **keywords: Any) -> Any:
        try:
            result = ours(*arguments, **keywords)
        except ValueError:
            result = None
        if result is not None:
            active.calls += 1
            return result
        if original is None:
            raise NotImplementedError  # which makes Sage's `roots` go on by itself
        return original(*arguments, **keywords)

    return replacement


class Site(Patches):
    """Where a host's isolator asks for a bound."""

    def __init__(self, module: ModuleType, **replacements: Replacement) -> None:
        super().__init__(module.__name__, {(module, name): f for name, f in replacements.items()})

    def describe(self, swap: Swap) -> str:
        return f"swap of {swap.method} into {self.host}"

    def add(self, method: str) -> Swap:
        choice("method", method, METHODS)
        return self._add(Swap(self, method))


class Takeover(Patches):
    """Where a host isolates and refines.

    `plan` gives the replacements. It is called while the host is unchanged, and raises if the
    host's internals are not those that the replacements were written for.
    """

    def __init__(self, host: str, plan: Callable[[], Mapping[Place, Replacement]]) -> None:
        super().__init__(host, {})
        self._plan = plan

    def add(self, warn: bool = True) -> Swap:
        """For the body of `accelerate()`: a warning points at the caller of that."""
        swap = Swap(self, "")
        with self._lock:
            if not self._swaps:
                try:
                    self._replacements = self._plan()
                except (ImportError, AttributeError, LookupError, TypeError, ValueError) as cause:
                    message = (
                        f"rootbound leaves {self.host} as it is: its internals differ ({cause})"
                    )
                    if warn:
                        warnings.warn(message, RuntimeWarning, stacklevel=3)
                    return swap
            return self._add(swap)
