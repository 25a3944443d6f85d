"""Numbered work, such as events or an integral's points, on a pool of threads."""

import numbers
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError


def whole_number(name: str, value: float, least: int = 0) -> int:
    """1e6 will do."""
    if not (isinstance(value, numbers.Real) and least <= value < 2**63 and value == int(value)):
        raise InputError(f"{name} is {value!r:.80}: give a whole number, {least} or more")
    return int(value)


def _default_threads() -> int | None:
    """As in the program: OMP_NUM_THREADS, or every processor that this job may use."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    asked = os.environ.get("OMP_NUM_THREADS", "")
    return (asked.isdecimal() and int(asked)) or allowed


def in_threads(work: Callable[[int], Array], blocks: range, threads: int | None) -> Iterator[Array]:
    """The results, in order. After an error or Ctrl-C, only the blocks that have begun are waited for."""
    pool = ThreadPoolExecutor(_default_threads() if threads is None else whole_number("threads", threads, 1))
    try:
        yield from pool.map(work, blocks)
    finally:
        pool.shutdown(cancel_futures=True)
