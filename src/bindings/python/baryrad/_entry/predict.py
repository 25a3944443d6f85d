"""A decay's rate, branching fraction and asymmetries, with their errors."""

import ctypes
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from baryrad import _ffi
from baryrad._core.arrays import real
from baryrad._core.errors import InputError, log_once, warn
from baryrad._core.library import Handle, checked, library
from baryrad._core.misplaced import no_coulomb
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
    """A measured input of a `DecayPrediction`.

    Attributes
    ----------
    name, source : str
        What was measured, and where the value comes from.
    value, error : float
        The value and its error. A lifetime is in seconds. The value is NaN if it is unknown.

    Examples
    --------
    >>> found = baryrad.predict("Lambda -> p e")
    >>> print(f"{found.lifetime.value:.2e}")
    2.62e-10
    """

    name: str
    source: str
    value: float
    error: float


@dataclass(frozen=True)
class Quantity:
    """One quantity of a `DecayPrediction`, with its error budget.

    Attributes
    ----------
    born, corrected : float
        Its value without and with the corrections.
    error : float
        The lines of the budget, added in quadrature. Those that are unknown are left out.
    budget : dict
        The absolute error from each source, by name. It is NaN where it is unknown.
    angle : str
        "from the momenta" or "from the energies", for an asymmetry that has both definitions.

    Examples
    --------
    >>> found = baryrad.predict("Lambda -> p e")
    >>> fraction = found.details["branching_fraction"]
    >>> print(f"{fraction.corrected:.2e} +- {fraction.error:.0e}")
    8.58e-04 +- 1e-05
    """

    born: float
    corrected: float
    error: float
    budget: Mapping[str, float]
    angle: str = ""


@dataclass(frozen=True)
class DecayPrediction:
    """The result of `predict`. Its members are the keys of `baryrad predict --json`, with NaN for null.

    Each quantity in `details` is also an attribute that gives its corrected value. Among them are
    `rate_per_second`, `branching_fraction`, `lepton_ratio`, `ckm_from_measured` and the asymmetries.

    Attributes
    ----------
    decay, model, source, limits : str
        The decay, the form factors, whom to cite for them, and what their errors leave out.
    leptons : str
        The two leptons whose rates `lepton_ratio` compares.
    ckm, lifetime, measured : Measurement
        The inputs: the CKM element, the parent's lifetime, and any measured branching fraction.
    long_distance, short_distance : float
        The corrected rate is the Born rate times (1 + long_distance) (1 + short_distance).
    details : dict
        A `Quantity` for each result, by its name.
    lattice_systematic : str
        A sentence that says whether the budget holds the systematic error of lattice QCD.
    couplings, other_couplings : str
        The couplings beyond V - A of the decay's own lepton, and of the other lepton in `lepton_ratio`.
    couplings_note : str
        A sentence that says how they were taken from a WCxf file. It is empty without such a file.
    fierz_term : float
        The Fierz term b. It is NaN unless the Q value is small, as the neutron's is.

    Examples
    --------
    >>> found = baryrad.predict("Lambda -> p e")
    >>> print(f"{found.branching_fraction:.2e}")
    8.58e-04
    """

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


@no_coulomb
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
    """Predicts a decay's rate, branching fraction and asymmetries, each with an error budget.

    It gives what the command `baryrad predict` prints, and takes a few seconds.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.
    couplings : dict, str or PathLike, optional
        Couplings beyond V - A by name, such as {"CT": 0.3 + 0.2j}, or the path of a WCxf file. In the ratio
        of two leptons, a dict is for the lepton of `decay` alone.
    ckm : float or (float, float), optional
        The size of the CKM element, or that and its error, in place of the built-in value.
    lifetime : float or (float, float), optional
        The parent's lifetime in seconds, or that and its error, in place of the built-in value.
    measured : float or (float, float), optional
        A measured branching fraction, or that and its error. The CKM element is then found from it.
    nodes : int, optional
        The size of the lattice of the small tables that are built and cached for the prediction.
    threads : int, optional
        The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.

    Returns
    -------
    DecayPrediction
        The results, with their inputs and their errors.

    Examples
    --------
    >>> found = baryrad.predict("Lambda -> p e", measured=(8.34e-4, 0.14e-4))
    >>> print(f"{found.ckm_from_measured:.3f}")
    0.221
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
    if other and not result.ratio_name:
        log_once("there is no ratio of leptons, because the form factors do not cover the other lepton's q2")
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
