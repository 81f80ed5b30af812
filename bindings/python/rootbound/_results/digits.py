"""What a Root and an Algebraic both answer: digits, continued fractions, and a host's numbers."""

from __future__ import annotations

from ctypes import byref, c_double, c_void_p, create_string_buffer
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any

from .._abi.call import run
from .._abi.gmp import read_integer, read_rational
from .._abi.library import (
    DECIMAL_EXTRA,
    ERROR_PRECISION_LIMIT,
    MAX_DIGITS,
    ExpansionHandle,
    error,
    quick,
    slow,
)
from .._abi.options import Limits, accept, natural
from .._read.hosts import HOSTS
from .._read.numbers import ratio

if TYPE_CHECKING:
    from typing_extensions import Unpack

# mpmath's letters, in the order of the ROOTBOUND_ROUND_ constants.
_ROUNDINGS = "ndcfu"


class Digits:
    __slots__ = ()

    def _ask(self, name: str, inputs: tuple[int, ...], limits: Any, *outputs: object) -> None:
        """Calls rootbound_roots_NAME or rootbound_number_NAME on this number."""
        raise NotImplementedError

    def _round(self, bits: int, direction: int) -> Fraction:
        """Correctly rounded to so many significant bits, in a ROOTBOUND_ROUND_ direction."""
        raise NotImplementedError

    def _double(self, limits: Any) -> float:
        value = c_double()
        self._ask("double", (), limits, byref(value))
        return value.value

    def __float__(self) -> float:
        """The number itself, correctly rounded; an infinity beyond the range of floats."""
        return self._double({})

    def decimal(self, digits: int, **limits: Unpack[Limits]) -> Decimal:
        """The number, correctly rounded to `digits` significant digits."""
        if (digits := natural("digits", digits)) > MAX_DIGITS:
            raise error(ERROR_PRECISION_LIMIT)
        text = create_string_buffer(digits + DECIMAL_EXTRA)
        self._ask("decimal", (digits,), accept(limits, Limits), text, len(text))
        return Decimal(text.value.decode())

    def continued_fraction(self, terms: int, **limits: Unpack[Limits]) -> list[int]:
        """The first `terms` partial quotients; fewer if the number is rational and they run out."""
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
        terms, options, expansion = (
            natural("terms", terms),
            accept(limits, Limits),
            ExpansionHandle(),
        )
        self._ask("continued_fraction", (terms,), options, byref(expansion))
        return expansion, quick.rootbound_expansion_len(expansion), options

    # The hosts look for these by name.

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        mpmath = import_module("mpmath")
        numerator, denominator = ratio(self._round(bits, _ROUNDINGS.index(rounding)))
        return mpmath.mp.make_mpf(
            mpmath.libmp.from_man_exp(numerator, 1 - denominator.bit_length())
        )

    def _sympy_(self) -> Any:
        return HOSTS["sympy"].adapter().convert(self)

    def _in_sage(self, field: Any) -> Any:
        return HOSTS["sage"].adapter().convert(self, field)

    _algebraic_ = _mpfr_ = _real_mpfi_ = _real_double_ = _arb_ = _in_sage


def _convergent(expansion: c_void_p, position: int, options: dict[str, Any]) -> Fraction:
    address = c_void_p()
    run(slow.rootbound_expansion_convergent, (expansion, position), options, byref(address))
    assert address.value
    return read_rational(address.value)


def show(end: Fraction) -> str:
    """A short end in full; a long one, which str() may refuse, as ~ and its leading digits."""
    numerator, denominator = ratio(end)
    if numerator.bit_length() + denominator.bit_length() <= 128:
        return str(end)
    above, below = (max(n.bit_length() - 128, 0) for n in (numerator, denominator))
    wide = Context(40, Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[])
    value = wide.divide(numerator >> above, denominator >> below)
    value = wide.multiply(value, wide.power(2, above - below))
    return f"~{value:.20g}"
