"""Python code that runs inside a call to the library: progress, Ctrl-C and functions of position.

An exception cannot pass through the library. It is kept, the work is cancelled, and it is raised
again once the library has returned.
"""

import ctypes
import signal
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, numbers

Progress = bool | Callable[[float], object] | None
PointFunction = Callable[[Array, Array, Array], ArrayLike]
_DOUBLES = ctypes.POINTER(ctypes.c_double)
_POINT_FUNCTION = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_int64, *[_DOUBLES] * 4)
_state = threading.local()


class _Bar:
    """On standard error, for work that takes more than a moment."""

    def __init__(self) -> None:
        self.start = time.monotonic()
        self.shown = False

    def __call__(self, fraction: float) -> None:
        self.shown = self.shown or time.monotonic() - self.start > 0.2
        if self.shown:
            bar = f"\r[{'#' * round(30 * fraction):30}] {fraction:4.0%}"
            print(bar, end="", file=sys.stderr, flush=True)


class Watch:
    """Surrounds a call that may call back."""

    def __init__(self, progress: Progress) -> None:
        self.progress = progress if callable(progress) else _Bar() if progress else None
        self.failure: BaseException | None = None
        self.handler: Any = None

    def _on_interrupt(self, *arguments: object) -> None:
        try:
            self.handler(*arguments)
        except BaseException as error:
            self.failure = error

    def __enter__(self) -> None:
        self.outer = getattr(_state, "watch", None)
        _state.watch = self
        # The usual handler would raise on entry to a callback, where nothing can catch it.
        if threading.current_thread() is threading.main_thread():
            handler = signal.getsignal(signal.SIGINT)
            if callable(handler):
                self.handler = handler
                signal.signal(signal.SIGINT, self._on_interrupt)

    def __exit__(self, *exception: object) -> None:
        _state.watch = self.outer
        if self.handler is not None:
            signal.signal(signal.SIGINT, self.handler)
        if isinstance(self.progress, _Bar) and self.progress.shown:
            print(file=sys.stderr)
        if self.failure is not None:
            raise self.failure from None


def _report(_context: int, fraction: float) -> bool:
    watch = getattr(_state, "watch", None)
    if watch is None:
        return False
    try:
        # Only True cancels, since a function that prints may return anything.
        answer = watch.progress(fraction) if watch.progress is not None else None
        return answer is True or answer is np.True_ or watch.failure is not None
    except BaseException as error:
        watch.failure = error
        return True


PROGRESS = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_double)(_report)


def point_callback(function: PointFunction) -> Any:
    """The caller must keep the result for as long as the library may call it."""

    def call(_context: int, count: int, *pointers: Any) -> bool:
        try:
            east, north, up, values = (np.ctypeslib.as_array(p, (count,)) for p in pointers)
            values[:] = numbers(
                function(east.copy(), north.copy(), up.copy()), "a function's result"
            )
        except BaseException as error:
            _state.watch.failure = error
        return _state.watch.failure is not None

    return _POINT_FUNCTION(call)
