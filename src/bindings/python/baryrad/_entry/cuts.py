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
from baryrad._core.misplaced import no_couplings
from baryrad._core.names import Basis, basis_number
from baryrad._core.renamed import renamed
from baryrad._core.threads import in_threads, seed_number, whole_number
from baryrad._decay.coulomb import Coulomb, coulomb_number
from baryrad._decay.sources import Source
from baryrad._entry.load import load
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
    cuts: tuple[float | None, float, int, int, Coulomb],
    threads: int | None,
) -> tuple[Array, Array]:
    """Each part's result, and the standard error of their mean. `call` takes cuts, a result and its error."""
    veto, cone, points, seed, coulomb = cuts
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
        given = _ffi.baryrad_cuts(
            cone=cone,
            veto=veto or 0,
            points=length,
            first=index * length,
            seed=seed,
            coulomb=coulomb_number(coulomb),
        )
        call(given, result[:1], result[1:])
        return result

    parts, variance = np.zeros((_PARTS, *shape)), np.zeros(shape)
    for index, (value, error) in enumerate(in_threads(block, range(count), threads)):
        parts[index % _PARTS] += value * (_PARTS / count)
        variance += error**2
    return parts, np.sqrt(variance) / count


@dataclass(frozen=True)
class CutRate:
    """A rate with a veto on photons, divided by G_V^2, in GeV^5. `cut_rate` returns it.

    Attributes
    ----------
    born : float
        The Born rate.
    inclusive : float
        The corrected rate with every photon accepted.
    vetoed : float
        The rate that the veto rejects.
    error : float
        The statistical error of `vetoed`, and so of `total`.

    Examples
    --------
    >>> rate = baryrad.cut_rate("Lambda -> p e", "cabibbo", veto=0.01, cone=0.1, points=20_000)
    >>> print(f"{rate.vetoed / rate.inclusive:.2f}")
    0.02
    """

    born: float
    inclusive: float
    vetoed: float
    error: float

    @property
    def total(self) -> float:
        """The rate that passes the veto, divided by G_V^2, in GeV^5.

        Examples
        --------
        >>> rate = baryrad.cut_rate("Lambda -> p e", "cabibbo", veto=0.01, cone=0.1, points=20_000)
        >>> print(f"{rate.total / rate.inclusive:.2f}")
        0.98
        """
        return self.inclusive - self.vetoed

    @property
    def correction(self) -> float:
        """`total` minus `born`, in GeV^5.

        Examples
        --------
        >>> rate = baryrad.cut_rate("Lambda -> p e", "cabibbo", veto=0.01, cone=0.1, points=20_000)
        >>> relative_correction = rate.correction / rate.born
        """
        return self.total - self.born

    @property
    def branching_ratio(self) -> float:
        """The rate with a photon above the veto's energy and outside the cone, divided by the Born rate.

        Examples
        --------
        >>> rate = baryrad.cut_rate("Lambda -> p e", "cabibbo", veto=0.01, cone=0.1, points=20_000)
        >>> print(f"{rate.branching_ratio:.2f}")
        0.02
        """
        return self.vetoed / self.born

    @property
    def branching_ratio_error(self) -> float:
        """The statistical error of `branching_ratio`.

        Examples
        --------
        >>> rate = baryrad.cut_rate("Lambda -> p e", "cabibbo", veto=0.01, cone=0.1, points=20_000)
        >>> relative_error = rate.branching_ratio_error / rate.branching_ratio
        """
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
    """Computes the rate of the events that pass a veto on photons, to order alpha.

    The photon's energy and its angle to the lepton are taken in the parent's rest frame.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.
    veto : float, optional
        A photon outside the cone and above this energy, in GeV, rejects the event. The default is no veto.
    cone : float
        The half-angle of the cone around the lepton, in radians.
    basis : {"standard", "helicity", "evtgen"}, optional
        The basis of form factors that are given as plain numbers. The default is the standard basis.
    points : int
        The number of points of the Monte Carlo integral.
    seed : int
        The seed of the random numbers. The same seed gives the same result.
    threads : int, optional
        The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.

    Returns
    -------
    CutRate
        The rate with and without the veto, divided by G_V^2, in GeV^5.

    Examples
    --------
    >>> rate = baryrad.cut_rate("Lambda -> p e", "cabibbo", veto=0.01, cone=0.1, points=20_000)
    >>> print(f"{rate.branching_ratio:.2f}")
    0.02
    """
    table = load(decay)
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
            (veto, cone, points, seed, table.coulomb_option),
            threads,
        )
    return CutRate(rate.born, rate.total, float(parts.mean()), float(error))


@dataclass(frozen=True, eq=False, kw_only=True)
class CutBins(Bins):
    """Bins with cuts on the photon. `cut_bins` returns them.

    Attributes
    ----------
    q2, b, a, c : ndarray
        The nodes and the integrals, as in `Bins`. The cuts are inside `a`.
    basis : str
        The basis of the form factors.
    alpha : float
        The fine-structure constant.
    coulomb_option : str
        How the table took the Coulomb term: "order-1", "sommerfeld" or "fermi".
    a_error : ndarray
        The statistical error of each element of `a`, in GeV^5. These errors are correlated.

    Examples
    --------
    >>> bins = baryrad.cut_bins("Lambda -> p e", delta=[0, 0.5, 2], cone=0.1, points=20_000)
    >>> bins.predict("cabibbo").total.shape
    (2,)
    """

    a_error: Array
    _changes: Array = dataclasses.field(repr=False)

    def error(self, form_factors: FormFactors) -> Array:
        """Estimates the statistical error of the rates that `predict` gives.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.

        Returns
        -------
        ndarray
            The error of each bin's rate over G_V^2, in GeV^5. The estimate is itself good to about a sixth.

        Examples
        --------
        >>> bins = baryrad.cut_bins("Lambda -> p e", delta=[0, 0.5, 2], cone=0.1, points=20_000)
        >>> bins.error("cabibbo").shape
        (2,)
        """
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
    T: ArrayLike | None = None,
    T2: ArrayLike | None = None,
    veto: float | None = None,
    cone: float = 0,
    q2_nodes: int = 8,
    basis: Basis = "standard",
    points: int = 1_000_000,
    seed: int = 0,
    threads: int | None = None,
) -> CutBins:
    """Integrates the coefficients over bins as `Table.bins` does, with cuts on the photon.

    A photon within the cone is added to the lepton's energy. The photon's energy and its angle to the lepton
    are taken in the parent's rest frame.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    delta : array_like, optional
        The edges in delta of the lepton with the photons in its cone. That can be a little above 1.
    sigma : array_like, optional
        The edges in sigma, the daughter's energy over the parent's mass.
    q2 : array_like, optional
        The edges in the squared momentum transfer, in GeV^2.
    T : array_like, optional
        The edges in the lepton's kinetic energy, in GeV. T and T2 replace the three variables above.
    T2 : array_like, optional
        The edges in the daughter's kinetic energy, in GeV.
    veto : float, optional
        A photon outside the cone and above this energy, in GeV, rejects the event. The default is no veto.
    cone : float
        The half-angle of the cone around the lepton, in radians.
    q2_nodes : int
        The number of values of q^2 in each bin at which the form factors are taken.
    basis : {"standard", "helicity", "evtgen"}
        The basis of the integrals, in which `predict` reads plain numbers.
    points : int
        The number of points of the Monte Carlo integral.
    seed : int
        The seed of the random numbers. The same seed gives the same result.
    threads : int, optional
        The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.

    Returns
    -------
    CutBins
        The integrals. Their method `predict` gives each bin's rate.

    Examples
    --------
    >>> bins = baryrad.cut_bins("Lambda -> p e", delta=[0, 0.5, 2], cone=0.1, points=20_000)
    >>> rates = bins.predict("cabibbo").total
    """
    table = load(decay)
    if T is not None or T2 is not None:
        if delta is not None or sigma is not None or q2 is not None:
            raise InputError("with cuts, give the bins in T and T2, or else in delta, sigma and q2")
        delta = None if T is None else table.from_energies(T=T, T2=0)[0]
        sigma = None if T2 is None else table.from_energies(T=0, T2=T2)[1]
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
        (veto, cone, points, seed, table.coulomb_option),
        threads,
    )
    members = {field.name: getattr(bins, field.name) for field in dataclasses.fields(bins)}
    cut = CutBins(**members | {"a": bins.a + changes.mean(axis=0)}, a_error=error, _changes=changes)
    cuts = {"veto": veto, "cone": cone, "points": points, "seed": seed, "threads": threads}
    return cut._made_with(table, delta=delta, sigma=sigma, q2=q2, q2_nodes=q2_nodes, **cuts)
