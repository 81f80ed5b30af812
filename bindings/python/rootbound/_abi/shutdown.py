"""Gets daemon threads out of the library's callback before the interpreter shuts down.

During shutdown, CPython ends a thread that asks for the GIL by unwinding its stack. If the library
is on that stack, the process aborts.
"""

import atexit
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event

Progress = Callable[[float], object]

# Seconds to wait for a call to notice. Only a progress function that blocks can use them up.
_PATIENCE = 10

_exiting = False
_unfinished: set[Event] = set()


@contextmanager
def ending_at_exit(progress: Progress) -> Iterator[Progress]:
    """Wraps a call that reports progress off the main thread, so that exit cancels it."""

    def report(share: float) -> None:
        if _exiting:
            raise SystemExit
        progress(share)

    finished = Event()
    _unfinished.add(finished)
    try:
        if _exiting:
            raise SystemExit
        yield report
    finally:
        _unfinished.discard(finished)
        finished.set()


@atexit.register
def _cancel_and_wait() -> None:
    global _exiting
    _exiting = True
    for finished in list(_unfinished):
        finished.wait(_PATIENCE)


os.register_at_fork(after_in_child=_unfinished.clear)
