"""All the roots of a polynomial, as complex numbers or in boxes."""

from __future__ import annotations

import sys
from array import array
from ctypes import byref, c_size_t
from typing import Any

from .._abi.call import run
from .._abi.library import ComplexRootsHandle, check, quick, slow
from .._abi.options import Options, Reading, Unpack, accept
from .._read.gaussian import Gaussian
from .._read.numbers import complex_parts
from .._read.polynomials import coefficients
from .._results.complex_root import ComplexRoot, ComplexSource, read_complex_root
from .doubles import machine_row

# Up to this many machine numbers, a call is too short to need Ctrl-C or to hold up other threads.
_SHORT = 25
_OF_DOUBLES = quick.rootbound_complex_doubles_many, slow.rootbound_complex_doubles_many
_OF_INTEGERS = (
    quick.rootbound_complex_doubles_many_int64s,
    slow.rootbound_complex_doubles_many_int64s,
)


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


def root_parts(values: Any, options: Options) -> array[float]:
    """Of what `coefficients` gave: the real and the imaginary part of each root in turn."""
    row = machine_row(values) if type(values) is list else None
    if is_complex := row is None and type(values) is list and complex in map(type, values):
        row = machine_row([x for c in values for x in complex_parts(c)])
    if row is None or (is_complex and row.typecode != "d"):
        p, count = Gaussian(values, options), c_size_t()
        roots = array("d", bytes(16 * p.length))
        p.ask("complex_doubles", (), options, roots.buffer_info()[0], byref(count))
        return roots[: 2 * count.value]
    length, of_doubles = len(values), row.typecode == "d"
    roots = array("d", bytes(16 * length - 16))
    inputs = (row.buffer_info()[0], 1, length, is_complex)[: 3 + of_doubles]
    short, long = _OF_DOUBLES if of_doubles else _OF_INTEGERS
    if len(options) == ("descending" in options):  # It has been seen to.
        options = {}
    if length > _SHORT or options:
        run(long, inputs, options, roots.buffer_info()[0], None)
    else:
        check(short(*inputs, None, roots.buffer_info()[0], None))
    while roots and roots[-1] != roots[-1]:  # Each leading zero leaves a NaN.
        roots.pop()
    return roots


def isolate_complex(
    coeffs: Any, *, bits: int | None = None, **options: Unpack[Reading]
) -> list[ComplexRoot]:
    """The distinct roots in the order of `complex_roots`, each in a box that meets no other.

    `bits` narrows each side to a relative width of 2^-bits.
    """
    chosen, handle = accept(options, Reading, bits=bits), ComplexRootsHandle()
    p = Gaussian(coefficients(coeffs, chosen), chosen)
    p.ask("isolate_complex", (), chosen, byref(handle))
    source, count = ComplexSource(p), quick.rootbound_complex_roots_len(handle)
    return [read_complex_root(source, handle, i) for i in range(count)]
