"""The libraries' symbols, and the header's prototypes and constants, against abi.txt.

A line of abi.txt never changes or goes. For a new call or constant, add the line that this prints.
"""

import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
header = re.sub(r"/\*.*?\*/", "", (HERE / "../../include/gravwalk.h").read_text(), flags=re.S)
header = " ".join(header.split()).replace("( ", "(")
found = {f"{name} = {value}" for name, value in re.findall(r"(GRAVWALK_\w+) = (\d+)", header)}
found |= set(re.findall(r"GRAVWALK_API ((?:const |void |int|gravwalk_)[^;#]*\));", header))
found |= set(re.findall(r"typedef (int32_t \(\*[^;]*);", header))
listed = set((HERE / "abi.txt").read_text().splitlines())
faults = [f"gone or changed: {line}" for line in sorted(listed - found)]
faults += [f"not listed: {line}" for line in sorted(found - listed)]

functions = {name for line in listed for name in re.findall(r" (gravwalk_\w+)\(", line)}
for library in sys.argv[1:]:
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    exported = {line.split()[-1] for line in symbols.splitlines()}
    faults += [f"{library} differs in {name}" for name in sorted(exported ^ functions)]
    if "[libgravwalk.so.0]" not in subprocess.check_output(["readelf", "-d", library], text=True):
        faults.append(f"{library} has another soname")
sys.exit("\n".join(faults) or None)
