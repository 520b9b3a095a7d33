"""The options for reading files."""

import os
from typing import Any

from . import generated as c
from ._library import Handle

_PROPERTIES = ("density", "susceptibility", "magnetization")


def reader(options: dict[str, Any]) -> Handle:
    handle = c.reader_create()
    for name, value in options.items():
        if name in _PROPERTIES and isinstance(value, str | os.PathLike):
            name += "_file"
        setter = getattr(c, "reader_set_" + name, None)
        if setter is None:
            raise TypeError(f"{name} is not an option for reading")
        if value is None:
            continue
        if name in ("array", "sheet"):
            value = str(value)
        elif name == "columns" and isinstance(value, dict):
            value = ",".join(f"{role}={column}" for role, column in value.items())
        elif name == "no_data" and value == "none":
            value = float("nan")
        setter(handle, *(value if name == "magnetization" else (value,)))
    return handle


def file_summary() -> str:
    """What this thread's last file was taken for: its format, units and extent."""
    return c.last_file_summary()
