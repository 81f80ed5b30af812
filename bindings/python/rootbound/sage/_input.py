"""Reads Sage's polynomials and numbers, for every function of the package that takes one."""

from fractions import Fraction
from importlib import import_module
from typing import Any

from sage.rings import abc
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.number_field.number_field_element import NumberFieldElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, parent

from .._abi.gmp import reduced
from .._read import numbers
from .._read.decimals import decimal_ratio
from .._read.hosts import Described
from .._read.numbers import fraction
from .._read.rational import check_degree
from . import _algebraic, _qqbar
from ._enclose import INTERVALS, Enclosed
from ._numbers import ends, exactly, is_float

_COMPLEX = abc.ComplexField, abc.ComplexDoubleField, abc.ComplexIntervalField, abc.ComplexBallField

_NOT_REAL = (
    "the coefficient {} is not real: the real roots are those that the real and imaginary parts of "
    "the polynomial share"
)


def _symbolic() -> Any:
    """The modular distribution may come without SR, so only an expression leads here."""
    return import_module("._symbolic", __package__)


def require_polynomial(p: Any) -> None:
    """With the errors of Sage's `real_roots`."""
    if not isinstance(p, (Polynomial, MPolynomial, Expression)):
        raise TypeError(f"expected a Sage polynomial in one variable, not {type(p).__name__}")
    if isinstance(p, Polynomial) and p.base_ring().characteristic():
        raise ValueError(f"Don't know how to isolate roots for {p.parent()}")


def listed(p: Any) -> list[Any]:
    """The coefficients as Sage holds them, constant term first."""
    if isinstance(p, Expression):
        return list(_symbolic().coefficients(p)) or [0]
    if isinstance(p, MPolynomial):
        x, *others = p.variables() or p.parent().gens()[:1]
        if others:
            raise TypeError(
                f"expected a polynomial in one variable, not in {x} and {others[0]}: substitute a "
                "number for all but one"
            )
        check_degree(p.degree())
        p = p.base_ring()["x"]({sum(powers): c for powers, c in p.dict().items()})
    if not isinstance(p, Polynomial):
        raise TypeError(f"expected coefficients or a polynomial, not {type(p).__name__}")
    ring = p.base_ring()
    if ring.characteristic():
        raise TypeError(f"a polynomial over {ring} has no real roots to speak of: lift it to ZZ")
    check_degree(p.degree())
    return list(p.list()) or [0]


def _shortest(number: Any) -> Fraction:
    is_double = isinstance(parent(number), abc.RealDoubleField)
    return reduced(*decimal_ratio(float(number) if is_double else number))


def decimal(p: Any) -> Any:
    """A number or an expression, or a polynomial's coefficients, with decimals for its floats."""
    if isinstance(p, Expression):
        return _symbolic().without_floats(p, _shortest)
    if isinstance(p, (Polynomial, MPolynomial)):
        return p if p.base_ring().is_exact() else list(map(decimal, listed(p)))
    return exactly(p, _shortest) if is_float(p) else p


def parts(p: Any) -> tuple[list[Any], list[Any] | None]:
    """The real parts of the coefficients, and the imaginary ones unless those are plainly 0."""

    def split(c: Any) -> tuple[Any, Any]:
        # Only a quadratic field's elements know their parts.
        is_bare = isinstance(c, NumberFieldElement) and not hasattr(c, "imag")
        return numbers.parts(QQbar(c) if is_bare else c)

    real, imaginary = map(list, zip(*map(split, p if isinstance(p, list) else listed(p))))
    is_real = all(isinstance(c := _real(part), Fraction) and not c for part in imaginary)
    return real, None if is_real else imaginary


def _from_qqbar(number: Any, original: Any) -> Any:
    try:
        real = AA(number)
    except ValueError:
        raise TypeError(_NOT_REAL.format(original)) from None
    return fraction(QQ(real)) if _qqbar.is_plainly_rational(real) else real


def _from_expression(c: Any) -> Any:
    if variables := c.variables():
        raise TypeError(f"{c} is not a constant: substitute a number for {variables[0]}")
    if c.is_numeric():
        return _real(c.pyobject())
    if (number := _symbolic().algebraic(c)) is not None:
        return _from_qqbar(number, c)
    if not _symbolic().is_real(c):
        raise TypeError(f"cannot show {c} to be real and finite: give an interval of RIF for it")
    return c


def _real(c: Any) -> Any:
    """A number as a Fraction, an element of AA, a real interval or ball, or a constant of SR."""
    ring = parent(c)
    if isinstance(ring, INTERVALS):
        return ends(c)[0] if c.is_exact() else c
    if isinstance(c, Expression):
        return _from_expression(c)
    if isinstance(ring, _COMPLEX) or ring is complex:
        real, imaginary = (c.real, c.imag) if ring is complex else (c.real(), c.imag())
        if not isinstance(part := _real(imaginary), Fraction) or part:
            raise TypeError(_NOT_REAL.format(c))
        return _real(real)
    if isinstance(ring, abc.AlgebraicField_common):
        return _from_qqbar(c, c)
    try:
        return fraction(c)
    except TypeError:
        if not isinstance(ring, (NumberField, abc.Order)) and not QQbar.has_coerce_map_from(ring):
            raise TypeError(f"the coefficient {c}, of {ring}, is not a real number") from None
    try:
        number = QQbar(c)
    except (TypeError, ValueError):
        raise TypeError(
            f"the coefficient {c} has no real value, since {ring} has no embedding: choose one, "
            "as in p.change_ring(K.embeddings(AA)[0])"
        ) from None
    return _from_qqbar(number, c)


def is_real_field(ring: Any) -> bool:
    """Whether it is an absolute number field, not QQ, with a real embedding."""
    is_field = isinstance(ring, NumberField) and ring is not QQ and ring.is_absolute()
    return bool(is_field and AA.has_coerce_map_from(ring))


def read(p: Any) -> Described:
    """A polynomial, or a list of coefficients: as a list of rationals if it plainly is one."""
    if isinstance(p, Polynomial) and is_real_field(field := p.base_ring()):
        return _algebraic.described(field["x"](listed(p)), AA)
    coeffs = [_real(c) for c in (p if isinstance(p, list) else listed(p))]
    rings = {c.parent() for c in coeffs if not isinstance(c, Fraction)}
    if rings <= {AA}:
        return _algebraic.AlgebraicPolynomial(coeffs) if rings else coeffs
    p = Enclosed(coeffs)
    return _symbolic().polynomial(p) if p.narrows else p  # type: ignore[no-any-return]
