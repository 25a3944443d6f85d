#!/usr/bin/env python3
"""Prints the Python package's _ffi.py: the constants, structs and signatures of the headers that it calls."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pycparser import CParser, c_ast

SOURCE = Path(__file__).parents[2] / "src"

# Each header follows those whose types it needs.
PUBLIC = (
    "",
    "_components",
    "_analysis",
    "_couplings",
    "_spin",
    "_observables",
    "_sample",
    "_fit",
    "_card",
    "_models",
    "_events",
    "_cuts",
    "_foreign",
    "_calibration",
)
PRIVATE = (
    "input/card/products.h",
    "input/form_factors/scalar_tensor_names.h",
    "prediction/inputs.h",
    "prediction/prediction.h",
    "bindings/python/loops.h",
    "bindings/python/event_loops.h",
)
HEADERS = [*(f"include/baryrad{name}.h" for name in PUBLIC), *PRIVATE]
# Of this one, only the numbers are needed.
NUMBERS_ONLY = "input/card/card.h"

SCALARS = {
    "void": "None",
    "int": "ctypes.c_int",
    "bool": "ctypes.c_bool",
    "char": "ctypes.c_char",
    "double": "ctypes.c_double",
    "size_t": "ctypes.c_size_t",
    "int32_t": "ctypes.c_int32",
    "uint64_t": "ctypes.c_uint64",
}
# The parser must know that these are types. Nothing that Python calls takes the last three.
UNDECLARED = (
    "bool",
    "size_t",
    "ptrdiff_t",
    "int32_t",
    "int64_t",
    "uint64_t",
    "decay_card",
    "baryrad_decay",
    "baryrad_failure",
)

HEAD = '''"""Generated from the C headers, do not edit:

python3 scripts/generate/python_ffi.py > src/bindings/python/baryrad/_ffi.py
"""

# fmt: off
# ruff: noqa: E501
import ctypes
from typing import Any

from baryrad._core.structs import Pointer, Struct
'''


def numbers_in(text: str) -> dict[str, str]:
    return dict(re.findall(r"^#define (\w+) ([\d.e-]+)$", text, re.MULTILINE))


def declarations_in(text: str) -> str:
    """The header without its comments, its directives and what only C++ reads."""
    text = re.sub(r"/\*.*?\*/|#ifdef __cplusplus.*?#endif|\\\n", "", text, flags=re.DOTALL)
    return re.sub(r"^#.*|BARYRAD_API", "", text, flags=re.MULTILINE)


class Translation:
    """The types met so far, each with its spelling in ctypes."""

    def __init__(self) -> None:
        self.types = dict(SCALARS)

    def value(self, node: Any) -> str:  # noqa: ANN401
        if isinstance(node, c_ast.BinaryOp):
            return f"({self.value(node.left)} {node.op} {self.value(node.right)})"
        return str(node.name if isinstance(node, c_ast.ID) else node.value)

    def spell(self, node: Any, *, argument: bool = False) -> str:  # noqa: ANN401
        if isinstance(node, c_ast.ArrayDecl) and not argument:
            return f"{self.spell(node.type)} * {self.value(node.dim)}"
        if isinstance(node, c_ast.TypeDecl):
            spelled = self.types[node.type.names[-1]]
        elif getattr(getattr(node.type, "type", None), "names", None) == ["char"]:
            spelled = "ctypes.c_char_p"
        else:
            spelled = "ctypes.c_void_p"
        return "Pointer" if argument and spelled == "ctypes.c_void_p" else spelled

    def enumeration(self, node: Any) -> Iterator[str]:  # noqa: ANN401
        following = "0"
        for member in node.values.enumerators:
            yield f"{member.name} = {self.value(member.value) if member.value else following}"
            following = f"{member.name} + 1"

    def typedef(self, node: Any) -> Iterator[str]:  # noqa: ANN401
        body = node.type.type
        if isinstance(body, c_ast.Enum):
            self.types[node.name] = SCALARS["int"]
            yield from self.enumeration(body)
        elif isinstance(body, c_ast.FuncDecl):
            self.types[node.name] = "ctypes.c_void_p"
        elif isinstance(body, c_ast.Struct) and body.decls:
            self.types[node.name] = node.name
            yield f"class {node.name}(Struct):\n    _fields_ = ("
            yield from (f'        ("{member.name}", {self.spell(member.type)}),' for member in body.decls)
            yield "    )"

    def signature(self, node: Any) -> str:  # noqa: ANN401
        arguments = [self.spell(argument.type, argument=True) for argument in node.type.args.params]
        listed = ", ".join(argument for argument in arguments if argument != SCALARS["void"])
        return f'    "{node.name}": ({self.spell(node.type.type)}, [{listed}]),'


def lines() -> Iterator[str]:
    texts = [(SOURCE / name).read_text() for name in HEADERS]
    numbers = numbers_in("".join(texts) + (SOURCE / NUMBERS_ONLY).read_text())
    known = "".join(f"typedef int {name};" for name in UNDECLARED)
    nodes: list[Any] = CParser().parse(known + "".join(map(declarations_in, texts))).ext[len(UNDECLARED) :]
    translation, signatures = Translation(), []
    yield HEAD
    yield from (f"{name} = {value}" for name, value in numbers.items())
    for node in nodes:
        if isinstance(node, c_ast.Typedef):
            yield from translation.typedef(node)
        elif isinstance(node.type, c_ast.Enum):
            yield from translation.enumeration(node.type)
        elif isinstance(node.type, c_ast.FuncDecl) and node.name.startswith("baryrad_"):
            signatures.append(translation.signature(node))
    yield "# Each function's result and arguments."
    yield from ("FUNCTIONS: dict[str, tuple[Any, list[Any]]] = {", *signatures, "}")


if __name__ == "__main__":
    print(*lines(), sep="\n")
