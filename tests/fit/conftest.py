"""A table and generated events for the tests of prepared samples."""

import baryrad
import pytest

DECAY = "Xi0 -> Sigma+ e"


@pytest.fixture(scope="session")
def table():
    return baryrad.load(DECAY)


@pytest.fixture(scope="session")
def model():
    def dipoles(g1=1.0, f2=2.0):
        return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=0.97, axial_mass=1.25)

    return dipoles


@pytest.fixture(scope="session")
def events(model):
    return baryrad.generate(DECAY, model(1.22, 2.6), 20_000, seed=3, order=1, coefficients=True)


@pytest.fixture(scope="session")
def sample(table, events):
    return table.sample(events.delta, events.sigma)
