"""Loads the library, and turns statuses into exceptions. ctypes releases the GIL in each call."""

import ctypes
import os
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from . import errors

Text = str | os.PathLike[str]
FOLDER = Path(__file__).parent
_NOT_REACHED = 1
_EXCEPTIONS: dict[int, type[errors.GravwalkError]] = {
    2: errors.ArgumentError,
    3: errors.UnsupportedError,
    4: errors.FileError,
    5: errors.ArgumentError,
    6: errors.OutOfMemoryError,
    7: errors.CancelledError,
    9: errors.UnsupportedError,
}


def _load() -> ctypes.CDLL:
    path = os.environ.get("GRAVWALK_LIBRARY") or str(FOLDER / "lib" / "libgravwalk.so.0")
    try:
        return ctypes.CDLL(path)
    except OSError as error:
        advice = "install the package with pip, or name the library in GRAVWALK_LIBRARY"
        raise ImportError(f"gravwalk cannot load its library ({error}); {advice}") from error


_library = _load()


def bind(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    function = _library[name]
    function.restype, function.argtypes = result, arguments
    return function


_last_error = bind("gravwalk_last_error", ctypes.c_char_p)
_last_warnings = bind("gravwalk_last_warnings", ctypes.c_char_p)


def _warn(message: str, category: type[Warning]) -> None:
    """At the first line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and Path(frame.f_code.co_filename).parent == FOLDER:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def check(status: int) -> None:
    lines = _last_warnings()
    message = _last_error().decode(errors="replace") if status != 0 else ""
    if status not in (0, _NOT_REACHED):
        error = _EXCEPTIONS.get(status, errors.GravwalkError)(message)
        error.status = status
        raise error
    for line in lines.splitlines():
        _warn(line.decode(errors="replace"), errors.GravwalkWarning)
    if status == _NOT_REACHED:
        _warn(message, errors.ToleranceWarning)


def encoded(text: Text, name: str) -> bytes:
    data = os.fsencode(text)
    if b"\0" in data:
        raise errors.ArgumentError(f"{name} holds a null character")
    return data


class Handle:
    """One of the library's objects, which is destroyed with this one."""

    __slots__ = ("_as_parameter_", "_destroy")

    def __init__(
        self, pointer: ctypes.c_void_p, destroy: Callable[[ctypes.c_void_p], None]
    ) -> None:
        self._as_parameter_, self._destroy = pointer, destroy

    def close(self) -> None:
        self._destroy(self._as_parameter_)

    __del__ = close

    def __reduce__(self) -> NoReturn:
        raise TypeError("a gravwalk handle cannot be pickled or copied")
