"""The resummed Coulomb term, against its formula, in every way of reading a table."""

import io
import json
import pickle

import baryrad
import h5py
import numpy as np
import pytest
from baryrad import InputError, InputWarning
from support.program import ROOT, evaluate, run
from support.spectra import chi_squares

NEUTRON = "n -> p e"
F = [1, 1.85, 0.3, 1.2754, -0.2, 0.5]
ALPHA = 1 / 137.035999177
TOO_COARSE = "order alpha.*--coulomb fermi"
TRITIUM = """[decay]
parent = H3
parent_mass = 2.80892113668
parent_charge = 1
daughter = He3
daughter_mass = 2.80839161112
daughter_charge = 2
lepton = e
parent_anomalous_moment = 2.645
daughter_anomalous_moment = -2.796
"""
REPELLED = TRITIUM.replace("parent_charge = 1", "parent_charge = 2").replace("er_charge = 2", "er_charge = 1")
PAPER = "[decay]\nparent = Xi0\ndaughter = Sigma+\nlepton = e\n[corrections]\nscheme = paper\n"
at_order_1 = pytest.mark.filterwarnings("ignore:the Coulomb term is taken to order alpha")


@pytest.fixture(scope="module")
def plain():
    return baryrad.load(NEUTRON, spin="both", nodes=32)


@pytest.fixture(scope="module")
def resummed(plain):
    return baryrad.load(plain, coulomb="sommerfeld")


@pytest.fixture(scope="module")
def tritium(tmp_path_factory):
    path = tmp_path_factory.mktemp("cards") / "tritium.ini"
    path.write_text(TRITIUM + "[lattice]\nnodes = 32\n")
    return path


def points_of(table, count=400):
    random, (deltas, sigmas) = np.random.default_rng(1), table.extent()
    delta, sigma = random.uniform(*deltas, count), random.uniform(*sigmas, count)
    inside = table.locate(delta, sigma) < len(table.regions)
    return delta[inside], sigma[inside]


def factor(table, delta, sigma, option):
    """From the momenta, with the cosine between lepton and daughter limited to 1."""
    about = table.metadata
    M1, M2, m = (np.longdouble(about[f"{x}_mass"]) for x in ("parent", "daughter", "lepton"))
    w = -about["lepton_charge"] * about["daughter_charge"]
    E, E2 = delta * np.longdouble(about["max_lepton_energy"]), sigma * M1
    l, p2 = np.sqrt(E * E - m * m), np.sqrt((E2 - M2) * (E2 + M2))  # noqa: E741
    y = np.minimum(((M1 - E2 - E) ** 2 - l * l - p2 * p2) / (2 * l * p2), 1)
    gamma = (E * E2 - l * p2 * y) / (m * M2)
    x = 2 * np.pi * ALPHA * w / np.sqrt(1 - gamma**-2)
    l_R = m * np.sqrt(gamma**2 - 1) / 0.1973269804
    fermi = 1 + (w * ALPHA) ** 2 * (2.75 - np.euler_gamma - np.log(2 * l_R))
    return np.asarray(x / -np.expm1(-x) * (fermi if option == "fermi" else 1), float)


def assert_resummed(old, new, scale):
    """Both are densities, or their gradients."""
    close = {"rtol": 1e-6, "atol": 1e-7 * np.abs(old.total).max()}
    np.testing.assert_allclose(new.total, scale * (old.total - old.coulomb), **close)
    np.testing.assert_allclose(new.total - new.coulomb, old.total - old.coulomb, **close)
    np.testing.assert_allclose(new.born, old.born, rtol=1e-9, atol=1e-9 * np.abs(old.born).max())


@pytest.mark.parametrize("option", ["sommerfeld", "fermi"])
@pytest.mark.parametrize("component", ["00", "z0", "0x", "yy", "l0"])
def test_a_density_is_the_factor_times_that_without_the_term(plain, option, component):
    table, (delta, sigma) = baryrad.load(plain, coulomb=option), points_of(plain)
    assert len({*plain.locate(delta, sigma)}) == 2 and plain.coulomb_option == "order-1"
    old, new = (t.contract(delta, sigma, F, component=component, gradient=True) for t in (plain, table))
    scale = factor(plain, delta, sigma, option)
    assert_resummed(old, new, scale)
    assert_resummed(old.gradient, new.gradient, scale[:, None])
    products = np.outer(F, F)[np.triu_indices(6)] * ALPHA / np.pi
    for values, density in ((table.eval, new.correction), (table.coulomb, new.coulomb)):
        np.testing.assert_allclose(values(delta, sigma, component=component) @ products, density, rtol=1e-9)


def test_four_body_points_get_the_factor_too(plain, resummed):
    delta, sigma = points_of(plain)
    old, new = (table.contract(delta, sigma, F) for table in (plain, resummed))
    four = old.region == baryrad.Region.FOUR_BODY
    assert new.total[four] / old.total[four] == pytest.approx(factor(plain, delta, sigma, "")[four], rel=1e-7)


@pytest.mark.parametrize("text", [PAPER, REPELLED], ids=["paper", "repelled"])
def test_the_paper_scheme_and_a_repelled_lepton(tmp_path, text):
    card = tmp_path / "card.ini"
    card.write_text(text)
    table = baryrad.load(card, nodes=24)
    delta, sigma = points_of(table)
    old, new = (t.contract(delta, sigma, F) for t in (table, baryrad.load(table, coulomb="sommerfeld")))
    assert_resummed(old, new, factor(table, delta, sigma, "sommerfeld"))


def test_events_with_spin_and_their_samples(plain, resummed):
    events = baryrad.generate(NEUTRON, F, 500, seed=1)
    momenta, spins = (events.parent, events.daughter, events.lepton), {"polarization": [0.2, 0, 0.9]}
    old, new = (table.contract_events(*momenta, F, **spins) for table in (plain, resummed))
    assert_resummed(old, new, factor(plain, events.delta, events.sigma, "sommerfeld"))
    sample = baryrad.Sample.from_momenta(resummed, *momenta, **spins)
    assert sample.density(F) == pytest.approx(new.total, rel=1e-5, abs=0)
    assert sample.normalization(F) == pytest.approx(resummed.rate(F).total, rel=1e-6, abs=0)


def summed_spectrum(table, T2, form_factors, option):
    """dGamma/dT2 by a plain sum of the order-alpha table's densities times the factor, up to a constant."""
    nodes, weights = np.polynomial.legendre.leggauss(200)
    # The nodes crowd toward the ends, where the Coulomb pole lies.
    nodes, weights = np.sin(np.pi / 2 * nodes), weights * np.pi / 2 * np.cos(np.pi / 2 * nodes)
    sigma, total = table.from_energies(T=0, T2=T2)[1][:, None], 0
    for region in table.regions:
        low, high = (np.nan_to_num(end, nan=0.5) for end in table.delta_range(sigma, region))
        delta = low + (high - low) * (nodes + 1) / 2
        density = table.contract(delta, sigma, form_factors)
        with np.errstate(invalid="ignore"):
            values = (density.total - density.coulomb) * factor(table, delta, sigma, option)
        total += np.nan_to_num(values * (high - low) / 2) @ weights
    return total


def test_integrals_hold_the_factor(plain):
    table, about = baryrad.load(plain, coulomb="fermi"), plain.metadata
    T2 = np.linspace(30e-9, 720e-9, 8)
    measure = about["parent_mass"] * about["max_lepton_energy"] / (4 * np.pi**3)
    expected = measure * summed_spectrum(plain, T2, F, "fermi")
    assert table.spectrum("T2", T2, F).total == pytest.approx(expected, rel=2e-5, abs=0)
    rate, bins = table.rate(F), table.bins(T=np.linspace(0, 800e-6, 5))
    assert bins.predict(F).total.sum() == pytest.approx(rate.total, rel=1e-6, abs=0)
    assert bins.predict(F).coulomb.sum() == pytest.approx(rate.coulomb, rel=1e-5, abs=0)
    asymmetry = table.rate(F, component="l0").total / rate.total
    assert table.observe("lepton_asymmetry", F).total == pytest.approx(asymmetry, rel=1e-12)


@at_order_1
def test_a_fit_of_the_protons_spectrum_needs_the_factor(plain, resummed):
    """The protons above thresholds from 50 to 600 eV are counted for equal times. The size floats."""
    ratio, edges = 1.2754, np.append(np.arange(50e-9, 750e-9, 10e-9), plain.variable_range("T2")[1])
    thresholds = np.count_nonzero(edges < 605e-9)
    nodes, weights = np.polynomial.legendre.leggauss(4)
    T2 = (edges[:-1, None] + np.diff(edges)[:, None] * (nodes + 1) / 2).ravel()
    spectrum = summed_spectrum(plain, T2, {"f1": 1, "f2": 1.85, "g1": ratio}, "sommerfeld")
    counts = spectrum.reshape(-1, 4) @ weights * np.diff(edges)

    def above(contents):
        return np.cumsum(contents[::-1])[::-1][:thresholds] / contents.sum()

    def correlation(g1):
        return (1 - g1**2) / (1 + 3 * g1**2)

    def bias(table):
        bins, step = table.bins(T2=edges), 1e-3
        at, beside = (
            above(bins.predict({"f1": 1, "f2": 1.85, "g1": g1}).total) for g1 in (ratio, ratio + step)
        )
        errors = np.sqrt(above(counts))
        slopes = np.stack([(beside - at) / step, at], axis=1) / errors[:, None]
        shift = np.linalg.lstsq(slopes, above(counts) / errors, rcond=None)[0][0]
        return abs(correlation(ratio + shift) / correlation(ratio) - 1)

    assert bias(resummed) < 1e-4
    assert bias(plain) == pytest.approx(0.0058, rel=0.1)


def test_events_with_many_photons_have_sommerfelds_spectra(tritium):
    """Tritium's slow electrons show with few events what the benchmark `neutron` shows with many."""
    found = chi_squares(tritium, F, 300_000, seed=1)
    assert max(found["sommerfeld", "T"], found["sommerfeld", "T2"]) < 72 < found["order-1", "T"]


def test_rates_and_fits_warn_where_order_alpha_is_too_coarse(plain, tritium):
    for table in (plain, baryrad.load(tritium)):
        for call in (
            lambda t: t.rate(F),
            lambda t: t.spectrum("T", 1e-6, F),
            lambda t: t.observe("lepton_neutrino_correlation", F),
            lambda t: t.bins(),
            lambda t: t.sample(*points_of(t)),
        ):
            with pytest.warns(InputWarning, match=TOO_COARSE):
                call(table)
    for arguments in (("rate", plain.path, "-f", "f1=1"), ("bins", tritium, "--q2-grid", 1)):
        assert "--coulomb fermi" in run(*arguments).stderr
        assert "warning" not in run(*arguments, "--coulomb", "fermi").stderr


@pytest.mark.parametrize("decay", ["Lambda -> p mu", "Xi0 -> Sigma+ mu", "Xi- -> Xi0 e", "Lb -> Lc tau"])
def test_other_baryons_raise_no_warning(decay):
    assert baryrad.load(decay, nodes=12).rate(F).total > 0


def test_a_neutral_daughter_has_no_factor():
    table = baryrad.load("Xi- -> Xi0 e", nodes=12)
    assert baryrad.load(table, coulomb="fermi").rate(F).total == table.rate(F).total


def test_bad_options_are_refused(resummed):
    with pytest.raises(InputError, match="fermi holds only if.*take sommerfeld"):
        baryrad.load("Lambda -> p mu", nodes=12, coulomb="fermi")
    with pytest.raises(InputError, match="choose from order-1, sommerfeld, fermi"):
        baryrad.load(NEUTRON, coulomb="Fermi function")
    with pytest.raises(InputError, match="the table's own eval"):
        baryrad.eval_card(resummed, 0.5, 0.9986235)
    path = baryrad.load("Lambda -> p mu", nodes=12).path
    assert "take sommerfeld" in run("rate", path, "-f", "f1=1", "--coulomb", "fermi", status=2).stderr
    assert (
        "order-1, sommerfeld or fermi" in run("bins", path, "--q2-grid", 1, "--coulomb", 1, status=2).stderr
    )


@at_order_1
def test_a_normalization_must_have_the_samples_option(plain, resummed):
    points = points_of(plain)
    templates = resummed.sample(*points).fold(None)
    assert resummed.sample(*points, normalization=templates).coulomb_option == templates.coulomb_option
    with pytest.raises(InputError, match="differ in their Coulomb option, which is order-1 and sommerfeld"):
        plain.sample(*points, normalization=templates)


def test_the_option_survives(resummed):
    points = points_of(resummed)
    sample, bins = resummed.sample(*points), resummed.bins()
    for copy in (
        pickle.loads(pickle.dumps(resummed)),
        baryrad.load(resummed),
        baryrad.load(resummed, nodes=32),
    ):
        assert copy.coulomb_option == "sommerfeld" and "sommerfeld" in repr(copy)
        assert np.array_equal(copy.eval(*points, component="z0"), resummed.eval(*points, component="z0"))
    assert pickle.loads(pickle.dumps(sample)).nll(F)[0] == sample.nll(F)[0]
    other = baryrad.Model.constant([1, 1, 1, 1.2, 1.2, 1.2], basis="helicity")
    restored = pickle.loads(pickle.dumps(bins))
    assert restored.coulomb_option == "sommerfeld"
    assert restored.predict(other).total == pytest.approx(resummed.rate(other).total, rel=1e-5, abs=0)


def test_a_table_of_format_1_takes_the_option():
    path = ROOT / "tests/fixtures/format1-full.h5"
    table, other = baryrad.load(path), baryrad.load(path, coulomb="sommerfeld")
    delta, sigma = points_of(table)
    old, new = (each.contract(delta, sigma, F) for each in (table, other))
    assert_resummed(old, new, factor(table, delta, sigma, "sommerfeld"))


def test_the_program_resums_and_says_so(resummed, tmp_path):
    path, option, points = resummed.path, ("--coulomb", "sommerfeld"), points_of(resummed, 20)
    assert np.array_equal(evaluate(path, *points, *option)[1], resummed.eval(*points))
    found = json.loads(run("rate", path, "-f", "f1=1,g1=1.27", "--json", *option).stdout)
    assert found["coulomb"] == "sommerfeld"
    assert found["rate"]["total"] == resummed.rate({"f1": 1, "g1": 1.27}).total
    assert "with Sommerfeld's factor" in run("rate", path, "-f", "f1=1", *option).stdout
    run("bins", path, "--q2-grid", 1, "-o", tmp_path / "bins.h5", *option)
    with h5py.File(tmp_path / "bins.h5") as file:
        assert "sommerfeld" in str(file.attrs["coulomb"])
        np.testing.assert_allclose(file["a"][0], resummed.bins(q2_nodes=1).a, rtol=1e-6)
    text = run("bins", path, "--q2-grid", 1, *option).stdout
    assert np.genfromtxt(io.StringIO(text), delimiter=",", names=True)["coulomb_sommerfeld"] == 1


def test_a_prediction_resums_by_the_size_of_the_term(tritium):
    found = baryrad.predict(tritium, F, ckm=0.974, nodes=32)
    table = baryrad.load(tritium, coulomb="fermi")
    rate = table.rate(F)
    assert found.lepton_asymmetry == pytest.approx(table.observe("lepton_asymmetry", F).total, rel=1e-5)
    assert found.long_distance == pytest.approx(rate.correction / rate.born, rel=1e-6)


def test_a_sample_on_its_grid_is_the_sum_of_its_events():
    table, events = (
        baryrad.load(NEUTRON, nodes=96, coulomb="fermi"),
        baryrad.generate(NEUTRON, F, 200_000, seed=2),
    )
    banded, exact = (table.sample(events.delta, events.sigma, every_event=x).nll(F) for x in (False, True))
    assert banded[0] != exact[0] and banded[0] == pytest.approx(exact[0], abs=0.02)
    np.testing.assert_allclose(banded[1], exact[1], atol=0.01)
