"""A rootbound_number, and the host's exact arithmetic for what its enclosures cannot decide."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from ctypes import byref, c_size_t, c_void_p
from fractions import Fraction
from operator import gt
from typing import Any, NamedTuple

from .._abi.call import run
from .._abi.gmp import pack_rationals, read_poly, read_rational
from .._abi.library import NumberHandle, PolyHandle, UndecidedError, quick, slow
from .._read.encloser import Enclose, Encloser
from .._read.hosts import FIRST_BITS, Linear, RealPolynomial
from .._read.numbers import Ratio
from .._read.rational import Polynomial

Options = Mapping[str, Any]
# Exact rational coefficients, or a host's description of others.
Described = list[Any] | RealPolynomial

# The bits at which two numbers are looked at before their host is asked whether they are equal.
# Going on to the limit would leave entries with thousands of digits.
_AGREEMENT = 64, 512


class Number(NamedTuple):
    handle: c_void_p
    # Only an enclosed number has these: what it asks for bits, and the host's polynomial, if any.
    encloser: Encloser | None = None
    origin: RealPolynomial | None = None

    def ends(self) -> tuple[Fraction, Fraction]:
        lo, hi = quick.rootbound_number_lo(self.handle), quick.rootbound_number_hi(self.handle)
        return read_rational(lo), read_rational(hi)

    def refined(self, bits: int, limits: Options) -> Number:
        handle = NumberHandle()
        run(slow.rootbound_number_refine, (self.handle, bits), limits, byref(handle))
        return Number(handle, self.encloser, self.origin)

    def integers(self, limits: Options) -> list[int]:
        """A squarefree polynomial of a number that is not enclosed."""
        poly = PolyHandle()
        run(slow.rootbound_number_poly, (self.handle,), limits, byref(poly))
        return read_poly(poly)


def from_ratio(value: Ratio) -> Number:
    packed, handle = pack_rationals([value]), NumberHandle()
    run(slow.rootbound_number_from_rational, (packed.buffer_info()[0],), {}, byref(handle))
    return Number(handle)


def _collect(
    function: Any, inputs: tuple[Any, ...], length: int, options: Options
) -> list[tuple[c_void_p, int]]:
    roots, powers, count = (c_void_p * length)(), (c_size_t * length)(), c_size_t()
    try:
        run(function, inputs, options, roots, powers, byref(count))
    finally:  # A signal may be raised just after the call has succeeded.
        handles = list(map(NumberHandle, roots[: count.value]))
    return list(zip(handles, powers))


def enclosed_numbers(
    enclose: Enclose, length: int, max_bits: int, options: Options, origin: RealPolynomial | None
) -> list[tuple[Number, int]]:
    encloser = Encloser(enclose, length)
    inputs = encloser.callback, None, length, max_bits
    return [
        (Number(x, encloser, origin) if quick.rootbound_number_is_enclosed(x) else Number(x), power)
        for x, power in _collect(slow.rootbound_numbers_enclosed, inputs, length, options)
    ]


def numbers(p: Described, options: Options) -> list[tuple[Number, int]]:
    """The roots in the range of `options`, with their multiplicities."""
    if isinstance(p, RealPolynomial):
        max_bits = 0 if p.narrows else FIRST_BITS
        return enclosed_numbers(p.enclosures, len(p.coarse), max_bits, options, p)
    q = Polynomial(list(p), options)
    found = _collect(slow.rootbound_numbers, (q.address, q.length), q.length, options)
    return [(Number(x), power) for x, power in found]


def _within(p: Described, ends: tuple[Fraction, Fraction], limits: Options) -> list[Number]:
    return [x for x, _ in numbers(p, {**limits, "interval": ends})]


def exact_form(x: Number, limits: Options) -> Number | None:
    """An enclosed number as the root of an integer polynomial, if its host can find one."""
    if x.origin is None or not x.origin.narrows:
        return None
    for factor, _ in x.origin.known_factors:
        norm = factor.known_norm if isinstance(factor, RealPolynomial) else factor
        if norm is not None and _within(factor, x.ends(), limits):
            bits = FIRST_BITS
            while len(found := _within(norm, x.ends(), limits)) > 1:
                x, bits = x.refined(bits, limits), 2 * bits
            return found[0]
    return None


def _polynomial_of(x: Number, limits: Options) -> Described | None:
    """One of which the entry holds no other root."""
    return x.integers(limits) if x.encloser is None else x.origin


def _share_root(
    p: Described | None, q: Described | None, ends: tuple[Fraction, Fraction], limits: Options
) -> bool:
    if isinstance(p, list) or isinstance(q, Linear):
        p, q = q, p
    if not isinstance(p, RealPolynomial) or not p.narrows or q is None or ends[0] > ends[1]:
        return False
    common = p if p is q else p.gcd(q)
    return common is not None and bool(_within(common, ends, limits))


def host_shows_root(x: Number, q: Described, limits: Options) -> bool:
    return _share_root(_polynomial_of(x, limits), q, x.ends(), limits)


def _overlap(x: Number, y: Number) -> tuple[Fraction, Fraction]:
    (a, b), (c, d) = x.ends(), y.ends()
    return max(a, c), min(b, d)


def host_shows_equal(x: Number, y: Number, limits: Options) -> bool:
    """The host is asked only about numbers that agree to many bits."""
    if x.origin is y.origin is None:
        return False
    with suppress(UndecidedError):
        for bits in _AGREEMENT:
            if gt(*_overlap(x, y)):
                return False
            x, y = x.refined(bits, limits), y.refined(bits, limits)
    p, q = _polynomial_of(x, limits), _polynomial_of(y, limits)
    try:
        return _share_root(p, q, _overlap(x, y), limits)
    except UndecidedError:
        return False
