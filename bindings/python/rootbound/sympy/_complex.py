"""Stand-ins for `Poly.nroots` and for SymPy's count in a rectangle."""

from typing import Any

from mpmath import libmp, mp
from sympy import Add, Float, I, Mul

from .._abi.gmp import reduced
from .._functions.complex_roots import isolate_complex
from .._read.numbers import binary_ratio, fraction
from ._dense import is_ours

# Beyond the precision asked for, so that both ends of a side nearly always round alike.
_GUARD_BITS = 8
# SymPy's default. A caller who allows fewer steps may be counting on its error.
_STEPS = 50
# A coefficient below 2^-this costs mpmath nothing, while we would write it out.
_FAR_BITS = 1 << 14


def dup_count_complex_roots(
    f: list[Any], K: Any, inf: Any = None, sup: Any = None, exclude: Any = None
) -> int | None:
    """With multiplicity, in the closed rectangle between two corners."""
    is_flat = inf is not None and sup is not None and (inf[0] >= sup[0] or inf[1] >= sup[1])
    if exclude is not None or is_flat or not is_ours(f, K):
        return None
    edges = [
        (bool(axis), fraction(value), inward)
        for corner, inward in ((inf, 1), (sup, -1))
        for axis, value in enumerate(corner or ())
    ]
    return sum(
        root.multiplicity
        for root in isolate_complex(f[::-1])
        if all(root._compare(axis, value) != -inward for axis, value, inward in edges)
    )


def _rounded(root: Any, imaginary: bool, prec: int) -> Any:
    """A part of a root as the nearest of mpmath's floats."""
    side = root.imag if imaginary else root.real
    lo, hi = (libmp.from_rational(end.numerator, end.denominator, prec, "n") for end in side)
    if lo == hi:
        return lo
    tie = libmp.mpf_shift(libmp.mpf_add(lo, hi), -1)
    order = root._compare(imaginary, reduced(*binary_ratio(tie)))
    return (lo, libmp.mpf_pos(tie, prec, "n"), hi)[order + 1]


def _order(parts: list[Any]) -> tuple[Any, ...]:
    real, imaginary = parts
    size = libmp.mpf_abs(imaginary)
    return size != libmp.fzero, *map(mp.make_mpf, (real, size, imaginary))


def _written(parts: list[Any], prec: int) -> Any:
    """As SymPy would evaluate it, which takes longer than finding the root."""
    real, imaginary = (Float._new(part, prec) for part in parts)
    if parts[1] == libmp.fzero:
        return real
    term = Mul(imaginary, I, evaluate=False)
    return term if parts[0] == libmp.fzero else Add(real, term, evaluate=False)


def nroots(f: Any, n: int = 15, maxsteps: int = _STEPS, cleanup: bool = True) -> list[Any] | None:
    """As in SymPy, a coefficient that is not rational is first rounded to n digits."""
    if f.is_multivariate or f.degree() < 1 or maxsteps < _STEPS:
        return None
    prec, found = libmp.dps_to_prec(n), []
    if f.domain.is_ZZ or f.domain.is_QQ:
        coeffs = f.rep.to_list()
    else:
        coeffs = [tuple(map(fraction, c.evalf(n).as_real_imag())) for c in f.all_coeffs()]
        if any(x.denominator.bit_length() > prec + _FAR_BITS for c in coeffs for x in c):
            return None
    for root in isolate_complex(coeffs[::-1], bits=prec + _GUARD_BITS):
        parts = [_rounded(root, imaginary, prec) for imaginary in (False, True)]
        # A float is its sign, mantissa, exponent and length. mpmath drops one below 2^(1 - prec).
        parts = [libmp.fzero if cleanup and x[2] + x[3] <= 1 - prec else x for x in parts]
        found += [parts] * root.multiplicity
    return [_written(parts, prec) for parts in sorted(found, key=_order)]
