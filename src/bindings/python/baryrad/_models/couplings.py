"""Couplings beyond V - A, as users give them."""

import ctypes
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from baryrad import _ffi
from baryrad._core.errors import InputError, log_once, warn
from baryrad._core.library import checked, library
from baryrad._core.names import listed
from baryrad._decay.program import FilePath, file_name

# Values by name, a list such as "CT=0.3+0.2j,CSL=0.1", or the path of a WCxf file.
Couplings = Mapping[str, complex] | FilePath | None

COUPLINGS: tuple[str, ...] = listed(library.baryrad_coupling_name)


def _item(name: object, value: Any) -> str:  # noqa: ANN401
    if not str(name).isidentifier():
        raise InputError(f"{name!r:.60} is no coupling: choose from {', '.join(COUPLINGS)}")
    try:
        return f"{name}={complex(value)!r}"
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"the coupling {name} is {value!r:.60}: give one number, such as 0.1 or 0.3+0.2j"
        ) from None


def text_of(couplings: Couplings) -> bytes:
    """What the library reads: a list, or a file's path."""
    if couplings is None or (isinstance(couplings, str) and not couplings):
        return b""
    if isinstance(couplings, str | bytes | os.PathLike):
        return os.fsencode(file_name(couplings))
    if not hasattr(couplings, "items"):
        raise InputError(
            f"the couplings are {couplings!r:.60}: give them by name, as in {{'CT': 0.3 + 0.2j}}, or give "
            "the path of a WCxf file"
        )
    return ",".join(_item(name, value) for name, value in couplings.items()).encode()


def tell(note: bytes) -> str:
    """Passes on the library's note on a WCxf file."""
    text = os.fsdecode(note)
    kind, _, sentence = text.partition(": ")
    if text:
        (warn if kind == "warning" else log_once)(sentence)
    return text


def read(couplings: Couplings, about: Mapping[str, Any]) -> tuple[_ffi.baryrad_couplings, str]:
    """The couplings of the decay that a card's metadata or the notes of events describe, and any note."""
    found, note = _ffi.baryrad_couplings(), ctypes.create_string_buffer(_ffi.BARYRAD_COUPLINGS_TEXT_SIZE)
    codes = np.array([about.get(f"{name}_pdg_id", 0) for name in ("parent", "daughter", "lepton")], np.intc)
    checked(library.baryrad_couplings_read, text_of(couplings), codes, found, note)
    return found, tell(note.value)


def formatted(couplings: _ffi.baryrad_couplings) -> str:
    """The list of those that are not 0."""
    text = ctypes.create_string_buffer(_ffi.BARYRAD_COUPLINGS_TEXT_SIZE)
    library.baryrad_couplings_format(couplings, text)
    return text.value.decode()


def by_name(couplings: _ffi.baryrad_couplings) -> dict[str, complex]:
    """Those that are not 0."""
    return {name: complex(*pair) for name, pair in zip(COUPLINGS, couplings.value, strict=True) if any(pair)}


def noted(notes: Mapping[str, Any]) -> _ffi.baryrad_couplings:
    """Those of events."""
    return read(notes.get("couplings"), notes)[0]


def notes_of(couplings: _ffi.baryrad_couplings, note: str) -> dict[str, str]:
    notes = {"couplings": formatted(couplings), "couplings_note": note}
    return {key: text for key, text in notes.items() if text}
