"""Moves events to other form factors, with all that depends on them. Units are GeV."""

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from baryrad import _ffi
from baryrad._core.arrays import Array, spread
from baryrad._core.errors import InputError
from baryrad._core.library import Handle, checked, library, pair_sums
from baryrad._core.names import Basis
from baryrad._core.threads import in_threads
from baryrad._decay.card import Card
from baryrad._decay.notes import card_of_events
from baryrad._events import engine
from baryrad._events.nodes import check_known, noted_model, values_text
from baryrad._models.model import Model
from baryrad._models.taking import FormFactors, checked_model
from baryrad._models.values import change_basis

# The members of `Events`, by name.
Members = Mapping[str, Any]

# Events for one call of C, which Ctrl-C must wait for.
_BLOCK = 1 << 14
_MOMENTA = ("parent", "daughter", "lepton", "neutrino", "baryon", "lepton_product", "product_neutrino")
_POLARIZATIONS = ("daughter_polarization", "lepton_polarization")
_OF_FORM_FACTORS = ("form_factors", "form_factor_nodes", "total_rate", "total_rate_error", "born_rate")


def _generator_of(notes: Mapping[str, Any], card: Card, model: Model) -> Handle:
    """One with the options that made the events."""
    options = _ffi.baryrad_generator_options(
        order=_ffi.BARYRAD_ORDER_1 if notes["order"] == "1" else _ffi.BARYRAD_MANY_PHOTONS,
        soft_cut=notes["soft_cut"],
        baryon_mass=notes.get("baryon_mass", 0),
        meson_mass=notes.get("meson_mass", 0),
        alpha=notes.get("daughter_alpha", 0),
        lepton_decay=engine.lepton_decay_number(notes.get("lepton_decay")),
    )
    return engine.open_generator(card, options, model)


def _standard(model: Model, card: Card, q2: Array) -> Array:
    return change_basis(card.metadata, q2, np.asarray(model(q2)), model.basis, "standard")


def _move_block(generator: Handle, events: Members, moved: Members, start: int) -> None:
    rows = slice(start, start + _BLOCK)

    def block(array: Array, part: slice = rows) -> Array:
        return spread(np.asarray(array[part], float), array[part].shape)

    offsets = events["photon_offsets"][start : start + _BLOCK + 1]
    arrays = _ffi.baryrad_event_arrays(
        photon_count=np.diff(offsets).astype(np.int32),
        photons=block(events["photons"], slice(offsets[0], offsets[-1])),
        **{name: block(events[name]) for name in _MOMENTA if events[name] is not None},
        **{name: moved[name][rows] for name in _POLARIZATIONS},
    )
    inputs = events["parent_polarization"], events["_form_factor_rows"], moved["_form_factor_rows"]
    count, factors = len(offsets) - 1, moved["factors"][rows]
    checked(library.baryrad_loop_reweight, generator, start, count, arrays, *map(block, inputs), factors)


def _check_whole(events: Members) -> None:
    """The library trusts that every array has a row for each event, and that the notes fit them."""
    count, notes = len(events["q2"]), events["metadata"]
    widths = dict.fromkeys(_MOMENTA[:4], 4) | dict.fromkeys((*_POLARIZATIONS, "parent_polarization"), 3)
    widths |= {"baryon": 4} if "daughter_alpha" in notes else {}
    widths |= {name: 4 for name in engine.LEPTON_PRODUCTS if f"{name}_pdg_id" in notes}
    for name, width in widths.items():
        if np.shape(events[name]) != (count, width):
            raise InputError(f"{name} must have the shape ({count}, {width}): give the events as generated")
    offsets = events["photon_offsets"]
    steps = np.diff(offsets, prepend=0, append=len(events["photons"]))
    if len(offsets) != count + 1 or (steps < 0).any() or np.shape(events["photons"])[1:] != (4,):
        raise InputError("photon_offsets does not fit the photons: give the events as generated")


def _with_spins(events: Members, card: Card, model: Model, f: Array, threads: int | None) -> dict[str, Any]:
    """The polarizations, the amplitudes' `factors` on the weights, and the notes."""
    notes = events["metadata"]
    _check_whole(events)
    generator = _generator_of(notes, card, model)
    if events["_form_factor_rows"] is None:
        events = {**events, "_form_factor_rows": _standard(noted_model(notes), card, events["q2"])}
    moved: dict[str, Any] = {name: np.array(events[name], float, order="C") for name in _POLARIZATIONS}
    moved |= {"factors": np.empty(len(f)), "_form_factor_rows": f}
    work = functools.partial(_move_block, generator, events, moved)
    list(in_threads(work, range(0, len(f), _BLOCK), threads))
    moved["metadata"] = {
        "generated_total_rate": notes.get("generated_total_rate", notes["total_rate"]),
        **engine.form_factor_notes(generator, card, model),
        **engine.rate_notes(generator),
    }
    return moved


def reweighted_members(
    events: Members, form_factors: FormFactors, basis: Basis | None, threads: int | None
) -> dict[str, Any]:
    """The members that change. Polarizations that are unknown, and so NaN, stay so."""
    notes, coefficients = events["metadata"], events["coefficients"]
    check_known(notes)
    card = engine.card_from_text(notes["card"], card_of_events(notes)[1])
    model = checked_model(form_factors, card.metadata, basis)
    f = _standard(model, card, events["q2"])
    if "calibrated" not in notes:
        moved = _with_spins(events, card, model, f, threads)
    elif coefficients is None:
        raise InputError("these events have no coefficients: take them with coefficients=True")
    else:
        moved = {"metadata": {"form_factor_values": values_text(model, card.metadata)}}
        moved |= dict.fromkeys(_POLARIZATIONS, np.broadcast_to(np.nan, (len(f), 3)))
    factors = moved.pop("factors", None)
    if coefficients is not None:
        factors = pair_sums(coefficients, f)
        moved["coefficients"] = coefficients / factors[:, None]
    kept = {key: value for key, value in notes.items() if key not in _OF_FORM_FACTORS}
    return moved | {"weight": events["weight"] * factors, "metadata": kept | moved["metadata"]}
