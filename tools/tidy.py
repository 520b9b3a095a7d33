"""Runs clang-tidy on all C, C++ and CUDA sources, with the flags of a configured build.

Most of a run's time goes into the standard headers, so the C++ sources of one target are checked
together, through a file that includes them. The analyser looks inside such a file's includes only
if its name has "UnifiedSource" in it.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(sys.argv[1]).resolve()
# The kernels are checked once on the widest lanes, and once as the scalars of a device.
REPEATS = (
    "gravwalk_baseline",
    "gravwalk_avx2",
    "gravwalk_kernels",
    "gravwalk_mpich_ranks",
    "test_curand",
)
# Checked in the unit of another target, which has the same slow headers.
JOINED = {
    "gravwalk_cuda": "host_pointer",
    "gravwalk_readers": "gravwalk_core",
    "gravwalk_no_cuda": "gravwalk_core",
    "gravwalk_no_mpi": "gravwalk_core",
    "fuzz_replay": "gravwalk_core",
    "test_kernels_points": "test_kernels_lanes",
    "test_kernels_variance": "gravwalk_mpi",
    "test_cpu_exceptions": "gravwalk_mpi",
}
GCC_ONLY = r"-m(move-max|store-max|mem...-strategy)="


def own_sources(path: Path) -> set[Path]:
    """The project's files behind a source that the build may have written."""
    if BUILD not in path.parents:
        return {path}
    names = re.findall(r'#include "(.*)"', path.read_text())
    return {p for name in names for d in ("tests", "cuda") if (p := ROOT / d / name).exists()}


@dataclass
class Unit:
    """Sources that are checked together, with the flags of all of them."""

    sources: set[Path] = field(default_factory=set)
    flags: list[str] = field(default_factory=list)

    def add(self, path: Path, *flags: str) -> None:
        self.sources |= own_sources(path)
        self.flags += [flag for flag in flags if flag not in self.flags]


def output_of(*command: str) -> list[str]:
    return subprocess.check_output(command, cwd=ROOT, text=True).split()


def find_units() -> dict[str, Unit]:
    units: dict[str, Unit] = defaultdict(Unit)
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words, path = shlex.split(entry["command"]), Path(entry["file"])
        target = re.findall(r"CMakeFiles/(\w+)\.dir", entry["command"])[0]
        target = JOINED.get(target, target)
        if target in REPEATS or path.suffix == ".f90":
            continue
        flags = [w for w in words if re.match(r"-(I|D|m|std|fopenmp|isystem)", w)]
        flags = [w for w in flags if w != "-isystem" and not re.match(GCC_ONLY, w)]
        flags += [f"-isystem{words[i + 1]}" for i, w in enumerate(words) if w == "-isystem"]
        units[f"{target}_{path.name}" if path.suffix == ".c" else f"{target}.cpp"].add(path, *flags)
    r_headers = ("-isystem" + flag[2:] for flag in output_of("R", "CMD", "config", "--cppflags"))
    units["r.c"].add(ROOT / "bindings/r/gravwalk/src/convert.c", "-Iinclude", *r_headers)
    for kernel in (ROOT / "cuda").glob("*.cu"):
        units["host_pointer.cpp"].add(kernel)
    # The analyser would take a quarter of an hour over the core, and leave the other cores idle.
    core = units.pop("gravwalk_core.cpp")
    for path in core.sources:
        folder = (
            path.parent.name if path.parent.name in ("api", "index") else path.parent.parent.name
        )
        part = units[f"core_{folder}.cpp"]
        part.add(path, *core.flags)
    return units


def check(name: str, unit: Unit) -> bool:
    file = BUILD / "tidy" / f"UnifiedSource_{name}"
    file.parent.mkdir(exist_ok=True)
    file.write_text("".join(f'#include "{path}"\n' for path in sorted(unit.sources)))
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy"]
    command += [str(file), "--", *unit.flags]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    print(done.stdout + done.stderr * (done.returncode != 0), end="", flush=True)
    return done.returncode == 0


def main() -> str | None:
    units = find_units()
    covered = {path for unit in units.values() for path in unit.sources}
    listed = output_of("git", "ls-files", "*.c", "*.cpp", "*.cu", ":!bindings/r/*/generated.c")
    if missed := [name for name in listed if ROOT / name not in covered]:
        return f"no target builds {missed}"
    longest_first = sorted(units, key=lambda name: (name.endswith(".c"), -len(units[name].sources)))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda name: check(name, units[name]), longest_first))
    return None if all(passed) else "clang-tidy found faults"


if __name__ == "__main__":
    sys.exit(main())
