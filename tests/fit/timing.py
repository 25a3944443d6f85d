"""What the benchmarks of prepared samples share."""

import time

import numpy as np

DECAY = "Xi0 -> Sigma+ e"


def uniform_points(table, count):
    """delta and sigma, spread evenly over both regions."""
    random = np.random.default_rng(1)
    points = np.array([random.uniform(*ends, 2 * count + 100) for ends in table.extent()])
    return points[:, table.locate(*points) != 2][:, :count].copy()


def least_times(jobs, rounds, clock=time.process_time):
    """Each job's least time, by default on the CPU. They take turns."""
    times = dict.fromkeys(jobs, np.inf)
    for _ in range(rounds):
        for name, job in jobs.items():
            start = clock()
            job()
            times[name] = min(times[name], clock() - start)
    return times
