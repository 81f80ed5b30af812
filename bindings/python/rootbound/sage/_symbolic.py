"""Symbolic expressions: as polynomials, and as real constants such as pi."""

import operator
from collections.abc import Callable
from fractions import Fraction
from importlib import import_module
from typing import Any

from sage.rings.qqbar import QQbar
from sage.symbolic.ring import SR

from .._read.hosts import FIRST_BITS
from .._read.numbers import fraction
from .._read.rational import check_degree
from ._enclose import Enclosed, enclose
from ._numbers import exactly, is_float, rational


def without_floats(expression: Any, exact: Callable[[Any], Any] = fraction) -> Any:
    """Floats become rationals, or expanding would round."""
    if expression.is_numeric():
        number = expression.pyobject()
        return SR(exactly(number, exact)) if is_float(number) else expression
    old = expression.operands()
    new = [without_floats(operand, exact) for operand in old]
    return expression if all(map(operator.is_, old, new)) else expression.operator()(*new)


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
    if not expression.is_polynomial(x):
        raise TypeError(
            f"{expression} is not a polynomial in {x}: take the numerator of a fraction, and use "
            "find_root for any other function"
        )
    check_degree(expression.degree(x))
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


def polynomial(ours: Enclosed) -> Any:
    """For real coefficients of which one is not known to be algebraic.

    SymPy comes with SR, and unlike it computes exactly with such constants as pi, which multiple
    roots need. So its adapter takes whatever SymPy can express. Sage's own enclosures serve for the
    rest, and to check that the two systems mean the same branch of a function.
    """
    try:
        coeffs = [SR(rational(c) if isinstance(c, Fraction) else c)._sympy_() for c in ours.coeffs]
        theirs = import_module("..sympy._input", __package__).read(coeffs)
    except (TypeError, ValueError, NotImplementedError):
        return ours
    coarse = [(fraction(c),) * 2 for c in theirs] if isinstance(theirs, list) else theirs.coarse
    return theirs if all(a <= d and c <= b for (a, b), (c, d) in zip(ours.coarse, coarse)) else ours
