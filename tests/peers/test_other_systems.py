"""The sources compile for macOS and FreeBSD, and the oldest Meson that is promised configures them."""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support.program import BUILD, ROOT


@pytest.fixture(scope="module")
def third_party(tmp_path_factory):
    """The other libraries' headers, without this system's own."""
    folder = tmp_path_factory.mktemp("include")
    for name in ("gsl", "ini.h", "Random123", "yaml.h", "zlib.h", "zconf.h"):
        (folder / name).symlink_to(Path("/usr/include") / name)
    (folder / "omp.h").symlink_to(max(Path("/usr/lib").glob("llvm-*/lib/clang/*/include/omp.h")))
    (folder / "features.h").touch()  # Debian's HDF5 was configured for glibc, and asks for it
    return folder


@pytest.mark.parametrize("target", ["aarch64-macos", "x86_64-freebsd"])
def test_the_sources_compile(target, third_party, tmp_path):
    import ziglang

    def compile_one(entry):
        words = shlex.split(entry["command"])
        flags = [word for word in words if word.startswith(("-D", "-I", "-isystem", "-std", "-fopenmp"))]
        command = [
            Path(ziglang.__file__).with_name("zig"),
            "cc",
            "-target",
            target,
            "-O0",
            "-fno-sanitize=all",
        ]
        command += [*flags, f"-isystem{third_party}", "-Wall", "-Werror", "-c", entry["file"]]
        command += ["-o", tmp_path / entry["output"].replace("/", "_")]
        environment = os.environ | {
            "ZIG_GLOBAL_CACHE_DIR": str(tmp_path),
            "ZIG_LOCAL_CACHE_DIR": str(tmp_path),
        }
        done = subprocess.run(command, cwd=BUILD, env=environment, capture_output=True, text=True)
        return done.stderr if done.returncode else ""

    entries = [
        entry
        for entry in json.loads((BUILD / "compile_commands.json").read_text())
        if entry["output"].startswith("src/")
        and entry["file"].endswith(".c")
        and "-mavx" not in entry["command"]
    ]
    assert len(entries) > 80
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        complaints = "".join(pool.map(compile_one, entries))
    assert not complaints, complaints


def test_the_oldest_meson_configures(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--target", tmp_path / "meson", "meson==0.63.3"], check=True)
    command = [
        sys.executable,
        "-m",
        "mesonbuild.mesonmain",
        "setup",
        "--fatal-meson-warnings",
        tmp_path / "build",
        ROOT,
    ]
    done = subprocess.run(command, cwd=tmp_path / "meson", capture_output=True, text=True)
    assert done.returncode == 0 and "Version: 0.63.3" in done.stdout, done.stdout + done.stderr
