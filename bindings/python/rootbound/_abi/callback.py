"""A Python function that the library calls for an answer, from any thread."""

from collections.abc import Callable, Generator
from operator import attrgetter
from threading import local
from typing import Any

from .library import raised


class Server(local):
    """Calls `answer` and gives 0; or keeps its exception for the library's caller, and gives 1.

    A call reaches a generator through no Python code, for the reason given in `call`. Each thread
    has its own, and one more for each level of an `answer` that uses the library in turn.
    """

    def __init__(self, answer: Callable[[Any], None]) -> None:
        self.send = _started(answer, self)

    __call__: Any = property(attrgetter("send"))


def _started(answer: Callable[[Any], None], server: Server) -> Callable[[Any], int]:
    generator = _serve(answer, server)
    next(generator)
    return generator.send


def _serve(answer: Callable[[Any], None], server: Server) -> Generator[int, Any, None]:
    status, inner = 0, None
    while True:
        try:
            while True:
                question = yield status
                status, own = 0, server.send
                try:
                    server.send = inner = inner or _started(answer, server)
                    answer(question)
                finally:
                    server.send = own
        except GeneratorExit:
            raise
        except BaseException as exception:  # noqa: BLE001 - raised again after the call
            raised.exception, status = exception, 1
