"""Prints each kernel's registers, stack and spills.

Walk and exact kernels may not spill, and no kernel may move its numbers byte by byte.
"""

import re
import subprocess
import sys
from pathlib import Path

text = "".join(path.read_text() for path in sorted(Path(sys.argv[1]).rglob("*.ptxas")))
text = subprocess.run(["c++filt"], input=text, capture_output=True, text=True, check=True).stdout
kernels = re.findall(
    r"Compiling entry function [^\n]*RunRow<gw::(\w+<[^>]*>), gw::(\w+).*?"
    r"(\d+) bytes stack frame, (\d+) bytes spill stores.*?Used (\d+) registers",
    text,
    re.S,
)
print("| Job | Kernel | Registers | Stack | Spills |\n|---|---|--:|--:|--:|")
for kernel, job, stack, spills, registers in kernels:
    print(f"| {job} | {kernel} | {registers} | {stack} | {spills} |")
assert len({(kernel, job) for kernel, job, *_ in kernels}) == 28
unspilled = ("EulerJob", "SpheresJob", "SumJob", "ColumnJob")
assert all(s == "0" for _, job, _, s, _ in kernels if job in unspilled)
ptx = (Path(sys.argv[1]) / "thrust_sources.ptx").read_text()
assert "ld.global.f64" in ptx
assert "ld.global.u8" not in ptx
