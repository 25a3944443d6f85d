"""A table's rate and bins with cuts on the photon, to order alpha. Rates are over G_V^2, in GeV^5."""

import dataclasses
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._core.library import checked, library
from baryrad._core.names import Basis, basis_number
from baryrad._core.no_couplings import no_couplings
from baryrad._core.renamed import renamed
from baryrad._core.threads import in_threads, seed_number, whole_number
from baryrad._decay.sources import Source
from baryrad._entry.load import load
from baryrad._entry.table import Table
from baryrad._models.model import Model
from baryrad._models.taking import (
    FormFactors,
    as_model,
    resolved,
    stated_basis,
)
from baryrad._table.bins import Bins, bin_limits

# The points are taken in this many parts, whose spread gives the error of any sum of coefficients.
_PARTS = 20
# Points for one call of C, which Ctrl-C must wait for.
_BLOCK = 1 << 16
# A Python function is too slow to call for each point, and a spline through this many takes its place.
_KNOTS = 400


def _integrate(
    call: Callable[[object, Array, Array], object],
    shape: tuple[int, ...],
    cuts: tuple[float | None, float, int, int],
    threads: int | None,
) -> tuple[Array, Array]:
    """Each part's result, and the standard error of their mean. `call` takes cuts, a result and its error."""
    veto, cone, points, seed = cuts
    if veto is not None and not veto > 0:
        raise InputError(f"veto is {veto!r}: give a positive energy in GeV, or None")
    points, seed = (
        whole_number("points", points, _PARTS * _ffi.BARYRAD_LEAST_CUT_POINTS),
        seed_number(seed),
    )
    count = _PARTS * math.ceil(points / (_PARTS * _BLOCK))
    length = math.ceil(points / count)

    def block(index: int) -> Array:
        result = np.empty((2, *shape))
        given = _ffi.baryrad_cuts(cone=cone, veto=veto or 0, points=length, first=index * length, seed=seed)
        call(given, result[:1], result[1:])
        return result

    parts, variance = np.zeros((_PARTS, *shape)), np.zeros(shape)
    for index, (value, error) in enumerate(in_threads(block, range(count), threads)):
        parts[index % _PARTS] += value * (_PARTS / count)
        variance += error**2
    return parts, np.sqrt(variance) / count


def _load(decay: Source) -> Table:
    table = load(decay)
    if table.coulomb_option != "order-1":
        raise InputError("cuts take the Coulomb term to order alpha alone: to resum it, generate events")
    return table


@dataclass(frozen=True)
class CutRate:
    """`inclusive` is the table's total. `error` is statistical: that of `vetoed`, and so of `total`."""

    born: float
    inclusive: float
    vetoed: float
    error: float

    @property
    def total(self) -> float:
        return self.inclusive - self.vetoed

    @property
    def correction(self) -> float:
        return self.total - self.born

    @property
    def branching_ratio(self) -> float:
        """Of photons above the veto's energy and outside the cone, over the Born rate."""
        return self.vetoed / self.born

    @property
    def branching_ratio_error(self) -> float:
        return self.error / self.born


@renamed(source="decay")
@no_couplings
def cut_rate(
    decay: Source,
    form_factors: FormFactors,
    *,
    veto: float | None = None,
    cone: float = 0,
    basis: Basis | None = None,
    points: int = 1_000_000,
    seed: int = 0,
    threads: int | None = None,
) -> CutRate:
    """The rate without events that have a photon above `veto` GeV, over `cone` radians from the lepton.

    Both are in the parent's rest frame. `decay` is a table, a card or a decay's name.
    """
    table = _load(decay)
    model = as_model(form_factors, table.metadata, basis)
    rate = table.rate(model)
    if not rate.born:
        raise InputError("the Born rate is 0: give a form factor that is not 0")
    if model._kind == "function":
        q2 = np.linspace(*table.variable_range("q2"), _KNOTS)
        model = Model.spline(q2, model(q2), basis=model.basis)
    with model._in_c() as handle:
        parts, error = _integrate(
            lambda cuts, *results: checked(
                library.baryrad_cuts_rate_model, table._card.handle, cuts, handle, *results
            ),
            (),
            (veto, cone, points, seed),
            threads,
        )
    return CutRate(rate.born, rate.total, float(parts.mean()), float(error))


@dataclass(frozen=True, eq=False, kw_only=True)
class CutBins(Bins):
    """`Bins` whose `a` holds the cuts. `a_error` is each element's statistical error."""

    a_error: Array
    _changes: Array = dataclasses.field(repr=False)

    def error(self, form_factors: FormFactors) -> Array:
        """The statistical error of each bin's `predict`, itself good to a sixth."""
        given = form_factors if self._about is None else resolved(form_factors, self._about)
        bins = self._in(stated_basis(given, self.basis))
        parts = [dataclasses.replace(bins, a=change).predict(given).correction for change in bins._changes]
        return np.asarray(np.std(parts, axis=0, ddof=1) / math.sqrt(len(parts)))[()]

    @staticmethod
    def _integrate(table: Any, basis: Basis, arguments: Mapping[str, Any]) -> Bins:  # noqa: ANN401
        return cut_bins(table, basis=basis, **arguments)


@renamed(source="decay")
@no_couplings
def cut_bins(
    decay: Source,
    delta: ArrayLike | None = None,
    sigma: ArrayLike | None = None,
    q2: ArrayLike | None = None,
    *,
    veto: float | None = None,
    cone: float = 0,
    q2_nodes: int = 8,
    basis: Basis = "standard",
    points: int = 1_000_000,
    seed: int = 0,
    threads: int | None = None,
) -> CutBins:
    """`Table.bins` with the cuts of `cut_rate`. A photon within the cone is added to the lepton's energy, so
    delta is the dressed lepton's, and can be a little above 1.
    """
    table = _load(decay)
    bins = table.bins(delta, sigma, q2, q2_nodes=q2_nodes, basis=basis)
    limits = bin_limits(delta=delta, sigma=sigma, q2=q2)
    inputs = (
        basis_number(basis),
        math.prod(limits.shape[:-2]),
        limits,
        q2_nodes,
        np.ascontiguousarray(bins.q2),
    )
    changes, error = _integrate(
        lambda cuts, *results: checked(
            library.baryrad_cuts_bins, table._card.handle, cuts, *inputs, *results
        ),
        bins.a.shape,
        (veto, cone, points, seed),
        threads,
    )
    members = {field.name: getattr(bins, field.name) for field in dataclasses.fields(bins)}
    cut = CutBins(**members | {"a": bins.a + changes.mean(axis=0)}, a_error=error, _changes=changes)
    cuts = {"veto": veto, "cone": cone, "points": points, "seed": seed, "threads": threads}
    return cut._made_with(table, delta=delta, sigma=sigma, q2=q2, q2_nodes=q2_nodes, **cuts)
