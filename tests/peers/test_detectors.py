"""Our events in the real Rivet, Delphes and HepMC 2, each from the installation that its variable names."""

import io
import os
import re
import subprocess
from pathlib import Path

import baryrad
import numpy as np
import pyhepmc
import pytest
import uproot
from support.manual import blocks
from support.program import PROGRAM, run

EVENTS = 300
HEAVY = [
    *("Lambda_b -> Lambda_c tau", "--daughter-decay", "p K_S0", "--alpha", "-0.75", "--lepton-decay", "mu"),
    *("--momentum", "30,-4,10", "--events", str(EVENTS), "--seed", "1", "--flight"),
]
# Delphes has a record of its own for each of these words.
RESERVED = "compiled signal_process_id event_scale alphaQCD alphaQED GenCrossSection GenPdfInfo"
LIGHT = 299792458e3  # mm/s


def prefix_of(variable):
    if not os.environ.get(variable):
        pytest.skip(f"set {variable} to an installation")
    return Path(os.environ[variable])


def shell(command, folder, prefix):
    environment = os.environ | {"PATH": f"{PROGRAM.parent}:{prefix}/bin:{os.environ['PATH']}"}
    environment.pop("PYTHONPATH", None)
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", command],
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == 0 and "ERROR" not in done.stdout + done.stderr, done.stdout + done.stderr
    return done.stdout


def manual(word):
    (block,) = (code for code in blocks("detectors.md", "sh") if word in code)
    return block


def in_order(rows):
    return rows[np.lexsort((rows[:, 5], rows[:, 1], rows[:, 0]))]


def final_particles(path):
    """Rows of the event, the code, the momentum and the starting place, by HepMC3's own reader."""
    with pyhepmc.open(path) as file:
        rows = [
            [event.event_number, p.pid, *p.momentum, *p.production_vertex.position]
            for event in file
            for p in event.particles
            if p.status == 1
        ]
    return in_order(np.array(rows))


@pytest.fixture
def source(tmp_path):
    """Writes the events to a.hepmc, and gives the arguments that make them."""
    form_factors = tmp_path / f"{RESERVED}.csv"
    form_factors.write_text("q2,f1,g1\n0,0.5,0.5\n12,1,0.9\n")
    arguments = ["generate", *HEAVY, "--form-factor-file", form_factors]
    run(*arguments, "-o", tmp_path / "a.hepmc")
    return arguments


@pytest.mark.parametrize("options", [[], ["--beams"]])
def test_hepmc2_reads_every_particle(source, tmp_path, options):
    prefix, reader = prefix_of("HEPMC2_PREFIX"), Path(__file__).with_name("hepmc2_reader.cpp")
    library = ["-isystem", prefix / "include", f"-L{prefix}/lib", f"-Wl,-rpath,{prefix}/lib", "-lHepMC"]
    subprocess.run(["c++", "-std=c++14", reader, "-o", tmp_path / "reader", *library], check=True)
    run(*source, *options, "-o", tmp_path / "a.hepmc2")
    rows = np.loadtxt(io.StringIO(shell("cat a.hepmc2 | ./reader", tmp_path, prefix)))
    assert np.array_equal(in_order(rows), final_particles(tmp_path / "a.hepmc"))


@pytest.mark.parametrize(("reader", "name"), [("DelphesHepMC3", "hepmc"), ("DelphesHepMC2", "hepmc2")])
def test_delphes_reads_every_particle(source, tmp_path, reader, name):
    prefix = prefix_of("DELPHES_PREFIX")
    run(*source, "-o", tmp_path / "stream", "--format", name)
    shell(f"cat stream | {reader} {prefix}/cards/converter_card.tcl out.root -", tmp_path, prefix)
    with uproot.open(tmp_path / "out.root") as file:
        names = ["PID", "Px", "Py", "Pz", "E", "X", "Y", "Z", "T"]
        columns = [file["Delphes"][f"Particle.{name}"].array(library="np") for name in names]
    numbers = np.repeat(np.arange(EVENTS), [len(codes) for codes in columns[0]])
    rows = np.column_stack([numbers, *map(np.concatenate, columns)])
    rows[:, -1] *= LIGHT
    # Delphes stores single precision.
    assert in_order(rows) == pytest.approx(final_particles(tmp_path / "a.hepmc"), rel=1e-6)


def test_delphes_as_the_manual_says(tmp_path):
    prefix = prefix_of("DELPHES_PREFIX")
    (tmp_path / "delphes_card_CMS.tcl").symlink_to(prefix / "cards" / "delphes_card_CMS.tcl")
    shell(manual("DelphesHepMC3"), tmp_path, prefix)
    with uproot.open(tmp_path / "delphes.root") as file:
        tracks = file["Delphes"]["Track.PID"].array(library="np")
    assert len(tracks) == 1000 and sum(13 in codes for codes in tracks) > 800


def counted(path):
    """The number of events in Rivet's output."""
    return float(re.search(r"Path: /RAW/_EVTCOUNT\n.*?# sumW.*?\n(\S+)", path.read_text(), re.S)[1])


def test_rivet_as_the_manual_says(tmp_path):
    """Its analysis of BESIII's measurement finds every decay without a photon, and takes no other."""
    shell(manual("rivet"), tmp_path, prefix_of("RIVET_PREFIX"))
    text = (tmp_path / "lambda_c.yoda").read_text()
    q2_bins = re.search(
        r"Path: /RAW/BESIII_2022_I2127373/d01-x01-y01\n.*?numEntries\s*\n(.*?)END", text, re.S
    )[1]
    events = baryrad.generate("Lambda_c -> Lambda e", "default", 1000, seed=1)
    assert counted(tmp_path / "lambda_c.yoda") == len(events)
    assert np.loadtxt(io.StringIO(q2_bins))[:, 0].sum() == np.sum(events.photon_count == 0)


@pytest.mark.parametrize(
    ("name", "options", "command"),
    [
        ("b.hepmc", ["--beams"], "cat b.hepmc | rivet -a MC_TAUS -o out.yoda -"),
        ("b.hepmc.gz", [], "rivet --ignore-beams -a MC_TAUS -o out.yoda b.hepmc.gz"),
    ],
)
def test_rivet_reads_every_event(source, tmp_path, name, options, command):
    prefix = prefix_of("RIVET_PREFIX")
    run(*source, *options, "-o", tmp_path / name)
    shell(command, tmp_path, prefix)
    assert counted(tmp_path / "out.yoda") == EVENTS


def test_we_read_what_evtgen_writes(tmp_path):
    """The decay is one step of a chain, and has PHOTOS's photons."""
    prefix, writer = prefix_of("EVTGEN_PREFIX"), Path(__file__).with_name("evtgen_writer.cpp")
    libraries = f"-L{prefix}/lib -Wl,-rpath,{prefix}/lib -lEvtGen -lEvtGenExternal -lHepMC3"
    (tmp_path / "user.dec").write_text(
        "Decay Sigma_b+\n1 Lambda_b0 pi+ PHSP;\nEnddecay\n"
        "Decay Lambda_b0\n1 Lambda_c+ mu- anti-nu_mu PHOTOS PHSP;\nEnddecay\nEnd\n"
    )
    shell(
        f"c++ -std=c++17 -DEVTGEN_HEPMC3 {writer} -o writer -isystem {prefix}/include {libraries}",
        tmp_path,
        prefix,
    )
    shell(f"./writer user.dec {prefix}/share/EvtGen/evt.pdl a.hepmc rows && gzip a.hepmc", tmp_path, prefix)
    events = baryrad.read_events(tmp_path / "a.hepmc.gz", decay="Lambda_b -> Lambda_c mu")
    energies, photons = np.loadtxt(tmp_path / "rows").T
    assert events.lepton[:, 0] == pytest.approx(energies, rel=1e-12)
    assert np.array_equal(events.photon_count, photons) and photons.any()
