"""The keyword arguments, and how each reaches a rootbound_options."""

import itertools
import math
import time
import typing
from collections.abc import Callable, Mapping, Sequence
from ctypes import byref, c_void_p
from operator import index
from typing import Any, NamedTuple, TypedDict

from .gmp import rationals
from .library import ERROR_TIME_LIMIT, OptionsHandle, check, error, quick, slow

if typing.TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack  # noqa: PLC0414 - exported
else:  # Python 3.10 has none, and annotations are not evaluated.
    Unpack = getattr(typing, "Unpack", None)

METHODS: tuple[str, ...] = tuple(
    name.decode()
    for name in itertools.takewhile(bool, map(quick.rootbound_method_name, itertools.count()))
)
ALGORITHMS = ("auto", "vas-cf")

# A pair of ends: a tuple, a list or an array.
Interval = Any
# Keyword arguments that `accept` has checked.
Options = Mapping[str, Any]


class NumberRange(NamedTuple):
    """An interval whose ends are each a rootbound_number or None."""

    lo: c_void_p | None
    hi: c_void_p | None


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


def _set_range(handle: c_void_p, interval: Any) -> Any:
    """The ends have been read: a NumberRange, or else each is a rational or None."""
    if isinstance(interval, NumberRange):
        return slow.rootbound_options_set_range_numbers(handle, *interval)
    lo, hi = (end is not None and (int(end.numerator), int(end.denominator)) for end in interval)
    a, b = rationals([lo or (0, 1), hi or (0, 1)])
    return quick.rootbound_options_set_range(handle, a if lo else None, b if hi else None)


def _setter(name: str, convert: Callable[[Any], object]) -> Callable[[c_void_p, Any], Any]:
    function = getattr(quick, "rootbound_options_set_" + name)
    return lambda handle, value: function(handle, convert(value))


_SETTERS = {
    "interval": _set_range,
    "positive": _setter("positive", bool),
    "bits": _setter("bits", precision),
    "exact_rationals": _setter("exact_rationals", bool),
    "algorithm": _setter("algorithm", lambda name: choice("algorithm", name, ALGORITHMS)),
    "bound": _setter("bound", lambda name: choice("bound", name, METHODS)),
    "steps": _setter("graeffe_steps", lambda n: natural("steps", n, 32)),
    "tolerance": _setter("tolerance", lambda x: real("tolerance", x)),
    "threads": _setter("threads", lambda n: natural("threads", n, 32)),
    "memory_limit": _setter("memory_limit", lambda n: natural("memory_limit", n)),
    "time_limit": _setter("time_limit", lambda x: real("time_limit", x)),
}


def build(options: Mapping[str, Any], callback: object) -> c_void_p:
    """A new rootbound_options. What has no setter is for the readers and the callback."""
    handle = OptionsHandle()
    check(quick.rootbound_options_new(byref(handle)))
    check(quick.rootbound_options_set_callback(handle, callback, None))
    for name, value in options.items():
        if name in _SETTERS and (status := _SETTERS[name](handle, value)):
            cause = error(status)
            raise ValueError(f"{name}: {cause}") if type(cause) is ValueError else cause
    return handle
