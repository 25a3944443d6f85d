"""Models, bins, rates and spectra."""

import dataclasses
import json

import numpy as np
import pytest
from baryrad import InputError, InputWarning, Model
from numpy.testing import assert_allclose, assert_array_equal
from support.program import run

AT_ZERO = {"f1": 1, "f2": 2.6, "g1": 1.22}
DIPOLE = Model.dipole(AT_ZERO, 0.97, 1.25)


def dipole(q2):
    return {name: x / (1 - q2 / (0.97 if name[0] == "f" else 1.25) ** 2) ** 2 for name, x in AT_ZERO.items()}


@pytest.fixture(scope="module")
def rate(table):
    return table.rate(DIPOLE)


def test_rate_is_the_programs(table, rate):
    options = ["-f", "f1=1,f2=2.6,g1=1.22", "--vector-mass", 0.97, "--axial-mass", 1.25, "--json"]
    printed = json.loads(run("rate", table.path, *options).stdout)
    parts = dataclasses.asdict(rate)
    assert (printed["error"], printed["rate"]) == (parts.pop("uncertainty"), parts)


def test_models_agree(table, rate):
    q2 = np.linspace(*table.variable_range("q2"), 12)
    helicity = Model.function(lambda x: table.from_standard(x, dipole(x), "helicity"), basis="helicity")
    for model in (Model.function(dipole), Model.spline(q2[::-1], dipole(q2[::-1])), helicity):
        assert_allclose(table.rate(model).total, rate.total, 1e-6)
        assert_allclose(table.to_standard(q2[1:-1], model), DIPOLE(q2[1:-1]), atol=1e-9)


def test_a_model_keeps_its_own_values():
    values = np.ones(6)
    model = Model.constant(values)
    values[:] = 2
    assert_array_equal(model([0, 1]), np.ones((2, 6)))


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt])
def test_an_exception_in_a_function_reaches_the_caller(table, kind):
    def fail(q2):
        raise kind("mine")

    with pytest.raises(kind, match="mine"):
        table.rate(Model.function(fail))


def test_bins_tile_the_plot(table, rate):
    edges = [np.linspace(*ends, count) for ends, count in zip(table.extent(), (5, 4), strict=True)]
    grid = table.bins(*edges, q2_nodes=3)
    assert grid.q2.shape == (4, 3, 3) and grid.a.shape == (4, 3, 3, 21)
    for bins in (grid, table.bins(), table.bins(q2=[-np.inf, 0.004, np.inf])):
        for part in ("born", "correction", "coulomb", "total"):
            assert_allclose(np.sum(getattr(bins.predict(DIPOLE), part)), getattr(rate, part), 1e-6)
    assert_allclose(grid.predict(dipole(grid.q2)).total, grid.predict(DIPOLE).total, 1e-14)
    listed = table.bins([edges[0][1:3], edges[0][3:5]], [edges[1][2:4], edges[1][1:3]], q2_nodes=3)
    assert_array_equal(listed.a, grid.a[[1, 3], [2, 1]])


def test_regions_and_bases_of_bins(table, rate):
    assert_allclose(table.bins(regions="four-body").predict(DIPOLE).total, rate.four_body, 1e-6)
    assert table.rate(DIPOLE, regions="three-body").four_body == 0
    h = table.from_standard(0, AT_ZERO, "evtgen")
    assert_allclose(table.bins(basis="evtgen", q2_nodes=1).predict(h).total, table.rate(AT_ZERO).total, 1e-6)


@pytest.mark.parametrize("variable", ["E", "E2", "q2"])
def test_spectra_add_up_to_the_rate(table, rate, variable):
    least, greatest = table.variable_range(variable)
    t = (np.arange(60) + 0.5) * np.pi / 120
    spectrum = table.spectrum(variable, least + (greatest - least) * np.sin(t) ** 2, DIPOLE)
    for part in ("born", "three_body", "four_body", "coulomb", "correction", "total"):
        integral = getattr(spectrum, part) @ np.sin(2 * t) * (greatest - least) * np.pi / 120
        assert_allclose(integral, getattr(rate, part), atol=2e-4 * rate.born)
    assert table.spectrum(variable, 2 * greatest, DIPOLE).total == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda table: Model.dipole(AT_ZERO, -1, 1), "vector mass is -1"),
        (lambda table: Model.constant({"f1": np.nan}), "f1 is nan"),
        (lambda table: Model.spline([0, 1, 2], np.ones((2, 6))), r"not \(3,\) and \(2, 6\)"),
        (lambda table: Model.function(1), "not a function"),
        (lambda table: table.rate(Model.spline([0, 0.001], np.ones((2, 6)))), "add values up to both ends"),
        (lambda table: table.rate(Model.function(lambda q2: [1, 2])), "last axis"),
        (lambda table: table.rate({"f1": [1, 2]}), "one set"),
        (lambda table: table.rate(DIPOLE, regions="all"), "'all' is no choice of regions"),
        (lambda table: table.spectrum("cos", 0, DIPOLE), "'cos' is no variable"),
        (lambda table: table.bins(q2=[0.01, 0.001]), "lesser limit first"),
        (lambda table: table.bins(q2=10), "two or more edges"),
        (lambda table: table.bins([0, 1], [[0, 1]]), "two or more edges"),
        (lambda table: table.bins(q2_nodes=10**12), "give 1 to 16"),
        (lambda table: table.bins().predict(np.ones((3, 8, 6))), "do not fit the nodes"),
    ],
)
def test_bad_input_is_refused(table, call, message):
    with pytest.raises(InputError, match=message):
        call(table)


def test_bins_in_energies_and_the_angle(table, rate):
    delta, sigma = np.array([0.2, 0.5, 0.9]), np.array([0.905, 0.907, 0.908])
    E, E2 = delta * table.metadata["max_lepton_energy"], sigma * table.metadata["parent_mass"]
    assert_allclose(
        table.bins(E=E, E2=E2).predict(DIPOLE).total, table.bins(delta, sigma).predict(DIPOLE).total, 1e-6
    )
    halves = table.bins(q2=[0, 0.006, 1], cos_theta_l=[-np.inf, 0, 1]).predict(DIPOLE).total
    backward, forward = halves.sum(axis=0) / rate.total
    assert forward + backward == pytest.approx(1, abs=1e-6)
    assert forward - backward == pytest.approx(
        table.observe("forward_backward_asymmetry", DIPOLE).total, abs=1e-6
    )
    with pytest.warns(InputWarning, match="four-body region, which these bins leave out"):
        table.bins(cos_theta_l=[-1, 1])
    three_body = table.bins(cos_theta_l=[-1, 1], regions="three-body").predict(DIPOLE).total
    assert_allclose(three_body, rate.total - rate.four_body, 1e-6)
