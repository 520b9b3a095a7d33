"""Experiments 1 to 4 of Donzelli, Bihlo, Kischinhevsky and Farquharson, through the command.

Prints a table of our errors and times beside the paper's, and draws a figure for each experiment.
The paper's unit of length is the cube's side, so its time steps 0.1 and 0.01 are 1000 and 100 m².
"""

import argparse
import csv
import io
import math
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    experiment: int
    time_step: int  # 0 for scheme spheres, which the paper does not have
    walks: int
    smooth: int = 1
    error: str = ""  # the paper's
    time: str = ""
    drawn: bool = False


RUNS = (
    Run(1, 1000, 51_200, error="1 %", time="1.1 s on one GPU", drawn=True),
    Run(2, 1000, 51_200, error="7 %", drawn=True),
    Run(2, 100, 51_200, error="0.7 %"),
    Run(3, 1000, 65_536, 1, "21 %", "7 s on eight GPUs"),
    Run(3, 1000, 65_536, 5, "6 %", "7 s on eight GPUs", drawn=True),
    Run(3, 1000, 4_194_304, 1, "2 %", "31 s on eight GPUs"),
    Run(3, 1000, 4_194_304, 5, "0.9 %", "31 s on eight GPUs"),
    Run(3, 0, 4096),
    Run(4, 1000, 65_536, 5, drawn=True),
    Run(4, 100, 4_194_304, 5),
    Run(4, 0, 4096),
)
VERTICAL = [(50, 50, z) for z in range(-100, 201, 10)]
STATIONS = {
    1: [(x, 50, 200) for x in range(-100, 201, 10)],
    2: VERTICAL,
    3: [(x, 50, 200) for x in range(-100, 201, 15)],
    4: VERTICAL,
}


def column(table: str, name: str) -> list[float]:
    return [float(row[name]) for row in csv.DictReader(io.StringIO(table))]


def rounded(number: float) -> str:
    """Two significant digits, with no exponent."""
    return f"{float(f'{number:.2g}'):g}"


def perform(run: Run, walks: int, command: str, figures: Path | None, folder: Path) -> str:
    field = "potential" if run.experiment < 3 else "g_z"
    cube, stations = folder / "cube.csv", folder / "stations.csv"
    cube.write_text("west,east,south,north,bottom,top,density\n0,100,0,100,0,100,2000\n")
    stations.write_text("".join(f"{x},{y},{z}\n" for x, y, z in STATIONS[run.experiment]))
    forward = [command, "forward", f"--model={cube}", f"--stations={stations}", f"--fields={field}"]
    # The closed form becomes the survey's observed values, which the figure shows.
    exact = subprocess.run(forward, capture_output=True, text=True, check=True).stdout
    stations.write_text(exact)

    forward += [f"--walks={walks}", "--precision=single"]
    if run.time_step:
        forward += ["--scheme=euler", f"--time-step={run.time_step}", "--radius=10000"]
        forward += ["--difference-step=1", f"--smooth={run.smooth}"]
    if run.drawn and figures:
        forward += [f"--plot={figures}/experiment-{run.experiment}.svg"]
    done = subprocess.run(forward, capture_output=True, text=True, check=True)

    truth = column(exact, field)
    error = math.dist(column(done.stdout, field), truth) / math.hypot(*truth)
    reported = math.hypot(*column(done.stdout, field + "_stderr")) / math.hypot(*truth)
    seconds = re.findall(r"stations, (\S+) s", done.stderr)[0]
    scheme = f"`euler`, {run.time_step} m²" if run.time_step else "`spheres`"
    scheme += ", smoothed" * (run.smooth > 1)
    ours = f"{rounded(100 * error)} % | {rounded(100 * reported)} % | {rounded(float(seconds))} s"
    return f"| {run.experiment} | {scheme} | {walks:,} | {ours} | {run.error} | {run.time} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--command", default="gravwalk")
    parser.add_argument("--figures", type=Path, help="a folder for the figures")
    parser.add_argument("--full", action="store_true", help="add the runs of 4,194,304 walks")
    parser.add_argument("--fewer", type=int, default=1, help="divide the walks by this")
    options = parser.parse_args()
    print("| | Scheme | Walks | Error | Standard error | Time | Paper's error | Paper's time |")
    print("|---|---|--:|--:|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        for run in RUNS:
            if options.full or run.walks < 1e6:
                walks = run.walks // options.fewer
                print(
                    perform(run, walks, options.command, options.figures, Path(folder)), flush=True
                )


if __name__ == "__main__":
    main()
