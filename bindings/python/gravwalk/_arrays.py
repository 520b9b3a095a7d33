"""From the arrays that callers have to those that the library reads."""

from ctypes import addressof, c_char
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import ArgumentError

Array = NDArray[np.float64]
Number = TypeVar("Number", np.float64, np.float32, np.int32, np.int64)


def numbers(values: ArrayLike, name: str) -> NDArray[Any]:
    """An array of real numbers, in which masked ones are NaN."""
    if type(values) is not np.ndarray and hasattr(values, "mask") and np.ma.is_masked(values):
        return np.asarray(np.ma.filled(np.ma.asarray(values, float), np.nan))
    array = np.asarray(values)
    if array.dtype.kind in "fiub":
        return array
    if array.dtype.kind == "O" and values is not None:
        return array.astype(float)
    raise TypeError(f"{name} must be real numbers, and not {array.dtype}")


def dense(values: ArrayLike, dtype: type[Number], name: str) -> NDArray[Number]:
    """In C order. It is a copy only if the type or the order must change."""
    if type(values) is np.ndarray and values.dtype == dtype:
        flags = values.flags
        if flags.c_contiguous and flags.aligned:
            return values
    given = numbers(values, name)
    with np.errstate(invalid="ignore"):
        array: NDArray[Number] = np.require(given, dtype, ["C", "A"])
    if array.dtype.kind == "i" and array is not given and not np.array_equal(array, given):
        raise ArgumentError(f"{name} must be whole numbers that fit in {array.dtype}")
    return array


def writable(array: NDArray[Number], dtype: type[Number], name: str) -> NDArray[Number]:
    if array.dtype != dtype or not array.flags.carray:
        raise TypeError(f"{name} must be a writable array of {dtype.__name__}, in C order")
    return array


def address(array: NDArray[Any]) -> int:
    """Of an array in C order. NumPy's own way takes as long as a small solve."""
    if array.flags.writeable and array.size > 0:
        return addressof(c_char.from_buffer(array.data))
    return array.ctypes.data


def whole(value: Any, bits: int, name: str) -> int:
    """ctypes would wrap what does not fit."""
    number = int(value)
    if number != value or number >> (bits - 1) not in (0, -1):
        raise ArgumentError(
            f"{name} is {value!r}, but must be a whole number that fits in {bits} bits"
        )
    return number


def check_size(array: NDArray[Any], name: str, size: int) -> None:
    if array.size != size:
        raise ArgumentError(f"{name} has {array.size} numbers, but must have {size}")


def rows(values: ArrayLike, width: int, name: str) -> NDArray[Any]:
    """A table with `width` numbers along its last axis."""
    array = numbers(values, name)
    if array.size > 0 and array.shape[-1:] != (width,):
        raise ArgumentError(f"{name} has the shape {array.shape}, but must have rows of {width}")
    return array.reshape(-1, width)


def each(values: ArrayLike, count: int, name: str) -> NDArray[Any]:
    """One number for all, or one for each."""
    array = numbers(values, name)
    return np.broadcast_to(array, count) if array.ndim == 0 else array


def on_grid(values: ArrayLike, shape: tuple[int, ...], name: str, axes: str) -> NDArray[Any]:
    """One number for all, a flat array, or one of just this shape."""
    array = each(values, int(np.prod(shape)), name)
    if array.ndim > 1 and array.shape != shape:
        raise ArgumentError(f"{name} has the shape {array.shape}, but must have {shape}: {axes}")
    return array
