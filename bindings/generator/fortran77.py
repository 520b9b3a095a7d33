"""FORTRAN 77: external subroutines written in C, for callers that do not include gravwalk.inc."""

from api import HANDLES, NOTICE, Api, Argument, Function


class Subroutine:
    """With `wide`, its name ends in 8 and it takes INTEGER*8 where gravwalk.i says WIDE."""

    def __init__(self, api: Api, function: Function, wide: bool) -> None:
        self.function, self.wide = function, wide
        self.dummies: list[str] = []
        self.lengths: list[str] = []  # of strings, which the compiler passes last
        self.before: list[str] = []
        self.after: list[str] = []
        actuals = ", ".join(map(self.actual, function.arguments))
        if function.arrays and function.arrays[0].name == "bounds":
            self.before.append(f"check_precision(*count, bounds, {function.arrays[1].name}, ierr);")
        twin = api.counting_from_1(function)
        self.call = f"{twin}(1)" if twin else f"{function.name}({actuals})"

    def actual(self, argument: Argument) -> str:
        name = argument.name
        if name == "first_index":
            return "1"
        if argument.type == "context":
            return "function"
        if argument.type in ("point", "progress"):
            self.dummies.append("void* function")
            return f"call_{argument.type}_function"
        if argument.type == "text":
            self.dummies.append(f"const char* {name}")
            self.lengths.append(f"size_t {name}_length")
            self.before.append(f"char* own_{name} = to_c_string({name}, {name}_length, ierr);")
            self.after.append(f"free(own_{name});")
            return f"own_{name}"
        if argument.type not in HANDLES:
            return self.number(argument)
        destroys = self.function.name.endswith("_destroy")
        self.dummies.append(f"{'' if argument.output or destroys else 'const '}int64_t* {name}")
        self.after += [f"*{name} = 0;"] * destroys
        if not argument.output:
            return f"to_handle(*{name})"
        self.before.append(f"gravwalk_{argument.type}* made = NULL;")
        self.after.append(f"if (made != NULL) *{name} = (intptr_t)made;")
        return "&made"

    def number(self, argument: Argument) -> str:
        name = argument.name
        narrow = argument.type == "int64_t" and not (self.wide and "WIDE" in argument.marks)
        kind = "int32_t" if narrow else argument.c_type
        self.dummies.append(f"{'' if argument.output else 'const '}{kind}* {name}")
        if narrow and argument.length:
            size = " * ".join(f if f.isdigit() else f"(int64_t)*{f}" for f in argument.factors)
            self.before.append(f"int64_t* wide_{name} = widen({name}, {size}, ierr);")
            self.after.append(f"free(wide_{name});")
            return f"wide_{name}"
        if narrow and argument.output:
            self.before.append(f"int64_t wide_{name} = *{name};")
            self.after.append(f'narrow(wide_{name}, {name}, "{name}", ierr);')
            return f"&wide_{name}"
        if argument.length or argument.output:
            return name
        return f"(int64_t)*{name} - 1" if "INDEX" in argument.marks else f"*{name}"

    def text(self) -> str:
        result = self.function.result
        statement = {
            "status": f"*ierr = {self.call};",
            "void": f"{self.call};",
            "text": f"to_fortran_string({self.call}, result, result_length);",
            "int32_t": f"*result = {self.call};",
        }[result]
        self.dummies += {"text": ["char* result"], "int32_t": ["int32_t* result"]}.get(result, [])
        self.lengths += ["size_t result_length"] * (result == "text")
        dummies = ", ".join([*self.dummies, "int32_t* ierr", *self.lengths])
        guard = "if (*ierr == GRAVWALK_OK) " if any("ierr" in line for line in self.before) else ""
        body = ["*ierr = GRAVWALK_OK;", *self.before, guard + statement, *self.after]
        name = self.function.name + "8" * self.wide
        return f"\nvoid {name}_({dummies}) {{\n" + "".join(f"  {line}\n" for line in body) + "}\n"


def subroutines(api: Api) -> str:
    text = f'/* {NOTICE} */\n#include "fortran77_arguments.h"\n#include "fortran77_support.h"\n'
    for function in api.functions:
        text += Subroutine(api, function, False).text()
        if any("WIDE" in argument.marks for argument in function.arguments):
            text += Subroutine(api, function, True).text()
    return text
