"""The reader alone, built where nothing but a C compiler and HDF5 can be found."""

import re
import shlex
import shutil

import pytest
from support.program import ROOT

EXAMPLE, TABLE = ROOT / "examples" / "read_table.c", "Xi0_Sigma+_e"


@pytest.fixture(scope="module")
def prefix(call, copy_source, tmp_path_factory):
    folder, source = tmp_path_factory.mktemp("reader"), copy_source(tmp_path_factory.mktemp("source"))
    for name in {path.name for path in (source / "src").iterdir() if path.is_dir()} - {
        "include",
        "core",
        "dalitz",
        "reader",
        "bindings",
    }:
        shutil.rmtree(source / "src" / name)
    (source / "packages").mkdir()
    shutil.copy(call("pkg-config", "--path", "hdf5").stdout.strip(), source / "packages")
    log = call(
        "meson",
        "setup",
        source / "build",
        source,
        "-Donly=reader",
        "--prefix",
        folder,
        PKG_CONFIG_LIBDIR=source / "packages",
    ).stdout
    assert not re.search("gsl|inih|openmp|Random123|cmocka", log, re.I)
    call("meson", "install", "-C", source / "build")
    return folder


def test_it_exports_its_header_and_no_more(call, prefix):
    (header,) = (prefix / "include").iterdir()
    symbols = call("nm", "-D", "--defined-only", prefix / "lib" / "libbaryrad-reader.so").stdout
    assert set(re.findall(r"(baryrad_\w+)\(", header.read_text())) == set(re.findall(r" [TD] (\w+)", symbols))


def test_a_program_finds_it_by_pkg_config_and_by_cmake(call, prefix, default_table, tmp_path):
    flags = call(
        "pkg-config", "--cflags", "--libs", "baryrad-reader", PKG_CONFIG_PATH=prefix / "lib" / "pkgconfig"
    )
    call("cc", EXAMPLE, *shlex.split(flags.stdout), f"-Wl,-rpath,{prefix}/lib", "-o", tmp_path / "plain")
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.16)\nproject(p C)\nfind_package(baryrad REQUIRED)\n"
        f"add_executable(found {EXAMPLE})\ntarget_link_libraries(found baryrad::reader)\n"
    )
    call("cmake", "-S", tmp_path, "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", tmp_path)
    plain, found = (call(tmp_path / name, default_table(TABLE)).stdout for name in ("plain", "found"))
    assert plain == found and "weight" in plain
