"""Couplings against the reference files, the published rates, and the Fierz term."""

import baryrad
import numpy as np
import pandas as pd
import pytest
from support.cards import write_card
from support.events import pull, reference_card, unit
from support.program import FORM_FACTORS, REFERENCE

TWELVE = [*FORM_FACTORS, "fS", "gP", "t1", "t2", "t3", "t4"]
ALL_ON = {"CVL": 0.1 + 0.2j, "CVR": -0.2 + 0.3j, "CSL": 0.3 - 0.4j, "CSR": 0.2 + 0.1j, "CT": 0.15 - 0.2j}
LAMBDA_B = "Lambda_b0 -> Lambda_c+ tau"


def rows_of(name):
    return [row for _, row in pd.read_csv(REFERENCE / name).iterrows()]


def physics_of(row):
    couplings = {name: complex(row[f"{name}_re"], row[f"{name}_im"]) for name in baryrad.COUPLINGS}
    return {name: row[name] for name in TWELVE}, couplings


@pytest.mark.parametrize("row", rows_of("couplings.csv"))
def test_single_events_match_the_reference(row, tmp_path):
    form_factors, couplings = physics_of(row)
    vectors = [[row[name + axis] for axis in "xyz"] for name in ("p2_", "l_", "k_", "P", "D")]
    found = baryrad.matrix_element(reference_card(tmp_path, row), form_factors, *vectors, couplings=couplings)
    assert found == pytest.approx(row["value"], rel=1e-7)


@pytest.mark.parametrize("row", rows_of("coupling_rates.csv"))
@pytest.mark.filterwarnings("ignore:.*`weight` puts that right")
def test_events_reproduce_the_reference_rates(row, tmp_path):
    form_factors, couplings = physics_of(row)
    generator = baryrad.Generator(
        reference_card(tmp_path, row), form_factors, couplings=couplings, order=1, soft_cut=0.02
    )
    notes, count = generator.metadata, 2_000_000
    assert notes["born_rate"] == pytest.approx(row["born"], rel=1e-6)
    events = generator.generate(count, seed=1)
    hard = events.weight[events.photon_event[events.photon_energy > row["least"]]]
    scale = notes["total_rate"] / notes["born_rate"] / events.weight.sum()
    assert abs(scale * hard.sum() - row["photon_rate"]) < 3.5 * np.hypot(
        scale * np.sqrt(hard @ hard), row["error"]
    )


@pytest.mark.parametrize(
    ("name", "a", "b"),
    [("CVR", -0.7218, 1), ("CSL", 0.3342, 0.3223), ("CSR", 0.4975, 0.3223), ("CT", -3.1095, 10.438)],
)
def test_the_born_rate_of_lambda_b_has_the_known_terms(name, a, b, tmp_path):
    """They were computed with older masses of the parent and the tau, which move the last digit."""
    masses = "parent_mass = 5.6196\ndaughter_mass = 2.28646\nlepton_mass = 1.77682"
    card = write_card(
        tmp_path / "card.ini", decay=f"parent = Lambda_b0\ndaughter = Lambda_c+\nlepton = tau\n{masses}"
    )
    standard, above, below, imaginary = (
        baryrad.Generator(card, "lattice", couplings={name: value}).metadata["born_rate"]
        for value in (0, 1, -1, 1j)
    )
    assert (above - below) / (2 * standard) == pytest.approx(a, abs=5e-5)
    assert (above + below) / (2 * standard) - 1 == pytest.approx(b, abs=5e-5 * max(1, b))
    assert imaginary / standard - 1 == pytest.approx(b, abs=5e-5 * max(1, b))


@pytest.mark.parametrize("couplings", [{"CSL": 0.004, "CSR": 0.002 + 0.003j}, {"CT": 0.001}])
def test_the_spectrum_of_the_neutron_gains_the_fierz_term(couplings):
    C, g1 = dict.fromkeys(baryrad.COUPLINGS, 0j) | couplings, 1.2754
    b = (2 * 1.022 * (C["CSL"] + C["CSR"]) - 24 * g1 * 0.988 * C["CT"]).real / (1 + 3 * g1**2)
    assert baryrad.predict("n -> p e", couplings=couplings).fierz_term == pytest.approx(b, rel=1e-3)
    events = baryrad.generate(
        "n -> p e", {"f1": 1, "g1": g1, "fS": 1.022, "gP": 0, "t1": 0.988}, 400_000, seed=1
    )
    m, gain = events.metadata["lepton_mass"], events.reweighted(couplings=couplings).weight - 1
    assert np.polyfit(m / (m + events.T), gain, 1)[0] == pytest.approx(b, rel=0.02)


def t_odd(events):
    """The polarizations across the decay's plane, which only complex couplings give."""
    across = np.cross(unit(events.daughter), unit(events.lepton))
    return np.column_stack(
        [np.vecdot(spin, across) for spin in (events.daughter_polarization, events.lepton_polarization)]
    )


@pytest.mark.parametrize("decay", [LAMBDA_B, "Lambda_c+ -> n mu"])
def test_an_antibaryon_has_the_opposite_polarization_across_the_plane(decay):
    """By CPT its density is the baryon's with all spins reversed, for the same couplings."""
    parent, _, daughter, lepton = decay.split()
    names = (
        decay,
        " ".join(["anti-" + parent.replace("+", "-"), "->", "anti-" + daughter.replace("+", "-"), lepton]),
    )
    ours, theirs = (
        baryrad.generate(name, "lattice", 50_000, seed=k, couplings=ALL_ON) for k, name in enumerate(names)
    )
    assert (pull(t_odd(ours)) > 10).all()
    assert (pull(t_odd(ours) + t_odd(theirs)) < 3.5).all()
    for name, events in zip(names, (ours, theirs), strict=True):
        plain = events[events.photon_count == 0][:1000]
        momenta, D = (plain.daughter[:, 1:], plain.lepton[:, 1:]), np.array([0.3, -0.5, 0.6])
        with_spin, without = (
            baryrad.matrix_element(name, "lattice", *momenta, analyser=d, couplings=ALL_ON)
            for d in (D, 0 * D)
        )
        assert np.abs(with_spin / without - 1 - plain.daughter_polarization @ D).max() < 0.01


def test_zero_couplings_change_no_event():
    plain, zero = (
        baryrad.generate(LAMBDA_B, "lattice", 1000, seed=1, couplings=c) for c in (None, {"CT": 0})
    )
    assert np.array_equal(plain.lepton, zero.lepton)
    assert plain.metadata == zero.metadata


def test_the_two_bases_of_the_tensor_form_factors_agree():
    """The standard ones are computed here from the manual's formulas, as they stand."""
    about = baryrad.Generator(LAMBDA_B, "lattice").metadata
    M1, M2, (h_plus, h_perp, tilde) = about["parent_mass"], about["daughter_mass"], (0.9, 0.6, 0.7)
    q2 = np.linspace(3, (M1 - M2) ** 2 - 1e-5, 200)
    tilde_perp = tilde + 0.02 * ((M1 - M2) ** 2 - q2)
    plus, minus = (M1 + M2) ** 2 - q2, (M1 - M2) ** 2 - q2
    X, Y = h_perp * (M1 + M2) / q2, tilde_perp * (M1 - M2) / (q2 * minus)
    standard = {
        "t1": tilde,
        "t2": -M1 * (X + 2 * M2 * tilde / minus - Y * (M1**2 - M2**2 - q2)),
        "t3": M1 * (X + 2 * M1 * tilde / minus - Y * (M1**2 - M2**2 + q2)),
        "t4": -2 * M1**2 * ((h_plus - h_perp) / plus - h_perp / q2 - tilde / minus + Y * (M1 - M2)),
    }
    helicity = {"hplus": h_plus, "hperp": h_perp, "htildeplus": tilde, "htildeperp": tilde_perp}
    model = baryrad.Model.builtin(LAMBDA_B)
    first, second = (
        baryrad.Generator(LAMBDA_B, model.with_scalar_tensor(values, q2), couplings={"CT": 0.3}).metadata[
            "born_rate"
        ]
        for values in (standard, helicity)
    )
    assert first == pytest.approx(second, rel=1e-6)
