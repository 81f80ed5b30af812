"""The peers' jobs. An isolator answers with its number of roots.

Each peer is imported inside its job, so that a measuring process holds only one.
"""

import os
from collections.abc import Callable
from ctypes import CDLL, RTLD_GLOBAL, c_bool, c_char_p, c_double, c_long, string_at
from functools import cache
from importlib import metadata
from typing import Any

from cases.families import Poly
from harness.measure import Call

from peers.native import driver, load


def loop(native: Callable[[c_long], Any]) -> Call:
    """For a function that loops by itself and returns the answer."""
    last = [None]

    def run(turns: int) -> None:
        last[0] = native(c_long(turns))

    return Call(run, lambda: last[0])


def repeat(once: Callable[[], Any], read: Callable[[Any], Any] = len) -> Call:
    last = [None]

    def run(turns: int) -> None:
        for _ in range(turns):
            last[0] = once()

    return Call(run, lambda: read(last[0]))


@cache
def libflint() -> CDLL:
    (file,) = (f for f in metadata.files("python-flint") or [] if f.name.startswith("libflint"))
    return CDLL(str(file.locate()), RTLD_GLOBAL)


@cache
def libpari() -> Any:
    import cypari2

    pari = cypari2.Pari(sizemax=2**33)
    pari.default("nbthreads", 1)
    pari.default("debugmem", 0)
    return pari


def flint(p: Poly, squarefree: bool) -> Call:
    libflint()
    lib = driver("flint")
    f = load(lib, p)
    return loop(lambda turns: lib.isolate(turns, f, c_bool(squarefree)))


def pari(p: Poly, squarefree: bool) -> Call:
    return repeat(libpari().Polrev(p).polsturm, int)


def giac(p: Poly, squarefree: bool) -> Call:
    lib = driver("giac")
    f = load(lib, p)
    return loop(lambda turns: lib.isolate(turns, f))


def sage(p: Poly, squarefree: bool) -> Call:
    import passagemath_flint  # noqa: F401
    from sage.rings.integer_ring import ZZ
    from sage.rings.polynomial.real_roots import real_roots

    f = ZZ["x"](p)
    return repeat(lambda: real_roots(f, skip_squarefree=squarefree))


def sympy(p: Poly, squarefree: bool) -> Call:
    os.environ["SYMPY_GROUND_TYPES"] = "gmpy"
    from sympy import ZZ
    from sympy.polys.rootisolation import dup_isolate_real_roots_sqf
    from sympy.polys.sqfreetools import dup_sqf_part

    f = [ZZ(c) for c in reversed(p)]
    return repeat(
        lambda: dup_isolate_real_roots_sqf(f if squarefree else dup_sqf_part(f, ZZ), ZZ, fast=True)
    )


#: Each is told whether p is squarefree; PARI and giac have no way to be told.
ISOLATORS = {"FLINT": flint, "PARI": pari, "giac": giac, "Sage": sage, "SymPy": sympy}


def giac_upper(p: Poly) -> Call:
    lib = driver("giac")
    lib.upper.restype = c_double
    f = load(lib, p)
    return loop(lambda turns: lib.upper(turns, f))


def versions() -> str:
    lib = driver("giac")
    lib.version.restype = driver("mpsolve").version.restype = c_char_p
    return (
        f"FLINT {string_at(libflint().flint_version).decode()}, "
        f"PARI {'.'.join(map(str, libpari().version()))}, giac {lib.version().decode()}, "
        f"MPSolve {driver('mpsolve').version().decode()}, "
        f"Sage (passagemath) {metadata.version('passagemath-flint')}, "
        f"SymPy {metadata.version('sympy')}"
    )
