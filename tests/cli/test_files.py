"""Files of other programs: read rightly, or refused with their cause."""

import gzip
import json
import random
import shlex
import shutil
import subprocess
import unittest
import zipfile
from pathlib import Path

from command_case import CASES, HEADER, PROGRAM, CommandCase, needs_gdal, table

# The station "outside" of prism.csv, and the box's g_z there.
STATION, G_Z = "31 -17 12\n", 0.024207038664238
RASTERS = (".tif", ".nc", ".bil", "plane.asc")
CORNERS = [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (0, 1)]
FACES = [(1, 3, 4, 2), (5, 6, 8, 7), (1, 2, 6, 5), (3, 7, 8, 4), (1, 5, 7, 3), (2, 4, 8, 6)]
SIDES = -8, 12, -6, 10, -27, -3
INNER = -4, 4, -2, 6, -20, -10


def obj_box(name, sides, faces=FACES, way=1):
    points = (f"v {sides[x]} {sides[2 + y]} {sides[4 + z]}\n" for x, y, z in CORNERS)
    lines = ("f " + " ".join(str(i - 9) for i in face[::way]) + "\n" for face in faces)
    return f"o {name}\n" + "".join(points) + "".join(lines)


def prism_rows(*prisms):
    return HEADER + "".join(",".join(map(str, prism)) + "\n" for prism in prisms)


class Files(CommandCase):
    def setUp(self):
        super().setUp()
        Path("s.txt").write_text(STATION)

    def g_z(self, arguments):
        return [float(row["g_z"]) for row in table(self.run_command("forward " + arguments).stdout)]

    def model(self, text, options="", name="m"):
        Path(name).write_text(text)
        return f"--model {name} {options} --stations s.txt"

    def is_the_box(self, text, options=""):
        self.assertAlmostEqual(self.g_z(self.model(text, options))[0], G_Z, 11)

    def same(self, arguments, *prisms, more=""):
        Path("truth.csv").write_text(prism_rows(*prisms))
        truth = self.g_z("--model truth.csv --stations s.txt")
        for got, right in zip(self.g_z(f"{arguments} {more}"), truth, strict=True):
            self.assertAlmostEqual(got / right, 1, 2 if "walk" in more else 4 if more else 9)

    def stations(self, text, options=""):
        Path("s.txt").write_text(text)
        rows = table(self.run_command("forward --model box.csv --stations s.txt " + options).stdout)
        return [tuple(float(row[k]) for k in ("easting", "northing", "elevation")) for row in rows]

    def refused_stations(self, text, reason, options=""):
        Path("s.txt").write_text(text)
        self.refused("forward --model box.csv --stations s.txt " + options, reason)

    def run_cases(self, rasters):
        for case in json.loads((CASES / "files/cases.json").read_text()):
            if any(kind in case["args"][1] for kind in RASTERS) != rasters:
                continue
            command = [PROGRAM, "forward", *case["args"]]
            done = subprocess.run(command, cwd=CASES / "files", capture_output=True, text=True)
            with self.subTest(case["name"]):
                if done.returncode == 2 and case["or_refusal"]:
                    cause = done.stderr.lower().split(": ", 3)[-1]
                    self.assertIn(case["or_refusal"], cause)
                    continue
                self.assertEqual((done.returncode, case["g_z"] is None), (0, False), done.stderr)
                allowed = case["rtol"] * max(map(abs, case["g_z"]))
                for row, right in zip(table(done.stdout), case["g_z"], strict=True):
                    self.assertAlmostEqual(float(row["g_z"]), right, delta=allowed)

    def test_the_cases(self):
        self.run_cases(rasters=False)

    @needs_gdal
    def test_the_cases_of_rasters(self):
        self.run_cases(rasters=True)

    def run_forms(self, pattern, options=""):
        paths = sorted((CASES / "box").glob(pattern))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                arguments = f"--model {shlex.quote(str(path))} {options} --stations s.txt"
                self.assertAlmostEqual(self.g_z(arguments)[0], G_Z, 11)
                if path.suffix == ".gz" or path.name == "octree.msh":
                    continue
                Path("cut").write_bytes(path.read_bytes()[: path.stat().st_size * 2 // 3])
                self.refused(f"forward --model cut {options} --stations s.txt", "cut")

    def test_the_box_as_other_programs_write_it(self):
        for name in ("regions.csv", "octree.den"):
            shutil.copy(CASES / "box" / name, name)
        self.run_forms("mesh-*")
        self.run_forms("*.xlsx")
        self.run_forms("solid-*", "--density 1500")
        self.run_forms("regions-*", "--density regions.csv")
        self.run_forms("octree.msh", "--density octree.den")

    @needs_gdal
    def test_the_box_as_netcdf(self):
        self.run_forms("ground-*", "--density 1500 --base -27")

    def test_every_method_takes_cells_of_several_elements(self):
        for name in ("mesh-dented.vtu", "mesh-polyhedra.vtu"):
            for method in ("tree --tolerance 1e-5", "walk --tolerance 1e-3"):
                arguments = f"--model {CASES}/box/{name} --stations s.txt"
                self.same(arguments, (*SIDES, 1500), more="--method " + method)

    def test_the_summary_says_what_each_file_was_taken_for(self):
        Path("s.txt").write_text("x (km),y (km),z (ft)\n0.031,-0.017,100\n")
        arguments = self.model("-6 10 -8 12 3 27 1500\n", "--model-format tesseroids")
        summary = self.run_command("forward " + arguments).stderr
        self.assertIn("s.txt: table, 1 station; lengths in km and ft, z up", summary)
        self.assertRegex(summary, "m: prisms of Tesseroids.*z down.*easting -8 to 12.*-27 to -3 m")

    def test_an_option_follows_its_file_and_is_honoured_or_refused(self):
        self.refused(
            "forward " + self.model(obj_box("a", SIDES), "--density 9 --array a"), "--array"
        )
        self.refused(
            "forward " + self.model(obj_box("a", SIDES), "--density 9 --no-data 1"), "--no-data"
        )
        self.refused("forward --model box.csv --stations s.txt --sheet 1", "--sheet")
        self.refused("forward --no-data 1 --model box.csv --stations s.txt", "must follow")
        self.refused("forward --model box.csv --model-format x --stations s.txt", "tomofast")
        self.refused(f"forward --model box.csv --stations {CASES}/files/days.xlsx", '"Measured"')
        self.refused(
            f"forward --model {CASES}/box/mesh-voxels.vtk --array v --stations s.txt", "vertices"
        )
        self.is_the_box(HEADER[:-1] + ",fresh\n-8,12,-6,10,-27,-3,7,1500\n", "--array fresh")

    def test_a_header_is_kept_however_the_rows_end(self):
        for text in (
            "# northing,easting,elevation,remark\n2,1,3\n",
            "# northing easting elevation remark\n2 1 3\n",
            "# columns: northing easting elevation\n2 1 3\n",
            "# northing;easting;elevation;a;b\n2;1;3;;\n",
            "# x is east, y is north and z is up\n1 2 3\n",
            "Gravity survey north ridge\n1 2 3\n",
            "# padded\0\0\n1 2 3\n\0\0\0",
        ):
            self.assertEqual(self.stations(text), [(1, 2, 3)], text)
        self.refused_stations("Hochwert,Rechtswert,Hoehe,Notiz\n2,1,3\n", "--columns")
        self.refused_stations("1 2 3\n4 5\0\0\0\0 6\n", "NUL")

    def test_the_last_letter_survives_a_code_page_that_holds_it_back(self):
        for encoding in ("cp1255", "cp1258"):
            self.assertEqual(self.stations("1 2 34", "--encoding " + encoding), [(1, 2, 34)])

    def test_four_bare_columns_may_start_with_the_stations_numbers(self):
        self.assertEqual(self.stations("0 0 5 0.1\n100 0 6 0.2\n")[1], (100, 0, 6))
        self.refused_stations("1 500 20 5\n2 600 20 6\n", "--columns")
        self.refused_stations("101 431000 5212000 5\n205 431100 5212000 6\n", "--columns")

    def test_usual_nulls_are_refused_only_far_from_the_other_values(self):
        def line(elevations):
            return "".join(f"{10.5 * i} 0 {z}\n" for i, z in enumerate(elevations))

        for null in ("-99", "-99.99", "-999", "-999.25", "-32767", "99999"):
            text = line([400, null, 410, 405])
            self.refused_stations(text, f"--no-data {null} ")
            self.assertEqual(len(self.stations(text, "--no-data " + null)), 3)
            self.assertEqual(len(self.stations(text, "--no-data none")), 4)
        for sound in ([0, -33, -66, -99], [-99] * 4, [-990, -995, -999], [5, -99, -200, -300]):
            self.assertEqual(len(self.stations(line(sound))), len(sound))
        Path("s.txt").write_text(STATION)
        cells = [(*INNER, 450), (*INNER, 300), (*SIDES, -99)]
        self.assertTrue(self.g_z(self.model(prism_rows(*cells))))
        cells = [(*INNER, 2650), (*INNER, 2800), (*SIDES, -99)]
        self.refused("forward " + self.model(prism_rows(*cells)), "--no-data -99 ")
        Path("d").write_text("1.5\n-9999\n")
        mesh = "1 1 2\n-8 -6 -3\n20\n16\n2*24\n"
        self.refused("forward " + self.model(mesh, "--density d"), "--no-data -9999 ")
        self.is_the_box(mesh, "--density d --no-data -9999")

    def test_degrees_are_told_from_small_surveys_and_boreholes(self):
        draw = random.Random(2).uniform

        def rows(make):
            return "".join("{:.5f} {:.5f} {:.2f}\n".format(*make(i)) for i in range(40))

        self.refused_stations(
            rows(lambda _: (draw(-120, -70), draw(25, 48), draw(0, 2500))), "longitude"
        )
        for sound in (
            lambda _: (draw(20, 80), draw(20, 80), draw(0, 9)),
            lambda i: (20 + 0.3131 * i, 30 + 0.1717 * i, -25 * i),
            lambda i: (20.1234 + 9 * (i % 3), 30.4321 - 7 * (i % 3), draw(-900, 0)),
        ):
            self.assertEqual(len(self.stations(rows(sound))), 40)
        Path("box.csv").write_text(prism_rows((5e5, 6e5, 7e6, 7.1e6, -9e3, -1e3, 100)))
        at_sea = rows(lambda _: (draw(10, 30), draw(50, 70), 0))
        self.refused_stations(at_sea, "longitude")
        self.assertEqual(len(self.stations(at_sea, "--length-unit m")), 40)
        cells = (20, 21, -30, -29, -9000, 0, 50), (21, 22, -30, -29, -8000, 0, 50)
        self.refused("forward " + self.model(prism_rows(*cells)), "longitude")

    def test_other_programs_prisms(self):
        gmt = "-3 2 -27 -3 10 16 1500\n7 2 -27 -3 10 16 1500\n"
        self.refused("forward " + self.model(gmt), "gravprisms")
        self.is_the_box(gmt, "--model-format gravprisms")
        self.is_the_box("# x y z_low z_high dx dy density\n" + gmt)
        unnamed = "# x1 x2 y1 y2 z1 z2 density\n-6 10 -8 12 3 27 1500\n"
        self.refused("forward " + self.model(unnamed), "tesseroids")
        self.is_the_box(unnamed, "--model-format tesseroids")
        Path("d").write_text("1\n1500\n")
        self.is_the_box("1\n-8 12 -6 10 3 27 1 1 1\n", "--model-format tomofast --density d")

    def test_block_models(self):
        names = "centroid_x,centroid_y,centroid_z,dim_x,dim_y,dim_z,"
        notes = "Descriptions,,,,,,rock\nTypes,,,,,,float\nDefaults,,,,,,-99\n"
        block = "2,2,-15,20,16,24,"
        self.is_the_box(f"{names}density\n{notes}{block}1500\n")
        self.is_the_box(f"# azimuth: 0 degrees\n{names}SG\n{block}1.5\n")
        for text, reason in (
            (f"{names}density\n{block}1.5\n", "--density-unit"),
            (f"# azimuth: 30 degrees\n{names}density\n{block}1500\n", "rotated"),
            (f"{names}density\n0,0,0,10,10,10,900\n8,6,0,10,10,10,900\n", "rotated"),
            (f"{names}density\nlower corner,,,,,,\n{block}1500\n", "corners"),
            ("x,y,z,density\n1,2,3,900\n4,5,3,900\n4,2,3,900\n", "west"),
        ):
            self.refused("forward " + self.model(text), reason)

    def test_named_bodies_add_and_a_shell_that_winds_inwards_is_a_cavity(self):
        outer = obj_box("host rock", SIDES)
        arguments = self.model(outer + obj_box("core", INNER), "--density 900")
        self.same(arguments, (*SIDES, 900), (*INNER, 900))
        arguments = self.model(outer + obj_box("cave", INNER, way=-1), "--density 900")
        self.same(arguments, (*SIDES, 900), (*INNER, -900))
        for rows in ("name;density\nHost Rock;900\ncave;-2,5e2\n", "cave,-250\nhost rock,900\n"):
            Path("d").write_text(rows)
            self.same("--model m --density d --stations s.txt", (*SIDES, 900), (*INNER, -250))
        Path("d").write_text("name,density\ncave,1\n")
        self.refused("forward --model m --density d --stations s.txt", '"host rock" has no density')
        pieces = obj_box("top", SIDES, FACES[:2]) + obj_box("rest", SIDES, FACES[2:])
        self.is_the_box(pieces, "--density 1500")

    def test_an_open_surface_is_ground_only_with_a_base_and_only_if_it_can_be(self):
        top = obj_box("top", SIDES, FACES[1:2])
        self.refused("forward " + self.model(top, "--density 1500"), "not closed")
        self.is_the_box(top, "--density 1500 --base -27")
        for faces in (FACES[:5], FACES[1:], FACES[:2]):
            done = self.run_command(
                "forward " + self.model(obj_box("a", SIDES, faces), "--density 9"), 2
            )
            self.assertNotIn("--base", done.stderr)
            self.refused("forward --model m --density 9 --base -40 --stations s.txt", "not closed")

    def test_ground_below_its_base_counts_negatively_under_every_method(self):
        steps = obj_box("a", SIDES, FACES[1:2]) + obj_box("a", (12, 40, -6, 10, 0, -50), FACES[1:2])
        arguments = self.model(steps, "--density 1500 --base -27")
        for more in ("", "--method tree --tolerance 1e-5", "--method walk --tolerance 1e-3"):
            self.same(arguments, (*SIDES, 1500), (12, 40, -6, 10, -50, -27, -1500), more=more)

    def test_ground_as_rows(self):
        nodes = [(x, y, -3) for y in (6, -2) for x in (-5.5, -0.5, 4.5, 9.5)]
        random.Random(1).shuffle(nodes)
        text = "".join(f"{x},{y},{z}\n" for x, y, z in [*nodes, (14.5, 6, "NaN")])
        self.is_the_box("x,y,elevation\n" + text, "--density 1500 --base -27")
        draw = random.Random(1).uniform
        edge = [(x, y) for x in range(-8, 13, 4) for y in (-6, 10)]
        points = edge * 2 + [(draw(-8, 12), draw(-6, 10)) for _ in range(300)]
        self.is_the_box("".join(f"{x} {y} -3\n" for x, y in points), "--density 1500 --base -27")
        self.refused(
            "forward " + self.model("0.5 0 1\n1.5 1 1\n3.5 3 1\n", "--density 9"), "no area"
        )

    def test_gdf2_by_widths_with_degrees_beside_metres(self):
        Path("g.dfn").write_text(
            "DEFN001ST=RECORD,RT=DATA;RT:A4;EAST:f8.3:UNIT=dega;X:F5.1:UNIT=METRES\n"
            "DEFN002ST=RECORD,RT=DATA;Y:F5.1;HEIGHT:I3:NULL=-99:UNIT=m;END DEFN\n"
        )
        Path("g.dat").write_text("COMM by the lake\n 140.123 31.0-17.0 12\n 140.123 31.0-17.0-99\n")
        self.refused(
            "forward --model box.csv --stations g.dat", "g.dat, line 3: the elevation is missing"
        )
        self.assertAlmostEqual(
            self.g_z("--model box.csv --stations g.dfn --no-data nan")[0], G_Z, 12
        )

    def test_files_that_unpack_absurdly_are_refused(self):
        Path("m.gz").write_bytes(gzip.compress(b"0\n" * 2**20) * 4000)
        self.refused("forward --model m.gz --stations s.txt", "limit")
        with zipfile.ZipFile("s.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
            book.writestr("xl/workbook.xml", b" " * 2**27)
        self.refused("forward --model box.csv --stations s.xlsx", "limit")

    @needs_gdal
    def test_bands_alpha_depths_and_an_absurd_raster(self):
        def translate(*options):
            subprocess.run(["gdal_translate", "-q", *options], check=True)

        header = "ncols 2\nnrows 1\nxllcorner -8\nyllcorner -6\ndx 20\ndy 16\n"
        arguments = " --density 1500 --base -27 --stations s.txt"
        Path("g.asc").write_text(header + "NODATA_value 0\n3 0\n")
        translate("-a_srs", "EPSG:32632+5715", "g.asc", "depth.tif")
        self.assertAlmostEqual(self.g_z("--model depth.tif" + arguments)[0], G_Z, 12)
        translate(
            "-a_nodata",
            "none",
            "-a_scale",
            "-1",
            "-ot",
            "Byte",
            "-b",
            "1",
            "-b",
            "mask",
            "-co",
            "ALPHA=YES",
            "g.asc",
            "alpha.tif",
        )
        self.assertAlmostEqual(self.g_z("--model alpha.tif" + arguments)[0], G_Z, 12)
        translate("-a_scale", "-1", "-b", "mask", "-b", "1", "g.asc", "two.tif")
        self.refused("forward --model two.tif" + arguments, "--array")
        self.assertAlmostEqual(self.g_z("--model two.tif --array 2" + arguments)[0], G_Z, 12)
        Path("huge.vrt").write_text(
            '<VRTDataset rasterXSize="40000" rasterYSize="40000"><GeoTransform>0,1,0,0,0,-1'
            '</GeoTransform><VRTRasterBand dataType="Float32" band="1"/></VRTDataset>'
        )
        self.refused("forward --model huge.vrt" + arguments, "limit")


if __name__ == "__main__":
    unittest.main(verbosity=2)
