"""Moves events to other form factors and couplings, with all that depends on them. Units are GeV."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from baryrad import _ffi
from baryrad._core.arrays import Array, spread
from baryrad._core.errors import InputError, warn
from baryrad._core.library import Handle, checked, library, pair_sums
from baryrad._core.names import Basis
from baryrad._core.threads import in_threads
from baryrad._decay.card import Card
from baryrad._decay.notes import card_of_events
from baryrad._events import engine, foreign
from baryrad._events.nodes import check_known, noted_model
from baryrad._models import couplings as beyond
from baryrad._models.couplings import Couplings
from baryrad._models.model import Model
from baryrad._models.taking import FormFactors, checked_model, scalar_tensor_at, standard_at

# The members of `Events`, by name.
Members = Mapping[str, Any]

# Events for one call of C, which Ctrl-C must wait for.
_BLOCK = 1 << 14
_MOMENTA = ("parent", "daughter", "lepton", "neutrino", "baryon", "lepton_product", "product_neutrino")
_POLARIZATIONS = ("daughter_polarization", "lepton_polarization")
_OUTDATED = (
    *("form_factors", "form_factor_nodes", "scalar_tensor_nodes", "couplings", "couplings_note"),
    *("total_rate", "total_rate_error", "born_rate"),
)


@dataclass(frozen=True)
class _Physics:
    """One end of a move. `f` holds each event's twelve standard form factors, with NaN for unused ones."""

    model: Model
    couplings: _ffi.baryrad_couplings
    f: Array

    @property
    def has_couplings(self) -> bool:
        return bool(beyond.by_name(self.couplings))

    @property
    def products(self) -> Array:
        products = np.empty(_ffi.BARYRAD_COUPLING_PAIRS)
        library.baryrad_loop_coupling_products(self.couplings, products)
        return products


def _physics(
    card: Card,
    q2: Array,
    model: Model,
    couplings: _ffi.baryrad_couplings,
    six: Array | None,
    all_twelve: bool = False,
) -> _Physics:
    f = np.full((len(q2), _ffi.BARYRAD_ALL_FORM_FACTORS), np.nan)
    f[:, :6] = standard_at(model, card, q2) if six is None else six
    if all_twelve or beyond.by_name(couplings):
        f[:, 6:] = scalar_tensor_at(model, card, q2)
    return _Physics(model, couplings, f)


def _own_physics(events: Members, card: Card) -> _Physics:
    notes = events["metadata"]
    return _physics(card, events["q2"], noted_model(notes), beyond.noted(notes), events["_form_factor_rows"])


def _card_of(events: Members) -> Card:
    notes = events["metadata"]
    check_known(notes)
    return engine.card_from_text(notes["card"], card_of_events(notes)[1])


def _new_model(
    events: Members, card: Card, form_factors: FormFactors | None, basis: Basis | None
) -> tuple[Model, Array | None]:
    """With its six values at the events, if those are known."""
    if form_factors is None:
        return noted_model(events["metadata"]), events["_form_factor_rows"]
    return checked_model(form_factors, card.metadata, basis), None


def _generator_of(
    notes: Mapping[str, Any], card: Card, model: Model, couplings: _ffi.baryrad_couplings
) -> Handle:
    """One with the options that made the events. Calibrated events have the radiation of the defaults."""
    options = _ffi.baryrad_generator_options(couplings=couplings)
    if "calibrated" not in notes:
        options.order = _ffi.BARYRAD_ORDER_1 if notes["order"] == "1" else _ffi.BARYRAD_MANY_PHOTONS
        options.soft_cut = notes["soft_cut"]
        options.baryon_mass, options.meson_mass = notes.get("baryon_mass", 0), notes.get("meson_mass", 0)
        options.alpha = notes.get("daughter_alpha", 0)
        options.lepton_decay = engine.lepton_decay_number(notes.get("lepton_decay"))
    return engine.open_generator(card, options, model)


def _generated_rate(notes: Mapping[str, Any], card: Card) -> float:
    """The rate over G_V^2 that weights with the mean 1 stand for."""
    if "generated_total_rate" in notes or "total_rate" in notes:
        return float(notes.get("generated_total_rate", notes.get("total_rate")))
    return engine.rate_notes(_generator_of(notes, card, noted_model(notes), beyond.noted(notes)))[
        "total_rate"
    ]


# ---- Our own events ----


def _move_block(
    generator: Handle, events: Members, ends: tuple[_Physics, _Physics], moved: Members, start: int
) -> None:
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
    source, target = ends
    move = _ffi.event_move(
        source=source.f[rows],
        target=target.f[rows],
        source_couplings=source.couplings,
        target_couplings=target.couplings,
        **{name: moved[name][rows] for name in ("factors", "coefficients") if name in moved},
    )
    count, polarization = len(offsets) - 1, block(events["parent_polarization"])
    checked(library.baryrad_loop_reweight, generator, start, count, arrays, polarization, move)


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


def _move_own(
    events: Members, card: Card, generator: Handle, target: _Physics, threads: int | None, **more: Array
) -> dict[str, Any]:
    """The polarizations and the `factors` on the weights. It also fills any coupling `coefficients`."""
    _check_whole(events)
    moved: dict[str, Any] = {name: np.array(events[name], float, order="C") for name in _POLARIZATIONS}
    moved["factors"] = np.empty(len(target.f))
    work = functools.partial(
        _move_block, generator, events, (_own_physics(events, card), target), moved | more
    )
    list(in_threads(work, range(0, len(target.f), _BLOCK), threads))
    return moved


# ---- Calibrated events ----


def _foreign_coefficients(events: Members, card: Card, target: _Physics) -> Array:
    """Those of each event's density in the couplings, over its present density."""
    if (
        card.metadata["lepton"] == "tau"
        and events["antibaryon"] is not None
        and foreign.tau_analyser(events) is None
    ):
        warn(
            "these events have no products of the tau, so the weights are summed over its spin, and are "
            "wrong for any variable or cut that uses its decay: give lepton_decay to read_events, or "
            "tau_products to Events.from_momenta"
        )
    source, coefficients = _own_physics(events, card), np.empty((len(target.f), _ffi.BARYRAD_COUPLING_PAIRS))
    for rows, part in foreign.in_c(events, card):
        c = coefficients[rows]
        checked(library.baryrad_foreign_coupling_coefficients, card.handle, part, source.f[rows], c)
        present = c @ source.products
        checked(library.baryrad_foreign_coupling_coefficients, card.handle, part, target.f[rows], c)
        c /= present[:, None]
    return coefficients


# ---- Any events ----


def _effective_size(weight: Array) -> float:
    return float(weight.sum() ** 2 / (weight @ weight)) if weight.any() else 0.0


def _warn_of_support(old: Array, new: Array) -> None:
    before, after = _effective_size(old), _effective_size(new)
    if after < _ffi.BARYRAD_LEAST_EFFECTIVE_SHARE * before:
        warn(
            f"the events cannot support this move: their effective size falls from {before:.0f} to "
            f"{after:.0f}. Generate events with form factors and couplings nearer to these"
        )


def reweighted_members(
    events: Members,
    form_factors: FormFactors | None,
    couplings: Couplings,
    basis: Basis | None,
    threads: int | None,
) -> dict[str, Any]:
    """The members that change. Polarizations that are unknown, and so NaN, stay so."""
    notes, card = events["metadata"], _card_of(events)
    if couplings is None:
        taken, note = beyond.noted(notes), notes.get("couplings_note", "")
    else:
        taken, note = beyond.read(couplings, card.metadata)
    model, six = _new_model(events, card, form_factors, basis)
    generator = _generator_of(notes, card, model, taken)
    target = _physics(card, events["q2"], model, taken, six)
    six, coefficients = target.f[:, :6].copy(), None if target.has_couplings else events["coefficients"]
    if "calibrated" not in notes:
        moved = _move_own(events, card, generator, target, threads)
    else:
        moved = dict.fromkeys(_POLARIZATIONS, np.broadcast_to(np.nan, (len(six), 3)))
    factors = moved.pop("factors", None)
    if coefficients is not None:
        factors = pair_sums(coefficients, six)
        coefficients = coefficients / factors[:, None]
    elif factors is None:
        factors = _foreign_coefficients(events, card, target) @ target.products
    weight = events["weight"] * factors
    _warn_of_support(events["weight"], weight)
    metadata = {
        **{key: value for key, value in notes.items() if key not in _OUTDATED},
        "generated_total_rate": _generated_rate(notes, card),
        **engine.form_factor_notes(generator, card, model),
        **beyond.notes_of(taken, note),
        **engine.rate_notes(generator),
    }
    return moved | {
        "weight": weight,
        "coefficients": coefficients,
        "_form_factor_rows": six,
        "metadata": metadata,
    }


def coupling_coefficients(
    events: Members, form_factors: FormFactors | None, threads: int | None
) -> tuple[Array, float]:
    """Those of the factors on the weights in the couplings, and the rate that the weights stand for."""
    notes, card, none = events["metadata"], _card_of(events), _ffi.baryrad_couplings()
    model, six = _new_model(events, card, form_factors, None)
    target = _physics(card, events["q2"], model, none, six, all_twelve=True)
    if "calibrated" in notes:
        return _foreign_coefficients(events, card, target), _generated_rate(notes, card)
    coefficients = np.empty((len(target.f), _ffi.BARYRAD_COUPLING_PAIRS))
    _move_own(
        events, card, _generator_of(notes, card, model, none), target, threads, coefficients=coefficients
    )
    return coefficients, _generated_rate(notes, card)
