"""Reads whatever stands for a polynomial. A host's adapter is imported only for its own objects."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from typing import Any

from . import _series
from ._polynomial import Polynomial, check_degree
from ._real import RealPolynomial


def _is(value: object, module: str, *names: str) -> bool:
    """isinstance, for classes of a package that is imported only if the caller uses it."""
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in names)


def adapter_for(values: Iterable[Any]) -> Any:
    """The `_input` module of the first host that one of these belongs to, or None."""
    for value in values:
        if _is(value, "sage.structure.element", "Element"):
            return import_module(".sage._input", __package__)
        if _is(value, "sympy", "Basic") or _is(value, "sympy.polys.rings", "PolyElement"):
            return import_module(".sympy._input", __package__)
    return None


def is_polynomial_object(p: Any) -> bool:
    """A polynomial may be callable, and yet is no function that encloses coefficients."""
    return (
        isinstance(p, RealPolynomial)
        or _is(p, "numpy", "poly1d")
        or _is(p, "numpy.polynomial", *_series.BASES)
        or _is(p, "flint", "fmpz_poly", "fmpq_poly")
        or adapter_for([p]) is not None
    )


def _plain(p: Any, options: Mapping[str, Any], exact: bool) -> list[Any] | None:
    """The coefficients of what needs no adapter."""
    if isinstance(p, Sequence) and not isinstance(p, (str, bytes, bytearray)):
        check_degree(len(p) - 1)
        return list(p)
    if _is(p, "numpy", "poly1d"):
        p = p.coeffs[::-1]
    if _is(p, "numpy", "ndarray"):
        if p.ndim != 1 or p.dtype.kind not in "biufcO":
            raise TypeError("expected a one-dimensional array of numbers")
        check_degree(len(p) - 1)
        return list(p.tolist())
    for basis, name in enumerate(_series.BASES):
        if _is(p, "numpy.polynomial", name):
            return _series.in_powers(p, basis, options, exact)
    if _is(p, "flint", "fmpz_poly", "fmpq_poly"):
        return list(p.coeffs()) or [0]
    if _is(p, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        over_qq = _is(p.base_ring(), "sage.rings.rational_field", "RationalField")
        if over_qq or _is(p.base_ring(), "sage.rings.integer_ring", "IntegerRing_class"):
            check_degree(p.degree())
            return list((p.numerator() if over_qq and not exact else p).list()) or [0]
    return None


def _host_of(p: Any) -> Any:
    if (adapter := adapter_for([p])) is None:
        raise TypeError(
            f"expected a sequence of coefficients or a polynomial, not {type(p).__name__}"
        )
    return adapter


def listed(p: Any, options: Mapping[str, Any]) -> list[Any]:
    """A new list of a positive multiple's coefficients, constant term first. They may be complex."""
    values = _plain(p, options, False)
    return list(_host_of(p).listed(p)) if values is None else values


def prepare(p: Any, options: Mapping[str, Any], exact: bool = False) -> Polynomial | RealPolynomial:
    """A real polynomial as the library takes it; unless `exact`, perhaps a positive multiple."""
    values: Any
    if type(p) is list:
        check_degree(len(p) - 1)
        values = p.copy()
    elif isinstance(p, RealPolynomial):
        return p
    elif (values := _plain(p, options, exact)) is None:
        return _prepared(_host_of(p).read(p), options)
    try:
        return Polynomial(values, options)
    except TypeError:
        if (adapter := adapter_for(values)) is None:
            raise
    return _prepared(adapter.read(values), options)


def _prepared(p: Any, options: Mapping[str, Any]) -> Polynomial | RealPolynomial:
    return p if isinstance(p, RealPolynomial) else Polynomial(p, options)
