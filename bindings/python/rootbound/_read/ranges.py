"""Ranges, whose ends may be rationals, roots, or a host's constants."""

from functools import partial
from typing import Any

from .._abi.call import slow
from .._abi.options import Handle, Interval, NumberRange, Options, accept, limits_of
from .decimals import decimal
from .hosted import hosted_roots
from .hosts import adapter_for
from .numbers import ends, ratio
from .polynomials import items


def read_number(x: Any, limits: Options) -> Handle:
    """A rational, a float, a root of ours or a real constant of a host's, as a rootbound_number."""
    if hasattr(x, "_as_number"):
        return x._as_number(limits)
    try:
        exact = ratio(x)
    except TypeError:
        if (adapter := adapter_for([x])) is None:
            raise
    else:
        return slow.number_from_rational(exact, limits)
    if isinstance(line := adapter.read([x, -1]), list):
        return read_number(line[0], limits)
    if not line.narrows:
        raise TypeError("expected one number, not an interval: take an end of that")
    return hosted_roots(line, limits)[0][0]


def number_range(lo: Any, hi: Any, limits: Options) -> NumberRange:
    read = partial(read_number, limits=limits)
    # Two readings of one constant would need its host to show them equal.
    return NumberRange(*([read(lo)] * 2 if lo is hi is not None else ends((lo, hi), read)))


def accept_range(given: Options, kind: Any, interval: Interval | None, **more: Any) -> Any:
    """`accept`, for a function that also takes an interval."""
    options = accept(given, kind, **more)
    if interval is None:
        return options
    if len(pair := items(interval) or []) != 2:
        raise TypeError("an interval must be a pair (a, b), with None for an infinite end")
    if options.get("floats") == "decimal":
        pair = decimal(pair)
    try:
        options["interval"] = ends(pair)
    except TypeError:
        options["interval"] = number_range(pair[0], pair[1], limits_of(options))
    return options
