"""`meson install`, and the C and C++ examples against the installed prefix alone."""

import re
import shlex
import shutil

import pytest
from support.program import PAIRS, ROOT, evaluate

STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]


@pytest.fixture(scope="module")
def prefix(call, copy_source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    source = copy_source(tmp_path_factory.mktemp("source"))
    # This is the only Python that the build may find.
    (source / "no_python.ini").write_text("[binaries]\npython = 'false'\npython3 = 'false'\n")
    options = ["--prefix", folder, "-Dtests=disabled", "--native-file", source / "no_python.ini"]
    call("meson", "setup", source / "build", source, *options)
    call("meson", "install", "-C", source / "build")
    shutil.rmtree(source)
    return folder


def numbers(text):
    return {name: float(value) for name, value in re.findall(r"^(.+) = (\S+)", text, re.M)}


def needed(call, path):
    return re.findall(r"NEEDED.*\[lib([a-z0-9]+)", call("readelf", "--dynamic", path, LC_ALL="C").stdout)


def test_what_is_installed(call, prefix):
    version = call(prefix / "bin" / "baryrad", "--version").stdout.split()[1]
    assert {str(path.relative_to(prefix)) for path in prefix.rglob("*") if not path.is_dir()} == {
        "bin/baryrad",
        "include/baryrad.h",
        "include/baryrad_analysis.h",
        "lib/libbaryrad.a",
        "lib/libbaryrad.so",
        f"lib/libbaryrad.so.{version.split('.')[0]}",
        f"lib/libbaryrad.so.{version}",
        "lib/pkgconfig/baryrad.pc",
    }


def test_the_library_exports_its_headers_and_needs_only_hdf5(call, prefix):
    def symbols(*arguments):
        return set(call("nm", "--defined-only", "--format=just-symbols", *arguments).stdout.split())

    headers = "".join(path.read_text() for path in (prefix / "include").iterdir())
    declared = set(re.findall(r"^BARYRAD_API .*?(baryrad_\w+)\(", headers, re.M))
    assert symbols("--dynamic", prefix / "lib" / "libbaryrad.so") == declared
    assert all(
        name.startswith("baryrad_") for name in symbols("--extern-only", prefix / "lib" / "libbaryrad.a")
    )
    assert set(needed(call, prefix / "lib" / "libbaryrad.so")) == {"hdf5", "m", "c"}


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


def test_cpp_example(call, prefix, default_table, tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCMAKE_CXX_FLAGS={' '.join(STRICT)}"]
    call("cmake", "-S", ROOT / "examples" / "reweight", "-B", tmp_path, *options)
    call("cmake", "--build", tmp_path)
    printed = numbers(call(tmp_path / "reweight", default_table("Xi0_Sigma+_e")).stdout)
    assert printed["strays"] == 0
    # The corrections spread by about 4 %, so their mean over these events has an error of 0.01 %.
    integrated = printed["three-body correction by integration"]
    assert printed["three-body correction of the events"] == pytest.approx(integrated, abs=0.04)
