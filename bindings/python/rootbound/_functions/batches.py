"""The roots of each row of an array, as floats."""

from __future__ import annotations

import time
from ctypes import byref, c_size_t
from typing import TYPE_CHECKING, Any

from .._abi.call import slow
from .._abi.header import ERROR_NOT_FINITE, ERROR_ZERO_POLYNOMIAL
from .._abi.library import status_of
from .._abi.options import Interval, Reading, SearchOptions, Unpack, accept, choice
from .._abi.shutdown import Progress
from .._read.polynomials import items
from .._read.ranges import accept_range
from .._read.text import from_text
from .complex_roots import complex_doubles
from .doubles import doubles

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# Coefficients converted at a time: 2 MiB of them, and enough work to be worth starting threads.
_CHUNK = 1 << 18
# Seconds between reports of progress, as in the library.
_PERIOD = 0.02
_NO_ROW = c_size_t(-1).value

# The library's call for each kind of machine number.
_REAL = {"f": (slow.doubles_many,), "i": (slow.doubles_many_int64s,)}
_COMPLEX = {
    "f": (slow.complex_doubles_many, False),
    "c": (slow.complex_doubles_many, True),
    "i": (slow.complex_doubles_many_int64s,),
}


def real_roots_many(
    rows: Any,
    *,
    interval: Interval | None = None,
    invalid: str = "raise",
    **options: Unpack[SearchOptions],
) -> NDArray[np.float64]:
    """`real_roots` of each row of an (..., n + 1) array, as an (..., n) array padded with NaN.

    It needs NumPy. Each row has its constant term first, and is taken exactly whatever its type.
    A row that is all zero, or not finite, raises a ValueError that names it; with
    `invalid="nan"` it gives a row of NaN.
    """
    return _many(rows, invalid, accept_range(options, SearchOptions, interval), False)


def complex_roots_many(
    rows: Any, *, invalid: str = "raise", **options: Unpack[Reading]
) -> NDArray[np.complex128]:
    """As `real_roots_many`, with the `complex_roots` of each row, which may be complex."""
    return _many(rows, invalid, accept(options, Reading), True)


def _many(given: Any, invalid: str, options: dict[str, Any], is_complex: bool) -> NDArray[Any]:
    try:
        import numpy as np
    except ImportError as cause:
        name = "complex" if is_complex else "real"
        raise ImportError(f"{name}_roots_many needs NumPy; {name}_roots does not") from cause
    from .._read.tables import Table, invalid_rows, machine_numbers, without

    if isinstance(given, (list, tuple)) and set(map(type, given)) == {str}:
        given = _padded(given, options)
    forgives, table = choice("invalid", invalid, ("raise", "nan")), Table(given, is_complex)
    roots = np.empty((table.count, table.length - 1), complex if is_complex else float)
    functions, alone = (_COMPLEX, complex_doubles) if is_complex else (_REAL, doubles)
    reports = _Reports(options.get("progress"), table.count)
    if callable(options.get("progress")):
        options["progress"] = reports

    def solve(rows: Any, first: int) -> None:
        (function, *more), bad = functions[rows.dtype.kind], c_size_t(_NO_ROW)
        inputs = rows.ctypes.data, *rows.shape, *more
        try:
            function(*inputs, options, roots[first:].ctypes.data, byref(bad))
        except ValueError as cause:
            if bad.value == _NO_ROW:
                raise
            if not forgives:
                raise _named(cause, table.name(first + bad.value)) from None
            solve(without(rows, invalid_rows(rows)), first)

    def solve_alone(row: list[Any], i: int) -> None:
        try:
            found = alone(row, options)
            roots[i, : len(found)] = found
        except (TypeError, ValueError) as cause:
            if type(cause).__module__.partition(".")[0] not in ("builtins", "rootbound"):
                raise
            if not (forgives and _is_invalid(cause)):
                raise _named(cause, table.name(i)) from cause

    step = max(_CHUNK // table.length, 1)
    for first in range(0, table.count, step):
        chunk = table.chunk(first, min(first + step, table.count))
        rows, left = machine_numbers(chunk, options, is_complex)
        reports.begin(len(rows) - len(left))
        solve(rows, first)
        for i in left:
            reports.begin(1)
            solve_alone([c for array in chunk for c in items(array[i]) or ()], first + i)
    return roots.reshape(*table.shape, table.length - 1)


def _padded(texts: Any, options: dict[str, Any]) -> list[list[Any]]:
    """Rows of one length, constant term first."""
    rows = []
    for i, text in enumerate(texts):
        try:
            p = from_text(text, options)
        except ValueError as cause:
            if status_of(cause) != ERROR_ZERO_POLYNOMIAL:
                raise ValueError(f"row {i}: {cause}") from cause
            p = [0]
        rows.append(p if isinstance(p, list) else p.values)
    options.pop("descending", None)
    length = max(map(len, rows))
    return [row + [0] * (length - len(row)) for row in rows]


def _is_invalid(cause: Exception) -> bool:
    return status_of(cause) in (ERROR_NOT_FINITE, ERROR_ZERO_POLYNOMIAL)


def _named(cause: Exception, row: str) -> Exception:
    advice = '; invalid="nan" gives NaN for such a row' * _is_invalid(cause)
    return type(cause)(f"{row}: {cause}{advice}")


class _Reports:
    """Turns the progress of the calls for some rows into that of the whole."""

    def __init__(self, progress: Progress | None, total: int) -> None:
        self._progress, self._total = progress, total
        self._done = self._count = 0
        self._share, self._due = 0.0, time.monotonic() + _PERIOD

    def begin(self, count: int) -> None:
        self._done, self._count = self._done + self._count, count
        if time.monotonic() >= self._due:
            self(0.0)

    def __call__(self, share: float) -> None:
        self._share = max(self._share, (self._done + share * self._count) / self._total)
        if self._progress is not None:
            self._progress(self._share)
        self._due = time.monotonic() + _PERIOD
