"""Modern Fortran: the C interfaces, and procedures over them that take assumed-shape arrays."""

import re
import textwrap
from itertools import product

from api import HANDLES, NOTICE, Api, Argument, Function

KINDS = {
    "double": "real(c_double)",
    "float": "real(c_float)",
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
}


def _source(lines: list[str]) -> str:
    """Indents, and continues long lines."""
    text, depth = "! " + NOTICE + "\n", 0
    for line in lines:
        depth -= bool(re.match(r"end |contains", line))
        indent = "  " * depth
        parts = textwrap.wrap(line, 96 - len(indent), break_long_words=False)
        text += (indent + f" &\n{indent}    ".join(parts)).rstrip() + "\n"
        depth += bool(re.match(r"(module (?!proc)|interface|contains|subroutine|function)", line))
    return text


def _c_declaration(argument: Argument) -> str:
    intent = "intent(inout)" if argument.output else "intent(in)" if argument.length else "value"
    if argument.type == "text":
        return f"character(kind=c_char), intent(in) :: {argument.name}(*)"
    if argument.type in ("point", "progress"):
        return f"type(c_funptr), value :: {argument.name}"
    kind = KINDS.get(argument.type, "type(c_ptr)")
    optional = ", optional" if argument.length and "OPTIONAL" in argument.marks else ""
    return f"{kind}, {intent}{optional} :: {argument.name}{'(*)' if argument.length else ''}"


def interfaces(api: Api) -> str:
    lines = ["module gravwalk_constants", "implicit none"]
    lines += [f"integer, parameter :: {name} = {value}" for name, value in api.constants.items()]
    lines += ["end module", "", "! The C API as it is. gravwalk_x is called c_x here."]
    lines += ["module gravwalk_c", "use, intrinsic :: iso_c_binding", "use gravwalk_constants"]
    lines += ["implicit none", "", "interface"]
    for function in api.functions:
        name = function.name.replace("gravwalk_", "c_")
        word = "subroutine" if function.result == "void" else "function"
        names = ", ".join(argument.name for argument in function.arguments)
        lines += [f'{word} {name}({names}) bind(c, name="{function.name}")', "import"]
        lines += map(_c_declaration, function.arguments)
        if word == "function":
            lines += [
                f"{'type(c_ptr)' if function.result == 'text' else KINDS['int32_t']} :: {name}"
            ]
        lines += [f"end {word}"]
    return _source([*lines, "end interface", "end module"])


class Procedure:
    """One specific procedure: with flat or shaped arrays, and default integers or the other kind.

    Default integers may have 32 bits or 64, so all are converted for C.
    """

    def __init__(self, api: Api, function: Function, shaped: bool, wide: bool) -> None:
        self.function, self.shaped, self.wide = function, shaped, wide
        self.name = function.name.removeprefix("gravwalk_") + f"_{int(shaped)}{int(wide)}"
        self.dummies: list[str] = []
        self.declarations: list[str] = []
        self.before: list[str] = []
        self.after: list[str] = []
        actuals = ", ".join(map(self.actual, function.arguments))
        twin = api.counting_from_1(function)
        called = (twin or function.name).replace("gravwalk_", "c_")
        self.call = f"{called}({'1_c_int32_t' if twin else actuals})"

    def declare(self, argument: Argument, kind: str, shape: str = "") -> None:
        intent = "inout" if argument.output or self.function.name.endswith("_destroy") else "in"
        intent = "" if kind.startswith("procedure") else f", intent({intent})"
        optional = ", optional" if "OPTIONAL" in argument.marks else ""
        self.dummies.append(argument.name)
        self.declarations.append(f"{kind}{intent}{optional} :: {argument.name}{shape}")

    def actual(self, argument: Argument) -> str:
        name = argument.name
        if name == "first_index":
            return "1_c_int32_t"
        if source := self.function.source_of(name):
            self.declarations.append(f"integer(c_int64_t) :: {name}")
            self.before.append(f"{name} = size({source[0].name}, kind=c_int64_t){source[1]}")
            return name
        if argument.type == "context":
            self.declarations.append("type(c_funptr) :: callback")
            optional = any("OPTIONAL" in other.marks for other in self.function.arguments)
            self.before += ["callback = c_null_funptr"] * optional
            self.before += ["if (present(function)) " * optional + "callback = c_funloc(function)"]
            return "transfer(callback, c_null_ptr)"
        if argument.type in ("point", "progress"):
            self.declare(argument, f"procedure(gravwalk_{argument.type}_function)")
            return f"{argument.type}_adapter(callback)"
        if argument.type in HANDLES:
            self.declare(argument, f"type(gravwalk_{argument.type})")
            return f"address_of({name})" if "OPTIONAL" in argument.marks else f"{name}%address"
        if argument.type == "text":
            self.declare(argument, "character(*)")
            return f"trim({name}) // c_null_char"
        if "FLAG" in argument.marks:
            self.declare(argument, "logical")
            return f"merge(1_c_int32_t, 0_c_int32_t, {name})"
        return self.number(argument)

    def number(self, argument: Argument) -> str:
        name, rank = argument.name, len(argument.factors) if self.shaped else 1
        shape = f"({', '.join(':' * rank)})" if argument.length else ""
        if not argument.type.startswith("int"):
            self.declare(argument, KINDS[argument.type], shape)
            return name
        other = argument.type == "int64_t" and self.wide
        self.declare(argument, "integer(other_kind)" if other else "integer", shape)
        if not argument.output:
            if argument.type == "int32_t":
                return f"to_int32(int({name}, c_int64_t))"
            return f"int({name}, c_int64_t)" + " - 1" * ("INDEX" in argument.marks)
        allocatable = ", allocatable" * bool(shape)
        self.declarations.append(f"{KINDS[argument.type]}{allocatable} :: own_{name}{shape}")
        self.before.append(f"own_{name} = int({name}, c_{argument.type})")
        if argument.type == "int64_t":
            most = f"int(huge({name}), c_int64_t)"
            self.after.append(f'call check_fits(own_{name}, {most}, "{name}", code)')
        self.after.append(f"if (code == GRAVWALK_OK) {name} = int(own_{name}, kind({name}))")
        return f"own_{name}"

    def checks(self) -> list[str]:
        lines = []
        for array in self.function.arrays:
            factors = array.factors if self.shaped else [array.length]
            wanted = f"[integer(c_int64_t) :: {', '.join(factors)}]"
            guard = f"if (present({array.name})) " if "OPTIONAL" in array.marks else ""
            shape = f"shape({array.name}, c_int64_t)"
            lines.append(f'{guard}call check_shape({shape}, {wanted}, "{array.name}", code)')
        return lines

    def lines(self) -> list[str]:
        result, name = self.function.result, self.name
        if result == "status":
            self.dummies.append("stat")
            self.declarations += ["integer, intent(out), optional :: stat", "integer :: code"]
            body = ["code = GRAVWALK_OK", *self.before, *self.checks()]
            body += [f"if (code == GRAVWALK_OK) code = {self.call}", *self.after]
            body += ["call conclude(code, stat)"]
        elif result == "void":
            body = [f"call {self.call}"]
            body += [f"{self.dummies[0]}%address = c_null_ptr"] * ("_destroy" in name)
        else:
            text = result == "text"
            self.declarations.append(
                f"{'character(:), allocatable' if text else 'integer'} :: {name}"
            )
            body = [f"{name} = " + (f"text_at({self.call})" if text else self.call)]
        word = "subroutine" if result in ("status", "void") else "function"
        head = f"{word} {name}({', '.join(self.dummies)})"
        return ["", head, *self.declarations, *body, f"end {word}"]


def calls(api: Api) -> str:
    generics, bodies = [], []
    for function in api.functions:
        has_shapes = any(len(array.factors) > 1 for array in function.arrays)
        has_wide = any(
            a.type == "int64_t" and not function.source_of(a.name) for a in function.arguments
        )
        variants = product(range(1 + has_shapes), range(1 + has_wide))
        procedures = [Procedure(api, function, bool(s), bool(w)) for s, w in variants]
        generics += [f"public :: {function.name}", f"interface {function.name}"]
        generics += ["module procedure " + ", ".join(p.name for p in procedures), "end interface"]
        bodies += [line for procedure in procedures for line in procedure.lines()]
    head = ["! Every call, with counts taken from the arrays and indices from 1."]
    head += ["module gravwalk_calls", "use gravwalk_c", "use gravwalk_base", "implicit none"]
    return _source([*head, "private", "", *generics, "", "contains", *bodies, "end module"])
