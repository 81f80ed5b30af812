"""The real roots of each row of an array, as floats."""

from __future__ import annotations

import time
from collections.abc import Sequence
from ctypes import byref, c_size_t
from typing import TYPE_CHECKING, Any

from .._abi.call import run
from .._abi.library import ERROR_EMPTY, error, slow
from .._abi.options import Interval, SearchOptions
from .._abi.shutdown import Progress
from .doubles import doubles
from .ranges import accept_range

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from typing_extensions import Unpack

# Coefficients converted at a time: 2 MiB of them, and enough work to be worth starting threads.
_CHUNK = 1 << 18
# Seconds between reports of progress, as in the library.
_PERIOD = 0.02
_NO_ROW = c_size_t(-1).value


def real_roots_many(
    rows: Any, *, interval: Interval | None = None, **options: Unpack[SearchOptions]
) -> NDArray[np.float64]:
    """`real_roots` of each row of an (m, n + 1) array, as an (m, n) array padded with NaN.

    It needs NumPy. Each row has its constant term first, and is taken exactly whatever its type.
    A row that is all zero, or not finite, raises a ValueError that names it.
    """
    try:
        import numpy as np
    except ImportError as cause:
        raise ImportError("real_roots_many needs NumPy; real_roots does not") from cause
    chosen = accept_range(options, SearchOptions, interval)
    rows, length = _table(rows)
    roots = np.empty((len(rows), length - 1))
    if isinstance(rows, np.ndarray) and _is_native(rows):
        _solve(rows, roots, 0, chosen)
        return roots
    step = max(_CHUNK // length, 1)
    reports = _Reports(chosen["progress"], len(rows)) if callable(chosen.get("progress")) else None
    if reports:
        chosen["progress"] = reports
    for first in range(0, len(rows), step):
        chunk, out = _chunk(rows, first, step, length), roots[first : first + step]
        numbers, left = _machine_numbers(chunk)
        if reports:
            reports.begin(first, len(chunk) - len(left))
        _solve(numbers, out, first, chosen)
        for done, i in enumerate(left):
            if reports:
                reports.begin(first + len(chunk) - len(left) + done, 1)
            _solve_alone(chunk[i], out[i], first + i, chosen)
    return roots


class _Reports:
    """Turns the progress of the calls for some rows into that of the whole."""

    def __init__(self, progress: Progress, total: int) -> None:
        self._progress, self._total = progress, total
        self._first = self._count = 0
        self._share, self._due = 0.0, time.monotonic() + _PERIOD

    def begin(self, first: int, count: int) -> None:
        self._first, self._count = first, count
        if time.monotonic() >= self._due:
            self(0.0)

    def __call__(self, share: float) -> None:
        self._share = max(self._share, (self._first + share * self._count) / self._total)
        self._progress(self._share)
        self._due = time.monotonic() + _PERIOD


def _table(rows: Any) -> tuple[Any, int]:
    """An array or a sequence of rows, and the length of a row. NumPy would round mixed lists."""
    import numpy as np

    if isinstance(rows, (list, tuple)) and rows and hasattr(rows[0], "__len__"):
        length = len(rows[0])
    else:
        if getattr(rows, "mask", None) is not None and np.ma.is_masked(rows):
            raise TypeError("the array has masked entries: fill them, or leave their rows out")
        rows = np.asarray(rows)
        if rows.ndim != 2 or rows.dtype.kind not in "biufO":
            raise TypeError(
                "expected a two-dimensional array of real numbers, one polynomial a row, "
                f"not one of shape {rows.shape} and type {rows.dtype}"
            )
        length = rows.shape[1]
    if not length:
        raise error(ERROR_EMPTY)
    return rows, length


def _chunk(rows: Any, first: int, count: int, length: int) -> Any:
    import numpy as np

    part = rows[first : first + count]
    if isinstance(part, np.ndarray):
        return part
    for i, row in enumerate(part, first):
        if not isinstance(row, (Sequence, np.ndarray)) or isinstance(row, (str, bytes)):
            raise TypeError(f"row {i}: expected a list of numbers, not {type(row).__name__}")
        if len(row) != length:
            raise ValueError(f"row {i}: {len(row)} coefficients, where row 0 has {length}")
    chunk = np.empty((len(part), length), object)
    chunk[:] = part
    return chunk


def _is_native(rows: Any) -> bool:
    return bool(
        rows.dtype in ("float64", "int64") and rows.flags.c_contiguous and rows.flags.aligned
    )


def _machine_numbers(chunk: Any) -> tuple[Any, list[int]]:
    """The rows as doubles or as int64, and those that would not stay exact, which become 1."""
    import numpy as np

    kind, size = chunk.dtype.kind, chunk.dtype.itemsize
    if kind in "bi" or (kind in "uf" and size < 8) or (kind, size) == ("f", 8):
        return np.require(chunk, np.float64 if kind == "f" else np.int64, ["C", "A"]), []
    if kind == "u":
        numbers = chunk.astype(np.int64, order="C")
        changed = numbers < 0
    else:
        with np.errstate(all="ignore"):
            if kind == "O":
                numbers = np.frompyfunc(_as_double, 1, 1)(chunk).astype(np.float64, order="C")
                changed = np.isnan(numbers)
            else:
                numbers = chunk.astype(np.float64, order="C")
                changed = numbers != chunk
    left = np.flatnonzero(changed.any(axis=1))
    numbers[left] = 0
    numbers[left, 0] = 1
    return numbers, left.tolist()


def _as_double(number: Any) -> float:
    """NaN for what is not plainly a double."""
    if isinstance(number, float) or (type(number) is int and abs(number) <= 2**53):
        return number
    return float("nan")


def _solve(rows: Any, roots: Any, first: int, options: dict[str, Any]) -> None:
    floats = rows.dtype.kind == "f"
    function = slow.rootbound_doubles_many if floats else slow.rootbound_doubles_many_int64s
    bad = c_size_t(_NO_ROW)
    try:
        run(function, (rows.ctypes.data, *rows.shape), options, roots.ctypes.data, byref(bad))
    except ValueError as cause:
        if bad.value == _NO_ROW:
            raise
        raise ValueError(f"row {first + bad.value}: {cause}") from None


def _solve_alone(row: Any, roots: Any, index: int, options: dict[str, Any]) -> None:
    try:
        found = doubles(list(row), options)
    except (TypeError, ValueError) as cause:
        if type(cause).__module__.partition(".")[0] not in ("builtins", "rootbound"):
            raise
        raise type(cause)(f"row {index}: {cause}") from cause
    roots[: len(found)] = found
