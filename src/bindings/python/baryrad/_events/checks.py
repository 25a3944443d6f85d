"""What must hold before HDF5 may parse a file of events in this process: it can crash on damaged bytes."""

import ctypes
import os
import subprocess
import sys
import time

from baryrad._core.errors import InputError
from baryrad._core.library import checked, library

RESTORE = "restore it from a copy, or generate it again"
IF_EDITED = "If you edited or repacked it yourself, read it with verify=False"

# A second change within one tick of a file system's clock would not show in the file's times. In seconds.
_TICK, _COARSE_TICK = 0.1, 2.0
_MOST_REMEMBERED = 100_000
# For each unchanged file that has passed, whether it is sealed.
_passed: dict[tuple[int, ...], bool] = {}

# Parses all the structures of a file, and few of its values. It has a few seconds of processor time for that.
_TRIAL = """
import sys
sys.path[:] = sys.argv[2:]
import h5py, math, resource, time
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_CPU, 2 * (math.ceil(time.process_time()) + 2,))
with h5py.File(sys.argv[1], "r") as file:
    try:
        dict(file.attrs)
        for array in map(file.__getitem__, file):
            if isinstance(array, h5py.Dataset) and array.ndim:
                array.id.get_storage_size(), array[:1], array[-1:]
    except Exception as error:
        print("damaged:", error)
"""


def state_of(status: os.stat_result) -> tuple[int, ...]:
    """Numbers that change whenever the file does."""
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _try_apart(name: str) -> None:
    """A file without a seal is first read by another process. A failure to open it will recur in this one."""
    command = [sys.executable or "", "-c", _TRIAL, name, *map(str, sys.path)]
    try:
        trial = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, errors="replace")
    except OSError:  # A program that embeds Python may have no interpreter to start.
        return
    _, failed, cause = trial.stdout.partition("damaged:")
    if failed or trial.returncode < 0:
        raise InputError(f"{name}: damaged ({cause.strip() or 'HDF5 crashes or hangs on it'}); {RESTORE}")


def check_file(descriptor: int, name: str) -> bool:
    """Refuses a damaged file, and tells whether it is sealed. An unchanged file is checked only once."""
    status, now = os.fstat(descriptor), time.time()
    state = state_of(status)
    if (known := _passed.get(state)) is not None:
        return known
    sealed = ctypes.c_int()
    try:
        checked(library.baryrad_loop_check_events, descriptor, os.fsencode(name), ctypes.byref(sealed))
    except InputError as error:
        raise InputError(f"{error}. {IF_EDITED}") from None
    if not sealed:
        _try_apart(name)
    if now - status.st_ctime > (_TICK if status.st_ctime % 1 else _COARSE_TICK):
        if len(_passed) >= _MOST_REMEMBERED:
            _passed.clear()
        _passed[state] = bool(sealed)
    return bool(sealed)
