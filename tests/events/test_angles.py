"""The measured angles of events, against boosts that are written out here."""

import dataclasses

import baryrad
import numpy as np
import pytest
from support.events import boosted, unit

LAMBDA_C = {"daughter_decay": "p pi-", "alpha": 0.75}


def angles_of(events):
    return np.array([events.cos_theta_l, events.cos_theta_b, events.chi])


@pytest.mark.parametrize(
    ("decay", "products"), [("Lambda_c -> Lambda e", "p"), ("anti-Xi0 -> anti-Sigma- e", "p")]
)
def test_the_angles_follow_their_definitions(decay, products):
    options = {
        "daughter_decay": products,
        "alpha": 0.7,
        "momentum": (1, -2, 3),
        "polarization": (0, 0.6, 0.3),
    }
    events = baryrad.generate(decay, "default", 5000, seed=1, **options)
    parent, daughter, lepton, baryon = (
        boosted(p, events.parent) for p in (events.parent, events.daughter, events.lepton, events.baryon)
    )
    z = unit(daughter)
    y = np.cross(z, unit(lepton))
    y /= np.linalg.norm(y, axis=1)[:, None]
    x, n = np.cross(y, z), unit(boosted(baryon, daughter))
    expected = [
        np.vecdot(-z, unit(boosted(lepton, parent - daughter))),
        np.vecdot(z, n),
        np.arctan2(np.vecdot(y, n), np.vecdot(x, n)),
    ]
    assert len(events.photons) > 50
    np.testing.assert_allclose(angles_of(events), expected, rtol=0, atol=1e-8)


def test_a_fast_parent_has_the_angles_of_one_at_rest():
    generator = baryrad.Generator("Lambda_c -> Lambda e", "default", **LAMBDA_C)
    at_rest, fast = (generator.generate(5000, seed=2, momentum=p) for p in (None, (3e3, -4e3, 2e4)))
    np.testing.assert_allclose(angles_of(fast), angles_of(at_rest), rtol=0, atol=1e-7)

    names = "parent", "daughter", "lepton", "baryon"
    stored = generator.generate(5000, seed=2, momentum=(30, -40, 200))
    rounded = dataclasses.replace(stored, **{name: getattr(stored, name).astype("f4") for name in names})
    assert np.quantile(np.abs(angles_of(rounded) - angles_of(at_rest)), 0.99) < 1e-3
    assert np.isfinite(angles_of(rounded)).all()


@pytest.mark.parametrize(
    ("decay", "asymmetry"), [("Lambda_c -> Lambda e", -0.2011), ("Lambda_b -> Lambda_c mu", 0.1993)]
)
def test_the_forward_backward_asymmetry_is_the_measured_one(decay, asymmetry):
    """The references have an error of 1e-3. The angle from delta and sigma gives at least 0.02 less."""
    count = 400_000
    events = baryrad.generate(decay, "default", count, seed=3)
    assert np.sign(events.cos_theta_l).mean() == pytest.approx(asymmetry, abs=3 * np.hypot(1e-3, count**-0.5))


def test_the_baryons_angles_need_its_decay():
    events = baryrad.generate("Lambda -> p e", "default", 10, seed=1)
    assert events[:0].cos_theta_l.shape == (0,)
    for name in ("cos_theta_b", "chi"):
        with pytest.raises(baryrad.InputError, match="give daughter_decay"):
            getattr(events, name)
