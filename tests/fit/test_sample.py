"""Samples and templates in Python, against plain sums with the table."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import baryrad
import numpy as np
import pandas as pd
import pytest
from baryrad import EventError, InputError, Sample
from numpy.testing import assert_allclose, assert_array_equal


@pytest.mark.parametrize("basis", ["standard", "helicity", "evtgen"])
def test_value_and_gradient_are_those_of_the_plain_sum(table, events, model, basis):
    weights = np.random.default_rng(1).normal(1, 1, len(events))
    sample = table.sample(events.delta, events.sigma, weights=weights, basis=basis)

    def plain(*values):
        density = table.contract(events.delta, events.sigma, model(*values)).total
        return -weights @ np.log(density / table.rate(model(*values)).total)

    def h(*values):
        return table.from_standard(sample.q2, model(*values), basis)

    value, gradient = sample.nll(h(1.0, 2.0))
    assert gradient.shape == (24, 6) and value == pytest.approx(plain(1.0, 2.0), abs=1e-3)
    slope = (plain(1.0001, 2.0002) - plain(0.9999, 1.9998)) / 2e-4
    assert np.sum(gradient * (h(2.0, 4.0) - h(1.0, 2.0))) == pytest.approx(slope, rel=1e-6)


def test_forms_of_the_form_factors(sample, model):
    value, gradient = sample.nll(model()(sample.q2))
    assert sample.nll(model())[0] == value
    assert (
        sample.nll(dict(zip(baryrad.FORM_FACTORS["standard"], model()(sample.q2).T, strict=True)))[0] == value
    )
    constant = np.array([1, 2, 0, 1, 0, 0])
    assert_allclose(sample.nll(constant)[1], sample.nll(np.tile(constant, (24, 1)))[1].sum(axis=0))
    # The shape does not depend on the common scale.
    assert abs(np.sum(gradient * model()(sample.q2))) < 1e-8


def test_densities_keep_their_order_and_the_pdf_integrates_to_one(table, sample, events, model):
    assert_allclose(
        sample.density(model()), table.contract(events.delta, events.sigma, model()).total, rtol=1e-6
    )
    assert sample.normalization(model()) == pytest.approx(table.rate(model()).total, rel=1e-8)
    delta, sigma = np.meshgrid(*(a + (b - a) * (np.arange(300) + 0.5) / 300 for a, b in table.extent()))
    inside = table.locate(delta, sigma) != baryrad.Region.OUTSIDE
    pdf = table.sample(delta[inside], sigma[inside]).pdf(model())
    assert pdf.sum() * np.ptp(table.extent(), axis=1).prod() / 300**2 == pytest.approx(1, abs=2e-3)


def test_own_coefficients(table, events, sample, model):
    c = table.born(events.delta, events.sigma) + table.metadata["alpha"] / np.pi * table.eval(
        events.delta, events.sigma
    )
    labelled = pd.DataFrame(c, columns=baryrad.PAIRS).iloc[:, ::-1]
    for given in (c, labelled):
        assert Sample.from_coefficients(table, events.q2, given).nll(model())[0] == pytest.approx(
            sample.nll(model())[0], abs=1e-3
        )
    generated = Sample.from_coefficients(table, events.q2, events.coefficients)
    assert_allclose(generated.density(model()), events.reweight(model()), rtol=1e-5)


def test_threads_change_no_bit(sample, model):
    value, gradient = sample.nll(model())
    with ThreadPoolExecutor(3) as pool:
        for other in pool.map(lambda threads: sample.nll(model(), threads=threads), (1, 2, 3, 17)):
            assert other[0] == value
            assert_array_equal(other[1], gradient)


def test_rows_are_matched_by_label(table, events, model):
    frame = pd.DataFrame({"delta": events.delta, "sigma": events.sigma, "w": events.delta**2})
    with pytest.warns(baryrad.InputWarning, match="matched by label"):
        shuffled = table.sample(frame.delta, frame.sigma, weights=frame.w[::-1])
    assert shuffled.nll(model())[0] == table.sample(frame.delta, frame.sigma, weights=frame.w).nll(model())[0]


def test_templates_are_reweighted_histograms(table, events, sample, model):
    axes = (events.delta, np.linspace(0.1, 0.9, 5)), (events.q2, [0, 0.004, np.inf])
    templates = sample.fold(model(1.22, 2.6), *axes, generated=50_000)
    ratio = sample.density(model()) / sample.density(model(1.22, 2.6))
    expected = (
        np.histogramdd(*zip(*axes, strict=True), weights=ratio)[0]
        / 50_000
        * table.rate(model(1.22, 2.6)).total
    )
    assert_allclose(templates.predict(model()), expected, rtol=1e-7)
    assert_array_equal(templates.outside, np.flatnonzero(np.abs(events.delta - 0.5) > 0.4))
    h = model()(sample.q2)
    assert np.sum(templates.gradient(expected, h) * h) == pytest.approx(
        2 * np.sum(expected**2), rel=1e-7, abs=0
    )
    normalized = table.sample(0.5, 0.907, normalization=templates)
    assert normalized.normalization(h) == pytest.approx(expected.sum(), rel=1e-7, abs=0)
    assert sample.fold(None).predict(h) == pytest.approx(sample.density(h).sum(), rel=1e-9)


def test_events_off_the_plot_are_listed(table, events):
    delta, weights = events.delta, np.ones(len(events))
    delta[[5, 77]], weights[300] = (1.001, np.nan), np.inf
    with pytest.raises(EventError, match=r"3 of 20000 .* event 5: delta = 1.001, .* off the plot") as caught:
        table.sample(delta, events.sigma, weights=weights)
    assert (
        caught.value.indices.tolist()
        == pickle.loads(pickle.dumps(caught.value)).indices.tolist()
        == [5, 77, 300]
    )
    with pytest.raises(EventError, match="four-body region") as caught:
        table.sample(events.delta, events.sigma, regions="three-body")
    assert_array_equal(caught.value.indices, np.flatnonzero(table.locate(events.delta, events.sigma)))


def test_densities_that_are_not_positive_are_listed(table, events, model):
    c = events.coefficients.copy()
    c[[12, 19_000]] *= -1
    sample = Sample.from_coefficients(table, events.q2, c)
    for call in (
        sample.nll,
        sample.hessian,
        sample.variance,
        sample.fold,
        lambda _: baryrad.Cost(sample, model)(1, 2),
    ):
        with pytest.raises(
            EventError, match="not positive at 2 of 20000 events. The first is event 12"
        ) as caught:
            call(model())
        assert caught.value.indices.tolist() == [12, 19_000]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda t, s, h: Sample(t, 0.5, 0.907), "table.sample"),
        (lambda t, s, h: t.sample([], []), "at least one event"),
        (lambda t, s, h: t.sample([0.5, 0.4], 0.907, weights=[[1], [2]]), "weights has the shape"),
        (lambda t, s, h: t.sample(0.5, 0.907, q2_nodes=0), "q2_nodes is 0"),
        (lambda t, s, h: t.sample(0.5, 0.907, q2_breaks=[5000]), "break 0 is at q2 = 5000"),
        (lambda t, s, h: t.sample(0.5, 0.907, normalization=s), "fold"),
        (lambda t, s, h: t.sample(0.5, 0.907, normalization=s.fold(h), q2_nodes=5), "nodes or breaks"),
        (lambda t, s, h: Sample.from_coefficients(t, [0.001], None), "coefficients=True"),
        (lambda t, s, h: Sample.from_coefficients(t, [0.001], np.ones((2, 21))), "shape"),
        (lambda t, s, h: s.nll(h.T), "last axis"),
        (lambda t, s, h: s.nll(h[:5]), r"\(24, 6\)"),
        (lambda t, s, h: s.nll(h * np.nan), "f1 is nan"),
        (lambda t, s, h: s.nll(0 * h), "no rate"),
        (lambda t, s, h: s.nll(h, 0.5), "none floats"),
        (lambda t, s, h: s.nll(h, exposure=0), "exposure is 0"),
        (lambda t, s, h: s.nll(h, threads=0), "threads is 0"),
        (lambda t, s, h: s.nll(baryrad.Model.dipole(h[0], 970, 1250)), "MeV"),
        (lambda t, s, h: s.fold(h, np.ones(len(s))), "must be a pair"),
        (lambda t, s, h: s.fold(h, (np.ones(3), [0, 2])), "3 values"),
        (lambda t, s, h: s.fold(h, (np.ones(len(s)), 10)), "edges"),
        (lambda t, s, h: s.fold(h, (np.ones(len(s)), [2, 3])), "no event lies"),
        (lambda t, s, h: s.fold(h, (np.full(len(s), np.nan), [2, 3])), "NaN at event 0"),
        (lambda t, s, h: s.fold(None, generated=10), "efficiency of 2e"),
    ],
)
def test_bad_input(table, sample, model, call, message):
    with pytest.raises(InputError, match=message):
        call(table, sample, model()(sample.q2))


def test_a_sample_outlives_its_table_and_its_input(table, events, sample, model):
    delta = events.delta
    with baryrad.Table(table.path) as other:
        own = other.sample(delta, events.sigma)
    delta[:] = np.nan
    assert own.nll(model())[0] == sample.nll(model())[0] and not own.q2.flags.writeable
    assert copy.deepcopy(own) is own
    with pytest.raises(TypeError, match="prepare them in each process"):
        pickle.dumps(own)


def test_every_event_is_the_plain_sum(table, model):
    many = baryrad.generate(table, model(), 150_000, seed=1, order=1)
    on_grid, each = (table.sample(many.delta, many.sigma, every_event=flag) for flag in (False, True))
    plain = -np.log(each.density(model()) / each.normalization(model())).sum()
    assert each.nll(model())[0] == pytest.approx(plain, rel=1e-14)
    assert 1e-8 < abs(on_grid.nll(model())[0] - plain) < 1e-2
    threaded = table.sample(many.delta, many.sigma, threads=3)
    assert_array_equal(threaded.nll(model())[1], on_grid.nll(model())[1])
    delta = many.delta
    delta[[70_000, 140_000]] = 2
    with pytest.raises(EventError, match="2 of 150000 events .* event 70000"):
        table.sample(delta, many.sigma, threads=3)
