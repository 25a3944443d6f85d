"""Calibrations of the real PHOTOS close on independent samples. tests/calibration/bench_closure.py does the
same with ten times the events."""

import baryrad
import numpy as np
import pytest
from support import foreign, photos

pytestmark = pytest.mark.skipif(not photos.INSTALLED, reason="PHOTOS_PREFIX holds no PHOTOS")

EVENTS = 200_000


@pytest.fixture(scope="module")
def driver(tmp_path_factory):
    return photos.Photos(tmp_path_factory.mktemp("photos"))


@pytest.fixture(scope="module", params=list(photos.cases()))
def samples(driver, request):
    case = photos.cases()[request.param]
    both = driver.events(case, 2 * EVENTS, 1)
    return case, both[:EVENTS], both[EVENTS:]


@pytest.mark.parametrize("same", [True, False], ids=["same form factors", "others"])
def test_closure(samples, same):
    case, unselected, independent = samples
    form_factors = case.own if same else case.other
    calibration = baryrad.calibrate(unselected, form_factors, progress=False)
    values, weight = foreign.variables(independent), calibration(independent)
    ours = foreign.Comparison(photos.our_events(case, form_factors, 3 * EVENTS, 3))
    assert max(ours.chi2(values, weight).values()) < 3 and foreign.effective_share(weight) > 0.95
    for expected, found, error in ours.asymmetries(values, weight).values():
        assert abs(found - expected) < 4 * error
    # At this size, PHOTOS's own radiation differs plainly from ours only for Lambda_b.
    if not same or "Lambda_b" in case.decay:
        assert max(ours.chi2(values, independent.weight).values()) > 3
    if not case.spins:
        model = foreign.scaled(case.own, independent.metadata)
        (data,) = photos.our_events(case, model(1.1, 0.8), EVENTS // 4, 4)
        # The templates are from the calibrated sample itself. Those of another would have the statistical
        # error of the weights too, which the fit does not know.
        fit = foreign.template_fit(unselected, form_factors, data, model, calibration)
        assert np.all(np.abs(np.array(fit.values) - [1.1, 0.8]) < 3 * np.array(fit.errors))
