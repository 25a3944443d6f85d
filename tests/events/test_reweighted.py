"""Events that are moved to other form factors are a sample of those, in their polarizations too."""

import dataclasses
import pickle

import baryrad
import numpy as np
import pytest
from baryrad import plot
from support.events import boosted, pull, unit
from support.program import ROOT

TAU, ANTI_TAU = "Lambda_b -> Lambda_c tau", "anti-Lambda_b0 -> anti-Lambda_c- tau"
OTHER = baryrad.Model.dipole({"f1": 0.6, "f2": 0.3, "f3": 0.5, "g1": 0.35, "g3": -0.6}, 6, 7)
PARENT = {"polarization": (0.3, -0.4, 0.8), "momentum": (10, -20, 30)}
SPINS = ("daughter_polarization", "lepton_polarization")
DECAYS = {
    "pion": (TAU, {"lepton_decay": "pi", "daughter_decay": "p K_S0", "alpha": -0.75}),
    "muon": (ANTI_TAU, {"lepton_decay": "mu", "daughter_decay": "Lambda", "alpha": 0.8}),
    "tau": (TAU, {"order": 1}),
    "electron": ("Lambda_c -> Lambda e", {"daughter_decay": "p", "alpha": 0.75}),
    "antimuon": ("anti-Lambda -> anti-p mu", {"soft_cut": 0.02}),
    "neutron": ("n -> p e", {}),
}


def assert_close(events, other, names, tolerance):
    for name in names:
        np.testing.assert_allclose(
            getattr(events, name), getattr(other, name), tolerance, tolerance, err_msg=name
        )


@pytest.mark.parametrize("case", DECAYS)
def test_amplitudes_from_momenta_are_the_generators(case):
    """The coefficients are from the generator's amplitudes, and the bare events' weights from momenta."""
    decay, options = DECAYS[case]
    events = baryrad.generate(decay, "default", 20_000, seed=1, coefficients=True, **PARENT, **options)
    bare = dataclasses.replace(events, coefficients=None)
    assert_close(bare.reweighted(events.form_factors), events, ("weight", *SPINS), 1e-6)
    moved = events.reweighted(OTHER)
    assert np.array_equal(moved.weight, events.reweight(OTHER))
    assert np.quantile(np.abs(bare.reweighted(OTHER).weight / moved.weight - 1), 0.999) < 1e-6
    assert_close(moved.reweighted(events.form_factors), events, ("weight", "coefficients", *SPINS), 1e-6)


def observed(events):
    """Each spin and each product's direction, along the directions that an event has."""
    vectors = [getattr(events, name) for name in SPINS]
    pairs = (events.lepton_product, events.lepton), (events.baryon, events.daughter)
    vectors += [unit(boosted(p, mother)) for p, mother in pairs if p is not None]
    axes = [unit(boosted(p, events.parent)) for p in (events.lepton, events.daughter)]
    axes += [events.parent_polarization, *vectors]
    return np.column_stack([np.vecdot(a, b) for k, a in enumerate(vectors) for b in axes[: 3 + k]])


@pytest.mark.parametrize("case", ["pion", "muon", "tau", "electron"])
def test_a_reweighted_sample_is_like_a_new_one(case):
    decay, options = DECAYS[case]
    events = baryrad.generate(decay, "default", 100_000, seed=1, coefficients=True, **PARENT, **options)
    new = baryrad.generate(decay, OTHER, 100_000, seed=2, **PARENT, **options)
    moved, expected = events.reweighted(OTHER), observed(new)

    def pulls(sample):
        mean = expected.mean(0)
        ours = pull(observed(sample), mean, moved.weight)
        gap = np.abs(np.average(observed(sample), 0, moved.weight) - mean)
        return gap / np.hypot(gap / ours, expected.std(0) / np.sqrt(len(new)))

    assert pulls(moved).max() < 4 < pulls(events).max() / 4
    rates = moved.metadata["total_rate"] / moved.metadata["generated_total_rate"]
    assert pull(moved.weight, rates) < 4
    assert new.metadata.items() - moved.metadata.items() == {("seed", 2)}


def test_reweighted_events_can_be_selected_joined_pickled_and_drawn():
    generator = baryrad.Generator("Lambda -> p e", "default")
    events, more = (generator.generate(2000, seed=seed) for seed in (1, 2))
    values = {"f1": 1, "g1": 0.3}
    moved = events.reweighted(values)
    joined = baryrad.Events.concatenate([moved[:500], more.reweighted(values), moved[500:]])
    back = pickle.loads(pickle.dumps(joined)).reweighted(events.form_factors)
    assert_close(back[:500], events[:500], ("weight", *SPINS), 1e-9)
    assert np.array_equal(joined.form_factors(0.01), [1, 0, 0, 0.3, 0, 0])
    assert plot.events(joined).axes and len(events[:0].reweighted(values)) == 0
    with pytest.raises(baryrad.InputError, match="different scales"):
        baryrad.Events.concatenate([moved, baryrad.generate("Lambda -> p e", values, 5, seed=3)])


def test_a_step_in_the_form_factors_is_followed_exactly():
    step = baryrad.Model.function(lambda q2: {"f1": 1, "g1": np.where(q2 > 0.0123, 0.1, 1.5)})
    events = baryrad.generate("Lambda -> p e", "default", 5000, seed=1)
    back = pickle.loads(pickle.dumps(events.reweighted(step))).reweighted(events.form_factors)
    assert_close(back, events, ("weight", *SPINS), 1e-9)


def test_events_of_release_1_1_0_are_moved():
    folder = ROOT / "tests" / "fixtures" / "events"
    for events in (
        baryrad.read_events(folder / "1.1.0.h5"),
        *pickle.loads((folder / "1.1.0-joined.pickle").read_bytes()),
    ):
        assert_close(events.reweighted("cabibbo"), events, ("weight", *SPINS), 1e-7)
        moved = events.reweighted({"f1": 1, "g1": -1})
        assert np.abs(moved.daughter_polarization - events.daughter_polarization).max() > 0.5


def test_events_that_were_changed_are_refused():
    events = baryrad.generate(TAU, "default", 100, seed=1, lepton_decay="pi")
    with pytest.raises(baryrad.InputError, match=r"row 0: its polarizations differ.*true momenta"):
        dataclasses.replace(events, lepton=events.lepton[::-1]).reweighted(OTHER)
    with pytest.raises(baryrad.InputError, match="lepton_product must have the shape"):
        dataclasses.replace(events, lepton_product=None).reweighted(OTHER)
    with pytest.raises(baryrad.InputError):
        events.reweighted(np.ones((100, 6)))


def test_unknown_polarizations_stay_unknown():
    own = baryrad.generate("Lambda -> p e", "default", 30_000, seed=1)
    momenta = own.parent, own.daughter, own.lepton, own.neutrino, own.photons, own.photon_offsets
    foreign = baryrad.Events.from_momenta("Lambda -> p e", *momenta)
    np.testing.assert_allclose(foreign.cos_theta_l, own.cos_theta_l)
    values = {"f1": 1, "g1": 0.3}
    with pytest.raises(baryrad.InputError, match="find a calibration"):
        foreign.reweighted(values)
    calibrated = baryrad.calibrate(foreign, "default").apply(foreign)
    moved = calibrated.reweighted(values)
    assert np.array_equal(moved.weight, calibrated.reweight(values))
    np.testing.assert_allclose(moved.reweight(values), moved.weight)
    assert np.isnan([getattr(moved, name) for name in SPINS]).all() and moved.form_factors(0.01)[3] == 0.3


def test_reweighted_events_fold_into_the_same_templates():
    """The pion's energy depends on the tau's spin, which the coefficients must therefore cover."""
    events = baryrad.generate(TAU, "default", 20_000, seed=1, lepton_decay="pi", coefficients=True)
    moved, edges = events.reweighted(OTHER), np.linspace(0, 3, 7)
    sample = baryrad.Sample.from_coefficients(
        baryrad.load(TAU), moved.q2, moved.coefficients, weights=moved.weight
    )
    templates = sample.fold(
        moved.form_factors, (moved.lepton_product[:, 0], edges), generated=moved.weight.sum()
    )
    rates, counts = (
        templates.predict(events.form_factors),
        np.histogram(events.lepton_product[:, 0], edges)[0],
    )
    np.testing.assert_allclose(rates / rates.sum(), counts / counts.sum(), rtol=1e-4)
