"""A real number that compares exactly, apart from the polynomial that it came from."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from ctypes import byref, c_double, c_int, c_void_p
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from .._abi.call import run
from .._abi.gmp import MPQ_BYTES, pack_rationals, read_rational
from .._abi.library import ERROR_UNDECIDED, NumberHandle, UndecidedError, error, quick, slow
from .._abi.options import Limits, accept
from .._read.box import Box, regions
from .._read.hosts import Constant, Enclosure, Linear, RealPolynomial, adapter_for
from .._read.numbers import Ratio, ratio
from .._read.polynomials import prepare
from .._read.rational import Polynomial
from .digits import Digits, show
from .number import Number, exact_form, from_ratio, host_shows_equal, host_shows_root, numbers

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _comparison(holds: Callable[[Any, int], bool]) -> Callable[[Algebraic, Any], bool]:
    def compare(self: Algebraic, other: Any) -> bool:
        order = self._compare(other, {}) if type(other) is Algebraic else self._against(other)
        return NotImplemented if order is None else holds(order, 0)

    return compare


class Algebraic(Digits):
    """The value of a root: see `Root.value`. `Algebraic(x)` makes one of a rational or a float.

    It compares and hashes by value, exactly, also against int, Fraction, float and Decimal. It has
    no arithmetic: the hosts have that, and it converts to their exact types.
    """

    __module__ = "rootbound"
    __slots__ = ("_float", "_hash", "_number")
    _number: Number
    _float: float | None
    _hash: int | None

    def __new__(cls, number: Any) -> Algebraic:  # noqa: PYI034 - Python 3.10 has no Self
        if isinstance(number, Digits):
            return getattr(number, "value", number)  # type: ignore[arg-type]
        return value_of(from_ratio(ratio(number)))

    def _settle(self, limits: Any) -> bool:
        """Swaps an enclosed number for the root of an integer polynomial, if its host has one."""
        if (exact := exact_form(self._number, limits)) is not None:
            self._number = exact
        return exact is not None

    def _ask(self, name: str, inputs: tuple[Any, ...], limits: Any, *outputs: object) -> None:
        function = getattr(slow, "rootbound_number_" + name)
        number = self._number
        try:
            run(function, (number.handle, *inputs), limits, *outputs)
        except UndecidedError:
            if not self._settle(limits) and self._number is number:
                raise
            run(function, (self._number.handle, *inputs), limits, *outputs)

    def _double(self, limits: Any) -> float:
        if self._float is None:
            self._float = super()._double(limits)
        return self._float

    def _refined(self, bits: int, limits: Any) -> Algebraic:
        handle, before = NumberHandle(), self._number
        self._ask("refine", (bits,), limits, byref(handle))
        is_enclosed = quick.rootbound_number_is_enclosed(handle)
        return value_of(before._replace(handle=handle) if is_enclosed else Number(handle))

    def _narrow(self, bits: int) -> Enclosure:
        """Ends of that relative width; for a root of a box, as near to it as the box allows."""
        try:
            return self._refined(bits, {})._number.ends()
        except UndecidedError:
            if (box := self._number.origin) is None or box.narrows:
                raise
        ends = self._number.ends()
        ((lo, hi, _),) = regions(Box(box.coarse), {"interval": ends, "bits": bits})
        return lo or ends[0], hi or ends[1]

    def _round(self, bits: int, direction: int) -> Fraction:
        handle = NumberHandle()
        self._ask("round", (bits, direction), {}, byref(handle))
        return read_rational(quick.rootbound_number_lo(handle))

    def _rational(self, limits: Any) -> Fraction | None:
        """The number, if it is known to be rational."""
        self._settle(limits)
        number, address = self._number, c_void_p()
        if number.encloser is None:
            run(slow.rootbound_number_rational, (number.handle,), limits, byref(address))
        return read_rational(address.value) if address.value else None

    def _compare(self, other: Algebraic, limits: Any) -> int:
        x, y = self._number, other._number
        if x.encloser is y.encloser is None:  # Correct rounding keeps the order.
            a, b = self._float or self._double(limits), other._float or other._double(limits)
            if a != b:
                return -1 if a < b else 1
        elif x is not y and host_shows_equal(x, y, limits):
            return 0
        order = c_int()
        try:
            run(slow.rootbound_number_compare, (x.handle, y.handle), limits, byref(order))
        except UndecidedError:
            if not self._settle(limits) | other._settle(limits):
                raise
            return self._compare(other, limits)
        return order.value

    def _against(self, other: Any) -> float | None:
        """The order against a number of another type: NaN for NaN, and None for no such number."""
        if isinstance(other, Decimal) and other.is_finite() and other:
            # Its exponent may be too large to write it out.
            lo, hi = self._narrow(1)
            if not lo <= other <= hi:
                return 1 if other < lo else -1
        try:
            exact = constant(other, {})
        except TypeError:
            return None
        except ValueError:
            if math.isfinite(limit := float(other)):
                raise
            return -limit
        return self._compare(exact, {})

    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__, __le__, __gt__, __ge__ = map(
        _comparison, (operator.lt, operator.le, operator.gt, operator.ge)
    )

    def __hash__(self) -> int:
        if self._hash is None:
            rational = self._rational({})
            self._hash = hash(float(self) if rational is None else rational)
        return self._hash

    def __bool__(self) -> bool:
        return self != 0

    def sign_of(self, q: Any, **limits: Unpack[Limits]) -> int:
        """The exact sign, -1, 0 or 1, of the polynomial q at this number."""
        options = accept(limits, Limits)
        return self._sign(prepare(q, options), options)

    def evaluate(self, q: Any, **limits: Unpack[Limits]) -> float:
        """The value of the polynomial q at this number, correctly rounded."""
        options = accept(limits, Limits)
        return self._evaluate(prepare(q, options, exact=True), options)

    def _sign(self, q: Polynomial | RealPolynomial, limits: Any) -> int:
        if isinstance(q, RealPolynomial):
            return int(self._squeeze(self._sign, q, limits))
        sign = c_int()
        try:
            self._ask("sign_of", (q.address, q.length), limits, byref(sign))
        except UndecidedError:
            if not host_shows_root(self._number, q.values, limits):
                raise
        return sign.value

    def _evaluate(self, q: Polynomial | RealPolynomial, limits: Any) -> float:
        if isinstance(q, RealPolynomial):
            return self._squeeze(self._evaluate, q, limits)
        value = c_double()
        self._ask("evaluate", (q.address, q.length, q.scale()), limits, byref(value))
        return value.value

    def _squeeze(
        self, answer: Callable[[Polynomial, Any], float], q: RealPolynomial, limits: Any
    ) -> float:
        """The answer for the least and the greatest polynomial in q's enclosures, once they agree."""
        negative = self._compare(Algebraic(0), limits) < 0
        for attempt, enclosures in enumerate(q.ever_narrower()):
            ends = (c[::-1] if negative and i % 2 else c for i, c in enumerate(enclosures))
            least, most = (answer(Polynomial(list(side), limits), limits) for side in zip(*ends))
            if least == most:
                return most
            if attempt == 1 and least <= 0 <= most and host_shows_root(self._number, q, limits):
                return 0.0
        raise error(ERROR_UNDECIDED)

    def __repr__(self) -> str:
        if self._number.encloser is None and (rational := self._rational({})) is not None:
            return f"Algebraic({show(rational)})"
        try:
            return f"Algebraic(~{self.decimal(20)})"
        except UndecidedError:
            return "Algebraic(between {} and {})".format(*map(show, self._number.ends()))

    def __copy__(self) -> Algebraic:
        return self

    def __deepcopy__(self, memo: object) -> Algebraic:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        self._settle({})
        if (number := self._number).encloser is not None:
            raise TypeError(f"cannot pickle {self!r}, which has no known integer polynomial")
        return _restore, (number.integers({}), *map(ratio, number.ends()))


def value_of(number: Number) -> Algebraic:
    x = object.__new__(Algebraic)
    x._number, x._float, x._hash = number, None, None
    return x


def constant(number: Any, limits: Any) -> Algebraic:
    """A rational, a float, or a real constant of a host's."""
    try:
        return value_of(from_ratio(ratio(number)))
    except TypeError:
        if (adapter := adapter_for([number])) is None:
            raise
    if not isinstance(real := adapter.number(number), Constant):
        return value_of(from_ratio(ratio(real)))
    ((root, _),) = numbers(Linear(real), limits)
    return value_of(root)


def _restore(coeffs: list[int], lo: Ratio, hi: Ratio) -> Algebraic:
    p, ends, handle = Polynomial(coeffs, {}), pack_rationals([lo, hi]), NumberHandle()
    first = ends.buffer_info()[0]
    run(
        slow.rootbound_number_new,
        (p.address, p.length, first, first + MPQ_BYTES),
        {},
        byref(handle),
    )
    return value_of(Number(handle))


_restore.__module__ = "rootbound._value"
