"""Whole events of Lambda -> p e through Python, against the radiation of PHOTOS alone, on one core.

It needs PHOTOS_PREFIX. The status is 1 if the events in chunks miss their limit.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

import baryrad
import numpy as np
from support import foreign, photos

DECAY = "Lambda -> p e"
LEAST_GAIN = 7
ROUNDS = 15
EVENTS = 1_000_000
PHOTOS_EVENTS = 150_000  # which take about as long
CHUNK = 100_000


def seconds_for_an_event(job):
    start = time.process_time()
    job()
    return (time.process_time() - start) / EVENTS


def race(timer):
    """Each one's least time for an event. They take turns."""
    generator = baryrad.Generator(DECAY, "cabibbo")
    options = {"seed": 1, "polarization": (0, 0.5, 0), "threads": 1}

    def turn_of_photos():
        print(file=timer.stdin, flush=True)
        return float(timer.stderr.readline())

    def in_chunks():
        assert sum(map(len, generator.chunks(EVENTS, size=CHUNK, **options))) == EVENTS

    jobs = {
        "PHOTOS": turn_of_photos,
        "in chunks": lambda: seconds_for_an_event(in_chunks),
        "at once": lambda: seconds_for_an_event(lambda: generator.generate(EVENTS, **options)),
    }
    times = [[job() for job in jobs.values()] for _ in range(ROUNDS)]
    return dict(zip(jobs, np.min(times, axis=0), strict=True))


def main():
    with tempfile.TemporaryDirectory() as folder:
        born = foreign.born_events(DECAY, baryrad.Model.builtin(DECAY), PHOTOS_EVENTS, seed=1)
        path = Path(folder) / "born"
        np.hstack(list(born.values())).tofile(path)
        pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "stdout": subprocess.DEVNULL}
        with subprocess.Popen([photos.compiled("photos_timer", folder), path], text=True, **pipes) as timer:
            times = race(timer)
    for name, seconds in times.items():
        print(f"{name}: {seconds * 1e6:.3f} us an event, gain {times['PHOTOS'] / seconds:.2f}")
    return times["PHOTOS"] < LEAST_GAIN * times["in chunks"]


if __name__ == "__main__":
    sys.exit(int(main()))
