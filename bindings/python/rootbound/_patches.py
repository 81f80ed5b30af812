"""Replaces functions in a host, and puts them back."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import update_wrapper
from pkgutil import resolve_name
from threading import RLock
from typing import Any

# What comes of input past the library's limits or undecided, and of a host that has changed.
MISMATCHES = ValueError, TypeError, AttributeError, LookupError, ImportError, MemoryError


class Swap:
    """A change to a host that is in force until `undo()`, or until the end of its `with` block.

    `calls` counts the host's calls that it has answered. `method` is the bound, for a swap of one.
    """

    def __init__(self, patches: "Patches", method: str) -> None:
        self._patches, self.method, self.calls = patches, method, 0

    def undo(self) -> None:
        """Ends this change. The latest other one takes over, or else the host's own code."""
        self._patches.remove(self)

    def __enter__(self) -> "Swap":  # noqa: PYI034 - Python 3.10 has no Self
        return self

    def __exit__(self, *exception: object) -> None:
        self.undo()

    def __repr__(self) -> str:
        change = f"swap of {self.method} into" if self.method else "acceleration of"
        return f"<{change} {self._patches.host}, {self.calls} calls>"


class Patches:
    """Stand-ins for a host's functions, which are in place while there are `swaps`.

    `places` gives for each stand-in the modules or classes that hold the function of its name, as
    "module" or "module:Class". Each is put in, or left out, by itself: `fits(theirs, ours)` says
    which. The host answers a call on which the stand-in fails, or gives None.
    """

    def __init__(
        self, host: str, places: Mapping[Any, Sequence[str]], fits: Callable[[Any, Any], bool]
    ) -> None:
        self.host, self._places, self._fits, self._lock = host, places, fits, RLock()
        self.swaps: list[Swap] = []
        # Each module or class, a stand-in, and what was there.
        self._made: list[tuple[Any, Any, Any]] = []

    def add(self, method: str = "") -> Swap:
        """For the body of a public function: a warning points at the caller of that."""
        with self._lock:
            if not self.swaps:
                plan = []
                for ours, paths in self._places.items():
                    try:
                        plan += self._plan(ours, list(map(resolve_name, paths)))
                    except MISMATCHES as cause:
                        text = f"rootbound leaves {self.host}'s {ours.__name__} as it is: {cause}"
                        warnings.warn(text, RuntimeWarning, stacklevel=3)
                self._made = plan
                for owner, ours, theirs in plan:
                    setattr(owner, ours.__name__, self._bind(ours, theirs))
            self.swaps = [*self.swaps, swap := Swap(self, method)]
            return swap

    def remove(self, swap: Swap | None = None) -> None:
        """Ends one swap, or all of them."""
        with self._lock:
            self.swaps = [other for other in self.swaps if swap and other is not swap]
            while self._made and not self.swaps:
                owner, ours, theirs = self._made.pop()
                if theirs is None:
                    delattr(owner, ours.__name__)
                else:
                    setattr(owner, ours.__name__, theirs)

    def _plan(self, ours: Any, owners: list[Any]) -> list[tuple[Any, Any, Any]]:
        theirs = vars(owners[0]).get(name := ours.__name__)
        if not self._fits(getattr(theirs, "__func__", theirs), ours):
            raise TypeError("it is not as rootbound knows it")
        return [(owner, ours, theirs) for owner in owners if vars(owner).get(name) is theirs]

    def _bind(self, ours: Any, theirs: Any) -> Any:
        """A function, which unlike a `partial` becomes a method in a class."""
        if isinstance(theirs, classmethod):
            return classmethod(self._bind(ours, theirs.__func__))

        def bound(*arguments: Any, **keywords: Any) -> Any:
            try:
                # A caller may hold this by name after the last swap has ended.
                if (swaps := self.swaps) and (result := ours(*arguments, **keywords)) is not None:
                    swaps[-1].calls += 1
                    return result
            except MISMATCHES:
                pass
            if theirs is None:
                raise NotImplementedError  # which makes Sage's `roots` go on by itself
            return theirs(*arguments, **keywords)

        return bound if theirs is None else update_wrapper(bound, theirs, updated=())
