"""The gravity and magnetic fields of 3-D models at survey stations, with standard errors.

Build a `Model`, and call `forward` or make an `Operator`. `gravwalk.harmonica` and
`gravwalk.simpeg` stand in for those packages' forward models, and `gravwalk.generated` has every
call of the C API.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import generated, harmonica
from ._reader import file_summary
from .errors import (
    ArgumentError,
    CancelledError,
    FileError,
    GravwalkError,
    GravwalkWarning,
    OutOfMemoryError,
    ToleranceWarning,
    UnsupportedError,
)
from .fields import InducingField
from .model import Model
from .solver import Report, Result, Solver, forward
from .stations import Stations
from .terrain import TerrainCorrection, terrain_correction

if TYPE_CHECKING:
    from .operator import Operator

__version__ = generated.version()
__all__ = [
    "ArgumentError",
    "CancelledError",
    "FileError",
    "GravwalkError",
    "GravwalkWarning",
    "InducingField",
    "Model",
    "Operator",
    "OutOfMemoryError",
    "Report",
    "Result",
    "Solver",
    "Stations",
    "TerrainCorrection",
    "ToleranceWarning",
    "UnsupportedError",
    "file_summary",
    "forward",
    "harmonica",
    "terrain_correction",
]


def __getattr__(name: str) -> Any:
    # These import SciPy and SimPEG, which is slow.
    if name == "Operator":
        return import_module(".operator", __name__).Operator
    if name == "simpeg":
        return import_module(".simpeg", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
