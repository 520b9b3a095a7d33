"""Terrain corrections on a round Earth."""

import os
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import generated as c
from ._arrays import Array, on_grid
from ._callbacks import Watch
from ._grids import from_xarray, is_grid
from ._library import Handle
from .errors import ArgumentError
from .solver import Solver
from .stations import as_stations

_OWN_SETTINGS = ("density", "water_density", "outer_radius", "earth_radius", "snap")


@dataclass(frozen=True)
class TerrainCorrection:
    """In mGal. The anomalies are NaN unless the stations' file had absolute gravity."""

    topography: Array
    topography_stderr: Array
    bouguer_cap: Array
    terrain_correction: Array
    normal_gravity: Array
    free_air_anomaly: Array
    bouguer_anomaly: Array


def _add_dem(terrain: Handle, dem: Any, crs: str) -> None:
    if isinstance(dem, str | os.PathLike):
        c.terrain_read_dem(terrain, None, dem)
    elif is_grid(dem):
        grid = from_xarray(dem)
        degrees = grid.horizontal_unit.lower().startswith("deg")
        metres = ("", "m", "metre", "metres", "meter", "meters")
        if grid.vertical_unit.lower() not in metres or not (
            degrees or grid.horizontal_unit.lower() in metres
        ):
            raise ArgumentError(
                "a DEM's elevations, and any projected coordinates, must be in metres"
            )
        c.terrain_add_dem(
            terrain, grid.east_edges, grid.north_edges, grid.ground, "" if degrees else crs
        )
    else:
        east, north, ground, *system = dem
        ground = on_grid(ground, (np.size(north) - 1, np.size(east) - 1), "ground", "north, east")
        c.terrain_add_dem(terrain, east, north, ground, system[0] if system else "")


def terrain_correction(
    dems: Any, stations: Any, *, crs: str = "", **settings: Any
) -> TerrainCorrection:
    """The field of the ground around each station, and the correction to a Bouguer cap.

    `dems` is one elevation model, or a list with the finest first. Each is a path, an xarray grid,
    or a tuple (east_edges, north_edges, ground[north, east]) in degrees, or with a fourth item that
    names its projected system. `crs`, such as "EPSG:32632", is the system of projected stations and
    grids. The settings are `density` (2670), `water_density` (1030), `outer_radius` (166735),
    `earth_radius` (6371000) and `snap` (True); and of a Solver's, `method`, `absolute_tolerance`
    (0.001 mGal), `seed`, `threads` and `progress`.
    """
    terrain = c.terrain_create()
    c.terrain_set_crs(terrain, crs)
    for name in _OWN_SETTINGS:
        if name in settings:
            getattr(c, "terrain_set_" + name)(terrain, settings.pop(name))
    solver = Solver(**settings)
    for dem in dems if isinstance(dems, list) else [dems]:
        _add_dem(terrain, dem, crs)
    points = as_stations(stations)
    topography, errors, cap, correction, normal, absolute = (
        np.empty(points.shape) for _ in range(6)
    )
    with Watch(solver.progress):
        c.terrain_correct(
            terrain, solver.handle, points.handle, topography, errors, cap, correction
        )
    c.terrain_get_normal_gravity(terrain, points.handle, normal)
    c.points_get_absolute_gravity(points.handle, absolute)
    free_air = absolute - normal
    return TerrainCorrection(
        topography, errors, cap, correction, normal, free_air, free_air - topography
    )
