"""SymPy's own kinds of error. They are TypeErrors too, as is any refusal of the package's."""

from sympy.polys.polyerrors import DomainError, MultivariatePolynomialError, PolynomialError


class NotAPolynomial(PolynomialError, TypeError):  # type: ignore[misc]
    pass


class NotUnivariate(MultivariatePolynomialError, TypeError):  # type: ignore[misc]
    pass


class NotReal(DomainError, TypeError):  # type: ignore[misc]
    pass
