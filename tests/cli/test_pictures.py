"""Plots, stations on a grid, and results as rasters."""

import json
import random
import re
import struct
import subprocess
import unittest
import zlib
from pathlib import Path
from xml.etree import ElementTree

from command_case import BOX, HEADER, CommandCase, needs_gdal, table

GRID = "forward --model box.csv --grid -40,60,-30,45,5,1 "


def texts(path="p.svg"):
    return [text.text for text in ElementTree.parse(path).iterfind(".//{*}text")]


class Png:
    """Pixels of 8 bits for each of three colours."""

    def __init__(self, path):
        data = Path(path).read_bytes()
        assert data[:8] == b"\x89PNG\r\n\x1a\n"
        self.width, self.height = struct.unpack(">II", data[16:24])
        at, packed = 8, b""
        while at < len(data):
            size, kind = struct.unpack(">I4s", data[at : at + 8])
            packed += data[at + 8 : at + 8 + size] * (kind == b"IDAT")
            at += size + 12
        raw, step = zlib.decompress(packed), 3 * self.width + 1
        self.rows = [bytearray(step + 2)]
        for start in range(0, len(raw), step):
            row, above = bytearray(3) + raw[start + 1 : start + step], self.rows[-1]
            for i in range(3, len(row) if raw[start] else 0):
                a, b, c = row[i - 3], above[i], above[i - 3]
                if raw[start] == 4:
                    guess = min((a, b, c), key=lambda v, p=a + b - c: abs(p - v))
                else:
                    guess = (a, b, (a + b) // 2)[raw[start] - 1]
                row[i] = (row[i] + guess) & 255
            self.rows.append(row)

    def at(self, east, north):
        """For shares of a square map, which is drawn at 1.5 times its size in SVG."""
        x, y = round(1.5 * (105 + 460 * east)), round(1.5 * (74 + 460 * (1 - north)))
        return tuple(self.rows[y + 1][3 * x + 3 : 3 * x + 6])


class Pictures(CommandCase):
    def test_plots_are_profiles_or_maps_with_units(self):
        for rows, words in (
            ("0 0 1\n9 9 1\n20 20 1\n", ["distance", "standard errors"]),
            ("0 0 1\n0 0 -9\n0 0 -40\n", ["elevation (m)", "standard errors"]),
            ("0 0 1\n9 0 1\n0 9 1\n", ["easting (m)", "northing (m)"]),
            ("0 0 1\n", []),
        ):
            Path("line.csv").write_text(rows)
            self.run_command(BOX + "--plot p.svg")
            text = "".join(ElementTree.parse("p.svg").getroot().itertext())
            for word in [*words, "g_z (mGal)"]:
                self.assertIn(word, text)
            self.assertNotIn("nan", Path("p.svg").read_text())

    def test_a_signed_map_is_red_over_excess_mass_blue_over_a_deficit_and_blank_elsewhere(self):
        rows = "100,300,700,900,-150,-50,500\n700,900,700,900,-150,-50,-500\n"
        Path("box.csv").write_text(HEADER + rows)
        draw = random.Random(1).uniform
        places = [(0, 0), (1000, 1000), *((draw(0, 1000), draw(0, 1000)) for _ in range(1500))]
        kept = (f"{x} {y} 1\n" for x, y in places if abs(x - 500) > 250 or abs(y - 300) > 200)
        Path("line.csv").write_text("".join(kept))
        self.run_command(BOX + "--plot p.PNG")
        picture = Png("p.PNG")
        red, _, blue = max(picture.at(0.21 + d, 0.79) for d in (0, 0.01, 0.02))
        self.assertGreater(red, blue + 60)
        red, _, blue = max(picture.at(0.77 + d, 0.79) for d in (0, 0.01, 0.02))
        self.assertGreater(blue, red + 60)
        self.assertEqual(picture.at(0.5, 0.3), (255, 255, 255))
        self.assertNotEqual(picture.at(0.1, 0.3), (255, 255, 255))
        self.run_command(BOX + "--plot p.svg")
        bar = [float(text) for text in texts() if re.fullmatch(r"-?\d+\.\d+", text)]
        self.assertEqual((min(bar), 0 in bar), (-max(bar), True))

    def test_observed_values_give_three_maps(self):
        Path("line.csv").write_text("0 0 1 0.2\n9.5 0 1 0.3\n0 9 1 0.1\n9 9 1 0.2\n")
        self.run_command(BOX + "--plot p.svg")
        for word in ("observed g_z", "computed g_z", "residual: observed − computed"):
            self.assertIn(word, texts())

    def test_the_extension_gives_the_format_or_is_refused_before_the_work(self):
        for name, start in (("p.pdf", b"%PDF"), ("p.png", b"\x89PNG"), ("p.map", b"<?xml")):
            self.run_command(GRID + "--fields all --plot " + name)
            self.assertTrue(Path(name).read_bytes().startswith(start))
        self.refused(BOX + "--walks 1e12 --plot p.jpg", ".png")
        self.assertFalse(Path("p.jpg").exists())

    def test_plots_of_many_stations_stay_small(self):
        for grid in ("0,500,0,500,1,1", "0,200000,0,0,1,1"):
            self.run_command(
                f"forward --model box.csv --grid {grid} --plot p.svg --output /dev/null"
            )
            self.assertLess(Path("p.svg").stat().st_size, 400_000)

    def test_a_grid_runs_east_fastest_and_keeps_within_its_sides(self):
        rows = table(
            self.run_command("forward --model box.csv --grid 30.9,31.25,-17,-16.9,0.1,12").stdout
        )
        self.assertEqual(
            [round(float(row["easting"]), 9) for row in rows], [30.9, 31, 31.1, 31.2] * 2
        )
        self.assertAlmostEqual(float(rows[1]["g_z"]), 0.024207038664238, 12)
        for wrong in ("0,1,0,1,0,0", "1,0,0,1,1,0", "0,1,0,1,1", "0,1e9,0,1e9,1,0", "0,1,0,x,1,0"):
            self.refused("forward --model box.csv --grid " + wrong, "--grid")
        self.refused(BOX + "--grid 0,1,0,1,1,0", "either")

    @needs_gdal
    def test_gdal_finds_each_value_at_its_station(self):
        truth = table(self.run_command(GRID + "--fields g_e,g_z").stdout)[::37]
        places = "".join(f"{row['easting']} {row['northing']}\n" for row in truth)
        for name, layer in (("r.tif", ["-b", "3", "r.tif"]), ("r.nc", ["NETCDF:r.nc:g_z"])):
            self.run_command(GRID + "--fields g_e,g_z --crs EPSG:32632 --output " + name)
            command = ["gdallocationinfo", "-valonly", "-geoloc", *layer]
            values = subprocess.check_output(command, input=places, text=True).split()
            for value, row in zip(values, truth, strict=True):
                self.assertAlmostEqual(float(value), float(row["g_z"]), 12)
            info = json.loads(subprocess.check_output(["gdalinfo", "-json", layer[-1]]))
            self.assertEqual(info["geoTransform"], [-42.5, 5, 0, 47.5, 0, -5])
            self.assertIn("UTM zone 32N", info["coordinateSystem"]["wkt"])
            self.assertEqual(info["bands"][0]["unit"], "mGal")
        Path("line.csv").write_text("0 0 1\n9 1 1\n4 9 1\n")
        self.refused(BOX + "--output r.tif", "regular grid")
        self.refused(GRID + "--output r.tif --crs EPSG:4326", "--crs")
        self.refused(GRID + "--crs EPSG:32632", "--crs")


if __name__ == "__main__":
    unittest.main(verbosity=2)
