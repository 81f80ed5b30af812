"""Reads SymPy's polynomials and numbers, for every function of the package that takes one."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import sympy
from sympy import Poly, Rational
from sympy.polys.rings import PolyElement

from .._abi.gmp import Ratio
from .._read import numbers
from .._read.decimals import decimal_ratio
from .._read.hosts import FIRST_BITS, Described
from .._read.numbers import ratio
from .._read.rational import check_degree
from ._enclose import MaybeComplex, enclose
from ._errors import NotAPolynomial, NotReal, NotUnivariate
from ._exact import Irrational, is_zero


def without_floats(expression: Any, exact: Callable[[Any], Ratio] = ratio) -> Any:
    """Floats become rationals, or SymPy would round the other numbers too."""
    return expression.xreplace({f: Rational(*exact(f)) for f in expression.atoms(sympy.Float)})


def decimal(p: Any) -> Any:
    """A polynomial or a number, with the shortest decimals for its Floats."""
    if isinstance(p, (Poly, PolyElement)):
        return decimal(e) if (e := p.as_expr()).has(sympy.Float) else p
    return without_floats(p, decimal_ratio)


def only_symbol(symbols: Any) -> Any:
    x, *others = sorted(symbols, key=str) or [sympy.Dummy()]
    if others:
        raise NotUnivariate(
            f"expected one variable, not {x} and {others[0]}: substitute a number for all but one"
        )
    return x


def degree_bound(term: Any, x: Any, rational: bool = False) -> int:
    """At least the degree, found without expanding. With `rational`, x may be in a denominator."""
    if x not in term.free_symbols:
        return 0
    if term == x:
        return 1
    if term.is_Add or term.is_Mul:
        degrees = [degree_bound(part, x, rational) for part in term.args]
        return max(degrees) if term.is_Add else sum(degrees)
    if term.is_Pow and term.exp.is_Integer and (rational or term.exp >= 0):
        return degree_bound(term.base, x, rational) * abs(int(term.exp))
    if rational:
        raise NotAPolynomial(f"{term} is not a rational function of {x}: use solveset or nsolve")
    raise NotAPolynomial(
        f"{term} is not a polynomial in {x}: use rootbound.sympy.solve for a fraction or an "
        "inequality, and nsolve for any other function"
    )


def expanded(expression: Any, x: Any) -> Any:
    """As a Poly, which refuses a CRootOf that is written in its own variable."""
    if expression.has(sympy.CRootOf):
        return Poly(expression.subs(x, other := sympy.Dummy()), other)
    return Poly(expression, x)


def _from_expression(expression: Any) -> Any:
    expression = without_floats(expression)
    if isinstance(expression, sympy.Eq):
        expression = expression.lhs - expression.rhs
    x = only_symbol(expression.free_symbols)
    check_degree(degree_bound(expression, x))
    if not isinstance(expression, sympy.Expr):
        raise NotAPolynomial(f"{expression} is not a polynomial")
    return expanded(expression, x)


def listed(p: Any) -> list[Any]:
    """The coefficients of a Poly, an expression or an equation, constant term first."""
    if isinstance(p, PolyElement):
        only_symbol(p.ring.symbols)
        check_degree(p.degree())
        domain, descending = p.ring.domain, p.to_dense()
    else:
        poly = p if isinstance(p, Poly) else _from_expression(p)
        # Poly(x - pi) takes pi for a variable.
        if not (poly.is_univariate and poly.gen.is_Symbol or poly.domain.is_FiniteField):
            poly = _from_expression(poly.as_expr())
        domain, descending = poly.domain, poly.rep.all_coeffs()
    if domain.is_FiniteField:
        raise NotReal(f"a polynomial over {domain} has no real roots to speak of: lift it to ZZ")
    if not (domain.is_ZZ or domain.is_QQ):
        descending = list(map(domain.to_sympy, descending))
    return list(descending[::-1]) or [0]


def parts(p: Any) -> tuple[list[Any], list[Any] | None]:
    """The real parts of the coefficients, and the imaginary ones unless those are plainly 0."""
    coeffs = p if isinstance(p, list) else listed(p)
    exact = (without_floats(c) if isinstance(c, sympy.Expr) else c for c in coeffs)
    real, imaginary = map(list, zip(*map(numbers.parts, exact)))
    return real, imaginary if any(c != 0 for c in imaginary) else None


def _can_enclose(constant: Any) -> bool:
    try:
        return bool(enclose(constant, FIRST_BITS))
    except MaybeComplex:
        return False


def _real(number: Any) -> Any:
    """A Rational, or a constant that can be enclosed."""
    if not isinstance(number, sympy.Expr):
        return Rational(*ratio(number))
    if symbols := number.free_symbols:
        raise NotReal(
            f"{number} is not a constant: substitute a number for {min(symbols, key=str)}"
        )
    if number.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        raise ValueError(f"{number} is not a finite number")
    if _can_enclose(constant := without_floats(number)):
        return constant
    # The real roots of a cubic are written with complex numbers.
    real, imaginary = constant.as_real_imag()
    with suppress(NotReal):
        if _can_enclose(real) and _can_enclose(imaginary):
            lo, hi = enclose(imaginary, FIRST_BITS)
            if lo <= 0 <= hi and is_zero(imaginary):
                return real
    raise NotReal(
        f"{number} is not known to be real: the real roots of a complex polynomial are those that "
        "its real and imaginary parts share"
    )


def read(p: Any) -> Described:
    """A polynomial, or a list of coefficients: as a list of rationals if it is one."""
    coeffs = p if isinstance(p, list) else listed(p)
    if not isinstance(p, list) and not isinstance(coeffs[0], sympy.Expr):
        return coeffs
    coeffs = list(map(_real, coeffs))
    return coeffs if all(c.is_Rational for c in coeffs) else Irrational(coeffs)
