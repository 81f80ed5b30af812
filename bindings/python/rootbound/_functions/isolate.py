"""Isolating and counting real roots."""

import operator
from fractions import Fraction
from functools import partial
from typing import Any

from .._abi.call import slow
from .._abi.options import (
    Interval,
    IsolateOptions,
    Reading,
    SearchOptions,
    Unpack,
    accept,
    limits_of,
)
from .._read.hosted import collect, hosted, hosted_roots
from .._read.hosts import RealPolynomial
from .._read.polynomials import prepare
from .._read.ranges import accept_range
from .._read.rational import Polynomial
from .._read.splines import Spline, is_spline
from .._results.root import Root, Roots, Source, Work, read_roots, root_of


def _prepare(coeffs: Any, options: dict[str, Any]) -> Polynomial | list[tuple[Any, int]]:
    """A rational polynomial; or, for anything else, all its roots and their multiplicities."""
    if is_spline(coeffs):
        spline = Spline(coeffs, options)
        return collect(partial(spline.ask, slow.spline_numbers, options), spline.room)
    p = prepare(coeffs, options)
    return p if isinstance(p, Polynomial) else hosted_roots(p, options)


def _find(function: Any, coeffs: Any, options: dict[str, Any]) -> Roots:
    """What `function` finds in a rational polynomial; or every root of anything else."""
    if isinstance(p := _prepare(coeffs, options), list):
        roots = Roots([root_of(*found) for found in p])
        roots.work = Work(0, 0, 0)
        return roots
    return read_roots(Source(p.values), function(*p.inputs, options))


def _count(function: Any, coeffs: Any, options: dict[str, Any]) -> int:
    return (
        len(p) if isinstance(p := _prepare(coeffs, options), list) else function(*p.inputs, options)
    )


def isolate(
    coeffs: Any,
    *,
    interval: Interval | None = None,
    bits: int | None = None,
    **options: Unpack[IsolateOptions],
) -> Roots:
    """The distinct real roots in increasing order, each as a Root(lo, hi, multiplicity).

    coeffs: numbers, constant term first; a string such as "x^2 - 2"; or a polynomial of NumPy,
        SymPy, Sage or python-flint; or a spline of SciPy's.
    descending: the leading coefficient comes first, as from numpy.polyfit.
    floats: "exact", or "decimal" to take each as the shortest decimal that prints as it.
    interval: a closed range (a, b) to look in. None is an infinite end, and a root may be an end.
    bits: narrow each interval to a relative width of 2^-bits.
    positive: only the roots above 0.
    exact_rationals: return every rational root with lo == hi.
    algorithm: "auto", or "vas-cf" with its `bound`, one of `METHODS`.
    threads, memory_limit (bytes), time_limit (seconds): what the call may use.
    progress: called with the share done, about every 20 ms. It may raise to cancel.
    """
    chosen = accept_range(options, IsolateOptions, interval, bits=bits)
    return _find(slow.isolate, coeffs, chosen)


def smallest_root(
    coeffs: Any,
    *,
    interval: Interval | None = None,
    bits: int | None = None,
    **options: Unpack[IsolateOptions],
) -> Root | None:
    """The first root that `isolate` would give, or None, without isolating the others."""
    chosen = accept_range(options, IsolateOptions, interval, bits=bits)
    return next(iter(_find(slow.smallest, coeffs, chosen)), None)


def largest_root(
    coeffs: Any,
    *,
    interval: Interval | None = None,
    bits: int | None = None,
    **options: Unpack[IsolateOptions],
) -> Root | None:
    """The last root that `isolate` would give, or None, without isolating the others."""
    chosen = accept_range(options, IsolateOptions, interval, bits=bits)
    return next(reversed(_find(slow.largest, coeffs, chosen)), None)


def count(
    coeffs: Any, *, interval: Interval | None = None, **options: Unpack[SearchOptions]
) -> int:
    """The number of distinct real roots, in the closed `interval` if one is given."""
    chosen = accept_range(options, SearchOptions, interval)
    return _count(slow.count, coeffs, chosen)


def has_root(
    coeffs: Any, *, interval: Interval | None = None, **options: Unpack[SearchOptions]
) -> bool:
    """Whether `count` would be positive. The search stops at the first root."""
    chosen = accept_range(options, SearchOptions, interval)
    return _count(slow.has_root, coeffs, chosen) > 0


def variations(coeffs: Any, *, interval: Interval | None = None, **options: Unpack[Reading]) -> int:
    """Descartes' count of sign variations on the interior of `interval`.

    It exceeds the number of roots there, counted with multiplicity, by an even number.
    """
    chosen = accept_range(options, Reading, interval)
    if isinstance(p := prepare(coeffs, chosen), RealPolynomial):
        return int(slow.hosted_variations(hosted(p), chosen))
    return int(slow.variations(*p.inputs, chosen))


def _nth_root(coeffs: Any, index: int, limits: Any) -> Root:
    position, roots = operator.index(index), _find(slow.isolate, coeffs, limits)
    if not 0 <= position < len(roots):
        raise ValueError(f"index out of range: the number of distinct real roots is {len(roots)}")
    return roots[position]


def continued_fraction(
    coeffs: Any, index: int, terms: int, **options: Unpack[Reading]
) -> list[int]:
    """The first `terms` partial quotients of the index-th distinct real root, counted from 0.

    There are fewer if the root is rational and its expansion ends.
    """
    chosen = accept(options, Reading)
    return _nth_root(coeffs, index, chosen).continued_fraction(terms, **limits_of(chosen))


def convergents(coeffs: Any, index: int, terms: int, **options: Unpack[Reading]) -> list[Fraction]:
    """The convergent that ends at each of `continued_fraction(coeffs, index, terms)`."""
    chosen = accept(options, Reading)
    return _nth_root(coeffs, index, chosen).convergents(terms, **limits_of(chosen))
