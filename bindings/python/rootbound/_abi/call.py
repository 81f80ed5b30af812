"""Runs a library function so that Ctrl-C, other signals and progress reports get through.

Python runs signal handlers only between bytecodes, so the library's callback has to run some. It
cannot be a plain function: the pending KeyboardInterrupt would be raised on entry, before any
`try`, and ctypes would print and discard it. A generator is resumed *inside* its `try`.
"""

from collections.abc import Callable, Generator, Mapping
from ctypes import CFUNCTYPE, c_double, c_int
from threading import get_ident, main_thread
from typing import Any
from weakref import WeakSet

from .library import error
from .options import build
from .shutdown import Progress, ending_at_exit

# rootbound_callback without its last argument, which the C calling conventions let us ignore.
_Callback = CFUNCTYPE(c_int, c_double)


class _State:
    def __init__(self) -> None:
        self.progress: Progress | None = None
        self.raised: list[BaseException] = []


def _watch(state: _State) -> Generator[int, float, None]:
    try:
        share = yield 0
        while True:
            if state.progress is not None:
                state.progress(share)
            share = yield 0
    except GeneratorExit:
        raise
    except BaseException as raised:  # noqa: BLE001 - raised again after the call
        state.raised += (raised,)
    while True:
        yield 1


class _Watcher:
    """A callback and default options that use it. It serves one call at a time."""

    def __init__(self) -> None:
        self.state = _State()
        generator = _watch(self.state)
        next(generator)
        self.callback = _Callback(generator.send)
        self.defaults = build({}, self.callback)


# A watcher costs more than a small call does, so they are reused. Taking one from the list is
# atomic, which keeps threads and calls made from a callback apart. One that has seen an exception
# is not put back.
_idle: list[_Watcher] = []

# The polynomials that the library may ask about. While there is one, any call may run Python code.
enclosers: WeakSet[Any] = WeakSet()


def _watched(
    call: Callable[[object], int], options: Mapping[str, Any], progress: Progress | None
) -> int:
    try:
        watcher = _idle.pop()
    except IndexError:
        watcher = _Watcher()
    state = watcher.state
    state.progress = progress
    status = call(build(options, watcher.callback) if options else watcher.defaults)
    if state.raised:
        raise state.raised.pop()
    state.progress = None
    _idle.append(watcher)
    return status


def run(
    function: Any, inputs: tuple[object, ...], options: Mapping[str, Any], *outputs: object
) -> None:
    """Calls function(*inputs, options, *outputs), and raises whatever stopped it."""

    def call(handle: object) -> Any:
        return function(*inputs, handle, *outputs)

    progress = options.get("progress")
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")
    if get_ident() == main_thread().ident:
        status = _watched(call, options, progress)
    elif progress is None and not enclosers:  # Signal handlers run on the main thread only.
        status = call(build(options, None) if options else None)
    else:
        with ending_at_exit(progress or float) as report:
            status = _watched(call, options, report)
    if status:
        raise error(status)
