"""rootbound's jobs."""

import math
import os
from ctypes import (
    CDLL,
    POINTER,
    Structure,
    byref,
    c_char_p,
    c_double,
    c_int,
    c_int64,
    c_long,
    c_size_t,
    c_uint32,
    c_uint64,
    c_void_p,
    string_at,
)
from functools import cache

from cases.families import Poly
from gmpy2 import mpq
from harness.measure import Call

from peers.native import driver, load

VAS_CF = 1  # ROOTBOUND_ALGORITHM_VAS_CF
KERNELS = ["avx512", "avx2", "portable"]

#: (lo, hi, multiplicity)
Root = tuple[mpq, mpq, int]


class Mpz(Structure):
    _fields_ = (("alloc", c_int), ("size", c_int), ("limbs", c_void_p))

    def __int__(self) -> int:
        magnitude = int.from_bytes(string_at(self.limbs, 8 * abs(self.size)), "little")
        return -magnitude if self.size < 0 else magnitude


class Value(Structure):
    _fields_ = (("mantissa", c_double), ("exponent", c_int64))

    def __float__(self) -> float:
        return math.ldexp(self.mantissa, self.exponent)


@cache
def library() -> CDLL:
    lib = driver("ours")
    for name in ("version", "kernel_name", "status_message"):
        getattr(lib, f"rootbound_{name}").restype = c_char_p
    for name in ("roots_lo", "roots_hi", "expansion_quotient"):
        getattr(lib, f"rootbound_{name}").restype = POINTER(Mpz)
    return lib


def ok(status: int) -> None:
    if status:
        raise RuntimeError(library().rootbound_status_message(status).decode())


def kernel_name() -> str:
    return str(library().rootbound_kernel_name().decode())


def choose_kernel(kernel: str) -> None:
    """Before the first call; "" leaves the choice to the library."""
    if kernel:
        os.environ["ROOTBOUND_KERNEL"] = kernel
        if kernel_name() != kernel:
            raise RuntimeError(f"no {kernel} kernel on this machine")


def entries(roots: c_void_p) -> list[Root]:
    lib = library()
    found = []
    for i in map(c_size_t, range(lib.rootbound_roots_len(roots))):
        lo, hi = lib.rootbound_roots_lo(roots, i), lib.rootbound_roots_hi(roots, i)
        multiplicity = lib.rootbound_roots_multiplicity(roots, i)
        found.append((mpq(int(lo[0]), int(lo[1])), mpq(int(hi[0]), int(hi[1])), multiplicity))
    return found


def options(algorithm: int = 0, threads: int = 1, bits: int = 0) -> c_void_p:
    lib, handle = library(), c_void_p()
    ok(lib.rootbound_options_new(byref(handle)))
    ok(lib.rootbound_options_set_algorithm(handle, algorithm))
    ok(lib.rootbound_options_set_threads(handle, threads))
    ok(lib.rootbound_options_set_bits(handle, c_uint64(bits)))
    return handle


def isolate(p: Poly, algorithm: int = 0, threads: int = 1, bits: int = 0, kernel: str = "") -> Call:
    choose_kernel(kernel)
    lib, roots = library(), c_void_p()
    arguments = load(lib, p), c_size_t(len(p)), options(algorithm, threads, bits), byref(roots)
    return Call(lambda n: ok(lib.isolate(c_long(n), *arguments)), lambda: entries(roots))


def upper(p: Poly, method: str) -> Call:
    lib, code, bound = library(), c_uint32(), Value()
    ok(lib.rootbound_method_from_name(method.encode(), byref(code)))
    arguments = load(lib, p), c_size_t(len(p)), code, byref(bound)
    return Call(lambda n: ok(lib.upper(c_long(n), *arguments)), lambda: float(bound))


def modulus(p: Poly) -> Call:
    lib, bound = library(), Value()
    arguments = load(lib, p), c_size_t(len(p)), byref(bound)
    return Call(lambda n: ok(lib.modulus(c_long(n), *arguments)), lambda: float(bound))


def continued_fraction(p: Poly, terms: int) -> Call:
    """Of the smallest real root."""
    lib, roots, expansion = library(), c_void_p(), c_void_p()
    ok(lib.rootbound_isolate(load(lib, p), c_size_t(len(p)), None, byref(roots)))

    def quotients() -> list[int]:
        indexes = map(c_size_t, range(lib.rootbound_expansion_len(expansion)))
        return [int(lib.rootbound_expansion_quotient(expansion, i)[0]) for i in indexes]

    arguments = roots, c_size_t(terms), byref(expansion)
    return Call(lambda n: ok(lib.expand(c_long(n), *arguments)), quotients)
