"""A polynomial as text, which the library reads."""

from ctypes import Structure, byref, c_bool, c_char, c_size_t
from typing import Any

from .._abi.call import run
from .._abi.library import PolyHandle, slow
from .._abi.options import Options, limits_of
from .numbers import ExactComplex
from .rational import Polynomial


class _Fault(Structure):
    """rootbound_text_error."""

    _fields_ = (("line", c_size_t), ("column", c_size_t), ("message", c_char * 256))


def from_text(text: str, options: Options) -> Polynomial | list[Any]:
    """A complex one gives the list of a positive multiple."""
    data, poly, is_complex, fault = text.encode(errors="replace"), PolyHandle(), c_bool(), _Fault()
    inputs = data, len(data), bool(options.get("descending"))
    try:
        outputs = map(byref, (poly, is_complex, fault))
        run(slow.rootbound_poly_from_text, inputs, limits_of(options), *outputs)
    except ValueError as cause:
        if fault.message and hasattr(cause, "_status"):
            cause.args = (fault.message.decode(),)
        raise
    p = Polynomial(poly, options)
    return list(map(ExactComplex, p.values, p.values[p.length // 2 :])) if is_complex else p
