"""The package's exceptions and its warning."""

import functools
import inspect
import logging
import warnings

import numpy as np
from numpy.typing import NDArray


class Error(Exception):
    """The base class of every error that baryrad raises.

    Examples
    --------
    >>> issubclass(baryrad.InputError, baryrad.Error)
    True
    """

    _status = 0  # the baryrad_status of one that C reported


class InputError(Error, ValueError):
    """An argument or a card cannot be used. The message names the value and the remedy.

    Examples
    --------
    >>> try:
    ...     baryrad.load("p -> n e")
    ... except baryrad.InputError:
    ...     print("a free proton cannot decay")
    a free proton cannot decay
    """


class EventError(InputError):
    """Some events cannot be used. The message names the first of them, and the cause.

    Attributes
    ----------
    indices : ndarray of int
        The indices of all events that cannot be used.

    Examples
    --------
    >>> try:
    ...     baryrad.load("Lambda -> p e").sample([0.5, 1.5, 0.6], 0.848)
    ... except baryrad.EventError as error:
    ...     print(error.indices)
    [1]
    """

    indices: NDArray[np.intp]


class TableError(Error, OSError):
    """A table is missing, damaged, changed or closed.

    Examples
    --------
    >>> try:
    ...     baryrad.Table("missing.h5")
    ... except baryrad.TableError:
    ...     print("there is no such table")
    there is no such table
    """


class InputWarning(UserWarning):
    """An argument or a card was used, but it may not mean what was intended.

    Examples
    --------
    >>> import warnings
    >>> warnings.simplefilter("error", baryrad.InputWarning)  # every doubt now stops the program
    """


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
