"""Python: a typed function for each call, on ctypes, with counts taken from the arrays."""

from api import HANDLES, NOTICE, Api, Argument, Function

C_TYPES = {"double": "c_double", "float": "c_float", "int32_t": "c_int32", "int64_t": "c_int64"}
NUMPY_TYPES = {"double": "float64", "float": "float32", "int32_t": "int32", "int64_t": "int64"}
RESULTS = {"status": "c_int32", "int32_t": "c_int32", "void": "None", "text": "c_char_p"}
HEADER = f'''# {NOTICE}
"""Every call of gravwalk.h. Counts come from the arrays, and indices start at 0."""

from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import address, check_size, dense, whole, writable
from ._library import Handle, Text, bind, check, encoded

'''


class Wrapper:
    def __init__(self, function: Function) -> None:
        self.function = function
        self.parameters: list[str] = []
        self.conversions: list[str] = []
        self.counts: list[str] = []
        self.returned: list[tuple[str, str]] = []
        self.actuals = [self.actual(argument) for argument in function.arguments]

    def array(self, argument: Argument) -> tuple[str, str]:
        name, dtype = argument.name, f"np.{NUMPY_TYPES[argument.type]}"
        self.parameters.append(
            f"{name}: " + (f"NDArray[{dtype}]" if argument.output else "ArrayLike")
        )
        convert = "writable" if argument.output else "dense"
        self.conversions.append(f'{name} = {convert}({name}, {dtype}, "{name}")')
        return "c_void_p", f"address({name})"

    def output(self, argument: Argument) -> tuple[str, str]:
        name, kind = argument.name, argument.type
        self.conversions.append(f"{name} = {C_TYPES.get(kind, 'c_void_p')}()")
        if kind in HANDLES:
            self.returned.append(("Handle", f"Handle({name}, _{kind}_destroy)"))
        else:
            self.returned.append(("float" if kind == "double" else "int", f"{name}.value"))
        return "c_void_p", f"byref({name})"

    def actual(self, argument: Argument) -> tuple[str, str]:
        name, kind = argument.name, argument.type
        if name == "first_index":
            return "c_int32", "0"
        if source := self.function.source_of(name):
            self.counts.append(f"{name} = {source[0].name}.size{source[1].replace('/', '//')}")
            return C_TYPES[kind], name
        if argument.length:
            return self.array(argument)
        if argument.output:
            return self.output(argument)
        if kind in HANDLES:
            annotation, c_type, value = (
                "Handle" + " | None" * ("OPTIONAL" in argument.marks),
                "c_void_p",
                name,
            )
        elif kind == "text":
            annotation, c_type, value = "Text", "c_char_p", f'encoded({name}, "{name}")'
        elif kind in ("int32_t", "int64_t"):
            annotation, c_type, value = (
                "int",
                C_TYPES[kind],
                f'whole({name}, {kind[3:5]}, "{name}")',
            )
        elif kind == "double":
            annotation, c_type, value = "float", "c_double", f"float({name})"
        else:
            annotation, c_type, value = "Any", "c_void_p", name
        self.parameters.append(f"{name}: {annotation}")
        return c_type, value

    def text(self) -> str:
        name, result = self.function.name.removeprefix("gravwalk_"), self.function.result
        body = self.conversions + self.counts
        body += [f'check_size({a.name}, "{a.name}", {a.length})' for a in self.function.arrays]
        call = f"_{name}({', '.join(value for _, value in self.actuals)})"
        endings = {
            "status": ("None", f"check({call})"),
            "void": ("None", call),
            "int32_t": ("int", f"return int({call})"),
            "text": ("str", f'return str({call}, "utf-8", "replace")'),
        }
        annotation, last = endings[result]
        body.append(last)
        if self.returned:
            types, values = zip(*self.returned, strict=True)
            annotation = types[0] if len(types) == 1 else f"tuple[{', '.join(types)}]"
            body.append(f"return {', '.join(values)}")
        signature = "".join(f", {c_type}" for c_type, _ in self.actuals)
        return (
            f'\n\n_{name} = bind("{self.function.name}", {RESULTS[result]}{signature})\n\n\n'
            f"def {name}({', '.join(self.parameters)}) -> {annotation}:\n"
            + "".join(f"    {line}\n" for line in body)
        )


def calls(api: Api) -> str:
    constants = "".join(
        f"{name.removeprefix('GRAVWALK_')} = {value}\n" for name, value in api.constants.items()
    )
    return HEADER + constants + "".join(Wrapper(f).text() for f in api.functions)
