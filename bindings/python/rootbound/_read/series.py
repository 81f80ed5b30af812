"""NumPy's series in powers of x. The library changes the basis."""

from itertools import zip_longest
from types import SimpleNamespace
from typing import Any

from .._abi.call import slow
from .._abi.gmp import Ratio
from .._abi.options import Options, limits_of
from .decimals import decimal
from .hosts import is_a
from .numbers import ExactComplex, parts, ratio
from .rational import Polynomial

# The classes of numpy.polynomial, in the order of the ROOTBOUND_BASIS_ constants.
BASES = "Polynomial", "Chebyshev", "Legendre", "Hermite", "HermiteE", "Laguerre"


def in_powers(series: Any, lists: list[Any], options: Options) -> Polynomial | list[Any]:
    """`lists` are its coefficients, domain and window. A complex series gives a list."""
    basis = next(k for k, name in enumerate(BASES) if is_a(series, "numpy.polynomial", name))
    coeffs, domain, window = decimal(lists) if options.get("floats") == "decimal" else lists
    a, b, c, d = ends = list(map(ratio, domain + window))
    if a == b or c == d:
        raise ValueError("the domain and the window must each have two different ends")
    if basis == 0 and (a, b) == (c, d):
        return list(coeffs)
    real, imag = (
        _converted(basis, ends, list(map(ratio, side)), options)
        for side in zip(*map(parts, coeffs))
    )
    if not any(imag.values):
        return real
    return [ExactComplex(*c) for c in zip_longest(_unscaled(real), _unscaled(imag), fillvalue=0)]


def _converted(basis: int, ends: list[Ratio], coeffs: list[Ratio], options: Options) -> Polynomial:
    if not any(numerator for numerator, _ in coeffs):
        return Polynomial([0], options)
    poly = slow.poly_from_series(basis, coeffs, len(coeffs), ends[:2], ends[2:], limits_of(options))
    return Polynomial(poly, options)


def _unscaled(p: Polynomial) -> list[Any]:
    """Rationals that are left for the library to reduce, under its limits."""
    above, below = p.scale()
    return [SimpleNamespace(numerator=c * above, denominator=below) for c in p.values]
