"""FORTRAN 77: gravwalk.inc, and the subroutines behind its interfaces.

Each argument is declared as of any type and rank, so the compiler passes its address with its size.
The subroutine converts it, and calls the plain one of fortran77.py.
"""

import zlib
from string import ascii_uppercase

from api import HANDLES, NOTICE, Api, Argument, Function

CALLBACKS = ("point", "progress")
KINDS = {"double": "DOUBLE", "float": "FLOAT", "int32_t": "INT32", "int64_t": "INT64"}


def constants(api: Api) -> list[str]:
    pairs = api.constants.items()
    return [line for n, v in pairs for line in (f"INTEGER {n}", f"PARAMETER ({n} = {v})")]


class Checked:
    """With `wide`, its name ends in 8. Either takes integers of any size."""

    def __init__(self, function: Function, wide: bool) -> None:
        self.function = function
        self.name = function.name + "8" * wide
        self.arguments = [
            a for a in function.arguments if a.name != "first_index" and a.type != "context"
        ]
        if function.result in ("text", "int32_t"):
            self.arguments.append(Argument("result", function.result, output=True))
        self.has_callback = any(a.type in CALLBACKS for a in self.arguments)

    def symbol(self, integer_bytes: int = 0) -> str:
        """Short, so that no line of the include file needs a continuation."""
        return f"gravwalk_x{zlib.crc32(f'{self.name}{integer_bytes}'.encode()):08x}"

    def interface(self) -> list[str]:
        dummies = ascii_uppercase[: len(self.arguments) + 1]
        listed = ",".join(dummies)
        if not self.has_callback:
            body = [f"SUBROUTINE {self.symbol().upper()}({listed}) BIND(C)"]
            body += [f"TYPE(*), DIMENSION(..) :: {listed}", "END SUBROUTINE"]
        else:
            # BIND(C) would refuse an EXTERNAL argument, so these have fixed types.
            body = []
            for size in (4, 8):
                body.append(f"SUBROUTINE {self.symbol(size).upper()}({listed})")
                kinds = [self.fixed_type(a, size) for a in self.arguments] + [f"INTEGER({size})"]
                body += [f"{kind} :: {dummy}" for kind, dummy in zip(kinds, dummies, strict=True)]
                body.append("END SUBROUTINE")
        return [f"INTERFACE {self.name.upper()}", *body, "END INTERFACE"]

    @staticmethod
    def fixed_type(argument: Argument, integer_bytes: int) -> str:
        if argument.length:
            return "REAL(8), DIMENSION(..), CONTIGUOUS"
        if argument.type in CALLBACKS:
            return "EXTERNAL"
        return "INTEGER(8)" if argument.type in HANDLES else f"INTEGER({integer_bytes})"

    def conversion(self, argument: Argument) -> str:
        name = argument.name
        way = "true" if argument.output or self.name.endswith("_destroy") else "false"
        if argument.type == "text":
            return f'void* own_{name} = take_text(&call, {name}, "{name}");'
        kind = "int32_t" if argument.type == "int64_t" else argument.type
        if argument.type in HANDLES or "WIDE" in argument.marks:
            kind = "int64_t"
        words = [word for factor in argument.factors for word in (*factor.split(), "*")][:-1]
        length = " ".join(f"(int64_t)*own_{w}" if w.isidentifier() else w for w in words) or "1"
        wanted = "HANDLE" if argument.type in HANDLES else KINDS[kind]
        return f'{kind}* own_{name} = take(&call, {name}, {wanted}, {length}, {way}, "{name}");'

    def definition(self) -> str:
        if self.has_callback:
            return "".join(self.with_callback(size) for size in (4, 8))
        dummies = ", ".join(
            f"const Passed* {n}" for n in [a.name for a in self.arguments] + ["ierr"]
        )
        # The counts come first, since they give the lengths of the arrays.
        ordered = sorted(self.arguments, key=lambda argument: bool(argument.length))
        actuals = [f"(void*)own_{a.name}" for a in self.arguments] + ["&call.status"]
        actuals += [f"{a.name}->size" for a in self.arguments if a.type == "text"]
        wide = any("WIDE" in argument.marks for argument in self.arguments)
        plain = f"{self.function.name}{'8' * wide}_({', '.join(actuals)});"
        body = ["Call call;", "begin_call(&call);", *map(self.conversion, ordered)]
        body += [f"if (call.status == GRAVWALK_OK) {plain}", "end_call(&call, ierr);"]
        return f"\nvoid {self.symbol()}({dummies}) {{\n" + "".join(f"  {x}\n" for x in body) + "}\n"

    def with_callback(self, size: int) -> str:
        """Under both spellings, since a flag can leave the underscore out."""
        integer = f"int{8 * size}_t"
        dummies, actuals = [], []
        for argument in self.arguments:
            name = argument.name
            is_number = not argument.length and argument.type in KINDS
            # The descriptor of an array starts with its address.
            kind = "void**" if argument.length else f"{integer}*" if is_number else "void*"
            dummies.append(f"{kind} {name}")
            actuals.append(
                f"&(int32_t){{*{name} != 0}}" if is_number else "*" * bool(argument.length) + name
            )
        call = f"{self.name}_({', '.join(actuals)}, &status);"
        statements = f"  int32_t status = 0;\n  {call}\n  *ierr = status;\n"
        body = f"({', '.join(dummies)}, {integer}* ierr) {{\n{statements}}}\n"
        return "".join(f"\nvoid {self.symbol(size)}{end}{body}" for end in ("", "_"))


def _all(api: Api) -> list[Checked]:
    return [
        Checked(function, wide)
        for function in api.functions
        for wide in (False, True)
        if not wide or any("WIDE" in argument.marks for argument in function.arguments)
    ]


def _include_file(remarks: list[str], lines: list[str]) -> str:
    if max(map(len, lines)) > 66:
        raise ValueError("a line of the include file is too long for fixed form")
    comments = [NOTICE, "Valid in fixed and in free form.", *remarks]
    return "".join(f"! {line}\n" for line in comments) + "".join(f"      {x}\n" for x in lines)


def constants_file(api: Api) -> str:
    return _include_file(
        ["The constants alone, for a compiler that refuses gravwalk.inc."], constants(api)
    )


def include_file(api: Api) -> str:
    remarks = [
        "The constants, and interfaces that tell gravwalk the size of each",
        "argument, so that it can take numbers of any kind.",
    ]
    return _include_file(
        remarks, constants(api) + [x for one in _all(api) for x in one.interface()]
    )


def subroutines(api: Api) -> str:
    return "".join(one.definition() for one in _all(api))
