"""An isolated root, and what can be asked of it later."""

from __future__ import annotations

import math
from ctypes import byref, c_double, c_void_p, create_string_buffer
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from ._call import run
from ._gmp import read_integer, read_rational, reduced
from ._library import (
    DECIMAL_EXTRA,
    ERROR_PRECISION_LIMIT,
    MAX_DIGITS,
    ExpansionHandle,
    RootsHandle,
    check,
    error,
    quick,
    slow,
)
from ._numbers import Ratio, natural, ratio
from ._options import Limits, accept, precision
from ._polynomial import Polynomial

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Source:
    """The coefficients that the roots of one call share. They are pickled as plain integers."""

    __slots__ = ("values",)

    def __init__(self, values: list[Any]) -> None:
        self.values = values

    def __getstate__(self) -> list[Ratio]:
        return list(map(ratio, self.values))

    def __setstate__(self, state: list[Ratio]) -> None:
        self.values = [n if d == 1 else reduced(n, d) for n, d in state]


class _Entry(NamedTuple):
    lo: Fraction
    hi: Fraction
    multiplicity: int


class Root(_Entry):
    """One real root: exactly `lo` if lo == hi, else the only root in the open interval (lo, hi).

    It compares, hashes and unpacks as the tuple (lo, hi, multiplicity). It also remembers its
    polynomial, so that it can be refined or expanded later, after pickling too.
    """

    __module__ = "rootbound"
    # The polynomial, and the library's result with this root's index in it.
    _origin: tuple[Source | None, c_void_p | None, int] = (None, None, 0)

    @property
    def is_exact(self) -> bool:
        """Whether the interval is a single point."""
        return self.lo == self.hi

    def refine(self, bits: int, **limits: Unpack[Limits]) -> Root:
        """The same root, in an interval within this one of relative width at most 2^-bits."""
        bits, (entry, options) = precision(bits), self._locate(limits)
        alone, refined = RootsHandle(), RootsHandle()
        check(quick.rootbound_roots_select(*entry, byref(alone)))
        run(slow.rootbound_roots_refine, (alone, bits), options, byref(refined))
        return read_root(self._origin[0], refined, 0)

    def __float__(self) -> float:
        """The root itself, correctly rounded; an infinity beyond the range of floats."""
        value = c_double()
        run(slow.rootbound_roots_double, *self._locate({}), byref(value))
        return value.value

    def decimal(self, digits: int, **limits: Unpack[Limits]) -> Decimal:
        """The root, correctly rounded to `digits` significant digits."""
        if (digits := natural("digits", digits)) > MAX_DIGITS:
            raise error(ERROR_PRECISION_LIMIT)
        entry, options = self._locate(limits)
        text = create_string_buffer(digits + DECIMAL_EXTRA)
        run(slow.rootbound_roots_decimal, (*entry, digits), options, text, len(text))
        return Decimal(text.value.decode())

    def continued_fraction(self, terms: int, **limits: Unpack[Limits]) -> list[int]:
        """The first `terms` partial quotients; fewer if the root is rational and they run out."""
        expansion, length, _ = self._expand(terms, limits)
        quotient = quick.rootbound_expansion_quotient
        return [read_integer(quotient(expansion, i)) for i in range(length)]

    def convergents(self, terms: int, **limits: Unpack[Limits]) -> list[Fraction]:
        """The convergent that ends at each of `continued_fraction(terms)`."""
        expansion, length, options = self._expand(terms, limits)
        return [_convergent(expansion, i, options) for i in range(length)]

    def convergent(self, terms: int, **limits: Unpack[Limits]) -> Fraction:
        """The last of `convergents(terms)`, without computing the others."""
        expansion, length, options = self._expand(terms, limits)
        if not length:
            raise ValueError("terms must be positive")
        return _convergent(expansion, length - 1, options)

    def _expand(self, terms: int, limits: Limits) -> tuple[c_void_p, int, dict[str, Any]]:
        terms, (entry, options) = natural("terms", terms), self._locate(limits)
        expansion = ExpansionHandle()
        run(slow.rootbound_roots_continued_fraction, (*entry, terms), options, byref(expansion))
        return expansion, quick.rootbound_expansion_len(expansion), options

    def _locate(self, limits: Limits) -> tuple[tuple[c_void_p, int], dict[str, Any]]:
        """This root in the library, found again if it was unpickled, and the options to go on."""
        options = accept(limits, Limits)
        source, handle, position = self._origin
        if source is None:
            raise ValueError("this Root has no polynomial: it was not returned by rootbound")
        if handle is None:
            p, handle = Polynomial(source.values, options), RootsHandle()
            within = {**options, "interval": (self.lo, self.hi)}
            run(slow.rootbound_isolate, (p.address, p.length), within, byref(handle))
            self._origin = source, handle, position
        return (handle, position), options

    def _in_sage(self, field: Any) -> Any:
        return import_module(".sage._output", __package__).convert(self, field)

    _algebraic_ = _mpfr_ = _real_mpfi_ = _real_double_ = _in_sage

    def __repr__(self) -> str:
        return f"Root(lo={_show(self.lo)}, hi={_show(self.hi)}, multiplicity={self.multiplicity})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (ratio(self.lo), ratio(self.hi), self.multiplicity, self._origin[0])


def _restore(lo: Ratio, hi: Ratio, multiplicity: int, source: Source | None) -> Root:
    root = Root(reduced(*lo), reduced(*hi), multiplicity)
    root._origin = source, None, 0
    return root


def read_root(source: Source | None, handle: c_void_p, position: int) -> Root:
    root = Root(
        read_rational(quick.rootbound_roots_lo(handle, position)),
        read_rational(quick.rootbound_roots_hi(handle, position)),
        quick.rootbound_roots_multiplicity(handle, position),
    )
    root._origin = source, handle, position
    return root


def narrower_than(root: Root, width: Fraction, **limits: Unpack[Limits]) -> Root:
    """The root in an interval of less than this absolute width."""
    if root.hi - root.lo < width:
        return root
    return root.refine(math.ceil(max(-root.lo, root.hi) / width).bit_length(), **limits)


def _convergent(expansion: c_void_p, position: int, options: dict[str, Any]) -> Fraction:
    address = c_void_p()
    run(slow.rootbound_expansion_convergent, (expansion, position), options, byref(address))
    assert address.value
    return read_rational(address.value)


def _show(end: Fraction) -> str:
    """A short end in full; a long one, which str() may refuse, as ~ and its leading digits."""
    numerator, denominator = ratio(end)
    if numerator.bit_length() + denominator.bit_length() <= 128:
        return str(end)
    above, below = (max(n.bit_length() - 128, 0) for n in (numerator, denominator))
    wide = Context(40, Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[])
    value = wide.divide(numerator >> above, denominator >> below)
    value = wide.multiply(value, wide.power(2, above - below))
    return f"~{value:.20g}"
