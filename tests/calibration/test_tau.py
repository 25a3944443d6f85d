"""A calibration moves the decay of the tau too."""

import io

import baryrad
import numpy as np
import pytest
from support.events import pull
from support.program import run

DECAY = "Lambda_b0 -> Lambda_c+ tau"
OTHER = {"f1": 1, "f3": 0.5, "g1": 1, "g3": -1}


def shares(events):
    """Of the tau's energy in its pion, alone and at high q^2."""
    x = events.lepton_product[:, 0] / events.lepton[:, 0]
    return np.column_stack([x, x * (events.q2 > 8), x * x])


def test_the_products_get_the_polarization_of_the_new_form_factors(tmp_path):
    true = shares(baryrad.generate(DECAY, "lattice", 1_000_000, seed=1, lepton_decay="pi")).mean(axis=0)
    unselected, theirs = (
        baryrad.generate(DECAY, OTHER, n, seed=n, lepton_decay="pi") for n in (200_000, 100_000)
    )
    baryrad.calibrate(unselected, "lattice", progress=False).save(tmp_path / "tau.cal")
    calibration = baryrad.Calibration.load(tmp_path / "tau.cal")
    assert pull(shares(theirs), true, calibration(theirs)).max() < 4
    closure = calibration.closure["cos_tau_spin_to_tau"]
    assert closure.chi2_after < 2 * closure.ndf < closure.chi2_before

    momenta = (
        theirs.parent,
        theirs.daughter,
        theirs.lepton,
        theirs.neutrino,
        theirs.photons,
        theirs.photon_offsets,
    )
    bare = baryrad.Events.from_momenta(DECAY, *momenta)
    assert pull(shares(theirs), true, baryrad.calibrate(bare, "lattice", progress=False)(bare)).max() > 8


def test_the_program_takes_the_decay(tmp_path):
    events, calibration, option = tmp_path / "tau.hepmc", tmp_path / "tau.cal", ("--lepton-decay", "mu")
    run("generate", DECAY, "--model", "lattice", "--events", 5000, "--seed", 1, *option, "-o", events)
    run("calibrate", DECAY, events, "--model", "lattice", *option, "-o", calibration)
    assert "--lepton-decay" in run("weigh", calibration, events, status=2).stderr
    printed = np.genfromtxt(
        io.StringIO(run("weigh", calibration, events, *option).stdout), delimiter=",", names=True
    )
    read = baryrad.read_events(events, decay=DECAY, lepton_decay="mu")
    assert printed["weight"] == pytest.approx(baryrad.Calibration.load(calibration)(read))
