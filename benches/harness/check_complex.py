"""Checks of complex roots, with none of rootbound's own code. They screen, and do not prove."""

import math
import random
from bisect import bisect_left

from cases.complex_families import ComplexPoly, pairs
from gmpy2 import context, mpc, mpfr

#: Relative. It leaves a peer a few of the 53 bits.
TOLERANCE = 2.0**-48
#: Horner steps to spend on one polynomial.
EFFORT = 200_000


def roots(p: ComplexPoly, found: list[complex]) -> str | None:
    """The first fault, if any: in their number, order and sum, or in Newton's step from some."""
    if len(found) != len(p) - 1 or found != sorted(found, key=lambda z: (z.real, z.imag)):
        return "the roots are too few, too many or out of order"
    with context(precision=256 + 2 * max(abs(x).bit_length() for c in pairs(p) for x in c)):
        descending = [mpc(mpfr(re), mpfr(im)) for re, im in reversed(pairs(p))]
        excess = sum(map(mpc, found)) + descending[1] / descending[0]
        if not abs(excess) <= 2.0**-53 * math.fsum(map(abs, found)):
            return "the roots have the wrong sum"
        for z in map(mpc, random.Random(0).sample(found, min(len(found), EFFORT // len(p) + 1))):
            value = slope = mpc(0)
            for c in descending:
                value, slope = value * z + c, slope * z + value
            if not abs(value) <= 2.0**-52 * abs(z) * abs(slope):
                return f"{complex(z)} is not within a rounding of a root"
    return None


def same(ours: list[complex], theirs: list[complex]) -> bool:
    """Whether the two lists pair off, within the tolerance."""
    left = sorted(theirs, key=lambda z: z.real)
    for z in ours:
        reach = TOLERANCE * abs(z)
        i = bisect_left(left, z.real - reach, key=lambda w: w.real)
        while i < len(left) and not abs(left[i] - z) <= reach:
            i += 1
        if i == len(left):
            return False
        del left[i]
    return not left
