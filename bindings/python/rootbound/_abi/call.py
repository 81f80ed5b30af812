"""Runs a library function so that Ctrl-C, progress reports and questions to a host get through.

Python runs signal handlers only between bytecodes, so the library's callback has to run some. It
cannot be a plain function: the pending KeyboardInterrupt would be raised on entry, before any
`try`, and ctypes would print and discard it. A generator is resumed *inside* its `try`.
"""

import ctypes
from collections.abc import Callable, Generator
from operator import attrgetter
from threading import get_ident, local, main_thread
from typing import Any
from weakref import ref

from .library import RELEASING_GIL, Functions
from .options import build
from .shutdown import Progress, ending_at_exit


class Question(ctypes.Structure):
    """rootbound_question."""

    _fields_ = (
        ("kind", ctypes.c_uint32),
        ("n", ctypes.c_uint64),
        ("data", ctypes.py_object),
        ("box", ctypes.c_void_p),
        ("other", ctypes.py_object),
        ("coeffs", ctypes.c_void_p),
        ("len", ctypes.c_size_t),
    )


# What answers for each `data` that the library holds. While there is one, any call may run Python.
_answerers: dict[ref[Any], Callable[[Question], None]] = {}


def answer_for(data: object, answer: Callable[[Question], None]) -> None:
    """A WeakKeyDictionary would forget it in Python code, where a KeyboardInterrupt is lost."""
    _answerers[ref(data, _answerers.pop)] = answer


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
        answer = _watch(lambda asked: _answerers[ref(asked[0].data)](asked[0]), self.raised)
        next(report), next(answer)
        # rootbound_callback without its last argument, which the C calling conventions let us omit.
        self.callback = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_double)(report.send)
        self.answer, self.defaults = answer.send, build({}, self.callback)


class _Thread(local):
    """Passes a question to the watcher of this thread's innermost call, through no Python code."""

    answer: Any = None
    __call__: Any = property(attrgetter("answer"))


_thread = _Thread()
ask = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.POINTER(Question))(_thread)

# A watcher costs more than a small call does, so they are reused. Taking one from the list is
# atomic, which keeps threads and calls made from a callback apart. One that has seen an exception
# is not put back.
_idle: list[_Watcher] = []


def _watched(function: Any, arguments: list[Any], place: int, progress: Progress | None) -> Any:
    try:
        watcher = _idle.pop()
    except IndexError:
        watcher = _Watcher()
    options, outer = arguments[place], _thread.answer
    try:
        watcher.progress, _thread.answer = progress, watcher.answer
        arguments[place] = build(options, watcher.callback) if options else watcher.defaults
        status = function(*arguments)
    finally:
        watcher.progress, _thread.answer = None, outer
        if watcher.raised:
            raise watcher.raised.pop()
    _idle.append(watcher)
    return status


def _run(function: Any, arguments: list[Any], place: int) -> Any:
    options = arguments[place]
    progress = options.get("progress")
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")
    if get_ident() == main_thread().ident:
        return _watched(function, arguments, place, progress)
    if progress is None and not _answerers:  # Signal handlers run on the main thread only.
        arguments[place] = build(options, None) if options else None
        return function(*arguments)
    with ending_at_exit(progress or float) as report:
        return _watched(function, arguments, place, report)


# The functions that take options, given as a dict of keywords. They raise whatever stopped them.
slow = Functions(RELEASING_GIL, _run)
