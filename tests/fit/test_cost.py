"""The costs for iminuit."""

import baryrad
import iminuit
import numpy as np
import pytest
from baryrad import BinnedCost, Cost, InputError, InputWarning, Sample
from iminuit.cost import NormalConstraint
from numpy.testing import assert_allclose


def assert_gradient(cost, *values):
    steps = 1e-4 * np.eye(len(values))
    slopes = [(cost(*(values + step)) - cost(*(values - step))) / 2e-4 for step in steps]
    assert_allclose(cost.grad(*values), slopes, rtol=1e-5)


def test_minuit_finds_the_names_and_the_gradient(sample, model):
    cost = Cost(sample, model)
    assert_gradient(cost, 1.0, 2.0)
    assert cost([1.0, 2.0]) == cost(1.0, 2.0)
    fit = iminuit.Minuit(cost, f2=2.0, g1=1.0).migrad().hesse()
    assert fit.parameters == ("g1", "f2") and fit.valid and fit.ngrad > 0
    assert np.all(np.abs(np.subtract(fit.values, [1.22, 2.6])) < 3 * np.array(fit.errors))
    assert_allclose(cost.covariance(fit), fit.covariance, rtol=0.05)
    fit.fixed["f2"] = True
    assert cost.errors(fit.migrad().hesse()) == pytest.approx({"g1": fit.errors["g1"], "f2": 0}, rel=0.03)


def test_g2_can_float(sample):
    cost = Cost(sample, lambda g1, g2: {"f1": 1, "f2": 2.6, "g1": g1, "g2": g2})
    fit = cost.minuit(g2=0.0, g1=1.0).migrad()
    assert fit.valid and fit.parameters == ("g1", "g2") and fit.values["g2"] != 0
    with pytest.raises(InputError, match="starting value for g2"):
        cost.minuit(g1=1.0)
    with pytest.raises(InputError, match="g3 is no parameter"):
        cost.minuit(g1=1.0, g2=0.0, g3=0.0)


def test_costs_add(sample, model):
    cost = Cost(sample, model)
    alone = cost.minuit().migrad().hesse()
    twice = iminuit.Minuit(cost + cost, g1=1.0, f2=2.0).migrad().hesse()
    assert_allclose(twice.errors, np.array(alone.errors) / np.sqrt(2), rtol=0.01)
    for total in (cost + NormalConstraint("f2", 2.0, 0.001), NormalConstraint("f2", 2.0, 0.001) + cost):
        fit = iminuit.Minuit(total, g1=1.0, f2=2.1).migrad()
        assert fit.ngrad > 0 and fit.values["f2"] == pytest.approx(2, abs=1e-3)


def test_the_scale_of_weights_changes_nothing(table, events, sample, model):
    tiny = Cost(table.sample(events.delta, events.sigma, weights=1e-45), model)
    plain = Cost(sample, model)
    assert tiny(1.1, 2.2) == pytest.approx(plain(1.1, 2.2), rel=1e-7)
    fit = plain.minuit().migrad()
    assert_allclose(tiny.covariance(fit), plain.covariance(fit), rtol=1e-5)


def test_the_extended_fit_counts_the_events(sample, model):
    exposure = 1000 / sample.normalization(model(1.22, 2.6))
    cost = Cost(sample, lambda scale: scale * model(1.22, 2.6)(sample.q2), exposure=exposure)
    fit = cost.minuit(scale=3.0).migrad()
    assert 1000 * fit.values[0] ** 2 == pytest.approx(len(sample), rel=2e-4)
    assert 2000 * fit.values[0] * cost.errors(fit)["scale"] == pytest.approx(np.sqrt(len(sample)), rel=1e-3)


def test_the_error_of_a_simulation(table, events, sample, model):
    """The data themselves as the simulation double the variance. Four copies of them add a quarter."""
    h, covariances = model(1.22, 2.6)(sample.q2), []
    for copies in (1, 4):
        simulated = table.sample(np.tile(events.delta, copies), np.tile(events.sigma, copies))
        cost = Cost(table.sample(events.delta, events.sigma, normalization=simulated.fold(h)), model)
        assert_allclose(cost.grad(1.22, 2.6), 0, atol=1e-4)
        covariances.append(cost.covariance(cost.minuit(g1=1.22, f2=2.6)))
    assert_allclose(covariances[0] / covariances[1], 2 / 1.25, rtol=1e-5)

    # In the extended fit, an efficiency of a quarter has its binomial error.
    quarter = table.sample(
        events.delta, events.sigma, normalization=sample.fold(h, generated=4 * len(sample))
    )
    cost = Cost(quarter, lambda s: np.sqrt(s) * h, exposure=4 * len(sample) / sample.normalization(h))
    assert cost.covariance(cost.minuit(s=1.0)) == pytest.approx(1.75 / len(sample), rel=1e-4)


def test_steps_need_breaks(table, events, sample):
    def steps(q2):
        return lambda low, high: {"f1": 1, "f2": 2.6, "g1": np.where(q2 < 0.005, low, high)}

    with pytest.warns(InputWarning, match="q2_breaks"):
        Cost(sample, steps(sample.q2))(1.0, 1.3)
    pieces = table.sample(events.delta, events.sigma, q2_breaks=[0.005], q2_nodes=1)
    cost = Cost(pieces, steps(pieces.q2))
    assert_gradient(cost, 1.0, 1.3)
    assert cost.minuit(low=1.0, high=1.0).migrad().valid


def test_a_step_beyond_the_polarization_is_turned_back(table, events, model):
    cosine = 2 * np.random.default_rng(2).power(2, len(events)) - 1
    terms = events.coefficients[:, None] * np.stack([np.ones(len(events)), cosine], axis=1)[..., None]
    cost = Cost(Sample.from_coefficients(table, events.q2, terms), model)
    assert cost.parameters == ("g1", "f2", "P1")
    assert_gradient(cost, 1.0, 2.0, 0.3)
    with pytest.warns(InputWarning, match="turned back .* polarization is above 1"):
        fit = cost.minuit().migrad()
    assert fit.valid and abs(fit.values["P1"] - 1) < 0.02


@pytest.mark.parametrize("extended", [False, True])
def test_a_binned_fit_of_its_own_expectation(sample, events, model, extended):
    templates = sample.fold(
        model(1.22, 2.6),
        (events.delta, np.linspace(0, 1, 7)),
        (events.q2, [0, 0.004, 0.02]),
        generated=len(sample),
    )
    rates = templates.predict(model(1.1, 2.2))
    exposure, background = 1e5 / rates.sum(), np.full(rates.shape, 300)
    cost = BinnedCost(
        templates,
        exposure * rates + background,
        model,
        background=background,
        exposure=exposure if extended else None,
    )
    assert_gradient(cost, 1.0, 2.0)
    fit = cost.minuit().migrad()
    assert fit.fval < 1e-3 and fit.ndof == 9 + extended
    assert np.all(np.abs(np.subtract(fit.values, [1.1, 2.2])) < 0.03 * np.array(fit.errors))


def test_bad_input(table, events, sample, model):
    templates = sample.fold(model(), (events.delta, [0, 0.5, 1, 2]))
    for call, message in {
        lambda: Cost(sample, model()): "function of the parameters",
        lambda: Cost(table, model): "no Sample",
        lambda: Cost(sample, lambda *x: model(*x)): "names=",
        lambda: Cost(sample, model)(1.0): "takes g1, f2",
        lambda: Cost(table.sample(0.5, 0.907, weights=-1), model): "sum to -1",
        lambda: BinnedCost(templates, [1, 2], model): "shapes",
        lambda: BinnedCost(templates, [1, -2, 0], model): "not negative",
        lambda: BinnedCost(templates, [1, 2, 0], model, background=5): "no signal",
    }.items():
        with pytest.raises(InputError, match=message):
            call()
    with pytest.raises(baryrad.EventError, match=r"expect none. The first is bin \(2,\)"):
        BinnedCost(templates, [5, 5, 1], model, exact_templates=True)(1.0, 2.0)
    assert Cost(sample, lambda *x: model(*x), names=["a", "b"]).parameters == ("a", "b")
