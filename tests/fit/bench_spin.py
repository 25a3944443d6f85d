"""Whole fits of a million events with and without spin, and their preparation on two threads.

The status is 1 if either ratio misses its limit. The threads need two idle cores.
"""

import sys
import time

import baryrad
from timing import DECAY, least_times

MOST_WITH_SPIN = 4
LEAST_WITH_TWO_THREADS = 1.6
ALPHA = -0.98


def model(g1=1.0, f2=2.0):
    return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=0.97, axial_mass=1.25)


def main():
    table = baryrad.load(DECAY, spin="both")
    options = {"polarization": (0, 0.5, 0), "momentum": (0, 0, 1), "daughter_decay": "p pi0", "alpha": ALPHA}
    events = baryrad.generate(DECAY, model(1.22, 2.6), 1_000_000, seed=1, order=1, **options)
    points, momenta = (events.delta, events.sigma), (events.parent, events.daughter, events.lepton)
    spins = {"polarization": (0, 1, 0), "floating": "degree", "product": events.baryon, "alpha": ALPHA}
    prepare = {
        "without spin": lambda threads=1: table.sample(*points, threads=threads),
        "with spin": lambda threads=1: baryrad.Sample.from_momenta(table, *momenta, **spins, threads=threads),
    }
    fits = least_times(
        {name: lambda job=job: baryrad.Cost(job(), model).minuit().migrad() for name, job in prepare.items()},
        5,
    )
    ratio = fits["with spin"] / fits["without spin"]
    print(*(f"fit {name}: {seconds:.3f} s," for name, seconds in fits.items()), f"ratio {ratio:.2f}")
    gains = []
    for name, job in prepare.items():
        one, two = least_times(
            {n: lambda n=n, job=job: job(n) for n in (1, 2)}, 5, time.perf_counter
        ).values()
        print(f"preparing {name}: {one:.3f} s, on two threads {two:.3f} s, gain {one / two:.2f}")
        gains.append(one / two)
    return ratio > MOST_WITH_SPIN or min(gains) < LEAST_WITH_TWO_THREADS


if __name__ == "__main__":
    sys.exit(main())
