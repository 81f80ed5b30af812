"""Reads a batch of polynomials a chunk at a time, as machine numbers wherever those are exact."""

import math
from collections.abc import Iterator, ValuesView
from itertools import chain
from typing import Any

import numpy as np

from .._abi.header import ERROR_EMPTY
from .._abi.library import error
from .._abi.options import Options
from .numbers import complex_parts
from .polynomials import is_frame, items

# Every integer up to this size is a double.
_WHOLE = 2**53


class Table:
    """An array, a data frame or nested lists, with a polynomial along the last axis.

    NumPy would round a list or a frame of mixed types. So a chunk is a list of arrays side by side,
    each of one type.
    """

    def __init__(self, rows: Any, is_complex: bool) -> None:
        self._rows: list[Any] | None = None
        if isinstance(rows, (list, tuple, Iterator, ValuesView)):
            self._rows, shape = _flattened(list(rows), is_complex)
        elif is_frame(rows) and (columns := _columns(rows)):
            self._arrays, shape = columns, [len(columns[0]), len(columns)]
        else:
            self._arrays = [_array(rows)]
            shape = self._arrays[0].shape
        self.shape, self.length = tuple(shape[:-1]), shape[-1]
        self.count = math.prod(self.shape)
        if not self.length:
            raise error(ERROR_EMPTY)

    def name(self, row: int) -> str:
        place = tuple(map(int, np.unravel_index(row, self.shape)))
        return f"row {place if len(place) > 1 else row}"

    def chunk(self, first: int, stop: int) -> list[Any]:
        if self._rows is not None:
            lists = (self._listed(self._rows[i], i) for i in range(first, stop))
            return [np.fromiter(chain.from_iterable(lists), object).reshape(-1, self.length)]
        return [
            a.reshape(-1, a.shape[-1])[first:stop]
            if a.ndim < 3 or a.flags.c_contiguous
            else a[np.unravel_index(np.arange(first, stop), self.shape)]
            for a in self._arrays
        ]

    def _listed(self, given: Any, i: int) -> Any:
        if (row := given if type(given) is list else items(given)) is None:
            raise TypeError(
                f"{self.name(i)}: expected a list of numbers, not {type(given).__name__}: "
                "other polynomials go one at a time"
            )
        if len(row) != self.length:
            raise ValueError(
                f"{self.name(i)}: {len(row)} coefficients, where the first row has {self.length}: "
                "pad the shorter with zeros"
            )
        return row


def _array(rows: Any) -> Any:
    if np.ma.is_masked(rows):
        raise TypeError('the array has masked entries: pass rows.filled(nan), with invalid="nan"')
    # Only what is an array already has one type.
    array = np.asarray(
        rows, None if hasattr(rows, "__array__") or hasattr(rows, "itemsize") else object
    )
    if not array.ndim or array.dtype.kind not in "biufcO" or isinstance(rows, np.poly1d):
        raise TypeError(
            "expected an array of numbers with a polynomial along its last axis, "
            f"not {type(rows).__name__} of shape {array.shape} and type {array.dtype}"
        )
    return array


def _columns(frame: Any) -> list[Any]:
    columns = []
    names = getattr(frame, "column_names", frame.columns)
    for _, column in frame.items() if hasattr(frame, "items") else ((k, frame[k]) for k in names):
        array = _array(column)
        # Integers among which one is missing have come out as floats, and long ones rounded.
        if (
            array.dtype == float
            and (gaps := np.isnan(array)).any()
            and np.any(abs(array) >= _WHOLE)
        ):
            exact = column.to_pylist() if hasattr(column, "to_pylist") else column.to_list()
            array = np.where(gaps, np.nan, np.array(exact, object))
        columns.append(array[:, None])
    return columns


def _flattened(rows: list[Any], has_pairs: bool) -> tuple[list[Any], list[int]]:
    """The innermost lists, and the shape."""
    shape, rows = [len(rows)], [rows]
    while shape[-1] and hasattr(first := next(iter(rows[0])), "__len__"):
        is_pair = has_pairs and len(shape) > 1 and type(first) is tuple and len(first) == 2
        if is_pair or isinstance(first, str) or not getattr(first, "ndim", 1):
            break
        if any(not hasattr(row, "__len__") or len(row) != shape[-1] for row in rows):
            raise ValueError("the lists of one level must all have the same length")
        rows = list(chain.from_iterable(rows))
        shape.append(len(first))
    return rows, shape


def machine_numbers(chunk: list[Any], options: Options, is_complex: bool) -> tuple[Any, list[int]]:
    """Rows of int64 or doubles, constant term first; and those that are not so held, now 1."""
    order = slice(None, None, -1 if options.get("descending") else 1)
    if len(chunk) == 1 and np.can_cast(chunk[0].dtype, np.int64):
        return np.require(chunk[0][:, order], np.int64, ("C", "A")), []
    as_decimals = options.get("floats") == "decimal"
    with np.errstate(all="ignore"):
        doubles, changed = zip(*(_doubles(a, as_decimals, is_complex) for a in chunk))
    rows = np.require(
        (np.hstack(doubles) if len(chunk) > 1 else doubles[0])[:, order], None, ("C", "A")
    )
    left = sorted({i for mask in changed if np.any(mask) for i in mask.nonzero()[0].tolist()})
    return without(rows, left) if left else rows, left


def without(rows: Any, which: Any) -> Any:
    """A copy in which those rows are the constant 1, which has no root."""
    rows = rows.copy()
    rows[which] = 0
    rows[which, 0] = 1
    return rows


def invalid_rows(rows: Any) -> Any:
    """Zero is told by the bits, whatever the processor makes of subnormals."""
    bits = rows if rows.dtype.kind == "i" else rows.view(np.int64) << 1
    return ~(bits.any(axis=1) & np.isfinite(rows).all(axis=1))


def _doubles(array: Any, as_decimals: bool, is_complex: bool = False) -> tuple[Any, Any]:
    """The entries as doubles, and where that is not what they stand for."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind == "c":
        if not is_complex:
            raise TypeError("expected real numbers: complex_roots_many takes complex ones")
        if array.dtype == complex and not as_decimals:
            return array, False
        return _joined(array.real, array.imag, as_decimals)
    if kind == "O" and is_complex and complex in set(map(type, array.flat)):
        real, imag = np.frompyfunc(complex_parts, 1, 2)(array)
        return _joined(real, imag, as_decimals)
    if kind == "O":
        doubles = np.frompyfunc(_as_double, 1, 1)(array).astype(np.float64)
        changed = np.isnan(doubles)
    else:
        doubles, changed = array.astype(np.float64, copy=False), False
        if kind != "f":
            return doubles, abs(doubles) >= _WHOLE
        if size > 8:
            changed = doubles != array
        elif size == 4:  # The processor may have flushed a subnormal.
            changed = (doubles == 0) & (array.astype(np.float32).view(np.int32) << 1 != 0)
    if as_decimals:  # Only a whole number that is short for its type prints as itself.
        most = 2.0 ** min(np.finfo(array.dtype if kind == "f" else float).nmant, 52)
        is_whole = (doubles == np.trunc(doubles)) & (abs(doubles) >= 1) & (abs(doubles) <= most)
        changed = changed | ~(is_whole | (doubles.view(np.int64) << 1 == 0))
    return doubles, changed


def _joined(real: Any, imag: Any, as_decimals: bool) -> tuple[Any, Any]:
    both = np.empty(real.shape, complex)
    (both.real, a), (both.imag, b) = _doubles(real, as_decimals), _doubles(imag, as_decimals)
    return both, a | b


def _as_double(number: Any) -> float:
    """NaN for what is not plainly a double."""
    is_plain = isinstance(number, float) or (type(number) is int and abs(number) <= _WHOLE)
    return number if is_plain else math.nan
