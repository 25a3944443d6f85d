"""The package's exceptions and its warning."""

import functools
import inspect
import logging
import warnings

import numpy as np
from numpy.typing import NDArray


class Error(Exception):
    """Any failure of baryrad."""

    _status = 0  # the baryrad_status of one that C reported


class InputError(Error, ValueError):
    """An argument or a card that cannot be used."""


class EventError(InputError):
    """Events that cannot be used. The message names the first and its cause, and `indices` holds them all."""

    indices: NDArray[np.intp]


class TableError(Error, OSError):
    """A table that is missing, damaged, changed or closed."""


class InputWarning(UserWarning):
    """An argument or a card that was used, but may not mean what was intended."""


def warn(message: str) -> None:
    """Warns at the user's own line, however deep in the package the doubt arose."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "baryrad":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


@functools.cache
def log_once(note: str) -> None:
    logging.getLogger("baryrad").warning("baryrad: %s", note)


def with_events(error: InputError, refused: NDArray[np.bool_]) -> InputError:
    """An error, with the indices of the events that caused it, if any did."""
    if not refused.any():
        return error
    named = EventError(f"{error}. `EventError.indices` lists them")
    named.indices = np.flatnonzero(refused)
    return named
