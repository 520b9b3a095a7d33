"""Elevation grids from xarray, which need not be installed."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arrays import Array, numbers
from .errors import ArgumentError

_EAST = ("easting", "x", "east", "longitude", "lon")
_NORTH = ("northing", "y", "north", "latitude", "lat")


@dataclass
class Grid:
    east_edges: Array
    north_edges: Array
    ground: Array  # indexed by north and east
    horizontal_unit: str
    vertical_unit: str


def is_grid(value: object) -> bool:
    return hasattr(value, "dims") and hasattr(value, "coords")


def _axis(grid: Any, names: tuple[str, ...]) -> Any:
    found = [dim for dim in grid.dims if str(dim).lower() in names and dim in grid.coords]
    if len(found) != 1 or grid.ndim != 2:
        raise ArgumentError(
            f"the grid has the dimensions {grid.dims}, but must have two with coordinates: "
            f"one of {_EAST}, and one of {_NORTH}"
        )
    return found[0]


def _edges(centres: Any) -> Array:
    at = np.asarray(centres, float)
    if at.size < 2:
        raise ArgumentError(f"{centres.name} has one coordinate, which gives its cells no width")
    middles = (at[:-1] + at[1:]) / 2
    return np.concatenate([[2 * at[0] - middles[0]], middles, [2 * at[-1] - middles[-1]]])


def from_xarray(grid: Any) -> Grid:
    """The coordinates are the centres of the cells, in any order."""
    if hasattr(grid, "data_vars"):
        raise ArgumentError(f"choose the elevations among the Dataset's {list(grid.data_vars)}")
    grid = grid.squeeze(
        [dim for dim in grid.dims if dim in ("band", "time") and grid.sizes[dim] == 1]
    )
    east, north = _axis(grid, _EAST), _axis(grid, _NORTH)
    grid = grid.transpose(north, east)
    for dim in (east, north):
        if np.any(np.diff(grid[dim].values) < 0):
            grid = grid.sortby(dim)
    ground = numbers(grid.values, "the grid")
    for mark in (grid.attrs.get("_FillValue"), grid.attrs.get("nodata")):
        ground = ground if mark is None else np.where(ground == mark, np.nan, ground)
    if str(grid.attrs.get("positive", "")).lower() == "down":
        ground = -ground.astype(float)
    unit = "degrees" if str(east).lower().startswith("lon") else grid[east].attrs.get("units", "")
    return Grid(_edges(grid[east]), _edges(grid[north]), ground, unit, grid.attrs.get("units", ""))
