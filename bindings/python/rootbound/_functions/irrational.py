"""The roots of a host's polynomial that has a coefficient that is not rational.

Enclosures are tried first. Only if they leave something open is the host asked for factors.
"""

from collections.abc import Mapping
from functools import cmp_to_key, partial
from itertools import pairwise
from typing import Any

from .._abi.library import UndecidedError
from .._abi.options import limits_of, precision
from .._read.box import Box, regions
from .._read.hosts import FIRST_BITS, RealPolynomial
from .._results.algebraic import Algebraic, value_of
from .._results.number import Described, numbers
from .ranges import number_range

Options = Mapping[str, Any]
Found = list[tuple[Algebraic, int]]

_SHAPING = "bits", "exact_rationals"
# Where narrowing starts, to part a root from a neighbour or from the end of a range.
_FIRST_STEP = 8
# The bits tried before the host's exact arithmetic, which can be slower than all of them by far.
_TRIALS = FIRST_BITS, 4 * FIRST_BITS, 16 * FIRST_BITS


def _found(p: Described, options: Options) -> Found:
    return [(value_of(x), power) for x, power in numbers(p, options)]


def _is_easy(p: RealPolynomial, options: Options) -> bool:
    boxes = (Box(p.enclosures(bits)) for bits in _TRIALS)
    return any(all(region.is_decided for region in regions(box, options)) for box in boxes)


def _in_range(x: Algebraic, options: Options) -> Algebraic | None:
    """The same number with its entry inside the range, or None if it lies outside."""
    limits = limits_of(options)
    if options.get("positive") and x._compare(Algebraic(0), limits) <= 0:
        return None
    for end, side in zip(number_range(options.get("interval"), limits), (1, -1)):
        if end is None:
            continue
        if (order := side * x._compare(end, limits)) < 0:
            return None
        if order == 0 and (rational := end._rational(limits)) is not None:
            x = Algebraic(rational)
        bits = _FIRST_STEP
        while order and side * Algebraic(x._number.ends()[side < 0])._compare(end, limits) < 0:
            x, bits = x._refined(bits, limits), 2 * bits
    return x


def _of_factor(p: Described, options: Options) -> Found:
    if isinstance(p, list) or _is_easy(p, options):
        return _found(p, options)
    # A root may lie on an end of the range, which only the host can show.
    everywhere = ((_in_range(x, options), power) for x, power in _found(p, limits_of(options)))
    return [(x, power) for x, power in everywhere if x is not None]


def values(p: RealPolynomial, options: Options) -> Found:
    """The distinct roots in the range, in increasing order, with their multiplicities."""
    options = {name: value for name, value in options.items() if name not in _SHAPING}
    if not p.narrows:
        try:
            return _found(p, options)
        except UndecidedError:
            raise UndecidedError(
                "the intervals are too wide to decide every root: isolate_approximate tells which"
            ) from None
    if _is_easy(p, options):
        return _found(p, options)
    found = [(x, k * power) for f, power in p.known_factors for x, k in _of_factor(f, options)]
    merged = merge([[root] for root in found], limits_of(options))
    return [(x, sum(powers.values())) for x, powers in merged]


def merge(lists: list[Found], limits: Options) -> list[tuple[Algebraic, dict[int, int]]]:
    """The distinct roots in order, each with its multiplicity in each list that has it."""
    roots = [(x, k, power) for k, found in enumerate(lists) for x, power in found]
    by_value = cmp_to_key(partial(Algebraic._compare, limits=limits))
    roots.sort(key=lambda root: by_value(root[0]))
    merged: list[tuple[Algebraic, dict[int, int]]] = []
    for x, k, power in roots:
        if not merged or merged[-1][0]._compare(x, limits):
            merged.append((x, {}))
        merged[-1][1][k] = power
    return merged


def _clash(x: Algebraic, y: Algebraic) -> bool:
    """Whether the entries overlap, or one ends at the other's root."""
    (a, b), (c, d) = x._number.ends(), y._number.ends()
    return b > c or (b == c and (a == b or c == d))


def entries(p: RealPolynomial, options: Options) -> Found:
    """`values`, with entries as `isolate` promises them."""
    limits, found = limits_of(options), values(p, options)
    roots = [x for x, _ in found]
    for i, x in enumerate(roots):
        if options.get("exact_rationals") and (rational := x._rational(limits)) is not None:
            roots[i] = Algebraic(rational)
        elif "bits" in options:
            roots[i] = x._refined(precision(options["bits"]), limits)
    for i, j in pairwise(range(len(roots))):
        bits = _FIRST_STEP
        while _clash(roots[i], roots[j]):
            roots[i], roots[j] = roots[i]._refined(bits, limits), roots[j]._refined(bits, limits)
            bits *= 2
    return [(x, power) for x, (_, power) in zip(roots, found)]
