"""A Python function as a rootbound_enclose, which the library calls for more bits."""

from collections.abc import Callable, Generator, Sequence
from ctypes import CFUNCTYPE, Structure, c_int, c_uint64, c_void_p
from operator import attrgetter
from threading import local
from typing import Any

from .._abi.call import enclosers
from .._abi.gmp import MPQ_BYTES
from .._abi.library import quick, raised
from .box import Box

Enclose = Callable[[int], Sequence[Any]]


class _Request(Structure):
    """The first two arguments as one, which travels in the same registers on x86-64 and ARM64."""

    _fields_ = (("bits", c_uint64), ("box", c_void_p))


_Callback = CFUNCTYPE(c_int, _Request)


def _fill(request: _Request, enclose: Enclose, length: int) -> None:
    box = Box(enclose(request.bits))
    lo, hi, given = box.inputs
    if given != length:
        raise ValueError(f"there were {length} enclosures at first, and now there are {given}")
    for i in range(length):
        # The library reports a failure here as that of the call that asked.
        if quick.rootbound_box_set(request.box, i, lo + MPQ_BYTES * i, hi + MPQ_BYTES * i):
            break


def _serve(enclose: Enclose, length: int) -> Generator[int, _Request, None]:
    """A generator, for the reason given in `_abi.call`. It goes on after an exception."""
    status = 0
    while True:
        try:
            while True:
                _fill((yield status), enclose, length)
                status = 0
        except GeneratorExit:
            raise
        except BaseException as exception:  # noqa: BLE001 - raised again after the call
            raised.exception, status = exception, 1


class _Server(local):
    """Each thread has a generator of its own, which a call reaches through no Python code."""

    def __init__(self, enclose: Enclose, length: int) -> None:
        generator = _serve(enclose, length)
        next(generator)
        self.send = generator.send

    __call__: Any = property(attrgetter("send"))


class Encloser:
    """`callback` is valid while this object lives."""

    def __init__(self, enclose: Enclose, length: int) -> None:
        self.callback = _Callback(_Server(enclose, length))
        enclosers.add(self)
