"""Loads the timing loops of drivers/ and hands them polynomials."""

from ctypes import CDLL, Array, c_char_p, c_size_t, c_void_p
from functools import cache
from pathlib import Path

from cases.families import Poly

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build" / "bench"


@cache
def driver(name: str) -> CDLL:
    library = CDLL(str(BUILD / f"{name}.so"))
    return library


def load(library: CDLL, p: Poly) -> c_void_p:
    """The polynomial in that driver's own type. It lives as long as the process."""
    library.load.restype = c_void_p
    digits = (c_char_p * len(p))(*(b"%x" % c for c in p))
    return c_void_p(library.load(digits, c_size_t(len(p))))


def load_all(library: CDLL, polys: list[Poly]) -> tuple[Array[c_void_p], c_size_t]:
    return (c_void_p * len(polys))(*(load(library, p) for p in polys)), c_size_t(len(polys))
