"""`baryrad calibrate` and `baryrad weigh`, a calibration's file, and the manual's page as written."""

import io
import os
import subprocess

import baryrad
import numpy as np
import pandas as pd
import pytest
import xxhash
from baryrad import Calibration, InputError
from baryrad.plot import main
from support.cards import FIXTURES
from support.foreign import XI
from support.manual import all_blocks
from support.program import BUILD, PAIRS, PROGRAM, ROOT, run

ANTI_XI = "anti-Xi0 -> anti-Sigma- e+"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("verbs")
    events, saved = folder / "theirs.hepmc", folder / "xi0.calibration"
    spins = "--polarization", "0,0.5,0", "--daughter-decay", "p", "--alpha", "-0.9"
    run("generate", XI, "-f", "f1=1,g1=1", "--events", 6000, "--seed", 1, "-o", events, *spins)
    report = run("calibrate", ANTI_XI, events, "--model", "cabibbo", "-o", saved).stdout
    return events, saved, report


def test_the_program_and_python_agree(files):
    path, saved, report = files
    events, loaded = baryrad.read_events(path, decay=XI), Calibration.load(saved)
    rows = pd.read_csv(io.StringIO(run("weigh", saved, path, "--coefficients").stdout))
    assert list(rows) == ["event", "weight", "q2", *PAIRS] and np.array_equal(rows.event, events.number)
    assert np.array_equal(rows.weight, loaded(events)) and np.array_equal(rows[PAIRS], events.coefficients)
    # Python calibrates with the baryon's card, and so with other events of ours.
    assert np.std(baryrad.calibrate(events, "cabibbo")(events) / rows.weight) < 0.03 < rows.weight.std()
    assert report.rstrip() == str(loaded) == run("info", saved).stdout.rstrip() and "alpha is 0.9" in report
    piped = run("weigh", saved, "-", input=path.read_text())
    assert piped.stdout.splitlines()[1] == f"0,{float(rows.weight[0])!r}" and not piped.stderr


def test_warnings_and_refusals(files, tmp_path):
    events, saved, _ = files
    calibrate = "calibrate", XI, events, "--model", "cabibbo", "-q"
    assert (
        "warning: 6000 of 6000 events are unlike"
        in run("weigh", saved, events, "--polarization", "0,0,0").stderr
    )
    assert "ok" in run("verify", saved).stdout
    (tmp_path / "notes").write_text("keep")
    for arguments, cause in (
        ([*calibrate, "-o", events], "would replace the input"),
        ([*calibrate, "-o", tmp_path / "notes"], "is not a calibration"),
        ([*calibrate, "-o", tmp_path / "new", "--polarization", "0,0,0"], "give its polarization"),
        ([*calibrate, "-o", tmp_path / "new", "--alpha", "large"], "give a number"),
        (["calibrate", "Lambda -> p e", *calibrate[2:], "-o", tmp_path / "new"], "none of its 6000 events"),
        (["weigh", events, saved], "is no calibration"),
        (["weigh", saved, saved], "not HepMC3's text format"),
        (["weigh", tmp_path / "absent", events], "No such file"),
    ):
        assert cause in run(*arguments, status=2).stderr
    assert os.listdir(tmp_path) == ["notes"]
    Calibration.load(saved).save(tmp_path / "old")
    assert not run(*calibrate, "-o", tmp_path / "old").stdout


def test_no_damaged_file_is_read(files, tmp_path):
    text, path, random = files[1].read_bytes(), tmp_path / "damaged", np.random.default_rng(1)
    for place in [*random.integers(len(text), size=200), *range(len(text) - 40, len(text))]:
        for damaged in (text[:place], text[:place] + bytes([text[place] ^ 1]) + text[place + 1 :]):
            path.write_bytes(damaged)
            with pytest.raises(InputError, match=r"changed or cut short|is no calibration"):
                Calibration.load(path)
    assert "changed or cut short" in run("verify", path, status=2).stderr


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format 1", "format 3", "has format 3, but this release reads up to 2"),
        ("\ntheta = ", "\ntheta = 1 ", "does not have the lines"),
        ("\nbasis = 0", "\nbasis = 7", "does not have the lines"),
        ("[calibration]", "", "does not have the lines"),
    ],
)
def test_a_sealed_file_of_another_form(files, tmp_path, old, new, cause):
    text = files[1].read_text().replace(old, new)[:-17]
    (tmp_path / "other").write_text(f"{text}{xxhash.xxh64_hexdigest(text.encode())}\n")
    with pytest.raises(InputError, match=cause):
        Calibration.load(tmp_path / "other")


def test_a_file_of_format_1_keeps_its_weights():
    events = baryrad.read_events(FIXTURES / "calibration-format1.hepmc", decay=XI)
    expected = pd.read_csv(FIXTURES / "calibration-format1.csv").weight
    assert Calibration.load(FIXTURES / "calibration-format1.txt")(events) == pytest.approx(expected, rel=1e-6)


def test_the_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}")
    names, printed = {}, ""
    for language, code in all_blocks("calibration.md"):
        if language == "python":
            exec(code, names)
        elif language == "sh":
            subprocess.run(["bash", "-euo", "pipefail", "-c", code], check=True, timeout=600)
        elif language == "c":
            flags = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", f"-I{ROOT / 'src' / 'include'}"]
            library = [f"-L{BUILD / 'src'}", f"-Wl,-rpath,{BUILD / 'src'}", "-lbaryrad-events"]
            subprocess.run(
                ["cc", *flags, "-xc", "-", "-o", "weigh", *library], input=code.encode(), check=True
            )
            printed = subprocess.run("./weigh", check=True, capture_output=True, text=True).stdout
    assert float(printed) == pytest.approx(pd.read_csv("weights.csv").weight[0], abs=1e-6)
    assert main(["calibration", "lambda.calibration", "-o", "closure.pdf"]) == 0
    assert main(["photons", "theirs.hepmc", "--decay", "Lambda -> p e", "-o", "photons.pdf"]) == 0


def test_a_file_is_taken_only_once(files, tmp_path):
    (tmp_path / "link").symlink_to(files[0])
    command = [
        PROGRAM,
        "calibrate",
        XI,
        files[0],
        tmp_path / "link",
        "--model",
        "cabibbo",
        "-o",
        tmp_path / "c",
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode and "link is there twice" in done.stderr
