"""Events moved to other couplings, against events that were generated with them; and fits of templates."""

import pickle

import baryrad
import numpy as np
import pytest
from support.events import pull, unit
from support.program import run

LAMBDA_B = "Lambda_b0 -> Lambda_c+ tau"
ALL_ON = {"CVL": 0.1 + 0.1j, "CVR": -0.1 + 0.2j, "CSL": 0.2 - 0.2j, "CSR": 0.1 + 0.1j, "CT": 0.05 - 0.08j}
CHAIN = {"daughter_decay": "Lambda pi+", "alpha": -0.76, "lepton_decay": "mu"}
ANTI_CHAIN = {"daughter_decay": "anti-Lambda pi-", "alpha": 0.76, "lepton_decay": "pi"}
CASES = {
    "baryon": (LAMBDA_B, CHAIN),
    "antibaryon": ("anti-Lambda_b0 -> anti-Lambda_c- tau", ANTI_CHAIN),
    "positron": ("Lambda_c+ -> n e", {}),
}
P = np.array([0, 0.6, 0.3])


def variables(events):
    """Among them are products that are odd under time reversal."""
    z, l = unit(events.daughter), unit(events.lepton)
    across = np.cross(z, l)
    columns = [events.q2, events.delta, events.photon_count, l @ P, across @ P]
    if events.baryon is not None:
        columns += [events.cos_theta_b, np.sin(events.chi), events.lepton_product[:, 0]]
        columns += [np.vecdot(unit(events.lepton_product), across)]
    return np.column_stack(columns)


def distance(moved, direct, of=variables):
    """In standard errors."""
    ours, theirs = of(moved), of(direct)
    mean = np.average(ours, 0, moved.weight)
    variance = moved.weight**2 @ (ours - mean) ** 2 / moved.weight.sum() ** 2 + theirs.var(axis=0) / len(
        theirs
    )
    return np.abs(mean - np.average(theirs, 0, direct.weight)) / np.sqrt(variance)


@pytest.fixture(scope="module", params=CASES)
def samples(request):
    decay, chain = CASES[request.param]
    return [
        baryrad.generate(decay, "lattice", 200_000, seed=seed, polarization=P, couplings=couplings, **chain)
        for seed, couplings in enumerate([None, ALL_ON])
    ]


def test_moved_events_are_like_generated_ones(samples):
    standard, direct = samples
    moved = standard.reweighted(couplings=ALL_ON)
    assert moved.couplings == direct.couplings == ALL_ON
    assert moved.metadata["total_rate"] == pytest.approx(direct.metadata["total_rate"], rel=1e-5)
    assert pull(moved.weight, direct.metadata["total_rate"] / standard.metadata["total_rate"]) < 3.5
    assert distance(moved, direct).max() < 4
    assert distance(moved, direct, lambda events: events.daughter_polarization).max() < 4
    conjugated = {name: value.conjugate() for name, value in ALL_ON.items()}
    assert distance(standard.reweighted(couplings=conjugated), direct).max() > 8


def test_events_move_back(samples):
    direct = samples[1][:20_000]
    standard = direct.reweighted(couplings={})
    assert not standard.couplings
    again = standard.reweighted(couplings=ALL_ON)
    assert np.quantile(np.abs(again.weight - direct.weight), 0.999) < 1e-4
    assert np.quantile(np.abs(again.lepton_polarization - direct.lepton_polarization), 0.999) < 1e-4


def test_templates_are_the_sums_of_the_moved_weights(samples):
    events, edges = samples[0][:20_000], np.linspace(0, 1, 6)
    templates = pickle.loads(
        pickle.dumps(baryrad.CouplingTemplates(events, (events.delta, edges), generated=40_000))
    )
    weight = events.reweighted(couplings=ALL_ON).weight
    expected = np.histogram(events.delta, edges, weights=weight)[0] * events.metadata["total_rate"] / 40_000
    assert templates.predict(ALL_ON) == pytest.approx(expected, rel=1e-10)
    assert templates.effective_size(ALL_ON) == pytest.approx(weight.sum() ** 2 / (weight @ weight), rel=1e-9)


def as_foreign(events, **products):
    momenta = (
        events.parent,
        events.daughter,
        events.lepton,
        events.neutrino,
        events.photons,
        events.photon_offsets,
    )
    chain = {"baryon": events.baryon, "alpha": events.metadata.get("daughter_alpha")}
    return baryrad.Events.from_momenta(
        events.metadata["decay"], *momenta, polarization=P, **chain, **products
    )


def test_calibrated_events_move_as_our_own_do(samples):
    own = samples[0][:30_000]
    foreign = as_foreign(own, tau_products=(own.lepton_product, own.product_neutrino))
    calibration = baryrad.calibrate(foreign, "lattice", progress=False)
    calibrated = calibration.apply(foreign)
    with pytest.raises(baryrad.InputError, match="tensor form factors"):
        calibrated.reweighted(couplings=ALL_ON)
    moved = calibrated.reweighted("lattice", couplings=ALL_ON)
    factors, exact = moved.weight / calibrated.weight, own.reweighted(couplings=ALL_ON).weight
    assert np.quantile(np.abs(factors / exact - 1), 0.9) < 0.01
    assert np.allclose(moved.reweighted(couplings={}).weight, calibrated.weight, rtol=1e-3)
    templates = baryrad.CouplingTemplates(moved, generated=len(own))
    assert templates.predict() == pytest.approx(own.metadata["total_rate"], rel=1e-3)
    if own.lepton_product is not None:
        without = as_foreign(own)
        with pytest.raises(baryrad.InputError, match="was made with the tau's products"):
            calibration(without)
        without = baryrad.calibrate(without, "lattice", progress=False).apply(without)
        with pytest.warns(baryrad.InputWarning, match="no products of the tau"):
            without.reweighted("lattice", couplings=ALL_ON)


@pytest.mark.parametrize(("decay", "product"), [(LAMBDA_B, "pi"), (CASES["antibaryon"][0], "mu")])
def test_the_decay_of_the_tau_is_read_from_hepmc(decay, product, tmp_path):
    path, options = tmp_path / "events.hepmc", ["--model", "lattice", "--events", 500, "--seed", 1]
    run("generate", decay, *options, "--lepton-decay", product, "-o", path)
    own = baryrad.generate(decay, "lattice", 500, seed=1, lepton_decay=product, coefficients=True)
    read = baryrad.read_events(path, decay=LAMBDA_B, lepton_decay=product)
    assert np.allclose(read.lepton_product, own.lepton_product)
    assert (read.product_neutrino is None) == (product == "pi")
    shapes = [c / c[:, :1] for c in map(np.asarray, (read.coefficients, own.coefficients))]
    assert np.median(np.abs(shapes[0] - shapes[1]).max(axis=1)) < 0.02
    with pytest.raises(baryrad.InputError, match="does not decay to e and its neutrinos"):
        baryrad.read_events(path, decay=LAMBDA_B, lepton_decay="e")


def test_a_muon_is_not_taken_for_a_pion():
    events = baryrad.generate(LAMBDA_B, "lattice", 100, seed=1, polarization=P, **CHAIN)
    with pytest.raises(baryrad.InputError, match="neutrino of its own flavour"):
        as_foreign(events, tau_products=(events.lepton_product,))


def test_a_move_that_the_events_cannot_support_warns():
    peaked = baryrad.Model.dipole({"f1": 1}, 1.36, 1.36).with_scalar_tensor({"fS": 100, "gP": 0})
    events = baryrad.generate("Lambda_c+ -> n e", peaked, 20_000, seed=1)
    with pytest.warns(baryrad.InputWarning, match="effective size falls from 20000"):
        events.reweighted(couplings={"CSL": 1})
    templates = baryrad.CouplingTemplates(events, (events.q2, [0, 1, 2]))
    with pytest.warns(baryrad.InputWarning, match="effective size falls from 20000"):
        templates.predict({"CSL": 1})
    with pytest.raises(baryrad.InputError, match="CT needs t1 to t4"):
        templates.predict({"CT": 0.1})


# ---- Fits ----


def measured(events):
    """What an experiment has of a tau that decays to a muon: q^2, the muon's energy, and the missing mass."""
    missing = events.parent - events.daughter - events.lepton_product
    return (
        events.q2,
        events.lepton_product[:, 0],
        missing[:, 0] ** 2 - np.vecdot(missing[:, 1:], missing[:, 1:]),
    )


EDGES = np.linspace(3, 11.2, 7), np.linspace(0.1, 2.4, 9), np.linspace(0, 10.5, 7)


@pytest.fixture(scope="module")
def templates():
    events = baryrad.generate(LAMBDA_B, "lattice", 1_000_000, seed=1, lepton_decay="mu")
    return baryrad.CouplingTemplates(
        events, *zip(measured(events), EDGES, strict=True), generated=len(events)
    )


def data_of(couplings, seed, count=200_000):
    events = baryrad.generate(LAMBDA_B, "lattice", count, seed=seed, lepton_decay="mu", couplings=couplings)
    return np.histogramdd(measured(events), EDGES)[0], count / events.metadata["total_rate"]


def test_a_fit_of_templates_recovers_a_tensor_and_a_scalar_coupling(templates):
    true = {"CT": 0.12, "CSL": -0.3}
    cost = baryrad.BinnedCost(templates, data_of(true, 2)[0], lambda CT=0.0, CSL=0.0: {"CT": CT, "CSL": CSL})
    fit = cost.minuit().migrad()
    errors = cost.errors(fit)
    assert fit.valid
    assert fit.fmin.reduced_chi2 < 1.3
    for name, value in true.items():
        assert abs(fit.values[name] - value) < 3 * errors[name] < abs(value) / 2


def test_a_fit_with_an_exposure_recovers_a_complex_coupling(templates):
    counts, exposure = data_of({"CT": 0.1 + 0.15j}, 3)
    cost = baryrad.BinnedCost(
        templates, counts, lambda re=0.0, im=0.05: {"CT": complex(re, im)}, exposure=exposure
    )
    fit = cost.minuit().migrad()
    errors = cost.errors(fit)
    assert abs(fit.values["re"] - 0.1) < 3 * errors["re"] < 0.02
    assert abs(abs(fit.values["im"]) - 0.15) < 3 * errors["im"] < 0.02


def test_a_fit_to_the_spectrum_of_the_neutron_recovers_a_fierz_term():
    true, edges = {"CT": -0.02}, np.linspace(0, 782e-6, 21)
    events = baryrad.generate("n -> p e", "neutron", 2_000_000, seed=1)
    counts = np.histogram(
        baryrad.generate("n -> p e", "neutron", 2_000_000, seed=2, couplings=true).T, edges
    )[0]
    cost = baryrad.BinnedCost(
        baryrad.CouplingTemplates(events, (events.T, edges)), counts, lambda CT=0.0: {"CT": CT}
    )
    fit = cost.minuit().migrad()
    error = cost.errors(fit)["CT"]
    b, low, high = (
        baryrad.predict("n -> p e", couplings={"CT": CT}).fierz_term
        for CT in (true["CT"], fit.values["CT"] + 3 * error, fit.values["CT"] - 3 * error)
    )
    assert b / 2 < low < b < high
