"""A polynomial as text, which the library reads."""

from ctypes import Structure, byref, c_bool, c_char, c_size_t
from typing import Any

from .._abi.call import slow
from .._abi.library import owner, status_of
from .._abi.options import Options, limits_of
from .numbers import ExactComplex
from .rational import Polynomial


class _Fault(Structure):
    """rootbound_text_error."""

    _fields_ = (("line", c_size_t), ("column", c_size_t), ("message", c_char * 256))


def from_text(text: str, options: Options) -> Polynomial | list[Any]:
    """A complex one gives the list of a positive multiple."""
    data, descending = text.encode(errors="replace"), bool(options.get("descending"))
    poly, is_complex, fault = outputs = owner("poly")(), c_bool(), _Fault()
    try:
        slow.poly_from_text(data, len(data), descending, limits_of(options), *map(byref, outputs))
    except ValueError as cause:
        if fault.message and status_of(cause):
            cause.args = (fault.message.decode(),)
        raise
    parts = (p := Polynomial(poly, options)).values
    return list(map(ExactComplex, parts, parts[len(parts) // 2 :])) if is_complex else p
