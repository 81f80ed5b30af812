"""Replaces functions in a host's module, and puts them back."""

from collections.abc import Callable
from functools import partial
from threading import RLock
from types import ModuleType
from typing import Any

from ._options import METHODS, choice

# Takes the swap, the host's own function and that function's arguments.
Replacement = Callable[..., Any]


class Swap:
    """A swap that is in force until `undo()`, or until the end of its `with` block.

    `calls` counts the bounds that it has computed for the host.
    """

    def __init__(self, site: "Site", method: str) -> None:
        self._site = site
        self.method = method
        self.calls = 0

    def undo(self) -> None:
        """Ends this swap. The latest other one takes over, or else the host's own bound."""
        self._site.remove(self)

    def __enter__(self) -> "Swap":  # noqa: PYI034 - Python 3.10 has no Self
        return self

    def __exit__(self, *exception: object) -> None:
        self.undo()

    def __repr__(self) -> str:
        return f"<swap of {self.method} into {self._site.module.__name__}, {self.calls} calls>"


class Site:
    """The functions to replace in one module, and the swaps that are in force there."""

    def __init__(self, module: ModuleType, **replacements: Replacement) -> None:
        self.module = module
        self._replacements = replacements
        self._originals: dict[str, Any] = {}
        self._swaps: list[Swap] = []
        self._lock = RLock()

    def add(self, method: str) -> Swap:
        choice("method", method, METHODS)
        swap = Swap(self, method)
        with self._lock:
            if not self._swaps:
                self._originals = {name: getattr(self.module, name) for name in self._replacements}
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
        for name, function in self._originals.items():
            if self._swaps:
                function = partial(self._replacements[name], self._swaps[-1], function)
            setattr(self.module, name, function)
