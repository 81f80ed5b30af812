"""Turns a list of exact numbers into the library's array of mpz_t."""

from array import array
from collections.abc import Mapping
from ctypes import byref
from operator import index
from typing import Any

from .._abi import gmp
from .._abi.call import run
from .._abi.library import (
    ERROR_DEGREE_LIMIT,
    ERROR_EMPTY,
    MAX_BOUND_DEGREE,
    PolyHandle,
    check,
    error,
    quick,
    slow,
)
from .._abi.options import limits_of
from .numbers import is_integer_type, ratio


def check_degree(degree: Any) -> None:
    """Refuses a sparse or lazy input before it is written out in full."""
    if degree > MAX_BOUND_DEGREE:
        raise error(ERROR_DEGREE_LIMIT)


class Polynomial:
    """`length` mpz_t at `address`, which stay valid while this object lives.

    They are a positive multiple of `values`, a list that the caller gives up.
    """

    __slots__ = ("_storage", "address", "length", "values")
    _storage: object
    address: int

    def __init__(self, values: list[Any], options: Mapping[str, Any]) -> None:
        if not values:
            raise error(ERROR_EMPTY)
        self.values, self.length = values, len(values)
        kinds: set[Any] = set(map(type, values))
        if kinds == {int}:
            self._integers()
        elif kinds == {float}:
            self._machine_numbers(quick.rootbound_poly_from_doubles, array("d", values))
        elif len(kinds) == 1 and (offset := gmp.mpz_offset(*kinds)):
            self._hold(gmp.borrow(values, offset))
        elif all(map(is_integer_type, kinds)):
            self.values = list(map(index, values))
            self._integers()
        else:
            self._rationals(limits_of(options))

    def scale(self) -> int | None:
        """The address of the rational that takes them to `values`; None for 1."""
        is_handle = isinstance(self._storage, PolyHandle)
        return quick.rootbound_poly_scale(self._storage) if is_handle else None

    def _hold(self, buffer: "array[int]") -> None:
        self._storage, self.address = buffer, buffer.buffer_info()[0]

    def _zero(self) -> None:
        """The library's conversions refuse it, but it has a sign and a value."""
        self._hold(gmp.pack([0] * self.length))

    def _integers(self) -> None:
        try:
            words = array("q", self.values)
        except OverflowError:
            self._hold(gmp.pack(self.values))
        else:
            self._machine_numbers(quick.rootbound_poly_from_int64s, words)

    def _machine_numbers(self, function: Any, numbers: "array[Any]") -> None:
        if not any(numbers):
            return self._zero()
        self._storage = poly = PolyHandle()
        check(function(*numbers.buffer_info(), byref(poly)))
        self.address = quick.rootbound_poly_coeffs(poly)

    def _rationals(self, limits: Mapping[str, Any]) -> None:
        terms = list(map(ratio, self.values))
        if not any(numerator for numerator, _ in terms):
            return self._zero()
        self._storage = poly = PolyHandle()
        ratios = gmp.pack_rationals(terms)
        inputs = ratios.buffer_info()[0], self.length
        run(slow.rootbound_poly_from_rationals_with, inputs, limits, byref(poly))
        self.address = quick.rootbound_poly_coeffs(poly)
