"""What must hold before HDF5 may parse a file of events in this process: it can crash on damaged bytes."""

import ctypes
import json
import os
import subprocess
import sys
import time
from typing import NamedTuple

from baryrad._core.errors import InputError
from baryrad._core.library import checked, library

RESTORE = "restore it from a copy, or generate it again"
IF_EDITED = "If you edited or repacked it yourself, read it with verify=False"

# A second change within one tick of a file system's clock would not show in the file's times. In seconds.
_TICK, _COARSE_TICK = 0.1, 2.0
_MOST_REMEMBERED = 100_000
# For each unchanged file that has passed, whether it is sealed.
_passed: dict[tuple[int, ...], bool] = {}

# Parses all the structures of each file, and few of its values, in at most two seconds of processor time. A
# file or an array that merely cannot be opened will give the same error to the caller.
_TRIAL = """
import json, sys
sys.path[:], names = json.load(sys.stdin)
import contextlib, h5py, math, resource, time
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
for index, name in enumerate(names):
    print("trying", index, flush=True)
    hard = resource.getrlimit(resource.RLIMIT_CPU)[1]
    with contextlib.suppress(ValueError):
        resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(time.process_time()) + 2, hard))
    try:
        file = h5py.File(name, "r")
    except Exception:
        continue
    with file:
        dict(file.attrs)
        for key in file:
            with contextlib.suppress(Exception):
                array = file[key]
                array.id.get_storage_size(), array[:1], array[-1:]
"""


class CheckedFile(NamedTuple):
    """`state` changes whenever the file does, unless it had `changed_just_now`."""

    name: str
    state: tuple[int, ...]
    changed_just_now: bool
    sealed: bool


def _state_of(status: os.stat_result) -> tuple[int, ...]:
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _check_seal(name: str) -> CheckedFile:
    try:
        with open(name, "rb") as file:
            status = os.fstat(file.fileno())
            state, sealed = _state_of(status), ctypes.c_int()
            just_now = time.time() - status.st_ctime <= (_TICK if status.st_ctime % 1 else _COARSE_TICK)
            if (known := _passed.get(state)) is not None:
                return CheckedFile(name, state, just_now, known)
            checked(library.baryrad_loop_check_events, file.fileno(), os.fsencode(name), ctypes.byref(sealed))
    except InputError as error:
        raise InputError(f"{error}. {IF_EDITED}") from None
    except OSError as error:
        raise InputError(f"cannot read events from {name} ({error.strerror}): check the path") from None
    return CheckedFile(name, state, just_now, bool(sealed))


def _try_apart(names: list[str]) -> None:
    """Another process reads these first. A program that embeds Python may have no interpreter to start."""
    if not names or not sys.executable or getattr(sys, "frozen", False):
        return
    task = json.dumps([list(map(str, sys.path)), names])
    try:
        command = [sys.executable, "-I", "-c", _TRIAL]
        trial = subprocess.run(command, input=task, capture_output=True, errors="replace")
    except OSError:
        return
    tried = [line.split()[1] for line in trial.stdout.splitlines() if line.startswith("trying ")]
    if trial.returncode and tried:
        cause = "crashes or hangs on it" if trial.returncode < 0 else "cannot parse it"
        raise InputError(f"{names[int(tried[-1])]}: damaged, so that HDF5 {cause}; {RESTORE}")


def check_files(names: list[str]) -> list[CheckedFile]:
    """Refuses a damaged file. An unchanged one is checked only once."""
    files = [_check_seal(name) for name in names]
    _try_apart([file.name for file in files if not file.sealed and file.state not in _passed])
    if len(_passed) >= _MOST_REMEMBERED:
        _passed.clear()
    _passed.update({file.state: file.sealed for file in files if not file.changed_just_now})
    return files


def check_unchanged(file: CheckedFile) -> None:
    try:
        same = _state_of(os.stat(file.name)) == file.state
    except OSError:
        same = False
    if not same:
        raise InputError(f"{file.name} changed while it was read: read it again")
