"""Toy fits of generated events, with an acceptance, a photon veto and a background that sWeights subtract.

The error of g1 grows with g1, and that slope, about 0.1 in samples this small, lowers its pulls' mean. It
falls as the root of their size: bench_toys.py fits larger ones.
"""

import baryrad
import numpy as np
import pytest

TOYS, SIGNAL, BACKGROUND, SIMULATED = 200, 6000, 3000, 12_000
TRUTH, GUESS = np.array([0.9, 0.5]), np.array([0.8, 0.3])
WIDTH = 0.25  # of the signal's peak in a mass from -1 to 1, where the background is flat
OPTIONS = {"q2_nodes": 8}


def model(g1=GUESS[0], f2=GUESS[1]):
    return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=2.11, axial_mass=2.46)


def accepted(delta, sigma, random):
    """The efficiency rises with both energies."""
    return random.random(delta.size) < np.clip(1.5 * delta - 0.1, 0, 1) * (0.6 + 3 * (sigma - 0.49))


def selected(events, random):
    vetoed = np.bincount(events.photon_event, events.photon_energy > 0.05, len(events)) > 0
    return np.array([events.delta, events.sigma])[:, ~vetoed & accepted(events.delta, events.sigma, random)]


def s_weights(mass, yields):
    """Those of Pivk and Le Diberder, for known shapes. Each species' expected weight is exactly 1 or 0."""

    def shapes(x):
        return np.array(
            [np.exp(-0.5 * (x / WIDTH) ** 2) / (WIDTH * np.sqrt(2 * np.pi)), np.full(x.size, 0.5)]
        )

    grid = shapes(np.linspace(-0.999, 0.999, 1000))
    inverse = np.linalg.inv(0.002 * grid / (yields @ grid) @ grid.T)
    return inverse[0] @ shapes(mass) / (yields @ shapes(mass))


def fit_toys(size):
    """For each toy: the pulls, and those with Minuit's own errors."""
    table = baryrad.load("Lambda_c+ -> Lambda e", nodes=96)
    nature, simulation = (baryrad.Generator(table, model(*values), order=1) for values in (TRUTH, GUESS))
    results = []
    for seed in range(TOYS):
        random = np.random.default_rng(seed)
        signal = selected(nature.generate(size * SIGNAL, seed=2 * seed), random)
        flat = np.array([random.uniform(*ends, size * BACKGROUND) for ends in table.extent()])
        flat = flat[:, (table.locate(*flat) == baryrad.Region.THREE_BODY)]
        yields = np.array([signal.shape[1], flat.shape[1]])
        mass = np.append(random.normal(0, WIDTH, yields[0]), random.uniform(-1, 1, yields[1]))
        points, weights = np.hstack([signal, flat]), s_weights(mass, yields)
        passed = selected(simulation.generate(size * SIMULATED, seed=2 * seed + 1), random)
        acceptance = table.sample(*passed, **OPTIONS).fold(model(*GUESS))
        cost = baryrad.Cost(
            table.sample(*points, weights=weights, normalization=acceptance, **OPTIONS), model
        )
        fit = cost.minuit().migrad()
        assert fit.valid and weights.min() < 0
        shift = np.array(fit.values) - TRUTH
        results.append([shift / [*cost.errors(fit).values()], shift / np.array(fit.errors)])
    return np.moveaxis(results, 0, -1)


@pytest.fixture(scope="module")
def pulls():
    return fit_toys(1)


def test_pulls_have_mean_0_and_width_1(pulls):
    mean, width = pulls[0].mean(axis=1), pulls[0].std(axis=1, ddof=1)
    print(f"means {mean} +- {TOYS**-0.5:.3f}, widths {width} +- {(2 * TOYS) ** -0.5:.3f}")
    assert np.all(np.abs(mean) < 2.5 / np.sqrt(TOYS)) and np.all(np.abs(width - 1) < 2.5 / np.sqrt(2 * TOYS))


def test_minuits_own_errors_would_fail(pulls):
    assert np.any(pulls[1].std(axis=1, ddof=1) > 1 + 2.5 / np.sqrt(2 * TOYS))
