"""NumPy's series in powers of x. The library changes the basis."""

from collections.abc import Mapping
from ctypes import byref
from itertools import zip_longest
from typing import Any, NamedTuple

from .._abi.call import run
from .._abi.gmp import MPQ_BYTES, pack_rationals, read_poly, read_rational
from .._abi.library import PolyHandle, quick, slow
from .._abi.options import limits_of
from .numbers import parts, ratio
from .rational import check_degree

# The classes of numpy.polynomial, in the order of the ROOTBOUND_BASIS_ constants.
BASES = "Polynomial", "Chebyshev", "Legendre", "Hermite", "HermiteE", "Laguerre"


class ComplexCoefficient(NamedTuple):
    """Only `modulus_bound` takes one."""

    real: Any
    imag: Any

    def __repr__(self) -> str:
        return f"{self.real} + {self.imag}j"


def in_powers(series: Any, basis: int, options: Mapping[str, Any], exact: bool) -> list[Any]:
    """The coefficients, constant term first; unless `exact`, perhaps a positive multiple."""
    check_degree(len(series.coef) - 1)
    coeffs, domain, window = (a.tolist() for a in (series.coef, series.domain, series.window))
    if domain[0] == domain[1] or window[0] == window[1]:
        raise ValueError(f"the domain {domain} and the window {window} must each have two ends")
    if basis == 0 and domain == window:
        return list(coeffs)
    ends = [*domain, *window]
    real, imag = zip(*map(parts, coeffs))
    if not any(imag):
        return _convert(basis, real, ends, options, exact)
    both = (_convert(basis, part, ends, options, True) for part in (real, imag))
    return [ComplexCoefficient(*pair) for pair in zip_longest(*both, fillvalue=0)]


def _convert(
    basis: int, coeffs: Any, ends: list[Any], options: Mapping[str, Any], exact: bool
) -> list[Any]:
    if not any(coeffs):
        return [0]
    packed, poly = pack_rationals(list(map(ratio, (*ends, *coeffs)))), PolyHandle()
    domain, window, first = (packed.buffer_info()[0] + MPQ_BYTES * i for i in (0, 2, 4))
    inputs = basis, first, len(coeffs), domain, window
    run(slow.rootbound_poly_from_series, inputs, limits_of(options), byref(poly))
    if not exact:
        return read_poly(poly)
    scale = read_rational(quick.rootbound_poly_scale(poly))
    return [scale * c for c in read_poly(poly)]
