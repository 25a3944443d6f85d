"""Events through pipes and gzip, from `baryrad generate` and into our own readers."""

import gzip
import json
import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import baryrad
import numpy as np
import pytest
from baryrad import InputError
from support.cards import FIXTURES, names_in
from support.events import hepmc_file
from support.program import PROGRAM, run

DECAY = "Lambda -> p e"
EVENTS = 9000


def arguments(path, *options, events=EVENTS):
    return [
        "generate",
        DECAY,
        "-f",
        "f1=1,g1=0.8",
        "--events",
        str(events),
        "--seed",
        "1",
        "-o",
        path,
        *options,
    ]


def started(path, *options, events=EVENTS):
    command = [PROGRAM, *arguments(path, *options, events=events)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("streams")
    paths = {ending: folder / f"a.{ending}" for ending in ("hepmc", "hepmc.gz", "hepmc2", "hepmc2.gz", "csv")}
    for path in paths.values():
        run(*arguments(path, "--threads", 2))
    return paths


def read_piped(pipe, content):
    os.mkfifo(pipe)
    with ThreadPoolExecutor() as pool:
        pool.submit(pipe.write_bytes, content)
        return baryrad.read_events(pipe, decay=DECAY)


@pytest.mark.parametrize("name", [None, "hepmc.gz", "hepmc2", "csv"])
def test_standard_output_holds_the_file_alone(files, name):
    with started("-", "--threads", "1", *(["--format", name] if name else [])) as process:
        out, notes = process.communicate()
    assert process.returncode == 0 and out == files[name or "hepmc"].read_bytes()
    assert b"Wrote 9000 events to standard output" in notes


@pytest.mark.parametrize(("name", "ending"), [("fifo", "hepmc"), ("fifo.hepmc2.gz", "hepmc2.gz")])
def test_a_named_pipe(files, tmp_path, name, ending):
    os.mkfifo(tmp_path / name)
    with started(tmp_path / name) as process:
        assert (tmp_path / name).read_bytes() == files[ending].read_bytes()
    assert process.returncode == 0 and names_in(tmp_path) == [name] and (tmp_path / name).is_fifo()


def test_a_reader_that_goes_away():
    with started("-", events=10**9) as process:
        process.stdout.read(100)
        process.stdout.close()
        assert b"standard output: its reader stopped" in process.stderr.read()
    assert process.returncode == 1


@pytest.mark.parametrize("name", ["hepmc", "hepmc.gz"])
def test_a_writer_that_is_stopped_while_it_waits(tmp_path, name):
    with started("-", "--format", name, events=10**9) as process:
        part = process.stdout.read(100_000)
        process.terminate()
        assert process.wait(timeout=60) == -signal.SIGTERM
    with pytest.raises(InputError, match=r"breaks off|cannot read the line"):
        read_piped(tmp_path / "fifo", part)


@pytest.mark.parametrize("ending", ["hepmc", "hepmc2"])
def test_a_compressed_file_is_the_same_file(files, ending):
    plain, packed = files[ending], files[f"{ending}.gz"]
    assert gzip.decompress(packed.read_bytes()) == plain.read_bytes()
    assert packed.stat().st_size < plain.stat().st_size / 2
    notes = [json.loads(run("info", path, "--json").stdout) for path in (plain, packed, files["csv"])]
    assert notes[0] == notes[1] and notes[0] | {"checksum": 0} == notes[2] | {"checksum": 0}
    assert run("verify", plain, packed).stdout.count(f"holds for its {EVENTS} events") == 2


def test_our_readers_take_gzip_and_pipes(files, tmp_path):
    plain, packed = files["hepmc"], files["hepmc.gz"]
    expected = baryrad.read_events(plain, decay=DECAY).lepton
    assert np.array_equal(baryrad.read_events(packed, decay=DECAY).lepton, expected)
    assert np.array_equal(read_piped(tmp_path / "plain", plain.read_bytes()).lepton, expected)
    with pytest.raises(InputError, match="is there twice, in .* and in part 2 of"):
        read_piped(tmp_path / "joined", 2 * packed.read_bytes())
    for path in (packed, tmp_path / "plain"):
        with pytest.raises(InputError, match="name the decay"):
            baryrad.read_events(path)
    run("calibrate", DECAY, packed, "--model", "cabibbo", "-o", tmp_path / "c")
    with started("-", "--format", "hepmc.gz") as process:
        piped = run("weigh", tmp_path / "c", "-", stdin=process.stdout).stdout
    assert piped.splitlines() == run("weigh", tmp_path / "c", plain).stdout.splitlines()
    assert "it is empty" in run("weigh", tmp_path / "c", "-", input="", status=2).stderr


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda packed: packed[: len(packed) // 2], "breaks off"),
        (lambda packed: packed[:-1], "breaks off"),
        (lambda packed: packed[:-5] + bytes([packed[-5] ^ 1]) + packed[-4:], "is damaged"),
        (lambda packed: gzip.compress(gzip.decompress(packed)[:-100], 1), "cut short|breaks off|is damaged"),
    ],
)
def test_a_compressed_file_that_is_not_whole(files, tmp_path, change, cause):
    path, content = tmp_path / "bad.hepmc.gz", change(files["hepmc.gz"].read_bytes())
    path.write_bytes(content)
    with pytest.raises(InputError, match=cause):
        baryrad.read_events(path, decay=DECAY)
    with pytest.raises(InputError, match=cause):
        read_piped(tmp_path / "fifo", content)
    assert str(path) in run("verify", path, status=2).stderr


def test_a_compressed_file_is_held_to_its_seal(files, tmp_path):
    path = tmp_path / "edited.gz"
    for ending, old, new in (("hepmc2", b"U GEV", b"U MEV"), ("hepmc", b"\nW 1\n", b"\nW 2\n")):
        path.write_bytes(gzip.compress(files[ending].read_bytes().replace(old, new, 1), 1))
        assert "edited" in run("verify", path, status=2).stderr
    with pytest.raises(InputError, match="verify=False"):
        baryrad.read_events(path, decay=DECAY)
    assert baryrad.read_events(path, decay=DECAY, verify=False).weight[0] == 2
    path.write_bytes(gzip.compress((FIXTURES / "events" / "1.1.0.hepmc").read_bytes()))
    assert "not sealed" in run("verify", path).stdout


def test_only_files_of_events_are_replaced(tmp_path):
    path = tmp_path / "a.hepmc.gz"
    path.write_bytes(gzip.compress(b"my thesis"))
    assert "--force" in run(*arguments(path), status=2).stderr
    with pytest.raises(InputError, match="cannot read events"):
        baryrad.read_events(path)
    run(*arguments(path, "--force", events=1))
    run(*arguments(path, events=2))
    assert len(baryrad.read_events(path, decay=DECAY)) == 2


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("-", ["--format", "h5"], "HDF5 cannot be written to a pipe"),
        ("-", ["--format", "root"], "--format takes"),
        ("a.csv", ["--format", "hepmc"], "contradicts"),
        ("a.gz", ["--format", "hepmc"], "contradicts"),
        ("a.h5.gz", [], "only HepMC is compressed"),
        ("a.gz", [], "no known format"),
        ("a.hepmc2", ["--coefficients"], "no place for --coefficients"),
    ],
)
def test_impossible_outputs(tmp_path, name, options, cause):
    done = run(*arguments(name, *options), status=2, cwd=tmp_path)
    assert cause in done.stderr and not done.stdout and names_in(tmp_path) == []


def test_a_word_that_delphes_reserves_is_broken_and_reads_back(tmp_path):
    source, path = tmp_path / "compiled\\alphaQED.csv", tmp_path / "a.hepmc"
    source.write_text("q2,f1\n0,1\n1,1\n")
    run("generate", DECAY, "--form-factor-file", source, "--events", 1, "--seed", 1, "-o", path)
    assert "mpi" not in path.read_text() and "alphaQED" not in path.read_text()
    assert hepmc_file(path)[0]["form_factors"].endswith(source.name)
    assert run("info", path, "--key", "form_factors").stdout.rstrip().endswith(source.name)


def test_verify_says_that_it_needs_a_file(files):
    refused = run("verify", "-", input=files["hepmc"].read_text(), status=2)
    assert "cannot be verified through a pipe" in refused.stderr
