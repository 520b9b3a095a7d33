"""Magnetic models and surveys through the command."""

import math
import os
import unittest
from pathlib import Path

from command_case import CASES, CommandCase, table

DATA = Path(os.environ["GRAVWALK_DATA"]) / "ubc-mag-block"
REFERENCE = table((CASES / "magnetic-prism.csv").read_text())[:7]
FIELDS = ("b_e", "b_n", "b_z", "tmi")
SIDES, BOX = "west,east,south,north,bottom,top", "-8,12,-6,10,-27,-3"
INDUCING = "--inducing-field 50000,62,-17 "
MU0 = 1256.63706212
DIP, AZIMUTH = math.radians(62), math.radians(-17)
DIRECTION = (math.cos(DIP) * math.sin(AZIMUTH), math.cos(DIP) * math.cos(AZIMUTH), -math.sin(DIP))
# With a susceptibility of 0.02, this remanence gives the reference's magnetisation.
REST = [m - 0.02 * 50000 / MU0 * f for m, f in zip((1.5, -2, 2.5), DIRECTION, strict=True)]
REST_TEXT = ",".join(map(str, REST))


class Magnetic(CommandCase):
    def setUp(self):
        super().setUp()
        self.rows = [f"{r['easting']} {r['northing']} {r['elevation']}" for r in REFERENCE]
        Path("sites.csv").write_text("x y z\n" + "\n".join(self.rows))
        Path("bare.csv").write_text(f"{SIDES}\n{BOX}\n")
        Path("mesh.txt").write_text("1 1 2\n-8 -6 -3\n20\n16\n10 14\n")

    def survey(self, second="62 -17 1", field="tmi"):
        rows = [f"{row} {r[field]} 1" for row, r in zip(self.rows, REFERENCE, strict=True)]
        head = f"! a survey\n62 -17 50000 !! incl, decl, geomag\n{second}\n{len(rows)}\n\n"
        Path("obs.mag").write_text(head + "\n".join(rows))
        return "--stations obs.mag "

    def expect_reference(self, model, stations="--stations sites.csv " + INDUCING):
        done = self.run_command(f"forward --model {model} {stations} --fields {','.join(FIELDS)}")
        for got, want in zip(table(done.stdout), REFERENCE, strict=True):
            for field in FIELDS:
                self.assertAlmostEqual(float(got[field]), float(want[field]), 5)
        return done.stderr

    def test_numbers_suit_every_kind_of_file(self):
        Path("plain.txt").write_text(BOX.replace(",", " "))
        files = ["bare.csv", "plain.txt", "box.csv", "mesh.txt"]
        files += [CASES / "box" / name for name in ("solid-colours.ply", "mesh-wedges.vtk")]
        for name in files:
            self.expect_reference(f"{name} --susceptibility 0.02 --magnetization {REST_TEXT}")

    def test_columns_of_a_prism_table(self):
        head = f"{SIDES},Susceptibility (SI),magnetization_e,magnetization_n,magnetization_u\n"
        Path("m.csv").write_text(f"{head}{BOX},0.02,{REST_TEXT}\n")
        self.expect_reference("m.csv")
        self.refused("forward --model m.csv --stations sites.csv", "m.csv: has no density")
        self.refused("forward --model m.csv --susceptibility 1 --stations sites.csv", "own column")

    def test_gaps_in_magnetic_columns_stop_only_magnetics(self):
        for heading, cell, reason in (
            ("susceptibility", "", "line 2"),
            ("susceptibility", "-9999", "--no-data"),
            ("susceptibility (1e-3 SI)", "20", "could not be used"),
            ("magnetization_e", "1", "all of the columns"),
        ):
            Path("m.csv").write_text(f"{SIDES},density,{heading}\n{BOX},1500,{cell}\n")
            self.run_command("forward --model m.csv --stations sites.csv")
            self.refused(
                f"forward --model m.csv --stations sites.csv {INDUCING}--fields tmi", reason
            )

    def test_lists_and_tables_of_regions(self):
        Path("k.txt").write_text("0.02\n")
        Path("m.txt").write_text(f"magnetization_e,magnetization_n,magnetization_u\n{REST_TEXT}\n")
        self.expect_reference("bare.csv --susceptibility k.txt --magnetization m.txt")
        head = "magnetization_u;remark;magnetization_n;magnetization_e\n"
        Path("m.txt").write_text(head + f"{REST[2]};fresh;{REST[1]};{REST[0]}".replace(".", ","))
        self.expect_reference("bare.csv --susceptibility k.txt --magnetization m.txt")
        rows = f"Ore body,0.02,{REST_TEXT}\nhost,0,0,0,0\n"
        head = "region,susceptibility,magnetization_e,magnetization_n,magnetization_u\n"
        Path("r.csv").write_text(head + rows)
        mesh = CASES / "box" / "regions-4.1-text.msh"
        self.expect_reference(f"{mesh} --susceptibility r.csv --magnetization r.csv")

    def test_a_meshs_own_array(self):
        grid = "DIMENSIONS 2 2 2\nORIGIN -8 -6 -27\nSPACING 20 16 24\nCELL_DATA 1\n"
        array = "SCALARS susceptibility double\nLOOKUP_TABLE default\n0.02\n"
        head = "# vtk DataFile Version 3.0\nbox\nASCII\nDATASET STRUCTURED_POINTS\n"
        Path("m.vtk").write_text(head + grid + array)
        self.expect_reference(f"m.vtk --magnetization {REST_TEXT}")

    def test_ubc_models_take_the_field_of_the_survey(self):
        Path("m.sus").write_text("0.02\n0.02\n")
        east, north, up = (m * MU0 / 50000 for m in REST)
        Path("m.fld").write_text(f"{east} {north} {-up}\n" * 2)
        log = self.expect_reference(
            "mesh.txt --susceptibility m.sus --magnetization m.fld", self.survey()
        )
        self.assertRegex(log, r"tmi misfit \S+e-\d+ nT")
        alone = "--stations sites.csv --fields b_z"
        self.refused(f"forward --model mesh.txt --magnetization m.fld {alone}", "inducing field")
        self.refused(f"forward --model mesh.txt --susceptibility m.fld {alone}", "vector model")

    def test_data_along_another_direction_are_never_tmi(self):
        model = "bare.csv --magnetization 1.5,-2,2.5"
        for line, field in (("90 0 1", "b_z"), ("0 90 1.00", "b_e"), ("0 0 1", "b_n")):
            log = self.expect_reference(model, self.survey(line, field))
            self.assertRegex(log, rf"{field} misfit \S+e-\d+ nT")
            self.assertNotIn("tmi misfit", log)
        self.refused(f"forward --model {model} {self.survey('40 10 1')}--fields tmi", "not tmi")
        self.refused(f"forward --model {model} {self.survey('62 -17 0')}--fields tmi", "idir is 0")
        other = f"forward --model {model} {self.survey()}--fields tmi --inducing-field 50000,30,0"
        log = self.run_command(other).stderr
        self.assertIn("is not compared", log)
        self.assertNotIn("misfit", log)

    def test_predicted_files_read_back(self):
        model = "bare.csv --magnetization 1.5,-2,2.5"
        for field, second in (("tmi", "62 -17 1"), ("b_z", "90 0 1")):
            self.run_command(
                f"forward --model {model} {self.survey()}--fields {field} --output p.mag"
            )
            self.assertEqual(
                Path("p.mag").read_text().split("\n")[:3], ["62 -17 50000", second, "7"]
            )
            self.assertIn(f"{field} misfit 0 nT", self.expect_reference(model, "--stations p.mag"))
        plain = f"forward --model {model} --stations sites.csv --format ubc --fields "
        self.refused(plain + "b_e,b_n", "one magnetic field")
        self.refused(plain + "b_e", "--inducing-field")

    def test_messages(self):
        start = "forward --stations sites.csv --fields tmi --model box.csv "
        self.refused(start + INDUCING, "no susceptibility")
        self.refused(start + "--susceptibility 0.01", "--inducing-field")
        self.refused(start + "--magnetization 1,2", "three numbers")
        self.refused(start + "--susceptibility 0.01 --inducing-field 0.5,60,0", "gauss")
        self.refused(start + "--susceptibility 0.01 --inducing-field 50000,60", "three numbers")
        log = self.run_command(f"{start}--model bare.csv --susceptibility 2 {INDUCING}").stderr
        self.assertIn("box.csv: has no susceptibility", log)
        self.assertIn("self-demagnetisation", log)

    @unittest.skipUnless(DATA.exists(), "the public data are not here")
    def test_the_block_of_mag3d(self):
        model = f"forward --model {DATA}/mesh.txt --susceptibility {DATA}/model.sus.gz --fields tmi"
        lines = (DATA / "magfor3d.mag").read_text().splitlines()[3:]
        for name in ("survey.loc", "magfor3d.mag", "dpred_simpeg.mag", "dobs.mag"):
            got = table(self.run_command(f"{model} --method exact --stations {DATA}/{name}").stdout)
            for row, line in zip(got, lines, strict=True):
                self.assertAlmostEqual(float(row["tmi"]), float(line.split()[3]), delta=1e-5)


if __name__ == "__main__":
    unittest.main()
