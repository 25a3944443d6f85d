"""Events from four-momenta, against our own generator, which knows the truth."""

import itertools
import pickle

import awkward as ak
import baryrad
import numpy as np
import pandas as pd
import pytest
import vector
from baryrad import EventError, Events, InputError, InputWarning, plot
from support.foreign import PARTICLES, XI, XI_OWN, XI_TARGET, as_foreign, born_density, momenta_of

ANTI_XI = "anti-Xi0 -> anti-Sigma- e+"


def ratios(events, new=XI_TARGET, old=XI_OWN):
    return born_density(events, new) / born_density(events, old)


@pytest.mark.parametrize(
    ("decay", "spins"),
    [
        (XI, {"daughter_decay": "p pi0", "alpha": -0.982}),
        (ANTI_XI, {"daughter_decay": "p", "alpha": 0.982}),
        ("Lambda_c -> Lambda e", {"daughter_decay": "p pi-", "alpha": 0.75}),
        ("Lambda_b -> Lambda_c tau", {}),
        ("Sigma- -> n mu", {}),
        ("n -> p e", {}),
    ],
)
def test_coefficients_are_the_generator_s(decay, spins):
    old, new = (baryrad.Model.constant(f) for f in ([1, 1, 0.3, 1, 0.1, 0], [1, 2, 0, 0.5, -0.2, 1]))
    options = {"polarization": (0.6, 0, 0.5), "momentum": (1, 2, -3), "coefficients": True}
    own = baryrad.generate(decay, old, 4000, seed=1, **options, **spins)
    events = as_foreign(own)
    assert events.q2 == pytest.approx(own.q2, rel=1e-6, abs=0)
    assert np.array_equal(events.delta, own.delta) and events.sigma == pytest.approx(own.sigma, rel=1e-12)
    misses = np.abs(ratios(events, new, old) / own.reweight(new) - 1)
    # Undoing the later photons gives the generator's first one back. Without any, it has a virtual term more.
    hard = (
        np.bincount(own.photon_event, own.photon_energy, len(own)) > 100 * own.metadata["least_photon_energy"]
    )
    assert hard.sum() > 5 and np.quantile(misses[hard], 0.9) < 1e-6
    assert np.quantile(misses, 0.99) < 5e-3


def test_coefficients_have_the_scale_of_the_born_term(ours):
    events = as_foreign(ours, polarization=None, baryon=None, alpha=None)
    born = baryrad.load(XI).contract(events.delta, events.sigma, XI_OWN).born
    radiated = np.bincount(ours.photon_event, ours.photon_energy, len(ours))
    found, soft = born_density(events, XI_OWN), (radiated > 0) & (radiated < 1e-4)
    assert np.median(np.abs(born / found - 1)[radiated == 0]) < 1e-6
    assert np.median(np.abs(born / found - 1)[soft]) < 0.02


def photon_forms(events):
    lists = ak.unflatten(events.photons, events.photon_count)
    columns = {name: lists[:, :, k] for k, name in enumerate(("E", "px", "py", "pz"))}
    padded = ak.fill_none(
        ak.pad_none(lists, int(events.photon_count.max()) + 1, clip=True), [0.0] * 4, axis=1
    )
    records = vector.zip(columns)
    return {
        "lists": lists,
        "lists of lists": ak.Array(lists.tolist()),
        "records": records,
        "record of lists": ak.zip(columns, depth_limit=1),
        "dict": columns,
        "polar": ak.zip({"pt": records.pt, "eta": records.eta, "phi": records.phi}),
        "padded": np.array(padded.tolist()),
        "python": lists.tolist(),
        "arrays": np.split(events.photons, events.photon_offsets[1:-1]),
    }


def test_photons_in_every_form(ours):
    some = ours[:300]
    expected = as_foreign(some)
    for name, photons in photon_forms(some).items():
        events = as_foreign(some, photons=photons, photon_offsets=None)
        assert np.array_equal(events.photon_offsets, some.photon_offsets), name
        assert ratios(events) == pytest.approx(ratios(expected), rel=1e-6), name


@pytest.mark.parametrize("count", [0, 1, 2])
def test_lists_of_one_length(ours, count):
    some = ours[ours.photon_count == count][:4]
    for name, photons in photon_forms(some).items():
        assert np.array_equal(
            as_foreign(some, photons=photons, photon_offsets=None).photon_count, [count] * 4
        ), name


def test_labelled_momenta_and_one_parent_for_all(ours):
    labelled = {
        "parent": ours.parent[0],
        "daughter": pd.DataFrame(ours.daughter[:, ::-1], columns=["S_PZ", "S_PY", "S_PX", "S_PE"]),
        "lepton": dict(zip(("px", "py", "pz"), ours.lepton.T[1:], strict=True)),
        "neutrino": vector.array(dict(zip(("E", "px", "py", "pz"), ours.neutrino.T, strict=True))),
        "photons": pd.DataFrame(ours.photons, columns=["E", "px", "py", "pz"]),
    }
    assert ratios(as_foreign(ours, **labelled)) == pytest.approx(ratios(as_foreign(ours)), rel=1e-6)


def test_one_event_needs_no_lists(ours):
    one = ours[ours.photon_count == 2][:1]
    events = Events.from_momenta(XI, *(getattr(one, name)[0] for name in PARTICLES), one.photons)
    assert events.photon_offsets.tolist() == [0, 2] and events.q2 == pytest.approx(one.q2)


def test_single_precision_in_fast_flight():
    spins = {"polarization": (0, 0.8, 0), "daughter_decay": "p", "alpha": -0.982}
    own = baryrad.generate(XI, XI_OWN, 5000, seed=3, momentum=(1, 2, 100), **spins)
    rounded = {name: getattr(own, name).astype(np.float32) for name in (*PARTICLES, "photons", "baryon")}
    exact, events = as_foreign(own), as_foreign(own, **rounded)
    assert events.q2 == pytest.approx(exact.q2, abs=1e-4 * exact.q2.max())
    assert np.quantile(np.abs(ratios(events) / ratios(exact) - 1), 0.99) < 2e-3


def test_mixed_charges(ours):
    anti = baryrad.generate(
        ANTI_XI, XI_OWN, 1000, seed=5, polarization=(0, 0.7, 0), daughter_decay="p", alpha=0.982
    )
    flags = np.arange(len(ours) + len(anti)) >= len(ours)
    names = (*PARTICLES, "baryon", "photons", "parent_polarization")
    both = {name: np.concatenate([getattr(ours, name), getattr(anti, name)]) for name in names}
    both["polarization"] = both.pop("parent_polarization")
    both["photon_offsets"] = np.concatenate(
        [ours.photon_offsets[:-1], anti.photon_offsets + len(ours.photons)]
    )
    expected = np.concatenate([as_foreign(ours).coefficients, as_foreign(anti).coefficients])
    for decay, alpha in ((XI, -0.982), (ANTI_XI, 0.982)):
        events = Events.from_momenta(decay, **both, antibaryon=flags, alpha=alpha)
        assert np.array_equal(events.coefficients, expected) and events[flags].antibaryon.all()
    assert not np.allclose(Events.from_momenta(XI, **both, alpha=-0.982).coefficients[flags], expected[flags])


def test_they_are_events_like_our_own(ours, tmp_path):
    events = as_foreign(ours, weight=np.arange(len(ours)))
    again = pickle.loads(pickle.dumps(Events.concatenate([events[:1000], events[1000:]])))
    assert np.array_equal(again.coefficients, events.coefficients) and again.weight[7] == 7
    assert np.array_equal(again.photon_energy, ours.photon_energy) and again.pion == pytest.approx(ours.pion)
    for angle in ("cos_theta_l", "cos_theta_b", "chi"):
        assert np.allclose(getattr(again, angle), getattr(ours, angle), atol=1e-8)
    assert len(as_foreign(ours[:0])) == 0 and as_foreign(ours, coefficients=False).coefficients is None
    for draw in (plot.photons, plot.events):
        assert "another generator" in draw(events).get_supxlabel()
    for unknown in (lambda: events.form_factors, lambda: events.reweight(XI_TARGET)):
        with pytest.raises(InputError, match=r"unknown: find a calibration with baryrad\.calibrate"):
            unknown()


def test_the_caller_may_reuse_the_arrays(ours):
    given = {name: array.copy() for name, array in momenta_of(ours).items()}
    events = Events.from_momenta(XI, **given)
    assert not any(np.shares_memory(getattr(events, name), array) for name, array in given.items())


def all_of(change):
    return lambda given: {name: change(p) if name != "photon_offsets" else p for name, p in given.items()}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (all_of(lambda p: 1000 * p), "They are in MeV"),
        (all_of(lambda p: np.roll(p, -1, axis=1)), "give the energy first"),
        (lambda p: {"daughter": p["lepton"], "lepton": p["daughter"]}, "swapped"),
        (lambda p: {"neutrino": p["lepton"], "lepton": p["neutrino"]}, "swapped"),
        (lambda p: {"photons": None, "photon_offsets": None}, "momentum is not conserved"),
        (lambda p: {"photons": 1000 * p["photons"]}, "momentum is not conserved"),
        (lambda p: {"neutrino": p["neutrino"][::-1]}, "momentum is not conserved"),
        (lambda p: {"neutrino": None}, "neutrino must hold real numbers"),
        (lambda p: {"photon_offsets": None}, "a list of photons for each event"),
        (lambda p: {"photon_offsets": np.diff(p["photon_offsets"])}, "give 3001 numbers"),
        (
            lambda p: {"photon_offsets": np.r_[0, p["photon_offsets"][-2:0:-1], len(p["photons"])]},
            "never fall",
        ),
        (lambda p: {"lepton": p["lepton"][:5]}, "do not broadcast"),
        (lambda p: {"weight": np.nan}, "the weight is nan"),
        (lambda p: {"antibaryon": -3322}, "give True or False"),
        (lambda p: {"polarization": (1, 1, 0)}, "has the length 1.414"),
        (lambda p: {"alpha": None}, "baryon and alpha go together"),
        (lambda p: {"alpha": [0.5, -0.5]}, "give one number"),
        (lambda p: {"pion": 1000 * (p["daughter"] - p["baryon"])}, "pion's energy is not below"),
        (lambda p: {"alpha": 2}, "from -1 to 1"),
        (lambda p: {"baryon": p["daughter"] - p["baryon"]}, "give the baryon, not the meson"),
        (lambda p: {"baryon": [0.94, 0.05, 0, 0]}, "in the frame of the other momenta"),
        (lambda p: {"decay": "Xi0 -> Sigma+ mu"}, "the lepton's invariant mass is not the decay's"),
        (lambda p: {"decay": "Xi- -> Sigma0 e"}, "the parent's invariant mass is 1.31486"),
    ],
)
def test_wrong_momenta_are_refused(ours, change, cause):
    with pytest.raises(InputError, match=cause):
        as_foreign(ours, **change(momenta_of(ours) | {"baryon": ours.baryon}))


def test_an_error_lists_its_events(ours):
    lepton = ours.lepton.copy()
    lepton[[17, 40], 2] = np.nan, 9
    with pytest.raises(
        EventError, match=r"2 of 3000 events cannot be used\. In event 17, the lepton is"
    ) as caught:
        as_foreign(ours, lepton=lepton)
    assert caught.value.indices.tolist() == [17, 40]


def test_masses_of_another_edition_get_a_warning(tmp_path):
    card = tmp_path / "card.ini"
    card.write_text("[decay]\nparent = Xi0\ndaughter = Sigma+\nlepton = e\nparent_mass = 1.3148\n")
    own = baryrad.generate(card, XI_OWN, 2000, seed=1)
    with pytest.warns(InputWarning, match="as parent_mass in its card"):
        events = as_foreign(own, XI)
    assert np.isfinite(events.coefficients).all() and events.q2 == pytest.approx(own.q2, abs=2e-5)


def test_the_corners_of_the_plot_have_coefficients():
    M1, M2, m = (baryrad.load(XI).metadata[f"{name}_mass"] for name in PARTICLES[:3])
    for p2, side in itertools.product((0, 0.05), (1, -1)):
        energy = M1 - np.hypot(p2, M2)
        nu = (energy**2 - p2**2 - m * m) / (2 * (energy + side * p2))
        momenta = (
            [M1, 0, 0, 0],
            [M1 - energy, 0, 0, p2],
            [energy - nu, 0, 0, -p2 - side * nu],
            [nu, 0, 0, side * nu],
        )
        assert np.isfinite(Events.from_momenta(XI, *momenta).coefficients).all()
