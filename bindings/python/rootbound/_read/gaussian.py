"""Reads a polynomial whose coefficients may be complex."""

from contextlib import suppress
from itertools import zip_longest
from typing import Any, NamedTuple

from .._abi.gmp import MPZ_BYTES
from .._abi.options import Options
from .hosts import RealPolynomial, adapter_for
from .numbers import parts
from .polynomials import coefficients, host_of, ready
from .rational import Polynomial


class Gaussian:
    """Rational parts. `inputs` are the mpz_t arrays of the two, or of the one, and their length."""

    def __init__(self, parts: Polynomial, is_complex: bool) -> None:
        """If it is complex, the imaginary parts follow the real ones."""
        self.parts, self.is_complex = parts, is_complex
        length = parts.length >> is_complex
        imag = parts.address + MPZ_BYTES * length if is_complex else None
        self.inputs = parts.address, imag, length


class Irrational(NamedTuple):
    """The two parts of a polynomial of a host's. One is a RealPolynomial; `imag` may be None."""

    real: Any
    imag: Any


def prepare_complex(given: Any, options: Options) -> Gaussian | Irrational:
    p = coefficients(given, options)
    if type(p) is list:
        with suppress(TypeError):
            p = Polynomial(p, options)
    real: Any
    real, imag = (p, None) if isinstance(p, (Polynomial, RealPolynomial)) else sides(p)
    if imag is None:
        q = ready(real, options)
        return Gaussian(q, False) if isinstance(q, Polynomial) else Irrational(q, None)
    try:
        return Gaussian(Polynomial(real + imag, options), True)
    except TypeError:
        if (adapter := adapter_for(real + imag)) is None:
            raise
    a, b = adapter.read(real), adapter.read(imag)
    if isinstance(a, RealPolynomial) or isinstance(b, RealPolynomial):
        return Irrational(a, b)
    real, imag = map(list, zip(*zip_longest(a, b, fillvalue=0)))
    return Gaussian(Polynomial(real + imag, options), True)


def sides(p: Any) -> tuple[list[Any], list[Any] | None]:
    """The real and the imaginary parts of a host's polynomial, or of a list of coefficients."""
    if type(p) is not list:
        return host_of(p).parts(p)
    if tuple not in map(type, p) and (adapter := adapter_for(p)) is not None:
        return adapter.parts(p)
    pairs = list(map(parts, p))
    return [real for real, _ in pairs], [imag for _, imag in pairs]
