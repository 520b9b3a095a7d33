"""The C API, from SWIG's XML parse tree of gravwalk.i."""

import re
from dataclasses import dataclass, field
from xml.etree import ElementTree

NOTICE = "Generated from bindings/gravwalk.i by bindings/generate. Do not edit."
HANDLES = ("model", "points", "solver", "operator", "reader", "terrain")
NUMBERS = ("double", "float", "int32_t", "int64_t")


@dataclass
class Argument:
    name: str
    type: str  # one of NUMBERS or HANDLES, "text", "context", "point" or "progress"
    c_type: str = ""  # of a number, which may be an enumeration
    output: bool = False
    length: str = ""  # of an array: "n", "n + 1" or a product
    marks: set[str] = field(default_factory=set)

    @property
    def factors(self) -> list[str]:
        return self.length.split(" * ")


@dataclass
class Function:
    name: str
    result: str  # "status", "void", "text" or "int32_t"
    arguments: list[Argument]

    @property
    def arrays(self) -> list[Argument]:
        return [argument for argument in self.arguments if argument.length]

    def source_of(self, count: str) -> tuple[Argument, str] | None:
        """The first array whose size gives a count, and what to do to that size."""
        for array in self.arrays:
            if array.length == count:
                return array, ""
            if array.length == f"{count} + 1":
                return array, " - 1"
            if re.fullmatch(rf"\d+ \* {count}", array.length):
                return array, f" / {array.factors[0]}"
        return None


@dataclass
class Api:
    constants: dict[str, int]
    functions: list[Function]

    def counting_from_1(self, function: Function) -> str | None:
        """The name of the twin that takes first_index, if a function has one."""
        names = (other.name for other in self.functions)
        return next((name for name in names if name == function.name + "_from"), None)


def _attributes(node: ElementTree.Element) -> dict[str, str]:
    return {a.attrib["name"]: a.attrib["value"] for a in node.findall("attributelist/attribute")}


def _argument(name: str, swig_type: str, words: list[tuple[str, str]]) -> Argument:
    base = swig_type.split(".")[-1]
    short = base.removeprefix("gravwalk_").removesuffix("_function")
    pointers = swig_type.split(".").count("p")
    marks = {word for word, text in words if text.split(",")[0] == name}
    if short in HANDLES:
        return Argument(name, short, output=pointers == 2, marks=marks)
    if base.endswith("_function") or base in ("char", "void"):
        return Argument(name, {"char": "text", "void": "context"}.get(base, short), marks=marks)
    output = pointers == 1 and "const" not in swig_type
    lengths = [text.split(", ")[1] for _, text in words if text.startswith(name + ", ")]
    if ("OUT" in marks and not output) or ("IN" in marks) != (pointers == 1 and not output):
        raise ValueError(f"gravwalk.i and the header disagree on the direction of {name}")
    number = base if base in NUMBERS else "int32_t"
    return Argument(name, number, base, output, "".join(lengths), marks)


def _function(node: ElementTree.Element) -> Function:
    own = _attributes(node)
    described = re.sub(r"\bN\((\w+)\)", r"\1", own.get("feature_arguments", ""))
    words = re.findall(r"(\w+)\(([^)]*)\)", described)
    parameters = [_attributes(parm) for parm in node.findall("attributelist/parmlist/parm")]
    arguments = [_argument(p["name"], p["type"], words) for p in parameters if "name" in p]
    if unknown := {text.split(",")[0] for _, text in words} - {a.name for a in arguments}:
        raise ValueError(f"{own['name']} has no argument {unknown}")
    results = {"gravwalk_status": "status", "q(const).char": "text"}
    return Function(own["name"], results.get(own["type"], own["type"]), arguments)


def parse(xml: str) -> Api:
    root = ElementTree.fromstring(xml)
    items = map(_attributes, root.iter("enumitem"))
    declared = [node for node in root.iter("cdecl") if _attributes(node)["kind"] == "function"]
    return Api(
        {item["name"]: int(item["enumvalue"]) for item in items},
        [_function(n) for n in declared if _attributes(n)["name"].startswith("gravwalk_")],
    )
