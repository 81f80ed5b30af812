"""Roots of a polynomial whose coefficients are known only by enclosures."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from .._abi.header import DEFAULT_ENCLOSURE_BITS
from .._abi.library import UndecidedError
from .._abi.options import Interval, Options, Reading, Unpack, natural
from .._read.box import box, regions
from .._read.hosted import hosted_roots
from .._read.hosts import RealPolynomial
from .._read.polynomials import coefficients, is_frame, is_polynomial_object, items, ready
from .._read.ranges import accept_range
from .._read.rational import Polynomial
from .._results.root import SimpleRoot, simple_root

Undecided = list[tuple[Fraction | None, Fraction | None]]


class _Function(RealPolynomial):
    def __init__(self, enclose: Callable[[int], Any], max_bits: int, options: Options) -> None:
        self._enclose, self.max_bits, self._options = enclose, max_bits, options

    def enclose(self, bits: int) -> Sequence[Any]:
        return coefficients(list(self._enclose(bits)), self._options)  # type: ignore[no-any-return]


def isolate_approximate(
    coeffs: Any,
    *,
    interval: Interval | None = None,
    positive: bool = False,
    bits: int | None = None,
    max_bits: int | None = None,
    **options: Unpack[Reading],
) -> tuple[list[Any], Undecided]:
    """Lists (roots, undecided) of pairs (lo, hi), true of every polynomial in the enclosures.

    Each of `roots` holds exactly one root, a simple one. Any other real root lies in one of
    `undecided`, where None is an infinite end.

    coeffs: a pair (lo, hi) for each coefficient, constant term first. Or a function that gives
        those to about a given number of bits: it is asked for twice as many each time, until
        nothing is undecided, and the roots are then SimpleRoots.
    bits: the relative width of a SimpleRoot; otherwise how closely a pair fits what is possible.
    max_bits: UndecidedError is raised rather than ask for more, beyond those of an answer.
        The default is 16,384.
    """
    chosen = accept_range(options, Reading, interval, positive=positive, bits=bits)
    if max_bits is not None and not (max_bits := natural("max_bits", max_bits)):
        raise ValueError("max_bits must be positive")
    if callable(coeffs) and not is_polynomial_object(coeffs):
        try:
            return _simple(_Function(coeffs, max_bits or 0, chosen), chosen), []
        except UndecidedError:
            raise UndecidedError(
                f"the roots are undecided at the limit of {max_bits or DEFAULT_ENCLOSURE_BITS} bits: "
                "there may be a multiple root, a root at an end of the range, or a leading "
                "coefficient of 0"
            ) from None
    if getattr(coeffs, "ndim", None) == 2 and not is_frame(coeffs):
        coeffs = list(map(items, coeffs))
    given = coefficients(coeffs, chosen)
    try:
        inputs = box(given)
    except TypeError:
        if isinstance(given, list) and any(isinstance(c, (tuple, list)) for c in given):
            raise
        if not isinstance(p := ready(given, chosen), Polynomial) and p.narrows:
            return _simple(p, chosen), []
        inputs = box(p.values if isinstance(p, Polynomial) else p.coarse)
    found = regions(inputs, chosen)
    roots = [(lo, hi) for lo, hi, is_decided in found if is_decided]
    return roots, [(lo, hi) for lo, hi, is_decided in found if not is_decided]


def _simple(p: RealPolynomial, options: Options) -> list[SimpleRoot]:
    found = hosted_roots(p, options)
    if any(multiplicity > 1 for _, multiplicity in found):
        raise UndecidedError("there is a multiple root: isolate gives multiplicities")
    return [simple_root(x) for x, _ in found]
