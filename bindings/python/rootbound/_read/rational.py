"""Turns a list of exact numbers into the library's array of mpz_t."""

from array import array
from operator import index
from typing import Any

from .._abi import gmp
from .._abi.call import slow
from .._abi.header import ERROR_DEGREE_LIMIT, ERROR_EMPTY, MAX_BOUND_DEGREE
from .._abi.library import error, quick
from .._abi.options import Handle, Options, limits_of
from .numbers import is_integer_type, ratio


def check_degree(degree: Any) -> None:
    """Refuses a sparse or lazy input before it is written out in full."""
    if degree > MAX_BOUND_DEGREE:
        raise error(ERROR_DEGREE_LIMIT)


def integers(poly: Handle) -> list[int]:
    """The coefficients of a rootbound_poly."""
    return gmp.read_integers(quick.poly_coeffs(poly), quick.poly_len(poly))


class Polynomial:
    """`inputs` are the address and the length of an mpz_t array, good while this object lives.

    It is made from a list that the caller gives up, or from a rootbound_poly. `values` are Python's
    numbers for a positive multiple of it.
    """

    __slots__ = ("_storage", "inputs", "values")

    def __init__(self, source: list[Any] | Handle, options: Options) -> None:
        self.values = source if isinstance(source, list) else integers(source)
        self._storage = held = _stored(source, options) if isinstance(source, list) else source
        address = held.buffer_info()[0] if isinstance(held, array) else quick.poly_coeffs(held)
        self.inputs: tuple[int, int] = address, len(self.values)

    def scale(self) -> gmp.Ratio:
        """What takes the array to what was given."""
        held = self._storage
        return (1, 1) if isinstance(held, array) else ratio(quick.poly_scale(held))


def _stored(values: list[Any], options: Options) -> Any:
    """An array that starts with the mpz_t, or a rootbound_poly, which cannot be zero."""
    if not values:
        raise error(ERROR_EMPTY)
    kinds = set(map(type, values))
    if kinds == {int}:
        try:
            words = array("q", values)
        except OverflowError:
            return gmp.pack(values)
        return quick.poly_from_int64s(*words.buffer_info()) if any(values) else gmp.pack(values)
    if kinds == {float} and any(values):
        doubles = array("d", values)
        return quick.poly_from_doubles(*doubles.buffer_info())
    if len(kinds) == 1 and (offset := gmp.mpz_offset(*kinds)):
        pointers = array("Q", [address + offset for address in map(id, values)])
        headers = pointers * 2
        quick.gather(*pointers.buffer_info(), False, headers.buffer_info()[0])
        return headers
    if all(map(is_integer_type, kinds)):
        values[:] = map(index, values)
        return _stored(values, options)
    terms = list(map(ratio, values))
    if any(numerator for numerator, _ in terms):
        return slow.poly_from_rationals_with(terms, len(terms), limits_of(options))
    return gmp.pack([0] * len(values))
