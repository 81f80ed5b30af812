"""SymPy's real constants in mpmath's interval arithmetic. `evalf` only estimates its error."""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy
from mpmath import libmp
from mpmath.libmp import libmpi

from .._abi.gmp import reduced
from .._abi.header import ERROR_COEFFICIENT_LIMIT, MAX_COEFFICIENT_BITS
from .._abi.library import error
from .._functions.isolate import isolate
from .._read.hosts import Enclosure
from .._read.numbers import binary_ratio
from ._errors import NotReal

# Two of mpmath's floats.
Ends = tuple[Any, Any]

# For the roundings along the way.
_GUARD_BITS = 32
# More, to get an interval clear of a pole or of the edge of a domain.
_SPARE_BITS = 2048
# mpmath rounds a function's value outward from a few guard bits, which can leave an end a little
# inside. Each is therefore computed with this many more bits, and widened by all of them.
_MARGIN_BITS = 16

_CONSTANTS = {
    sympy.pi: libmp.mpf_pi,
    sympy.E: libmp.mpf_e,
    sympy.EulerGamma: libmp.mpf_euler,
    sympy.Catalan: libmp.mpf_catalan,
}
_FUNCTIONS = {
    sympy.exp: libmpi.mpi_exp,
    sympy.log: libmpi.mpi_log,
    sympy.sin: libmpi.mpi_sin,
    sympy.cos: libmpi.mpi_cos,
    sympy.atan: libmpi.mpi_atan,
    sympy.gamma: libmpi.mpi_gamma,
    sympy.Abs: libmpi.mpi_abs,
}
# Written in terms of those, where they are real.
_REWRITTEN: dict[Any, Callable[[Any], Any]] = {
    sympy.tan: lambda t: sympy.sin(t) / sympy.cos(t),
    sympy.cot: lambda t: sympy.cos(t) / sympy.sin(t),
    sympy.sec: lambda t: 1 / sympy.cos(t),
    sympy.csc: lambda t: 1 / sympy.sin(t),
    sympy.asin: lambda t: 2 * sympy.atan(t / (1 + sympy.sqrt(1 - t**2))),
    sympy.acos: lambda t: sympy.pi / 2 - sympy.asin(t),
    sympy.acot: lambda t: sympy.atan(1 / t),
    sympy.sinh: lambda t: (sympy.exp(t) - sympy.exp(-t)) / 2,
    sympy.cosh: lambda t: (sympy.exp(t) + sympy.exp(-t)) / 2,
    sympy.tanh: lambda t: 1 - 2 / (sympy.exp(2 * t) + 1),
    sympy.asinh: lambda t: sympy.log(t + sympy.sqrt(t**2 + 1)),
    sympy.acosh: lambda t: sympy.log(t + sympy.sqrt(t**2 - 1)),
    sympy.atanh: lambda t: sympy.log((1 + t) / (1 - t)) / 2,
}


class MaybeComplex(Exception):
    """A term is complex or infinite, or its interval is too wide to tell."""


def _between(lo: Any, hi: Any, prec: int) -> Ends:
    return (
        libmp.from_rational(lo.numerator, lo.denominator, prec, libmp.round_floor),
        libmp.from_rational(hi.numerator, hi.denominator, prec, libmp.round_ceiling),
    )


def _widened(ends: Ends, prec: int) -> Ends:
    slack = libmp.from_man_exp((1 << prec) - 1, -prec), libmp.from_man_exp((1 << prec) + 1, -prec)
    return libmpi.mpi_mul(ends, slack, prec)  # type: ignore[no-any-return]


def _check_size(ends: Ends) -> None:
    """An exponent costs mpmath nothing, but a Fraction has to write it out."""
    if any(abs(exponent + length) > MAX_COEFFICIENT_BITS for _, _, exponent, length in ends):
        raise error(ERROR_COEFFICIENT_LIMIT)


def _apply(function: Any, argument: Ends, prec: int) -> Ends:
    _check_size(argument)
    needs_positive = function in (libmpi.mpi_log, libmpi.mpi_gamma)
    if needs_positive and not libmp.mpf_gt(argument[0], libmp.fzero):
        raise MaybeComplex
    return _widened(function(argument, prec + _MARGIN_BITS), prec)


def _power(base: Ends, exponent: Any, prec: int) -> Any:
    if exponent.is_Integer:
        if exponent < 0 and libmp.mpf_sign(base[0]) * libmp.mpf_sign(base[1]) <= 0:
            raise MaybeComplex
        return libmpi.mpi_pow_int(base, int(exponent), prec)
    if exponent is sympy.S.Half and libmp.mpf_ge(base[0], libmp.fzero):
        return libmpi.mpi_sqrt(base, prec)
    logarithm = libmpi.mpi_mul(_apply(libmpi.mpi_log, base, prec), _ends(exponent, prec), prec)
    return _apply(libmpi.mpi_exp, logarithm, prec)


def _ends(c: Any, prec: int) -> Any:
    if c.is_Rational:
        return _between(c, c, prec)
    if c.is_Add or c.is_Mul:
        join = libmpi.mpi_add if c.is_Add else libmpi.mpi_mul
        return reduce(lambda a, b: join(a, b, prec), (_ends(term, prec) for term in c.args))
    if c.is_Pow:
        return _power(_ends(c.base, prec), c.exp, prec)
    if c in _CONSTANTS:
        return _widened((_CONSTANTS[c](prec + _MARGIN_BITS),) * 2, prec)
    if c.func in _FUNCTIONS and len(c.args) == 1:
        return _apply(_FUNCTIONS[c.func], _ends(c.args[0], prec), prec)
    if c.func in _REWRITTEN:
        return _ends(_REWRITTEN[c.func](c.args[0]), prec)
    if isinstance(c, sympy.AlgebraicNumber):
        return _ends(c.as_expr(), prec)
    if c in (sympy.GoldenRatio, sympy.TribonacciConstant):
        return _ends(c.expand(func=True), prec)
    if isinstance(c, sympy.CRootOf):
        roots = isolate(c.poly.rep.to_list()[::-1])
        if c.index < len(roots):
            lo, hi, _ = roots[c.index].refine(prec)
            return _between(lo, hi, prec)
        raise MaybeComplex
    if c is sympy.I or c.is_finite is not True and c.is_Atom:
        raise MaybeComplex
    raise NotReal(
        f"cannot enclose {c} with a proved error: replace it by a Float, or give "
        "rootbound.isolate_approximate an interval around it"
    )


def enclose(constant: Any, bits: int) -> Enclosure:
    """To about that many bits, relative to the largest of its terms."""
    if constant.is_Rational:
        return (Fraction(constant.p, constant.q),) * 2
    prec = bits + _GUARD_BITS
    while True:
        try:
            lo, hi = _ends(constant, prec)
            _check_size((lo, hi))
            return reduced(*binary_ratio(lo)), reduced(*binary_ratio(hi))
        except MaybeComplex:
            if prec > bits + _SPARE_BITS:
                raise
            prec *= 2
