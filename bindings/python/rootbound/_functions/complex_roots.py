"""All the roots of a polynomial, as complex numbers or in boxes."""

import sys
from array import array
from typing import Any

from .._abi.call import slow
from .._abi.library import quick
from .._abi.options import Options, Reading, Unpack, accept
from .._read.gaussian import Gaussian
from .._read.numbers import complex_parts
from .._read.polynomials import coefficients
from .._results.complex_root import ComplexRoot, ComplexSource, read_complex_roots
from .doubles import machine_row

# Up to this many machine numbers, a call is too short to need Ctrl-C or to hold up other threads.
_SHORT = 25


def complex_roots(coeffs: Any, **options: Unpack[Reading]) -> list[complex]:
    """Every root, repeated by its multiplicity, with each part correctly rounded.

    They are ordered by real part, and then by imaginary part. A coefficient may be complex, or a
    pair (real part, imaginary part). The keywords are those of `isolate` that read and limit.
    """
    return complex_doubles(coeffs, options and accept(options, Reading))


def complex_doubles(coeffs: Any, options: Options) -> list[complex]:
    parts = root_parts(coefficients(coeffs, options), options)
    if numpy := sys.modules.get("numpy"):  # `complex` takes a third as long as finding the root.
        return numpy.frombuffer(parts, complex).tolist()  # type: ignore[no-any-return]
    return list(map(complex, parts[::2], parts[1::2]))


def root_parts(values: Any, options: Options) -> "array[float]":
    """Of what `coefficients` gave: the real and the imaginary part of each root in turn."""
    row = machine_row(values) if type(values) is list else None
    if is_complex := row is None and type(values) is list and complex in map(type, values):
        row = machine_row([x for c in values for x in complex_parts(c)])
    if row is None or (is_complex and row.typecode != "d"):
        roots = array("d", bytes(16 * (p := Gaussian(values, options)).length))
        return roots[: 2 * p.ask("complex_doubles", options, roots.buffer_info()[0])]
    roots = array("d", bytes(16 * len(values) - 16))
    inputs, outputs = (row.buffer_info()[0], 1, len(values)), (roots.buffer_info()[0], None)
    is_short = len(values) <= _SHORT and len(options) == ("descending" in options)
    library, limits = (quick, None) if is_short else (slow, options)
    if row.typecode == "d":
        library.complex_doubles_many(*inputs, is_complex, limits, *outputs)
    else:
        library.complex_doubles_many_int64s(*inputs, limits, *outputs)
    while roots and roots[-1] != roots[-1]:  # Each leading zero leaves a NaN.
        roots.pop()
    return roots


def isolate_complex(
    coeffs: Any, *, bits: int | None = None, **options: Unpack[Reading]
) -> list[ComplexRoot]:
    """The distinct roots in the order of `complex_roots`, each in a box that meets no other.

    `bits` narrows each side to a relative width of 2^-bits.
    """
    chosen = accept(options, Reading, bits=bits)
    p = Gaussian(coefficients(coeffs, chosen), chosen)
    return read_complex_roots(ComplexSource(p), p.ask("isolate_complex", chosen))
