"""Every kind of form factors, in every basis, through every call that takes them.

Good ones give the same number in all calls, and bad ones the same refusal.
"""

import json
import zlib
from types import SimpleNamespace

import baryrad
import baryrad.plot
import numpy as np
import pytest
from baryrad import FORM_FACTORS, InputError, InputWarning, Model
from numpy.testing import assert_allclose
from support.program import run

DECAY = "Lambda_c+ -> Lambda mu"
NODES = 48
MASSES = 2.1, 2.5
KNOTS = np.linspace(0, 1.4, 30)
FINE = np.linspace(0, 1.4, 200)
KINDS = ("numbers", "names", "constant", "dipole", "spline", "function", "scalar function", "z expansion")
PLAIN = {"f1": 1, "g1": 0.7}


@pytest.fixture(scope="module")
def given():
    """A table, events, and all that is prepared from them, in the standard basis."""
    table = baryrad.load(DECAY, nodes=NODES, spin="both")
    events = baryrad.generate(DECAY, PLAIN, 1000, seed=1, order=1, coefficients=True)
    points, momenta = (events.delta, events.sigma), (events.parent, events.daughter, events.lepton)
    sample, edges = table.sample(*points), np.linspace(*table.variable_range("q2"), 5)
    templates = sample.fold(PLAIN, (events.q2, edges), generated=len(events))
    cut_bins = baryrad.cut_bins(table, q2=edges, points=2000)
    return SimpleNamespace(**locals(), bins=table.bins(q2=edges), counts=np.histogram(events.q2, edges)[0])


def values_in(basis, label):
    """Six random numbers, which keep the helicity basis's constraints."""
    h = np.random.default_rng(zlib.crc32(f"{basis} {label}".encode())).uniform(0.4, 1.2, 6)
    return h[[0, 1, 0, 3, 3, 3]] if basis == "helicity" else h


def z_file(folder, basis, h):
    lines = [
        f"a{n}_{name} = {x * (-2) ** n!r}"
        for name, x in zip(FORM_FACTORS[basis], h.tolist(), strict=True)
        for n in (0, 1)
    ]
    path = folder / "model.ini"
    path.write_text("[poles]\nall = 2.2\n[thresholds]\nall = 2.4\n[coefficients]\n" + "\n".join(lines) + "\n")
    return path


def make(kind, basis, h, folder, masses=MASSES, knots=KNOTS):
    """The form factors, and the program's options for them if it has any."""
    names = dict(zip(FORM_FACTORS[basis], h.tolist(), strict=True))
    listed = ["--basis", basis, "-f", ",".join(f"{name}={x!r}" for name, x in names.items())]
    dipole = Model.dipole(names, *masses)
    if kind == "spline":
        path, values = folder / "values.csv", dipole(np.linspace(0, 1.4, len(knots)))
        np.savetxt(
            path,
            np.c_[knots, np.asarray(values)],
            delimiter=",",
            header=",".join(["q2", *names]),
            comments="",
        )
        return Model.spline(knots, values), ["--basis", basis, "--form-factor-file", path]
    if kind == "z expansion":
        return baryrad.Ansatz(DECAY, z_file(folder, basis, h)), ["--model", folder / "model.ini"]
    return {
        "numbers": (Model.constant(names)(0.0), listed),
        "names": (names, listed),
        "constant": (Model.constant(h, basis=basis), listed),
        "dipole": (dipole, [*listed, "--vector-mass", masses[0], "--axial-mass", masses[1]]),
        "function": (Model.function(lambda q2: dipole(q2), basis=basis), None),
        "scalar function": (Model.function(lambda q2: dipole(float(q2.item())), basis=basis), None),
    }[kind]


def rates(g, ff):
    """Each call's own way to the rate, or to the Born rate."""
    return {
        "rate": lambda: g.table.rate(ff).total,
        "bins": lambda: g.bins.predict(ff).total.sum(),
        "cut_bins": lambda: g.cut_bins.predict(ff).total.sum(),
        "cut_rate": lambda: baryrad.cut_rate(g.table, ff, points=2000).total,
        "normalization": lambda: g.sample.normalization(ff),
        "fold": lambda: g.sample.fold(ff, generated=len(g.events)).predict(ff),
    }


def densities(g, ff):
    """Each call's own way to the events' densities."""
    return {
        "contract": lambda: g.table.contract(*g.points, ff).total,
        "contract_events": lambda: g.table.contract_events(*g.momenta, ff).total,
        "contract_matrix": lambda: g.table.contract_matrix(*g.points, ff).total[:, 0, 0],
        "contract_event_matrix": lambda: g.table.contract_event_matrix(*g.momenta, ff).total[:, 0, 0],
        "density": lambda: g.sample.density(ff),
    }


def others(g, ff):
    """Calls whose results are compared with those for the same form factors in the other bases."""
    q2 = np.linspace(0.1, 1.3, 4)
    return {
        "spectrum": lambda: g.table.spectrum("q2", q2, ff).total,
        "observe": lambda: g.table.observe("lepton_asymmetry", ff).total,
        "observe_spectrum": lambda: g.table.observe_spectrum("daughter_polarization", "q2", q2, ff).total,
        "reweight": lambda: g.events.reweight(ff).mean(),
        "nll": lambda: g.sample.nll(ff)[0],
        "pdf": lambda: g.sample.pdf(ff).mean(),
        "templates": lambda: g.templates.predict(ff),
        "Cost": lambda: baryrad.Cost(g.sample, lambda unused: ff)(0),
        "BinnedCost": lambda: 100 + baryrad.BinnedCost(g.templates, g.counts, lambda unused: ff)(0),
    }


def only_refusing(g, ff):
    return {
        "Generator": lambda: baryrad.Generator(DECAY, ff),
        "predict": lambda: baryrad.predict(DECAY, ff),
        "calibrate": lambda: baryrad.calibrate(baryrad.generate(DECAY, PLAIN, 1, seed=1), ff),
        "hessian": lambda: g.sample.hessian(ff),
        "variance": lambda: g.sample.variance(ff),
        "gradient": lambda: g.templates.gradient(1, ff),
        "plot": lambda: baryrad.plot.correction(g.table, ff),
    }


@pytest.mark.parametrize("basis", FORM_FACTORS)
@pytest.mark.parametrize("kind", KINDS)
def test_good_form_factors_give_the_same_number(given, kind, basis, tmp_path):
    ff, options = make(kind, basis, values_in(basis, kind), tmp_path)
    table, rate = given.table, given.table.rate(ff)
    for name, call in rates(given, ff).items():
        assert call() == pytest.approx(rate.total, rel=2e-6, abs=0), name
    for name, call in densities(given, ff).items():
        assert_allclose(call(), table.contract(*given.points, ff).total, rtol=1e-4, err_msg=name)
    assert baryrad.Generator(DECAY, ff).metadata["born_rate"] == pytest.approx(rate.born, rel=2e-6, abs=0)
    if options:
        printed = json.loads(run("rate", table.path, *options, "--json").stdout)
        assert printed["rate"]["total"] == pytest.approx(rate.total, rel=1e-12, abs=0)
    # The helicity basis has poles in the others, so it is only converted to.
    model = ff if callable(ff) else Model.constant(ff)
    for target in sorted(FORM_FACTORS.keys() - {basis}) if basis != "helicity" else ():
        values = table.from_standard(FINE, model(FINE), target)
        for (name, call), same in zip(
            others(given, ff).items(), others(given, Model.spline(FINE, values)).values(), strict=True
        ):
            assert_allclose(call(), same(), rtol=1e-5, err_msg=name)


def bad(fault, basis, folder):
    """Form factors with that fault, the program's options for them, and words of the refusal."""
    h = values_in(basis, fault)
    if fault.endswith("constraint"):
        h[4] *= 3
        return *make(fault.removesuffix(" constraint"), basis, h, folder), "make gplus = gperp"
    return {
        "pole": lambda: (*make("dipole", basis, h, folder, masses=(0.9, 2.5)), "pole inside the plot"),
        "function with a pole": lambda: (
            *make("function", basis, h, folder, masses=(0.9, 2.5)),
            "pole inside the plot",
        ),
        "mass in MeV": lambda: (*make("dipole", basis, h, folder, masses=(2100, 2500)), "looks like MeV"),
        "q2 in MeV": lambda: (*make("spline", basis, h, folder, knots=1e6 * KNOTS), r"looks like MeV\^2"),
        "short spline": lambda: (
            *make("spline", basis, h, folder, knots=KNOTS / 2),
            "add values up to both ends",
        ),
        "hole": lambda: (
            Model.function(lambda q2: np.where(q2 > 1, np.nan, 1)[..., None] * h, basis=basis),
            None,
            "must be finite",
        ),
        "another decay's": lambda: (
            baryrad.Ansatz("Xi_c0 -> Xi- e", z_file(folder, basis, h)),
            None,
            "not for the masses",
        ),
    }[fault]()


FAULTS = (
    "pole",
    "function with a pole",
    "mass in MeV",
    "q2 in MeV",
    "short spline",
    "hole",
    "another decay's",
)


@pytest.mark.parametrize(
    ("fault", "basis"),
    [
        *((fault, basis) for fault in FAULTS for basis in FORM_FACTORS),
        *((f"{kind} constraint", "helicity") for kind in KINDS),
    ],
)
def test_bad_form_factors_get_the_same_refusal(given, fault, basis, tmp_path):
    ff, options, words = bad(fault, basis, tmp_path)
    calls = rates(given, ff) | others(given, ff) | only_refusing(given, ff)
    at_points, messages = densities(given, ff), set()
    if not isinstance(ff, Model | baryrad.Ansatz):
        # Plain values are right at each point, so there the same words are a warning.
        calls["density"] = at_points.pop("density")
        for call in at_points.values():
            with pytest.warns(InputWarning, match=words):
                call()
        at_points = {}
    for call in (calls | at_points).values():
        with pytest.raises(InputError, match=words) as caught:
            call()
        messages.add(str(caught.value))
    (message,) = messages
    generate = "--events", 10, "--seed", 1, "-o", tmp_path / "events.h5"
    for verb, *more in (
        [["rate"], ["cuts", "--veto", 0.1], ["predict"], ["generate", *generate]] if options else []
    ):
        assert message in run(verb, given.table.path, *options, *more, status=2).stderr


@pytest.mark.parametrize("mass", [80.4, 1e6, np.inf])
def test_a_great_mass_means_the_same_in_both_spellings(given, mass):
    as_text = f"dipole:f1=1,g1=0.7,vector_mass={mass},axial_mass={mass}"
    assert given.table.rate(as_text).total == given.table.rate(Model.dipole(PLAIN, mass, mass)).total
