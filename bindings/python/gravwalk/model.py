"""Bodies, and the properties of their cells."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import generated as c
from ._arrays import Array, each, numbers, on_grid, rows
from ._callbacks import PointFunction, point_callback
from ._grids import from_xarray, is_grid
from ._library import Handle, Text
from ._owner import Owner
from ._reader import reader
from .errors import ArgumentError
from .fields import InducingField, inducing_field


class Model(Owner):
    """A sum of bodies. Coordinates are easting, northing and elevation (up), in metres.

    With `earth_radius`, in metres, the model is round: easting and northing are then longitude and
    latitude in degrees. Densities are contrasts in kg/m3. Cells are numbered in the order in which
    they came, and `len` is their number. Each `add_` method returns the model.
    """

    def __init__(self, earth_radius: float | None = None) -> None:
        self.handle = (
            c.model_create() if earth_radius is None else c.model_create_round(earth_radius)
        )
        self._callbacks: tuple[Any, ...] = ()

    def _copy_handle(self) -> Handle:
        return c.model_copy(self.handle)

    def __len__(self) -> int:
        return c.model_get_cell_count(self.handle)

    def __repr__(self) -> str:
        return f"<gravwalk.Model of {len(self)} cells>"

    def add_prisms(self, bounds: ArrayLike, density: ArrayLike = 0) -> "Model":
        """Each row of `bounds` is west, east, south, north, bottom and top."""
        table = rows(bounds, 6, "bounds")
        c.model_add_prisms(self.handle, table, each(density, len(table), "density"))
        return self

    def add_graded_prisms(
        self, bounds: ArrayLike, density_top: ArrayLike, density_bottom: ArrayLike
    ) -> "Model":
        """Prisms whose densities are linear in elevation."""
        table = rows(bounds, 6, "bounds")
        ends = (each(end, len(table), "density") for end in (density_top, density_bottom))
        c.model_add_graded_prisms(self.handle, table, *ends)
        return self

    def add_tensor_mesh(
        self,
        east_edges: ArrayLike,
        north_edges: ArrayLike,
        up_edges: ArrayLike,
        density: ArrayLike = 0,
    ) -> "Model":
        """The edges ascend. `density` is indexed [up, north, east], or flat with east fastest."""
        shape = tuple(max(np.size(edges) - 1, 0) for edges in (up_edges, north_edges, east_edges))
        values = on_grid(density, shape, "density", "up, north, east")
        c.model_add_tensor_mesh(self.handle, east_edges, north_edges, up_edges, values)
        return self

    def add_tetrahedra(
        self,
        vertices: ArrayLike,
        corners: ArrayLike,
        density: ArrayLike | Mapping[int, float] = 0,
        regions: ArrayLike | None = None,
    ) -> "Model":
        """Rows of three coordinates, and rows of four vertex numbers from 0.

        With a label for each tetrahedron in `regions`, `density` maps labels to densities.
        """
        points, cells = rows(vertices, 3, "vertices"), rows(corners, 4, "corners")
        if isinstance(density, Mapping) and regions is not None:
            labels, values = list(density), list(density.values())
            c.model_add_tetrahedra_by_region(self.handle, points, cells, regions, labels, values)
        elif isinstance(density, Mapping) or regions is not None:
            raise ArgumentError("regions and a mapping from label to density go together")
        else:
            c.model_add_tetrahedra(self.handle, points, cells, each(density, len(cells), "density"))
        return self

    def add_surface(self, vertices: ArrayLike, triangles: ArrayLike, density: float = 0) -> "Model":
        """The solid inside a closed surface, as one cell. Vertex numbers start at 0."""
        points, corners = rows(vertices, 3, "vertices"), rows(triangles, 3, "triangles")
        c.model_add_surface(self.handle, points, corners, density)
        return self

    def add_terrain(
        self,
        ground: Any,
        density: float,
        *,
        edges: tuple[ArrayLike, ArrayLike] | None = None,
        base: float = 0,
    ) -> "Model":
        """Columns between the level `base` and the ground, as one cell. NaN leaves a column out.

        `ground` is an xarray grid whose coordinates are the columns' centres, or an array indexed
        [north, east] with ascending `edges`: (east_edges, north_edges).
        """
        if edges is not None:
            shape = np.size(edges[1]) - 1, np.size(edges[0]) - 1
            c.model_add_terrain(
                self.handle, *edges, on_grid(ground, shape, "ground", "north, east"), base, density
            )
        elif is_grid(ground):
            grid = from_xarray(ground)
            options = reader({"density": density, "density_unit": "kg/m3", "base": base})
            c.model_add_raster(
                self.handle,
                options,
                grid.east_edges,
                grid.north_edges,
                grid.ground,
                grid.horizontal_unit,
                grid.vertical_unit,
            )
        else:
            raise ArgumentError(
                "ground that is no xarray grid needs edges=(east_edges, north_edges)"
            )
        return self

    def add_spheres(self, centres: ArrayLike, radius: ArrayLike, density: ArrayLike = 0) -> "Model":
        """Each row of `centres` is easting, northing and elevation."""
        table = rows(centres, 3, "centres")
        radii, values = each(radius, len(table), "radius"), each(density, len(table), "density")
        c.model_add_spheres(self.handle, table, radii, values)
        return self

    def add_function(self, box: ArrayLike, function: PointFunction) -> "Model":
        """The density function(easting, northing, elevation), of arrays, inside `box`."""
        callback = point_callback(function)
        c.model_add_function(self.handle, box, callback, None, False)
        self._callbacks += (callback,)
        return self

    def add_file(self, path: Text, **options: Any) -> "Model":
        """The body in a file of any format that the command reads.

        `density` and `susceptibility` are a number or a path, and `magnetization` three numbers or
        a path. The other options are `base`, `length_unit`, `density_unit`, `columns`, `encoding`,
        `decimal_mark`, `model_format`, `array`, `sheet` and `no_data`.
        """
        c.model_read(self.handle, reader(options), path)
        return self

    def set_density_profile(self, elevation: ArrayLike, factor: ArrayLike) -> "Model":
        """Multiplies all densities by a factor that is linear between knots and constant beyond."""
        c.model_set_density_profile(self.handle, elevation, factor)
        return self

    def read_density_profile(self, path: Text, **options: Any) -> "Model":
        """The same, from a table of elevation and factor."""
        c.model_read_density_profile(self.handle, reader(options), path)
        return self

    def _read(self, getter: Callable[[Handle, Array], None], *shape: int) -> Array:
        """A copy. It is read-only, since a change to it would not reach the model."""
        values = np.empty(shape)
        getter(self.handle, values)
        values.flags.writeable = False
        return values

    @property
    def density(self) -> Array:
        """Of each cell. Assign a number, or a whole array."""
        return self._read(c.model_get_density, len(self))

    @density.setter
    def density(self, values: ArrayLike) -> None:
        c.model_set_density(self.handle, each(values, len(self), "density"))

    @property
    def susceptibility(self) -> Array:
        """Of each cell, in SI. Assign a number, or a whole array."""
        return self._read(c.model_get_susceptibility, len(self))

    @susceptibility.setter
    def susceptibility(self, values: ArrayLike) -> None:
        c.model_set_susceptibility(self.handle, each(values, len(self), "susceptibility"))

    @property
    def magnetization(self) -> Array:
        """The remanence of each cell in A/m: rows of east, north and up. Assign one, or all."""
        return self._read(c.model_get_magnetization, len(self), 3)

    @magnetization.setter
    def magnetization(self, values: ArrayLike) -> None:
        table = rows(values, 3, "magnetization")
        c.model_set_magnetization(
            self.handle, np.broadcast_to(table, (len(self), 3)) if len(table) == 1 else table
        )

    @property
    def inducing_field(self) -> InducingField | None:
        """Assign the intensity in nT, the inclination and the declination."""
        return inducing_field(c.model_get_inducing_field, self.handle)

    @inducing_field.setter
    def inducing_field(self, field: ArrayLike) -> None:
        intensity, inclination, declination = numbers(field, "inducing_field").tolist()
        c.model_set_inducing_field(self.handle, intensity, inclination, declination)

    @property
    def active_cells(self) -> NDArray[np.bool_]:
        """False for the cells that a file marked as air."""
        mask = np.empty(len(self), np.int32)
        c.model_get_mask(self.handle, mask)
        return mask.astype(bool)

    @property
    def bounds(self) -> Array:
        """West, east, south, north, bottom and top of all bodies."""
        return self._read(c.model_get_bounds, 6)

    @property
    def earth_radius(self) -> float | None:
        """None for a flat model."""
        return c.model_get_earth_radius(self.handle) or None
