"""The toys of test_binned.py, five times as many. The status is 1 if the pulls miss their mean or width."""

import sys

import numpy as np
from test_binned import fit_toys, toy_maker

TOYS = 1000
ROWS = ("g1", "f2", "g1, cost.errors", "f2, cost.errors")
WITH_BACKGROUND = ("g1", "f2", "yield", "g1, cost.errors", "f2, cost.errors", "yield, cost.errors")
NAMES = [*ROWS, *(f"with a background: {name}" for name in WITH_BACKGROUND), "as exact: g1", "as exact: f2"]

pulls = fit_toys(toy_maker(), range(TOYS))
mean, width = pulls.mean(axis=1), pulls.std(axis=1, ddof=1)
print(f"means +- {TOYS**-0.5:.3f}, widths +- {(2 * TOYS) ** -0.5:.3f}")
for row in zip(NAMES, mean, width, strict=True):
    print("{:40} {:+.3f} {:.3f}".format(*row))
sys.exit(
    bool(
        np.any(np.abs(mean[:-2]) > 4 / np.sqrt(TOYS))
        or np.any(np.abs(width[:-2] - 1) > 4 / np.sqrt(2 * TOYS))
    )
)
