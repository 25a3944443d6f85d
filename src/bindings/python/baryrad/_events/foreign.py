"""Events of any origin, from their true four-momenta. Units are GeV."""

import math
from collections.abc import Iterator, Mapping, Sized
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baryrad import _ffi
from baryrad._core.arrays import Array, common_shape, real, spread
from baryrad._core.blocks import blocks
from baryrad._core.errors import InputError, with_events
from baryrad._core.foreign import is_awkward, package
from baryrad._core.layout import matched
from baryrad._core.library import checked, judged, library
from baryrad._core.momenta import Vectors, four_momenta, three_vectors
from baryrad._core.names import PAIRS
from baryrad._core.renamed import renamed
from baryrad._decay.card import Card
from baryrad._decay.notes import card_of_events
from baryrad._decay.sources import Source, card_of

_Events = TypeVar("_Events")
Fields = Mapping[str, Any]

# Events for one call of C, which Ctrl-C must wait for: some tens of milliseconds.
_BLOCK = 1 << 15

_MOMENTA = ("parent", "daughter", "lepton", "neutrino", "baryon")
_WITH_PION = (*_MOMENTA, "pion")
_OF_TAU = ("lepton_product", "product_neutrino")
# In GeV. A muon is further than this from it.
_PION_MASS, _PION_MASS_TOLERANCE = 0.13957, 0.015


def tau_analyser(fields: Fields) -> Array | None:
    """The product whose direction tells the tau's spin: the neutrino that goes with a lepton, or the pion."""
    pion, neutrino = (fields.get(name) for name in _OF_TAU)
    return pion if neutrino is None else neutrino


def in_c(
    fields: Fields, card: Card, length: int = _BLOCK
) -> Iterator[tuple[slice, _ffi.baryrad_foreign_events]]:
    """The members of `Events`, block by block, for the functions that take that card."""
    _, anti = card_of_events(fields["metadata"])
    sign = 1 if anti == bool(card.metadata["antibaryon"]) else -1
    for block in blocks((len(fields["parent"]),), length):
        rows = slice(block.start, block.start + block.length)
        arrays = {name: fields[name][rows] for name in (*_MOMENTA, "weight") if fields[name] is not None}
        offsets = np.asarray(fields["photon_offsets"][rows.start : rows.stop + 1], np.int64)
        arrays["photons"] = fields["photons"][offsets[0] : offsets[-1]]
        arrays["polarization"] = fields["parent_polarization"][rows]
        if (analyser := tau_analyser(fields)) is not None:
            arrays["tau_analyser"] = analyser[rows]
        flags = np.full(block.length, anti) if fields["antibaryon"] is None else fields["antibaryon"][rows]
        yield (
            rows,
            _ffi.baryrad_foreign_events(
                count=block.length,
                first=block.start,
                photon_offsets=offsets - offsets[0],
                antibaryon=np.ascontiguousarray(flags, bool),
                polarization_stride=3,
                alpha=sign * fields["metadata"].get("daughter_alpha", 0),
                **{name: spread(np.asarray(array, float), array.shape) for name, array in arrays.items()},
            ),
        )


def alpha_number(alpha: float | None) -> float | None:
    if alpha is not None and real("alpha", alpha).ndim:
        raise InputError(
            f"alpha is {alpha!r:.60}: give one number, and mark the other charge with antibaryon"
        )
    return None if alpha is None else float(alpha)


def notes_of(card: Card, alpha: float | None) -> dict[str, Any]:
    about = card.metadata
    return {
        **{key: about[key] for key in ("decay", "card", "parent_mass", "daughter_mass", "lepton_mass")},
        **{key: int(value) for key, value in about.items() if key.endswith("_pdg_id")},
        **({} if alpha is None else {"daughter_alpha": alpha}),
    }


def completed(card: Card, given: Fields, alpha: float | None, coefficients: bool) -> dict[str, Any]:
    """Checks the momenta, and adds what follows from them. The result holds all members of `Events`."""
    count = len(given["parent"])
    unknown = np.broadcast_to(math.nan, (count, 3))
    fields = {
        **given,
        "q2": np.empty(count),
        "coefficients": np.empty((count, len(PAIRS))) if coefficients else None,
        "daughter_polarization": unknown,
        "lepton_polarization": unknown,
        "metadata": notes_of(card, alpha),
    }
    # Only many events together tell another mass from rounding.
    ((_, whole),), refused = in_c(fields, card, max(count, 1)), np.zeros(count, bool)
    try:
        judged(library.baryrad_foreign_check, card.handle, whole, refused)
    except InputError as error:
        raise with_events(error, refused) from None
    for rows, events in in_c(fields, card):
        c = fields["coefficients"][rows] if coefficients else None
        checked(library.baryrad_foreign_coefficients, card.handle, events, fields["q2"][rows], c)
    return fields


def _offsets(given: ArrayLike, count: int, photons: int) -> NDArray[np.int64]:
    offsets = real("photon_offsets", given)
    if offsets.shape != (count + 1,) or offsets[0] != 0 or offsets[-1] != photons:
        raise InputError(
            f"photon_offsets is {offsets!s:.80}, of shape {offsets.shape}: give {count + 1} numbers, "
            f"from 0 to {photons}, with the row of each event's first photon and then the number of rows"
        )
    if not np.all((np.diff(offsets) >= 0) & (offsets[1:] == np.round(offsets[1:]))):
        raise InputError(f"photon_offsets is {offsets!s:.80}: give whole numbers that never fall")
    return offsets.astype(np.int64)


def _photon_rows(photons: Vectors) -> Array:
    """An empty list has no last axis of four."""
    empty = isinstance(photons, Sized) and getattr(photons, "ndim", 1) > 0 and not len(photons)
    return np.empty((0, 4)) if empty else four_momenta("photons", photons, 0)


def _photons(photons: Vectors, offsets: ArrayLike | None, count: int) -> tuple[Array, NDArray[np.int64]]:
    """All photons in a row, and each event's first."""
    if photons is None:
        return np.empty((0, 4)), _offsets(np.zeros(count + 1) if offsets is None else offsets, count, 0)
    if offsets is not None:
        rows = _photon_rows(photons)
        if rows.ndim != 2:
            raise InputError(f"photons has the shape {rows.shape}: with photon_offsets, give (photons, 4)")
        return rows.copy(), _offsets(offsets, count, len(rows))
    if isinstance(photons, list | tuple) or getattr(photons, "dtype", None) == np.dtype(object):
        parts = [_photon_rows(part).reshape(-1, 4) for part in photons]
        rows, counts = (
            np.concatenate([np.empty((0, 4)), *parts]),
            np.array([len(part) for part in parts], int),
        )
    else:
        rows, counts = _listed_photons(photons)
    if count == 1 or not len(rows):
        counts = np.full(count, len(rows))
    if len(counts) != count:
        raise InputError(
            f"there are {count} events, but photons has {len(counts)} rows: give a list of photons for each "
            "event, or give photon_offsets"
        )
    # Rows of zeros pad an event's list.
    present = rows.any(axis=1)
    places = np.concatenate([[0], np.cumsum(counts)])
    return rows[present], np.concatenate([[0], np.cumsum(present)])[places].astype(np.int64)


def _listed_photons(photons: Vectors) -> tuple[Array, NDArray[np.int64]]:
    """From awkward's lists, or from an array with the same number of photons in each event."""
    if is_awkward(photons) and photons.ndim > (1 if photons.fields else 2):
        ak = package("awkward")
        return _photon_rows(ak.flatten(photons)), ak.to_numpy(ak.fill_none(ak.num(photons), 0))
    if is_awkward(photons) and photons.fields:
        photons = {name: photons[name] for name in photons.fields}
    if is_awkward(photons) and not package("awkward").count(photons, axis=None):
        return np.empty((0, 4)), np.zeros(len(photons), np.int64)
    flat, levels = matched({"photons": photons}, {"photons": 1})
    rows = four_momenta("photons", flat["photons"], 0)
    if len(levels) > 1 or rows.ndim not in (2, 3):
        raise InputError("photons has too many or too few axes: give a list of photons for each event")
    counts = levels[0] if levels else np.full(len(rows), math.prod(rows.shape[1:-1]))
    return rows.reshape(-1, 4), counts


def _flags(antibaryon: ArrayLike) -> NDArray[np.bool_]:
    flags = np.asarray(antibaryon)
    if not np.isin(flags, (0, 1)).all():
        raise InputError(
            f"antibaryon is {flags!s:.80}: give True or False for each event, such as pdg_id < 0"
        )
    return flags.astype(bool)


def _named_products(products: tuple[Vectors, ...]) -> dict[str, Vectors]:
    if not isinstance(products, tuple) or len(products) > len(_OF_TAU):
        raise InputError("tau_products must be a tuple of four-momenta: give (pion,) or (muon, neutrino)")
    return dict(zip(_OF_TAU, products, strict=False))


def _check_tau(card: Card, rows: Fields) -> None:
    if card.metadata["lepton"] != "tau":
        raise InputError("this lepton is no tau: leave out tau_products")
    if "product_neutrino" in rows or not rows["lepton_product"].size:
        return
    squares = rows["lepton_product"] ** 2
    mass = math.sqrt(max(np.median(squares[..., 0] - squares[..., 1:].sum(axis=-1)), 0))
    if abs(mass - _PION_MASS) > _PION_MASS_TOLERANCE:
        raise InputError(
            f"the tau's product has the mass {mass:.4g} GeV, and so is no pion. For an electron or a muon, "
            "give the neutrino of its own flavour too, in tau_products. Other decays are not known"
        )


def _rows(card: Card, arguments: Fields) -> dict[str, Any]:
    """The members that have a row for each event. An argument that was left out is None."""
    axes = dict.fromkeys([*_WITH_PION, *_OF_TAU, "polarization"], 1)
    given, levels = matched({name: value for name, value in arguments.items() if value is not None}, axes)
    if levels:
        raise InputError("the momenta have a list for each event: give one decay in a row, with ak.flatten")
    masses = {name: card.metadata[f"{name}_mass"] for name in _MOMENTA[:3]} | {"neutrino": 0}
    rows = {name: four_momenta(name, given.get(name), mass) for name, mass in masses.items()}
    rows |= {name: four_momenta(name, given[name]) for name in ("baryon", "pion", *_OF_TAU) if name in given}
    if any(name in rows for name in _OF_TAU):
        _check_tau(card, rows)
    rows["parent_polarization"] = three_vectors("polarization", given.get("polarization", (0, 0, 0)))
    numbers: dict[str, Any] = {
        "weight": real("weight", given.get("weight", 1)),
        "antibaryon": _flags(given.get("antibaryon", card.metadata["antibaryon"])),
    }
    shapes = {name: x.shape[:-1] for name, x in rows.items()} | {name: x.shape for name, x in numbers.items()}
    shape = common_shape(**shapes) or (1,)
    if len(shape) != 1:
        raise InputError(f"the events have the shape {shape}: give them in a row, as (events, 4)")
    fields: dict[str, Any] = {"baryon": None, "number": np.arange(shape[0])}
    fields |= {name: np.broadcast_to(x.copy(), (*shape, x.shape[-1])) for name, x in rows.items()}
    fields |= {name: np.broadcast_to(x, shape).copy() for name, x in numbers.items()}
    if "baryon" in rows and "pion" not in rows:
        fields["pion"] = fields["daughter"] - fields["baryon"]
    elif "pion" in rows and (wrong := ~(fields["pion"][:, 0] < fields["daughter"][:, 0])).any():
        cause = f"in event {wrong.argmax()}, the pion's energy is not below the daughter's"
        raise with_events(InputError(f"{cause}: give it in the units and the frame of the others"), wrong)
    return fields


class FromMomenta:
    """The part of `Events` that takes events of any origin."""

    @classmethod
    @renamed(pion="meson")
    def from_momenta(
        cls: type[_Events],
        decay: Source,
        parent: Vectors,
        daughter: Vectors,
        lepton: Vectors,
        neutrino: Vectors,
        photons: Vectors | None = None,
        photon_offsets: ArrayLike | None = None,
        *,
        weight: ArrayLike = 1,
        antibaryon: ArrayLike | None = None,
        polarization: Vectors | None = None,
        baryon: Vectors | None = None,
        meson: Vectors | None = None,
        alpha: float | None = None,
        coefficients: bool = True,
        tau_products: tuple[Vectors, ...] = (),
    ) -> _Events:
        """Makes events from the true four-momenta of any generator.

        Parameters
        ----------
        decay : str, PathLike or Table
            A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
        parent : array_like
            The parent's four-momenta in GeV, in any frame: (E, px, py, pz) on the last axis, or labelled.
        daughter : array_like
            The daughter's four-momenta, in the same frame.
        lepton : array_like
            The charged lepton's four-momenta, in the same frame.
        neutrino : array_like
            The neutrino's four-momenta, in the same frame.
        photons : array_like, optional
            The photons' four-momenta. Give a list for each event, as awkward keeps them, or give all photons
            in a row together with `photon_offsets`.
        photon_offsets : array_like of int, optional
            Event k has the photons from `photon_offsets[k]` to `photon_offsets[k + 1]`.
        weight : array_like
            The events' own weights.
        antibaryon : bool or array_like, optional
            True for each event whose parent is the antibaryon. The default is as the decay was named.
        polarization : array_like, optional
            The parent's polarization in its rest frame: one three-vector, or one for each event.
        baryon : array_like, optional
            The four-momenta of the baryon from the daughter's decay. They need `alpha`.
        meson : array_like, optional
            The four-momenta of the meson from that decay. The default is the daughter minus the baryon.
        alpha : float, optional
            The asymmetry of the daughter's decay. Events of the opposite charge to `decay` get -alpha.
        coefficients : bool
            Whether to compute the 21 coefficients of each event, which reweighting needs.
        tau_products : tuple of array_like, optional
            If a tau decays with its spin, the four-momenta `(pion,)`, or `(muon, neutrino)` with the neutrino
            of the muon's flavour, or the same for an electron. Weights then follow the tau's spin too. The
            events keep them as `lepton_product` and `product_neutrino`.

        Returns
        -------
        Events
            The events. The polarizations of their daughter and lepton are unknown, and so NaN.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> momenta = events.parent, events.daughter, events.lepton, events.neutrino
        >>> photons = events.photons, events.photon_offsets
        >>> own = baryrad.Events.from_momenta("Lambda -> p e", *momenta, *photons)
        >>> np.allclose(own.q2, events.q2)
        True
        """
        card = card_of(decay)
        card.report()
        if (baryon is None) != (alpha is None) or (baryon is None and meson is not None):
            raise InputError(
                "baryon and alpha go together, and meson needs them: give both, with 0 for no alpha"
            )
        momenta = dict(zip(_WITH_PION, (parent, daughter, lepton, neutrino, baryon, meson), strict=True))
        momenta |= _named_products(tau_products)
        fields = _rows(
            card, {**momenta, "weight": weight, "antibaryon": antibaryon, "polarization": polarization}
        )
        fields["photons"], fields["photon_offsets"] = _photons(photons, photon_offsets, len(fields["number"]))
        return cls(**completed(card, fields, alpha_number(alpha), coefficients))
