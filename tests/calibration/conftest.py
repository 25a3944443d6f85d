"""Samples that the tests of events of any origin share."""

import baryrad
import pytest
from support.foreign import XI, XI_OWN, XI_SPINS, XI_TARGET, as_foreign, distorted


@pytest.fixture(scope="session")
def ours():
    """Our own events, in flight, with both spins and many photons."""
    return baryrad.generate(XI, XI_OWN, 3000, seed=1, momentum=(3, -4, 20), coefficients=True, **XI_SPINS)


@pytest.fixture(scope="session")
def unselected():
    """As from a generator with other form factors and too few wide photons."""
    return as_foreign(distorted(baryrad.generate(XI, XI_OWN, 100_000, seed=2)))


@pytest.fixture(scope="session")
def calibration(unselected):
    return baryrad.calibrate(unselected, XI_TARGET)
