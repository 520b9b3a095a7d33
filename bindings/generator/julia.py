"""Julia: one function for each call, with counts taken from the arrays and indices from 1."""

from api import HANDLES, NOTICE, Api, Argument, Function

TYPES = {
    "double": "Float64",
    "float": "Float32",
    "int32_t": "Int32",
    "int64_t": "Int64",
    "text": "Cstring",
}
RESULTS = {"status": "Int32", "int32_t": "Int32", "void": "Cvoid", "text": "Cstring"}


class Method:
    def __init__(self, api: Api, function: Function) -> None:
        self.function = function
        self.parameters: list[str] = []
        self.before: list[str] = []
        self.returned: list[str] = []
        self.actuals = [self.actual(argument) for argument in function.arguments]
        twin = api.counting_from_1(function)
        self.symbol = twin or function.name
        self.actuals += [("Int32", "1")] * bool(twin)

    def actual(self, argument: Argument) -> tuple[str, str]:
        # Both are words of Julia's own.
        name = {"function": "callback", "length": "total"}.get(argument.name, argument.name)
        kind = TYPES.get(argument.type, "Ptr{Cvoid}")
        if name == "first_index":
            return kind, "1"
        if source := self.function.source_of(argument.name):
            self.before.append(f"{name} = length({source[0].name}){source[1].replace('/', '÷')}")
            return kind, name
        if argument.length:
            self.parameters.append(
                f"{name}::" + (f"Array{{{kind}}}" if argument.output else "AbstractArray")
            )
            self.before += [f"{name} = dense({kind}, {name})"] * (not argument.output)
            return f"Ptr{{{kind}}}", name
        if argument.output:
            self.before.append(f"{name} = Ref{{{kind}}}(0)")
            handle = argument.type in HANDLES
            self.returned.append(
                f"Handle({name}[], {argument.type}_destroy)" if handle else f"{name}[]"
            )
            return f"Ref{{{kind}}}", name
        self.parameters.append(name)
        return kind, name + " - 1" * ("INDEX" in argument.marks)

    def text(self) -> str:
        result = self.function.result
        body = self.before
        for array in self.function.arrays:
            factors = ", ".join(array.factors).replace("length", "total")
            body.append(f'check_size({array.name}, "{array.name}", {factors})')
        types = "".join(kind + ", " for kind, _ in self.actuals).strip()
        values = "".join(", " + value for _, value in self.actuals)
        call = f"ccall(symbol(:{self.symbol}), {RESULTS[result]}, ({types}){values})"
        body.append(
            {"status": f"check({call})", "text": f"unsafe_string({call})"}.get(result, call)
        )
        body += [", ".join(self.returned)] * bool(self.returned)
        head = (
            f"function {self.function.name.removeprefix('gravwalk_')}({', '.join(self.parameters)})"
        )
        return f"\n{head}\n" + "".join(f"    {line}\n" for line in body) + "end\n"


def calls(api: Api) -> str:
    constants = "".join(
        f"const {name.removeprefix('GRAVWALK_')} = Int32({value})\n"
        for name, value in api.constants.items()
    )
    return f"# {NOTICE}\n\n{constants}" + "".join(Method(api, f).text() for f in api.functions)
