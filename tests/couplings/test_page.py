"""The manual's page on couplings, run as written."""

import os
import subprocess

import baryrad
from support.manual import blocks
from support.program import PROGRAM


def test_the_commands(tmp_path):
    environment = os.environ | {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    for block in blocks("couplings.md", "sh"):
        subprocess.run(["bash", "-ec", block], cwd=tmp_path, env=environment, check=True, capture_output=True)
    (tmp_path / "np.yml").write_text(*blocks("couplings.md", "yaml"))
    stored = baryrad.read_events(tmp_path / "coupled.h5")
    assert stored[:10].reweighted(couplings=tmp_path / "np.yml").couplings == stored.couplings


def test_the_python(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks("couplings.md", "python"):
        exec(block, names)
    fit, errors = names["fit"], names["cost"].errors(names["fit"])
    assert abs(fit.values["re"] - 0.1) < 3 * errors["re"]
    assert abs(fit.values["im"] - 0.15) < 3 * errors["im"]
