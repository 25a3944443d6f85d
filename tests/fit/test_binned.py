"""Binned fits whose simulation is no larger than the data, with sparse bins and floating backgrounds.

The error of g1 grows with g1. That lowers its pulls' mean by about 0.06 here, and less in larger samples.
"""

import baryrad
import numpy as np
import pytest
from baryrad import BinnedCost, InputError, InputWarning, Sample
from numpy.testing import assert_allclose

DECAY = "Lambda_c+ -> Lambda e"
TOYS, EVENTS, BACKGROUND = 200, 20_000, 2500
TRUTH, GUESS = np.array([0.9, 0.5]), np.array([0.8, 0.3])
EDGES = np.linspace(0, 1.1, 11), np.linspace(0, 1.6, 9)


def model(g1=GUESS[0], f2=GUESS[1]):
    return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=2.11, axial_mass=2.46)


def measured(events, random):
    return events.delta * random.normal(1, 0.05, len(events)), events.q2 * random.normal(1, 0.1, len(events))


def toy_maker():
    """Gives a seed's templates, and its counts."""
    table = baryrad.load(DECAY, nodes=96)
    nature, simulation = (
        baryrad.Generator(DECAY, model(*TRUTH)),
        baryrad.Generator(DECAY, model(), coefficients=True),
    )

    def make(seed):
        random = np.random.default_rng(seed)
        counts = np.histogramdd(
            measured(nature.generate(random.poisson(EVENTS), seed=2 * seed), random), EDGES
        )[0]
        e = simulation.generate(EVENTS, seed=2 * seed + 1)
        sample = Sample.from_coefficients(table, e.q2, e.coefficients, q2_nodes=6)
        return sample.fold(model(), *zip(measured(e, random), EDGES, strict=True), generated=EVENTS), counts

    return make


def fit_toys(toy, seeds):
    """With Minuit's errors and with the cost's: without a background, and with one that floats. The last two
    are those of a fit that takes the templates as exact.
    """
    shape, rows = np.outer(np.arange(10, 0, -1), np.ones(8)) / 440, []
    for seed in seeds:
        (templates, counts), random = toy(seed), np.random.default_rng([seed, 1])
        sideband = random.poisson(2 * BACKGROUND * shape)
        plain = BinnedCost(templates, counts, model)
        floating = BinnedCost(
            templates,
            counts + random.poisson(BACKGROUND * shape),
            model,
            backgrounds={"flat": (sideband, sideband)},
        )
        row = []
        for cost, truth in ((plain, TRUTH), (floating, [*TRUTH, BACKGROUND])):
            fit = cost.minuit().migrad()
            assert fit.valid
            shift = np.subtract(fit.values, truth)
            row += [*shift / np.array(fit.errors), *shift / [*cost.errors(fit).values()]]
        exact = BinnedCost(templates, counts, model, background=1e-3, exact_templates=True).minuit().migrad()
        rows.append([*row, *np.subtract(exact.values, TRUTH) / np.array(exact.errors)])
    return np.transpose(rows)


@pytest.fixture(scope="module")
def toy():
    return toy_maker()


@pytest.fixture(scope="module")
def pulls(toy):
    return fit_toys(toy, range(TOYS))


def test_pulls_have_mean_0_and_width_1(pulls):
    mean, width = pulls[:-2].mean(axis=1), pulls[:-2].std(axis=1, ddof=1)
    print(f"means {mean.round(2)} +- {TOYS**-0.5:.3f}, widths {width.round(2)} +- {(2 * TOYS) ** -0.5:.3f}")
    assert np.all(np.abs(mean) < 3 / np.sqrt(TOYS)) and np.all(np.abs(width - 1) < 3 / np.sqrt(2 * TOYS))


def test_exact_templates_would_fail(pulls):
    assert np.all(pulls[-2:].std(axis=1, ddof=1) > 1 + 3 / np.sqrt(2 * TOYS))


@pytest.mark.parametrize("exposure", [None, 1e5])
@pytest.mark.parametrize("exact", [False, True])
def test_the_gradient_with_all_kinds_of_bins(toy, exposure, exact):
    templates, counts = toy(0)
    rate, ones = templates.predict(model()), np.ones(templates.shape)
    shapes = {"exact": rate * rate, "counted": (ones, ones / 10)}
    exposure = exposure and EVENTS / rate.sum()
    cost = BinnedCost(
        templates,
        counts + 3,
        model,
        background=0.1,
        backgrounds=shapes,
        exposure=exposure,
        exact_templates=exact,
    )
    values, steps = np.array([0.85, 0.4, 300, 20]), np.diag([1e-5, 1e-5, 1e-3, 1e-3])
    slopes = [(cost(values + step) - cost(values - step)) / (2 * step.sum()) for step in steps]
    assert (rate == 0).any() and cost.parameters == ("g1", "f2", "exact", "counted")
    assert_allclose(cost.grad(values), slopes, rtol=1e-5)


def test_one_template_gives_the_exact_likelihood_of_two_poisson_counts(toy):
    """With unweighted simulated counts k, the data n are binomial among n + k."""
    templates, n = toy(1)
    rates, weight = templates.predict(model()), 1.3
    k = np.round(rates / rates[rates > 0].min())
    cost = BinnedCost(templates, n, model, exposure=weight / rates[rates > 0].min())

    def deviance(seen, share):
        return np.sum(seen[seen > 0] * np.log(seen[seen > 0] / (share * (n + k)[seen > 0])))

    assert k[k > 0].min() == 1 and np.allclose(cost.expected(*GUESS), weight * k, rtol=1e-5)
    assert cost(*GUESS) == pytest.approx(
        2 * (deviance(n, weight / (1 + weight)) + deviance(k, 1 / (1 + weight))), rel=1e-5
    )


def test_dead_bins_are_no_degrees_of_freedom(toy):
    templates, counts = toy(2)
    live = (templates.predict(model()) > 0) | (counts > 0)
    assert live.sum() < live.size
    assert BinnedCost(templates, counts, model).minuit().migrad().ndof == live.sum() - 3


def test_bins_that_the_simulation_does_not_explain(toy):
    templates, counts = toy(3)
    with pytest.warns(InputWarning, match=r"more events than chance explains. The first is bin \(\d+, \d+\)"):
        BinnedCost(templates, counts[:, ::-1], model)
    for options, words in (
        ({"background": {"flat": counts}}, "backgrounds="),
        ({"backgrounds": {"flat": 0 * counts}}, "0 in all bins"),
        ({"backgrounds": {"flat": counts.T}}, "differ in their shapes"),
        ({"backgrounds": {"g1": counts}}, "two parameters are called g1"),
    ):
        with pytest.raises(InputError, match=words):
            BinnedCost(templates, counts, model, **options)


def test_bins_that_are_too_fine_for_their_simulation_get_a_warning():
    e = baryrad.generate(DECAY, model(), 2000, seed=1, coefficients=True)
    sample = Sample.from_coefficients(baryrad.load(DECAY, nodes=96), e.q2, e.coefficients)

    def cost(bins, sideband=None):
        edges = np.linspace(0, 1, bins + 1), np.linspace(0, 1.4, bins + 1)
        templates = sample.fold(model(), *zip((e.delta, e.q2), edges, strict=True))
        shape = np.random.default_rng(1).poisson(sideband or 1, (bins, bins))
        backgrounds = {"b": (shape, shape)} if sideband else None
        return BinnedCost(
            templates, np.histogramdd((e.delta, e.q2), edges)[0], model, backgrounds=backgrounds
        )

    assert cost(8, sideband=20).npar == 3
    with pytest.warns(InputWarning, match="the simulation is too thin .* take fewer bins"):
        cost(30)
    with pytest.warns(InputWarning, match="a background's histogram is too thin"):
        cost(8, sideband=1)


def test_expected_events_read_the_parameters_by_their_labels():
    cost = BinnedCost(*toy_maker()(1), model)
    assert_allclose(cost.expected({"f2": 0.5, "other": 3, "g1": 0.9}), cost.expected(0.9, 0.5), rtol=0)
    with pytest.raises(InputError, match="lack f2"):
        cost.expected({"g1": 0.9})
