"""Numbered work, such as events or an integral's points, on a pool of threads."""

import math
import mmap
import numbers
import os
import resource
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from typing import TypeVar

from baryrad._core.errors import Error, InputError, warn

Result = TypeVar("Result")

# The address space to leave for a call's own arrays, and for each thread beside its stack, in bytes.
_ROOM_OF_CALL = 256 << 20
_ROOM_OF_THREAD = 96 << 20


def whole_number(name: str, value: float, least: int = 0, most: int = 2**63 - 1) -> int:
    """1e6 will do."""
    is_whole = isinstance(value, numbers.Integral) or (
        isinstance(value, numbers.Real) and math.isfinite(value) and value == int(value)
    )
    if not (is_whole and int(value) >= least):
        raise InputError(f"{name} is {value!r:.80}: give a whole number, {least} or more")
    if int(value) > most:
        raise InputError(f"{name} is {value!r:.80}, which is too large: give a whole number up to {most}")
    return int(value)


def seed_number(seed: int) -> int:
    """All 64 bits count."""
    return whole_number("seed", seed, most=2**64 - 1)


def _default_threads() -> int:
    """As in the program: OMP_NUM_THREADS, or every processor that this job may use."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    asked = os.environ.get("OMP_NUM_THREADS", "")
    return (asked.isdecimal() and int(asked)) or allowed or 1


def _with_room(wanted: int) -> int:
    """So many threads, or fewer if they would fill the address space that `ulimit -v` allows."""
    if wanted == 1 or resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY:
        return wanted
    stack = max(resource.getrlimit(resource.RLIMIT_STACK)[0], 0)
    count = 0
    with ExitStack() as rooms, suppress(OSError, MemoryError):
        rooms.enter_context(mmap.mmap(-1, _ROOM_OF_CALL, mmap.MAP_PRIVATE, prot=0))
        while count < wanted:
            rooms.enter_context(mmap.mmap(-1, _ROOM_OF_THREAD + stack, mmap.MAP_PRIVATE, prot=0))
            count += 1
    count = max(count, 1)
    if count < wanted:
        warn(
            f"using {count} of {wanted} threads, because this job's limit on memory allows no more. The "
            "result is the same"
        )
    return count


def in_threads(work: Callable[[int], Result], blocks: range, threads: int | None) -> Iterator[Result]:
    """The results, in order. After an error or Ctrl-C, only the blocks that have begun are waited for."""
    wanted = _default_threads() if threads is None else whole_number("threads", threads, 1)
    count = _with_room(min(wanted, max(len(blocks), 1)))
    if count == 1:
        yield from map(work, blocks)
        return
    pool = ThreadPoolExecutor(count)
    try:
        try:
            results = pool.map(work, blocks)
        except RuntimeError as error:
            raise Error(f"this job's limits do not allow {count} threads ({error}): give fewer") from None
        yield from results
    finally:
        pool.shutdown(cancel_futures=True)
