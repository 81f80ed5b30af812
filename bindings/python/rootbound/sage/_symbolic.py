"""Symbolic expressions: as polynomials, and as real constants such as pi."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from importlib import import_module
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import QQbar
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR

from .._read.hosts import FIRST_BITS, Constant, Enclosure
from .._read.numbers import fraction
from .._read.rational import check_degree
from ._enclose import Enclosed, EnclosedConstant, enclose
from ._numbers import exactly, is_float, rational


def without_floats(expression: Any, exact: Callable[[Any], Any] = fraction) -> Any:
    """Floats become rationals, or expanding would round."""
    if expression.is_numeric():
        number = expression.pyobject()
        return SR(exactly(number, exact)) if is_float(number) else expression
    old = expression.operands()
    new = [without_floats(operand, exact) for operand in old]
    return expression if all(map(operator.is_, old, new)) else expression.operator()(*new)


def _degree(term: Any, x: Any) -> int:
    """At least the degree, found without expanding."""
    if not term.has(x):
        return 0
    if term.is_symbol():
        return 1
    kind, operands = term.operator(), term.operands()
    if kind is add_vararg or kind is mul_vararg:
        degrees = [_degree(operand, x) for operand in operands]
        return max(degrees) if kind is add_vararg else sum(degrees)
    if kind is operator.pow and operands[1].is_numeric():
        exponent = operands[1].pyobject()
        if exponent in ZZ and exponent >= 0:
            return _degree(operands[0], x) * int(exponent)
    raise TypeError(
        f"{term} is not a polynomial in {x}: take the numerator of a fraction, and use find_root "
        "for any other function"
    )


def coefficients(expression: Any) -> list[Any]:
    """Those of a polynomial in one variable, or of an equation between two, constant term first."""
    if expression.is_relational():
        if expression.operator() is not operator.eq:
            raise TypeError(
                f"{expression} is an inequality: pass the difference of its sides, to sign_chart "
                "for the ranges where it holds"
            )
        sides = [without_floats(side) for side in expression.operands()]
        expression = sides[0] - sides[1]
    x, *others = expression.variables() or [SR.symbol()]
    if others:
        raise TypeError(
            f"expected a polynomial in one variable, not in {x} and {others[0]}: substitute a "
            "number for all but one"
        )
    expression = without_floats(expression)
    check_degree(_degree(expression, x))
    found = [SR(c).expand() for c in SR(expression).expand().list(x)]
    return [c.pyobject() if c.is_numeric() else c for c in found]


def algebraic(constant: Any) -> Any:
    """The constant in QQbar, or None. Going to AA would take other branches of roots than SR's."""
    try:
        return QQbar(constant)
    except (TypeError, ValueError, NotImplementedError):
        return None


def is_real(constant: Any) -> bool:
    """Whether ball arithmetic, which is rigorous, shows the constant to be real and finite."""
    try:
        enclose(constant, FIRST_BITS)
    except (TypeError, ValueError):
        return False
    return True


def _overlap(a: Enclosure, b: Enclosure) -> bool:
    return a[0] <= b[1] and b[0] <= a[1]


# SymPy comes with SR, and unlike it computes exactly with such constants as pi, which multiple
# roots need. So its adapter takes whatever SymPy can express. Sage's own enclosures serve for the
# rest, and to check that the two systems mean the same branch of a function.
def _in_sympy(reader: str, value: Any) -> Any:
    try:
        converted = [c._sympy_() for c in value] if isinstance(value, list) else value._sympy_()
        return getattr(import_module("..sympy._input", __package__), reader)(converted)
    except (TypeError, ValueError, NotImplementedError):
        return None


def polynomial(ours: Enclosed) -> Any:
    """For real coefficients of which one is not known to be algebraic."""
    coeffs = [SR(rational(c) if isinstance(c, Fraction) else c) for c in ours.coeffs]
    if (theirs := _in_sympy("read", coeffs)) is None:
        return ours
    coarse = [(fraction(c),) * 2 for c in theirs] if isinstance(theirs, list) else theirs.coarse
    return theirs if all(map(_overlap, ours.coarse, coarse)) else ours


def constant(c: Any) -> Constant:
    ours, theirs = EnclosedConstant(c), _in_sympy("number", c)
    if not isinstance(theirs, Constant):
        return ours
    return theirs if _overlap(ours.enclose(FIRST_BITS), theirs.enclose(FIRST_BITS)) else ours
