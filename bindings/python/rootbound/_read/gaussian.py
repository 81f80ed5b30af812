"""Reads a polynomial whose coefficients may be complex."""

from contextlib import suppress
from itertools import zip_longest
from typing import Any

from .._abi.call import slow
from .._abi.gmp import MPZ_BYTES
from .._abi.library import UndecidedError
from .._abi.options import Options
from .hosted import hosted
from .hosts import RealPolynomial, adapter_for
from .numbers import parts
from .polynomials import host_of, ready
from .rational import Polynomial


class Gaussian:
    """What `coefficients` gave, as the `inputs` of a call: the real and the imaginary part.

    They are two arrays and their length, which lie in `rational`; or, if that is None, two
    rootbound_hosted. The second may be None.
    """

    def __init__(self, p: Any, options: Options) -> None:
        both, self.is_complex = _both(p, options)
        self.rational = both if isinstance(both, Polynomial) else None
        self.inputs: tuple[Any, ...]
        if self.rational is None:
            self.length = max(len(q.coarse if isinstance(q, RealPolynomial) else q) for q in both)
            self.inputs = hosted(both[0]), hosted(both[1]) if self.is_complex else None
        else:
            real, self.length = both.inputs[0], len(both.values) >> self.is_complex
            imag = real + MPZ_BYTES * self.length if self.is_complex else None
            self.inputs = real, imag, self.length

    def ask(self, name: str, *arguments: Any) -> Any:
        try:
            return getattr(slow, name if self.rational else "hosted_" + name)(
                *self.inputs, *arguments
            )
        except UndecidedError:
            raise UndecidedError(
                "the coefficients' enclosures leave this open: a root may be multiple or on the "
                "boundary, or intervals too wide; clusters tells where the roots can be"
            ) from None


def _both(p: Any, options: Options) -> tuple[Any, bool]:
    """A Polynomial in which any imaginary parts follow the real ones, or a list of the parts."""
    if type(p) is list:
        with suppress(TypeError):
            return Polynomial(p, options), False
    real, imag = sides(p)
    if imag is None:
        q = ready(real, options)
        return q if isinstance(q, Polynomial) else [q], False
    try:
        return Polynomial(real + imag, options), True
    except TypeError:
        if (adapter := adapter_for(real + imag)) is None:
            raise
    a, b = adapter.read(real), adapter.read(imag)
    if isinstance(a, RealPolynomial) or isinstance(b, RealPolynomial):
        return [a, b], True
    return _both(list(zip_longest(a, b, fillvalue=0)), options)


def sides(p: Any) -> tuple[Any, list[Any] | None]:
    """The real and the imaginary part of what `coefficients` gave, each as `ready` takes it."""
    if isinstance(p, (Polynomial, RealPolynomial)):
        return p, None
    if type(p) is not list:
        return host_of(p).parts(p)
    if tuple not in map(type, p) and (adapter := adapter_for(p)) is not None:
        return adapter.parts(p)
    pairs = list(map(parts, p))
    return [real for real, _ in pairs], [imag for _, imag in pairs]
