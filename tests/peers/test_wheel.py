"""The wheel that scripts/test-peers built and installed."""

import itertools
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.program import PACKAGES, ROOT, run

# What every manylinux system has.
SYSTEM = re.compile(r"(ld-linux.*|linux-vdso|lib(c|m|dl|pthread|resolv|rt|z|gcc_s))\.so")
BUNDLED = PACKAGES / "baryrad" / "baryrad"
FIXTURES = ROOT / "tests" / "fixtures"


@pytest.fixture
def call(tmp_path):
    def finish(*command):
        environment = os.environ | {"PYTHONPATH": str(PACKAGES)}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return finish


def test_one_small_wheel_serves_every_python_and_has_its_licences():
    wheel = Path(os.environ["BARYRAD_WHEEL"])
    assert list(wheel.parent.glob("*.whl")) == [wheel]
    assert "-py3-none-manylinux" in wheel.name and wheel.stat().st_size <= 30e6
    portable = "manylinux_2_17" in wheel.name
    assert portable or not shutil.which("micromamba")
    libraries = {re.sub(r"-[0-9a-f]{8}\.", ".", path.name) for path in (PACKAGES / "baryrad.libs").iterdir()}
    (licences,) = PACKAGES.glob("baryrad-*.dist-info/licenses")
    packages = dict(re.findall(r"^(\S+): (\S+): .*package", (licences / "PACKAGES").read_text(), re.M))
    linked_in = {"philox.h", "libgsl.a"} if portable else {"philox.h"}
    assert set(packages) == libraries | linked_in and any("hdf5" in name for name in libraries)
    assert all((licences / f"{package}.txt").stat().st_size > 500 for package in packages.values())


def test_nothing_comes_from_the_system(call):
    package = PACKAGES / "baryrad"
    for binary in [package / "baryrad", *package.rglob("*.so")]:
        for line in call("ldd", binary).splitlines():
            assert str(PACKAGES) in line or SYSTEM.search(line), f"{binary.name} needs {line}"


def test_no_library_is_sought_in_the_folders_of_the_build(call):
    for binary in [BUNDLED, *(PACKAGES / "baryrad").rglob("*.so"), *(PACKAGES / "baryrad.libs").iterdir()]:
        for folders in re.findall(r"R(?:UN)?PATH.*\[(.*)\]", call("readelf", "--dynamic", binary)):
            assert all(folder.startswith("$ORIGIN") for folder in folders.split(":")), binary.name
        # HDF5 and OpenSSL would load plug-ins from there.
        assert b"build-test/wheel/conda/lib/" not in binary.read_bytes(), binary.name


def test_its_tables_agree_with_those_of_the_native_build(call, default_table, tmp_path):
    native, its_own = default_table("Xi0_Sigma+_e"), tmp_path / "table.h5"
    call(BUNDLED, "build", ROOT / "lattices" / "Xi0_Sigma+_e.ini", "-o", its_own)
    call(BUNDLED, "verify", native)
    run("verify", its_own)
    run("diff", native, its_own, "--tolerance", "1e-12")


@pytest.mark.parametrize("name", ["format1-full", "format1-paper", "format2-both"])
def test_it_reads_the_tables_of_earlier_releases(call, name, tmp_path):
    def coefficients(text):
        return np.loadtxt(text.splitlines(), delimiter=",", skiprows=1, usecols=range(3, 24))

    stored = (FIXTURES / f"{name}.csv").read_text()
    (tmp_path / "points.csv").write_text(re.sub(r"^([^,]*,[^,]*),.*", r"\1", stored, flags=re.M))
    found = call(BUNDLED, "eval", FIXTURES / f"{name}.h5", "points.csv")
    assert_allclose(coefficients(found), coefficients(stored), rtol=0, atol=1e-6)  # as in test_format.py


@pytest.mark.parametrize("order", list(itertools.permutations(["baryrad", "h5py", "ROOT"])), ids=" ".join)
def test_it_loads_beside_h5py_and_root(call, default_table, order):
    use = {
        "baryrad": "print(baryrad.Table(path).metadata['parent'])",
        "h5py": "print(h5py.File(path).attrs['parent'])",
        "ROOT": "print(ROOT.TNamed('Xi0', '').GetName())",
    }
    steps = [f"import {name}; {use[name]}" for name in order] + list(use.values())
    code = "\n".join(["import sys; path = sys.argv[1]", *steps])
    assert call(sys.executable, "-c", code, default_table("Xi0_Sigma+_e")).split() == ["Xi0"] * 6


def test_c_and_cpp_compile_against_it(call, default_table):
    def config(*options):
        return call(sys.executable, PACKAGES / "bin" / "baryrad-config", *options).split()

    table = default_table("Xi0_Sigma+_e")
    call("cc", ROOT / "examples" / "read_table.c", "-o", "read_table", *config("--cflags", "--libs"))
    assert "weight = 1.0" in call("./read_table", table)
    call("cmake", "-S", ROOT / "examples" / "reweight", "-B", ".", f"-Dbaryrad_DIR={config('--cmakedir')[0]}")
    call("cmake", "--build", ".")
    assert "strays = 0" in call("./reweight", table)
