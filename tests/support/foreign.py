"""Events as another generator would give them, and a comparison of samples that uses none of the library."""

import baryrad
import numpy as np

PARTICLES = ("parent", "daughter", "lepton", "neutrino")
BINS = 20

XI = "Xi0 -> Sigma+ e"
XI_OWN = baryrad.Model.dipole({"f1": 1, "f2": 2.6, "g1": 1.22}, 0.97, 1.25)
XI_TARGET = baryrad.Model.dipole({"f1": 1, "f2": 1.0, "g1": 0.8}, 0.97, 1.25)
XI_SPINS = {"polarization": (0.3, 0.6, 0), "daughter_decay": "p pi0", "alpha": -0.982}


def dot(a, b):
    return a[..., 0] * b[..., 0] - np.sum(a[..., 1:] * b[..., 1:], axis=-1)


def boosted(p, frame):
    """From the rest frame of the four-momentum `frame`."""
    u = frame / np.sqrt(dot(frame, frame))[..., None]
    energy = u[..., 0] * p[..., 0] + np.sum(u[..., 1:] * p[..., 1:], axis=-1)
    space = p[..., 1:] + ((p[..., 0] + energy) / (u[..., 0] + 1))[..., None] * u[..., 1:]
    return np.concatenate([energy[..., None], space], axis=-1)


def at_rest(p, frame):
    return boosted(p, frame * [1, -1, -1, -1])


def unit(v):
    return v / np.linalg.norm(v, axis=-1, keepdims=True)


def two_bodies(M, a, b, count, random):
    """The momenta of an isotropic decay at rest."""
    p = np.broadcast_to(np.sqrt((M**2 - (a + b) ** 2) * (M**2 - (a - b) ** 2)) / (2 * M), count)
    along = p[:, None] * unit(random.normal(size=(count, 3)))
    return np.column_stack([np.hypot(p, a), along]), np.column_stack([np.hypot(p, b), -along])


def momenta_of(events):
    """The arguments of `Events.from_momenta` that give these events again, but for their spins."""
    return {name: getattr(events, name) for name in (*PARTICLES, "photons", "photon_offsets")}


def as_foreign(events, decay=None, **changes):
    """The same events, as if nothing but their momenta and their spins were known."""
    given = momenta_of(events) | {"polarization": events.parent_polarization}
    if events.baryon is not None:
        given |= {"baryon": events.baryon, "alpha": events.metadata["daughter_alpha"]}
    return baryrad.Events.from_momenta(decay or events.metadata["decay"], **given | changes)


def distorted(events):
    """Without a part of the events whose photons are hard and far from the lepton."""
    M1, M2 = (events.metadata[f"{name}_mass"] for name in PARTICLES[:2])
    across = events.photon_energy * np.sin(events.photon_angle / 2) / (M1 - M2)
    chance = np.exp(-8 * np.bincount(events.photon_event, across, len(events)))
    return events[np.random.default_rng(0).random(len(events)) < chance]


def born_events(decay, form_factors, count, seed, *, polarization=None, daughter_decay=None, alpha=None):
    """Momenta without photons, at rest, by rejection. For no form factors they fill phase space evenly."""
    about = baryrad.Generator(decay, {"f1": 1}, daughter_decay=daughter_decay, alpha=alpha).metadata
    M1, M2, m = (about[f"{name}_mass"] for name in PARTICLES[:3])
    random, trials, parts, bound = np.random.default_rng(seed), 200_000, [], None
    while sum(len(part["parent"]) for part in parts) < count:
        q = np.sqrt(random.uniform(m * m, (M1 - M2) ** 2, trials))
        daughter, pair = two_bodies(M1, M2, q, trials, random)
        lepton, neutrino = (boosted(p, pair) for p in two_bodies(q, m, 0, trials, random))
        p = dict(
            zip(PARTICLES, (np.tile([M1, 0, 0, 0], (trials, 1)), daughter, lepton, neutrino), strict=True)
        )
        if daughter_decay:
            products = two_bodies(M2, about["baryon_mass"], about["pion_mass"], trials, random)
            p["baryon"], p["pion"] = (boosted(product, daughter) for product in products)
        density = np.linalg.norm(daughter[:, 1:], axis=1) * (1 - (m / q) ** 2)
        if form_factors is not None:
            density *= born_density(
                baryrad.Events.from_momenta(decay, **p, polarization=polarization, alpha=alpha), form_factors
            )
        bound = bound or 1.2 * density.max()
        assert density.max() < bound
        kept = random.uniform(0, bound, trials) < density
        parts.append({name: array[kept] for name, array in p.items()})
    return {name: np.concatenate([part[name] for part in parts])[:count] for name in parts[0]}


def born_density(events, model):
    """The sum of the events' coefficients times the form factors of a `Model`."""
    table = baryrad.load(events.metadata["decay"])
    f = np.asarray(table.to_standard(events.q2, model(events.q2)))
    i, j = np.triu_indices(6)
    return np.einsum("np,np,np->n", events.coefficients, f[:, i], f[:, j])


def variables(events):
    """The variables of a closure, from events whose parent is at rest. NaN where there is no hard photon."""
    M1, M2, m = (events.metadata[f"{name}_mass"] for name in PARTICLES[:3])
    order = np.lexsort([events.photons[:, 0], events.photon_event])
    last = np.concatenate([np.zeros((1, 4)), events.photons[order]])[events.photon_offsets[1:]]
    hard = (events.photon_count > 0) & (last[:, 0] > 0.02 * (M1 - M2 - m))
    photon, missing = np.where(hard[:, None], last, np.nan), events.parent - events.daughter - events.lepton

    squared = dot(missing, missing)

    def cosine(a, b):
        return np.sum(unit(a[:, -3:]) * unit(b[:, -3:]), axis=1)

    values = {
        "E": events.lepton[:, 0],
        "q2": dot(events.parent - events.daughter, events.parent - events.daughter),
        "missing mass": np.where(hard, squared, np.nan),
        "omega": photon[:, 0],
        "photon to l": cosine(photon, events.lepton),
        "photon to B": cosine(photon, events.daughter),
        "photon to nu": cosine(photon, events.neutrino),
        "E nu": events.neutrino[:, 0],
        "l to B": cosine(events.lepton, events.daughter),
        "missing mass with soft photons": np.where(squared > 1e-4 * (M1 - M2 - m) ** 2, squared, np.nan),
    }
    if events.parent_polarization.any():
        P = events.parent_polarization
        values |= {
            "P.l": cosine(P, events.lepton),
            "P.B": cosine(P, events.daughter),
            "P.missing": cosine(P, missing),
        }
    if events.baryon is not None:
        n = at_rest(events.baryon, events.daughter)
        values |= {"n.B": cosine(n, events.daughter), "n.l": cosine(n, events.lepton)}
        if events.parent_polarization.any():
            values["P.n"] = cosine(events.parent_polarization, n)
    return values


class Comparison:
    """Histograms of our events, in bins that the first part fills equally. `parts` is any iterable."""

    def __init__(self, parts):
        self.edges, self.counts, self.means, self.total = {}, {}, {}, 0
        for part in parts:
            self.total += len(part)
            for name, x in variables(part).items():
                x = x[~np.isnan(x)]
                if name not in self.edges:
                    self.edges[name] = np.quantile(x, np.arange(1, BINS) / BINS)
                self.counts[name] = self.counts.get(name, 0) + self._count(name, x)
                self.means[name] = self.means.get(name, 0) + np.array([x.sum(), (x * x).sum()])

    def _count(self, name, x, weight=None):
        return np.bincount(np.searchsorted(self.edges[name], x), weight, BINS)

    def chi2(self, values, weight):
        """Each variable's chi-square for each degree of freedom. The rate of hard photons counts too."""
        result = {}
        for name, x in values.items():
            has = ~np.isnan(x)
            w = weight[has] / weight.sum()
            theirs, variance = self._count(name, x[has], w), self._count(name, x[has], w * w)
            ours = self.counts[name] / self.total
            result[name] = np.sum((theirs - ours) ** 2 / (variance + ours / self.total)) / (BINS - has.all())
        return result

    def asymmetries(self, values, weight):
        """For each spin's cosine: three times its mean in ours and in theirs, and the difference's error."""
        result = {}
        for name in (name for name in values if "." in name):
            ours, square = self.means[name] / self.total
            theirs = np.average(values[name], weights=weight)
            variance = np.sum((weight * (values[name] - theirs)) ** 2) / weight.sum() ** 2
            result[name] = 3 * ours, 3 * theirs, 3 * np.sqrt(variance + (square - ours**2) / self.total)
        return result


def effective_share(weight):
    return weight.sum() ** 2 / np.sum(weight**2) / len(weight)


def scaled(form_factors, about):
    """A fit's model: standard form factors, with factors on their g1 and f2."""
    q2 = np.linspace(0, (about["parent_mass"] - about["daughter_mass"]) ** 2, 33)
    h = np.asarray(form_factors(q2))
    return lambda g1, f2: baryrad.Model.spline(q2, h * [1, f2, 1, g1, 1, 1])


def measured(events):
    """The events that pass cuts on the lepton and on photons, and their smeared delta and share of q2."""
    M1, M2, m = (events.metadata[f"{name}_mass"] for name in PARTICLES[:3])
    radiated = np.bincount(events.photon_event, events.photon_energy, len(events))
    passed = events[(events.delta > 0.2) & (radiated < 0.1 * (M1 - M2 - m))]
    errors = np.random.default_rng(len(events)).normal(0, 0.02, (2, len(passed)))
    return passed, (passed.delta + errors[0], passed.q2 / (M1 - M2) ** 2 + errors[1])


def template_fit(simulated, generated_with, data, model, calibration=None):
    """Minuit's result for the data, with templates from the simulated events. Both are measured first."""
    edges = np.linspace(0.25, 0.95, 9), np.linspace(0.05, 0.85, 9)
    (passed, values), table = measured(simulated), baryrad.load(simulated.metadata["decay"])
    weights = None if calibration is None else calibration(passed)
    counts, _ = np.histogramdd(measured(data)[1], edges)
    # Bins beyond the plot's edges are left out.
    filled = np.append(counts.ravel() > counts.mean() / 10, False)
    cells = [np.digitize(x, ends) - 1 for x, ends in zip(values, edges, strict=True)]
    inside = np.all([(cell >= 0) & (cell < len(counts)) for cell in cells], axis=0)
    cell = np.where(inside, cells[0] * len(counts) + cells[1], -1)
    axis = np.where(filled[cell], np.cumsum(filled)[cell], -1), np.arange(filled.sum() + 1) + 0.5
    sample = baryrad.Sample.from_coefficients(table, passed.q2, passed.coefficients, weights=weights)
    cost = baryrad.BinnedCost(sample.fold(generated_with, axis), counts.ravel()[filled[:-1]], model)
    return cost.minuit(g1=1, f2=1).migrad()
