"""SymPy's constants and polynomials over them, with SymPy's exact arithmetic for the hard questions."""

from __future__ import annotations

import math
from functools import cached_property, reduce
from typing import Any

import sympy
from sympy import Dummy, Poly, Rational
from sympy.polys.polyerrors import BasePolynomialError

from .._read.hosts import Described, Enclosure, RealPolynomial
from .._read.numbers import ratio
from ._enclose import MaybeComplex, enclose

_X = Dummy("x")
# Expressions swell in a gcd over EX, so it is tried with at most this many coefficients.
_LONGEST_OVER_EX = 7
# How SymPy says that it cannot do something.
_GIVING_UP = BasePolynomialError, NotImplementedError


def _minimal_polynomial(constant: Any) -> list[Any] | None:
    try:
        return list(sympy.minimal_polynomial(constant, _X, polys=True).all_coeffs()[::-1])
    except _GIVING_UP:
        return None


def is_zero(constant: Any) -> bool:
    """Whether exact arithmetic shows it. `equals` would also trust numerical evidence."""
    if (expanded := sympy.expand(sympy.numer(sympy.together(constant)))) == 0:
        return True
    if (minimal := _minimal_polynomial(expanded)) is not None:
        return minimal == [0, 1]
    return bool(sympy.simplify(expanded) == 0)


def _expression(p: Described) -> Any:
    """None for a polynomial of another host's."""
    if isinstance(p, list):
        return Poly([Rational(*ratio(c)) for c in reversed(p)], _X).as_expr()
    return p.expression if isinstance(p, Irrational) else None


def _over_a_field(*expressions: Any) -> tuple[list[Any], dict[Any, Any]]:
    """Constant multiples as Polys over one number field, in x and in a symbol for each constant
    that is not algebraic; and what those symbols stand for. Powers of one constant share a symbol.
    """
    numerators = [expression.as_numer_denom()[0] for expression in expressions]
    polys, options = sympy.parallel_poly_from_expr([*numerators, _X], extension=True)
    powers = {}
    for generator in set(options.gens) - {_X}:
        base, exponent = generator.as_base_exp()
        powers[generator] = (
            (base, exponent) if exponent.is_Rational and exponent > 0 else (generator, sympy.S.One)
        )
    meanings, names = {}, {}
    for base in sympy.ordered({base for base, _ in powers.values()}):
        exponents = {g: exponent for g, (other, exponent) in powers.items() if other == base}
        parts, symbol = math.lcm(*(exponent.q for exponent in exponents.values())), Dummy("t")
        meanings[symbol] = base ** Rational(1, parts)
        names.update({g: symbol ** (exponent * parts) for g, exponent in exponents.items()})
    monomials = [names.get(generator, _X) for generator in options.gens]
    symbols, domain = (_X, *meanings), options.domain
    result = []
    for poly in polys[:-1]:
        terms: dict[Any, Any] = {}
        for degrees, c in poly.rep.to_dict().items():
            monomial = sympy.Mul(*map(pow, monomials, degrees)).as_powers_dict()
            key = tuple(int(monomial.get(symbol, 0)) for symbol in symbols)
            terms[key] = terms.get(key, domain.zero) + c
        result.append(Poly.from_dict(terms, *symbols, domain=domain))
    return result, meanings


def _algebraic_part(poly: Any) -> Any:
    """The largest factor that has only x in it."""
    groups: dict[Any, dict[Any, Any]] = {}
    for (degree, *others), c in poly.rep.to_dict().items():
        groups.setdefault(tuple(others), {})[(degree,) + (0,) * len(others)] = c
    parts = (Poly.from_dict(terms, *poly.gens, domain=poly.domain) for terms in groups.values())
    return reduce(sympy.gcd, parts)


def _described(poly: Any, meanings: dict[Any, Any]) -> Described:
    coeffs = [sympy.S.Zero] * (poly.degree(_X) + 1)
    for (degree, *others), c in poly.monic().terms():
        coeffs[degree] += c * sympy.Mul(*map(pow, meanings.values(), others))
    if all(c.is_Rational for c in coeffs):
        return coeffs
    factor = Irrational(coeffs)
    factor.exact = poly, meanings
    return factor


class Irrational(RealPolynomial):
    def __init__(self, coeffs: list[Any]) -> None:
        self._coeffs = coeffs
        # Of a line. SymPy knows more about one constant than about the field of several.
        self._root = (
            -coeffs[0] / coeffs[1]
            if len(coeffs) == 2 and coeffs[1].is_Rational and coeffs[1]
            else None
        )

    @cached_property
    def expression(self) -> Any:
        return sympy.Add(*(c * _X**k for k, c in enumerate(self._coeffs)))

    @cached_property
    def exact(self) -> tuple[Any, dict[Any, Any]] | None:
        try:
            (poly,), meanings = _over_a_field(self.expression)
        except _GIVING_UP:
            return None
        return poly, meanings

    def enclose(self, bits: int) -> list[Enclosure]:
        return [enclose(c, bits) for c in self._coeffs]

    def is_zero(self, k: int) -> bool:
        if is_zero(self._coeffs[k]):
            self._coeffs[k] = sympy.S.Zero
        return bool(self._coeffs[k] == 0)

    def factors(self) -> list[tuple[Described, int]] | None:
        if self._root is not None or self.exact is None:
            return None
        poly, meanings = self.exact
        found = []
        for factor, power in poly.sqf_list()[1]:
            plain = _algebraic_part(factor)
            if plain.degree(_X) > 0:
                found.append((_described(plain, meanings), power))
            if (rest := factor.exquo(plain)).degree(_X) > 0:
                f = _described(rest, meanings)
                hidden = len(meanings) > 1 and isinstance(f, Irrational) and f._hidden_factors()
                found += [(g, k * power) for g, k in hidden or [(f, 1)]]
        return found

    def _hidden_factors(self) -> list[tuple[Described, int]] | None:
        """Repeated factors that rest on a relation between constants, as of pi and sqrt(1 + pi)."""
        if len(self._coeffs) > _LONGEST_OVER_EX:
            return None
        poly = Poly(self._coeffs[::-1], _X, domain=sympy.EX)
        lead, factors = poly.sqf_list()
        rest = poly - sympy.prod(
            (f**power for f, power in factors), Poly(lead, _X, domain=sympy.EX)
        )
        # EX may have divided by a 0 that it did not know for one.
        lists = [(f.all_coeffs()[::-1], power) for f, power in factors]
        try:
            found = [
                (Irrational(coeffs), power)
                for coeffs, power in lists
                if all(enclose(c, 1) for c in coeffs)
            ]
        except MaybeComplex:
            return None
        is_new = any(power > 1 for _, power in found)
        return list(found) if is_new and all(map(is_zero, rest.coeffs())) else None

    def norm(self) -> list[Any] | None:
        if self._root is not None:
            return _minimal_polynomial(self._root)
        if self.exact is None or (poly := self.exact[0].exclude()).gens != (_X,):
            return None
        return list((poly.norm() if poly.domain.is_AlgebraicField else poly).all_coeffs()[::-1])

    def gcd(self, other: Described) -> Described | None:
        if (theirs := _expression(other)) is None:
            return None
        for line, expression in (self, theirs), (other, self.expression):
            if isinstance(line, Irrational) and line._root is not None:
                return line if is_zero(expression.xreplace({_X: line._root})) else None
        try:
            (a, b), meanings = _over_a_field(self.expression, theirs)
        except _GIVING_UP:
            return None
        return _described(common, meanings) if (common := a.gcd(b)).degree(_X) > 0 else [1]
