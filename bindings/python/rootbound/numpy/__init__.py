"""NumPy's own calls, with every bit right."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._abi.header import ERROR_EMPTY, ERROR_NOT_FINITE, ERROR_ZERO_POLYNOMIAL
from .._abi.library import status_of
from .._abi.options import Reading, Unpack, accept
from .._functions.complex_roots import root_parts
from .._read.polynomials import coefficients

__all__ = ["roots"]

_DESCENDING = {"descending": True}
_COMPLEX = {complex, np.complex64, np.complex128, np.clongdouble}


def roots(p: Any, **options: Unpack[Reading]) -> NDArray[Any]:
    """As `numpy.roots`: the leading coefficient comes first, and the result is an array.

    It holds the `complex_roots`, as float64 if they and the coefficients are all real.
    """
    chosen = accept({**_DESCENDING, **options}, Reading) if options else _DESCENDING
    try:
        values = coefficients(p, chosen)
        kinds = set(map(type, values)) if type(values) is list else set()
        if tuple in kinds:
            raise TypeError("NumPy has no pairs (real, imaginary): complex_roots takes them")
        parts = root_parts(values, chosen)
    except TypeError:
        if np.ndim(p) > 1:
            raise ValueError("Input must be a rank-1 array: see complex_roots_many") from None
        raise
    except ValueError as cause:
        status = status_of(cause)
        if status in (ERROR_EMPTY, ERROR_ZERO_POLYNOMIAL):
            return np.array([])
        if status == ERROR_NOT_FINITE:
            raise np.linalg.LinAlgError(*cause.args) from None
        raise
    # By the bytes, since the processor may take a subnormal for 0.
    if kinds & _COMPLEX or parts[1::2].tobytes().strip(b"\0"):
        return np.frombuffer(parts, complex)
    return np.frombuffer(parts[::2])
