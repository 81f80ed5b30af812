"""An enclosure of each coefficient, and what the library says of every polynomial inside."""

from collections.abc import Sequence
from typing import Any

from .._abi.call import slow
from .._abi.gmp import Ratio, reduced
from .._abi.library import quick
from .._abi.options import Options
from .numbers import binary_ratio, dyadic, ratio

Box = list[tuple[Ratio, Ratio]]


def _ends(enclosure: Any) -> tuple[Ratio, Ratio]:
    """Of a pair, an interval of mpmath or Sage, a ball of python-flint or Sage, or a number."""
    if isinstance(enclosure, (tuple, list)):
        if len(enclosure) != 2:
            raise TypeError(f"an enclosure must be a pair (lo, hi), not {len(enclosure)} numbers")
        lo, hi = enclosure
    elif hasattr(enclosure, "_mpi_"):
        return binary_ratio(enclosure._mpi_[0]), binary_ratio(enclosure._mpi_[1])
    elif hasattr(enclosure, "endpoints"):
        lo, hi = enclosure.endpoints()
    elif type(enclosure).__name__ == "arb":
        # Its own `lower` and `upper` round to the working precision.
        exact = (dyadic(*part.man_exp()) for part in (enclosure.mid(), enclosure.rad()))
        middle, radius = (reduced(*part) for part in exact)
        lo, hi = middle - radius, middle + radius
    else:
        lo = hi = enclosure
    return ratio(lo), ratio(hi)


def box(enclosures: Sequence[Any]) -> Box:
    if not isinstance(enclosures, (list, tuple)):
        raise TypeError(f"expected a list of enclosures, not {type(enclosures).__name__}")
    return list(map(_ends, enclosures))


def corners(sides: Box) -> tuple[list[Ratio], list[Ratio]]:
    return [lo for lo, _ in sides], [hi for _, hi in sides]


def regions(sides: Box, options: Options) -> list[tuple[Any, Any, bool]]:
    """The ends of each, which are Fractions or None, and whether it is decided."""
    found = slow.isolate_approximate(*corners(sides), len(sides), options)
    return [
        (quick.regions_lo(found, i), quick.regions_hi(found, i), quick.regions_is_decided(found, i))
        for i in range(quick.regions_len(found))
    ]
