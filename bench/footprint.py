"""Peak memory, measured in a fresh process."""

import multiprocessing
import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


def _status(key: str) -> int:
    return 1024 * int(re.findall(key + r":\s*(\d+)", Path("/proc/self/status").read_text())[0])


def peak_of(work: Callable[[], object]) -> int:
    """The most that `work` adds to this process."""
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _status("VmRSS")
    work()
    return _status("VmHWM") - before


def _measure(prepare: Callable[[], T], work: Callable[[T], object]) -> int:
    given = prepare()
    return peak_of(lambda: work(given))


def extra_bytes(prepare: Callable[[], T], work: Callable[[T], object]) -> int:
    """What `work` needs beyond the input that `prepare` makes. Both must be picklable."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return int(pool.apply(_measure, (prepare, work)))
