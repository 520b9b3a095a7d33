"""Round models and terrain corrections through the command. GRAVWALK_DATA has public data."""

import gzip
import math
import os
import subprocess
import unittest
from pathlib import Path

from command_case import BOX, CASES, HEADER, CommandCase, needs_gdal, table

DATA = Path(os.environ["GRAVWALK_DATA"])
needs_data = unittest.skipUnless(DATA.exists(), "the public data are absent")
ROUND = "forward --earth-radius 6371000 "
PLACES = "longitude,latitude,elevation\n"


def write_grid(name, west, south, step, size, ground):
    rows = (" ".join(str(ground(i, j)) for i in range(size)) for j in reversed(range(size)))
    header = f"ncols {size}\nnrows {size}\nxllcorner {west}\nyllcorner {south}\ncellsize {step}\n"
    Path(name).write_text(header + "\n".join(rows) + "\n")


def gdal(command):
    return subprocess.run(command, shell=True, check=True, capture_output=True, text=True).stdout


def column(done, name):
    return [float(row[name]) for row in table(done.stdout)]


class RoundCase(CommandCase):
    def assert_near(self, got, truth, allowed):
        self.assertLess(max(abs(a - b) for a, b in zip(got, truth, strict=True)), allowed)


class Round(RoundCase):
    def test_a_table_of_tesseroids_in_either_programs_order(self):
        truth = table((CASES / "tesseroid.csv").read_text())[1]
        Path("cell.csv").write_text(HEADER + "179,-178.5,-18,-16,-12000,2500,2670\n")
        Path("cell.txt").write_text("179 181.5 -18 -16 2500 -12000 2670\n")
        Path("s.csv").write_text("name,Lat (deg),Lon (deg),x,y,z\nA,-16.5,179.75,9e5,9e6,6000\n")
        for model in ("cell.csv", "cell.txt --model-format tesseroids"):
            done = self.run_command(ROUND + f"--model {model} --stations s.csv --fields g_n,g_ez")
            self.assertTrue(done.stdout.startswith("longitude,latitude,elevation,g_n,g_n_stderr"))
            for name in ("g_n", "g_ez"):
                self.assert_near(column(done, name), [float(truth[name])], 1e-7)

    def test_a_grid_in_degrees_is_terrain_and_has_a_map(self):
        write_grid("dem.asc", 179.5, 10, 0.5, 2, lambda i, j: 1000 * (1 + i + 2 * j))
        cells = [(179.5 + i / 2, 10 + j / 2, 1 + i + 2 * j) for i in (0, 1) for j in (0, 1)]
        rows = (f"{x},{x + 0.5},{y},{y + 0.5},0,{1000 * h},2000\n" for x, y, h in cells)
        Path("cells.csv").write_text(HEADER + "".join(rows))
        job = ROUND + "--grid 179.1,181,9.6,11,0.3,1500 --model "
        done = self.run_command(job + "dem.asc --density 2000 --plot map.svg")
        self.assert_near(
            column(done, "g_z"), column(self.run_command(job + "cells.csv"), "g_z"), 1e-7
        )
        self.assertIn("longitude (°)", Path("map.svg").read_text())

    def test_degrees_need_the_flag_and_metres_refuse_it(self):
        Path("s.csv").write_text(PLACES + "20.1,10.2,100\n")
        Path("utm.csv").write_text("x,y,z\n500000,7000000,10\n")
        Path("local.csv").write_text("easting,northing,elevation\n5,7,10\n")
        Path("radii.csv").write_text(PLACES + "20.1,10.2,6381000\n")
        Path("big.csv").write_text(HEADER + "0,1000,0,1000,-10,0,100\n")
        Path("solid.off").write_text("OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n")
        write_grid("dem.asc", 20, 10, 0.01, 3, lambda i, j: 100 + i)
        write_grid("metres.asc", 5e5, 7e6, 30, 3, lambda i, j: 100 + i)
        for job in ("box.csv --stations s.csv", "dem.asc --density 2000 --stations line.csv"):
            self.refused("forward --model " + job, "project it to metres")
            self.refused("forward --model " + job, "--earth-radius")
        self.refused(ROUND + "--model box.csv --stations utm.csv", "metres")
        self.refused(ROUND + "--model box.csv --stations local.csv", "metres")
        self.refused(ROUND + "--model box.csv --stations radii.csv", "subtract the radius")
        self.refused(ROUND + "--model big.csv --stations s.csv", "metres")
        self.refused(ROUND + "--model metres.asc --density 1 --stations s.csv", "metres")
        self.refused(ROUND + "--model solid.off --density 1 --stations s.csv", "OFF surface")

    def test_graded_tables_and_profiles(self):
        truth = table((CASES / "linear-density.csv").read_text())[0]
        header = "west,east,south,north,bottom,top,density_top"
        Path("graded.csv").write_text(
            header + ",density_bottom (g/cc)\n-8,12,-6,10,-27,-3,900,2.1\n"
        )
        Path("half.csv").write_text(header + "\n-8,12,-6,10,-27,-3,900\n")
        Path("profile.csv").write_text("elevation,factor\n-3,0.6\n-27,1.4\n")
        Path("depths.csv").write_text("depth,factor\n3,0.6\n27,1.4\n")
        Path("s.csv").write_text("x,y,z\n31,-17,12\n")
        for model in ("graded.csv", "box.csv --density-profile profile.csv"):
            done = self.run_command(f"forward --model {model} --stations s.csv")
            self.assert_near(column(done, "g_z"), [float(truth["g_z"])], 1e-12)
        self.refused("forward --model half.csv --stations s.csv", "density_bottom")
        self.refused(BOX + "--density-profile depths.csv", "depth")

    @needs_data
    def test_the_neuquen_basin_matches_its_published_fields(self):
        folder = DATA / "neuquen-basin"
        profile = f"constant.csv.gz --density-profile {folder}/exponential-profile.csv"
        for name, model, allowed in (
            ("constant", "constant.csv.gz", 5e-3),
            ("linear", "linear.csv.gz", 5e-3),
            ("exponential", profile, 1e-2),
        ):
            lines = gzip.decompress((folder / f"published-{name}.csv.gz").read_bytes()).decode()
            lines = lines.splitlines(keepends=True)
            Path("s.csv").write_text(lines[0] + "".join(lines[1::23]))
            truth = table(Path("s.csv").read_text())
            done = self.run_command(
                f"forward --earth-radius 6378137 --model {folder}/{model} --stations s.csv "
                "--fields potential,g_z --tolerance 5e-6"
            )
            for field, most in (("g_z", allowed), ("potential", 0.3 * allowed)):
                scaled = [value * 6.673 / 6.6743 for value in column(done, field)]
                self.assert_near(scaled, [float(row[field]) for row in truth], most)


class Terrain(RoundCase):
    @needs_data
    def test_south_africa(self):
        folder = DATA / "south-africa-terrain"
        job = f"terrain --dem {folder}/etopo1.asc --stations {folder}/"
        done = self.run_command(job + "expected.csv --no-snap")
        self.assertNotIn("warning", done.stderr)
        truth = table((folder / "expected.csv").read_text())
        for name in ("topography", "bouguer_cap", "terrain_correction"):
            self.assert_near(column(done, name), [float(row[name]) for row in truth], 0.005)
        snapped = column(self.run_command(job + "expected.csv"), "topography")
        rises = [a - b for a, b in zip(snapped, column(done, "topography"), strict=True)]
        self.assertEqual((round(min(rises), 1), round(max(rises))), (1.4, 24))

        done = self.run_command(job + "stations.csv --plot map.svg")
        self.assertIn("was moved by more than", done.stderr)
        self.assertIn("bouguer_anomaly (mGal)", Path("map.svg").read_text())

    def test_columns_and_anomalies(self):
        write_grid("dem.asc", 8, 43, 0.02, 220, lambda i, j: 1000)
        Path("s.csv").write_text("site,lon,lat,height,gravity\nA,10.2,45,1000,980500\n")
        done = self.run_command("terrain --dem dem.asc --stations s.csv --density 2000")
        got = table(done.stdout)[0]
        self.assertEqual(
            ",".join(got),
            "longitude,latitude,elevation,topography,topography_stderr,bouguer_cap,"
            "terrain_correction,free_air_anomaly,bouguer_anomaly,name",
        )
        free_air = 980500 - 980619.920 + 308.549 - 0.072
        self.assertAlmostEqual(float(got["free_air_anomaly"]), free_air, 2)
        bouguer = free_air - 113.080455 * 2000 / 2670
        self.assertAlmostEqual(float(got["bouguer_anomaly"]), bouguer, delta=0.006)

    @needs_gdal
    def test_projected_dems_and_stations_leave_no_gap_at_a_seam(self):
        write_grid("coarse.asc", 14, 44, 0.05, 90, lambda i, j: 2000)
        write_grid("fine.asc", 600000, 5100000, 30, 60, lambda i, j: -9999 if i < j < 9 else 2000)
        gdal("gdal_translate -a_srs EPSG:32633 -a_nodata -9999 fine.asc fine.tif")
        gdal("gdalwarp -t_srs EPSG:3857 fine.tif web.tif")
        gdal("gdal_translate -a_srs EPSG:4326 -of netCDF coarse.asc coarse.nc")
        spots = "600900 5100900\n600010 5100100\n599990 5101795\n"
        places = gdal(f"echo '{spots}' | gdaltransform -s_srs EPSG:32633 -t_srs EPSG:4326")
        for name, header, text in (("utm", "easting northing", spots), ("deg", "lon lat", places)):
            rows = (" ".join(line.split()[:2]) + " 2000\n" for line in text.strip().splitlines())
            Path(f"{name}.txt").write_text(header + " elevation\n" + "".join(rows))
        for files in (
            "fine.tif --dem coarse.nc --stations utm.txt",
            "fine.asc --dem coarse.asc --stations utm.txt --crs EPSG:32633",
            "web.tif --dem fine.tif --dem coarse.nc --stations deg.txt",
        ):
            done = self.run_command(f"terrain --dem {files} --method exact")
            alone = self.run_command("terrain --dem coarse.asc --stations deg.txt --method exact")
            self.assertNotIn("warning", done.stderr)
            self.assert_near(column(done, "topography"), column(alone, "topography"), 5e-4)
        self.refused("terrain --dem fine.asc --stations deg.txt", "--crs")
        self.refused("terrain --dem coarse.asc --stations utm.txt", "--crs")

    @needs_gdal
    def test_a_projected_hill_is_where_its_coordinates_say(self):
        write_grid("hill.asc", 499000, 0, 100, 20, lambda i, j: 500 * ((i, j) == (13, 4)))
        Path("s.csv").write_text("easting,northing,elevation\n500100,300,0\n")
        Path("hill.csv").write_text(HEADER + "500300,500400,400,500,0,500,2670\n")
        flat = self.run_command("forward --model hill.csv --stations s.csv")
        done = self.run_command("terrain --dem hill.asc --stations s.csv --crs EPSG:32631")
        self.assertIn("is covered to 0.3", done.stderr)
        self.assertTrue(
            math.isclose(*column(done, "topography"), *column(flat, "g_z"), rel_tol=0.01)
        )

    @needs_gdal
    def test_what_no_station_reaches_is_never_read(self):
        write_grid("near.asc", 10, 0, 0.01, 100, lambda i, j: 300)
        sources = "".join(
            f"<SimpleSource><SourceFilename relativeToVRT='1'>{name}</SourceFilename>"
            "<SourceProperties RasterXSize='100' RasterYSize='100' DataType='Int32' "
            "BlockXSize='100' BlockYSize='1'/><SrcRect xOff='0' yOff='0' xSize='100' ySize='100'/>"
            f"<DstRect xOff='{x}' yOff='89000' xSize='1000' ySize='1000'/></SimpleSource>"
            for name, x in (("near.asc", 190000), ("absent.asc", 191000))
        )
        Path("globe.vrt").write_text(
            "<VRTDataset rasterXSize='360000' rasterYSize='180000'>"
            "<GeoTransform>-180,0.001,0,90,0,-0.001</GeoTransform>"
            f"<VRTRasterBand dataType='Int32' band='1'>{sources}</VRTRasterBand></VRTDataset>"
        )
        Path("s.csv").write_text(PLACES + "10.7,0.5,300\n")
        job = "terrain --dem globe.vrt --stations s.csv --outer-radius "
        self.assert_near(column(self.run_command(job + "30000"), "terrain_correction"), [0], 0.005)
        self.refused(job + "40000", "cannot be read")

    def test_bad_input(self):
        Path("s.csv").write_text(PLACES + "10.05,0.05,100\n")
        write_grid("dem.asc", 10, 0, 0.01, 10, lambda i, j: -32768 if i == 3 else 100 + j)
        self.refused("terrain --dem dem.asc --stations s.csv", "--no-data -32768")
        self.refused("terrain --dem box.csv --stations s.csv", "no grid")
        self.refused("terrain --dem dem.asc --stations s.csv --output dem.asc", "overwritten")
        done = self.run_command("terrain --dem dem.asc --no-data -32768 --stations s.csv")
        self.assertIn("is covered to 1.11", done.stderr)


if __name__ == "__main__":
    unittest.main()
