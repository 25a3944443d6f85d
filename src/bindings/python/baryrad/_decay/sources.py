"""Whatever says which decay is meant: its name, a card, a table's path, or an open table."""

import os

from baryrad._core.errors import InputError
from baryrad._decay.card import Card
from baryrad._decay.file import TableFile
from baryrad._decay.program import FilePath, file_name

Source = FilePath | TableFile | Card

# HDF5's signature follows the user block, if there is one.
_HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"
_USER_BLOCK = 4096
_CALIBRATION_SIGNATURE = b"baryrad calibration, format "


def is_table_file(path: FilePath) -> bool:
    """Whether the path is meant as a table's, right or wrong. A calibration's is refused."""
    name = file_name(path)
    if name.endswith((".h5", ".shard")):
        return True
    if not (os.path.isfile(name) and os.access(name, os.R_OK)):
        return False
    with open(name, "rb") as file:
        start = file.read(_USER_BLOCK + len(_HDF5_SIGNATURE))
    if start.startswith(_CALIBRATION_SIGNATURE):
        raise InputError(f"{name} is a calibration, not a table or a card: open it with Calibration.load")
    return _HDF5_SIGNATURE in start


def card_of(source: Source) -> Card:
    """The source's card, for which no table is built. Call its `report` to tell the user its notes."""
    if isinstance(source, Card):
        return source
    if isinstance(source, TableFile):
        return source._card
    return TableFile(source)._card if is_table_file(source) else Card.open(source)
