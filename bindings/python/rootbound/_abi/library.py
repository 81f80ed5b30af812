"""Loads librootbound, and converts for each of its functions as the declaration says."""

import ctypes
import math
import os
import sys
from collections.abc import Callable
from ctypes import byref, c_double, c_int64, c_void_p
from fractions import Fraction
from functools import cache
from typing import Any

from . import gmp
from .header import CONSTANTS, declaration, find

_path = os.environ.get("ROOTBOUND_LIBRARY") or find(
    "librootbound.dylib" if sys.platform == "darwin" else "librootbound.so",
    "build",
    "run `make` in the checkout, or set ROOTBOUND_LIBRARY to the library's path",
)
try:
    RELEASING_GIL, _KEEPING_GIL = ctypes.CDLL(str(_path)), ctypes.PyDLL(str(_path))
except OSError as cause:
    raise ImportError(f"cannot load librootbound: {cause}") from cause


class UndecidedError(ValueError):
    """Coefficients that are known only by enclosures left a question open."""

    __module__ = "rootbound"


_EXCEPTIONS: dict[int, type[Exception]] = {
    CONSTANTS["ERROR_MEMORY_LIMIT"]: MemoryError,
    CONSTANTS["ERROR_TIME_LIMIT"]: TimeoutError,
    CONSTANTS["ERROR_INTERNAL"]: RuntimeError,
    CONSTANTS["ERROR_UNDECIDED"]: UndecidedError,
}


def error(status: int) -> Exception:
    """The exception for a status other than ROOTBOUND_OK."""
    made = _EXCEPTIONS.get(status, ValueError)(quick.status_message(status).decode())
    vars(made)["_status"] = status
    return made


def status_of(exception: BaseException) -> int | None:
    return vars(exception).get("_status")


class _Value(ctypes.Structure):
    """rootbound_value: mantissa * 2^exponent."""

    _fields_ = (("mantissa", c_double), ("exponent", c_int64))

    @property
    def value(self) -> Fraction | float:
        if self.mantissa == math.inf:
            return math.inf
        return gmp.reduced(*gmp.dyadic(int(math.ldexp(self.mantissa, 53)), self.exponent - 53))


class _Lent(ctypes.Structure):
    """mpq_srcptr, as an output."""

    _fields_ = (("address", c_void_p),)
    value = property(lambda self: gmp.read_rational(self.address))


@cache
def owner(kind: str) -> type[c_void_p]:
    """A pointer to a rootbound_KIND, which frees it when it is collected."""
    # The C function itself is the destructor. One written in Python could be the place where a
    # KeyboardInterrupt is raised, and exceptions in destructors are discarded.
    as_method = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.py_object)(
        ("PyInstanceMethod_New", ctypes.pythonapi)
    )
    return type(kind, (c_void_p,), {"__del__": as_method(getattr(quick, kind + "_free"))})


_TYPES: dict[str, Any] = {
    "void": None,
    "bool": ctypes.c_bool,
    "int": ctypes.c_int,
    "double": c_double,
    "size_t": ctypes.c_size_t,
    "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64,
    "rootbound_status": ctypes.c_int32,
    "const char *": ctypes.c_char_p,
}
_OUTPUTS = _TYPES | {"rootbound_value": _Value, "mpq_srcptr": _Lent}
_READERS = {"mpq_srcptr": gmp.read_rational, "mpz_srcptr": gmp.read_integer}

# Calls a C function on a list of arguments, of which the one at an index stands for its options.
Runner = Callable[[Any, list[Any], int], int]


class Functions:
    """The header's functions without their prefix, on Python's values.

    A rational is given as a pair of integers, and an array of them as a list of pairs. A status is
    raised. Outputs that are left off the end of the arguments are returned; a handle then owns its
    object. A number that the library lends is copied, and NULL is None.
    """

    def __init__(self, loaded: ctypes.CDLL, run: Runner | None = None) -> None:
        self._loaded, self._run = loaded, run

    def __getattr__(self, name: str) -> Any:
        (result, kinds), raw = declaration(name), self._loaded["rootbound_" + name]
        raw.restype, *raw.argtypes = (_TYPES.get(kind, c_void_p) for kind in (result, *kinds))
        function: Any = raw
        if result == "rootbound_status":
            function = _converting(raw, kinds, self._run)
        elif (read := _READERS.get(result)) is not None:
            function = lambda *arguments: read(raw(*arguments))
        setattr(self, name, function)
        return function


def _converting(raw: Any, kinds: list[str], run: Runner | None) -> Callable[..., Any]:
    rationals = [i for i, kind in enumerate(kinds) if kind in ("mpq_srcptr", "const mpq_t *")]
    place = kinds.index("const rootbound_options *") if run else 0
    outputs = [
        owner(kind[len("rootbound_") : -3]) if kind.endswith("**") else _OUTPUTS.get(kind[:-2])
        for kind in kinds
    ]

    # With this many arguments there is nothing to convert, as in the shortest calls.
    plain = -1 if run or rationals else len(kinds)

    def function(*given: Any) -> Any:
        if len(given) == plain:
            if status := raw(*given):
                raise error(status)
            return None
        arguments, made = [*given], []
        for kind in outputs[len(given) :]:
            made.append(out := kind())  # type: ignore[misc]
            arguments.append(byref(out))
        for i in rationals:
            arguments[i] = gmp.rationals(arguments[i])
        if status := run(raw, arguments, place) if run else raw(*arguments):
            raise error(status)
        if len(made) == 1:
            return out if isinstance(out, c_void_p) else out.value
        return tuple(out.value for out in made) if made else None

    return function


# For calls of nanoseconds. Winning the GIL back from a busy thread would take milliseconds.
quick = Functions(_KEEPING_GIL)
