"""A host's polynomial as a rootbound_hosted, which the library asks what only the host knows."""

from collections.abc import Callable, Sequence
from ctypes import CFUNCTYPE, PYFUNCTYPE, c_size_t, c_void_p, py_object, pythonapi
from functools import partial
from typing import Any

from .._abi.call import Question, answer_for, ask, slow
from .._abi.gmp import read_integers
from .._abi.header import ASK_ENCLOSE, ASK_FACTORS, ASK_GCD, ASK_NORM, ASK_ZERO
from .._abi.library import UndecidedError, owner, quick
from .._abi.options import Handle, Options
from .box import box
from .hosts import FIRST_BITS, Described, RealPolynomial
from .rational import Polynomial


class _Rational(RealPolynomial):
    def __init__(self, values: list[Any]) -> None:
        self.values = values

    def enclose(self, bits: int) -> Sequence[Any]:
        return self.values


def _answer(question: Question) -> None:
    kind, n, p = question.kind, question.n, question.data
    found: Any = None
    if kind == ASK_ENCLOSE:
        sides = box(p.coarse if n <= FIRST_BITS else p.enclose(n))
        if len(sides) != len(p.coarse):
            raise ValueError(
                f"there were {len(p.coarse)} enclosures at first, and now there are {len(sides)}"
            )
        for i, side in enumerate(sides):
            quick.box_set(question.box, i, *side)
    elif kind == ASK_ZERO and p.is_zero(n):
        quick.box_set(question.box, n, (0, 1), (0, 1))
    elif kind == ASK_FACTORS:
        found = p.factors()
    elif kind == ASK_NORM:
        found = [(p.norm(), 1)]
    elif kind == ASK_GCD:
        other = read_integers(question.coeffs, question.len) if question.coeffs else question.other
        found = [(p.gcd(other.values if isinstance(other, _Rational) else other), 1)]
    for q, multiplicity in found or ():
        if q is not None:
            quick.box_add(question.box, *_lent(q), multiplicity)


# The library holds a reference to each polynomial, and lets go of it through no Python code.
_hold = PYFUNCTYPE(None, py_object)(("Py_IncRef", pythonapi))
_release = CFUNCTYPE(None, c_void_p)(PYFUNCTYPE(None, c_void_p)(("Py_DecRef", pythonapi)))
# A number may be freed after this module is.
_hold(_release)


def _lent(p: Described) -> tuple[int, int]:
    """The data and the length by which the library knows it."""
    q = _Rational(p) if isinstance(p, list) else p
    length = len(q.coarse)
    answer_for(q, _answer)
    _hold(q)
    return id(q), length


def hosted(p: Polynomial | Described) -> Handle:
    q = p.values if isinstance(p, Polynomial) else p
    max_bits = 0 if isinstance(q, list) else q.max_bits if q.narrows else FIRST_BITS
    return quick.hosted_new(ask, _release, *_lent(q), max_bits)


def collect(find: Callable[[Any, Any], object], room: int) -> list[tuple[Handle, int]]:
    """The rootbound_numbers and the multiplicities that `find` writes."""
    roots, powers = (c_void_p * room)(), (c_size_t * room)()
    try:
        find(roots, powers)
    finally:  # A signal may be raised just after the call has succeeded.
        handles = list(map(owner("number"), filter(None, roots)))
    return list(zip(handles, powers))


def hosted_roots(p: RealPolynomial, options: Options) -> list[tuple[Handle, int]]:
    """The distinct real roots, as `collect` gives them."""
    try:
        return collect(partial(slow.hosted_numbers, hosted(p), options), len(p.coarse))
    except UndecidedError:
        if p.narrows:
            raise
        raise UndecidedError(
            "the intervals are too wide to decide every root: isolate_approximate tells which"
        ) from None
