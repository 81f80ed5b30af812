"""An enclosure of each coefficient, and what the library says of every polynomial inside."""

from collections.abc import Sequence
from typing import Any

from .._abi.call import result
from .._abi.gmp import rationals, read_rational, reduced
from .._abi.library import RegionsHandle, quick, slow
from .._abi.options import Options
from .numbers import Ratio, binary_ratio, dyadic, ratio


def ends_of_enclosure(enclosure: Any) -> tuple[Ratio, Ratio]:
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


def box(enclosures: Sequence[Any]) -> tuple[Any, Any, int]:
    """The mpq_t arrays of lower and of upper ends, and their length."""
    if not isinstance(enclosures, (list, tuple)):
        raise TypeError(f"expected a list of enclosures, not {type(enclosures).__name__}")
    pairs = list(map(ends_of_enclosure, enclosures))
    ends = [lo for lo, _ in pairs] + [hi for _, hi in pairs] + [(0, 1)]
    lo, hi = rationals(ends, 0, len(pairs))
    return lo, hi, len(pairs)


def regions(inputs: tuple[Any, Any, int], options: Options) -> list[tuple[Any, Any, bool]]:
    """Of a `box`: the ends of each, which are Fractions or None, and whether it is decided."""
    handle = result(slow.rootbound_isolate_approximate, inputs, options, RegionsHandle())
    found = []
    for i in range(quick.rootbound_regions_len(handle)):
        ends = quick.rootbound_regions_lo(handle, i), quick.rootbound_regions_hi(handle, i)
        lo, hi = (read_rational(end) if end else None for end in ends)
        found.append((lo, hi, quick.rootbound_regions_is_decided(handle, i)))
    return found
