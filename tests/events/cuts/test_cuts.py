"""Cuts from Python and from the command, against the reference values, the tables and generated events."""

import io
import json

import baryrad
import numpy as np
import pandas as pd
import pytest
from support.cards import write_card
from support.events import reference_card
from support.program import FORM_FACTORS, PAIRS, REFERENCE, run

PHOTONS = pd.read_csv(REFERENCE / "photons.csv").query("quantity in ('rate', 'wide_rate')")
VALUES, LIST = {"f1": 1, "f2": 2.6, "g1": 1.22}, ["-f", "f1=1,f2=2.6,g1=1.22"]
MODEL = baryrad.Model.dipole(VALUES, 0.3, 0.4)


@pytest.fixture(scope="module")
def table(default_table):
    return baryrad.Table(default_table("Xi0_Sigma+_e"))


@pytest.mark.parametrize("row", [row for _, row in PHOTONS.iterrows()])
def test_radiative_branching_ratios(tmp_path, row):
    cone = np.arccos(0.8) if row.quantity == "wide_rate" else 0
    card, f = reference_card(tmp_path, row), [row[name] for name in FORM_FACTORS]
    rate = baryrad.cut_rate(card, f, veto=row.least, cone=cone, points=250_000)
    assert (
        abs(rate.branching_ratio - row.value)
        < 3 * np.hypot(rate.branching_ratio_error, row.error)
        < 0.012 * row.value
    )


@pytest.mark.filterwarnings("ignore:the Coulomb term is taken to order alpha")
def test_the_neutron(tmp_path):
    """At zero recoil the ratios are 3.144e-3 above 14.1 keV, and 5.281e-3 from 0.4 to 14 keV."""
    card = write_card(tmp_path / "n.ini", decay="parent = n\ndaughter = p\nlepton = e")
    hard, above_14, all_ = (
        baryrad.cut_rate(card, {"f1": 1, "g1": 1.2754}, veto=veto, points=400_000)
        for veto in (14.1e-6, 14e-6, 0.4e-6)
    )
    assert abs(hard.branching_ratio - 3.144e-3) < 3 * hard.branching_ratio_error < 3e-5
    soft = all_.branching_ratio - above_14.branching_ratio
    assert abs(soft - 5.281e-3) < 3 * all_.branching_ratio_error < 5e-5


def test_without_a_cut_the_table_comes_back(table):
    edges = np.linspace(0, 1, 5), np.linspace(*table.extent()[1], 4)
    bins, plain = baryrad.cut_bins(table, *edges), table.bins(*edges)
    assert all(np.array_equal(getattr(bins, name), getattr(plain, name)) for name in ("q2", "b", "a", "c"))
    assert not bins.a_error.any() and not bins.error(MODEL).any()
    rate = baryrad.cut_rate(table, MODEL, cone=0.1)
    assert (rate.total, rate.error) == (table.rate(MODEL).total, 0)
    assert json.loads(run("cuts", table.path, *LIST, "--json").stdout)["total"] == table.rate(VALUES).total


@pytest.fixture(scope="module")
def events(table):
    return baryrad.generate(table, MODEL, 300_000, seed=1, order=1, soft_cut=1e-3)


@pytest.mark.parametrize(("veto", "cone"), [(0.003, 0), (None, 0.3), (0.003, 0.1)])
def test_bins_are_those_of_events(table, events, veto, cone):
    """The change that the cuts make in the same events, which has a far smaller error than their count."""
    merged, energy, owner = events.photon_angle < cone, events.photon_energy, events.photon_event
    kept = np.bincount(owner, ~merged & (energy > (veto or np.inf)), len(events)) == 0
    dressed = (
        events.delta + np.bincount(owner, merged * energy, len(events)) / table.metadata["max_lepton_energy"]
    )
    edges = [0, 0.25, 0.5, 0.75, 2], np.linspace(*table.extent()[1], 3)
    before, after = (
        np.digitize(delta, edges[0]) * 2 + np.digitize(events.sigma, edges[1]) - 3
        for delta in (events.delta, dressed)
    )
    moved = (after[:, None] == np.arange(8)) * kept[:, None] * 1.0 - (before[:, None] == np.arange(8))
    bins, total = (
        baryrad.cut_bins(table, *edges, veto=veto, cone=cone, points=100_000),
        table.rate(MODEL).total,
    )
    change = (bins.predict(MODEL).total - table.bins(*edges).predict(MODEL).total).ravel() / total
    error = np.hypot(moved.std(axis=0) / np.sqrt(len(events)), bins.error(MODEL).ravel() / total)
    assert np.sum(((moved.mean(axis=0) - change) / error) ** 2) < 26  # 1e-3 of chi^2 with 8 bins is above.
    assert np.sum((change / error) ** 2) > 1000


def test_bins_that_barely_touch_the_plot_stay_sound(table):
    """Dressed leptons land far beyond these bins' nodes."""
    edges = np.linspace(0.7, 1, 13), np.linspace(*table.extent()[1], 31)
    few, many = (
        baryrad.cut_bins(table, *edges, cone=0.5, q2_nodes=nodes, points=50_000).predict(MODEL).total
        for nodes in (4, 16)
    )
    assert many == pytest.approx(few, abs=1e-4 * few.mean())


def test_the_command_gives_the_same(table):
    cuts = ["--veto", 0.01, "--cone", 0.1, "--points", "4e4", "--seed", 2]
    options = {"veto": 0.01, "cone": 0.1, "points": 40_000, "seed": 2}
    rate, printed = (
        baryrad.cut_rate(table, VALUES, **options),
        json.loads(run("cuts", table.path, *LIST, *cuts, "--json").stdout),
    )
    for name in ("born", "inclusive", "vetoed", "correction", "total", "branching_ratio"):
        assert printed[name] == pytest.approx(getattr(rate, name), rel=1e-10, abs=0)
    assert printed["error"] == pytest.approx(rate.error, rel=1e-3, abs=0)
    assert f"{rate.branching_ratio:.5e}" in run("cuts", table.path, *LIST, *cuts).stdout

    rows = pd.read_csv(
        io.StringIO(run("bins", table.path, "--grid", "3x2", "--q2-nodes", 2, *cuts).stdout), comment="#"
    )
    edges = [np.linspace(*ends, count + 1) for ends, count in zip(table.extent(), (3, 2), strict=True)]
    bins = baryrad.cut_bins(table, *edges, q2_nodes=2, **options)
    for name, tolerance in (("a", 1e-9), ("a_error", 2e-2)):
        ours = getattr(bins, name).reshape(-1, 21)
        assert rows[[f"{name}_{pair}" for pair in PAIRS]].to_numpy() == pytest.approx(
            ours, abs=tolerance * np.abs(ours).max()
        )


def test_threads_and_functions_change_nothing(table):
    rate = baryrad.cut_rate(table, MODEL, veto=0.01, points=20_000, threads=1)
    assert rate == baryrad.cut_rate(table, MODEL, veto=0.01, points=20_000, threads=3)
    function = baryrad.cut_rate(table, baryrad.Model.function(MODEL), veto=0.01, points=20_000)
    assert function.vetoed == pytest.approx(rate.vetoed, rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["cuts", *LIST, "--veto", "10"], "in GeV"),
        (["cuts", *LIST, "--veto", "0"], "positive"),
        (["cuts", *LIST, "--cone", "10"], "radians"),
        (["cuts", *LIST, "--cone", "0.1", "--points", "5"], "--points"),
        (["cuts", "-f", "f1=0", "--veto", "0.01"], "rate is 0"),
        (["bins", "--grid", "2x2", "--seed", "1"], "need a cut"),
        (["bins", "--grid", "2x2", "--veto", "0.01", "--regions", "three-body"], "both regions"),
    ],
)
def test_the_command_refuses(table, arguments, words):
    assert words in run(arguments[0], table.path, *arguments[1:], status=2).stderr


@pytest.mark.parametrize("options", [{"veto": 0}, {"veto": 10}, {"cone": -1}, {"points": 10}, {"seed": -1}])
def test_python_refuses(table, options):
    with pytest.raises(baryrad.InputError, match=next(iter(options))):
        baryrad.cut_rate(table, VALUES, **options)


def test_cuts_take_the_coulomb_factor_and_kinetic_energies():
    """In a narrow bin of slow electrons, a veto takes F times as much as without the factor."""
    f, cuts = {"f1": 1, "g1": 1.27}, {"veto": 1e-7, "points": 100_000}
    table, T = baryrad.load("n -> p e", nodes=24, coulomb="fermi"), [20e-6, 30e-6]
    whole, cut = table.bins(T=T).predict(f), baryrad.cut_bins(table, T=T, **cuts).predict(f)
    with pytest.warns(baryrad.InputWarning, match="order alpha"):
        plain = baryrad.load(table, coulomb="order-1")
        lost = plain.bins(T=T).predict(f).total - baryrad.cut_bins(plain, T=T, **cuts).predict(f).total
    F = whole.total / (whole.total - whole.coulomb)
    assert F > 1.07 and whole.total - cut.total == pytest.approx(F * lost, rel=2e-3, abs=0)
    options = "--coulomb", "fermi", "--veto", 1e-7, "--points", 100_000
    header, row = run("bins", table.path, "-", *options, input="T_min,T_max\n20e-6,30e-6\n").stdout.split()
    printed = float(row.split(",")[header.split(",").index("a_f1f1")])
    expected = baryrad.cut_bins(table, T=T, q2_nodes=1, **cuts).a[0, 0, 0]
    assert printed == pytest.approx(expected, rel=1e-9, abs=0)
    found = json.loads(run("cuts", table.path, "-f", "f1=1,g1=1.27", "--json", *options).stdout)
    assert found["coulomb"] == "fermi"
    assert found["total"] == pytest.approx(baryrad.cut_rate(table, f, **cuts).total, rel=1e-9, abs=0)
