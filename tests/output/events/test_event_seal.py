"""The seal of files of events, and the files of release 1.1.0, which have none."""

import json
import shutil
import time

import baryrad
import h5py
import numpy as np
import pytest
from baryrad._core.library import library
from baryrad._events import checks
from support.events import csv_file, hdf5_file, hepmc_file
from support.program import ROOT, run

READERS = {"csv": csv_file, "h5": hdf5_file, "hepmc": hepmc_file}
OLD = ROOT / "tests" / "fixtures" / "events" / "1.1.0.h5"
OPTIONS = [
    *("--model", "cabibbo", "--seed", 3, "--polarization", "0.3,-0.4,0.5", "--momentum", "1,-2,30"),
    *("--daughter-decay", "p pi0", "--alpha", -0.982, "--coefficients"),
]
HEAD = 8192
DAMAGES = ["flip", "flip in the head", "cut", "zero tail", "zero block", "append", "cut and flip the mark"]


@pytest.fixture(scope="module")
def new(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sealed")
    for ending in READERS:
        run("generate", "Xi0 -> Sigma+ e", *OPTIONS, "--events", 300, "-o", folder / f"a.{ending}")
    return folder / "a.h5"


def damaged(good, kind, random):
    data = bytearray(good)
    place, length = int(random.integers(len(data))), int(2 ** random.uniform(0, 17))
    if kind.startswith("flip"):
        data[place % HEAD if "head" in kind else place] ^= 1 << random.integers(8)
    elif kind == "cut":
        del data[-min(length, len(data)) if place % 2 else place :]
    elif kind == "zero tail":
        data = data[:-length].ljust(len(good), b"\0")
    elif kind == "zero block":
        start = place % HEAD if length % 2 else place
        data[start : start + length] = bytes(len(data[start : start + length]))
    elif kind == "append":
        data += random.bytes(length)
    else:
        mark = data.index(b"an XXH64 checksum")
        for offset in random.integers(64, size=8):
            data[mark + offset] ^= 1 << random.integers(8)
        data[-64:] = bytes(64)
    return bytes(data) if data != good else damaged(good, kind, random)


def test_every_damaged_file_is_refused_before_hdf5_sees_it(new, tmp_path, monkeypatch):
    good, random, path = new.read_bytes(), np.random.default_rng(1), tmp_path / "bad.h5"
    opened = []
    monkeypatch.setattr(h5py, "File", lambda *arguments: opened.append(path.read_bytes()[:8]))
    for trial in range(2000):
        path.write_bytes(damaged(good, DAMAGES[trial % len(DAMAGES)], random))
        with pytest.raises(baryrad.InputError, match=r"bad\.h5"):
            baryrad.read_events(path)
    # All that may reach HDF5 is a stump too short to hold the mark.
    assert len(opened) < 20


@pytest.mark.parametrize("ending", READERS)
def test_the_program_refuses_damaged_files(new, tmp_path, ending):
    good, random = new.with_suffix(f".{ending}").read_bytes(), np.random.default_rng(2)
    path = tmp_path / f"bad.{ending}"
    for kind in 3 * DAMAGES:
        path.write_bytes(damaged(good, kind, random))
        for verb in ("verify", "info"):
            result = run(verb, path, status=2)
            assert path.name in result.stderr and not result.stdout


@pytest.mark.parametrize("ending", READERS)
@pytest.mark.parametrize("sealed", [True, False])
def test_verify_and_info_take_events(new, ending, sealed):
    path = (new if sealed else OLD).with_suffix(f".{ending}")
    notes = json.loads(run("info", path, "--json").stdout)
    verdict = run("verify", path).stdout
    assert (f"ok; checksum {notes.pop('checksum')}" if sealed else "not sealed") in verdict
    assert notes == hdf5_file(path.with_suffix(".h5"))[0]
    assert run("info", path, "--card").stdout == notes["card"]
    assert run("info", path, "--key", "seed").stdout == "3\n"
    assert "no key" in run("info", path, "--key", "nodes_x", status=2).stderr
    assert f"events    {notes['events']} of" in run("info", path).stdout


def test_hepmc3_passes_over_the_seal_in_silence(new, capfd):
    assert len(set(hepmc_file(new.with_suffix(".hepmc"))[1][0])) == 300
    assert capfd.readouterr() == ("", "")


def test_files_of_release_1_1_open_whole(new):
    old, now = baryrad.read_events(OLD), baryrad.read_events(new, stop=12)
    arrays = [name for name, value in vars(now).items() if isinstance(value, np.ndarray)]
    assert len(arrays) == 15
    for name in arrays:
        assert getattr(old, name) == pytest.approx(getattr(now, name), rel=1e-9, abs=1e-9), name
    assert old.reweight(old.form_factors) == pytest.approx(1, abs=1e-8)
    rows = csv_file(OLD.with_suffix(".csv"))[1]
    assert rows.E[rows.particle == "lepton"].to_numpy() == pytest.approx(old.lepton[:, 0], rel=1e-15)


@pytest.mark.parametrize("ending", READERS)
def test_an_old_file_that_was_cut_is_refused(tmp_path, ending):
    path = tmp_path / f"cut.{ending}"
    path.write_bytes(OLD.with_suffix(path.suffix).read_bytes()[:-700])
    assert "cut short" in run("verify", path, status=2).stderr


def test_damage_to_an_old_file_gives_only_our_errors(tmp_path):
    good, path = OLD.read_bytes(), tmp_path / "bad.h5"
    heap = good.index(b"GCOL")
    # HDF5 loops for ever on a heap whose first object is zeros.
    for start, length in (heap + 16, 64), (0, 8), (good.index(b"SNOD"), 64), (good.index(b"seed\0"), 4):
        path.write_bytes(good[:start] + bytes(length) + good[start + length :])
        with pytest.raises(baryrad.InputError, match=r"bad\.h5"):
            baryrad.read_events([OLD, path])
        assert path.name in run("info", path, status=2).stderr


def test_an_edited_file_is_read_only_on_request(new, tmp_path):
    path = shutil.copy(new, tmp_path / "mine.h5")
    h5py.File(path, "r+").close()
    assert len(baryrad.read_events(path)) == 300
    with h5py.File(path, "r+") as file:
        file.attrs["cut"] = 2.5
    with pytest.raises(baryrad.InputError, match="verify=False"):
        baryrad.read_events(path)
    assert baryrad.read_events(path, verify=False).metadata["cut"] == 2.5

    with h5py.File(new) as source, h5py.File(tmp_path / "copy.h5", "w") as copy:
        copy.attrs.update({key: value for key, value in source.attrs.items() if key != "seal"})
        for name in source:
            source.copy(name, copy)
    with pytest.raises(baryrad.InputError, match="lost its checksum"):
        baryrad.read_events(tmp_path / "copy.h5")


def test_an_unchanged_file_is_hashed_once(new, tmp_path, monkeypatch):
    path, calls, check = shutil.copy(new, tmp_path / "a.h5"), [], library.baryrad_loop_check_events
    monkeypatch.setattr(library, "baryrad_loop_check_events", lambda *given: calls.append(1) or check(*given))
    time.sleep(2 * checks._TICK if path.stat().st_ctime % 1 else 2 * checks._COARSE_TICK)
    for start in range(0, 300, 100):
        assert baryrad.read_events(path, start=start, stop=start + 100).number[0] == start
    assert len(calls) == 1
    path.write_bytes(damaged(new.read_bytes(), "flip", np.random.default_rng(3)))
    with pytest.raises(baryrad.InputError, match="checksum"):
        baryrad.read_events(path, stop=1)


def test_generating_again_replaces_a_damaged_file(new, tmp_path):
    good, path = new.read_bytes(), tmp_path / "a.h5"
    path.write_bytes(good[:100] + bytes(1000) + good[1100:])
    run("generate", "Xi0 -> Sigma+ e", *OPTIONS, "--events", 300, "-o", path)
    assert path.read_bytes() == good
