"""Jobs on a set of polynomials of one degree, each timed by a native loop over the set.

Ours answer with a list for each polynomial, and a peer with the number of distinct roots in all.
"""

import math
import os
from ctypes import c_bool, c_double, c_long, c_size_t, c_void_p
from typing import Any

from cases.families import Poly
from harness.measure import Call

from peers import ours
from peers.native import driver, load_all
from peers.outside import libflint, libpari, loop, repeat


def doubles(polys: list[Poly], way: str = "doubles", kernel: str = "") -> Call:
    """By `rootbound_doubles`, or the way "in_turn" by isolating and asking for each root."""
    ours.choose_kernel(kernel)
    lib, length = ours.library(), len(polys[0])
    roots, found = (c_double * (length * len(polys)))(), (c_size_t * len(polys))()
    arguments = *load_all(lib, polys), c_size_t(length), None, roots, found
    return Call(
        lambda n: ours.ok(getattr(lib, way)(c_long(n), *arguments)),
        lambda: [roots[i * length : i * length + count] for i, count in enumerate(found)],
    )


def isolation(polys: list[Poly], bits: int = 0) -> Call:
    lib, found = ours.library(), (c_size_t * len(polys))()
    arguments = *load_all(lib, polys), c_size_t(len(polys[0])), ours.options(bits=bits), None, found
    return Call(lambda n: ours.ok(lib.in_turn(c_long(n), *arguments)), lambda: sum(found))


def flint(polys: list[Poly], squarefree: bool = True, bits: int = 53) -> Call:
    libflint()
    lib = driver("flint")
    arguments = *load_all(lib, polys), c_bool(squarefree), c_long(bits)
    return loop(lambda turns: lib.numbers(turns, *arguments))


def flint_isolation(polys: list[Poly], squarefree: bool = True) -> Call:
    libflint()
    lib = driver("flint")
    arguments = *load_all(lib, polys), c_bool(squarefree)
    return loop(lambda turns: lib.isolate_each(turns, *arguments))


def pari(polys: list[Poly], bits: int = 64) -> Call:
    """It repeats a root by its multiplicity."""
    return in_pari(f"localbitprec({bits}); sum(i = 1, #v, #polrootsreal(v[i]))", polys)


def pari_isolation(polys: list[Poly]) -> Call:
    return in_pari("sum(i = 1, #v, polsturm(v[i]))", polys)


def in_pari(body: str, polys: list[Poly]) -> Call:
    gp = libpari()
    function, vector = gp(f"v -> {body}"), gp([gp.Polrev(p) for p in polys])
    return repeat(lambda: function(vector), int)


def giac(polys: list[Poly]) -> Call:
    lib = driver("giac")
    arguments = load_all(lib, polys)
    return loop(lambda turns: lib.isolate_each(turns, *arguments))


def batch(polys: list[Poly], who: str, kernel: str = "") -> Call:
    """Rows of doubles, in an array, by "ours", "poly-cool" or "NumPy"."""
    # The machine's settings may hold OpenBLAS to old kernels.
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(name, None)
    import numpy

    ours.choose_kernel(kernel)
    rows = numpy.array(polys, dtype=float)
    count, degree = len(polys), len(polys[0]) - 1
    out = numpy.empty((count, degree))
    source, target = rows.ctypes.data_as(c_void_p), out.ctypes.data_as(c_void_p)
    shape = c_size_t(count), c_size_t(degree + 1)
    companions = numpy.zeros((count, degree, degree)) + numpy.eye(degree, k=-1)
    if who == "NumPy":
        companions[:, :, -1] = -rows[:, :-1] / rows[:, -1:]

    def once() -> Any:
        if who == "ours":
            ours.ok(ours.library().rootbound_doubles_many(source, *shape, None, target, None))
        elif who == "poly-cool":
            driver("poly_cool").many(source, *shape, target)
        else:
            numpy.linalg.eigvals(companions)

    def run(turns: int) -> None:
        for _ in range(turns):
            once()

    return Call(run, lambda: [[x for x in row if not math.isnan(x)] for row in out.tolist()])
