"""Draws Xi0 -> Sigma+ e nu events, in both regions, from coefficients computed directly from the card."""

import argparse
import sys

import baryrad
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
TRUTH = {"g1": 1.22, "f2": 2.6}


def form_factors(g1: float, f2: float) -> baryrad.Model:
    return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=0.97, axial_mass=1.25)


def true_density(card: str, table: baryrad.Table, delta: Array, sigma: Array) -> Array:
    """A0 + (alpha/pi) Theta from the card. The table gives only alpha and q^2."""
    b, a = (baryrad.eval_card(card, delta, sigma, born=born) for born in (True, False))
    f = form_factors(**TRUTH)(table.q2_from_sigma(sigma))
    i, j = np.triu_indices(6)
    return np.asarray(np.sum((b + table.metadata["alpha"] / np.pi * a) * f[..., i] * f[..., j], axis=-1))


def draw(card: str, table: baryrad.Table, count: int, seed: int) -> Array:
    """The events' delta and sigma, by rejection.

    Direct evaluation is slow, so candidates come from a ceiling a little above the table's density. Any
    ceiling above the true density gives the same distribution, and that is checked at every candidate.
    """
    random = np.random.default_rng(seed)
    events = np.empty((2, 0))
    while events.shape[1] < count:
        points = np.array([random.uniform(*ends, 100_000) for ends in table.extent()])
        estimate = table.contract(points[0], points[1], form_factors(**TRUTH)).total
        ceiling = 1.05 * estimate + 0.01 * np.nanmax(estimate)
        height = random.uniform(0, 1.1 * np.nanmax(ceiling), ceiling.size)
        near = height < ceiling
        density = true_density(card, table, *points[:, near])
        if not np.all(density <= ceiling[near]):
            raise baryrad.InputError(f"{table.path} is not the table of {card}: build it again")
        events = np.hstack([events, points[:, near][:, height[near] < density]])
    return events[:, :count]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("card")
    parser.add_argument("table")
    parser.add_argument("--events", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    events = draw(options.card, baryrad.Table(options.table), options.events, options.seed)
    np.savetxt(sys.stdout, events.T, fmt="%.17g", delimiter=",", header="delta,sigma", comments="")


if __name__ == "__main__":
    main()
