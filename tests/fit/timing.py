"""What the benchmarks of prepared samples share."""

import time

import numpy as np

DECAY = "Xi0 -> Sigma+ e"


def uniform_points(table, count):
    """delta and sigma, spread evenly over both regions."""
    random = np.random.default_rng(1)
    points = np.array([random.uniform(*ends, 2 * count + 100) for ends in table.extent()])
    return points[:, table.locate(*points) != 2][:, :count].copy()


def least_times(jobs, rounds):
    """Each job's least CPU time. They take turns."""
    times = dict.fromkeys(jobs, np.inf)
    for _ in range(rounds):
        for name, job in jobs.items():
            start = time.process_time()
            job()
            times[name] = min(times[name], time.process_time() - start)
    return times
