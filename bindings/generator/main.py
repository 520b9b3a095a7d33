"""Writes the generated layer of each binding, or with --check compares it with the files here."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import fortran
import fortran77
import fortran77_checked
import julia
import python
from api import NOTICE, parse

BINDINGS = Path(__file__).resolve().parent.parent
SWIG = Path(sys.executable).parent / "swig"
# Each of these must name every function of the header.
COMPLETE = (
    "fortran/generated/gravwalk_c.f90",
    "fortran/generated/gravwalk_calls.f90",
    "fortran/generated/fortran77.c",
    "julia/Gravwalk/src/generated.jl",
    "python/gravwalk/generated.py",
    "r/gravwalk/R/generated.R",
)


def generate(scratch: Path) -> dict[str, str]:
    for language, output in (("-xml", "tree.xml"), ("-r", "wrapper.c")):
        command = [str(SWIG), language, "-Werror", "-I../include", "-o", str(scratch / output)]
        subprocess.run([*command, "gravwalk.i"], cwd=BINDINGS, check=True)
    api = parse((scratch / "tree.xml").read_text())
    constants = ",\n".join(f"  {name} = {value}L" for name, value in api.constants.items())
    # SWIG's two lines about its command hold paths.
    r_calls = re.sub(r"## +Generated via.*\n.*\n", "", (scratch / "gravwalk.R").read_text())
    # CRAN asks a package to forbid the search for routines that it has not registered.
    registration = "    R_registerRoutines(dll, NULL, CallEntries, NULL, NULL);\n"
    r_wrapper = (scratch / "wrapper.c").read_text()
    r_wrapper = r_wrapper.replace(
        registration, registration + "    R_useDynamicSymbols(dll, FALSE);\n"
    )
    texts = (
        fortran.interfaces(api),
        fortran.calls(api),
        fortran77.subroutines(api) + fortran77_checked.subroutines(api),
        julia.calls(api),
        python.calls(api),
    )
    return {
        **dict(zip(COMPLETE, (*texts, r_calls), strict=True)),
        "fortran/generated/gravwalk.inc": fortran77_checked.include_file(api),
        "fortran/generated/gravwalk_constants.inc": fortran77_checked.constants_file(api),
        "r/gravwalk/R/generated_constants.R": f"# {NOTICE}\nconstants <- c(\n{constants}\n)\n",
        "r/gravwalk/src/generated.c": r_wrapper,
    }


def main(check: bool) -> str | None:
    with tempfile.TemporaryDirectory() as scratch:
        files = generate(Path(scratch))
    header = (BINDINGS.parent / "include" / "gravwalk.h").read_text()
    faults = [
        f"{name} lacks {function}"
        for function in re.findall(r"^GRAVWALK_API[^(]* (gravwalk_\w+)\(", header, re.M)
        for name in COMPLETE
        if not re.search(rf"\b({function}_?|function {function[9:]})\b", files[name])
    ]
    for name, text in files.items():
        path = BINDINGS / name
        if not check:
            path.parent.mkdir(exist_ok=True)
            path.write_text(text)
        elif not path.exists() or path.read_text() != text:
            faults.append(f"{name} is out of date: run bindings/generate")
    return "\n".join(faults) or None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] == ["--check"]))
