"""Reads the HDF5 files of `baryrad generate`, and hands files of HepMC3 to their reader."""

import operator
import os
from collections.abc import Iterable
from typing import Any

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._core.momenta import Vectors
from baryrad._core.names import PAIRS
from baryrad._core.progress import Progress
from baryrad._decay.notes import check_decay
from baryrad._decay.program import FilePath, file_name
from baryrad._decay.sources import Source, card_of
from baryrad._events.checks import IF_EDITED, RESTORE, check_files, check_unchanged
from baryrad._events.engine import LEPTON_PRODUCTS, with_meson_notes
from baryrad._events.events import Events, joined
from baryrad._events.hepmc import check_distinct, is_hepmc, read_hepmc
from baryrad._events.listings import check_same_physics

_MOMENTUM = ("E", "px", "py", "pz")
_POLARIZATION = ("Px", "Py", "Pz")
_WIDTHS = {"coefficients": (len(PAIRS),)}
# The attributes that describe the file, and not its events.
_OF_FILE = ("form", "length", "seal")
# The only release that wrote events without a seal.
_UNSEALED_RELEASE = "1.1.0"
# The notes that `Events` cannot do without, beside those that reading uses.
_NEEDED = ("decay", "card", "form_factor_values", "seed", "daughter_mass", "lepton_mass")


class _TooLarge(InputError, MemoryError):
    """The file has too many events, or claims to."""


def _events_of(file: Any, start: int | None, stop: int | None) -> Events:  # noqa: ANN401
    notes = {key: value for key, value in file.attrs.items() if key not in _OF_FILE}
    metadata: dict[str, Any] = {
        key: value if isinstance(value, str) else value.item() for key, value in notes.items()
    }
    if missing := [key for key in _NEEDED if key not in metadata]:
        raise ValueError(f"the note {missing[0]} is missing")
    start, stop, _ = slice(start, stop).indices(len(file["event"]))
    rows = slice(start, max(start, stop))

    def column(name: str, part: slice = rows, kind: type = np.float64) -> Any:  # noqa: ANN401
        array = file[name]
        if array.dtype != kind or len(array) < part.stop or array.shape[1:] != _WIDTHS.get(name, ()):
            raise ValueError(f"{name} has the wrong type or shape")
        return array[part]

    def stacked(particle: str, components: Iterable[str], part: slice = rows) -> Array:
        return np.stack([column(f"{particle}_{name}", part) for name in components], axis=-1)

    offsets = column("photon_offsets", slice(rows.start, rows.stop + 1), np.int64)
    if offsets[0] < 0 or (offsets[1:] < offsets[:-1]).any():
        raise ValueError("photon_offsets do not rise")
    momentum = [metadata[f"parent_{name}"] for name in _MOMENTUM[1:]]
    parent = [np.sqrt(metadata["parent_mass"] ** 2 + np.dot(momentum, momentum)), *momentum]
    particles = [name for name in LEPTON_PRODUCTS if f"{name}_pdg_id" in metadata]
    momenta: dict[str, Any] = {
        name: stacked(name, _MOMENTUM) for name in ("daughter", "lepton", "neutrino", *particles)
    }
    if "daughter_alpha" in metadata:
        momenta["baryon"] = stacked("baryon", _MOMENTUM)
        momenta["pion"] = stacked("pion" if "pion_mass" in metadata else "meson", _MOMENTUM)
    count = len(offsets) - 1
    return Events(
        number=column("event", rows, np.int64),
        weight=column("weight"),
        q2=column("q2"),
        coefficients=column("coefficients") if "coefficients" in file else None,
        parent=np.broadcast_to(parent, (count, 4)),
        parent_polarization=np.broadcast_to(
            [metadata[f"parent_{name}"] for name in _POLARIZATION], (count, 3)
        ),
        daughter_polarization=stacked("daughter", _POLARIZATION),
        lepton_polarization=stacked("lepton", _POLARIZATION),
        photons=stacked("photon", _MOMENTUM, slice(offsets[0], offsets[-1])),
        photon_offsets=offsets - offsets[0],
        metadata=with_meson_notes(metadata),
        **momenta,
    )


def _parse(name: str, sealed: bool | None, start: int | None, stop: int | None) -> Events:
    """`sealed` is None if the caller wants no check."""
    try:
        import h5py
    except ImportError as error:
        raise ImportError("reading files of events needs h5py: run `pip install h5py`") from error
    remedy = "give a file from `baryrad generate -o NAME.h5`"
    try:
        with h5py.File(name, "r") as file:
            if file.attrs.get("title") != "baryrad events":
                raise InputError(f"{name} holds no events: {remedy}")
            if sealed is False and file.attrs["program_version"] != _UNSEALED_RELEASE:
                raise InputError(f"{name}: it has lost its checksum; {RESTORE}. {IF_EDITED}")
            return _events_of(file, start, stop)
    except InputError:
        raise
    except MemoryError:
        raise _TooLarge(f"the events of {name} do not fit into memory: give start and stop") from None
    except Exception as error:  # h5py reports damage with exceptions of every kind.
        raise InputError(
            f"cannot read events from {name} ({error}): {remedy}. If it is one, {RESTORE}"
        ) from None


def _read(names: list[str], start: int | None, stop: int | None, verify: bool) -> list[Events]:
    if not verify:
        return [_parse(name, None, start, stop) for name in names]
    parts = []
    for file in check_files(names):
        parts.append(_parse(file.name, file.sealed, start, stop))
        check_unchanged(file)
    return parts


def read_events(
    paths: FilePath | Iterable[FilePath],
    *,
    start: int | None = None,
    stop: int | None = None,
    verify: bool = True,
    decay: Source | None = None,
    polarization: Vectors | None = None,
    alpha: float | None = None,
    lepton_decay: str | None = None,
    coefficients: bool = True,
    progress: Progress = True,
) -> Events:
    """Reads events from baryrad's HDF5 files, or from any generator's HepMC3 files.

    A HepMC3 file may be compressed with gzip, or be a named pipe, or "-" for standard input. The arguments
    from `polarization` on are for HepMC3 files alone.

    Parameters
    ----------
    paths : str, PathLike or list
        One file, or several that are joined, such as the shards of a run.
    start : int, optional
        The first row to read from each file.
    stop : int, optional
        The row before which the reading of each file ends.
    verify : bool
        Whether to refuse a file that does not match its checksum. Give False for a file that you edited.
    decay : str, PathLike or Table, optional
        The decay to look for in HepMC3 files. Every such decay is read, of either charge.
    polarization : array_like, optional
        The polarization of all parents, as a three-vector.
    alpha : float, optional
        The asymmetry of the daughter's decay. Give it if that decay is to be read too.
    lepton_decay : {"mu", "e", "pi"}, optional
        The charged product into which every tau decays. Give it if the generator decayed the tau with its
        spin. Weights then follow that spin too.
    coefficients : bool
        Whether to compute the 21 coefficients of each event, which reweighting needs.
    progress : bool or callable
        Whether a long call shows its progress. A function is called with the share that is done.

    Returns
    -------
    Events
        The events of all files, with their momenta in GeV.

    Examples
    --------
    >>> import os
    >>> os.system('baryrad generate "Lambda -> p e" --model cabibbo --events 100 --seed 1 -o lambda.h5')
    0
    >>> len(baryrad.read_events("lambda.h5", stop=10))
    10
    """
    start, stop = (None if row is None else operator.index(row) for row in (start, stop))
    card = None if decay is None else card_of(decay)
    alone = isinstance(paths, str | bytes | os.PathLike)
    given: Any = [paths] if alone else paths
    names = [file_name(path) for path in given]
    if tables := [name for name in names if name.endswith(".csv")]:
        raise InputError(f"{tables[0]} is not read back: use pandas.read_csv, or generate a .h5 file")
    if any(is_hepmc(name, card is not None) for name in names):
        check_distinct(names)
        options = slice(start, stop), verify, polarization, alpha, lepton_decay, coefficients, progress
        files = [read_hepmc(name, card, *options) for name in names]
        check_same_physics([listing for _, listings in files for listing in listings])
        parts = [events for events, _ in files]
    elif polarization is None and alpha is None and lepton_decay is None:
        parts = _read(names, start, stop, verify)
    else:
        raise InputError(
            "files of HDF5 have spins of their own: leave out polarization, alpha and lepton_decay"
        )
    if card is not None:
        for name, part in zip(names, parts, strict=True):
            check_decay(part.metadata, card, f"the events of {name}")
    return parts[0] if alone else joined(parts, names)
