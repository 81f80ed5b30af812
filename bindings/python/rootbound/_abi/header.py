"""Finds the files of the library, and reads the declarations of rootbound.h."""

import re
from ctypes import c_bool, c_char_p, c_double, c_int32, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any


def find(name: str, folder: str, advice: str) -> Path:
    """The wheel's own file of that name, else the one in that folder of the checkout."""
    package = Path(__file__).resolve().parents[1]
    places = [package]
    if package.parent.parts[-2:] == ("bindings", "python"):
        places.append(package.parents[2] / folder)
    for place in places:
        if (path := place / name).exists():
            return path
    raise ImportError(f"{name} was not found: install the package with pip, {advice}")


_TEXT = find("rootbound.h", "include", "or import it from a whole checkout").read_text("utf-8")
_FUNCTIONS = {
    name: (result, parameters)
    for result, name, parameters in re.findall(r"\n(\w[\w ]* \**)(\w+)\(([^)]*)\);", _TEXT)
}
CONSTANTS = {name: int(n) for name, n in re.findall(r"#define ROOTBOUND_(\w+) (\d+)\n", _TEXT)}

_TYPES = {
    "void": None,
    "bool": c_bool,
    "double": c_double,
    "size_t": c_size_t,
    "uint32_t": c_uint32,
    "uint64_t": c_uint64,
    "rootbound_status": c_int32,
    "const char *": c_char_p,
}
_POINTER = re.compile(r"\*|_srcptr|rootbound_(callback|ask|release)")


def _type(name: str) -> Any:
    return c_void_p if name not in _TYPES and _POINTER.search(name) else _TYPES[name]


def signature(function: str) -> tuple[Any, list[Any]]:
    """The types of its result and of its arguments."""
    result, parameters = _FUNCTIONS[function]
    kinds = re.findall(r"(\w[^,]*[ *])\w+", parameters)
    return _type(result.strip()), [_type(kind.strip()) for kind in kinds]
