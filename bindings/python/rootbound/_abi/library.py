"""Finds librootbound, frees what it returns, and turns its statuses into exceptions."""

import ctypes
import os
import sys
from ctypes import c_double, c_int64
from ctypes import c_void_p as pointer
from typing import Any

from .header import CONSTANTS, find, signature


def __getattr__(name: str) -> int:
    """Each ROOTBOUND_ constant can be imported from here, without that prefix."""
    if name not in CONSTANTS:
        raise AttributeError(name)
    return CONSTANTS[name]


class _Library:
    """Gives a function the types of its declaration when it is first used."""

    def __init__(self, loaded: ctypes.CDLL) -> None:
        self._loaded = loaded

    def __getattr__(self, name: str) -> Any:
        function = self._loaded[name]
        function.restype, function.argtypes = signature(name)
        setattr(self, name, function)
        return function


_path = os.environ.get("ROOTBOUND_LIBRARY") or find(
    "librootbound.dylib" if sys.platform == "darwin" else "librootbound.so",
    "build",
    "run `make` in the checkout, or set ROOTBOUND_LIBRARY to the library's path",
)
try:
    # Calls through `slow` release the GIL. Those through `quick` keep it: they take nanoseconds,
    # and winning it back from a busy thread takes milliseconds.
    slow, quick = _Library(ctypes.CDLL(str(_path))), _Library(ctypes.PyDLL(str(_path)))
except OSError as cause:
    raise ImportError(f"cannot load librootbound: {cause}") from cause


class Value(ctypes.Structure):
    """rootbound_value: mantissa * 2^exponent."""

    _fields_ = (("mantissa", c_double), ("exponent", c_int64))


def _owner(kind: str) -> type[pointer]:
    """A pointer type that frees its object when it is collected."""
    free = getattr(quick, f"rootbound_{kind}_free")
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
    CONSTANTS["ERROR_MEMORY_LIMIT"]: MemoryError,
    CONSTANTS["ERROR_TIME_LIMIT"]: TimeoutError,
    CONSTANTS["ERROR_INTERNAL"]: RuntimeError,
    CONSTANTS["ERROR_UNDECIDED"]: UndecidedError,
}


def error(status: int) -> BaseException:
    """The exception for a status other than ROOTBOUND_OK."""
    made = _EXCEPTIONS.get(status, ValueError)(quick.rootbound_status_message(status).decode())
    vars(made)["_status"] = status
    return made


def check(status: int) -> None:
    if status:
        raise error(status)
