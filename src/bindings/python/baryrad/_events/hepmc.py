"""Reads any generator's decays from HepMC3's text format."""

import ctypes
import os
import zlib
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from baryrad import _ffi
from baryrad._core.arrays import Shape, spread
from baryrad._core.errors import InputError, warn
from baryrad._core.library import Handle, checked, library
from baryrad._core.momenta import Vectors, three_vectors
from baryrad._core.progress import Progress, progress_of
from baryrad._decay.card import Card
from baryrad._decay.sources import is_table_file
from baryrad._events.engine import lepton_decay_number
from baryrad._events.events import Events, offsets_of
from baryrad._events.foreign import alpha_number, completed
from baryrad._events.listings import Listing, notes_in, origins

_START = b"HepMC::"
_HEAD = 4096
_GZIP = b"\x1f\x8b"
_GZIP_WINDOW = 16 + zlib.MAX_WBITS  # This tells zlib to expect gzip's header.


def is_hepmc(name: str, has_decay: bool) -> bool:
    """Whether the path is meant as a HepMC file's, right or wrong. A pipe is left unread."""
    if name == "-" or Path(name).is_fifo():
        return True
    if not (os.path.isfile(name) and os.access(name, os.R_OK)):
        return has_decay
    with open(name, "rb") as file:
        start = file.read(_HEAD)
    if start.startswith(_GZIP):
        try:
            start = zlib.decompressobj(_GZIP_WINDOW).decompress(start)
        except zlib.error:
            return True
    return start.lstrip().startswith(_START) or (has_decay and not is_table_file(name))


def check_distinct(names: list[str]) -> None:
    """Another generator's events have no seed that would show them to be there twice."""
    files = [os.path.realpath(name) for name in names]
    for name, file in zip(names, files, strict=True):
        if files.count(file) > 1:
            raise InputError(f"{name} is there twice: give each file once")


def _copy(address: int, shape: Shape, dtype: DTypeLike = float) -> NDArray[Any]:
    array = np.empty(shape, dtype)
    ctypes.memmove(array.ctypes.data, address, array.nbytes)
    return array


def _arrays(
    batch: _ffi.baryrad_hepmc_batch, events: _ffi.baryrad_foreign_events, lepton_decay: int
) -> dict[str, NDArray[Any]]:
    count = events.count
    momenta = {name: getattr(events, name) for name in ("parent", "daughter", "lepton", "neutrino", "baryon")}
    momenta |= {"pion": batch.meson, "lepton_product": batch.lepton_product}
    if lepton_decay != _ffi.BARYRAD_TAU_TO_PI:
        momenta["product_neutrino"] = events.tau_analyser
    offsets = _copy(events.photon_offsets, (count + 1,), np.int64)
    return {
        **{name: _copy(at, (count, 4)) for name, at in momenta.items() if at},
        "number": _copy(batch.number, (count,), np.int64),
        "weight": _copy(events.weight, (count,)),
        "antibaryon": _copy(events.antibaryon, (count,), bool),
        "parent_polarization": _copy(events.polarization, (count, 3)),
        "photons": _copy(events.photons, (offsets[-1], 4)),
        "photon_count": np.diff(offsets),
    }


def _rows_of(arrays: dict[str, NDArray[Any]], rows: slice) -> dict[str, NDArray[Any]]:
    offsets = offsets_of(arrays["photon_count"])
    start, stop, _ = rows.indices(len(offsets) - 1)
    photons = slice(offsets[start], offsets[max(start, stop)])
    return {name: array[photons if name == "photons" else rows].copy() for name, array in arrays.items()}


def read_hepmc(
    name: str,
    card: Card | None,
    rows: slice,
    verify: bool,
    polarization: Vectors | None,
    alpha: float | None,
    lepton_decay: str | None,
    coefficients: bool,
    progress: Progress,
) -> tuple[Events, list[Listing]]:
    """`rows` picks among the file's decays."""
    if card is None:
        raise InputError(f"{name} is a HepMC file: name the decay to read from it, as decay='Lambda -> p e'")
    card.report()
    P = None if polarization is None else three_vectors("polarization", polarization)
    if P is not None and P.shape != (3,):
        raise InputError(f"polarization has the shape {P.shape}: give one three-vector for the whole file")
    start, stop = rows.start or 0, rows.stop
    if min(start, stop or 0) < 0:
        raise InputError("a HepMC3 file is read from its start: give start and stop that are not negative")
    options = _ffi.baryrad_hepmc_options(
        polarization=None if P is None else spread(P, (3,)),
        alpha=None if alpha is None else np.array([alpha_number(alpha)]),
        ignore_seal=not verify,
        lepton_decay=lepton_decay_number(lepton_decay),
    )
    address = checked(library.baryrad_hepmc_open, os.fsencode(name), card.handle, options)
    file, size = Handle(address, library.baryrad_hepmc_close), os.path.isfile(name) and os.path.getsize(name)
    parts, alphas, count = defaultdict(list), set(), 0
    listings: dict[int, Listing] = {}
    with progress_of(f"reading {name}", progress) as show:
        while True:
            batch = _ffi.baryrad_hepmc_batch.from_address(checked(library.baryrad_hepmc_read, file))
            events = _ffi.baryrad_foreign_events.from_address(batch.events)
            if events.count:
                alphas.add(events.alpha if events.baryon else None)
                wanted = slice(max(start - events.first, 0), None if stop is None else stop - events.first)
                for key, array in _rows_of(_arrays(batch, events, options.lepton_decay), wanted).items():
                    parts[key].append(array)
                if batch.listing not in listings:
                    label = f"part {batch.listing} of {name}" if listings else name
                    listings[batch.listing] = Listing(label, notes_in(batch.notes), slice(count, count))
                count += len(parts["number"][-1])
                listing = listings[batch.listing]
                listings[batch.listing] = listing._replace(rows=slice(listing.rows.start, count))
            if batch.last or (parts and stop is not None and events.first + events.count >= stop):
                break
            if size:
                show(batch.bytes_read / size)
    if len(alphas) > 1:
        raise InputError(
            f"the parts of {name} differ in the daughter's decay: read them apart, or give alpha"
        )
    if batch.doubt:
        warn(f"{name}: {batch.doubt.decode()}")
    if batch.without_decay:
        warn(
            f"{batch.without_decay} events of {name} hold no decay {card.metadata['decay']}, or one with "
            "more than photons added, and were left out"
        )
    fields: dict[str, Any] = {"baryon": None} | {key: np.concatenate(parts.pop(key)) for key in list(parts)}
    fields["photon_offsets"] = offsets_of(fields.pop("photon_count"))
    try:
        fields = completed(card, fields, alphas.pop(), coefficients)
    except InputError as error:
        error.args = (f"{name}: {error}",)
        raise
    return Events(**fields, **origins([*listings.values()], fields)), [*listings.values()]
