"""Labelled form factors and points, and arrays that could be read in two ways."""

import collections

import awkward as ak
import iminuit
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from baryrad import InputError, InputWarning, Model
from numpy.testing import assert_allclose, assert_array_equal

STANDARD = {"f1": 1, "g1": 1.22, "f2": 2.6, "g2": 0, "f3": 0, "g3": 0}
HELICITY = {"gplus": 1, "fplus": 1, "fperp": 1.4, "f0": 1, "gperp": 1, "g0": 1}
POINT = 0.5, 0.907


@pytest.mark.parametrize("named", [STANDARD, HELICITY, {"g1": 1.22, "f1": 1}])
@pytest.mark.parametrize(
    "form",
    [
        pd.Series,
        lambda named: pd.DataFrame([named]),
        lambda named: pd.DataFrame([named]).T,
        lambda named: pd.DataFrame([named]).to_records(index=False)[0],
        lambda named: xr.DataArray([*named.values()], {"name": [*named]}),
        xr.Dataset,
        ak.Record,
        lambda named: collections.namedtuple("Values", named)(**named),
        lambda named: iminuit.Minuit(lambda x: 0, [*named.values()], name=[*named]).values,
        lambda named: {f"${x[0]}_{{{x[1:].replace('plus', '+')}}}$": value for x, value in named.items()},
    ],
)
def test_form_factors_are_read_by_their_labels(table, form, named):
    assert table.contract(*POINT, form(named)).total == table.contract(*POINT, named).total
    assert_array_equal(Model.constant(form(named))(0), Model.constant(named)(0))


def test_a_data_frame_in_a_rate(table):
    frame = pd.DataFrame([{"q2": q2, **STANDARD} for q2 in (0, 0.016)])
    for given in (
        pd.Series(STANDARD),
        Model.spline(frame.q2, frame),
        Model.function(lambda q2: frame.iloc[0]),
    ):
        assert table.rate(given).total == pytest.approx(table.rate(STANDARD).total, rel=1e-12)


def test_other_labels_are_named(table):
    expected, values = table.contract(*POINT, STANDARD).total, [1, 2.6, 0, 1.22, 0, 0]
    assert table.contract(*POINT, pd.Series(values)).total == expected
    with pytest.warns(InputWarning, match="not used: 'source'"):
        assert table.contract(*POINT, pd.Series({**STANDARD, "source": "lattice"})).total == expected
    with pytest.warns(InputWarning, match="read by position"):
        assert (
            table.contract(*POINT, pd.Series(values, ["f1", "f2", "f3", "gA", "g2", "g3"])).total == expected
        )
    for labels, message in (
        (["a", "b"], "'a' is no form"),
        (["f1", "F1"], "'F1' is no"),
        (["g1", "g_1"], "both"),
    ):
        with pytest.raises(InputError, match=message):
            table.contract(*POINT, pd.Series([1, 1], labels))


def test_points_are_matched_by_their_labels(table):
    frame = pd.DataFrame({"delta": [0.4, 0.5, 0.6], "sigma": [0.906, 0.907, 0.908], "g1": [1, 2, 3]})
    expected = table.contract(frame.delta, frame.sigma, frame[["g1"]]).total
    for data, other in ((frame, frame[::-1]), (frame.to_xarray(), frame[::-1].to_xarray())):
        with pytest.warns(InputWarning, match="matched by label"):
            assert_array_equal(table.contract(data.delta, other.sigma, other[["g1"]]).total, expected)
    with pytest.warns(InputWarning, match="delta and sigma have row labels that differ"):
        table.locate(frame.delta, frame.sigma.set_axis([7, 8, 9]))
    delta, sigma = xr.DataArray(frame.delta.values, dims="x"), xr.DataArray(frame.sigma.values, dims="y")
    grid = table.eval(delta.values[:, None], sigma.values)
    assert_array_equal(table.eval(delta, sigma), grid)
    assert_array_equal(table.eval(delta + 0 * sigma, sigma + 0 * delta), grid)


@pytest.mark.parametrize("count", [5, 8])
def test_values_for_bins_are_not_spread_over_nodes(table, count):
    bins, f1 = table.bins(q2=np.linspace(*table.variable_range("q2"), count + 1)), np.linspace(1, 2, count)
    for given in ({"f1": f1}, {"f1": f1, "g1": 0 * bins.q2}, np.outer(f1, np.eye(6)[0])):
        with pytest.raises(InputError, match=r"\[..., None\] one for each bin"):
            bins.predict(given)
    assert_allclose(bins.predict({"f1": f1[:, None]}).total / bins.predict({"f1": 1}).total, f1**2)


def test_values_for_nodes_must_be_at_them(table):
    whole, halves = table.bins(), table.bins(q2=[0, 0.005, 1])
    assert whole.predict({"f1": 1 + whole.q2}).total > whole.predict({"f1": 1}).total
    with pytest.warns(InputWarning, match="nodes lie at different q2"):
        halves.predict({"f1": 1 + whole.q2})


def test_six_values_of_q2_are_not_taken_for_six_form_factors():
    q2 = np.arange(6.0)
    assert_array_equal(Model.function(lambda x: [1 + x] + 5 * [0 * x])(q2), np.c_[1 + q2, np.zeros((6, 5))])
    assert_array_equal(Model.function(lambda x: {"f1": 1 + x})(q2)[:, 0], 1 + q2)


@pytest.mark.parametrize(
    "model", [Model.dipole(STANDARD, 970, 1250), Model.spline([0, 16000], np.ones((2, 6)))]
)
def test_models_in_mev_are_refused(table, model):
    for call in (table.rate, table.bins().predict, lambda given: table.contract(*POINT, given)):
        with pytest.raises(InputError, match="looks like MeV"):
            call(model)


def test_a_spline_over_part_of_the_plot_serves_there(table):
    assert table.contract(*POINT, Model.spline([0.005, 0.01], np.ones((2, 6)))).total > 0
