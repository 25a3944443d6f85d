"""Form factors keep their basis, and parameters their names, from one call to the next."""

import copy
import dataclasses
import pickle

import baryrad
import iminuit
import numpy as np
import pytest
from baryrad import InputError, InputWarning, Model
from numpy.testing import assert_allclose, assert_array_equal

DECAY = "Lambda_c+ -> Lambda e"


@pytest.fixture(scope="module")
def table():
    return baryrad.load(DECAY, nodes=96)


@pytest.fixture(scope="module")
def ansatz():
    return baryrad.Ansatz(DECAY, "lattice")


@pytest.fixture(scope="module")
def events():
    return baryrad.generate(DECAY, "lattice", 20_000, seed=1, order=1, coefficients=True)


def test_a_fit_of_an_ansatzs_values_needs_no_basis(table, ansatz, events):
    fits = []
    for options in ({"basis": "helicity"}, {}):
        sample = table.sample(events.delta, events.sigma, **options)
        cost = baryrad.Cost(
            sample, lambda a, b, q2=sample.q2: ansatz(q2, {"a0_fplus": a, "a0_fperp": b}), names=["a", "b"]
        )
        fits.append(cost.minuit(a=0.8, b=1.3).migrad())
    assert_array_equal(fits[0].values, fits[1].values)
    assert np.all(np.abs(np.subtract(fits[1].values, [0.807, 1.296])) < 3 * np.array(fits[1].errors))


def test_values_go_back_into_any_call(table, ansatz, events):
    assert events.reweight(events.form_factors(events.q2)).mean() == pytest.approx(1, abs=1e-6)
    rate, bins, q2 = table.rate(ansatz).total, table.bins(q2_nodes=16), np.linspace(0, 1.371, 60)
    assert table.rate(Model.function(ansatz)).total == rate
    assert table.rate(Model.spline(q2, ansatz(q2))).total == pytest.approx(rate, rel=1e-6, abs=0)
    assert bins.predict(ansatz(bins.q2)).total == pytest.approx(rate, rel=1e-6, abs=0)
    points = events.delta, events.sigma
    assert_allclose(
        table.contract(*points, ansatz(events.q2)).total, table.contract(*points, ansatz).total, rtol=1e-9
    )


def test_a_basis_that_contradicts_the_values_is_refused(table, ansatz):
    with pytest.raises(InputError, match="in the helicity basis, but are given as standard"):
        table.rate(Model.function(lambda q2: ansatz(q2)))
    with pytest.raises(InputError, match="in the helicity basis, but are given as evtgen"):
        table.contract(0.5, 0.55, ansatz(0.5), basis="evtgen")
    with pytest.warns(InputWarning, match="helicity and the standard basis are mixed"):
        ansatz(0.5) + table.to_standard(0.5, ansatz)


def test_what_keeps_the_basis(ansatz):
    h = ansatz(np.linspace(0.1, 1, 6))
    scaled = h.copy()
    scaled *= 2
    kept = (
        2 * h,
        scaled,
        h[2],
        h[1:],
        h[h[:, 0] > 0.7],
        h[None],
        h.mean(axis=0),
        np.vstack([h, h]),
        copy.deepcopy(h),
    )
    assert {x.basis for x in (*kept, pickle.loads(pickle.dumps(h)), next(iter(h)))} == {"helicity"}
    for plain in (
        h[:, 0],
        h[:, ::-1],
        h[:, :3],
        h > 0,
        h @ np.eye(6),
        np.zeros_like(h),
        np.asarray(h),
        h.sum(),
    ):
        assert getattr(plain, "basis", None) is None


def test_bins_that_were_changed_are_not_made_again(table, ansatz):
    bins = table.bins()
    with pytest.raises(InputError, match="make them with basis='helicity'"):
        dataclasses.replace(bins, b=bins.b / 2).predict(ansatz)


def test_an_ansatz_reads_a_fits_values_by_name():
    ansatz = baryrad.Ansatz("Lambda -> p e", "cabibbo")
    fit = iminuit.Minuit(lambda D, F, axial_mass, P: 0, D=0.804, F=0.463, axial_mass=1.25, P=0.5)
    assert ansatz(0.0, fit.values)[3] == pytest.approx(-0.8953, abs=1e-4)
    with pytest.warns(InputWarning, match="not used: 'share'"):
        ansatz(0.0, iminuit.Minuit(lambda D, share: 0, D=0.8, share=0.1).values)
    with pytest.warns(InputWarning, match="read by position"):
        by_position = ansatz(0.0, iminuit.Minuit(lambda x: 0, ansatz.values).values)
    assert_array_equal(by_position, ansatz(0.0))


def test_the_old_keywords_still_work(table, ansatz, events):
    sample, plain = table.sample(events.delta[:9], events.sigma[:9]), [1, 0, 0, 1, 0, 0]
    assert baryrad.load(source=table) is baryrad.load(decay=table)
    assert (
        baryrad.eval_card(card=table, delta=0.5, sigma=0.55, pair="f1f1")
        == baryrad.eval_card(table, 0.5, 0.55)[0]
    )
    assert sample.nll(h=plain)[0] == sample.nll(form_factors=plain)[0]
    assert sample.fold(generated_with=plain).predict(h=plain) == sample.fold(plain).predict(plain)
    assert_array_equal(Model.constant(values=plain)(0), plain)
    with pytest.raises(TypeError, match="both form_factors and its old name h"):
        sample.nll(h=plain, form_factors=plain)


def test_a_point_off_the_plot_and_angles_for_cosines(table):
    assert np.isnan(table.contract(0.5, 0.9, {"f1": 1}).total)
    with pytest.warns(InputWarning, match="if these are angles"):
        table.bins(cos_theta_l=[0, 90, 180], q2_nodes=1)
    with pytest.warns(InputWarning, match="if these are angles"):
        table.from_angle(0.5, [10, 120])


@pytest.mark.parametrize(
    "change",
    [
        lambda h: (h.T * np.ones(len(h))).T,
        lambda h: np.transpose(np.moveaxis(h, 0, 1)),
        lambda h: (2 * h.ravel()).reshape(-1, 6) / 2,
        lambda h: np.ravel(h).reshape(-1, 6),
        lambda h: np.eye(len(h)) @ h,
    ],
)
def test_the_basis_survives_a_change_of_shape_and_back(table, ansatz, events, change):
    sample = table.sample(events.delta[:10], events.sigma[:10])
    h = ansatz(sample.q2)
    assert h.T.basis is None
    assert sample.normalization(change(h)) == sample.normalization(ansatz)


def test_values_of_another_decays_ansatz_are_refused(table, events):
    sample, other = table.sample(events.delta, events.sigma), baryrad.Ansatz("Lambda_b -> Lambda_c mu")
    with pytest.raises(InputError, match="5.619"):
        sample.nll(2 * other(sample.q2))
    with pytest.raises(InputError, match="5.619"):
        table.contract(events.delta, events.sigma, other(events.q2)[:])


def test_a_column_of_q2_must_be_the_one_that_is_taken(table, ansatz, events):
    pandas = pytest.importorskip("pandas")
    sample = table.sample(events.delta[:24], events.sigma[:24])
    frame = pandas.DataFrame(ansatz(sample.q2), columns=baryrad.FORM_FACTORS["helicity"]).assign(q2=sample.q2)
    assert sample.normalization(frame) == sample.normalization(ansatz)
    with pytest.raises(InputError, match="row 0 of the form factors has q2 = 1.3"):
        sample.normalization(frame[::-1])
    with pytest.warns(InputWarning, match="give Model.spline"):
        table.contract(events.delta[:24], events.sigma[:24], frame)


def test_a_fits_values_without_f1_get_a_warning(table):
    fit = iminuit.Minuit(lambda g1, f2: g1 + f2, g1=0.8, f2=0.3)
    with pytest.warns(InputWarning, match="lack f1 or g1"):
        table.rate(fit.values)
