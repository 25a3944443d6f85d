"""Generated events against a table's spectra in the kinetic energies."""

import warnings

import baryrad
import numpy as np

BINS = 40
# The bins crowd toward 0, where a slow lepton feels the daughter's charge most.
EDGES = np.linspace(0, 1, BINS + 1) ** 2


def chi_squares(decay, form_factors, count, seed):
    """For each Coulomb option and kinetic energy, the chi-square of the shape, with BINS - 1 degrees."""
    table = baryrad.load(decay)
    edges = {name: EDGES * table.variable_range(name)[1] for name in ("T", "T2")}
    counts = {name: np.zeros(BINS) for name in edges}
    for events in baryrad.Generator(decay, form_factors).chunks(count, seed=seed, size=200_000):
        for name, values in zip(edges, table.kinetic_energies(events.delta, events.sigma), strict=True):
            counts[name] += np.histogram(values, edges[name], weights=events.weight)[0]
    found = {}
    for option in ("order-1", "sommerfeld"):
        for name, counted in counts.items():
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "the Coulomb term is taken to order alpha")
                bins = baryrad.load(table, coulomb=option).bins(**{name: edges[name]})
            rates = bins.predict(form_factors).total
            expected = rates * counted.sum() / rates.sum()
            found[option, name] = float(np.sum((counted - expected) ** 2 / expected))
    return found
