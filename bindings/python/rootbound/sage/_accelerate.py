"""Where Sage isolates and refines real roots, and whether it still does so as we know it to."""

import sys
from importlib import import_module
from itertools import groupby
from typing import Any

from sage.misc.sageinspect import sage_getargspec
from sage.rings import abc, qqbar
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ, RationalField

from .._functions.doubles import real_roots as doubles
from .._functions.isolate import isolate
from .._patches import Place, Replacement, Swap, Takeover, or_else_the_hosts
from . import _qqbar
from ._input import is_real_field
from ._output import GUARD_BITS, rounded
from ._roots import RETVALS, answer

# `Polynomial.roots` first calls this method of the base ring, if it has one.
_HOOK = "_roots_univariate_polynomial"

# Below this degree, PARI has the floats of a polynomial with algebraic coefficients before we have
# enclosed those.
_ALGEBRAIC_DEGREE = 8


def _is_range(bounds: Any) -> bool:
    return (
        isinstance(bounds, (tuple, list))
        and len(bounds) == 2
        and all(isinstance(end, (int, Integer, Rational)) for end in bounds)
        and bounds[0] <= bounds[1]
    )


def _real_roots(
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
    return answer(p, bounds, retval, max_diameter, {})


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


def _float_roots(
    base: Any,
    p: Any,
    ring: Any = None,
    multiplicities: bool = True,
    algorithm: str | None = None,
    **others: Any,
) -> list[Any] | None:
    """`p.roots(ring)`. As in Sage, roots that round to the same float count as one."""
    if algorithm or others or not isinstance(ring, (abc.RealField, abc.RealDoubleField)):
        return None
    if p.degree() < (1 if base is QQ else _ALGEBRAIC_DEGREE):
        return None
    if not (base is QQ or base is AA or is_real_field(base)):
        return None
    roots = [(x, len(list(copies))) for x, copies in groupby(_floats(p, ring))]
    return roots if multiplicities else [x for x, _ in roots]


def _plan() -> dict[Place, Replacement]:
    isolator = import_module("sage.rings.polynomial.real_roots")
    # Unlike `inspect`, this reads a Cython function however Sage was compiled.
    theirs, ours = sage_getargspec(isolator.real_roots), sage_getargspec(_real_roots)
    if (theirs.args, theirs.defaults) != (ours.args, ours.defaults):
        raise ValueError("the parameters of real_roots")
    _qqbar.check()
    # These are written in Python. ZZ, RR and RDF are C types, which stay as they are.
    number_field = import_module("sage.rings.number_field.number_field").NumberField_generic
    fields = RationalField, qqbar.AlgebraicRealField, number_field
    if any(hasattr(owner, _HOOK) for owner in (*fields, QQ, AA)):
        raise ValueError(f"{_HOOK} is taken")
    return {
        (isolator, "real_roots"): or_else_the_hosts(_real_roots),
        (qqbar.ANRoot, "_real_refine_interval"): or_else_the_hosts(_qqbar.refine),
        **{(field, _HOOK): or_else_the_hosts(_float_roots) for field in fields},
    }


_takeover = Takeover("Sage", _plan)


def accelerate() -> Swap:
    """Puts our isolator and refiner under Sage's own calls, from now on and in every thread.

    `real_roots`, `roots(RIF)`, `roots(AA)`, `real_root_intervals` and the elements of AA all reach
    them. Use the result in a `with` statement, or end it with its `undo()` or with
    `unaccelerate()`. If this Sage's internals are not the known ones, it warns and changes nothing.
    """
    return _takeover.add()


def unaccelerate() -> None:
    """Ends every `accelerate()`."""
    _takeover.remove()
