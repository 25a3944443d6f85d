"""Simulated events, folded into bins of any variables."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baryrad import _ffi
from baryrad._core.arrays import Array, Shape, common_shape, plain, real, spread
from baryrad._core.callbacks import workers
from baryrad._core.errors import InputError, warn, with_events
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import Basis
from baryrad._core.renamed import renamed
from baryrad._fit.prepared import Prepared
from baryrad._models.taking import FormFactors

# Values that span less than this share of a bin are in a greater unit than the edges.
_NARROW = 0.05


def find_bins(axes: Sequence[tuple[ArrayLike, ArrayLike]], count: int) -> tuple[NDArray[np.intp], Shape]:
    """Each event's bin in the flattened grid, or -1, and the grid's shape. The edges work as in NumPy."""
    bins, inside, shape = np.zeros(count, np.intp), np.ones(count, bool), []
    for number, axis in enumerate(axes):
        if not isinstance(axis, Sequence) or len(axis) != 2:
            raise InputError(f"axis {number} must be a pair: a value for each event, and the bins' edges")
        values, edges = np.ravel(real("values", axis[0])), real("edges", axis[1])
        if edges.ndim != 1 or edges.size < 2 or not np.all(edges[1:] > edges[:-1]):
            raise InputError(
                f"axis {number} has the edges {edges!s:.80}: give two or more, in increasing order"
            )
        if values.size != count:
            raise InputError(f"axis {number} has {values.size} values, but the sample has {count} events")
        if (missing := np.isnan(values)).any():
            raise with_events(InputError(f"axis {number} is NaN at event {missing.argmax()}"), missing)
        inside &= (values >= edges[0]) & (values <= edges[-1])
        if edges.size > 2 and count > 1 and 0 < np.ptp(values) < _NARROW * np.diff(edges).min():
            warn(
                f"axis {number} has values from {values.min():.4g} to {values.max():.4g}, which fill almost "
                "none of a bin: are the edges in the same unit?"
            )
        bins = bins * (edges.size - 1) + np.searchsorted(edges[1:-1], values, side="right")
        shape.append(edges.size - 1)
    if not inside.any():
        raise InputError("no event lies within the edges: are they in the units of the values?")
    return np.where(inside, bins, -1), tuple(shape)


@dataclass(frozen=True)
class Folding:
    """The simulated `Sample` behind templates, and how it was folded."""

    sample: Any
    bins: NDArray[np.intp]
    shape: Shape
    basis: Basis  # of x
    x: Array | None
    generated: float

    def in_c(self, **more: object) -> _ffi.baryrad_fold_options:
        return _ffi.baryrad_fold_options(
            bin_count=math.prod(self.shape),
            bins=self.bins,
            generated_with=self.x,
            generated=self.generated,
            generated_as=self.sample._in(self.basis)._handle,
            **more,
        )


class Templates(Prepared):
    """The rates in bins of any variables, as quadratic forms in the form factors.

    Make them from simulated events, with `Sample.fold`. `BinnedCost` fits them to counts.

    Attributes
    ----------
    shape : tuple of int
        The shape of the bins.
    outside : ndarray of int
        The indices of the simulated events that are in no bin.

    Examples
    --------
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
    >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
    >>> templates = sample.fold("cabibbo", (events.delta, [0, 0.4, 0.6, 1]))
    >>> templates.shape
    (3,)
    """

    _judge = library.baryrad_templates_judge

    def __init__(self, folding: Folding) -> None:
        sample = folding.sample
        super().__init__(sample._about, sample.basis, sample.floating)
        self.shape, self.outside = folding.shape, np.flatnonzero(folding.bins < 0)
        self._folding, self._q2 = folding, sample._q2
        self._coulomb = sample.coulomb_option
        self._made = self._make()

    @property
    def _simulated(self) -> Handle:
        handle: Handle = self._folding.sample._in(self.basis)._handle
        return handle

    def _simulation(self) -> dict[str, Any]:
        """The members of a baryrad_term that give the error of the simulated events."""
        return {"simulated": self._simulated, "folded": self._folding.in_c()}

    def _make(self) -> Handle:
        folding = self._folding
        try:
            with workers() as share:
                address = checked(library.baryrad_sample_fold, self._simulated, folding.in_c(workers=share))
                return Handle(address, library.baryrad_templates_free)
        except InputError as error:
            raise folding.sample._in(folding.basis)._with_events(error, folding.x) from None

    @renamed(h="form_factors")
    def predict(self, form_factors: FormFactors, polarization: ArrayLike | None = None) -> Array:
        """Computes the rate in each bin.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The values of the components of the polarization that float, if there are any.

        Returns
        -------
        ndarray
            The rates over G_V^2, in GeV^5. They include the efficiency if `fold` was given `generated`.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> templates = sample.fold("cabibbo", (events.delta, [0, 0.4, 0.6, 1]))
        >>> templates.predict({"f1": 1, "f2": 1.07, "g1": 0.8}).shape
        (3,)
        """
        step, rates = self._step(form_factors, polarization), np.empty(self.shape)
        library.baryrad_templates_predict(step.data._handle, step.x, rates)
        return plain(rates)

    @renamed(h="form_factors")
    def gradient(
        self, by_rate: ArrayLike, form_factors: FormFactors, polarization: ArrayLike | None = None
    ) -> Array | tuple[Array, ...]:
        """Applies the chain rule to any function of the rates, such as a cost of your own.

        Parameters
        ----------
        by_rate : array_like
            The derivative of that function by the rate in each bin.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The values of the components of the polarization that float, if there are any.

        Returns
        -------
        ndarray or tuple
            The derivatives of the function by the form factors. If a polarization floats, the result is a
            pair, and the derivatives by the polarization come second.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> templates = sample.fold("cabibbo", (events.delta, [0, 0.4, 0.6, 1]))
        >>> templates.gradient([1, 1, 1], [1, 1.07, 0, 0.72, 0, 0]).shape  # of the sum of the rates
        (6,)
        """
        step, by_rate = self._step(form_factors, polarization), real("by_rate", by_rate)
        if common_shape(by_rate=by_rate.shape, bins=self.shape) != self.shape:
            raise InputError(f"by_rate has the shape {by_rate.shape}, but the bins have {self.shape}")
        gradient = np.empty_like(step.x)
        library.baryrad_templates_gradient(step.data._handle, step.x, spread(by_rate, self.shape), gradient)
        parts = step.unpack(gradient, polarization)
        return parts if self.floating else parts[0]

    def __repr__(self) -> str:
        return f"<baryrad.Templates of shape {self.shape}, with {self.outside.size} events outside>"
