"""Settings, solves and their results."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import generated as c
from ._arrays import Array
from ._callbacks import PROGRESS, Progress, Watch, point_callback
from ._library import Handle
from ._owner import Owner
from .errors import ArgumentError
from .fields import Fields, constants, field_mask, field_names
from .model import Model
from .stations import as_stations

_CHOICES = {
    kind: constants(kind) for kind in ("method", "backend", "scheme", "precision", "partition")
}


def choice_name(kind: str, value: int) -> str:
    return next(name for name, number in _CHOICES[kind].items() if number == value)


@dataclass(frozen=True)
class Report:
    """What a solve did. `tolerance` is the relative standard error of the worst field."""

    method: str
    backend: str
    samples: int
    tolerance: float
    boundary_error: float
    seconds: float
    threads: int


@dataclass(frozen=True)
class Result:
    """Fields and their standard errors by name, each in the shape of the stations.

    `result["g_z"]` and `result.g_z` are short for `result.values["g_z"]`, and `result.g_z_stderr`
    for `result.errors["g_z"]`.
    """

    values: dict[str, Array]
    errors: dict[str, Array]
    report: Report

    def __getitem__(self, name: str) -> Array:
        return (self.errors if name.endswith("_stderr") else self.values)[
            name.removesuffix("_stderr")
        ]

    def __getattr__(self, name: str) -> Array:
        if name.removesuffix("_stderr") not in self.__dict__.get("values", ()):
            raise AttributeError(f"this result has no {name}")
        return self[name]


class Solver(Owner):
    """Holds settings, and keeps its tree between solves.

    method              "auto", "exact", "tree" or "walk"
    tolerance           RMS standard error over RMS value; 1e-4, and 1e-2 for "walk"
    absolute_tolerance  a number in each field's unit, or a mapping from fields to numbers
    budget, passes, seed, feature_size, threads, devices
    backend             "auto", "cpu" or "cuda"
    precision           "double" or "single", for walks and operators
    progress            True for a bar, or a function of the share done, which cancels with True
    communicator        one from mpi4py, or True for all the ranks of mpirun
    partition           "work", or "model" where each rank has its own cells

    Method "walk" also has `scheme`, `walks`, `ball` (a radius, or that and a centre's three
    coordinates), `boundary` (a function of position), `time_step`, `difference_step`, `smoothing`
    and `jumps`.
    """

    def __init__(self, **settings: Any) -> None:
        self.handle = c.solver_create()
        self.progress: Progress = None
        self._boundary: Any = None
        # This is always set, so that Ctrl-C is heard.
        c.solver_set_progress(self.handle, PROGRESS, None)
        self.configure(**settings)

    def _copy_handle(self) -> Handle:
        return c.solver_copy(self.handle)

    def configure(self, **settings: Any) -> "Solver":
        """Changes settings, and returns the solver."""
        for name, value in settings.items():
            self._set(name, value)
        return self

    def _set(self, name: str, value: Any) -> None:
        handle = self.handle
        setter = getattr(c, "solver_set_" + name, None)
        if setter is None:
            raise TypeError(f"{name} is not a setting")
        if name in _CHOICES:
            if value not in _CHOICES[name]:
                raise ArgumentError(
                    f"{name} is {value!r}, but must be one of {', '.join(_CHOICES[name])}"
                )
            setter(handle, _CHOICES[name][value])
        elif name == "absolute_tolerance":
            for fields, absolute in (
                value if isinstance(value, Mapping) else {"all,magnetic": value}
            ).items():
                setter(handle, field_mask(fields), absolute)
        elif name == "ball":
            setter(handle, *((value, 0, 0, 0) if np.ndim(value) == 0 else value))
        elif name == "progress":
            self.progress = value
        elif name == "boundary":
            callback = None if value is None else point_callback(value)
            setter(handle, callback, None, False)
            self._boundary = callback
        elif name == "communicator":
            if value is True:
                c.solver_use_mpi_world(handle)
            elif value is not None and value is not False:
                setter(handle, value.py2f() if hasattr(value, "py2f") else value)
        else:
            setter(handle, value)

    @property
    def rank(self) -> tuple[int, int]:
        """This process's rank from 0, and the number of ranks."""
        return c.solver_get_rank(self.handle)

    def forward(self, model: Model, stations: Any, fields: Fields = "g_z") -> Result:
        """As the function `forward` does, with this solver's settings."""
        points, mask = as_stations(stations), field_mask(fields)
        names = field_names(mask)
        values, errors = (np.empty((len(names), *points.shape)) for _ in range(2))
        with Watch(self.progress):
            c.solve(self.handle, model.handle, points.handle, mask, values, errors)
        report = Report(
            choice_name("method", c.report_get_method(self.handle)),
            choice_name("backend", c.report_get_backend(self.handle)),
            c.report_get_samples(self.handle),
            c.report_get_tolerance(self.handle),
            c.report_get_boundary_error(self.handle),
            c.report_get_seconds(self.handle),
            c.report_get_threads(self.handle),
        )
        by_name = [
            {name: table[i, ...] for i, name in enumerate(names)} for table in (values, errors)
        ]
        return Result(by_name[0], by_name[1], report)


def forward(model: Model, stations: Any, fields: Fields = "g_z", **settings: Any) -> Result:
    """The fields of a model, with their standard errors. The settings are those of `Solver`.

    `stations` is a tuple (easting, northing, elevation) of arrays that broadcast, a table with such
    columns, an array with a row for each, or `Stations`. In the fields' names z points down:

    potential                            J/kg
    g_e, g_n, g_z                        mGal; or "acceleration"
    g_ee, g_nn, g_zz, g_en, g_ez, g_nz   Eotvos; or "tensor". "all" is the ten so far
    b_e, b_n, b_z, tmi                   nT; or "magnetic"
    """
    return Solver(**settings).forward(model, stations, fields)
