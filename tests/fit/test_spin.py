"""Samples of events with spin, against the table's own densities and the generator's polarization."""

import baryrad
import numpy as np
import pytest
from baryrad import Cost, EventError, InputError, Sample
from numpy.testing import assert_allclose

P = np.array([0.3, -0.5, 0.4])
ALPHA = -0.98


@pytest.fixture(scope="module")
def spin_table():
    return baryrad.load("Xi0 -> Sigma+ e", spin="both", nodes=32)


@pytest.fixture(scope="module")
def polarized(spin_table, model):
    options = {"polarization": P, "momentum": (1, 0, 5), "daughter_decay": "p pi0", "alpha": ALPHA}
    return baryrad.generate(spin_table, model(1.22, 2.6), 20_000, seed=4, order=1, **options)


def momenta(events):
    return events.parent, events.daughter, events.lepton


@pytest.mark.parametrize("basis", ["standard", "helicity"])
def test_densities_are_the_tables(spin_table, polarized, model, basis):
    events, random = polarized[:500], np.random.default_rng(1)
    spins = {
        "product": events.baryon,
        "alpha": random.uniform(-0.5, 0.5, 500),
        "antibaryon": random.random(500) < 0.5,
    }
    spins["frame"] = np.column_stack([np.full(500, 4), random.uniform(-1, 1, (500, 3))])
    each = random.uniform(-0.4, 0.4, (500, 3))
    for given, floating, x, polarization in [
        (each, None, None, each),
        (each, "degree", 0.7, 0.7 * each),
        (None, "vector", P, P),
    ]:
        sample = Sample.from_momenta(
            spin_table, *momenta(events), polarization=given, floating=floating, basis=basis, **spins
        )
        expected = spin_table.contract_events(
            *momenta(events), model(), polarization=polarization, **spins
        ).total
        assert_allclose(
            sample.density(spin_table.from_standard(sample.q2, model(), basis), x), expected, rtol=1e-5
        )


def test_the_polarization_floats(spin_table, polarized, model):
    sample = Sample.from_momenta(
        spin_table, *momenta(polarized), product=polarized.baryon, alpha=ALPHA, floating="vector"
    )
    assert [np.shape(part) for part in sample.nll(model(), P / 2)] == [(), (24, 6), (3,)]
    fit = Cost(sample, model).minuit().migrad()
    assert fit.valid and fit.parameters == ("g1", "f2", "Px", "Py", "Pz") and max(fit.errors[2:]) < 0.02
    assert np.all(np.abs(np.array(fit.values) - [1.22, 2.6, *P]) < 3 * np.array(fit.errors))


def test_bad_input(spin_table, polarized):
    parent, daughter, lepton = momenta(polarized[:100])
    for options in ({"floating": True}, {"floating": "degree"}, {"floating": "vector", "polarization": P}):
        with pytest.raises(InputError, match="floating"):
            Sample.from_momenta(spin_table, parent, daughter, lepton, **options)
    each = np.tile(P, (100, 1))
    each[70, 1] = lepton[40, 1] = np.nan
    with pytest.raises(EventError, match="event 40") as caught:
        Sample.from_momenta(spin_table, parent, daughter, lepton, polarization=each)
    assert caught.value.indices.tolist() == [40, 70]
