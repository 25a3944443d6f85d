"""The Fortran module against the C interface, bit for bit."""

import subprocess
from pathlib import Path

from support.cards import build
from support.program import BUILD, ROOT

HERE = Path(__file__).parent
LIBRARIES = [f"-L{BUILD}/src", f"-Wl,-rpath,{BUILD}/src", "-lbaryrad", "-lbaryrad-events"]


def test_fortran_gives_the_bits_of_c(tmp_path):
    def output(*compiler):
        subprocess.run(
            [*compiler, "-Wall", "-Wextra", "-Werror", "-o", "bits", *LIBRARIES], cwd=tmp_path, check=True
        )
        return subprocess.check_output(["./bits", table], cwd=tmp_path, text=True).splitlines()

    card = tmp_path / "card.ini"
    card.write_text(
        "[decay]\nparent=Xi0\ndaughter=Sigma+\nlepton=e\n[corrections]\nspin=both\n[lattice]\nnodes=24\n"
    )
    table = build(card)
    module = ROOT / "src/bindings/fortran/baryrad.f90"
    lines = output("gfortran", "-std=f2008", "-fcheck=bounds", module, HERE / "bits.f90")
    assert lines == output("cc", f"-I{ROOT}/src/include", HERE / "bits.c")
    assert "missing.h5" in lines[0] and lines[1] == "Sigma+" and "polarization" in lines[-1]
    assert "take sommerfeld" in lines[2]
    assert len(set(lines)) > 10_000
