"""What a Root and an Algebraic both answer: digits, continued fractions, and a host's numbers."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from ctypes import byref, c_double, c_void_p, create_string_buffer
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import partial
from importlib import import_module
from operator import index
from typing import Any

from .._abi.call import run
from .._abi.gmp import rationals, read_integer, read_rational
from .._abi.library import (
    DECIMAL_EXTRA,
    ERROR_PRECISION_LIMIT,
    MAX_DIGITS,
    ExpansionHandle,
    UndecidedError,
    error,
    quick,
    slow,
)
from .._abi.options import Limits, Options, Unpack, accept, natural, precision
from .._read.box import box, regions
from .._read.hosted import origin
from .._read.hosts import HOSTS, Enclosure
from .._read.numbers import EXACT, ratio
from .._read.ranges import new_number

# mpmath's letters, in the order of the ROOTBOUND_ROUND_ constants.
_ROUNDINGS = "ndcfu"
_NEAREST, _TOWARD_ZERO, _UP, _DOWN = range(4)
# The precision and the type of a format.
_FORMAT = re.compile(r"(?:\.(\d+))?([a-zA-Z%]?)$")


class Immutable:
    """Its own copy: a pickle of it may lose something, or be refused."""

    __slots__ = ()

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: object) -> Any:
        return self


class Digits:
    __slots__ = ()

    def _as_number(self, limits: Options) -> c_void_p:
        """Its rootbound_number."""
        raise NotImplementedError

    def _ask(self, name: str, inputs: tuple[Any, ...], limits: Options, *outputs: object) -> None:
        """Calls rootbound_number_NAME on this number."""
        function = getattr(slow, "rootbound_number_" + name)
        run(function, (self._as_number(limits), *inputs), limits, *outputs)

    def _round(self, bits: int, direction: int) -> Fraction:
        """Correctly rounded to so many significant bits, in a ROOTBOUND_ROUND_ direction."""
        return ends_of(new_number("round", (self._as_number({}), bits, direction), {}))[0]

    def _round_to(self, places: int, direction: int = _NEAREST) -> Fraction:
        """Correctly rounded to so many decimal places."""
        if abs(places) > MAX_DIGITS:
            raise error(ERROR_PRECISION_LIMIT)
        unit = rationals([(10 ** max(-places, 0), 10 ** max(places, 0))])
        inputs = self._as_number({}), *unit, direction
        return ends_of(new_number("round_to", inputs, {}))[0]

    def _refined(self, bits: int, limits: Limits) -> c_void_p:
        bits, options = precision(bits), accept(limits, Limits)
        return new_number("refine", (self._as_number(options), bits), options)

    def _narrow(self, bits: int) -> Enclosure:
        """Ends of that relative width; for a root of a box, as near to it as the box allows."""
        try:
            return ends_of(self._refined(bits, {}))
        except UndecidedError:
            if (p := origin(x := self._as_number({}))) is None or p.narrows:
                raise
        ends = ends_of(x)
        ((lo, hi, _),) = regions(box(p.coarse), {"interval": ends, "bits": bits})
        return lo or ends[0], hi or ends[1]

    def _double(self, limits: Any) -> float:
        value = c_double()
        self._ask("double", (), limits, byref(value))
        return value.value

    def __float__(self) -> float:
        """The number itself, correctly rounded; an infinity beyond the range of floats."""
        return self._double({})

    def _places(self, places: int) -> Decimal:
        rounded = EXACT.scaleb(int(self._round_to(places) * Fraction(10) ** places), -places)
        return rounded if rounded or math.floor(self) >= 0 else rounded.copy_negate()

    def __floor__(self) -> int:
        return self._round_to(0, _DOWN).numerator

    def __ceil__(self) -> int:
        return self._round_to(0, _UP).numerator

    def __trunc__(self) -> int:
        return self._round_to(0, _TOWARD_ZERO).numerator

    __int__ = __trunc__

    def __round__(self, ndigits: int | None = None) -> Any:
        """An int; with `ndigits`, the float nearest to the correctly rounded decimal."""
        if ndigits is None:
            return self._round_to(0).numerator
        return float(self._places(index(ndigits)))

    def __format__(self, spec: str) -> str:
        """As a float is formatted, but every digit is one of the number itself."""
        if not spec:
            return str(self)
        written, kind = _FORMAT.split(spec)[1:3]
        if not written and not kind:
            return format(float(self), spec)
        places, spec = int(written or 6), spec if written else f"{spec[:-1]}.6{kind}"
        if kind and kind in "fF%":
            return format(self._places(places + 2 * (kind == "%")), spec)
        rounded = self.decimal(places + 1 if kind in ("e", "E") else max(places, 1))
        # A float gives back any 15 digits, and has the more familiar style.
        is_short = len(rounded.as_tuple().digits) <= 15 and abs(rounded.adjusted()) < 300
        return format(float(rounded) if is_short else rounded, spec)

    def decimal(self, digits: int, **limits: Unpack[Limits]) -> Decimal:
        """The number, correctly rounded to `digits` significant digits."""
        return read_decimal(partial(self._ask, "decimal"), digits, accept(limits, Limits))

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
        options, expansion = accept(limits, Limits), ExpansionHandle()
        self._ask("continued_fraction", (natural("terms", terms),), options, byref(expansion))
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

    _algebraic_ = _mpfr_ = _real_mpfi_ = _real_double_ = _arb_ = _symbolic_ = _in_sage

    def _rational_(self) -> Any:
        return self._in_sage(None)


def ends_of(number: c_void_p) -> Enclosure:
    """The entry of a rootbound_number."""
    lo, hi = quick.rootbound_number_lo(number), quick.rootbound_number_hi(number)
    return read_rational(lo), read_rational(hi)


def read_decimal(ask: Callable[..., None], digits: int, limits: Options) -> Decimal:
    if (digits := natural("digits", digits)) > MAX_DIGITS:
        raise error(ERROR_PRECISION_LIMIT)
    text = create_string_buffer(digits + DECIMAL_EXTRA)
    ask((digits,), limits, text, len(text))
    return Decimal(text.value.decode())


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
