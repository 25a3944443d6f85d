"""The neutron's spectra in T and T2 against events with many photons: bench_neutron.py [EVENTS]"""

import sys

from support.spectra import BINS, chi_squares

# Chance exceeds this chi-square once in 1000 times.
LIMIT = 72.1

if __name__ == "__main__":
    count = int(float(sys.argv[1])) if sys.argv[1:] else 100_000_000
    found = chi_squares("n -> p e", {"f1": 1, "f2": 1.85, "g1": 1.2754}, count, seed=1)
    for (option, name), value in found.items():
        print(f"{option:10} {name:2}: chi-square {value:.1f} for {BINS - 1} degrees of freedom")
    sys.exit(not max(found["sommerfeld", "T"], found["sommerfeld", "T2"]) < LIMIT < found["order-1", "T"])
