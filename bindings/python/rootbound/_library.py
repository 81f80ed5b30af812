"""Finds librootbound, declares its functions and turns its statuses into exceptions."""

import ctypes
import os
import sys
from ctypes import c_bool, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_uint64
from ctypes import c_void_p as pointer
from pathlib import Path
from typing import Any

MAX_BOUND_DEGREE = 10**6
MAX_DIGITS = 10**6
DECIMAL_EXTRA = 32

ERROR_EMPTY = 2
ERROR_DEGREE_LIMIT = 13
ERROR_PRECISION_LIMIT = 15
ERROR_MEMORY_LIMIT = 19
ERROR_TIME_LIMIT = 20
ERROR_INTERNAL = 22

_FILE = "librootbound.dylib" if sys.platform == "darwin" else "librootbound.so"


def _find() -> str:
    """The library that the environment names, else the wheel's own, else the checkout's."""
    if named := os.environ.get("ROOTBOUND_LIBRARY"):
        return named
    package = Path(__file__).resolve().parent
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


def _declare(library: ctypes.CDLL, result: Any, **functions: list[Any]) -> None:
    for name, arguments in functions.items():
        function = getattr(library, "rootbound_" + name)
        function.restype, function.argtypes = result, arguments


_ARRAY = _ENTRY = [pointer, c_size_t]
_OPTIONS_OUT = [pointer, pointer]
_BATCH = [*_ARRAY, c_size_t, *_OPTIONS_OUT, pointer]
_declare(
    slow,
    c_int32,
    upper_with=[*_ARRAY, c_uint32, *_OPTIONS_OUT],
    lower_with=[*_ARRAY, c_uint32, *_OPTIONS_OUT],
    real_bounds=[*_ARRAY, c_uint32, *_OPTIONS_OUT, pointer],
    modulus_bound=[pointer, *_ARRAY, c_uint32, *_OPTIONS_OUT],
    isolate=_ARRAY + _OPTIONS_OUT,
    isolate_descartes=_ARRAY + _OPTIONS_OUT,
    count=_ARRAY + _OPTIONS_OUT,
    has_root=_ARRAY + _OPTIONS_OUT,
    smallest=_ARRAY + _OPTIONS_OUT,
    largest=_ARRAY + _OPTIONS_OUT,
    variations=_ARRAY + _OPTIONS_OUT,
    doubles=[*_ARRAY, *_OPTIONS_OUT, pointer],
    doubles_many=_BATCH,
    doubles_many_int64s=_BATCH,
    roots_refine=[pointer, c_uint64, *_OPTIONS_OUT],
    roots_double=_ENTRY + _OPTIONS_OUT,
    roots_decimal=[*_ENTRY, c_size_t, *_OPTIONS_OUT, c_size_t],
    roots_continued_fraction=[*_ENTRY, c_size_t, *_OPTIONS_OUT],
    expansion_convergent=_ENTRY + _OPTIONS_OUT,
    poly_from_rationals_with=_ARRAY + _OPTIONS_OUT,
)
_declare(
    quick,
    c_int32,
    doubles_many=_BATCH,
    doubles_many_int64s=_BATCH,
    gather=[*_ARRAY, c_bool, pointer],
    poly_from_doubles=[*_ARRAY, pointer],
    poly_from_int64s=[*_ARRAY, pointer],
    roots_select=[*_ENTRY, pointer],
    options_new=[pointer],
    options_set_algorithm=[pointer, c_uint32],
    options_set_bound=[pointer, c_uint32],
    options_set_range=[pointer, pointer, pointer],
    options_set_positive=[pointer, c_bool],
    options_set_bits=[pointer, c_uint64],
    options_set_exact_rationals=[pointer, c_bool],
    options_set_threads=[pointer, c_uint32],
    options_set_memory_limit=[pointer, c_size_t],
    options_set_time_limit=[pointer, c_double],
    options_set_callback=[pointer, pointer, pointer],
    options_set_graeffe_steps=[pointer, c_uint32],
    options_set_tolerance=[pointer, c_double],
)
_declare(
    quick, c_char_p, version=[], kernel_name=[], status_message=[c_int32], method_name=[c_uint32]
)
_declare(
    quick,
    c_size_t,
    roots_len=[pointer],
    roots_multiplicity=_ENTRY,
    expansion_len=[pointer],
)
_declare(
    quick,
    pointer,
    poly_coeffs=[pointer],
    roots_lo=_ENTRY,
    roots_hi=_ENTRY,
    expansion_quotient=_ENTRY,
)
_declare(quick, c_uint64, roots_work=[pointer, c_uint32])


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

_EXCEPTIONS: dict[int, type[Exception]] = {
    ERROR_MEMORY_LIMIT: MemoryError,
    ERROR_TIME_LIMIT: TimeoutError,
    ERROR_INTERNAL: RuntimeError,
}


def error(status: int) -> Exception:
    """The exception for a status other than ROOTBOUND_OK."""
    return _EXCEPTIONS.get(status, ValueError)(quick.rootbound_status_message(status).decode())


def check(status: int) -> None:
    if status:
        raise error(status)
