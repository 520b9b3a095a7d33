"""The names of the fields, and the field that induces a magnetisation."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from . import generated as c
from ._arrays import Array
from ._library import Handle
from .errors import ArgumentError

Fields = str | Iterable[str]
MU0 = 1256.63706212  # nT m/A


def constants(kind: str) -> dict[str, int]:
    """An enumeration of gravwalk.h, by its names in lower case."""
    prefix = kind.upper() + "_"
    return {k.removeprefix(prefix).lower(): v for k, v in vars(c).items() if k.startswith(prefix)}


_MASKS = constants("field")


def field_mask(fields: Fields) -> int:
    mask = 0
    for name in fields.split(",") if isinstance(fields, str) else fields:
        if name not in _MASKS:
            raise ArgumentError(f"{name!r} is not a field; use {', '.join(_MASKS)}")
        mask |= _MASKS[name]
    return mask


def field_names(mask: int) -> tuple[str, ...]:
    """In the order in which the library gives them."""
    return tuple(name for name, bit in _MASKS.items() if bit & mask and bit.bit_count() == 1)


class InducingField(NamedTuple):
    """In nT, degrees down, and degrees east of north."""

    intensity: float
    inclination: float
    declination: float


def inducing_field(getter: Callable[[Handle, Array], None], handle: Handle) -> InducingField | None:
    field = np.empty(3)
    getter(handle, field)
    return None if np.isnan(field[0]) else InducingField(*field.tolist())
