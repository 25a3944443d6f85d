"""The code of the pages on events and of examples/events.c, run as written."""

import os
import re
import subprocess

import baryrad
import numpy as np
import pytest
from support.manual import all_blocks
from support.program import BUILD, PROGRAM, ROOT


def test_the_pages(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}")
    names = {}
    pages = ("events.md", "event-files.md", "cuts.md", "detectors.md")
    for language, code in (block for page in pages for block in all_blocks(page)):
        if "| rivet" in code or "DelphesHepMC3" in code:  # tests/peers runs these.
            continue
        if language == "sh":
            subprocess.run(["bash", "-euo", "pipefail", "-c", code], check=True, timeout=600)
        else:
            exec(code, names)
    assert {"lambda.hepmc", "cut-bins.h5", "photons.png", "events.png", "lambda.hepmc2"} <= set(os.listdir())
    assert np.array_equal(names["tree"].lepton.E, names["events"].lepton[:, 0])
    assert (names["radiative"].photon_count > 0).all() and names["weights"].std() > 0.01


def test_the_c_example(tmp_path):
    flags = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", f"-I{ROOT / 'src' / 'include'}"]
    library = [f"-L{BUILD / 'src'}", f"-Wl,-rpath,{BUILD / 'src'}", "-lbaryrad-events"]
    subprocess.run(
        ["cc", *flags, ROOT / "examples" / "events.c", "-o", tmp_path / "events", *library], check=True
    )
    printed = subprocess.run(tmp_path / "events", check=True, capture_output=True, text=True).stdout
    events = baryrad.generate(
        "Lambda -> p e", [1, 1.07, 0, 0.72, 0, 0], 100_000, seed=1, polarization=(0, 0, 1)
    )
    radiative = np.unique(events.photon_event[events.photon_energy > 0.01]).size / len(events)
    expected = [radiative, np.mean(events.daughter[:, 3] > 0)]
    assert [float(x) for x in re.findall(r": (\S+)", printed)] == pytest.approx(expected, abs=1e-4)
