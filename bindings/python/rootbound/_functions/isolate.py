"""Isolating and counting real roots."""

from __future__ import annotations

import operator
from ctypes import c_bool, c_size_t, c_void_p
from fractions import Fraction
from functools import partial
from typing import Any

from .._abi.call import result
from .._abi.library import RootsHandle, quick, slow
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
from .._results.root import Root, Roots, Source, Work, read_root, root_of


def _prepare(coeffs: Any, options: dict[str, Any]) -> Polynomial | list[tuple[c_void_p, int]]:
    """A rational polynomial; or, for anything else, all its roots and their multiplicities."""
    if is_spline(coeffs):
        spline = Spline(coeffs, options)
        return collect(partial(spline.ask, slow.rootbound_spline_numbers, options), spline.room)
    p = prepare(coeffs, options)
    return p if isinstance(p, Polynomial) else hosted_roots(p, options)


def find(function: Any, coeffs: Any, options: dict[str, Any]) -> Roots:
    """What `function` finds in a rational polynomial; or every root of anything else."""
    if isinstance(p := _prepare(coeffs, options), list):
        roots = Roots([root_of(*found) for found in p])
        roots.work = Work(0, 0, 0)
        return roots
    source = Source(p.values)
    handle = result(function, (p.address, p.length), options, RootsHandle())
    roots = Roots([read_root(source, handle, i) for i in range(quick.rootbound_roots_len(handle))])
    work = quick.rootbound_roots_work
    roots.work = Work(work(handle, 0), work(handle, 1), work(handle, 2))
    return roots


def _count(function: Any, coeffs: Any, options: dict[str, Any], out: Any) -> int:
    if isinstance(p := _prepare(coeffs, options), list):
        return len(p)
    return int(result(function, (p.address, p.length), options, out).value)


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
    return find(slow.rootbound_isolate, coeffs, chosen)


def smallest_root(
    coeffs: Any,
    *,
    interval: Interval | None = None,
    bits: int | None = None,
    **options: Unpack[IsolateOptions],
) -> Root | None:
    """The first root that `isolate` would give, or None, without isolating the others."""
    chosen = accept_range(options, IsolateOptions, interval, bits=bits)
    return next(iter(find(slow.rootbound_smallest, coeffs, chosen)), None)


def largest_root(
    coeffs: Any,
    *,
    interval: Interval | None = None,
    bits: int | None = None,
    **options: Unpack[IsolateOptions],
) -> Root | None:
    """The last root that `isolate` would give, or None, without isolating the others."""
    chosen = accept_range(options, IsolateOptions, interval, bits=bits)
    return next(reversed(find(slow.rootbound_largest, coeffs, chosen)), None)


def count(
    coeffs: Any, *, interval: Interval | None = None, **options: Unpack[SearchOptions]
) -> int:
    """The number of distinct real roots, in the closed `interval` if one is given."""
    chosen = accept_range(options, SearchOptions, interval)
    return _count(slow.rootbound_count, coeffs, chosen, c_size_t())


def has_root(
    coeffs: Any, *, interval: Interval | None = None, **options: Unpack[SearchOptions]
) -> bool:
    """Whether `count` would be positive. The search stops at the first root."""
    chosen = accept_range(options, SearchOptions, interval)
    return _count(slow.rootbound_has_root, coeffs, chosen, c_bool()) > 0


def variations(coeffs: Any, *, interval: Interval | None = None, **options: Unpack[Reading]) -> int:
    """Descartes' count of sign variations on the interior of `interval`.

    It exceeds the number of roots there, counted with multiplicity, by an even number.
    """
    chosen, out = accept_range(options, Reading, interval), c_size_t()
    if isinstance(p := prepare(coeffs, chosen), RealPolynomial):
        return result(slow.rootbound_hosted_variations, (hosted(p),), chosen, out).value
    return result(slow.rootbound_variations, (p.address, p.length), chosen, out).value


def _nth_root(coeffs: Any, index: int, limits: Any) -> Root:
    position, roots = operator.index(index), find(slow.rootbound_isolate, coeffs, limits)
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
