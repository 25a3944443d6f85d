"""Fits g1/f1 and f2/f1 to Xi0 -> Sigma+ e nu events with iminuit, event by event and in bins."""

import argparse
from collections.abc import Callable

import baryrad
import numpy as np
from iminuit import Minuit
from simulate import Array, form_factors


def minimize(cost: Callable[[float, float], float]) -> Minuit:
    """The cost is -2 ln L."""
    minuit = Minuit(cost, g1=1.0, f2=2.0)
    minuit.tol = 0.01
    return minuit.migrad().hesse()


def fit_unbinned(table: baryrad.Table, delta: Array, sigma: Array) -> Minuit:
    plot = table.bins()  # One bin, the whole plot: no integral is redone inside the fit.

    def cost(g1: float, f2: float) -> float:
        model = form_factors(g1, f2)
        return -2 * float(np.log(table.contract(delta, sigma, model).total / plot.predict(model).total).sum())

    return minimize(cost)


def fit_binned(table: baryrad.Table, delta: Array, sigma: Array) -> Minuit:
    deltas, sigmas = table.extent()
    edges = np.linspace(*deltas, 21), np.linspace(*sigmas, 11)
    counts = np.histogram2d(delta, sigma, edges)[0]
    bins = table.bins(*edges, q2_nodes=2)
    filled = counts > 0

    def cost(g1: float, f2: float) -> float:
        rates = bins.predict(form_factors(g1, f2)).total
        return -2 * float(counts[filled] @ np.log(rates[filled] / rates.sum()))

    return minimize(cost)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table")
    parser.add_argument("events", help="CSV with the columns delta and sigma, as simulate.py writes")
    options = parser.parse_args()
    table = baryrad.Table(options.table)
    delta, sigma = np.loadtxt(options.events, delimiter=",", skiprows=1, unpack=True)
    for name, fit in (("unbinned", fit_unbinned), ("binned", fit_binned)):
        result = fit(table, delta, sigma)
        if not result.valid:
            raise SystemExit(f"the {name} fit failed: do all events lie on the table's plot?")
        print(f"{name:9}", *(f" {p.name}/f1 = {p.value:.4f} +- {p.error:.4f}" for p in result.params))


if __name__ == "__main__":
    main()
