"""Just enough of the C API, through ctypes, to time it."""

import ctypes
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]
AUTO, EXACT, TREE, WALK = range(4)
POTENTIAL, G_Z, TENSOR, ALL, TMI = 1, 8, 1008, 1023, 8192
METHOD_NAMES = ("auto", "exact", "tree", "walk")

BUILD = Path(os.environ.get("GRAVWALK_BUILD", Path(__file__).parent.parent / "build"))
LIBRARY = (BUILD / "lib" / "libgravwalk.so").resolve()
SINGLE = 1
_libraries = [ctypes.CDLL(str(LIBRARY))]  # calls go to the last


@contextmanager
def using(path: Path) -> Iterator[None]:
    """Sends calls to another build of the library. Each knows only its own handles."""
    _libraries.append(ctypes.CDLL(str(path)))
    try:
        yield
    finally:
        _libraries.pop()


def text(name: str) -> str:
    function = getattr(_libraries[-1], "gravwalk_" + name)
    function.restype = ctypes.c_char_p
    return str(function().decode())


def _convert(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return np.ascontiguousarray(argument).ctypes.data_as(ctypes.c_void_p)
    if isinstance(argument, float):
        return ctypes.c_double(argument)
    if isinstance(argument, int):
        return ctypes.c_int64(argument)
    if isinstance(argument, Handle):
        return argument.pointer
    return str(argument).encode() if isinstance(argument, Path) else argument


def bound(name: str, *arguments: Any) -> Callable[[], int]:
    """A call whose arguments are converted once. The caller keeps its handles alive."""
    return partial(getattr(_libraries[-1], "gravwalk_" + name), *map(_convert, arguments))


def call(name: str, *arguments: Any) -> None:
    """Python floats go as doubles, and integers as 64 bits."""
    if bound(name, *arguments)() != 0:
        raise RuntimeError(text("last_error"))


class Handle:
    def __init__(self, kind: str, *arguments: Any, constructor: str = "create") -> None:
        self.kind = kind
        self.pointer = ctypes.c_void_p()
        self.destroy = getattr(_libraries[-1], f"gravwalk_{kind}_destroy")
        call(f"{kind}_{constructor}", ctypes.byref(self.pointer), *arguments)

    def __call__(self, name: str, *arguments: Any) -> "Handle":
        call(f"{self.kind}_{name}", self, *arguments)
        return self

    def __del__(self) -> None:
        self.destroy(self.pointer)


@dataclass
class Body:
    """A call that adds something to a model."""

    adder: str
    arguments: tuple[Any, ...]

    def model(self) -> Handle:
        return Handle("model")(self.adder, *self.arguments)


@dataclass
class Solution:
    values: Array
    errors: Array
    method: str


def make_points(stations: Array) -> Handle:
    return Handle("points", stations.shape[1], *stations)


def make_solver(**settings: Any) -> Handle:
    solver = Handle("solver")("set_backend", 1)
    for name, value in settings.items():
        solver("set_" + name, *(value if isinstance(value, tuple) else (value,)))
    return solver


def solve_with(solver: Handle, model: Handle, stations: Array, fields: int = G_Z) -> Solution:
    values, errors = np.empty((2, fields.bit_count(), stations.shape[1]))
    call("solve", solver, model, make_points(stations), fields, values.size, values, errors)
    method = ctypes.c_int32()
    call("report_get_method", solver, ctypes.byref(method))
    return Solution(values, errors, METHOD_NAMES[method.value])


def solve(body: Body, stations: Array, fields: int = G_Z, **settings: Any) -> Solution:
    """From the caller's arrays to the result, with all set-up."""
    return solve_with(make_solver(**settings), body.model(), stations, fields)
