"""Where Sage isolates and refines roots."""

import sys
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from sage.misc.sageinspect import sage_getargspec
from sage.rings import abc
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._functions.doubles import real_roots as doubles
from .._functions.isolate import isolate
from .._patches import Patches, Swap
from ._algebraic import AlgebraicPolynomial, OnlyEnclosed
from ._complex import complex_roots
from ._input import is_real_field, read
from ._output import GUARD_BITS, rounded
from ._qqbar import _real_refine_interval
from ._roots import PRECISION, RETVALS, answer

# Below this degree, PARI has the floats of a polynomial with algebraic coefficients before we have
# enclosed those.
_ALGEBRAIC_DEGREE = 8
# Sage's intervals are often far narrower than was asked, and `places` takes every bit of a centre
# as right. Up to this degree, it costs little to make them so.
_FILLED_DEGREE = 32


def _source(p: Any) -> Any:
    """What enclosures do not decide is Sage's to answer, since its exact arithmetic has no limit."""
    source = p if p.base_ring() is ZZ or p.base_ring() is QQ else read(p)
    return OnlyEnclosed(source) if isinstance(source, AlgebraicPolynomial) else source


def _is_range(bounds: Any) -> bool:
    return (
        isinstance(bounds, (tuple, list))
        and len(bounds) == 2
        and all(isinstance(end, (int, Integer, Rational)) for end in bounds)
        and bounds[0] <= bounds[1]
    )


def _filled(diameter: Any) -> Any:
    """Nearly the least diameter in the field that Sage's intervals would have."""
    precision = PRECISION
    while QQ(4) >> precision > diameter:
        precision *= 2
    return min(diameter, QQ(16) >> precision)


def _opened(found: list[Any], bounds: Any, diameter: Any, keeps_zero: bool) -> Iterator[Any]:
    """Sage gives a root as a point only at an end of the range, or at 0 under one strategy."""
    ends = [end for pair, _ in found for end in pair]
    first, last = bounds or (-infinity, infinity)
    for ((lo, hi), power), before, after in zip(found, [first, *ends[1::2]], [*ends[2::2], last]):
        if lo == hi and (lo or not keeps_zero):
            margin = min(lo - before, after - hi, (diameter or 1) * (abs(lo) or QQ.one())) / 4
            lo, hi = lo - margin, hi + margin
        yield (lo, hi), power


def real_roots(
    p: Any,
    bounds: Any = None,
    seed: Any = None,
    skip_squarefree: bool = False,
    do_logging: bool = False,
    wordsize: int = 32,
    retval: str = "rational",
    strategy: str | None = None,
    max_diameter: Any = None,
) -> list[tuple[Any, int]] | None:
    """The parameters are those of Sage's function, which keeps its logging and its errors."""
    base = p.base_ring()
    if do_logging or retval not in RETVALS or not (base is ZZ or base is QQ or base is AA):
        return None
    if bounds is not None and (base is AA or strategy == "warp" or not _is_range(bounds)):
        return None
    if p.degree() < 1 or (max_diameter is not None and (max_diameter := QQ(max_diameter)) <= 0):
        return None
    if retval == "interval" and max_diameter and p.degree() <= _FILLED_DEGREE:
        max_diameter = _filled(max_diameter)
    found = answer(_source(p), bounds, retval, max_diameter, {})
    is_warped = base is AA or strategy == "warp"
    return list(_opened(found, bounds, max_diameter, is_warped)) if retval == "rational" else found


def _floats(p: Any, ring: Any) -> list[Any]:
    """The roots in RDF or a RealField, repeated by multiplicity."""
    is_double = isinstance(ring, abc.RealDoubleField)
    if is_double or (ring.prec() == sys.float_info.mant_dig and ring.rounding_mode() == "RNDN"):
        roots = doubles(p)
        # MPFR has a wider range than a double. A 0 may stand for a root below that range.
        if is_double or all(sys.float_info.min < abs(x) < sys.float_info.max for x in roots):
            return list(map(ring, roots))
    found = isolate(p, bits=ring.prec() + GUARD_BITS)
    return [x for root in found for x in [rounded(root, ring)] * root.multiplicity]


def _roots_univariate_polynomial(
    base: Any,
    p: Any,
    ring: Any = None,
    multiplicities: bool = True,
    algorithm: str | None = None,
    **others: Any,
) -> list[Any] | None:
    """`p.roots(ring)` first calls this method of the base ring, which has none of its own.

    As in Sage, roots that round to the same float count as one.
    """
    # Over other fields than QQ, NumPy has the doubles before we have enclosed the coefficients.
    rings = (abc.RealField, abc.RealDoubleField) if base is QQ else abc.RealField
    if algorithm or others or not isinstance(ring, rings):
        return None
    if p.degree() < (1 if base is QQ else _ALGEBRAIC_DEGREE):
        return None
    if not (base is QQ or base is AA or is_real_field(base)):
        return None
    roots = [(x, len(list(copies))) for x, copies in groupby(_floats(_source(p), ring))]
    return roots if multiplicities else [x for x, _ in roots]


def is_alike(theirs: Any, ours: Any) -> bool:
    if ours is _roots_univariate_polynomial:
        return not any(hasattr(field, ours.__name__) for field in (QQ, AA))
    # Unlike `inspect`, this reads a Cython function however Sage was compiled.
    return bool(sage_getargspec(theirs)[:4] == sage_getargspec(ours)[:4])


_PATCHES = {
    real_roots: ["sage.rings.polynomial.real_roots"],
    complex_roots: ["sage.rings.polynomial.complex_roots"],
    _real_refine_interval: ["sage.rings.qqbar:ANRoot"],
    # These are written in Python. ZZ, RR and RDF are C types, which stay as they are.
    _roots_univariate_polynomial: [
        "sage.rings.rational_field:RationalField",
        "sage.rings.qqbar:AlgebraicRealField",
        "sage.rings.number_field.number_field:NumberField_generic",
    ],
}
_patches = Patches("Sage", _PATCHES, is_alike)


def accelerate() -> Swap:
    """Puts our isolator and refiner under Sage's own calls, from now on and in every thread.

    `real_roots`, `roots(RIF)`, `roots(AA)`, `roots(CIF)`, `roots(QQbar)` and their elements all
    reach them. Use the result in a `with` statement, or end it with its `undo()` or with
    `unaccelerate()`. A function that this Sage has changed is left as it is, with a warning.
    """
    return _patches.add()


def unaccelerate() -> None:
    """Ends every `accelerate()`."""
    _patches.remove()
