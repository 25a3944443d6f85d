"""`meson install`, and the C and C++ examples against the installed prefix alone."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from support.program import PAIRS, ROOT, evaluate

STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
LIBRARIES = ["baryrad", "baryrad-events", "baryrad-reader"]


def make_module(call, folder):
    """The system's HDF5, in a folder that the loader does not search, as a cluster's module has it."""
    flags = call("pkg-config", "--cflags", "hdf5").stdout.strip()
    library = Path(call("pkg-config", "--libs-only-L", "hdf5").stdout.strip()[2:], "libhdf5.so")
    (folder / "lib").mkdir(parents=True)
    for name in ("libhdf5.so", call("patchelf", "--print-soname", library).stdout.strip()):
        (folder / "lib" / name).symlink_to(library)
    fields = f"Name: hdf5\nDescription: HDF5\nVersion: 1.10\nCflags: {flags}\nLibs: -L${{libdir}} -lhdf5\n"
    (folder / "hdf5.pc").write_text(f"libdir={folder}/lib\n{fields}")
    return folder


@pytest.fixture(scope="module")
def prefix(call, copy_source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    source = copy_source(tmp_path_factory.mktemp("source"))
    # This is the only Python that the build may find.
    (source / "no_python.ini").write_text("[binaries]\npython = 'false'\npython3 = 'false'\n")
    options = ["--prefix", folder, "-Dtests=disabled", "--native-file", source / "no_python.ini"]
    call(
        "meson",
        "setup",
        source / "build",
        source,
        *options,
        PKG_CONFIG_PATH=make_module(call, folder.parent / "module"),
    )
    call("meson", "install", "-C", source / "build")
    shutil.rmtree(source)
    return folder


def numbers(text):
    return {name: float(value) for name, value in re.findall(r"^(.+) = (\S+)", text, re.M)}


def needed(call, path):
    return re.findall(r"NEEDED.*\[lib([a-z0-9]+)", call("readelf", "--dynamic", path, LC_ALL="C").stdout)


def test_what_is_installed(call, prefix):
    version = call(prefix / "bin" / "baryrad", "--version").stdout.split()[1]
    evtgen = [path for path in (ROOT / "src/bindings/evtgen").iterdir() if path.suffix in (".cpp", ".hh")]
    assert {str(path.relative_to(prefix)) for path in prefix.rglob("*") if not path.is_dir()} == {
        "bin/baryrad",
        *(f"include/{path.name}" for path in (ROOT / "src" / "include").iterdir()),
        "include/baryrad.f90",
        "include/RooBaryradPdf.h",
        "include/baryrad_evtgen.hh",
        *(f"include/baryrad_evtgen/{path.name}" for path in evtgen if path.name != "baryrad_evtgen.hh"),
        "lib/libbaryrad.a",
        "lib/libbaryrad-reader.a",
        *(f"lib/lib{name}.so{end}" for name in LIBRARIES for end in ("", f".{version[0]}", f".{version}")),
        *(f"lib/pkgconfig/{name}.pc" for name in LIBRARIES),
        "lib/cmake/baryrad/baryradConfig.cmake",
        "lib/cmake/baryrad/baryradConfigVersion.cmake",
    }


def test_the_program_finds_a_modules_hdf5(call, prefix):
    for path in ("bin/baryrad", "lib/libbaryrad.so"):
        assert f"{prefix.parent}/module/lib/libhdf5" in call("ldd", prefix / path).stdout


def test_the_libraries_export_their_headers_and_need_little(call, prefix):
    def symbols(*arguments):
        return set(call("nm", "--defined-only", "--format=just-symbols", *arguments).stdout.split())

    headers = "".join(path.read_text() for path in (prefix / "include").glob("*.h"))
    declared = set(re.findall(r"^BARYRAD_API [^(;]*?(baryrad_\w+)\(", headers, re.M))
    whole, events, _ = (prefix / "lib" / f"lib{name}.so" for name in LIBRARIES)
    assert symbols("--dynamic", whole) | symbols("--dynamic", events) == declared
    assert all(name.startswith("baryrad_") for name in symbols("--extern-only", whole.with_suffix(".a")))
    assert set(needed(call, whole)) == {"hdf5", "m", "c"}
    assert set(needed(call, events)) == {"inih", "yaml", "z", "m", "c"}


@pytest.mark.parametrize("static", [False, True])
def test_c_example(call, prefix, default_table, tmp_path, static):
    query = ["pkg-config", "--cflags", "--libs", "baryrad", *["--static"] * static]
    flags = shlex.split(call(*query, PKG_CONFIG_PATH=prefix / "lib" / "pkgconfig").stdout)
    flags[flags.index("-lbaryrad")] = "-l:libbaryrad.a" if static else "-lbaryrad"
    program, table = tmp_path / "read_table", default_table("Xi0_Sigma+_e")
    call("cc", "-std=c99", *STRICT, ROOT / "examples" / "read_table.c", "-o", program, *flags)
    assert ("baryrad" in needed(call, program)) != static

    search = {} if static else {"LD_LIBRARY_PATH": prefix / "lib"}
    printed = numbers(call(program, table, **search).stdout)
    expected = evaluate(table, [printed["delta"]], [printed["sigma"]])[1][0]
    assert [printed[f"a_{pair}"] for pair in PAIRS] == pytest.approx(expected, rel=1e-7)
    assert "missing.h5" in call(program, "missing.h5", status=2, **search).stderr


def test_fortran_example(call, prefix, default_table, tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_Fortran_FLAGS=-std=f2008 -Wall -Werror"]
    call("cmake", "-S", ROOT / "examples" / "fortran", "-B", tmp_path, *options)
    call("cmake", "--build", tmp_path)
    weights = re.findall(r"weight (.*)", call(tmp_path / "weights", default_table("Lambda_p_e")).stdout)
    assert len(set(weights)) >= 4 and all(0.8 < float(weight) < 1.5 for weight in weights)


def test_cpp_example(call, prefix, default_table, tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCMAKE_CXX_FLAGS={' '.join(STRICT)}"]
    call("cmake", "-S", ROOT / "examples" / "reweight", "-B", tmp_path, *options)
    call("cmake", "--build", tmp_path)
    printed = numbers(call(tmp_path / "reweight", default_table("Xi0_Sigma+_e")).stdout)
    assert printed["strays"] == 0
    # The corrections spread by about 4 %, so their mean over these events has an error of 0.01 %.
    integrated = printed["three-body correction by integration"]
    assert printed["three-body correction of the events"] == pytest.approx(integrated, abs=0.04)
