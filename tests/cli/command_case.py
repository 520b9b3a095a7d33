"""Runs the command in a folder of its own. GRAVWALK names the program."""

import csv
import io
import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["GRAVWALK"]
CASES = Path(__file__).resolve().parent.parent / "cases"
HEADER = "west,east,south,north,bottom,top,density\n"
BOX = "forward --model box.csv --stations line.csv "
needs_gdal = unittest.skipUnless(shutil.which("gdal_translate"), "GDAL is not installed")


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


class CommandCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        Path("box.csv").write_text(HEADER + "-8,12,-6,10,-27,-3,1500\n")
        Path("line.csv").write_text("x,y,z\n" + "".join(f"{x}.1,0,1\n" for x in range(-20, 21, 5)))

    def run_command(self, arguments, status=0, before=(), **options):
        command = [*before, PROGRAM, *shlex.split(arguments)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=100, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def refused(self, arguments, reason):
        done = self.run_command(arguments, 2)
        self.assertIn(reason, done.stderr)
        self.assertEqual(done.stdout, "")
