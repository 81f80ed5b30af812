"""Moves integers to and from GMP's layout, limb for limb."""

import sys
from array import array
from ctypes import POINTER, Structure, c_char, c_int
from fractions import Fraction
from functools import cache
from itertools import accumulate, repeat
from operator import index
from typing import Any

from ._library import check, quick

if sys.byteorder != "little" or sys.maxsize != 2**63 - 1:
    raise ImportError("rootbound needs a 64-bit little-endian machine")

MPZ_BYTES = 16


class _Mpz(Structure):
    _fields_ = (("alloc", c_int), ("size", c_int), ("limbs", POINTER(c_char)))


def read_integer(address: int) -> int:
    """Copies the mpz_t at `address`."""
    z = _Mpz.from_address(address)
    size = z.size
    if size < 0:
        return -int.from_bytes(z.limbs[: -8 * size], "little")
    return int.from_bytes(z.limbs[: 8 * size], "little")


def read_rational(address: int) -> Fraction:
    """Copies the canonical mpq_t at `address`."""
    return reduced(read_integer(address), read_integer(address + MPZ_BYTES))


def reduced(numerator: int, denominator: int) -> Fraction:
    """A Fraction from terms known to be coprime, without the constructor's quadratic gcd."""
    if not _PLAIN_FRACTION:
        return Fraction(numerator, denominator)
    fraction: Any = object.__new__(Fraction)
    fraction._numerator, fraction._denominator = numerator, denominator
    return fraction  # type: ignore[no-any-return]


_PLAIN_FRACTION = getattr(Fraction, "__slots__", None) == ("_numerator", "_denominator")


@cache
def mpz_offset(kind: type) -> int | None:
    """Where an immutable integer of this type keeps its mpz_t, if that is known and checks out."""
    name = kind.__module__, kind.__name__
    if name == ("sage.rings.integer", "Integer"):
        offset = sys.modules["sage.structure.element"].Element.__basicsize__
    elif name == ("gmpy2", "mpz"):
        offset = object.__basicsize__
    else:
        return None
    return offset if holds_mpz(kind, offset) else None


def holds_mpz(kind: type, offset: int) -> bool:
    """Tries a layout on known values. No pointer is followed until the sizes have matched."""
    if offset + MPZ_BYTES > kind.__basicsize__:
        return False
    probes = [(kind(n), n, size) for n, size in ((-(3**100), -3), (5**120, 5), (7, 1))]
    return all(_Mpz.from_address(id(z) + offset).size == size for z, _, size in probes) and all(
        read_integer(id(z) + offset) == n for z, n, _ in probes
    )


def borrow(integers: list[Any], offset: int) -> "array[int]":
    """An mpz_t array over the integers' own limbs, good while the integers live."""
    pointers = array("Q", [address + offset for address in map(id, integers)])
    headers = pointers * 2
    check(quick.rootbound_gather(*pointers.buffer_info(), False, headers.buffer_info()[0]))
    return headers


def pack(integers: list[int]) -> "array[int]":
    """One buffer that starts with an mpz_t array and goes on with its limbs."""
    count = len(integers)
    lengths = [(bits + 63 >> 6) * 8 for bits in map(int.bit_length, integers)]
    limbs = map(int.to_bytes, map(abs, integers), lengths, repeat("little"))
    buffer = array("q", b"".join([bytes(MPZ_BYTES * count), *limbs, bytes(8)]))
    # A header's first word has the signed count of limbs in its upper half.
    buffer[0 : 2 * count : 2] = array(
        "q", [(-length if n < 0 else length) << 29 for n, length in zip(integers, lengths)]
    )
    start = buffer.buffer_info()[0] + MPZ_BYTES * count
    buffer[1 : 2 * count : 2] = array("q", list(accumulate(lengths, initial=start))[:-1])
    return buffer


def pack_rationals(ratios: list[tuple[int, int]]) -> "array[int]":
    """Like `pack`, for an mpq_t array."""
    return pack([index(term) for ratio in ratios for term in ratio])
