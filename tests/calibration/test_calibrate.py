"""Calibrations of our own events, after these were given other form factors and other radiation."""

import copy
import pickle
import signal

import baryrad
import numpy as np
import pytest
from baryrad import Calibration, Events, InputError, InputWarning, plot
from baryrad._core import progress
from support import foreign
from support.foreign import XI, XI_OWN, XI_SPINS, XI_TARGET, as_foreign, distorted


@pytest.fixture(scope="module")
def independent():
    return as_foreign(distorted(baryrad.generate(XI, XI_OWN, 100_000, seed=3)))


def test_it_closes_on_an_independent_sample(calibration, independent):
    ours = foreign.Comparison([baryrad.generate(XI, XI_TARGET, 300_000, seed=4)])
    values, weight = foreign.variables(independent), calibration(independent)
    before, after = ours.chi2(values, independent.weight), ours.chi2(values, weight)
    assert len(after) == 10 and max(after.values()) < 3
    assert min(before[name] for name in ("q2", "l to B", "photon to l", "missing mass")) > 3


def test_its_report(calibration, unselected):
    weight = calibration(unselected)
    assert weight.mean() == pytest.approx(1, abs=1e-12) and calibration.size == len(unselected)
    assert calibration.greatest_weight == pytest.approx(weight.max())
    assert calibration.effective_share == pytest.approx(foreign.effective_share(weight))
    q2 = calibration.closure["q2"]
    assert q2.chi2_before > 5 * q2.ndf > 2 * q2.chi2_after and q2.after.sum() == pytest.approx(1)
    # Only a fifth of the events are in it.
    assert q2.before_error == pytest.approx(np.sqrt(5 * q2.before / len(unselected)), rel=0.01)
    assert f"{q2.chi2_before / q2.ndf:.1f}" in str(calibration) and XI in repr(calibration)
    assert len(plot.calibration(calibration).axes) == len(calibration.closure) == 9


def test_our_own_events_keep_their_weights():
    """The prior leaves out the functions that only the sample's noise asks for."""
    events = baryrad.generate(XI, XI_OWN, 50_000, seed=5)
    assert baryrad.calibrate(events, XI_OWN)(events).std() < 0.5 * np.sqrt(145 / len(events))


def test_both_spins_with_mixed_charges_and_degrees():
    count, anti = 60_000, "anti-Xi0 -> anti-Sigma- e+"
    P = np.outer(np.linspace(0.4, 1, count), [0, 0.6, 0.8])

    def sample(form_factors, seed):
        parts = [
            baryrad.generate(
                decay,
                form_factors,
                count // 2,
                seed=seed + k,
                polarization=P[k::2],
                daughter_decay="p",
                alpha=alpha,
            )
            for k, (decay, alpha) in enumerate([(XI, -0.982), (anti, 0.982)])
        ]
        return [as_foreign(part, XI, antibaryon=k, alpha=-0.982) for k, part in enumerate(parts)]

    calibration = baryrad.calibrate(iter(sample(XI_OWN, 10)), XI_TARGET)
    assert len(calibration.closure) == 15
    for theirs, ours in zip(sample(XI_OWN, 20), sample(XI_TARGET, 30), strict=True):
        comparison, values = foreign.Comparison([ours]), foreign.variables(theirs)
        pulls = [
            [
                abs(found - expected) / error
                for expected, found, error in comparison.asymmetries(values, w).values()
            ]
            for w in (theirs.weight, calibration(theirs))
        ]
        assert max(pulls[0]) > 8 and max(pulls[1]) < 3.5
        assert max(comparison.chi2(values, calibration(theirs)).values()) < 3


def test_the_events_own_weights_count(unselected):
    weighted = as_foreign(unselected, weight=1 + 300 * unselected.q2)
    found = baryrad.calibrate(weighted, XI_OWN)(weighted)
    assert found.sum() == pytest.approx(weighted.weight.sum())
    expected = baryrad.generate(XI, XI_OWN, 100_000, seed=6).q2.mean()
    assert np.average(weighted.q2, weights=found) == pytest.approx(expected, rel=0.008)
    assert np.average(weighted.q2, weights=weighted.weight) > 1.1 * expected


def test_templates_recover_the_form_factors(calibration, independent):
    model = foreign.scaled(XI_TARGET, independent.metadata)
    data = baryrad.generate(XI, model(1.1, 1.5), 25_000, seed=7)
    fit = foreign.template_fit(independent, XI_TARGET, data, model, calibration)
    assert (
        abs(fit.values["g1"] - 1.1) < 3 * fit.errors["g1"]
        and abs(fit.values["f2"] - 1.5) < 3 * fit.errors["f2"]
    )
    plain = foreign.template_fit(independent, XI_TARGET, data, model)
    assert abs(plain.values["g1"] - 1.1) > 8 * plain.errors["g1"]


def test_applied_events_are_like_our_own(calibration, independent):
    events = calibration.apply(independent)
    assert events.reweight(XI_TARGET) == pytest.approx(calibration(independent), rel=1e-7)
    assert np.asarray(events.form_factors(0.01)) == pytest.approx(np.asarray(XI_TARGET(0.01)))
    back = np.average(events.q2, weights=events.reweight(XI_OWN))
    assert back == pytest.approx(baryrad.generate(XI, XI_OWN, 100_000, seed=6).q2.mean(), rel=0.008)
    assert "calibrated" in plot.events(events).get_supxlabel()
    with pytest.raises(InputError, match="calibrated already"):
        calibration(events)


def test_the_frame_and_the_parts_change_nothing(calibration, independent):
    some, frame = independent[:2000], np.array([np.sqrt(1 + 30**2), 0, 18, 24])
    moving = {name: foreign.boosted(p, frame) for name, p in foreign.momenta_of(some).items() if p.ndim == 2}
    assert calibration(as_foreign(some, **moving)) == pytest.approx(calibration(independent)[:2000], rel=1e-5)
    whole, parts = (baryrad.calibrate(given, XI_TARGET) for given in (some, [some[:700], some[700:]]))
    assert pickle.dumps(whole) == pickle.dumps(parts)


def in_flight(events):
    return baryrad.generate(XI, XI_OWN, len(events), seed=8, momentum=(0, 0, 5))


@pytest.mark.parametrize(
    ("select", "cause"),
    [
        (lambda e: e[e.delta > 0.15], "was selected.*lepton_energy from"),
        (lambda e: e[e.q2 < 0.013], "was selected.*q2 from"),
        (
            lambda e: e[np.bincount(e.photon_event, e.photon_energy, len(e)) < 0.02],
            "was selected.*no events with",
        ),
        (
            lambda e: e[np.random.default_rng(1).random(len(e)) < 1 / (1 + np.exp(12 - 25 * e.delta))],
            "was selected",
        ),
        (lambda e: e[np.abs(foreign.unit(e.lepton[:, 1:])[:, 2]) < 0.9], "was selected.*cosine to the z"),
        (lambda e: (moving := in_flight(e))[moving.lepton[:, 0] > 0.1], "was selected.*parent's flight"),
        (lambda e: e[e.photon_count == 0], "none of the .* has a photon"),
        (lambda e: e[:500], "500 effective events are too few"),
        (lambda e: as_foreign(e, weight=np.where(e.number == 9, -1, 1)), "event 9 has the weight -1"),
        (lambda e: e.lepton, "are no Events"),
        (lambda e: [], "no events"),
        (lambda e: [e, baryrad.generate("Lambda -> p e", XI_OWN, 9, seed=1)], "not those of Xi0"),
    ],
)
def test_what_cannot_be_calibrated_is_refused(unselected, select, cause):
    with pytest.raises(InputError, match=cause):
        baryrad.calibrate(select(unselected[:40_000]), XI_TARGET)


def test_an_untold_polarization_is_refused():
    events = baryrad.generate(XI, XI_OWN, 5000, seed=1, polarization=(0, 0.8, 0))
    with pytest.raises(InputError, match="give its polarization"):
        baryrad.calibrate(as_foreign(events, polarization=None), XI_OWN)


def test_bad_form_factors_are_refused(unselected):
    for form_factors, cause in (([0] * 6, "all 0|is 0"), (baryrad.Model.dipole({"f1": 1}, 0.1, 1), "pole")):
        with pytest.raises(InputError, match=cause):
            baryrad.calibrate(unselected, form_factors)


def test_a_poor_closure_gets_a_warning(unselected):
    """A ripple in q2 is no plain selection, and finer than the functions."""
    rippled = unselected[
        np.random.default_rng(1).random(len(unselected)) < 0.75 + 0.25 * np.sin(3000 * unselected.q2)
    ]
    with pytest.warns(InputWarning, match="does not close in q2"):
        baryrad.calibrate(rippled, XI_TARGET)


def test_events_unlike_its_own_get_a_warning(calibration, independent, unselected):
    for events, cause in (
        (baryrad.generate(XI, XI_OWN, 100, seed=1, polarization=(0, 0, 0.5)), "polarizations from 0 to 0"),
        (baryrad.generate(XI, XI_OWN, 100, seed=1, daughter_decay="p", alpha=-0.9), "alpha = 0"),
        (independent[independent.photon_count == 0], "none has a photon"),
    ):
        with pytest.warns(InputWarning, match=f"unlike.*{cause}"):
            calibration(events)
    radiated = np.bincount(independent.photon_event, independent.photon_energy, len(independent))
    with pytest.warns(InputWarning, match="beyond all that it saw"):
        baryrad.calibrate(unselected[:2000], XI_TARGET)(independent[radiated > 0.07])
    with pytest.raises(InputError, match="not those of Xi0"):
        calibration(baryrad.generate("Lambda -> p e", XI_OWN, 10, seed=1))
    assert np.isfinite(calibration(independent[radiated > 0.01])).all()


def test_a_calibration_with_a_decay_needs_that_decay(independent):
    calibration = baryrad.calibrate(baryrad.generate(XI, XI_OWN, 3000, seed=1, **XI_SPINS), XI_OWN)
    with pytest.raises(InputError, match="lack that decay"):
        calibration(independent)


def test_saved_and_pickled(calibration, independent, tmp_path):
    path, some = tmp_path / "xi0.calibration", independent[:1000]
    for _ in range(2):
        calibration.save(path)
    for again in (
        Calibration.load(path),
        pickle.loads(pickle.dumps(calibration)),
        copy.deepcopy(calibration),
    ):
        assert np.array_equal(again(some), calibration(some)) and str(again) == str(calibration)
    (tmp_path / "notes").write_text("keep")
    with pytest.raises(InputError, match="is no calibration"):
        calibration.save(tmp_path / "notes")
    with pytest.raises(InputError, match="cannot write"):
        calibration.save(tmp_path / "absent" / "file")
    assert {one.name for one in tmp_path.iterdir()} == {"xi0.calibration", "notes"}


def test_progress_is_shown(unselected, capsys, monkeypatch):
    shares = []
    baryrad.calibrate(unselected[:20_000], XI_TARGET, progress=shares.append)
    assert shares == sorted(shares) and 0 <= shares[0] <= shares[-1] == 1 and not capsys.readouterr().err
    monkeypatch.setattr(progress, "_PATIENCE", 0)
    baryrad.calibrate(unselected[:5000], XI_TARGET)
    assert "baryrad: calibrating, " in capsys.readouterr().err


def test_ctrl_c_ends_the_fit(unselected):
    shares = []

    def press(share):
        shares.append(share)
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        baryrad.calibrate(Events.concatenate([unselected] * 3), XI_TARGET, progress=press)
    assert len(shares) == 1 and shares[0] < 0.5


@pytest.mark.parametrize("wrong", ["polarization", "alpha"])
def test_a_wrong_sign_of_a_spin_gets_a_warning(wrong):
    events = baryrad.generate(XI, XI_OWN, 10_000, seed=5, **XI_SPINS)
    with pytest.warns(InputWarning, match=f"check the sign of the {wrong}"):
        baryrad.calibrate(as_foreign(events, **{wrong: np.negative(XI_SPINS[wrong])}), XI_OWN)


def test_the_photons_show_an_electron_that_is_swapped_with_its_neutrino():
    events = baryrad.generate(XI, XI_OWN, 1000, seed=5, momentum=(0, 0, 30))
    swapped = {"lepton": events.neutrino.astype(np.float32), "neutrino": events.lepton.astype(np.float32)}
    with pytest.raises(InputError, match="photons follow the neutrino"):
        as_foreign(events, **swapped)
