"""The command's options, output and failures, as a user meets them."""

import os
import pty
import resource
import shutil
import signal
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from command_case import BOX, CASES, HEADER, PROGRAM, CommandCase, table

ENDLESS = BOX + "--walks 1e12 --output out.csv"
GRID = (
    "ncols 2\nnrows 2\nxllcorner -800\nyllcorner -6\ncellsize 200\nNODATA_value -9\n-9 -50\n-3 -8\n"
)


class Command(CommandCase):
    def test_columns_and_values_are_those_of_the_reference(self):
        done = self.run_command(
            f"forward --model box.csv --stations {CASES}/prism.csv --fields all"
        )
        truth = table((CASES / "prism.csv").read_text())
        names = list(truth[0])[4:]
        columns = [name + end for name in names for end in ("", "_stderr")]
        self.assertEqual(
            list(table(done.stdout)[0]), ["easting", "northing", "elevation", *columns]
        )
        for got, row in zip(table(done.stdout), truth, strict=True):
            self.assertEqual(float(got["easting"]), float(row["easting"]))
            for name in names:
                if row[name] == "nan":
                    self.assertEqual(got[name], "nan")
                else:
                    self.assertAlmostEqual(float(got[name]), float(row[name]), 10)
        self.assertIn("station 9 (12, 1, -3) is on an edge", done.stderr)

    def test_info_and_check(self):
        self.assertIn("instruction set:", self.run_command("info").stdout)
        report = self.run_command("check").stdout
        self.assertRegex(report, r"cpu +tree .* ok")
        self.assertRegex(report, r"cpu +tree +1048576 cells.* ms")

    def test_bad_usage_and_input_give_status_2(self):
        self.refused("", "give a command")
        self.refused(BOX + "--fields g_q", "g_q")
        self.refused(BOX + "--tolerance -1", "--tolerance")
        self.refused(BOX + "--seed 1e30", "--seed")
        self.refused(BOX + "--method walk --scheme euler --fields g_zz", "spheres")
        self.refused(BOX + "--time-step 5", "--scheme euler")
        self.refused(BOX + "--output line.csv", "overwritten")
        self.refused("forward --model absent --stations line.csv", "absent")

    def test_a_tolerance_not_reached_gives_status_3_and_results(self):
        done = self.run_command(BOX + "--method walk --tolerance 1e-5 --budget 5000", 3)
        self.assertEqual(len(table(done.stdout)), 9)

    def test_the_papers_flags(self):
        flags = "--scheme euler --walks 4000 --time-step 40 --radius 1000 --difference-step 1"
        done = self.run_command(BOX + flags + " --smooth 5 --precision single")
        self.assertIn("boundary error", done.stderr)
        truth = table(self.run_command(BOX).stdout)[0]
        got = table(done.stdout)[0]
        self.assertLess(abs(float(got["g_z"]) - float(truth["g_z"])), 4 * float(got["g_z_stderr"]))

    def test_several_models_add_each_with_its_own_density(self):
        Path("ground.asc").write_text(GRID)
        Path("bare.csv").write_text("-8 12 -6 10 -27 -3\n")
        rows = (
            "-8,12,-6,10,-27,-3,-400\n-800,-600,-6,194,-10,-3,2670\n-600,-400,-6,194,-10,-8,2670\n"
        )
        Path("all.csv").write_text(HEADER + rows + "-600,-400,194,394,-50,-10,-2670\n")
        models = "--model bare.csv --density -400 --model ground.asc --density 2670 --base -10"
        got = table(self.run_command(f"forward {models} --stations line.csv").stdout)
        truth = table(self.run_command("forward --model all.csv --stations line.csv").stdout)
        for a, b in zip(got, truth, strict=True):
            self.assertAlmostEqual(float(a["g_z"]), float(b["g_z"]), 12)

    def test_rasters_equal_the_ascii_grid(self):
        if not shutil.which("gdal_translate"):
            self.skipTest("GDAL is not installed")
        Path("ground.asc").write_text(GRID)
        arguments = "forward --density 2670 --stations line.csv --model "
        truth = self.run_command(arguments + "ground.asc").stdout
        for driver in ("GTiff", "GSBG", "GSAG", "netCDF"):
            subprocess.run(
                ["gdal_translate", "-q", "-of", driver, "ground.asc", driver], check=True
            )
            self.assertEqual(self.run_command(arguments + driver).stdout, truth, driver)
        subprocess.run(
            ["gdal_translate", "-q", "-a_srs", "EPSG:4326", "ground.asc", "g.tif"], check=True
        )
        self.refused(arguments + "g.tif", "degrees")

    def test_warnings_of_units_and_distance(self):
        Path("far.csv").write_text("x,y,z\n500000,7000000,0\n")
        Path("light.csv").write_text(HEADER + "-8,12,-6,10,-27,-3,1.5\n")
        done = self.run_command("forward --model light.csv --stations far.csv")
        self.assertIn("far from the model", done.stderr)
        self.assertIn("g/cc", done.stderr)
        done = self.run_command("forward --model light.csv --stations line.csv --density-unit g/cc")
        self.assertEqual(done.stdout, self.run_command(BOX).stdout)

    def test_names_come_last_and_cannot_run(self):
        Path("line.csv").write_text('name,x,y,z\n=1+1,0,0,1\n"a,""b""",5,0,1\n<&>,9,0,1\n')
        done = self.run_command(BOX + "--plot p.svg")
        self.assertEqual([row["name"] for row in table(done.stdout)], ["'=1+1", 'a,"b"', "<&>"])
        self.assertTrue(done.stdout.split("\n")[0].endswith(",name"))
        self.assertIn("<&>", "".join(ElementTree.parse("p.svg").getroot().itertext()))

    def test_ubc_output_has_ubcs_axes_and_reads_back_with_no_misfit(self):
        Path("line.csv").write_text("31 -17 12\n")
        self.run_command(BOX + "--fields g_ee,g_nz --output out.gg")
        head, count, row = Path("out.gg").read_text().splitlines()
        self.assertEqual((head, count), ("datacomp=xz,yy", "1"))
        self.assertAlmostEqual(float(row.split()[3]), 7.394911333000004, 10)
        self.assertAlmostEqual(float(row.split()[4]), 3.011712162438575, 10)
        Path("seen.grv").write_text("1\n31 -17 12 0.524207038664238 0.25\n")
        summary = self.run_command("forward --model box.csv --stations seen.grv").stderr
        self.assertIn("misfit 0.5 mGal RMS (mean -0.5, chi-squared per datum 4)", summary)

    def expect_untouched(self):
        self.assertEqual(Path("out.csv").read_text(), "earlier")
        self.assertEqual(sorted(os.listdir()), ["box.csv", "line.csv", "out.csv"])

    def test_a_full_disk_or_an_error_leaves_the_earlier_file(self):
        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        Path("out.csv").write_text("earlier")
        done = self.run_command(BOX + "--output out.csv", 1, preexec_fn=small_disk)
        self.assertIn("out.csv: cannot be written", done.stderr)
        self.run_command(BOX + "--output out.csv --radius 5", 2)
        self.expect_untouched()

    def test_an_unwritable_path_is_reported_before_the_work(self):
        self.refused(ENDLESS + " --plot absent/p.svg", "absent/p.svg")

    def test_a_terminal_shows_progress_and_ctrl_c_stops(self):
        Path("out.csv").write_text("earlier")
        terminal, inside = pty.openpty()
        with subprocess.Popen([PROGRAM, *ENDLESS.split()], stderr=inside) as process:
            shown = os.read(terminal, 200)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(10), 1)
        self.assertIn(b"%", shown)
        self.expect_untouched()

    def test_a_comma_locale_changes_no_file(self):
        environment = dict(os.environ, LC_ALL="de_DE.UTF-8")
        mark = subprocess.run(["locale", "decimal_point"], env=environment, capture_output=True)
        if mark.stdout.strip() != b",":
            self.skipTest("the locale de_DE.UTF-8 is not installed")
        arguments = BOX + "--method walk --tolerance 0.1 --plot "
        plain = self.run_command(arguments + "a.svg").stdout
        self.assertEqual(self.run_command(arguments + "b.svg", env=environment).stdout, plain)
        self.assertEqual(Path("a.svg").read_text(), Path("b.svg").read_text())

    def test_only_rank_0_writes(self):
        mpirun = os.environ.get("MPIRUN", "").split()
        if not mpirun:
            self.skipTest("this build has no MPI")
        truth = self.run_command(BOX + "--walks 9000").stdout
        done = self.run_command(BOX + "--walks 9000 --mpi", before=[*mpirun, "3"])
        self.assertEqual(done.stdout, truth)
        self.assertEqual(done.stderr.count("3 ranks"), 1)
        self.run_command(BOX + "--mpi --output absent/out.csv", 2, before=[*mpirun, "2"])


if __name__ == "__main__":
    unittest.main(verbosity=2)
