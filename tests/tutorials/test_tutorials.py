"""Each tutorial runs as written, prints what its page shows, and finds the values that it generated."""

import os

import numpy as np
import pytest
from support.program import PROGRAM
from support.tutorials import (
    FIGURE,
    FOLDER,
    assert_limit_is_set,
    assert_recovered,
    assert_same_output,
    follow,
)


@pytest.fixture
def followed(tmp_path, monkeypatch):
    """Gives the variables that a page leaves."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(PROGRAM.parent), prepend=os.pathsep)

    def run(page):
        text = (FOLDER / page).read_text()
        result = follow(text)
        assert_same_output(text, result.text)
        assert [path.name for path in tmp_path.glob("*.png")] == FIGURE.findall(text) != []
        return result.names

    return run


def test_every_tutorial_has_a_test():
    for page in FOLDER.glob("*.md"):
        assert f"test_{page.stem.replace('-', '_')}" in globals()


@pytest.mark.parametrize("printed", ["g1 = 1.230 +- 0.012", "g1 = 1.215 +- 0.020", "f2 = 1.215 +- 0.012", ""])
def test_outdated_output_is_noticed(printed):
    page = "```text\n{}\n```".format
    assert_same_output(page("g1 = 1.215 +- 0.012"), page("g1 = 1.216 +- 0.011"))
    with pytest.raises(AssertionError):
        assert_same_output(page("g1 = 1.215 +- 0.012"), page(printed))


def test_first_fit(followed):
    names = followed("first-fit.md")
    assert_recovered(names["fit"], names["truth"], {"g1": 0.02, "f2": 0.1})
    counts = names["counts"]
    chi2 = {key: np.sum((counts - names[key]) ** 2 / names[key]) for key in ("expected", "uncorrected")}
    assert chi2["expected"] < 2 * counts.size and chi2["uncorrected"] > 10 * counts.size


def matrix_from_amplitudes(p, beam, alpha_psi, phase):
    """The spin matrix of a pair along p, on the laboratory's axes.

    The pair is a spin triplet. Its vector is the virtual photon's polarization, which lies across the beam,
    with G_M on the part across p, and G_E over the hyperon's Lorentz factor on the part along p.
    """
    pauli = np.array([[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
    electric = np.sqrt((1 - alpha_psi) / (1 + alpha_psi)) * np.exp(1j * phase)
    matrix = np.zeros((4, 4))
    for photon in np.linalg.svd([beam])[2][1:]:
        vector = photon + (electric - 1) * (photon @ p) * p
        state = np.tensordot(vector, pauli[1:], 1) @ pauli[2]
        matrix += np.einsum("ab,mac,nbd,cd->mn", state.conj(), pauli, pauli, state).real
    return matrix * (1 + alpha_psi) / 4


def test_entangled_pair(followed):
    names = followed("entangled-pair.md")
    assert_recovered(names["fit"], names["truth"], {"g1": 0.02, "f2": 0.1, "alpha_psi": 0.02, "phase": 0.05})
    # The page generates and fits with one matrix, so its fit would not show a wrong sign or axis.
    density, polarization = names["tags"].density_and_polarization(*names["production"])
    for k in range(20):
        matrix = matrix_from_amplitudes(names["p"][k], names["BEAM"], *names["production"])
        expected = matrix @ [1, *names["ALPHA_BAR"] * names["n"][k]]
        np.testing.assert_allclose(density[k] * np.array([1, *polarization[k]]), expected, atol=1e-12)


def test_z_expansion(followed):
    names = followed("z-expansion.md")
    ansatz, fit = names["ansatz"], names["fit"]
    truth = dict(zip(ansatz.parameters, ansatz.values, strict=True))
    free = [name for name in truth if not fit.fixed[name]]
    assert len(free) == 7
    assert_recovered(fit, truth, {name: 0.06 if name.startswith("a0") else 1.7 for name in free})


def test_missing_neutrino(followed):
    names = followed("missing-neutrino.md")
    assert_recovered(names["fit"], names["truth"], {"g1": 0.03, "f2": 0.13})
    assert names["fit"].fmin.reduced_chi2 < 1.25 and names["impossible"].any()


def test_proton_spectrum(followed):
    names = followed("proton-spectrum.md")
    fit, true = names["fit"], names["truth"]["g1"]
    assert_recovered(fit, names["truth"], {"g1": 0.0035})
    assert fit.fval < 2 * names["counts"].size
    born, order_1 = ((other.values["g1"] - true) / fit.errors["g1"] for other in names["simpler"].values())
    assert born > 10 and 0.3 < order_1 < 0.7


def test_coupling_limit(followed):
    """tests/peers/test_photos_tutorial.py follows the page with a sample of the real PHOTOS."""
    assert_limit_is_set(followed("coupling-limit.md"))
