"""Roots of a polynomial whose coefficients are known only by enclosures."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from .._abi.library import DEFAULT_ENCLOSURE_BITS, UndecidedError
from .._abi.options import Interval, Limits, accept, natural, precision
from .._read.box import Box, regions
from .._read.encloser import Enclose
from .._read.hosts import FIRST_BITS
from .._read.polynomials import is_polynomial_object, prepare
from .._read.rational import Polynomial, check_degree
from .._results.algebraic import Algebraic, value_of
from .._results.digits import show
from .._results.number import enclosed_numbers
from .._results.ordered import Ordered
from .irrational import Found, entries
from .ranges import accept_range

if TYPE_CHECKING:
    from typing_extensions import Unpack

Undecided = list[tuple[Fraction | None, Fraction | None]]


class _Pair(NamedTuple):
    lo: Fraction
    hi: Fraction


class SimpleRoot(Ordered, _Pair):
    """The pair (lo, hi) around one simple root, which asks for more bits when it needs them.

    It has the methods of a Root. It pickles as the plain pair.
    """

    __module__ = "rootbound"

    def refine(self, bits: int, **limits: Unpack[Limits]) -> SimpleRoot:
        """The same root, in an interval within this one of relative width at most 2^-bits."""
        return _around(self.value._refined(precision(bits), accept(limits, Limits)))

    def __repr__(self) -> str:
        return f"SimpleRoot(lo={show(self.lo)}, hi={show(self.hi)})"

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return tuple, (tuple(self),)

    def __copy__(self) -> SimpleRoot:
        return self

    def __deepcopy__(self, memo: object) -> SimpleRoot:
        return self


def _around(x: Algebraic) -> SimpleRoot:
    root = SimpleRoot(*x._number.ends())
    root._value = x
    return root


def isolate_approximate(
    coeffs: Any,
    *,
    interval: Interval | None = None,
    positive: bool = False,
    bits: int | None = None,
    max_bits: int | None = None,
    **limits: Unpack[Limits],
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
    options = accept_range(limits, Limits, interval, positive=positive, bits=bits)
    if max_bits is not None and not (max_bits := natural("max_bits", max_bits)):
        raise ValueError("max_bits must be positive")
    if callable(coeffs) and not is_polynomial_object(coeffs):
        return _simple(_ask_for_bits(coeffs, max_bits or 0, options)), []
    if getattr(coeffs, "ndim", None) == 2:
        coeffs = coeffs.tolist()
    try:
        box = _box(coeffs)
    except TypeError:
        if isinstance(coeffs, Sequence) and any(isinstance(c, (tuple, list)) for c in coeffs):
            raise
        p = prepare(coeffs, options)
        if not isinstance(p, Polynomial) and p.narrows:
            return _simple(entries(p, options)), []
        box = Box(p.values if isinstance(p, Polynomial) else p.coarse)
    found = regions(box, options)
    roots = [(lo, hi) for lo, hi, is_decided in found if is_decided]
    return roots, [(lo, hi) for lo, hi, is_decided in found if not is_decided]


def _box(enclosures: Any) -> Box:
    if not isinstance(enclosures, (list, tuple)):
        raise TypeError(f"expected a list of enclosures, not {type(enclosures).__name__}")
    check_degree(len(enclosures) - 1)
    return Box(enclosures)


def _ask_for_bits(enclose: Enclose, max_bits: int, options: Any) -> Found:
    first_bits = min(FIRST_BITS, max_bits or FIRST_BITS)
    first = list(enclose(first_bits))

    def again(bits: int) -> Sequence[Any]:
        return first if bits == first_bits else enclose(bits)

    try:
        found = enclosed_numbers(again, len(first), max_bits, options, None)
    except UndecidedError:
        raise UndecidedError(
            f"the roots are undecided at the limit of {max_bits or DEFAULT_ENCLOSURE_BITS} bits: there may be a "
            "multiple root, a root at an end of the range, or a leading coefficient of 0"
        ) from None
    return [(value_of(x), power) for x, power in found]


def _simple(found: Found) -> list[SimpleRoot]:
    for x, power in found:
        if power > 1:
            raise UndecidedError(f"{x!r} is a multiple root: isolate gives multiplicities")
    return [_around(x) for x, _ in found]
