"""Whatever says which decay is meant: its name, a card, a table's path, or an open table."""

import os

from baryrad._decay.card import Card
from baryrad._decay.file import TableFile
from baryrad._decay.program import FilePath, file_name

Source = FilePath | TableFile | Card

# HDF5's signature follows the user block, if there is one.
_HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"
_USER_BLOCK = 4096


def is_table_file(path: FilePath) -> bool:
    """Whether the path is meant as a table's, right or wrong."""
    name = file_name(path)
    if name.endswith((".h5", ".shard")):
        return True
    if not (os.path.isfile(name) and os.access(name, os.R_OK)):
        return False
    with open(name, "rb") as file:
        return _HDF5_SIGNATURE in file.read(_USER_BLOCK + len(_HDF5_SIGNATURE))


def card_of(source: Source) -> Card:
    """The source's card, for which no table is built. Call its `report` to tell the user its notes."""
    if isinstance(source, Card):
        return source
    if isinstance(source, TableFile):
        return source._card
    return TableFile(source)._card if is_table_file(source) else Card.open(source)
