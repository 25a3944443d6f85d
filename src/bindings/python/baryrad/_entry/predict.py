"""A decay's rate, branching fraction and asymmetries, with their errors."""

import ctypes
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from baryrad import _ffi
from baryrad._core.arrays import real
from baryrad._core.errors import InputError, warn
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import Spin, listed, spin_number
from baryrad._core.renamed import renamed
from baryrad._decay.card import Card
from baryrad._decay.file import Origin
from baryrad._decay.sources import Source, card_of
from baryrad._entry.table import Table
from baryrad._models import couplings as beyond
from baryrad._models.couplings import Couplings
from baryrad._models.taking import (
    FormFactors,
    checked_model,
)

# A value, or a value and its error.
Given = float | tuple[float, float] | None


_QUANTITIES = listed(library.baryrad_prediction_quantity)
_LINES = listed(library.baryrad_prediction_line)
_INPUTS = ("ckm", "lifetime", "measured")


@dataclass(frozen=True)
class Measurement:
    """An input of a prediction. Its value is NaN if it is unknown."""

    name: str
    source: str
    value: float
    error: float


@dataclass(frozen=True)
class Quantity:
    """`error` is the lines of `budget` in quadrature, without those that are unknown, and so NaN.

    `angle` is "from the momenta" or "from the energies" for a quantity that has both definitions.
    """

    born: float
    corrected: float
    error: float
    budget: Mapping[str, float]
    angle: str = ""


@dataclass(frozen=True)
class DecayPrediction:
    """The members are the keys of `baryrad predict --json`, with NaN for null. So each quantity of
    `details`, such as `branching_fraction`, is also an attribute that gives its corrected value."""

    decay: str
    model: str
    source: str
    limits: str
    leptons: str
    ckm: Measurement
    lifetime: Measurement
    measured: Measurement
    long_distance: float
    short_distance: float
    details: Mapping[str, Quantity]
    lattice_systematic: str = ""
    couplings: str = ""
    other_couplings: str = ""
    couplings_note: str = ""
    fierz_term: float = math.nan

    def __getattr__(self, name: str) -> float:
        if name not in _QUANTITIES:
            raise AttributeError(f"a prediction has no {name!r}: its quantities are {', '.join(_QUANTITIES)}")
        return self.details[name].corrected


def _pair(name: str, given: Given) -> list[float]:
    if given is None:
        return [math.nan, math.nan]
    numbers = real(name, given)
    if numbers.shape not in ((), (2,)) or np.isnan(numbers).any():
        raise InputError(f"{name} is {given!r:.80}: give a number, or a number and its error")
    return [*numbers.ravel(), 0.0][:2]


def _quantity(result: _ffi.prediction, index: int) -> Quantity:
    row = result.quantities[index]
    budget = dict(zip(_LINES, row.budget, strict=True))
    if not result.has_lattice_line:
        del budget[_LINES[_ffi.BUDGET_LATTICE]]
    return Quantity(
        row.born, row.corrected, row.error, budget, library.baryrad_prediction_angle(index).decode()
    )


def _table(card: Card, other: bool, spin: Spin, nodes: int | None, threads: int | None) -> Handle | None:
    text = ctypes.create_string_buffer(_ffi.CARD_TEXT_SIZE)
    if not library.baryrad_prediction_card(card.handle, other, spin_number(spin), nodes or 0, text):
        return None
    table = Table._cached(text.value.decode(), Origin(cached=True, threads=threads))
    return table._handle_for(spin_number(spin))


@renamed(model="form_factors")
def predict(
    decay: Source,
    form_factors: FormFactors = "default",
    *,
    couplings: Couplings = None,
    ckm: Given = None,
    lifetime: Given = None,
    measured: Given = None,
    nodes: int | None = None,
    threads: int | None = None,
) -> DecayPrediction:
    """What `baryrad predict` gives for a decay's name, card or table.

    `form_factors` may also be a model's name or file. `ckm` and `lifetime`, in seconds, replace the
    built-in ones, and `measured` is a branching fraction from which to find |V|. Each is a value, or
    (value, error). `nodes` and `threads` are for the tables that are built and cached for it.
    """
    card, result = card_of(decay), _ffi.prediction()
    card.report()
    model = checked_model(form_factors, card.metadata)
    is_published = model._kind == "ansatz" and len(model._arguments) == 1 and not model._scalar_tensor
    ansatz = model._arguments[0] if is_published else None
    given = np.array([_pair(*pair) for pair in zip(_INPUTS, (ckm, lifetime, measured), strict=True)])
    checked(library.baryrad_prediction_begin, card.handle, given, result)
    checked(library.baryrad_prediction_couplings, card.handle, beyond.text_of(couplings), result)
    note = beyond.tell(result.couplings_note)
    if nodes is not None and not (isinstance(nodes, int | np.integer) and nodes > 0):
        raise InputError(f"nodes is {nodes!r:.80}: give a positive whole number")
    table, other = _table(card, False, "both", nodes, threads), _table(card, True, "none", nodes, threads)
    with model._in_c() as handle:
        tables = _ffi.prediction_tables(
            table=table, other=other, model=handle, ansatz=ansatz and ansatz._handle
        )
        checked(library.baryrad_prediction_finish, card.handle, tables, result)
    for warning in result.warnings:
        if warning.value:
            warn(warning.value.decode())
    inputs: dict[str, Any] = {
        key: Measurement(x.name.decode(), x.source.decode(), x.value, x.error)
        for key, x in zip(_INPUTS, (result.ckm, result.lifetime, result.measured), strict=True)
    }
    return DecayPrediction(
        decay=card.metadata["decay"],
        model=ansatz.name if ansatz else model._kind,
        source=ansatz.source if ansatz else "",
        limits=ansatz.limits if ansatz else "",
        leptons=result.ratio_name.decode(),
        long_distance=result.long_distance,
        short_distance=result.short_distance,
        details={name: _quantity(result, index) for index, name in enumerate(_QUANTITIES)},
        lattice_systematic=result.lattice_systematic.decode(),
        couplings=beyond.formatted(result.couplings),
        other_couplings=beyond.formatted(result.other_couplings),
        couplings_note=note,
        fierz_term=result.fierz_term,
        **inputs,
    )
