"""Prints each kernel's registers, stack and spills.

Every stack is under 2 kB, walk and exact kernels may not spill, and no kernel may move its numbers
byte by byte. The sum of all fields of graded cells alone may set its totals aside, across the long
calls of their quadrature.
"""

import re
import subprocess
import sys
from pathlib import Path

text = "".join(path.read_text() for path in sorted(Path(sys.argv[1]).rglob("*.ptxas")))
text = subprocess.run(["c++filt"], input=text, capture_output=True, text=True, check=True).stdout
kernels = re.findall(
    r"Compiling entry function [^\n]*?gw::(?:warp::)?(\w+Kernel<[^>]*>|\w+wardStep)"
    r"[^\n]*'(sm_\w+)'.*?"
    r"(\d+) bytes stack frame, (\d+) bytes spill stores.*?Used (\d+) registers",
    text,
    re.S,
)
print("| Kernel | Architecture | Registers | Stack | Spills |\n|---|---|--:|--:|--:|")
for kernel, architecture, stack, spills, registers in kernels:
    print(f"| {kernel} | {architecture} | {registers} | {stack} | {spills} |")
assert len({kernel for kernel, *_ in kernels}) == 31
assert all(int(stack) < 2000 for _, _, stack, _, _ in kernels)
unspilled = ("Euler", "Spheres", "Sum", "Column")
for kernel, _, _, spills, _ in kernels:
    allowed = 512 if kernel == "SumKernel<10, true>" else 0
    assert int(spills) <= allowed or not kernel.startswith(unspilled), kernel
ptx = "".join(path.read_text() for path in Path(sys.argv[1]).glob("*.ptx"))
assert "ld.global.f64" in ptx
assert "ld.global.u8" not in ptx
