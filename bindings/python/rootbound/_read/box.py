"""An enclosure of each coefficient, and what the library says of every polynomial inside."""

from collections.abc import Mapping, Sequence
from ctypes import byref
from fractions import Fraction
from typing import Any, NamedTuple

from .._abi.call import run
from .._abi.gmp import MPQ_BYTES, pack_rationals, read_rational, reduced
from .._abi.library import RegionsHandle, quick, slow
from .numbers import Ratio, binary_ratio, dyadic, ratio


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


class Box:
    """`inputs` are the mpq_t arrays of lower and of upper ends, and their length."""

    def __init__(self, enclosures: Sequence[Any]) -> None:
        if not isinstance(enclosures, (list, tuple)):
            raise TypeError(f"expected a list of enclosures, not {type(enclosures).__name__}")
        pairs = list(map(_ends, enclosures))
        self._storage = pack_rationals([lo for lo, _ in pairs] + [hi for _, hi in pairs] + [(0, 1)])
        first = self._storage.buffer_info()[0]
        self.inputs = first, first + MPQ_BYTES * len(pairs), len(pairs)


class Region(NamedTuple):
    lo: Fraction | None
    hi: Fraction | None
    is_decided: bool


def regions(box: Box, options: Mapping[str, Any]) -> list[Region]:
    handle = RegionsHandle()
    run(slow.rootbound_isolate_approximate, box.inputs, options, byref(handle))
    found = []
    for i in range(quick.rootbound_regions_len(handle)):
        ends = quick.rootbound_regions_lo(handle, i), quick.rootbound_regions_hi(handle, i)
        lo, hi = (read_rational(end) if end else None for end in ends)
        found.append(Region(lo, hi, quick.rootbound_regions_is_decided(handle, i)))
    return found
