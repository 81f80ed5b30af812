"""Turns whatever stands for a polynomial into the library's array of mpz_t."""

import sys
from array import array
from collections.abc import Mapping, Sequence
from ctypes import byref
from operator import index
from typing import Any

from . import _gmp
from ._call import run
from ._library import (
    ERROR_DEGREE_LIMIT,
    ERROR_EMPTY,
    MAX_BOUND_DEGREE,
    PolyHandle,
    check,
    error,
    quick,
    slow,
)
from ._numbers import is_integer_type, ratio
from ._options import limits_of

_UNIVARIATE = "expected a polynomial in one variable"
_CHARACTERISTIC = "a polynomial over {} has no real roots to speak of"


def _is(value: object, module: str, *names: str) -> bool:
    """isinstance, for classes of a package that is imported only if the caller uses it."""
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in names)


def _check_degree(degree: Any) -> None:
    """Refuses a sparse or lazy input before it is written out in full."""
    if degree > MAX_BOUND_DEGREE:
        raise error(ERROR_DEGREE_LIMIT)


def _from_sage(p: Any) -> list[Any]:
    ring = p.base_ring()
    if ring.characteristic():
        raise TypeError(_CHARACTERISTIC.format(ring))
    _check_degree(p.degree())
    if _is(ring, "sage.rings.rational_field", "RationalField"):
        p = p.numerator()
    return list(p.list())


def _from_sympy(domain: Any, descending: list[Any]) -> list[Any]:
    if domain.is_FiniteField:
        raise TypeError(_CHARACTERISTIC.format(domain))
    if domain.is_ZZ or domain.is_QQ:
        return descending[::-1]
    return [domain.to_sympy(c) for c in reversed(descending)]


def expression_to_poly(expression: Any) -> Any:
    """A SymPy Poly. Floats become rationals first, or SymPy would round the other numbers too."""
    sympy = sys.modules["sympy"]
    exact = expression.xreplace({f: sympy.Rational(f) for f in expression.atoms(sympy.Float)})
    return sympy.Poly(exact, *(exact.free_symbols or [sympy.Dummy()]))


def _from_host(p: Any) -> list[Any]:
    if _is(p, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        return _from_sage(p)
    if _is(p, "sympy", "Expr"):
        if p.is_polynomial() is not True:
            raise TypeError(_UNIVARIATE)
        p = expression_to_poly(p)
    if _is(p, "sympy", "Poly"):
        if not p.is_univariate or not p.gen.is_Symbol:
            raise TypeError(_UNIVARIATE)
        return _from_sympy(p.domain, p.rep.all_coeffs())
    if _is(p, "sympy.polys.rings", "PolyElement"):
        if p.ring.ngens != 1:
            raise TypeError(_UNIVARIATE)
        _check_degree(p.degree())
        return _from_sympy(p.ring.domain, p.to_dense())
    if _is(p, "flint", "fmpz_poly", "fmpq_poly"):
        return list(p.coeffs())
    raise TypeError(f"expected a sequence of coefficients or a polynomial, not {type(p).__name__}")


def coefficients(p: Any) -> list[Any]:
    """A new list of p's coefficients, or of a positive multiple's, constant term first."""
    if type(p) is list or (isinstance(p, Sequence) and not isinstance(p, (str, bytes, bytearray))):
        _check_degree(len(p) - 1)
        return list(p)
    if _is(p, "numpy", "ndarray"):
        if p.ndim != 1 or p.dtype.kind not in "biufcO":
            raise TypeError("expected a one-dimensional array of numbers")
        _check_degree(len(p) - 1)
        return list(p.tolist())
    return _from_host(p) or [0]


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
        elif len(kinds) == 1 and (offset := _gmp.mpz_offset(*kinds)):
            self._hold(_gmp.borrow(values, offset))
        elif all(map(is_integer_type, kinds)):
            self.values = list(map(index, values))
            self._integers()
        else:
            self._rationals(limits_of(options))

    def _hold(self, buffer: "array[int]") -> None:
        self._storage, self.address = buffer, buffer.buffer_info()[0]

    def _integers(self) -> None:
        try:
            words = array("q", self.values)
        except OverflowError:
            self._hold(_gmp.pack(self.values))
        else:
            self._machine_numbers(quick.rootbound_poly_from_int64s, words)

    def _machine_numbers(self, function: Any, numbers: "array[Any]") -> None:
        self._storage = poly = PolyHandle()
        check(function(*numbers.buffer_info(), byref(poly)))
        self.address = quick.rootbound_poly_coeffs(poly)

    def _rationals(self, limits: Mapping[str, Any]) -> None:
        self._storage = poly = PolyHandle()
        ratios = _gmp.pack_rationals(list(map(ratio, self.values)))
        inputs = ratios.buffer_info()[0], self.length
        run(slow.rootbound_poly_from_rationals_with, inputs, limits, byref(poly))
        self.address = quick.rootbound_poly_coeffs(poly)
