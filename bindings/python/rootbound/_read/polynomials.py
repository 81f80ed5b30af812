"""Reads whatever stands for a polynomial."""

import sys
from collections.abc import Iterator, Mapping, Sequence, ValuesView
from itertools import islice
from typing import Any

from .._abi.gmp import reduced
from .._abi.header import MAX_BOUND_DEGREE
from .._abi.options import Options
from . import series
from .decimals import decimal
from .hosts import Adapter, RealPolynomial, adapter_for, is_a
from .numbers import subnormal
from .rational import Polynomial, check_degree
from .splines import is_spline
from .text import from_text


def is_polynomial_object(p: Any) -> bool:
    """Whether it is a polynomial in itself, and so no list of anything, and no plain function."""
    return (
        isinstance(p, (str, RealPolynomial))
        or is_spline(p)
        or is_a(p, "numpy", "poly1d")
        or is_a(p, "numpy.polynomial", *series.BASES)
        or is_a(p, "flint", "fmpz_poly", "fmpq_poly")
        or adapter_for([p]) is not None
    )


def is_frame(given: Any) -> bool:
    """A data frame iterates over its names, or its columns."""
    return not callable(getattr(given, "columns", list))


def items(given: Any) -> list[Any] | None:
    """A new list of what a sequence, an iterator or an array holds; None for anything else."""
    if type(given) is list:
        check_degree(len(given) - 1)
        return given.copy()
    if not is_a(given, "numpy", "ndarray"):
        if isinstance(given, (Iterator, ValuesView)):
            given = list(islice(given, MAX_BOUND_DEGREE + 2))
        if isinstance(given, Sequence) and not isinstance(given, (str, bytes, bytearray)):
            check_degree(len(given) - 1)
            return _singles(given) if getattr(given, "typecode", "") == "f" else list(given)
        is_array = hasattr(given, "__array__") and hasattr(given, "__len__")
        if not is_array or is_polynomial_object(given):
            return None
        given = sys.modules["numpy"].asanyarray(given)
    dtype = given.dtype
    if given.ndim != 1 or dtype.kind not in "biufcO":
        raise TypeError(
            f"expected a one-dimensional array of numbers, not one of shape {given.shape} and type "
            f"{dtype}: real_roots_many takes a polynomial a row"
        )
    check_degree(len(given) - 1)
    # A short float stays what it is: as a double it would print otherwise, or be flushed to 0.
    return list(given) if dtype.char in "efF" else given.tolist()


def _singles(given: Any) -> list[Any]:
    """Of an array.array, which would widen a subnormal in the processor."""
    raw = (subnormal(bytes(given[i : i + 1])) for i in range(len(given)))
    return [x if tiny is None else reduced(*tiny) for x, tiny in zip(given, raw)]


def coefficients(p: Any, options: Options, exact: bool = False) -> Any:
    """A new list, constant term first; or a polynomial that is ready, or that is a host's.

    Unless `exact`, it may be a positive multiple.
    """
    if (values := items(p)) is not None:
        if options.get("descending"):
            values.reverse()
    elif isinstance(p, str):
        return from_text(p, options)
    elif is_a(p, "numpy", "poly1d"):
        values = items(p.coeffs[::-1])
    elif is_a(p, "flint", "fmpz_poly", "fmpq_poly"):
        return list(p.coeffs()) or [0]
    elif is_a(p, "numpy.polynomial", *series.BASES):
        return series.in_powers(p, [items(a) for a in (p.coef, p.domain, p.window)], options)
    elif is_a(p, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        over_qq = is_a(p.base_ring(), "sage.rings.rational_field", "RationalField")
        if over_qq or is_a(p.base_ring(), "sage.rings.integer_ring", "IntegerRing_class"):
            check_degree(p.degree())
            return list((p.numerator() if over_qq and not exact else p).list()) or [0]
    found = p if values is None else values
    return decimal(found) if options.get("floats") == "decimal" else found


def host_of(p: Any) -> Adapter:
    if (adapter := adapter_for([p])) is None:
        advice = "write a string, or the coefficients as a list, constant term first"
        if isinstance(p, Mapping):
            advice = "write [p.get(k, 0) for k in range(max(p) + 1)]"
        elif is_spline(p):
            advice = "real_roots, isolate and count take splines"
        raise TypeError(f"expected a polynomial, not {type(p).__name__}: {advice}")
    return adapter


def prepare(p: Any, options: Options, exact: bool = False) -> Polynomial | RealPolynomial:
    """A real polynomial as the library takes it; unless `exact`, perhaps a positive multiple."""
    return ready(coefficients(p, options, exact), options)


def ready(p: Any, options: Options) -> Polynomial | RealPolynomial:
    """The rest of `prepare`, after `coefficients`."""
    if type(p) is list:
        try:
            return Polynomial(p, options)
        except TypeError:
            if (adapter := adapter_for(p)) is None:
                raise
        p = adapter.read(p)
    elif not isinstance(p, (Polynomial, RealPolynomial)):
        p = host_of(p).read(p)
    return Polynomial(p, options) if isinstance(p, list) else p
