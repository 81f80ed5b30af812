"""An isolated root, and what can be asked of it later."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any, NamedTuple

from .._abi.call import slow
from .._abi.gmp import Ratio, reduced
from .._abi.library import quick
from .._abi.options import Handle, Limits, Options, Unpack
from .._read.numbers import ratio
from .algebraic import Algebraic, value_of
from .algebraic import _restore as _restore_value
from .digits import Immutable, ends_of, show
from .ordered import Ordered


class Source:
    """The coefficients that the roots of one call share. They are pickled as plain integers."""

    __slots__ = ("values",)

    def __init__(self, values: list[Any]) -> None:
        self.values = values

    def __getstate__(self) -> list[Ratio]:
        return list(map(ratio, self.values))

    def __setstate__(self, state: list[Ratio]) -> None:
        self.values = [n if d == 1 else reduced(n, d) for n, d in state]


class _Entry(NamedTuple):
    lo: Fraction
    hi: Fraction
    multiplicity: int


class Root(Ordered, _Entry):
    """One real root: exactly `lo` if lo == hi, else the only root in the open interval (lo, hi).

    It rounds, formats and is ordered as its number. It hashes, unpacks and compares with a plain
    tuple as (lo, hi, multiplicity), so for equality with a number use `value`. It remembers its
    polynomial, so that it can be refined or expanded later, after pickling too.
    """

    __module__ = "rootbound"
    # The polynomial if it is rational; and the library's result, with this root's index in it.
    _polynomial: Source | None = None
    _place: tuple[Handle, int] | None = None

    @property
    def is_exact(self) -> bool:
        """Whether the interval is a single point."""
        return self.lo == self.hi

    def refine(self, bits: int, **limits: Unpack[Limits]) -> Root:
        """The same root, in an interval within this one of relative width at most 2^-bits."""
        return root_of(self._refined(bits, limits), self.multiplicity, self._polynomial)

    def __float__(self) -> float:
        """The number itself, correctly rounded. The library's result often has that at hand."""
        return float(slow.roots_double(*self._place, {})) if self._place else super().__float__()

    def _is_known(self) -> bool:
        return self._polynomial is not None or self._value is not None

    def _as_number(self, limits: Options) -> Handle:
        if self._value is None and self._place is not None:
            self._value = value_of(quick.roots_number(*self._place, None))
        elif self._value is None and self._polynomial is not None:
            self._value = _restore_value(
                self._polynomial.values, ratio(self.lo), ratio(self.hi), limits
            )
        return super()._as_number(limits)

    def __repr__(self) -> str:
        return f"Root(lo={show(self.lo)}, hi={show(self.hi)}, multiplicity={self.multiplicity})"

    def __reduce__(self) -> tuple[Any, ...]:
        entry = ratio(self.lo), ratio(self.hi), self.multiplicity
        if self._polynomial is None and self._value is not None:
            return _restore_with_value, (*entry, self._value)
        return _restore, (*entry, self._polynomial)


class _Pair(NamedTuple):
    lo: Fraction
    hi: Fraction


class SimpleRoot(Ordered, _Pair, Immutable):
    """The pair (lo, hi) around one simple root, which asks for more bits when it needs them.

    It has the methods of a Root. It pickles as the plain pair.
    """

    __module__ = "rootbound"

    def refine(self, bits: int, **limits: Unpack[Limits]) -> SimpleRoot:
        """The same root, in an interval within this one of relative width at most 2^-bits."""
        return simple_root(self._refined(bits, limits))

    def __repr__(self) -> str:
        return f"SimpleRoot(lo={show(self.lo)}, hi={show(self.hi)})"

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


def simple_root(number: Handle) -> SimpleRoot:
    root = SimpleRoot(*ends_of(number))
    root._value = value_of(number)
    return root


class Work(NamedTuple):
    """What an isolation cost."""

    nodes: int
    taylor_shifts: int
    bound_calls: int


class Roots(list[Root]):
    """A list of roots in increasing order, with the `work` it took to find them."""

    work: Work


Work.__module__ = Roots.__module__ = "rootbound"


def _restore(lo: Ratio, hi: Ratio, multiplicity: int, source: Source | None) -> Root:
    root = Root(reduced(*lo), reduced(*hi), multiplicity)
    root._polynomial = source
    return root


def _restore_with_value(lo: Ratio, hi: Ratio, multiplicity: int, value: Algebraic) -> Root:
    root = _restore(lo, hi, multiplicity, None)
    root._value = value
    return root


Source.__module__ = _restore.__module__ = _restore_with_value.__module__ = "rootbound._root"


def root_of(number: Handle, multiplicity: int, source: Source | None = None) -> Root:
    root = Root(*ends_of(number), multiplicity)
    root._value, root._polynomial = value_of(number), source
    return root


def exact_root(x: Any) -> tuple[list[Any], Root] | None:
    """A root or an Algebraic as rational coefficients and a Root of them, if such are known."""
    if isinstance(x, Root) and x._polynomial is not None:
        return x._polynomial.values, x
    if not (value := Algebraic(x))._settle():
        return None
    coeffs = value._integers()
    return coeffs, root_of(value._number, 1, Source(coeffs))


def read_roots(source: Source, handle: Handle) -> Roots:
    """Of a rootbound_roots. Each makes its number only when that is needed."""
    roots, lo, hi, multiplicity = Roots(), quick.roots_lo, quick.roots_hi, quick.roots_multiplicity
    for i in range(quick.roots_len(handle)):
        roots.append(root := Root(lo(handle, i), hi(handle, i), multiplicity(handle, i)))
        root._polynomial, root._place = source, (handle, i)
    work = quick.roots_work
    roots.work = Work(work(handle, 0), work(handle, 1), work(handle, 2))
    return roots


def narrower_than(root: Root, width: Fraction, **limits: Unpack[Limits]) -> Root:
    """The root in an interval of less than this absolute width."""
    if root.hi - root.lo < width:
        return root
    return root.refine(math.ceil(max(-root.lo, root.hi) / width).bit_length(), **limits)
