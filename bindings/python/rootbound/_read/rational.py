"""Turns a list of exact numbers into the library's array of mpz_t."""

from array import array
from ctypes import byref, c_void_p
from operator import index
from typing import Any

from .._abi import gmp
from .._abi.call import result
from .._abi.library import (
    ERROR_DEGREE_LIMIT,
    ERROR_EMPTY,
    ERROR_ZERO_POLYNOMIAL,
    MAX_BOUND_DEGREE,
    PolyHandle,
    check,
    error,
    quick,
    slow,
)
from .._abi.options import Options, limits_of
from .numbers import is_integer_type, ratio


def check_degree(degree: Any) -> None:
    """Refuses a sparse or lazy input before it is written out in full."""
    if degree > MAX_BOUND_DEGREE:
        raise error(ERROR_DEGREE_LIMIT)


class Polynomial:
    """`length` mpz_t at `address`, which stay valid while this object lives.

    It is made from a list that the caller gives up, or from a rootbound_poly. `values` are Python's
    numbers for a positive multiple of it.
    """

    __slots__ = ("_storage", "address", "length", "values")

    def __init__(self, source: list[Any] | c_void_p, options: Options) -> None:
        self.values = source if isinstance(source, list) else gmp.read_poly(source)
        self.length = len(self.values)
        self._storage = held = _stored(source, options) if isinstance(source, list) else source
        self.address: int = (
            held.buffer_info()[0] if isinstance(held, array) else quick.rootbound_poly_coeffs(held)
        )

    def scale(self) -> int | None:
        """The address of the rational that takes them to what was given; None for 1."""
        is_handle = isinstance(self._storage, c_void_p)
        return quick.rootbound_poly_scale(self._storage) if is_handle else None


def _stored(values: list[Any], options: Options) -> "array[int] | c_void_p":
    if not values:
        raise error(ERROR_EMPTY)
    kinds, poly = set(map(type, values)), PolyHandle()
    if kinds == {int}:
        try:
            words = array("q", values)
        except OverflowError:
            return gmp.pack(values)
        status = quick.rootbound_poly_from_int64s(*words.buffer_info(), byref(poly))
    elif kinds == {float}:
        doubles = array("d", values)
        status = quick.rootbound_poly_from_doubles(*doubles.buffer_info(), byref(poly))
    elif len(kinds) == 1 and (offset := gmp.mpz_offset(*kinds)):
        return gmp.borrow(values, offset)
    elif all(map(is_integer_type, kinds)):
        values[:] = map(index, values)
        return _stored(values, options)
    else:
        terms, status = list(map(ratio, values)), ERROR_ZERO_POLYNOMIAL
        if any(numerator for numerator, _ in terms):
            inputs = *gmp.rationals(terms, 0), len(values)
            return result(slow.rootbound_poly_from_rationals_with, inputs, limits_of(options), poly)
    # The library's conversions refuse zero, but it has a sign and a value.
    if status == ERROR_ZERO_POLYNOMIAL:
        return gmp.pack([0] * len(values))
    check(status)
    return poly
