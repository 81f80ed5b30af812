"""How many roots lie in a half-plane or a disc, and discs that hold them whatever the errors."""

from ctypes import c_double, c_size_t
from typing import Any

from .._abi.call import slow
from .._abi.library import UndecidedError
from .._abi.options import Options, Reading, Unpack, accept
from .._read.box import box, corners
from .._read.decimals import decimal
from .._read.gaussian import Gaussian, sides
from .._read.hosts import adapter_for
from .._read.numbers import parts, ratio
from .._read.polynomials import coefficients, ready
from .._read.rational import Polynomial

Counts = tuple[int, int, int]


def _count(name: str, coeffs: Any, numbers: list[Any], options: Options) -> Counts:
    p, counts = Gaussian(coefficients(coeffs, options), options), (c_size_t * 3)()
    exact = decimal(numbers) if options.get("floats") == "decimal" else numbers
    p.ask(name, *map(ratio, exact), options, counts)
    return counts[0], counts[1], counts[2]


def count_half_plane(coeffs: Any, at: Any = 0, **options: Unpack[Reading]) -> Counts:
    """The exact numbers of roots left of, on and right of the line Re z = at, with multiplicity."""
    return _count("count_half_plane", coeffs, [at], accept(options, Reading))


def count_disc(coeffs: Any, radius: Any = 1, center: Any = 0, **options: Unpack[Reading]) -> Counts:
    """The exact numbers of roots inside, on and outside a circle, with multiplicity."""
    return _count("count_disc", coeffs, [radius, *parts(center)], accept(options, Reading))


def clusters(
    coeffs: Any, tolerance: Any = 0, **options: Unpack[Reading]
) -> list[tuple[complex, float, int]]:
    """Disjoint discs (center, radius, count), for coefficients that are not exact.

    Each holds exactly `count` roots of every polynomial whose coefficients are within the relative
    `tolerance` of these. A coefficient, or a part of one, may be an interval: a list [lo, hi], or
    one of mpmath, python-flint or Sage. A tuple is a pair (real part, imaginary part).
    """
    chosen = accept(options, Reading)
    real, imag = sides(coefficients(coeffs, chosen))
    both = [_enclosures(side, chosen) for side in (real, imag) if side is not None]
    length = max(map(len, both))
    lo, hi = corners(box([c for side in both for c in side + [0] * (length - len(side))]))
    discs, counts = (c_double * 3 * length)(), (c_size_t * length)()
    try:
        found = slow.clusters(
            lo, hi, length, len(both) > 1, ratio(tolerance), chosen, discs, counts
        )
    except UndecidedError:
        raise UndecidedError("the leading coefficient may be 0, and a root anywhere") from None
    return [(complex(x, y), r, count) for (x, y, r), count in zip(discs[:found], counts)]


def _enclosures(side: Any, options: Options) -> list[Any]:
    if type(side) is list and adapter_for(side) is None:
        return side
    if isinstance(p := ready(side, options), Polynomial):
        return p.values
    return [
        0 if lo <= 0 <= hi and p.is_zero(k) else (lo, hi) for k, (lo, hi) in enumerate(p.coarse)
    ]
