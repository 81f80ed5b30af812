"""An isolated complex root, and what can be asked of it later."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from .._abi.call import slow
from .._abi.gmp import Ratio, reduced
from .._abi.library import quick
from .._abi.options import Handle, Limits, Options, Unpack, accept, precision
from .._read.gaussian import Gaussian
from .._read.numbers import ratio
from .digits import Immutable, read_decimal, show

Side = tuple[Fraction, Fraction]


class ComplexSource:
    """The polynomial that the roots of one call share, and all its roots once they are needed."""

    __module__ = "rootbound._root"
    _roots: list[ComplexRoot] | None = None

    def __init__(self, p: Gaussian) -> None:
        self._values, self._length = p.rational.values if p.rational else None, p.length

    def __getstate__(self) -> tuple[list[Ratio], list[Ratio]]:
        """The real parts, and the imaginary ones if there are any."""
        if self._values is None:
            raise TypeError("cannot pickle a root of irrational coefficients: store its decimal()")
        ratios = list(map(ratio, self._values))
        return ratios[: self._length], ratios[self._length :]

    def __setstate__(self, state: tuple[list[Ratio], list[Ratio]]) -> None:
        self._values, self._length = [reduced(*c) for side in state for c in side], len(state[0])

    def solved(self, limits: Options) -> list[ComplexRoot]:
        if self._roots is None:
            assert self._values is not None
            real, imag = self._values[: self._length], self._values[self._length :]
            p = Gaussian(list(zip(real, imag)) or real, limits)
            self._roots = read_complex_roots(None, p.ask("isolate_complex", limits))
        return self._roots


class _Box(NamedTuple):
    real: Side
    imag: Side
    multiplicity: int


class ComplexRoot(_Box, Immutable):
    """The only root in the closed box of `real` and `imag`, which are each a pair (lo, hi).

    It remembers its polynomial, after pickling too.
    """

    __module__ = "rootbound"
    _polynomial: ComplexSource | None = None
    # The library's result, and this root's index in it.
    _place: tuple[Handle, int] | None = None

    def __complex__(self) -> complex:
        """Each part correctly rounded."""
        double = partial(quick.complex_roots_double, *self._locate({}))
        return complex(double(False), double(True))

    def decimal(self, digits: int, **limits: Unpack[Limits]) -> tuple[Decimal, Decimal]:
        """The real and the imaginary part, each correctly rounded to `digits` significant digits."""
        options = accept(limits, Limits)
        write = partial(slow.complex_roots_decimal, *self._locate(options))
        real, imag = (read_decimal(partial(write, part), digits, options) for part in (False, True))
        return real, imag

    def refine(self, bits: int, **limits: Unpack[Limits]) -> ComplexRoot:
        """The same root, in a box whose sides have a relative width of at most 2^-bits."""
        options = accept(limits, Limits)
        alone = quick.complex_roots_select(*self._locate(options))
        refined = slow.complex_roots_refine(alone, precision(bits), options)
        return read_complex_roots(self._polynomial, refined)[0]

    def _compare(self, imaginary: bool, value: Fraction, limits: Options | None = None) -> int:
        """The sign of that part less `value`."""
        place, options = self._locate(limits or {}), limits or {}
        return int(slow.complex_roots_compare(*place, imaginary, ratio(value), options))

    def _locate(self, limits: Options) -> tuple[Handle, int]:
        """One that was unpickled is found again, as the root that lies in its box."""
        if self._place is None and self._polynomial is not None:
            roots = self._polynomial.solved(limits)
            self._place = next((root._place for root in roots if self._holds(root, limits)), None)
        if self._place is None:
            raise ValueError("this ComplexRoot has no polynomial: it was not returned by rootbound")
        return self._place

    def _holds(self, root: ComplexRoot, limits: Options) -> bool:
        sides = (False, self.real, root.real), (True, self.imag, root.imag)
        return all(lo <= b and a <= hi for _, (lo, hi), (a, b) in sides) and all(
            root._compare(part, lo, limits) >= 0 >= root._compare(part, hi, limits)
            for part, (lo, hi), _ in sides
        )

    def __repr__(self) -> str:
        ends = map(show, self.real + self.imag)
        return "ComplexRoot(real=({}, {}), imag=({}, {}), multiplicity={})".format(*ends, self[2])

    def __reduce__(self) -> tuple[Any, ...]:
        ends = list(map(ratio, self.real + self.imag))
        return _restore_complex, (ends, self.multiplicity, self._polynomial)


def _restore_complex(ends: list[Ratio], multiplicity: int, source: ComplexSource) -> ComplexRoot:
    a, b, c, d = (reduced(*end) for end in ends)
    root = ComplexRoot((a, b), (c, d), multiplicity)
    root._polynomial = source
    return root


_restore_complex.__module__ = "rootbound._root"


def read_complex_roots(source: ComplexSource | None, handle: Handle) -> list[ComplexRoot]:
    roots, lo, hi = [], quick.complex_roots_lo, quick.complex_roots_hi
    for i in range(quick.complex_roots_len(handle)):
        real = lo(handle, i, False), hi(handle, i, False)
        imag = lo(handle, i, True), hi(handle, i, True)
        roots.append(root := ComplexRoot(real, imag, quick.complex_roots_multiplicity(handle, i)))
        root._polynomial, root._place = source, (handle, i)
    return roots
