"""Templates with a floating polarization, from smeared events that a ROOT file kept in single precision."""

import baryrad
import numpy as np
import uproot

DECAY, AXIS = "Lambda -> p e", np.array([0.0, 0.0, 1.0])
PARTICLES = ("parent", "daughter", "lepton")
METRIC = np.array([1, -1, -1, -1])


def model(g1, f2):
    return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=0.97, axial_mass=1.25)


def stored(path, count, seed, g1, f2, P):
    events = baryrad.generate(
        DECAY, model(g1, f2), count, seed=seed, polarization=P * AXIS, momentum=(1.07, 0, 0)
    )
    with uproot.recreate(path) as file:
        file.mktree("events", dict.fromkeys(PARTICLES, np.dtype((np.float32, 4))))
        file["events"].extend({name: getattr(events, name).astype(np.float32) for name in PARTICLES})
    with uproot.open(path) as file:
        return [file["events"][name].array(library="np") for name in PARTICLES]


def measured(parent, proton, electron):
    variables = parent * electron @ METRIC, (parent - proton) ** 2 @ METRIC, electron[:, 3], proton[:, 3]
    random = np.random.default_rng(len(parent))
    return [x * random.normal(1, 0.01, x.size) for x in variables]


def test_the_fit_finds_what_was_generated(tmp_path):
    truth = {"g1": 0.72, "f2": 1.07, "P": 0.6}
    data = stored(tmp_path / "data.root", 100_000, 1, **truth)
    simulation = stored(tmp_path / "simulation.root", 500_000, 2, g1=0.8, f2=1.5, P=0.5)
    assert simulation[0].dtype == np.float32

    variables = measured(*simulation)
    edges = [np.quantile(x, np.linspace(0, 1, n + 1)) for x, n in zip(variables, (6, 4, 4, 4), strict=True)]
    table = baryrad.load(DECAY, spin="parent")
    simulated = baryrad.Sample.from_momenta(table, *simulation, polarization=AXIS, floating="degree")
    templates = simulated.fold(model(0.8, 1.5), *zip(variables, edges, strict=True), polarization=0.5)
    counts, _ = np.histogramdd(measured(*data), edges)
    fit = baryrad.BinnedCost(templates, counts, model).minuit(g1=1.0, f2=1.0, P=0.3).migrad()
    for name, precision in {"g1": 0.01, "f2": 0.1, "P": 0.01}.items():
        assert abs(fit.values[name] - truth[name]) < 3 * fit.errors[name] and fit.errors[name] < precision
