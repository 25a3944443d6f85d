"""docs/fitting.md, run as written in an empty folder, and its example."""

import os
import subprocess
import sys

import numpy as np
import pytest
from support.manual import blocks
from support.program import BUILD, PACKAGES, ROOT

TRUTH = {"g1": 1.22, "f2": 2.6}


def example(name):
    command = [sys.executable, ROOT / "examples" / name]
    return subprocess.check_output(command, env=os.environ | {"PYTHONPATH": str(PACKAGES)}, text=True)


def assert_recovered(name, value, error):
    """The errors are small enough to show the loss of the correction in f2."""
    assert abs(value - TRUTH[name]) < 3 * error and error < 0.07 * TRUTH[name]


def test_the_page_in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert len([line for line in blocks("fitting.md", "python")[0].splitlines() if line]) <= 10
    names = {}
    for block in blocks("fitting.md", "python"):
        exec(block, names)
    for fit in (names[name] for name in ("fit", "constrained", "weighted", "with_background")):
        assert fit.valid
        for name in TRUTH:
            assert_recovered(name, fit.values[name], fit.errors[name])
    assert names["with_background"].values["share"] == pytest.approx(0.075, abs=0.015)


def test_the_c_example(table, tmp_path):
    (tmp_path / "fit.c").write_text(blocks("fitting.md", "c")[0])
    flags = f"-I{ROOT}/src/include", f"-L{BUILD}/src", f"-Wl,-rpath,{BUILD}/src", "-lbaryrad"
    subprocess.run(["cc", "-Wall", "-Werror", "fit.c", *flags], cwd=tmp_path, check=True)
    printed = subprocess.check_output([tmp_path / "a.out", table.path], text=True)
    value, gradient = table.sample([0.3, 0.5, 0.7], [0.907, 0.906, 0.908]).nll([1, 2.6, 0, 1.22, 0, 0])
    np.testing.assert_allclose(np.array(printed.split(", and by g1"), float), [value, gradient[3]], atol=2e-6)


def test_the_bias_is_as_stated():
    printed = example("bias.py")
    assert printed.count("+0.000") == 4 and printed in (ROOT / "docs" / "fitting.md").read_text()
