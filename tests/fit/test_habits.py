"""The costs behave as iminuit's own do: limits, names, sums, copies, and steps that never raise."""

import copy
import functools
import multiprocessing
import operator
import pickle
import warnings
from typing import Annotated

import baryrad
import iminuit
import numpy as np
import pytest
from baryrad import BinnedCost, Cost, InputError, InputWarning, Model, Sample
from iminuit.cost import NormalConstraint
from numpy.testing import assert_allclose


def dipoles(g1=1.0, mass=0.97, f2=2.0):
    return Model.dipole({"f1": 1, "f2": f2, "g1": g1}, mass, 1.25)


def two(g1=1.0, f2=2.0):
    return dipoles(g1, f2=f2)


def test_the_errors_of_a_sum_are_the_sums(table, events):
    whole, a, b = (Cost(table.sample(e.delta, e.sigma), two) for e in (events, events[:2000], events[2000:]))
    constraint = NormalConstraint("f2", 2.6, 0.01)
    for part, total in ((whole, whole + constraint), (whole, constraint + whole), (a, sum([a, b]))):
        fit = iminuit.Minuit(total, g1=1.2, f2=2.5).migrad().hesse()
        assert_allclose([*part.errors(fit).values()], fit.errors, rtol=0.05)
    fit = (a + b).minuit().migrad()
    assert_allclose(
        (a + b).covariance(fit), whole.covariance(whole.minuit(**fit.values.to_dict())), rtol=1e-4
    )


def test_a_wrapped_cost_is_recognized(sample):
    cost = Cost(sample, two)
    fit = iminuit.Minuit(lambda g1, f2: cost(g1, f2) + 7, g1=1.2, f2=2.5).migrad()
    assert cost.errors(fit)["f2"] == pytest.approx(fit.errors["f2"], rel=0.05)
    fit = iminuit.Minuit(lambda g1, f2: cost(g1, f2) + ((f2 - 2.6) / 0.01) ** 2, g1=1.2, f2=2.5).migrad()
    with pytest.raises(InputError, match="another function than the cost"):
        cost.errors(fit)


def test_a_shared_simulation_counts_once(table, events, sample):
    acceptance = sample.fold(two(1.22, 2.6))
    whole, a, b = (
        Cost(table.sample(e.delta, e.sigma, normalization=acceptance), two)
        for e in (events, events[::2], events[1::2])
    )
    assert_allclose(
        (a + b).covariance((a + b).minuit(g1=1.22, f2=2.6)),
        whole.covariance(whole.minuit(g1=1.22, f2=2.6)),
        rtol=1e-4,
    )


@pytest.mark.parametrize("truth", [2.45e3, 2.45e-6, 5e-7, 1e-15])
def test_a_parameter_of_any_size(sample, truth):
    h = two(1.22, 2.6)(sample.q2) / np.sqrt(sample.normalization(two(1.22, 2.6)))
    cost = Cost(sample, lambda B: np.sqrt(B) * h, exposure=len(sample) / truth)
    fit = cost.minuit(B=1.05 * truth)
    fit.limits["B"] = 0, 1e3 * truth
    assert cost.errors(fit.migrad())["B"] == pytest.approx(truth / np.sqrt(len(sample)), rel=1e-3, abs=0)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e7])
def test_a_derivative_at_zero_finds_its_scale(sample, unit):
    cost = Cost(sample, lambda x: two(1.2 + np.sin(x / unit)))
    assert cost.grad(0)[0] * unit == pytest.approx(Cost(sample, two).grad(1.2, 2.0)[0], rel=1e-6)


def test_a_model_may_read_more_than_its_parameters(sample):
    outside = {}
    cost = Cost(sample, lambda g1: dipoles(g1, outside["mass"]))
    for outside["mass"] in (0.97, 0.5):  # noqa: B020
        assert cost(1.2) == 2 * sample.nll(dipoles(1.2, outside["mass"]))[0]


def test_a_floating_mass_never_raises(table, events):
    for k in range(5):
        toy = events[4000 * k : 4000 * (k + 1)]
        fit = Cost(table.sample(toy.delta, toy.sigma), dipoles).minuit(g1=1.22, f2=2.6)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "the fit was turned back")
            warnings.filterwarnings("ignore", "the form factors are too rough")
            assert not fit.migrad().valid or len(fit.minos().merrors) == 3


def test_only_the_start_raises(sample):
    cost = Cost(sample, dipoles)
    with pytest.raises(InputError, match="looks like MeV"):
        cost(1.2, 970, 2.6)
    good = cost(1.2, 0.97, 2.6)
    assert abs(cost(1.2, 970, 2.6) - good) < 100
    with pytest.warns(InputWarning, match="turned back from .* mass = 0.1"):
        assert min(cost(1.2, 0.1, 2.6), cost(1.2, -1, 2.6), cost(np.nan, 1, 2.6)) > good + 100
    with pytest.raises(InputError, match="looks like MeV"):
        cost.minuit(mass=970).migrad()


def test_limits_and_names_come_from_the_model(sample):
    def limited(g1: Annotated[float, 0:1.1], f2):
        return two(g1, f2)

    assert Cost(sample, limited).minuit(g1=1, f2=2).migrad().values["g1"] <= 1.1
    assert Cost(sample, limited, name=["a", "b"]).minuit(a=1, b=2).limits["a"] == (0, 1.1)
    limited._parameters = {"axial": (0.5, 2), "magnetic": None}
    fit = iminuit.Minuit(Cost(sample, limited) + NormalConstraint("magnetic", 2, 1), axial=1, magnetic=2)
    assert fit.parameters == ("axial", "magnetic") and fit.limits["axial"] == (0.5, 2)
    for names, words in (
        ({"x": "y"}, "x is no parameter"),
        (["a", "a"], "two parameters"),
        ("ab", "give a list"),
        (["a", "b", "c", "d"], "4 names"),
    ):
        with pytest.raises(InputError, match=words):
            Cost(sample, two, names=names)


def test_a_partial_keeps_its_later_parameters(sample):
    cost = Cost(sample, functools.partial(dipoles, mass=0.97))
    assert cost.parameters == ("g1", "f2") and cost(1.1, 2.2) == Cost(sample, two)(1.1, 2.2)
    assert Cost(sample, lambda g1, *, mass=0.97: dipoles(g1, mass)).parameters == ("g1",)


def test_an_ansatz_is_fitted_from_its_own_values(table, sample):
    ansatz = baryrad.Ansatz(table, "cabibbo")
    total = Cost(sample, ansatz) + NormalConstraint("F", 0.463, 0.008)
    fit = total.minuit()
    assert fit.values.to_dict() == dict(zip(ansatz.parameters, ansatz.values, strict=True))
    fit.fixed["vector_mass", "axial_mass"] = True
    assert abs(ansatz(0.0, fit.migrad().values)[3] - 1.22) < 3 * fit.errors["D"]
    assert Cost(sample, baryrad.Ansatz(table, "dipole:f1=1,g1=1.2")).minuit().fixed["axial_mass"]


def test_two_samples_have_their_own_polarizations():
    table, costs = baryrad.load("Xi0 -> Sigma+ e", spin="both", nodes=32), {}
    for seed, P in ((1, 0.6), (2, -0.2)):
        e = baryrad.generate(table, two(1.22, 2.6), 5000, seed=seed, order=1, polarization=(0, P, 0))
        sample = Sample.from_momenta(
            table, e.parent, e.daughter, e.lepton, polarization=(0, 1, 0), floating="degree"
        )
        costs[seed] = functools.partial(Cost, sample, two)
    fit = (costs[1](names={"P": "P1"}) + costs[2](names=["g1", "f2", "P2"])).minuit().migrad()
    assert np.all(np.abs(np.subtract(fit.values[2:], [0.6, -0.2])) < 3 * np.array(fit.errors[2:]))
    with pytest.warns(InputWarning, match="2 samples share the polarization P"):
        costs[1]() + costs[2]()
    assert (costs[1](names={"P": "P"}) + costs[2]()).parameters == ("g1", "f2", "P")


def test_costs_and_fits_are_copied_and_sent_to_workers(table, events, sample):
    edges = np.linspace(0, 1, 6)
    templates = sample.fold(two(1.22, 2.6), (events.delta, edges))
    unbinned = Cost(
        table.sample(events.delta, events.sigma, weights=events.delta, normalization=templates), two
    )
    binned = BinnedCost(templates, np.histogram(events.delta[:5000], edges)[0], two)
    costs = [unbinned, binned, unbinned + binned]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(operator.methodcaller("__call__", 1.1, 2.2), costs) == [
            cost(1.1, 2.2) for cost in costs
        ]
    for cost in costs:
        fit = cost.minuit().migrad()
        for other in (copy.deepcopy(fit), pickle.loads(pickle.dumps(fit))):
            assert other.fcn(fit.values) == fit.fval and cost.errors(other) == pytest.approx(cost.errors(fit))


def test_a_fit_of_many_correlated_parameters_has_right_errors():
    decay = "Lambda_c+ -> Lambda mu"
    table, ansatz = baryrad.load(decay, nodes=96), baryrad.Ansatz(decay)
    events = baryrad.generate(decay, ansatz, 30_000, seed=1, order=1)
    constraint = NormalConstraint(list(ansatz.parameters), ansatz.values, ansatz.covariance)
    total = Cost(table.sample(events.delta, events.sigma), ansatz) + constraint
    fit = total.minuit().migrad()
    assert fit.valid
    assert_allclose(fit.errors, list(total.errors(fit).values()), rtol=0.05)


def test_errors_away_from_the_minimum_get_a_warning(sample):
    cost = Cost(sample, two)
    with pytest.warns(InputWarning, match="not at its minimum"):
        cost.errors(cost.minuit(g1=1.0, f2=2.0))


def test_a_mask_is_refused_rather_than_ignored(sample):
    with pytest.raises(AttributeError, match="select the events or bins, and make a new cost"):
        Cost(sample, two).mask = np.arange(len(sample)) < 10
