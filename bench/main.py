"""Runs the benchmarks, or those named on the command line, and prints a Markdown table."""

import os
import re
import sys
from importlib import import_module, metadata
from pathlib import Path

from library import text
from measure import Row

# Imported only when run, so that the processes that measure memory stay small.
SECTIONS = {
    "forward": ("meshes", "surveys", "gmt", "bodies", "laguna"),
    "globe": ("tesseroids", "terrain"),
    "magnetics": ("induced_and_vector",),
    "drop_ins": ("harmonica_calls", "simpeg_inversion"),
    "inversion": ("products", "fft", "diagonal"),
    "tree": ("mesh_surveys", "tolerances", "other_bodies", "against_exact", "operator"),
    "walks": ("experiment_1", "experiment_3", "spheres_alone", "density_function"),
    "scaling": ("cells", "reading", "threads", "ranks", "latency"),
    "partition": ("divided",),
    "choice": ("automatic",),
    "kernels": ("shares",),
}
PEERS = (
    "harmonica",
    "simpeg",
    "choclo",
    "polyhedral-gravity",
    "fmm3dpy",
    "scikit-fem",
    "pyamg",
    "scipy",
)


def describe_machine() -> str:
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["CPU"]
    versions = ", ".join(f"{name} {metadata.version(name)}" for name in (*PEERS, "numpy"))
    return (
        f"{processor[0]}, {len(os.sched_getaffinity(0))} cores, {text('instruction_set')}; "
        f"gravwalk {text('version')}, {versions}.\n"
    )


def main(wanted: list[str]) -> None:
    known = [*SECTIONS, *(name for names in SECTIONS.values() for name in names)]
    if not set(wanted) <= set(known):
        sys.exit("the benchmarks are: " + ", ".join(known))
    print(describe_machine())
    print(Row.HEADER)
    for module, names in SECTIONS.items():
        for name in names:
            if not wanted or {module, name} & set(wanted):
                for row in getattr(import_module(module), name)():
                    print(row, flush=True)
    print("\n\\* Scaled from a slice of the work.")


if __name__ == "__main__":
    main(sys.argv[1:])
