"""A sample's CPU time and memory for each event, from 1e5 to 1e7 events. It reads Linux's /proc."""

import os
import time
from pathlib import Path

import baryrad
import numpy as np
from timing import DECAY, least_times, uniform_points

H = np.array([1, 2.0, 0.3, 1.1, 0.2, -0.5])


def resident():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def measure(table, delta, sigma):
    memory, start = resident(), time.process_time()
    sample = table.sample(delta, sigma)
    preparing, memory = time.process_time() - start, resident() - memory
    weighted = table.sample(delta, sigma, weights=delta)
    steps = least_times({"plain": lambda: sample.nll(H), "weighted": lambda: weighted.nll(H)}, rounds=5)
    once = least_times({"hessian": lambda: sample.hessian(H), "fold": lambda: sample.fold(H)}, rounds=1)
    return memory, *(1e9 * seconds for seconds in (preparing, *steps.values(), *once.values()))


def main():
    table = baryrad.load(DECAY)
    points = uniform_points(table, 10**7)
    names = "events", "bytes", "prepare, ns", "step, ns", "weighted, ns", "Hessian, ns", "fold, ns"
    print(*(f"{name:>13}" for name in names))
    for count in (10**5, 10**6, 10**7):
        print(f"{count:13}", *(f"{total / count:13.1f}" for total in measure(table, *points[:, :count])))


if __name__ == "__main__":
    main()
