"""Moves integers to and from GMP's layout, limb for limb."""

import sys
from array import array
from ctypes import POINTER, Structure, byref, c_char, c_int
from fractions import Fraction
from functools import cache
from itertools import accumulate, islice
from struct import pack_into
from typing import Any

if sys.byteorder != "little" or sys.maxsize != 2**63 - 1:
    raise ImportError("rootbound needs a 64-bit little-endian machine")

MPZ_BYTES = 16

# A numerator, and a positive denominator.
Ratio = tuple[int, int]


class _Mpz(Structure):
    _fields_ = (("alloc", c_int), ("size", c_int), ("limbs", POINTER(c_char)))


class _Mpq(Structure):
    _fields_ = (*_Mpz._fields_, ("_", c_int), ("size_below", c_int), ("below", POINTER(c_char)))


_from_bytes = int.from_bytes


def read_integer(address: int) -> int:
    """Copies the mpz_t at `address`."""
    z = _Mpz.from_address(address)
    magnitude = _from_bytes(z.limbs[: 8 * abs(z.size)], "little")
    return -magnitude if z.size < 0 else magnitude


def read_rational(address: int | None) -> Any:
    """Copies the canonical mpq_t at `address`, if any. This is most of a short call's time."""
    if not address:
        return None
    q = _Mpq.from_address(address)
    size = q.size
    above = _from_bytes(q.limbs[: 8 * abs(size)], "little")
    below = _from_bytes(q.below[: 8 * q.size_below], "little")
    return reduced(-above if size < 0 else above, below)


def read_integers(first: int, length: int) -> list[int]:
    """Copies an array of mpz_t."""
    return [read_integer(first + MPZ_BYTES * i) for i in range(length)]


def dyadic(mantissa: int, exponent: int) -> Ratio:
    """mantissa * 2^exponent in lowest terms."""
    if not mantissa:
        return 0, 1
    exponent += (zeros := (mantissa & -mantissa).bit_length() - 1)
    return mantissa >> zeros << max(exponent, 0), 1 << max(-exponent, 0)


def reduced(numerator: int, denominator: int) -> Fraction:
    """A Fraction from terms known to be coprime, without the constructor's quadratic gcd."""
    if not _PLAIN_FRACTION:
        return Fraction(numerator, denominator)
    fraction: Any = object.__new__(Fraction)
    fraction._numerator, fraction._denominator = numerator, denominator
    return fraction  # type: ignore[no-any-return]


_PLAIN_FRACTION = getattr(Fraction, "__slots__", None) == ("_numerator", "_denominator")


@cache
def mpz_offset(kind: Any) -> int | None:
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


def pack(integers: list[int]) -> "array[int]":
    """One buffer that starts with an mpz_t array and goes on with its limbs."""
    pieces, sizes = [bytes(MPZ_BYTES * len(integers))], []
    for n in integers:
        size = (n.bit_length() + 63) >> 6
        pieces.append(abs(n).to_bytes(8 * size, "little"))
        # A header's first word has the signed count of limbs in its upper half.
        sizes.append((-size if n < 0 else size) << 32)
    buffer = array("q", b"".join(pieces))
    words = sizes * 2
    words[0::2] = sizes
    starts = accumulate(map(len, pieces), initial=buffer.buffer_info()[0])
    words[1::2] = islice(starts, 1, len(pieces))
    pack_into(f"{len(words)}q", buffer, 0, *words)
    return buffer


def rationals(given: Ratio | list[Ratio] | None) -> Any:
    """A pointer to a new mpq_t, or to an array of them, which it keeps alive."""
    if not given:
        return None
    terms = list(given) if isinstance(given, tuple) else [term for q in given for term in q]
    return byref(c_char.from_buffer(pack(terms)))
