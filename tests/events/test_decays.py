"""The decays of the tau, and of the daughter to a kaon: their physics, and their way through files."""

import json
import pickle

import baryrad
import numpy as np
import pandas as pd
import pyhepmc
import pytest
from support.events import boosted, pull, unit
from support.program import ROOT, run

TAU, ANTI_TAU = "Lambda_b -> Lambda_c tau", "anti-Lambda_b0 -> anti-Lambda_c- tau"
M_TAU, M_MU = 1.77693, 0.1056583755
PARENT = {"polarization": (0.3, -0.4, 0.8), "momentum": (10, -20, 30)}
DAUGHTER = {"daughter_decay": "Lambda", "alpha": -0.9}
BOTH_CHARGES = pytest.mark.parametrize(("decay", "sign"), [(TAU, 1), (ANTI_TAU, -1)])
PRODUCTS = ("lepton_product", "tau_neutrino", "product_neutrino")


def generate(decay, product, count=100_000, **options):
    return baryrad.generate(
        decay, "default", count, seed=1, lepton_decay=product, **PARENT, **DAUGHTER, **options
    )


def in_tau_frame(events):
    """The charged product's energy over m_tau/2, and its direction."""
    p = boosted(events.lepton_product, events.lepton)
    return 2 * p[:, 0] / M_TAU, unit(p)


@BOTH_CHARGES
def test_the_pion_follows_the_spin(decay, sign):
    events = generate(decay, "pi")
    P, (_, n) = events.lepton_polarization, in_tau_frame(events)
    residual = 3 * n - sign * P
    # The residual has the mean 0 for every state of the parent and of the daughter's decay.
    baryon = unit(boosted(events.baryon, events.daughter))
    assert pull(np.einsum("ni,nj->nij", residual, np.hstack([P, baryon])).reshape(len(n), -1)).max() < 4
    assert pull(residual).max() < 4
    assert pull(np.vecdot(n, P)) > 50
    assert events.product_neutrino is None and events.metadata["lepton_product_pdg_id"] == -sign * 211


@BOTH_CHARGES
@pytest.mark.parametrize(("product", "mass"), [("e", 0), ("mu", M_MU)])
def test_the_lepton_has_michels_spectrum(decay, sign, product, mass):
    events = generate(decay, product, 200_000)
    P, (x, n) = events.lepton_polarization, in_tau_frame(events)
    r = (mass / M_TAU) ** 2
    edges = np.linspace(2 * np.sqrt(r), 1 + r, 9)
    fine = edges[:-1, None] + np.diff(edges)[:, None] * (np.arange(1000) + 0.5) / 1000
    p = np.sqrt(fine**2 - 4 * r)
    plain, odd = (
        (p * (fine * (3 - 2 * fine) + r * (3 * fine - 4))).sum(1),
        (p * p * (1 - 2 * fine + 3 * r)).sum(1),
    )
    inside = np.digitize(x, edges[1:-1])[:, None] == np.arange(8)
    assert pull(inside, plain / plain.sum()).max() < 4
    moments = 3 * inside * np.vecdot(n, P)[:, None]
    expected = sign * odd / plain.sum() * np.vecdot(P, P).mean()
    assert pull(moments, expected).max() < 4 < pull(moments, -expected).max() / 10


@pytest.mark.parametrize("product", ["e", "mu", "pi"])
def test_the_decay_keeps_momentum_and_changes_nothing_else(product):
    events, plain = generate(TAU, product, 2000), generate(TAU, None, 2000)
    products = [p for name in PRODUCTS if (p := getattr(events, name)) is not None]
    np.testing.assert_allclose(sum(products), events.lepton, rtol=0, atol=1e-12)
    for p, mass in zip(products, [events.metadata["lepton_product_mass"], 0, 0], strict=False):
        np.testing.assert_allclose(p[:, 0] ** 2 - np.vecdot(p[:, 1:], p[:, 1:]), mass**2, rtol=0, atol=1e-11)
    for name, array in vars(plain).items():
        assert not isinstance(array, np.ndarray) or np.array_equal(array, getattr(events, name)), name
    assert plain.lepton_product is None


def test_products_survive_selections_joins_and_pickles():
    generator = pickle.loads(pickle.dumps(baryrad.Generator(TAU, "default", lepton_decay="mu")))
    events = generator.generate(100, seed=1)
    again = pickle.loads(pickle.dumps(baryrad.Events.concatenate([events[:40], events[40:]])))
    for name in PRODUCTS:
        assert np.array_equal(getattr(again, name), getattr(events, name)) and getattr(again, name).all()
    with pytest.raises(baryrad.InputError, match="differ in lepton_decay"):
        baryrad.Events.concatenate([events, baryrad.generate(TAU, "default", 5, seed=2, lepton_decay="e")])

    old, _ = pickle.loads((ROOT / "tests/fixtures/events/1.1.0-joined.pickle").read_bytes())
    assert old[:3].lepton_product is None and old.meson is old.pion and old.metadata["meson_pdg_id"] == 111


@pytest.mark.parametrize(
    ("decay", "product", "meson", "codes"),
    [
        (TAU, "mu", "K_S0", [2212, 310, 13, 16, -14]),
        (ANTI_TAU, "e", "K0", [-2212, 311, -11, -16, 12]),
        (ANTI_TAU, "pi", "pi0", [-2212, 111, 211, -16]),
    ],
)
def test_every_format_holds_the_products(tmp_path, decay, product, meson, codes):
    options = {"daughter_decay": f"p {meson}", "alpha": -0.75, "lepton_decay": product}
    flags = [word for key, value in options.items() for word in (f"--{key.replace('_', '-')}", value)]
    for ending in ("h5", "csv", "hepmc"):
        path = tmp_path / f"a.{ending}"
        run(
            "generate",
            decay,
            "--model",
            "default",
            "--events",
            50,
            "--seed",
            1,
            "--coefficients",
            *flags,
            "-o",
            path,
        )
        assert f"decays to {product}" in run("info", path).stdout
        assert json.loads(run("info", path, "--json").stdout)["meson_pdg_id"] == codes[1]
    events = baryrad.generate(decay, "default", 50, seed=1, coefficients=True, **options)
    read, rows = baryrad.read_events(tmp_path / "a.h5"), pd.read_csv(tmp_path / "a.csv", comment="#")
    assert events.metadata.items() - read.metadata.items() <= {
        ("form_factor_values", events.metadata["form_factor_values"])
    }
    assert np.array_equal(read.coefficients, events.coefficients)
    names = ["baryon", "pion" if meson == "pi0" else "meson", *PRODUCTS][: len(codes)]
    for name in names:
        assert np.array_equal(getattr(read, name), getattr(events, name))
        np.testing.assert_allclose(
            rows[rows.particle == name][["E", "px", "py", "pz"]], getattr(events, name)
        )
    with pyhepmc.open(tmp_path / "a.hepmc") as file:
        for k, event in enumerate(file):
            daughter, tau = event.particles[1:3]
            products = daughter.children + tau.children
            assert [p.pid for p in products] == codes and {p.status for p in products} == {1}
            assert tau.status == 2 and len(event.vertices) == 3
            assert [p.momentum.e for p in products] == [getattr(events, name)[k, 0] for name in names]
    assert k == 49
    foreign = baryrad.read_events(
        tmp_path / "a.hepmc", decay=decay, lepton_decay=events.metadata["lepton_decay"]
    )
    np.testing.assert_allclose(foreign.chi, events.chi, rtol=0, atol=1e-9)


@pytest.mark.parametrize(
    ("decay", "text", "code", "mass"),
    [
        (TAU, "p anti-K0", -311, 0.497611),
        (TAU, "p K0bar", -311, 0.497611),
        (TAU, "p K^0_S", 310, 0.497611),
        (TAU, "p KL", 130, 0.497611),
        (TAU, "Xi0 K", 321, 0.493677),
        (ANTI_TAU, "Lambda K-", -321, 0.493677),
        (ANTI_TAU, "Lambda -321", -321, 0.493677),
        (ANTI_TAU, "Lambda", -211, 0.13957039),
    ],
)
def test_mesons_are_known_by_their_usual_names(decay, text, code, mass):
    events = baryrad.generate(decay, "default", 10, seed=1, daughter_decay=text, alpha=0.5)
    assert events.metadata["meson_pdg_id"] == code and events.meson is events.pion
    p = events.meson
    np.testing.assert_allclose(np.sqrt(p[:, 0] ** 2 - np.vecdot(p[:, 1:], p[:, 1:])), mass)


@pytest.mark.parametrize(
    ("decay", "option", "text", "message"),
    [
        ("Lambda_b -> Lambda_c mu", "lepton_decay", "e", "only a tau can decay"),
        ("Lambda -> p e", "lepton_decay", "pi", "only a tau can decay"),
        (TAU, "lepton_decay", "rho", "mu, e or pi"),
        (TAU, "daughter_decay", "p K", "must be pi0, K_S0, K_L0, K0 or anti-K0"),
        (TAU, "daughter_decay", "Lambda K-", r"must be pi\+ or K\+"),
        ("Lambda_c -> Lambda e", "daughter_decay", "p K-", "forbids its decay to p and K-"),
    ],
)
def test_a_decay_that_cannot_be_is_refused(tmp_path, decay, option, text, message):
    alpha = {"alpha": 0.5} if option == "daughter_decay" else {}
    with pytest.raises(baryrad.InputError, match=message) as refusal:
        baryrad.Generator(decay, "default", **{option: text}, **alpha)
    flags = f"--{option.replace('_', '-')}", text, *(["--alpha", 0.5] if alpha else [])
    common = "--model", "default", "--events", 5, "--seed", 1, "-o", tmp_path / "a.csv"
    assert str(refusal.value).removeprefix(option) in run("generate", decay, *common, *flags, status=2).stderr
