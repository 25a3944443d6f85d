"""Both libraries and loops.h, through ctypes. Every call releases the GIL."""

import ctypes
import os
import weakref
from collections.abc import Callable
from ctypes import c_void_p
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from baryrad import _ffi
from baryrad._core.arrays import Array, spread, spread_sets
from baryrad._core.errors import Error, InputError, warn

FOLDER = Path(__file__).absolute().parents[1]
_REASON_SIZE = 8192


def _load() -> ctypes.CDLL:
    try:
        # Local symbols: another HDF5, such as h5py's own, must neither see ours nor be seen.
        loaded = ctypes.CDLL(str(FOLDER / "libbaryrad_python.so"), ctypes.RTLD_LOCAL)
    except OSError as error:
        raise ImportError(f"cannot load baryrad's library ({error}): run `pip install .` here") from error
    for name, (result, arguments) in _ffi.FUNCTIONS.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, arguments
    return loaded


library = _load()


VERSION: str = library.baryrad_version().decode()


def unwrapped(error: ctypes.ArgumentError) -> BaseException:
    """ctypes turns a Ctrl-C that comes while it converts the arguments into an error of its own."""
    return KeyboardInterrupt() if "KeyboardInterrupt" in str(error) else error


def checked(function: Callable[..., int | None], *arguments: object, raises: type[Error] = InputError) -> int:
    """Calls a function whose last two arguments receive the reason for a failure."""
    reason = ctypes.create_string_buffer(_REASON_SIZE)
    try:
        result = function(*arguments, reason, len(reason))
    except ctypes.ArgumentError as wrapped:
        raise unwrapped(wrapped) from None

    if not result:
        error = raises(os.fsdecode(reason.value))
        error._status = library.baryrad_status_of(reason, len(reason))
        raise error
    return result


def doubt_of(function: Callable[..., int], *arguments: object) -> str | None:
    """Calls a function that gives a baryrad_verdict, and returns any doubt. A wrong input raises."""
    reason = ctypes.create_string_buffer(_REASON_SIZE)
    verdict = function(*arguments, reason, len(reason))
    if verdict == _ffi.BARYRAD_WRONG:
        raise InputError(os.fsdecode(reason.value))
    return os.fsdecode(reason.value) if verdict else None


def judged(function: Callable[..., int], *arguments: object) -> None:
    """The same, with a warning of a doubt."""
    if doubt := doubt_of(function, *arguments):
        warn(doubt)


class Handle:
    """A C object. It is freed with the last reference, so never under a call that another thread is in."""

    def __init__(self, address: int, free: Callable[[int], None]) -> None:
        self._as_parameter_ = c_void_p(address)
        # At exit a daemon thread may still be in such a call.
        weakref.finalize(self, free, address).atexit = False


def pair_sums(coefficients: Array, h: Array) -> Array:
    """The sums of c_ij h_i h_j. The form factors must broadcast to the shape of the rows of coefficients."""
    sums = np.empty(coefficients.shape[:-1])
    rows = spread(np.asarray(coefficients, float), coefficients.shape)
    library.baryrad_loop_pair_sums(sums.size, rows, *spread_sets(h, sums.shape), sums)
    return sums


def fingerprint(*arrays: NDArray[Any]) -> tuple[int, ...]:
    """Numbers that change with the arrays' contents."""
    return tuple(library.baryrad_loop_hash(np.ascontiguousarray(x), x.nbytes) for x in arrays)
