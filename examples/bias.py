"""Measures the bias of fits to Xi0 -> Sigma+ e nu, with the correction and without it.

In place of random events, the points of a quadrature rule are weighted with the directly computed density.
The fit then finds what infinitely many events would give.
"""

import baryrad
import numpy as np
from baryrad import Region
from iminuit import Minuit
from numpy.typing import NDArray

Array = NDArray[np.float64]
DECAY = "Xi0 -> Sigma+ e"
TRUTH = {"g1": 1.22, "f2": 2.6}
EVENTS = 1_000_000
NODES = 64


def form_factors(g1: float, f2: float) -> baryrad.Model:
    return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=0.97, axial_mass=1.25)


def true_density(table: baryrad.Table, delta: Array, sigma: Array) -> Array:
    """A0 + (alpha/pi) Theta, computed directly. The table gives only alpha and q^2."""
    b, a = (baryrad.eval_card(DECAY, delta, sigma, born=born) for born in (True, False))
    f = form_factors(**TRUTH)(table.q2_from_sigma(sigma))
    i, j = np.triu_indices(6)
    return np.asarray(np.sum((b + table.metadata["alpha"] / np.pi * a) * f[..., i] * f[..., j], axis=-1))


def weighted_points(table: baryrad.Table, region: Region) -> Array:
    """Rows of delta, sigma and weight: Gauss-Legendre rules in t, at sin^2 t of the way across."""
    x, w = np.polynomial.legendre.leggauss(NODES)
    t = np.pi / 4 * (x + 1)
    share, w = np.sin(t) ** 2, w * np.sin(2 * t)
    bottom, top = table.extent(region)[1]
    sigma = bottom + (top - bottom) * share[:, None]
    least, greatest = table.delta_range(sigma, region)
    delta, sigma = np.broadcast_arrays(least + (greatest - least) * share, sigma)
    weight = np.outer(w, w) * (top - bottom) * (greatest - least) * true_density(table, delta, sigma)
    return np.reshape([delta, sigma, weight], (3, -1))


def fit(table: baryrad.Table, points: Array, region: Region | None, part: str) -> Minuit:
    """Fits the density's `part`, "total" or "born", normalized over one region or both."""
    delta, sigma, weight = points
    plot = table.bins(regions=region)

    def cost(g1: float, f2: float) -> float:
        model = form_factors(g1, f2)
        density = getattr(table.contract(delta, sigma, model), part) / getattr(plot.predict(model), part)
        return -2 * EVENTS * float(np.average(np.log(density), weights=weight))

    minuit = Minuit(cost, g1=1.0, f2=2.0)
    minuit.tol = 0.01
    return minuit.migrad().hesse()


def main() -> None:
    table = baryrad.load(DECAY)
    three, four = (weighted_points(table, region) for region in table.regions)
    fits = {
        "corrected, both regions": fit(table, np.hstack([three, four]), None, "total"),
        "corrected, three-body region": fit(table, three, Region.THREE_BODY, "total"),
        "Born term alone, three-body region": fit(table, three, Region.THREE_BODY, "born"),
    }
    print("| Fit | Bias of g1/f1 | Its error | Bias of f2/f1 | Its error |\n|---|---|---|---|---|")
    for name, result in fits.items():
        cells = [f"{round(p.value - TRUTH[p.name], 3) + 0:+.3f} | {p.error:.3f}" for p in result.params]
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
