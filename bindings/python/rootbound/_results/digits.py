"""What a Root and an Algebraic both answer: digits, continued fractions, and a host's numbers."""

import math
import re
from collections.abc import Callable
from ctypes import cast, create_string_buffer, py_object
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import partial
from importlib import import_module
from operator import index
from typing import Any

from .._abi import header
from .._abi.call import slow
from .._abi.library import UndecidedError, error, quick
from .._abi.options import Handle, Limits, Options, Unpack, accept, natural, precision
from .._read.box import box, regions
from .._read.hosts import HOSTS, Enclosure
from .._read.numbers import EXACT, ratio

# mpmath's letters, in the order of the ROOTBOUND_ROUND_ constants.
_ROUNDINGS = "ndcfu"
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

    def _as_number(self, limits: Options) -> Handle:
        """Its rootbound_number."""
        raise NotImplementedError

    def _round(self, bits: int, direction: int = header.ROUND_NEAREST) -> Fraction:
        """Correctly rounded to so many significant bits."""
        return ends_of(slow.number_round(self._as_number({}), bits, direction, {}))[0]

    def _round_to(self, places: int, direction: int = header.ROUND_NEAREST) -> Fraction:
        """Correctly rounded to so many decimal places."""
        if abs(places) > header.MAX_DIGITS:
            raise error(header.ERROR_PRECISION_LIMIT)
        unit = 10 ** max(-places, 0), 10 ** max(places, 0)
        return ends_of(slow.number_round_to(self._as_number({}), unit, direction, {}))[0]

    def _refined(self, bits: int, limits: Limits) -> Handle:
        bits, options = precision(bits), accept(limits, Limits)
        return slow.number_refine(self._as_number(options), bits, options)

    def _narrow(self, bits: int) -> Enclosure:
        """Ends of that relative width; for a root of a box, as near to it as the box allows."""
        try:
            return ends_of(self._refined(bits, {}))
        except UndecidedError:
            data = quick.number_data(x := self._as_number({}))
            if not data or (p := cast(data, py_object).value).narrows:
                raise
        ends = ends_of(x)
        ((lo, hi, _),) = regions(box(p.coarse), {"interval": [*map(ratio, ends)], "bits": bits})
        return lo or ends[0], hi or ends[1]

    def __float__(self) -> float:
        """The number itself, correctly rounded; an infinity beyond the range of floats."""
        return float(slow.number_double(self._as_number({}), {}))

    def _places(self, places: int) -> Decimal:
        rounded = EXACT.scaleb(int(self._round_to(places) * Fraction(10) ** places), -places)
        return rounded if rounded or math.floor(self) >= 0 else rounded.copy_negate()

    def __floor__(self) -> int:
        return self._round_to(0, header.ROUND_DOWN).numerator

    def __ceil__(self) -> int:
        return self._round_to(0, header.ROUND_UP).numerator

    def __trunc__(self) -> int:
        return self._round_to(0, header.ROUND_TOWARD_ZERO).numerator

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
        options = accept(limits, Limits)
        return read_decimal(partial(slow.number_decimal, self._as_number(options)), digits, options)

    def continued_fraction(self, terms: int, **limits: Unpack[Limits]) -> list[int]:
        """The first `terms` partial quotients; fewer if the number is rational and they run out."""
        expansion, places, _ = self._expand(terms, limits)
        return [quick.expansion_quotient(expansion, i) for i in places]

    def convergents(self, terms: int, **limits: Unpack[Limits]) -> list[Fraction]:
        """The convergent that ends at each of `continued_fraction(terms)`."""
        expansion, places, options = self._expand(terms, limits)
        return [slow.expansion_convergent(expansion, i, options) for i in places]

    def convergent(self, terms: int, **limits: Unpack[Limits]) -> Fraction:
        """The last of `convergents(terms)`, without computing the others."""
        expansion, places, options = self._expand(terms, limits)
        if not places:
            raise ValueError("terms must be positive")
        return slow.expansion_convergent(expansion, places[-1], options)  # type: ignore[no-any-return]

    def _expand(self, terms: int, limits: Limits) -> tuple[Handle, range, Options]:
        terms, options = natural("terms", terms), accept(limits, Limits)
        expansion = slow.number_continued_fraction(self._as_number(options), terms, options)
        return expansion, range(quick.expansion_len(expansion)), options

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


def ends_of(number: Handle) -> Enclosure:
    """The entry of a rootbound_number."""
    return quick.number_lo(number), quick.number_hi(number)


def read_decimal(write: Callable[..., None], digits: int, limits: Options) -> Decimal:
    # Past its limit, the library refuses before it looks at the buffer.
    digits = natural("digits", digits)
    text = create_string_buffer(min(digits, header.MAX_DIGITS) + header.DECIMAL_EXTRA)
    write(digits, limits, text, len(text))
    return Decimal(text.value.decode())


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
