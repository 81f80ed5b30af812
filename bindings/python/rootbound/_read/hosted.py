"""A host's polynomial as a rootbound_hosted, which the library asks what only the host knows."""

from collections.abc import Callable, Sequence
from ctypes import CFUNCTYPE, PYFUNCTYPE, byref, c_size_t, c_void_p, cast, py_object, pythonapi
from functools import partial
from typing import Any

from .._abi.call import Question, answerers, ask, run
from .._abi.gmp import rationals, read_integers
from .._abi.library import HostedHandle, NumberHandle, UndecidedError, check, quick, slow
from .._abi.options import Options
from .box import ends_of_enclosure
from .hosts import FIRST_BITS, Described, RealPolynomial
from .rational import Polynomial

_ENCLOSE, _ZERO, _FACTORS, _NORM, _GCD = range(5)


class _Rational(RealPolynomial):
    def __init__(self, values: list[Any]) -> None:
        self.values = values

    def enclose(self, bits: int) -> Sequence[Any]:
        return self.values


def _fill(box: int, enclosures: Sequence[Any], length: int, first: int = 0) -> None:
    """Puts `length` enclosures in a rootbound_box."""
    ends = [end for enclosure in enclosures for end in ends_of_enclosure(enclosure)]
    if (given := len(ends) // 2) != length:
        raise ValueError(f"there were {length} enclosures at first, and now there are {given}")
    packed = rationals(ends) if ends else []
    for i in range(length):
        # The library reports a failure here as that of the call that asked.
        if quick.rootbound_box_set(box, first + i, packed[2 * i], packed[2 * i + 1]):
            break


def _answer(question: Question) -> None:
    kind, n, p, box = question.kind, question.n, question.data, question.box
    found: Any = None
    if kind == _ENCLOSE:
        _fill(box, p.coarse if n <= FIRST_BITS else p.enclose(n), len(p.coarse))
    elif kind == _ZERO and p.is_zero(n):
        _fill(box, [0], 1, n)
    elif kind == _FACTORS:
        found = p.factors()
    elif kind == _NORM:
        found = [(p.norm(), 1)]
    elif kind == _GCD:
        other = read_integers(question.coeffs, question.len) if question.coeffs else question.other
        found = [(p.gcd(other.values if isinstance(other, _Rational) else other), 1)]
    for q, multiplicity in found or ():
        if q is not None:
            check(quick.rootbound_box_add(box, *_lent(q), multiplicity))


# The library holds a reference to each polynomial, and lets go of it through no Python code.
_hold = PYFUNCTYPE(None, py_object)(("Py_IncRef", pythonapi))
_release = CFUNCTYPE(None, c_void_p)(PYFUNCTYPE(None, c_void_p)(("Py_DecRef", pythonapi)))
# A number may be freed after this module is.
_hold(_release)


def _lent(p: Described) -> tuple[int, int]:
    """The data and the length by which the library knows it."""
    q = _Rational(p) if isinstance(p, list) else p
    length = len(q.coarse)
    answerers[q] = _answer
    _hold(q)
    return id(q), length


def hosted(p: Polynomial | Described) -> c_void_p:
    q, handle = p.values if isinstance(p, Polynomial) else p, HostedHandle()
    max_bits = 0 if isinstance(q, list) else q.max_bits if q.narrows else FIRST_BITS
    check(quick.rootbound_hosted_new(ask, _release, *_lent(q), max_bits, byref(handle)))
    return handle


def origin(number: c_void_p) -> RealPolynomial | None:
    """The polynomial of an enclosed number."""
    data = quick.rootbound_number_data(number)
    return cast(data, py_object).value if data else None


def collect(find: Callable[..., None], room: int) -> list[tuple[c_void_p, int]]:
    """The rootbound_numbers and the multiplicities that `find` writes."""
    roots, powers, count = (c_void_p * room)(), (c_size_t * room)(), c_size_t()
    try:
        find(roots, powers, byref(count))
    finally:  # A signal may be raised just after the call has succeeded.
        handles = list(map(NumberHandle, roots[: count.value]))
    return list(zip(handles, powers))


def hosted_roots(p: RealPolynomial, options: Options) -> list[tuple[c_void_p, int]]:
    """The distinct real roots, as `collect` gives them."""
    try:
        find = partial(run, slow.rootbound_hosted_numbers, (hosted(p),), options)
        return collect(find, len(p.coarse))
    except UndecidedError:
        if p.narrows:
            raise
        raise UndecidedError(
            "the intervals are too wide to decide every root: isolate_approximate tells which"
        ) from None
