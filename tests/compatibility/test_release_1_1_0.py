"""Programs that were compiled against release 1.1.0, and its pickles. See tests/fixtures/README.md."""

import pickle
import subprocess

import numpy as np
from compatibility.pickled import things, uses
from numpy.testing import assert_allclose
from support.program import BUILD, ROOT

FIXTURES = ROOT / "tests" / "fixtures"
RELEASE = FIXTURES / "1.1.0"


def test_a_compiled_program_runs_on_the_new_libraries(tmp_path):
    libraries = f"-L{BUILD}/src", f"-Wl,-rpath,{BUILD}/src", "-l:libbaryrad.so.1", "-l:libbaryrad-events.so.1"
    source, program = ROOT / "tests" / "compatibility" / "program.c", tmp_path / "program"
    subprocess.run(["cc", f"-I{RELEASE}/include", source, *libraries, "-o", program], check=True)
    printed = subprocess.check_output([program, FIXTURES / "format2-both.h5"], text=True)
    assert_allclose(np.array(printed.split(), float), np.loadtxt(RELEASE / "program.txt"), rtol=1e-7)


def test_each_library_keeps_its_exports():
    for name in ("libbaryrad", "libbaryrad-events"):
        listed = subprocess.check_output(
            ["nm", "-D", "--defined-only", BUILD / "src" / f"{name}.so.1"], text=True
        )
        assert set((RELEASE / f"{name}.txt").read_text().split()) <= set(listed.split())


def test_its_pickles_open_whole(monkeypatch):
    monkeypatch.chdir(FIXTURES)
    old, numbers = pickle.loads((RELEASE / "things.pickle").read_bytes())
    assert_allclose(uses(old), numbers, rtol=1e-7)
    assert_allclose(uses(pickle.loads(pickle.dumps(old))), numbers, rtol=1e-7)
    assert {name: type(thing) for name, thing in things().items()} == {
        name: type(thing) for name, thing in old.items()
    }
