"""Reads the HDF5 files of `baryrad generate`."""

import itertools
import os
from collections.abc import Iterable
from typing import Any

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._decay.program import FilePath, file_name
from baryrad._events.events import Events

_MOMENTUM = ("E", "px", "py", "pz")
_POLARIZATION = ("Px", "Py", "Pz")


def _events_of(file: Any, start: int | None, stop: int | None) -> Events:  # noqa: ANN401
    notes = {key: value for key, value in file.attrs.items() if key not in ("form", "length")}
    metadata: dict[str, Any] = {
        key: value if isinstance(value, str) else value.item() for key, value in notes.items()
    }
    start, stop, _ = slice(start, stop).indices(len(file["event"]))
    rows = slice(start, max(start, stop))
    offsets = file["photon_offsets"][rows.start : rows.stop + 1]

    def stacked(particle: str, components: Iterable[str], part: slice = rows) -> Array:
        return np.stack([file[f"{particle}_{name}"][part] for name in components], axis=-1)

    momentum = [metadata[f"parent_{name}"] for name in _MOMENTUM[1:]]
    parent = [np.sqrt(metadata["parent_mass"] ** 2 + np.dot(momentum, momentum)), *momentum]
    particles = [
        "daughter",
        "lepton",
        "neutrino",
        *(["baryon", "pion"] if "daughter_alpha" in metadata else []),
    ]
    count = len(offsets) - 1
    return Events(
        number=file["event"][rows],
        weight=file["weight"][rows],
        q2=file["q2"][rows],
        coefficients=file["coefficients"][rows] if "coefficients" in file else None,
        parent=np.broadcast_to(parent, (count, 4)),
        parent_polarization=np.broadcast_to(
            [metadata[f"parent_{name}"] for name in _POLARIZATION], (count, 3)
        ),
        daughter_polarization=stacked("daughter", _POLARIZATION),
        lepton_polarization=stacked("lepton", _POLARIZATION),
        photons=stacked("photon", _MOMENTUM, slice(offsets[0], offsets[-1])),
        photon_offsets=offsets - offsets[0],
        metadata=metadata,
        **{name: stacked(name, _MOMENTUM) for name in particles},
    )


def _read(path: FilePath, start: int | None, stop: int | None) -> Events:
    try:
        import h5py
    except ImportError as error:
        raise ImportError("reading files of events needs h5py: run `pip install h5py`") from error
    name, remedy = file_name(path), "give a file from `baryrad generate -o NAME.h5`"
    try:
        with h5py.File(name, "r") as file:
            if file.attrs.get("title") != "baryrad events":
                raise InputError(f"{name} holds no events: {remedy}")
            return _events_of(file, start, stop)
    except (OSError, KeyError) as error:
        cause = os.strerror(error.errno) if isinstance(error, OSError) and error.errno else error
        raise InputError(f"cannot read events from {name} ({cause}): {remedy}") from None


def read_events(
    paths: FilePath | Iterable[FilePath], *, start: int | None = None, stop: int | None = None
) -> Events:
    """The events of an HDF5 file, or of several, such as shards. `start` and `stop` pick rows of each."""
    if isinstance(paths, str | bytes | os.PathLike):
        return _read(paths, start, stop)
    parts = [_read(path, start, stop) for path in paths]
    spans = sorted((part.metadata["seed"], part.number[0], part.number[-1]) for part in parts if len(part))
    for (seed, _, last), (next_seed, first, _) in itertools.pairwise(spans):
        if seed == next_seed and first <= last:
            raise InputError(f"the files hold event {first} of seed {seed} twice: give each shard once")
    return Events.concatenate(parts)
