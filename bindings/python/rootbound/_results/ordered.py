"""A tuple that starts with the ends of an entry, and knows the number in it."""

import operator
import sys
from collections.abc import Callable
from typing import Any

from .._abi.options import Handle, Options
from .._read.hosts import HOSTS
from .algebraic import Algebraic
from .digits import Digits


def _comparison(name: str) -> Callable[[Any, Any], bool]:
    holds, as_tuples = getattr(operator, name), getattr(tuple, name)
    # Equality stays that of a tuple, as the hash is.
    is_equality = name in ("__eq__", "__ne__")

    def compare(self: Any, other: Any) -> Any:
        if not isinstance(other, tuple):
            if getattr(other, "ndim", 0):  # An array has left it to us.
                return holds(tuple(self), other)
            is_number = self._is_known() and not is_equality
            return getattr(self.value, name)(other) if is_number else NotImplemented
        plain = as_tuples(self, other)
        if not (isinstance(other, Ordered) and self._is_known() and other._is_known()):
            return plain
        if is_equality and tuple.__ne__(self, other):
            return plain
        order = _order(self, other)
        return holds(order, 0) if order else plain

    return compare


def _order(x: Any, y: Any) -> int:
    if x is y:
        return 0
    if x[1] < y[0] or y[1] < x[0]:
        return -1 if x[1] < y[0] else 1
    return int(x.value._compare(y.value))


class Ordered(Digits):
    """It is ordered as its number is. With a plain tuple, it is just a tuple."""

    _value: Algebraic | None = None
    # Or a scalar of NumPy's would compare itself with each item.
    __array_priority__ = 1

    def _is_known(self) -> bool:
        """False for one that was built from its ends alone."""
        return self._value is not None

    def _as_number(self, limits: Options) -> Handle:
        if self._value is None:
            name = type(self).__name__
            raise ValueError(f"this {name} has no polynomial: it was not returned by rootbound")
        return self._value._number

    @property
    def value(self) -> Algebraic:
        """The real number itself, which compares with any other."""
        self._as_number({})
        assert self._value is not None
        return self._value

    __eq__ = _comparison("__eq__")
    __ne__ = _comparison("__ne__")
    __lt__, __le__, __gt__, __ge__ = map(_comparison, ("__lt__", "__le__", "__gt__", "__ge__"))
    __hash__ = tuple.__hash__

    @property
    def __sympy__(self) -> None:
        """`sympify` reads this first. It would take us for a tuple, had the adapter not told it."""
        if "sympy" in sys.modules:
            HOSTS["sympy"].adapter()
