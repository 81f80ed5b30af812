"""Reads whatever stands for a polynomial."""

from collections.abc import Mapping, Sequence
from typing import Any

from . import series
from .hosts import RealPolynomial, adapter_for, is_a
from .rational import Polynomial, check_degree


def is_polynomial_object(p: Any) -> bool:
    """A polynomial may be callable, and yet is no function that encloses coefficients."""
    return (
        isinstance(p, RealPolynomial)
        or is_a(p, "numpy", "poly1d")
        or is_a(p, "numpy.polynomial", *series.BASES)
        or is_a(p, "flint", "fmpz_poly", "fmpq_poly")
        or adapter_for([p]) is not None
    )


def _plain(p: Any, options: Mapping[str, Any], exact: bool) -> list[Any] | None:
    """The coefficients of what needs no adapter."""
    if isinstance(p, Sequence) and not isinstance(p, (str, bytes, bytearray)):
        check_degree(len(p) - 1)
        return list(p)
    if is_a(p, "numpy", "poly1d"):
        p = p.coeffs[::-1]
    if is_a(p, "numpy", "ndarray"):
        if p.ndim != 1 or p.dtype.kind not in "biufcO":
            raise TypeError("expected a one-dimensional array of numbers")
        check_degree(len(p) - 1)
        return list(p.tolist())
    for basis, name in enumerate(series.BASES):
        if is_a(p, "numpy.polynomial", name):
            return series.in_powers(p, basis, options, exact)
    if is_a(p, "flint", "fmpz_poly", "fmpq_poly"):
        return list(p.coeffs()) or [0]
    if is_a(p, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        over_qq = is_a(p.base_ring(), "sage.rings.rational_field", "RationalField")
        if over_qq or is_a(p.base_ring(), "sage.rings.integer_ring", "IntegerRing_class"):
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
