"""A real number that compares exactly, apart from the polynomial that it came from."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .._abi.call import slow
from .._abi.gmp import Ratio
from .._abi.library import UndecidedError, quick
from .._abi.options import Handle, Options, Reading, Unpack, accept
from .._read.hosted import hosted
from .._read.numbers import fraction, ratio
from .._read.polynomials import prepare
from .._read.ranges import read_number
from .._read.rational import Polynomial, integers
from .digits import Digits, Immutable, ends_of, show


def _comparison(holds: Callable[[Any, int], bool]) -> Callable[[Algebraic, Any], bool]:
    def compare(self: Algebraic, other: Any) -> bool:
        order = self._compare(other) if type(other) is Algebraic else self._against(other)
        return NotImplemented if order is None else holds(order, 0)

    return compare


class Algebraic(Digits, Immutable):
    """The value of a root: see `Root.value`. `Algebraic(x)` makes one of a rational or a float.

    It compares and hashes by value, exactly, also against int, Fraction, float and Decimal. It has
    no arithmetic: the hosts have that, and it converts to their exact types.
    """

    __module__ = "rootbound"
    __slots__ = ("_float", "_hash", "_is_enclosed", "_number")
    _number: Handle
    _is_enclosed: bool
    _float: float | None
    _hash: int | None

    def __new__(cls, number: Any) -> Algebraic:  # noqa: PYI034 - Python 3.10 has no Self
        if isinstance(number, Digits):
            return getattr(number, "value", number)  # type: ignore[arg-type]
        return value_of(read_number(fraction(number), {}))

    def _as_number(self, limits: Options) -> Handle:
        return self._number

    def _settle(self) -> bool:
        """Whether it is the root of an integer polynomial, once its host has been asked for one."""
        if self._is_enclosed:
            self._number = number = slow.number_exact(self._number, {})
            self._is_enclosed = quick.number_is_enclosed(number)
        return not self._is_enclosed

    def _integers(self) -> list[int]:
        """A squarefree polynomial of a settled number."""
        return integers(slow.number_poly(self._number, {}))

    def _rational(self) -> Fraction | None:
        """The number, if it is known to be rational."""
        return slow.number_rational(self._number, {}) if self._settle() else None

    def __float__(self) -> float:
        if self._float is None:
            self._float = super().__float__()
        return self._float

    def _compare(self, other: Algebraic) -> int:
        if not (self._is_enclosed or other._is_enclosed):  # Correct rounding keeps the order.
            a, b = self._float or float(self), other._float or float(other)
            if a != b:
                return -1 if a < b else 1
        return int(slow.number_compare(self._number, other._number, {}))

    def _against(self, other: Any) -> float | None:
        """The order against a number of another type: NaN for NaN, and None for no such number."""
        if isinstance(other, tuple):
            return None
        if isinstance(other, Decimal) and other.is_finite() and other:
            # Its exponent may be too large to write it out.
            lo, hi = self._narrow(1)
            if not lo <= other <= hi:
                return 1 if other < lo else -1
        try:
            exact = read_number(other, {})
        except TypeError:
            return None
        except ValueError:
            if math.isfinite(limit := float(other)):
                raise
            return -limit
        return self._compare(value_of(exact))

    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__, __le__, __gt__, __ge__ = map(
        _comparison, (operator.lt, operator.le, operator.gt, operator.ge)
    )

    def __hash__(self) -> int:
        if self._hash is None:
            rational = self._rational()
            self._hash = hash(float(self) if rational is None else rational)
        return self._hash

    def __bool__(self) -> bool:
        return self != 0

    def sign_of(self, q: Any, **options: Unpack[Reading]) -> int:
        """The exact sign, -1, 0 or 1, of the polynomial q at this number."""
        if isinstance(p := prepare(q, chosen := accept(options, Reading)), Polynomial):
            return int(slow.number_sign_of(self._number, *p.inputs, chosen))
        return int(slow.hosted_sign(hosted(p), self._number, chosen))

    def evaluate(self, q: Any, **options: Unpack[Reading]) -> float:
        """The value of the polynomial q at this number, correctly rounded."""
        if isinstance(p := prepare(q, chosen := accept(options, Reading), exact=True), Polynomial):
            return float(slow.number_evaluate(self._number, *p.inputs, p.scale(), chosen))
        return float(slow.hosted_evaluate(hosted(p), self._number, chosen))

    def __repr__(self) -> str:
        if not self._is_enclosed and (rational := self._rational()) is not None:
            return f"Algebraic({show(rational)})"
        try:
            return f"Algebraic(~{self.decimal(20)})"
        except UndecidedError:
            return "Algebraic(between {} and {})".format(*map(show, ends_of(self._number)))

    def __reduce__(self) -> tuple[Any, ...]:
        if not self._settle():
            raise TypeError(
                "cannot pickle a number with no known integer polynomial: store its decimal(digits)"
            )
        return _restore, (self._integers(), *map(ratio, ends_of(self._number)))


def value_of(number: Handle) -> Algebraic:
    x = object.__new__(Algebraic)
    x._number, x._float, x._hash = number, None, None
    x._is_enclosed = quick.number_is_enclosed(number)
    return x


def _restore(coeffs: list[int], lo: Ratio, hi: Ratio, limits: Options | None = None) -> Algebraic:
    p = Polynomial(coeffs, limits or {})
    return value_of(slow.number_new(*p.inputs, lo, hi, limits or {}))


_restore.__module__ = "rootbound._value"
