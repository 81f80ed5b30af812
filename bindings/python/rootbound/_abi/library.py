"""Finds librootbound, frees what it returns, and turns its statuses into exceptions."""

import ctypes
import os
import sys
from ctypes import c_double, c_int64
from ctypes import c_void_p as pointer
from pathlib import Path

from .signatures import declare

MAX_BOUND_DEGREE = 10**6
MAX_COEFFICIENT_BITS = 2**22
MAX_DIGITS = 10**6
DECIMAL_EXTRA = 32
DEFAULT_ENCLOSURE_BITS = 16384

ERROR_EMPTY = 2
ERROR_ZERO_POLYNOMIAL = 3
ERROR_NOT_FINITE = 8
ERROR_DEGREE_LIMIT = 13
ERROR_COEFFICIENT_LIMIT = 14
ERROR_PRECISION_LIMIT = 15
ERROR_MEMORY_LIMIT = 19
ERROR_TIME_LIMIT = 20
ERROR_INTERNAL = 22
ERROR_UNDECIDED = 25
ERROR_ZERO_PIECE = 33

_FILE = "librootbound.dylib" if sys.platform == "darwin" else "librootbound.so"


def _find() -> str:
    """The library that the environment names, else the wheel's own, else the checkout's."""
    if named := os.environ.get("ROOTBOUND_LIBRARY"):
        return named
    package = Path(__file__).resolve().parents[1]
    folders = [package]
    if package.parent.parts[-2:] == ("bindings", "python"):
        folders.append(package.parents[2] / "build")
    for folder in folders:
        if (path := folder / _FILE).exists():
            return str(path)
    raise ImportError(
        f"{_FILE} was not found: install the package with pip, run `make` in the "
        "checkout, or set ROOTBOUND_LIBRARY to the library's path"
    )


_path = _find()
try:
    # Calls through `slow` release the GIL. Those through `quick` keep it: they take nanoseconds,
    # and winning it back from a busy thread takes milliseconds.
    slow, quick = ctypes.CDLL(_path), ctypes.PyDLL(_path)
except OSError as cause:
    raise ImportError(f"cannot load librootbound: {cause}") from cause

declare(slow, quick)


class Value(ctypes.Structure):
    """rootbound_value: mantissa * 2^exponent."""

    _fields_ = (("mantissa", c_double), ("exponent", c_int64))


def _owner(kind: str) -> type[pointer]:
    """A pointer type that frees its object when it is collected."""
    free = getattr(quick, f"rootbound_{kind}_free")
    free.restype, free.argtypes = None, [pointer]
    # The C function itself is the destructor. One written in Python could be the place where a
    # KeyboardInterrupt is raised, and exceptions in destructors are discarded.
    as_method = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.py_object)(
        ("PyInstanceMethod_New", ctypes.pythonapi)
    )
    return type(kind, (pointer,), {"__del__": as_method(free)})


OptionsHandle, PolyHandle, RootsHandle, ExpansionHandle = map(
    _owner, ("options", "poly", "roots", "expansion")
)
NumberHandle, ChartHandle, RegionsHandle, HostedHandle = map(
    _owner, ("number", "chart", "regions", "hosted")
)
ComplexRootsHandle = _owner("complex_roots")


class UndecidedError(ValueError):
    """Coefficients that are known only by enclosures left a question open."""

    __module__ = "rootbound"


_EXCEPTIONS: dict[int, type[Exception]] = {
    ERROR_MEMORY_LIMIT: MemoryError,
    ERROR_TIME_LIMIT: TimeoutError,
    ERROR_INTERNAL: RuntimeError,
    ERROR_UNDECIDED: UndecidedError,
}


def error(status: int) -> BaseException:
    """The exception for a status other than ROOTBOUND_OK."""
    made = _EXCEPTIONS.get(status, ValueError)(quick.rootbound_status_message(status).decode())
    vars(made)["_status"] = status
    return made


def check(status: int) -> None:
    if status:
        raise error(status)
