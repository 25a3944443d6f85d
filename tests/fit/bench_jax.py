"""A step of a fit against jitted JAX on precomputed coefficients, on one core: bench_jax.py [EVENTS]

Both give the value, and the gradient by six dipoles' values at q2 = 0. JAX has one array for each coefficient
and an unrolled sum, and is tried in several ways. The events are generated ones. JAX's time does not depend
on where they lie, but baryrad's does, so it is also timed on less favourable samples. Each time is the least
CPU time of several rounds, taken in turns. The status is 1 if the gain over the best JAX is below the limit.
"""

import itertools
import os
import sys

import baryrad
import jax
import jax.numpy as jnp
import numpy as np
from timing import DECAY, least_times, uniform_points

jax.config.update("jax_enable_x64", True)
EVENTS = int(float(sys.argv[1])) if sys.argv[1:] else 1_000_000
BLOCKS = (0, 2000, 4000)
# What JAX stores, and what it computes in.
PRECISIONS = {"double": 2 * ["float64"], "mixed": ["float32", "float64"], "single": 2 * ["float32"]}
LIMIT = 8
START = np.array([1, 2.0, 0.3, 1.1, 0.2, -0.5])
PAIRS = list(zip(*np.triu_indices(6), strict=True))


def shapes(q2):
    return 3 * [(1 - q2 / 0.97**2) ** -2] + 3 * [(1 - q2 / 1.25**2) ** -2]


def density(p, c, q2):
    h = [p[i].astype(q2.dtype) * shape for i, shape in enumerate(shapes(q2))]
    return sum(c[k] * h[i] * h[j] for k, (i, j) in enumerate(PAIRS)), h


def logarithms(p, c, q2):
    return jnp.log(density(p, c, q2)[0]).sum(dtype=float)


def by_hand(p, c, q2):
    (rho, h), slopes = density(p, c, q2), 6 * [0]
    for k, (i, j) in enumerate(PAIRS):
        slopes[i] = slopes[i] + c[k] * h[j]
        slopes[j] = slopes[j] + c[k] * h[i]
    terms = [slope * shape / rho for slope, shape in zip(slopes, shapes(q2), strict=True)]
    return jnp.log(rho).sum(dtype=float), jnp.stack([term.sum(dtype=float) for term in terms])


def in_blocks(step, size):
    """Blocks keep JAX's intermediate arrays in the cache."""

    def blocked(p, c, q2):
        blocks = [x.reshape(-1, size) for x in c], q2.reshape(-1, size)
        return [x.sum(axis=0) for x in jax.lax.map(lambda block: step(p, *block), blocks)]

    return blocked


def widened(step, dtype):
    return lambda p, c, q2: step(p, [x.astype(dtype) for x in c], q2.astype(dtype))


def main():
    # Both must come before JAX starts its threads.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    os.environ.setdefault("XLA_FLAGS", "--xla_cpu_prefer_vector_width=512 --xla_cpu_enable_fast_math=true")
    table = baryrad.load(DECAY)
    truth = baryrad.Model.dipole({"f1": 1, "f2": 2.6, "g1": 1.22}, vector_mass=0.97, axial_mass=1.25)
    events = baryrad.generate(DECAY, truth, EVENTS, seed=1)
    delta, sigma = events.delta, events.sigma
    sample, plot = table.sample(delta, sigma), table.bins(q2_nodes=16)
    alpha_pi = table.metadata["alpha"] / np.pi
    c, q2 = table.born(delta, sigma) + alpha_pi * table.eval(delta, sigma), table.q2_from_sigma(sigma)
    plot_c, at_nodes = list((plot.b + alpha_pi * plot.a).T), np.transpose(shapes(sample.q2))
    normalization = jax.value_and_grad(lambda p: jnp.log(density(p, plot_c, plot.q2)[0].sum()))

    def ours(prepared):
        def nll():
            value, gradient = prepared.nll(START * at_nodes)
            return value, (gradient * at_nodes).sum(axis=0)

        return nll

    def peer(step, data):
        def nll(p, *data):
            return [EVENTS * a - b for a, b in zip(normalization(p), step(p, *data), strict=True)]

        compiled, p = jax.jit(nll), jnp.asarray(START)
        return lambda: jax.block_until_ready(compiled(p, *data))

    jobs = {"baryrad": ours(sample)}
    steps = {"reverse": jax.value_and_grad(logarithms), "by hand": by_hand}
    for precision, (stored, computed) in PRECISIONS.items():
        data = [jnp.asarray(column, stored) for column in c.T], jnp.asarray(q2, stored)
        for (name, step), size in itertools.product(steps.items(), BLOCKS):
            label = f"JAX, {precision}, {name}" + f", blocks of {size}" * bool(size)
            whole = widened(step, computed)
            jobs[label] = peer(in_blocks(whole, size) if size else whole, data)
    others = {
        "baryrad, even over both regions": ours(table.sample(*uniform_points(table, EVENTS))),
        "baryrad, own coefficients": ours(baryrad.Sample.from_coefficients(table, q2, c)),
        "reading 88 bytes an event": np.ones(88 * EVENTS // 8).max,
    }
    times = least_times(jobs | others, rounds=7)

    exact = np.asarray(jobs["JAX, double, reverse"]()[1])
    print(f"{EVENTS} events, kernel {sample.kernel}, JAX {jax.__version__}")
    print(f"{'':40}{'ms':>8}{'ratio':>8}{'error of the gradient':>24}")
    for name, time in times.items():
        error = f"{np.abs(jobs[name]()[1] - exact).max() / np.abs(exact).max():.1e}" if name in jobs else ""
        print(f"{name:40}{1e3 * time:8.2f}{time / times['baryrad']:8.1f}{error:>24}")
    return min(time for name, time in times.items() if "JAX" in name) < LIMIT * times["baryrad"]


if __name__ == "__main__":
    sys.exit(main())
