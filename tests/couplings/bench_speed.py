"""The time of events with all five couplings, over that of Standard Model events, in turns on one core."""

import sys
import time

import baryrad

ALL_ON = {"CVL": 0.1 + 0.2j, "CVR": -0.2 + 0.3j, "CSL": 0.3 - 0.4j, "CSR": 0.2 + 0.1j, "CT": 0.15 - 0.2j}
DECAYS = {
    "n -> p e": "neutron",
    "Lambda -> p e": "cabibbo:t1=-0.9",
    "Lambda_c+ -> n mu": "lattice",
    "Lambda_b0 -> Lambda_c+ e": "lattice",
    "Lambda_b0 -> Lambda_c+ tau": "lattice",
}
EVENTS, TURNS, MOST_RATIO = 100_000, 7, 3


def seconds(generator, seed):
    start = time.process_time()
    generator.generate(EVENTS, seed=seed, threads=1)
    return time.process_time() - start


ratios = []
for decay, model in DECAYS.items():
    generators = [baryrad.Generator(decay, model, couplings=couplings) for couplings in (None, ALL_ON)]
    turns = [[seconds(generator, seed) for generator in generators] for seed in range(TURNS)]
    standard, coupled = map(min, zip(*turns, strict=True))
    ratios.append(coupled / standard)
    times = f"{1e6 * standard / EVENTS:.2f} and {1e6 * coupled / EVENTS:.2f} us an event"
    print(f"{decay:28} {times}: {ratios[-1]:.2f}")
sys.exit(max(ratios) > MOST_RATIO)
