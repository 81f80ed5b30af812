"""Jobs for every complex root to 53 bits. Each answers with the roots, repeated by multiplicity."""

import os
from ctypes import Array, byref, c_double, c_long, c_size_t

from cases.complex_families import ComplexPoly, pairs
from harness.measure import Call

from peers import ours
from peers.native import driver, load
from peers.outside import libpari, repeat


def parts(p: ComplexPoly) -> tuple[list[int], list[int]]:
    return [re for re, _ in pairs(p)], [im for _, im in pairs(p)]


def unpack(doubles: Array[c_double]) -> list[complex]:
    return list(map(complex, doubles[::2], doubles[1::2]))


def rootbound(p: ComplexPoly) -> Call:
    lib, (re, im) = ours.library(), parts(p)
    roots, count = (c_double * (2 * len(p) - 2))(), c_size_t()
    imaginary = load(lib, im) if any(im) else None
    arguments = load(lib, re), imaginary, c_size_t(len(p)), roots, byref(count)
    return Call(
        lambda n: ours.ok(lib.complex_doubles(c_long(n), *arguments)),
        lambda: unpack(roots)[: count.value],
    )


def mpsolve(p: ComplexPoly, secular: bool) -> Call:
    os.environ["MPS_JOBS"] = "1"
    lib, roots = driver("mpsolve"), (c_double * (2 * len(p) - 2))()
    lib.solve.restype = c_double
    arguments = *(load(lib, part) for part in parts(p)), c_size_t(len(p)), secular, roots

    def run(turns: int) -> float:
        if (seconds := float(lib.solve(c_long(turns), *arguments))) < 0:
            raise RuntimeError("MPSolve reports an error")
        return seconds

    return Call(run, lambda: unpack(roots), times_itself=True)


def flint(p: ComplexPoly) -> Call:
    from flint import acb, acb_poly, ctx, fmpz_poly

    re, im = parts(p)
    if not any(im):
        solve = fmpz_poly(re).complex_roots
        return repeat(solve, lambda found: [complex(z) for z, m in found for _ in range(m)])
    with ctx.workprec(max(c.bit_length() for c in re + im) + 2):
        f = acb_poly(list(map(acb, re, im)))
    return repeat(lambda: f.roots(tol=2.0**-53, maxprec=2**20), lambda found: [*map(complex, found)])


def pari(p: ComplexPoly) -> Call:
    gp = libpari()
    f = gp.Polrev([gp("I") * im + re if im else re for re, im in pairs(p)])
    return repeat(lambda: f.polroots(precision=64), lambda found: [*map(complex, found)])
