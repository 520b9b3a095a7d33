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
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(sys.argv[1]).resolve()
# The kernels are checked once on the widest lanes, and once as the scalars of the virtual devices.
REPEATS = ("gravwalk_baseline", "gravwalk_avx2", "gravwalk_cuda", "test_curand")
# Checked in the unit of another target, which has the same flags and slow headers.
JOINED = {"host_pointer": "virtual_backend"}


def own_sources(path: Path) -> set[Path]:
    """The project's files behind a source that the build may have written."""
    if BUILD not in path.parents:
        return {path}
    names = re.findall(r'#include "(.*)"', path.read_text())
    return {p for name in names for d in ("tests", "cuda") if (p := ROOT / d / name).exists()}


def output_of(*command: str) -> list[str]:
    return subprocess.check_output(command, cwd=ROOT, text=True).split()


def find_units() -> dict[tuple[str, tuple[str, ...]], set[Path]]:
    """Sources, by the name and flags of their unit."""
    units: dict[tuple[str, tuple[str, ...]], set[Path]] = defaultdict(set)
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words, path = shlex.split(entry["command"]), Path(entry["file"])
        target = re.findall(r"CMakeFiles/(\w+)\.dir", entry["command"])[0]
        target = JOINED.get(target, target)
        if target in REPEATS or path.suffix == ".f90":
            continue
        flags = [w for w in words if re.match(r"-(I|D|m|std|fopenmp|isystem)", w)]
        flags = [w for w in flags if w != "-isystem"]
        flags += [f"-isystem{words[i + 1]}" for i, w in enumerate(words) if w == "-isystem"]
        if path.suffix == ".c":
            units[f"{target}_{path.name}", tuple(flags)].add(path)
        else:
            units[target + ".cpp", tuple(flags)].add(path)
    includes = (
        "-Ilib",
        "-Iinclude",
        *("-isystem" + flag[2:] for flag in output_of("R", "CMD", "config", "--cppflags")),
    )
    units["r.c", includes].add(ROOT / "bindings/r/gravwalk/src/convert.c")
    toolkit = Path(output_of("which", "nvcc")[0]).resolve().parent.parent
    units["runtime.cpp", ("-std=c++17", *includes, f"-isystem{toolkit}/include")].add(
        ROOT / "cuda/runtime.cu"
    )
    return units


def check(name: str, flags: tuple[str, ...], sources: set[Path]) -> bool:
    unit = BUILD / "tidy" / f"UnifiedSource_{name}"
    unit.parent.mkdir(exist_ok=True)
    own = sorted({own for path in sources for own in own_sources(path)})
    unit.write_text("".join(f'#include "{path}"\n' for path in own))
    command = [
        "clang-tidy",
        "--quiet",
        f"--config-file={ROOT}/.clang-tidy",
        str(unit),
        "--",
        *flags,
    ]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    print(done.stdout + done.stderr * (done.returncode != 0), end="", flush=True)
    return done.returncode == 0


def main() -> str | None:
    units = find_units()
    covered = {own for paths in units.values() for path in paths for own in own_sources(path)}
    listed = output_of("git", "ls-files", "*.c", "*.cpp", "*.cu", ":!bindings/r/*/generated.c")
    if missed := [name for name in listed if ROOT / name not in covered]:
        return f"no target builds {missed}"
    longest_first = sorted(units, key=lambda unit: (unit[0].endswith(".c"), -len(units[unit])))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda unit: check(unit[0], unit[1], units[unit]), longest_first))
    return None if all(passed) else "clang-tidy found faults"


if __name__ == "__main__":
    sys.exit(main())
