"""Parts of an analysis that do not belong together are refused by name, and those that do give the truth."""

import baryrad
import numpy as np
import pytest
from baryrad import BinnedCost, Cost, EventError, InputError, InputWarning, Region, Sample

P, ALPHA = (0, 0, 0.8), -0.98


@pytest.fixture(scope="module")
def grid(table):
    """Points that fill both regions evenly, and have no noise."""
    middles = (np.arange(400) + 0.5) / 400
    points = np.array(np.meshgrid(*(a + (b - a) * middles for a, b in table.extent()))).reshape(2, -1)
    return points[:, table.locate(*points) != Region.OUTSIDE]


def three_body(table, points):
    points = np.array(points)
    return points[:, table.locate(*points) == Region.THREE_BODY]


def test_an_extended_fit_needs_the_number_generated(table, events, model, grid):
    truth, data = model(1.22, 2.6), events[events.delta > 0.3]
    simulated = baryrad.generate(table, truth, 100_000, seed=9, order=1)
    passed = table.sample(*(x[simulated.delta > 0.3] for x in (simulated.delta, simulated.sigma)))
    uniform = table.sample(*grid[:, grid[0] > 0.3])

    def scaled(k):
        return k * truth(passed.q2)

    def fit(acceptance):
        sample = table.sample(data.delta, data.sigma, normalization=acceptance)
        return Cost(sample, scaled, exposure=len(events) / table.rate(truth).total).minuit(k=1.1).migrad()

    for acceptance in (passed.fold(truth, generated=100_000), uniform.fold(None, generated=grid.shape[1])):
        assert fit(acceptance).values["k"] == pytest.approx(1, abs=0.005)
    for acceptance in (passed.fold(truth), uniform.fold(None)):
        with pytest.raises(InputError, match="without the number that was generated"):
            fit(acceptance)
        with pytest.raises(InputError, match="without the number that was generated"):
            BinnedCost(acceptance, 100, scaled, exposure=1)
        with pytest.warns(InputWarning, match="lacks the efficiency's scale"):
            table.sample(0.5, 0.907, normalization=acceptance).pdf(truth)


def test_uniform_events_give_the_rate_of_their_regions(table, model, grid):
    inside = three_body(table, grid)
    for points, regions in ((grid, None), (inside, "three-body")):
        folded = table.sample(*points, regions=regions).fold(None, generated=points.shape[1])
        assert folded.predict(model()) == pytest.approx(
            table.rate(model(), regions=regions).total, rel=1e-3, abs=0
        )
    with pytest.raises(InputError, match="over which area"):
        table.sample(*inside).fold(None, generated=inside.shape[1])


def test_an_efficiency_above_1_is_refused(table, events, sample, model):
    for generated in (len(events) / 3, len(events) - 1):
        with pytest.raises(InputError, match="is an efficiency of"):
            sample.fold(model(), generated=generated)
    # Weights may exceed their mean by chance.
    weights = np.random.default_rng(1).normal(1.002, 0.5, len(events))
    assert (
        table.sample(events.delta, events.sigma, weights=weights)
        .fold(model(), generated=len(events))
        .predict(model())
        > 0
    )


def test_regions_must_match(table, events, sample, model, grid):
    points, inside = (events.delta, events.sigma), three_body(table, grid)
    for regions in (None, "three-body"):
        with pytest.raises(
            InputError, match="differ in their regions: .* events lie in the four-body region"
        ):
            table.sample(*points, normalization=table.sample(*inside, regions=regions).fold(None))
        with pytest.raises(InputError, match="differ in their regions: .* simulated events lie"):
            table.sample(*three_body(table, points), regions=regions, normalization=sample.fold(model()))
    acceptance = table.sample(*inside, regions="three-body").fold(None)
    own, folded = (
        Cost(table.sample(*three_body(table, points), regions="three-body", normalization=n), model)
        .minuit()
        .migrad()
        for n in (None, acceptance)
    )
    assert np.all(np.abs(np.subtract(own.values, folded.values)) < 0.1 * np.array(own.errors))


def test_spins_must_match(model):
    table = baryrad.load("Xi0 -> Sigma+ e", spin="both", nodes=32)
    e = baryrad.generate(
        table, model(), 2000, seed=1, order=1, polarization=P, daughter_decay="p pi0", alpha=ALPHA
    )

    def prepared(**options):
        return Sample.from_momenta(table, e.parent, e.daughter, e.lepton, **options)

    spins = {"polarization": P, "product": e.baryon, "alpha": ALPHA}
    assert len(prepared(**spins, normalization=prepared(**spins).fold(model()))) == len(e)
    for simulated, words in (
        (table.sample(e.delta, e.sigma), "have the spin both, and the simulated ones none"),
        (prepared(polarization=P), "the simulated ones parent"),
        (prepared(**spins | {"polarization": (0, 0, 0.5)}), "z component is 0.8 and 0.5"),
        (prepared(**spins | {"alpha": -ALPHA}), "alpha, which is -0.98 and 0.98"),
    ):
        with pytest.raises(InputError, match=words):
            prepared(**spins, normalization=simulated.fold(model()))


def test_smeared_events_are_pointed_to_templates(table, events):
    with pytest.raises(EventError, match="fit templates .* leaving them out biases the fit"):
        table.sample(events.delta * 1.05, events.sigma)


@pytest.mark.parametrize(("data_cut", "simulation_cut"), [(0.35, 0.45), (0.45, 0.35)])
def test_different_cuts_in_data_and_simulation_get_a_warning(table, events, model, data_cut, simulation_cut):
    simulated = baryrad.generate(table, model(), 50_000, seed=9, order=1)
    data, passed = events[events.delta > data_cut], simulated[simulated.delta > simulation_cut]
    acceptance = table.sample(passed.delta, passed.sigma).fold(model())
    whose = "events" if data_cut < simulation_cut else "simulated ones"
    with pytest.warns(InputWarning, match=f"only the {whose} have delta between .* and 0.4[34]"):
        table.sample(data.delta, data.sigma, normalization=acceptance).nll(model())


def test_coefficients_know_their_decay_and_their_form_factors(table, events, model):
    muons = baryrad.generate("Xi0 -> Sigma+ mu", model(), 100, seed=1, coefficients=True)
    with pytest.raises(InputError, match="these coefficients are of Xi0 -> Sigma\\+ mu"):
        Sample.from_coefficients(table, muons.q2[:50], muons.coefficients[:50])
    sample = Sample.from_coefficients(table, events.q2, events.coefficients)
    rate = sample.fold(events.form_factors).predict(model())
    for wrong in (model(), None):
        with pytest.warns(InputWarning, match="generated with other form factors"):
            sample.fold(wrong)
    moved = Sample.from_coefficients(table, events.q2, events.coefficients, weights=events.reweight(model()))
    assert moved.fold(model()).predict(model()) == pytest.approx(rate, rel=0.01, abs=0)
    assert type(2 * events.coefficients) is np.ndarray
