"""The keyword arguments, and how each reaches a rootbound_options."""

import itertools
import math
import time
import typing
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import index
from typing import Any, NamedTuple, TypedDict

from .header import ERROR_TIME_LIMIT
from .library import RELEASING_GIL, Functions, error, quick, status_of

if typing.TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack  # noqa: PLC0414 - exported
else:  # Python 3.10 has none, and any generic will do in an annotation.
    Unpack = getattr(typing, "Unpack", list)

METHODS: tuple[str, ...] = tuple(
    name.decode() for name in itertools.takewhile(bool, map(quick.method_name, itertools.count()))
)

# A pair of ends: a tuple, a list or an array.
Interval = Any
# Keyword arguments that `accept` has checked.
Options = Mapping[str, Any]
# What owns an object of the library's.
Handle = Any


class NumberRange(NamedTuple):
    """An interval whose ends are each a rootbound_number or None."""

    lo: Handle | None
    hi: Handle | None


class Limits(TypedDict, total=False):
    """Keyword arguments that every computation takes."""

    threads: int | None
    memory_limit: int | None
    time_limit: float | None
    progress: Callable[[float], object] | None


class Reading(Limits, total=False):
    """Keyword arguments of whatever takes a polynomial."""

    descending: bool
    floats: str


class SearchOptions(Reading, total=False):
    """Keyword arguments of the functions that look for roots."""

    positive: bool
    algorithm: str
    bound: str


class IsolateOptions(SearchOptions, total=False):
    """Keyword arguments of the functions that return roots."""

    exact_rationals: bool


def accept(given: Mapping[str, Any], kind: Any, **more: Any) -> Any:
    """Checks a function's ** arguments against `kind`, adds `more` and drops what is None.

    It starts the clock: a time limit is then shared by all the calls that use the result.
    """
    for name in given:
        if name not in kind.__optional_keys__:
            known = ", ".join(sorted(kind.__optional_keys__ | more.keys()))
            raise TypeError(f"unexpected keyword argument {name!r}: the options are {known}")
    more.update(given)
    options = {name: value for name, value in more.items() if value is not None}
    if "floats" in options:
        choice("floats", options["floats"], ("exact", "decimal"))
    if "time_limit" in options and (seconds := real("time_limit", options["time_limit"])) > 0:
        options["time_limit"] = _Deadline(seconds)
    return options


def limits_of(options: Mapping[str, Any]) -> Any:
    return {name: options[name] for name in options.keys() & Limits.__optional_keys__}


class _Deadline:
    """A time limit that runs down: as a float it is the time left."""

    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds

    def __float__(self) -> float:
        if (left := self._end - time.monotonic()) <= 0:
            raise error(ERROR_TIME_LIMIT)
        return left


def natural(name: str, number: Any, width: int = 64) -> int:
    """An argument for an unsigned C integer. ctypes would wrap a value that does not fit."""
    try:
        value = index(number)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(number).__name__}") from None
    if value < 0:
        raise ValueError(f"{name} must not be negative")
    return min(value, (1 << width) - 1)


def real(name: str, number: Any) -> float:
    """An argument for a C double. float() alone would parse a string."""
    if not hasattr(number, "__float__"):
        raise TypeError(f"{name} must be a number, not {type(number).__name__}")
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def choice(what: str, name: str, names: Sequence[str]) -> int:
    """The C constant for a name."""
    if not isinstance(name, str):
        raise TypeError(f"{what} must be a string, not {type(name).__name__}")
    if name not in names:
        raise ValueError(f"unknown {what} {name!r}: choose from {', '.join(names)}")
    return names.index(name)


def precision(bits: Any) -> int:
    """In C, 0 bits means no refinement; here it is a relative width of 1."""
    return max(natural("bits", bits), 1)


# How each keyword is read. The others are for the readers and the callback.
_SETTINGS: dict[str, Callable[[str, Any], object]] = {
    "positive": lambda _, truth: bool(truth),
    "exact_rationals": lambda _, truth: bool(truth),
    "bits": lambda _, bits: precision(bits),
    "algorithm": partial(choice, names=("auto", "vas-cf")),
    "bound": partial(choice, names=METHODS),
    "steps": partial(natural, width=32),
    "threads": partial(natural, width=32),
    "memory_limit": natural,
    "tolerance": real,
    "time_limit": real,
}
# It compares the ends, which may take long.
_set_range_numbers = Functions(RELEASING_GIL).options_set_range_numbers


def build(options: Options, callback: object) -> Handle:
    """A new rootbound_options. An interval has been read: as a NumberRange, or as two Ratios."""
    handle = quick.options_new()
    quick.options_set_callback(handle, callback, None)
    for name, value in options.items():
        try:
            if name in _SETTINGS:
                setter = "options_set_" + ("graeffe_steps" if name == "steps" else name)
                getattr(quick, setter)(handle, _SETTINGS[name](name, value))
            elif name == "interval":
                is_plain = not isinstance(value, NumberRange)
                (quick.options_set_range if is_plain else _set_range_numbers)(handle, *value)
        except ValueError as cause:
            if type(cause) is ValueError and status_of(cause):
                raise ValueError(f"{name}: {cause}") from None
            raise
    return handle
