"""Runs a library function so that Ctrl-C, progress reports and questions to a host get through.

Python runs signal handlers only between bytecodes, so the library's callback has to run some. It
cannot be a plain function: the pending KeyboardInterrupt would be raised on entry, before any
`try`, and ctypes would print and discard it. A generator is resumed *inside* its `try`.
"""

from collections.abc import Callable, Generator
from ctypes import (
    CFUNCTYPE,
    POINTER,
    Structure,
    byref,
    c_double,
    c_int,
    c_size_t,
    c_uint32,
    c_uint64,
    c_void_p,
    py_object,
)
from operator import attrgetter
from threading import get_ident, local, main_thread
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from .library import check
from .options import Options, build
from .shutdown import Progress, ending_at_exit

_Out = TypeVar("_Out", bound=Any)


class Question(Structure):
    """rootbound_question."""

    _fields_ = (
        ("kind", c_uint32),
        ("n", c_uint64),
        ("data", py_object),
        ("box", c_void_p),
        ("other", py_object),
        ("coeffs", c_void_p),
        ("len", c_size_t),
    )


# What answers for each `data` that the library holds. While there is one, any call may run Python.
answerers: WeakKeyDictionary[Any, Callable[[Question], None]] = WeakKeyDictionary()


def _watch(
    serve: Callable[[Any], object], raised: list[BaseException]
) -> Generator[int, Any, None]:
    try:
        while True:
            serve((yield 0))
    except GeneratorExit:
        raise
    except BaseException as exception:  # noqa: BLE001 - raised again after the call
        raised += (exception,)
    while True:
        yield 1


class _Watcher:
    """The two callbacks, and default options that use them. It serves one call at a time."""

    def __init__(self) -> None:
        self.progress: Progress | None = None
        self.raised: list[BaseException] = []
        report = _watch(lambda share: self.progress is None or self.progress(share), self.raised)
        answer = _watch(lambda asked: answerers[asked[0].data](asked[0]), self.raised)
        next(report), next(answer)
        # rootbound_callback without its last argument, which the C calling conventions let us omit.
        self.callback = CFUNCTYPE(c_int, c_double)(report.send)
        self.answer, self.defaults = answer.send, build({}, self.callback)


class _Thread(local):
    """Passes a question to the watcher of this thread's innermost call, through no Python code."""

    answer: Any = None
    __call__: Any = property(attrgetter("answer"))


_thread = _Thread()
ask = CFUNCTYPE(c_int, POINTER(Question))(_thread)

# A watcher costs more than a small call does, so they are reused. Taking one from the list is
# atomic, which keeps threads and calls made from a callback apart. One that has seen an exception
# is not put back.
_idle: list[_Watcher] = []


def _watched(call: Callable[[object], int], options: Options, progress: Progress | None) -> int:
    try:
        watcher = _idle.pop()
    except IndexError:
        watcher = _Watcher()
    outer = _thread.answer
    try:
        watcher.progress, _thread.answer = progress, watcher.answer
        status = call(build(options, watcher.callback) if options else watcher.defaults)
    finally:
        watcher.progress, _thread.answer = None, outer
        if watcher.raised:
            raise watcher.raised.pop()
    _idle.append(watcher)
    return status


def run(function: Any, inputs: tuple[object, ...], options: Options, *outputs: object) -> None:
    """Calls function(*inputs, options, *outputs), and raises whatever stopped it."""

    def call(handle: object) -> Any:
        return function(*inputs, handle, *outputs)

    progress = options.get("progress")
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")
    if get_ident() == main_thread().ident:
        check(_watched(call, options, progress))
    elif progress is None and not answerers:  # Signal handlers run on the main thread only.
        check(call(build(options, None) if options else None))
    else:
        with ending_at_exit(progress or float) as report:
            check(_watched(call, options, report))


def result(function: Any, inputs: tuple[object, ...], options: Options, out: _Out) -> _Out:
    """`run`, for a function with one output, which it gives back."""
    run(function, inputs, options, byref(out))
    return out
