"""A decay, from its name or its card, and the correction computed directly from it."""

import itertools
import os
from collections.abc import Callable
from typing import Any

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.blocks import blocks
from baryrad._core.errors import log_once, warn
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import PAIRS
from baryrad._decay.program import FilePath, file_name

# Points for one call of C. Each takes up to a millisecond.
_POINTS = 256


def is_name(source: FilePath) -> bool:
    """Whether no such file exists, and the text is meant as a decay's name, right or wrong."""
    return bool(library.baryrad_loop_is_name(os.fsencode(file_name(source))))


def _listed(item: Callable[[Handle, int], bytes | None], handle: Handle) -> list[bytes]:
    return list(itertools.takewhile(bool, (item(handle, k) or b"" for k in itertools.count())))


def read_metadata(handle: Handle, prefix: str = "baryrad") -> dict[str, Any]:
    """A table's keys and values, or with the prefix "baryrad_card" a card's."""
    key_at, number, text = (getattr(library, f"{prefix}_{name}") for name in ("key", "number", "text"))
    metadata = {}
    for key in _listed(key_at, handle):
        value = text(handle, key)
        value = number(handle, key) if value is None else value.decode(errors="replace")
        metadata[key.decode(errors="replace")] = value
    return metadata


def tell(note_at: Callable[[Handle, int], bytes | None], handle: Handle, *, insist: bool = False) -> None:
    """Raises a C object's warnings. Its notes are logged, once each, or with `insist` are warnings too."""
    for line in _listed(note_at, handle):
        kind, _, note = line.decode(errors="replace").partition(": ")
        (warn if insist or kind == "warning" else log_once)(note)


class Card:
    """A baryrad_card. Its `metadata` are those that baryrad_card.h lists."""

    def __init__(self, address: int) -> None:
        self.handle = Handle(address, library.baryrad_card_close)
        self.metadata = read_metadata(self.handle, "baryrad_card")

    @classmethod
    def open(cls, source: FilePath) -> "Card":
        """From a decay's name or a card's path."""
        name = file_name(source)
        return cls(checked(library.baryrad_card_open, os.fsencode("./-" if name == "-" else name)))

    @classmethod
    def parse(cls, text: str) -> "Card":
        return cls(checked(library.baryrad_card_parse, text.encode()))

    def report(self, *, insist: bool = False) -> None:
        """Tells the user the card's warnings and notes."""
        tell(library.baryrad_card_note, self.handle, insist=insist)

    def coefficients(self, delta: Array, sigma: Array, component: int, born: bool) -> Array:
        function = library.baryrad_card_born if born else library.baryrad_card_eval
        values = np.empty((*delta.shape, len(PAIRS)))
        for block in blocks(delta.shape, _POINTS):
            points = block.length, block(delta), block(sigma)
            block.checked(function, self.handle, component, *points, block(values), None)
        return values
