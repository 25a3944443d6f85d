"""The tables of decays by name. The program keeps them in its cache, or hands them over where it cannot."""

import os
from collections.abc import Callable
from typing import TypeVar

from baryrad._core.errors import Error, InputError, TableError, log_once
from baryrad._decay.program import build_table, run_program

# A file's path, or the bytes of a table that has no file.
Stored = str | bytes

_Opened = TypeVar("_Opened")
# The program's messages name this remedy when the cache cannot be written.
_CACHE_REMEDY = "Set BARYRAD_CACHE"


def open_cached(card: str, spin: str, threads: int | None, opener: Callable[[Stored], _Opened]) -> _Opened:
    """Calls `opener` on the table of a card's text, with at least that spin."""
    try:
        path = build_table(card, "--cache", spin=spin, threads=threads)
        return opener(os.fsdecode(path).removesuffix("\n"))
    except TableError:
        pass  # another process has just removed the entry, to make room
    except Error as error:
        if isinstance(error, InputError) or _CACHE_REMEDY not in str(error):
            raise
        log_once(f"{error}. Until then tables are built in memory, whenever they are loaded")
    return opener(build_table(card, "--stdout", spin=spin, threads=threads))


def clear_cache() -> None:
    """Removes the cached tables, as `baryrad cache --clear` does. Tables that are open go on working.

    Examples
    --------
    >>> baryrad.clear_cache()
    """
    run_program("cache", "--clear")
