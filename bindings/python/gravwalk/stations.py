"""Where fields are wanted."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import generated as c
from ._arrays import Array, numbers
from ._library import Handle, Text
from ._owner import Owner
from ._reader import reader
from .errors import ArgumentError
from .fields import Fields, InducingField, field_mask, inducing_field


class Observed(NamedTuple):
    """NaN where the file gave none."""

    values: Array
    deviations: Array


class Stations(Owner):
    """Easting, northing and elevation (up) in metres; on a round Earth the first two are degrees.

    The three are broadcast together, and results have their `shape`.
    """

    def __init__(self, easting: ArrayLike, northing: ArrayLike, elevation: ArrayLike) -> None:
        axes = [numbers(axis, "a coordinate") for axis in (easting, northing, elevation)]
        if not axes[0].shape == axes[1].shape == axes[2].shape:
            axes = list(np.broadcast_arrays(*axes))
        self.shape: tuple[int, ...] = axes[0].shape
        self.handle = c.points_create(*axes)

    @classmethod
    def read(cls, path: Text, **options: Any) -> "Stations":
        """From a table, a workbook, or a UBC, Geosoft XYZ or ASEG-GDF2 file.

        The options are `length_unit`, `columns`, `encoding`, `decimal_mark`, `sheet`, `no_data`,
        `model_format`, and `coordinates`: "metres", "degrees" or "either".
        """
        stations = object.__new__(cls)
        stations.handle = c.points_read(reader(options), path)
        stations.shape = (len(stations),)
        return stations

    def _copy_handle(self) -> Handle:
        return c.points_copy(self.handle)

    def __len__(self) -> int:
        return c.points_get_count(self.handle)

    def __repr__(self) -> str:
        return f"<gravwalk.Stations of shape {self.shape}>"

    @property
    def coordinates(self) -> tuple[Array, Array, Array]:
        """Easting, northing and elevation."""
        axes = np.empty(self.shape), np.empty(self.shape), np.empty(self.shape)
        c.points_get_coordinates(self.handle, *axes)
        return axes

    @property
    def names(self) -> list[str]:
        """Those that a file gave; empty where it gave none."""
        return [c.points_name(self.handle, i) for i in range(len(self))]

    @property
    def inducing_field(self) -> InducingField | None:
        """That in the header of a UBC magnetic file."""
        return inducing_field(c.points_get_inducing_field, self.handle)

    def observed(self, field: Fields = "g_z") -> Observed:
        """The data of one field that a file held."""
        found = Observed(np.empty(self.shape), np.empty(self.shape))
        c.points_get_observed(self.handle, field_mask(field), *found)
        return found


def _named_columns(table: Any) -> Stations:
    keys = list(table.keys())
    degrees = {"longitude": "easting", "lon": "easting", "latitude": "northing", "lat": "northing"}
    headings = "\n".join(degrees.get(str(key).lower(), str(key)) for key in keys)
    axes = []
    for role in ("easting", "northing", "elevation"):
        column, scale = c.find_column(headings, role)
        if column < 0:
            raise ArgumentError(f"none of the stations' columns {keys} is known as the {role}")
        axes.append(numbers(table[keys[column]], role) * scale)
    return Stations(*axes)


def as_stations(given: Any) -> Stations:
    """From a tuple of three coordinates, a table with named columns, or an array of rows."""
    if isinstance(given, Stations):
        return given
    if hasattr(given, "keys"):
        return _named_columns(given)
    is_sequence = isinstance(given, tuple | list) and len(given) == 3
    if is_sequence and (isinstance(given, tuple) or any(np.shape(axis) != (3,) for axis in given)):
        return Stations(*given)
    array = numbers(given, "stations")
    first, last = array.shape[:1] == (3,), array.shape[-1:] == (3,)
    if first == last and array.shape != (3,):
        raise ArgumentError(
            f"the shape {array.shape} does not show which axis has the three coordinates; "
            "give the tuple (easting, northing, elevation)"
        )
    return Stations(*(array if first else np.moveaxis(array, -1, 0)))
