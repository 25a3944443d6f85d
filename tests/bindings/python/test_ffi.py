"""_ffi.py against the headers that it is made from."""

import ctypes
import runpy
import subprocess

from baryrad import _ffi
from baryrad._core.structs import Struct
from support.program import ROOT

GENERATOR = runpy.run_path(str(ROOT / "scripts" / "generate" / "python_ffi.py"))


def test_it_is_up_to_date():
    assert (ROOT / "src/bindings/python/baryrad/_ffi.py").read_text() == "\n".join(
        GENERATOR["lines"]()
    ) + "\n"
    assert {f"include/{path.name}" for path in (ROOT / "src" / "include").iterdir()} <= {
        *GENERATOR["HEADERS"]
    }


def test_the_compiler_agrees_with_each_struct_and_constant():
    claims = [f"{name} == {x}" for name, x in vars(_ffi).items() if name.isupper() and isinstance(x, int)]
    for struct in Struct.__subclasses__():
        name = struct.__name__
        claims.append(f"sizeof({name}) == {ctypes.sizeof(struct)}")
        claims += [
            f"offsetof({name}, {member}) == {getattr(struct, member).offset}" for member, _ in struct._fields_
        ]
    source = [f'#include "{header}"' for header in GENERATOR["HEADERS"]] + [
        f'_Static_assert({claim}, "");' for claim in claims
    ]
    command = ["cc", "-fsyntax-only", f"-I{ROOT}/src", f"-I{ROOT}/src/include", "-xc", "-"]
    assert len(claims) > 200
    subprocess.run(command, input="\n".join(source), text=True, check=True)
