"""The wheel on glibc 2.17. Python, pip and the program run in a root that holds no other C library."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support.manual import blocks
from support.program import ROOT, run

GLIBC, PYTHON = "2.17", "3.10"
KEPT = ROOT / "build-test" / "old-system"
CONDA, WHEELS = KEPT / "conda", KEPT / "wheels"
MACHINE = platform.machine()
TUTORIAL_NEEDS = ["iminuit", "matplotlib"]

pytestmark = pytest.mark.skipif(not shutil.which("micromamba"), reason="micromamba gives the old C library")


def fetch():
    """Gets the C library, Python and bubblewrap, and the wheels that pip would take on such a system."""
    if (KEPT / "complete").exists():
        return
    shutil.rmtree(KEPT, ignore_errors=True)
    sysroot = "sysroot_linux-" + {"x86_64": "64"}.get(MACHINE, MACHINE)
    create = ["micromamba", "create", "--yes", "--quiet", "--prefix", CONDA, "--override-channels"]
    create += ["--channel", "conda-forge", f"{sysroot}={GLIBC}", f"python={PYTHON}"]
    create += ["bubblewrap", "libstdcxx"]
    subprocess.run(create, env=os.environ | {"CONDA_OVERRIDE_GLIBC": GLIBC}, check=True)
    download = [sys.executable, "-m", "pip", "download", "--quiet", "--dest", WHEELS, "--only-binary=:all:"]
    download += ["--platform", f"manylinux2014_{MACHINE}", "--python-version", PYTHON, *TUTORIAL_NEEDS]
    subprocess.run(download, check=True)
    (KEPT / "complete").touch()


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="module")
def inside(home):
    """Runs a command on the old system, where pip has installed the wheel, and returns what it prints."""
    fetch()
    libraries = CONDA / f"{MACHINE}-conda-linux-gnu" / "sysroot" / "lib64"
    root = [CONDA / "bin" / "bwrap", "--unshare-net", "--proc", "/proc", "--dev", "/dev", "--tmpfs", "/tmp"]
    root += ["--ro-bind", libraries, "/lib64", "--symlink", "lib64", "/lib", "--ro-bind", KEPT, KEPT]
    # manylinux counts on these three from the system. baryrad itself needs only the first.
    for name in ("libz.so.1", "libgcc_s.so.1", "libstdc++.so.6"):
        root += ["--ro-bind", CONDA / "lib" / name, f"/usr/lib64/{name}"]
    root += ["--bind", home, "/home", "--chdir", "/home"]
    environment = {"HOME": "/home", "PATH": "/home/venv/bin"}

    trial = subprocess.run([CONDA / "bin" / "bwrap", "--unshare-net", "--bind", "/", "/", "true"])
    if trial.returncode:
        pytest.skip("this system does not let bubblewrap make a root")

    def call(*command):
        done = subprocess.run([*root, *command], env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    wheel = Path(shutil.copy(os.environ["BARYRAD_WHEEL"], home)).name
    call(CONDA / "bin" / "python", "-m", "venv", "venv")
    call("pip", "install", "--no-compile", "--no-index", "--find-links", WHEELS, wheel, *TUTORIAL_NEEDS)
    return call


def test_the_c_library_is_the_old_one(inside):
    assert inside("python", "-c", "import os; print(os.confstr('CS_GNU_LIBC_VERSION'))") == f"glibc {GLIBC}\n"


def test_the_first_tutorial_runs(inside, home):
    checks = """
assert fit.valid
assert all(abs(fit.values[name] - true) < 3 * fit.errors[name] for name, true in truth.items())
"""
    print(inside("python", "-c", "".join(blocks("tutorials/first-fit.md", "python")) + checks))
    assert list(home.glob(".cache/baryrad/**/*.h5")), "the package's own program has built the table"
    assert list(home.glob("*.png"))


def test_this_system_reads_what_the_program_writes_there(inside, home):
    inside("baryrad", "build", "Lambda -> p e", "-o", "table.h5")
    run("verify", home / "table.h5")
    for name in ("events.h5", "events.hepmc", "events.hepmc.gz"):
        inside(
            "baryrad", "generate", "Lambda -> p e", "--model=cabibbo", "--events=99", "--seed=1", "-o", name
        )
        run("verify", home / name)
