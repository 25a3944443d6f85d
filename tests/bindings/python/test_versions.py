"""Optional packages that are missing or too old."""

import subprocess
import sys
import types

import pytest
import tomllib
from baryrad._core.versions import LEAST, require
from support.program import PACKAGES, ROOT


def test_the_extras_and_the_manual_state_the_least_versions():
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]
    for name, least in LEAST.items():
        assert [f"{name}>={least}"] in extras.values()
        assert f"{name} {least} or later" in (ROOT / "docs" / "install.md").read_text().lower()


@pytest.mark.parametrize("version", ["2.25", "2.25.0", "2.100.1", "3.0.0rc1", "2.26.0.dev3+g1a2b"])
def test_a_new_version_passes(monkeypatch, version):
    monkeypatch.setitem(sys.modules, "iminuit", types.SimpleNamespace(__version__=version))
    require("iminuit")


@pytest.mark.parametrize("version", ["2.24.0", "2.9.0", "1.30"])
def test_an_old_version_is_refused(monkeypatch, version):
    monkeypatch.setitem(sys.modules, "iminuit", types.SimpleNamespace(__version__=version))
    with pytest.raises(ImportError, match=f"iminuit 2.25 or later, but {version} is .* --upgrade iminuit"):
        require("iminuit")


def test_a_missing_package_is_named(monkeypatch):
    monkeypatch.setitem(LEAST, "absent_package", "1.0")
    with pytest.raises(ModuleNotFoundError, match="absent_package 1.0 or later: run `pip install"):
        require("absent_package")


def test_an_old_jax_is_refused_before_its_own_import_fails(tmp_path):
    (tmp_path / "jax.py").write_text("from numpy import a_name_that_is_gone\n")
    (tmp_path / "jax-0.4.30.dist-info").mkdir()
    (tmp_path / "jax-0.4.30.dist-info" / "METADATA").write_text("Name: jax\nVersion: 0.4.30\n")
    command, environment = [sys.executable, "-c", "import baryrad.jax"], {"PYTHONPATH": str(PACKAGES)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.stderr.endswith(
        "baryrad needs jax 0.4.35 or later, but 0.4.30 is installed: run `pip install --upgrade jax`\n"
    )
