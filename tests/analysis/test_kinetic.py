"""The kinetic energies T and T2 as variables, and the mistakes that are made with them."""

import io
from fractions import Fraction
from types import SimpleNamespace

import baryrad
import numpy as np
import pytest
from baryrad import InputError, InputWarning
from support.program import run

F = {"f1": 1, "f2": 1.85, "g1": 1.2754}
FERMI = ("--coulomb", "fermi")


@pytest.fixture(scope="module")
def neutron():
    return baryrad.load("n -> p e", nodes=32, coulomb="fermi")


def frame(*arguments, **options):
    """The columns that the program prints, by name."""
    text = io.StringIO(run(*arguments, **options).stdout)
    columns = np.genfromtxt(text, delimiter=",", names=True, ndmin=1)
    return SimpleNamespace(**{name: columns[name] for name in columns.dtype.names})


def test_no_mass_rounds_a_kinetic_energy(neutron):
    T, T2 = np.array([0, 1e-9, 300e-6]), np.array([0, 1e-12, 400e-9])
    delta, sigma = neutron.from_energies(T=T, T2=T2)
    M1, M2 = (Fraction(neutron.metadata[f"{x}_mass"]) for x in ("parent", "daughter"))
    assert [float(Fraction(s) * M1 - M2) for s in sigma] == pytest.approx(T2, abs=1.1e-16)
    assert baryrad.Region.OUTSIDE not in neutron.locate(delta, sigma)
    np.testing.assert_allclose(neutron.kinetic_energies(delta, sigma), (T, T2), rtol=0, atol=1.1e-16)
    mixed = neutron.from_energies(T + neutron.metadata["lepton_mass"], T2=T2)
    np.testing.assert_allclose(mixed, (delta, sigma), rtol=1e-15)
    with pytest.raises(InputError, match="one of daughter_energy and T2"):
        neutron.from_energies(1e-3, 0.9383, T2=1e-7)


@pytest.mark.parametrize("kinetic, total", [("T", "E"), ("T2", "E2")])
def test_spectra_and_bins_are_those_of_the_total_energies(neutron, kinetic, total):
    mass, top = neutron.variable_range(total)
    assert neutron.variable_range(kinetic) == pytest.approx((0, top - mass), rel=1e-9, abs=0)
    x = np.linspace(0.1, 0.9, 4) * (top - mass)
    for values in (
        lambda name, at: neutron.spectrum(name, at, F).total,
        lambda name, at: neutron.bins(**{name: at}).predict(F).total,
        lambda name, at: neutron.observe_spectrum("lepton_neutrino_correlation", name, at, F).total,
    ):
        assert values(kinetic, x) == pytest.approx(values(total, x + mass), rel=1e-6, abs=0)
    printed = frame("rate", neutron.path, "-f", "f1=1", "--spectrum", kinetic, "--points", 3, *FERMI)
    assert list(printed.total) == list(neutron.spectrum(kinetic, vars(printed)[kinetic], {"f1": 1}).total)


def test_a_sample_takes_kinetic_energies(neutron):
    T, T2 = [300e-6, 500e-6], [400e-9, 350e-9]
    expected = neutron.contract(*neutron.from_energies(T=T, T2=T2), F).total
    assert neutron.sample(T=T, T2=T2).density(F) == pytest.approx(expected, rel=1e-5, abs=0)
    with pytest.raises(InputError, match="delta and sigma, or else as T and T2"):
        neutron.sample([0.5, 0.6], T2=T2)


def test_kinetic_energies_are_refused_as_total_ones(neutron):
    for call, remedy in (
        (lambda: neutron.spectrum("E2", 400e-9, F), "T2"),
        (lambda: neutron.spectrum("E", [100e-6, 300e-6], F), "T"),
        (lambda: neutron.bins(E2=np.linspace(0, 750e-9, 40)), "T2"),
        (lambda: neutron.bins(E2=[400e-9, np.inf]), "T2"),
        (lambda: neutron.from_energies(900e-6, 400e-9), "T2"),
    ):
        with pytest.raises(InputError, match=f"kinetic energies, give them as {remedy}, in GeV"):
            call()
    refusal = run("bins", neutron.path, "-", *FERMI, input="E2_min,E2_max\n0,4e-7\n", status=2).stderr
    assert "standard input" in refusal and "give them as T2" in refusal


@pytest.mark.parametrize(
    "variable, x, advice",
    [
        ("E", [100e-6, 780e-6], "give them as T,"),
        ("E2", [0.1, 0.4], "give them as T2,"),
        ("T2", [100, 400], "keV or eV, convert it"),
        ("T", [0.1, 0.7], "keV or eV, convert it"),
        ("T2", [0.9382724], "give them as E2"),
    ],
)
def test_doubtful_energies_earn_a_warning(neutron, variable, x, advice):
    with pytest.warns(InputWarning, match=advice):
        neutron.spectrum(variable, x, F)


def test_a_grid_may_start_far_below_the_mass(neutron):
    edges = np.linspace(0, 1.3e-3, 60)
    assert neutron.bins(E=edges).predict(F).total.sum() == pytest.approx(
        neutron.rate(F).total, rel=1e-6, abs=0
    )
    x = np.linspace(0, 1.3e-3, 700)
    assert not neutron.spectrum("E", x, F).total[x < 510e-6].any()


@pytest.mark.parametrize(
    "text",
    [
        "T,T2\n3e-4,4e-7\n",
        "T [keV],T2 (eV)\n300,400\n",
        "T_2/keV;T in MeV\n0,4;0,3\n",
        "T,T2\nkeV,eV\n300,400\n",
        "T_keV,sigma,T2_eV\n300,x,400\n",
    ],
)
def test_points_in_a_file(neutron, text):
    row = frame("eval", neutron.path, "-", *FERMI, input=text)
    assert (*row.T, *row.T2) == pytest.approx((3e-4, 4e-7), rel=1e-15, abs=0)
    assert (row.delta, row.sigma) == neutron.from_energies(T=row.T, T2=row.T2)
    assert row.f1g1 == neutron.eval(row.delta, row.sigma, "f1g1")


def test_a_card_takes_them_too(neutron):
    row = frame("eval", "n -> p e", "-", "--born", input="T,T2\n3e-4,4e-7\n")
    assert row.f1f1 == neutron.born(*neutron.from_energies(T=3e-4, T2=4e-7), "f1f1")


def test_delta_and_sigma_come_first(neutron):
    found = frame("eval", neutron.path, "-", input="t,T2 [fm],delta,sigma\nnoon,1,0.6,0.9986239\n")
    assert found.delta[0] == 0.6 and "T" not in vars(found)


@pytest.mark.parametrize(
    "text, message",
    [
        ("T,T2 [meV]\n1,1\n", "another unit"),
        ("T [keV^2],T2\n1,1\n", "another unit"),
        ("T [keV],T2\neV,eV\n1,1\n", "two different units"),
        ("T,sigma\n1,1\n", "delta and sigma, or T and T2"),
    ],
)
def test_unclear_points_are_refused(neutron, text, message):
    assert message in run("eval", neutron.path, "-", input=text, status=2).stderr


def test_bins_in_a_file_and_on_a_grid(neutron):
    found = frame("bins", neutron.path, "-", *FERMI, input="T2_min [eV],T2_max [eV]\n0,100\n100,inf\n")
    assert list(found.T2_max) == [100e-9, np.inf]
    assert list(found.a_f1f1) == list(neutron.bins(T2=[0, 100e-9, np.inf], q2_nodes=1).a[:, 0, 0])
    grid = frame("bins", neutron.path, "--grid", "T=2,T2=2", *FERMI)
    assert grid.b_f1f1.sum() == pytest.approx(found.b_f1f1.sum(), rel=1e-8, abs=0)
    assert grid.T_max.max() == neutron.variable_range("T")[1]
    refusal = run("bins", neutron.path, "-", *FERMI, input="T2_min,T2_max\n100,200\n", status=2).stderr
    assert "name their unit" in refusal
