"""What the listings of baryrad's own HepMC3 files tell of their runs, for the checks on joining."""

import re
from typing import Any, NamedTuple

import numpy as np

from baryrad._core.errors import InputError
from baryrad._events import runs
from baryrad._events.nodes import same_values

_OF_SHARD = ("seed", "events_in_all_shards", "first_event", "events")
_OF_PHYSICS = ("couplings", "order")


class Listing(NamedTuple):
    """The notes of a run, and the rows of the file's events that are from it."""

    name: str
    notes: dict[str, str]
    rows: slice


def notes_in(text: bytes | None) -> dict[str, str]:
    """The attributes of a run of baryrad's. Another generator's give none."""
    lines = (line.partition(" ") for line in (text or b"").decode(errors="replace").splitlines())
    notes = {key: re.sub(r"\\(.)", lambda m: m[1].replace("|", "\n"), value) for key, _, value in lines}
    is_own = notes.get("title") == "baryrad events"
    return notes if is_own and all(notes.get(key, "").isdecimal() for key in _OF_SHARD) else {}


def origins(listings: list[Listing], fields: dict[str, Any]) -> dict[str, Any]:
    """The seeds and shards of one file's events, as members of `Events`, if it tells them all."""
    if not all(listing.notes for listing in listings):
        return {}
    seeds, parts = np.empty(len(fields["number"]), np.uint64), []
    shards: set[runs.Shard] = set()
    for name, notes, rows in listings:
        seeds[rows] = int(notes["seed"])
        of_rows = (fields[key][rows] for key in ("number", "parent", "parent_polarization"))
        parts.append(runs.Part(name, seeds[rows], *of_rows))
        shards |= runs.shards_of({key: int(notes[key]) for key in _OF_SHARD})
    runs.check_disjoint(parts)
    return {"_seeds": seeds, "_shards": frozenset(shards)}


def check_same_physics(listings: list[Listing]) -> None:
    own = [listing for listing in listings if listing.notes]
    for name, notes, _ in own[1:]:
        differences = [key for key in _OF_PHYSICS if notes.get(key) != own[0].notes.get(key)]
        if not same_values(own[0].notes, notes):
            differences.append("form factors")
        if differences:
            raise InputError(f"{own[0].name} and {name} differ in their {differences[0]}: keep them apart")
