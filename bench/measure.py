"""Timing, errors and the rows of the report."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from library import Array

T = TypeVar("T")


def timed(work: Callable[[], T], repeats: int = 3) -> tuple[float, T]:
    """The shortest of some runs, and the result. A run of over ten seconds is not repeated."""
    times: list[float] = []
    while True:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
        if len(times) == repeats or times[0] > 10:
            return min(times), result


def in_turn(
    *works: Callable[[], object],
    rounds: int = 5,
    summary: Callable[[Iterable[float]], float] = min,
) -> list[float]:
    """A summary of the times of each. Alternating them evens out a busy machine."""
    times = [[timed(work, 1)[0] for work in works] for _ in range(rounds)]
    return [summary(column) for column in zip(*times, strict=True)]


def error_of(values: Array, truth: Array) -> float:
    """Relative RMS error over the stations that both have, in the worst field."""
    values, truth = np.atleast_2d(values), np.atleast_2d(truth)
    count = min(values.shape[1], truth.shape[1])
    miss = np.linalg.norm(values[:, :count] - truth[:, :count], axis=1)
    return float(np.max(miss / np.linalg.norm(truth[:, :count], axis=1)))


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{number(seconds / size)} {unit}"
    return f"{number(seconds * 1e6)} µs"


def number(value: float) -> str:
    return f"{float(f'{value:.3g}'):,g}"


@dataclass
class Run:
    name: str
    seconds: float
    error: float | None = None
    scaled: bool = False  # from a slice of the work

    def __str__(self) -> str:
        error = f", error {self.error:.0e}".replace("e-0", "e-") if self.error else ""
        return f"{self.name} {duration(self.seconds)}{'*' if self.scaled else ''}{error}"

    def within(self, allowed: float) -> "Run":
        """Stops the benchmark if the answers do not agree."""
        if self.error is None or not self.error <= allowed:
            raise RuntimeError(f"{self.name} is off by {self.error}, where {allowed} is allowed")
        return self


@dataclass
class Row:
    workload: str
    ours: object
    other: object
    ratio: float | None

    HEADER = "| Workload | gravwalk | Against | Ratio |\n|---|---|---|--:|"

    def __str__(self) -> str:
        ratio = "" if self.ratio is None else number(self.ratio)
        return f"| {self.workload} | {self.ours} | {self.other} | {ratio} |"


def speed_up(workload: str, ours: Run, other: Run) -> Row:
    return Row(workload, ours, other, other.seconds / ours.seconds)
