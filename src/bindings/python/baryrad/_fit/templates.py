"""Simulated events, folded into bins of any variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baryrad._core.arrays import Array, Shape, common_shape, plain, real, spread
from baryrad._core.errors import InputError, with_events
from baryrad._core.library import Handle, library
from baryrad._fit.space import Prepared, Space
from baryrad._models.taking import FormFactors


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
        bins = bins * (edges.size - 1) + np.searchsorted(edges[1:-1], values, side="right")
        shape.append(edges.size - 1)
    if not inside.any():
        raise InputError("no event lies within the edges: are they in the units of the values?")
    return np.where(inside, bins, -1), tuple(shape)


@dataclass(frozen=True)
class Simulation:
    """The events behind templates, for the error that their finite number causes."""

    shares: Callable[[Array], Array]  # each event's part of the rate at x, up to a common factor
    trials: float  # the number generated, or infinity if it is unknown


class Templates(Prepared):
    """The rates in bins as quadratic forms in the form factors. Make them with `Sample.fold`.

    `shape` is that of the bins, and `outside` holds the indices of the events that are in none.
    """

    def __init__(
        self, handle: Handle, space: Space, shape: Shape, outside: NDArray[np.intp], simulation: Simulation
    ) -> None:
        super().__init__(handle, space)
        self.shape, self.outside, self._simulation = shape, outside, simulation

    def predict(self, h: FormFactors, polarization: ArrayLike | None = None) -> Array:
        """Each bin's rate over G_V^2, in GeV^5, with the efficiency."""
        return plain(self._predict(self._space.pack(h, polarization)))

    def gradient(
        self, by_rate: ArrayLike, h: FormFactors, polarization: ArrayLike | None = None
    ) -> Array | tuple[Array, ...]:
        """The derivatives by h of any function of the rates, from its derivative by each.

        If a polarization floats, the result is a pair, with the derivatives by it.
        """
        h, by_rate = self._space.read(h), real("by_rate", by_rate)
        if common_shape(by_rate=by_rate.shape, bins=self.shape) != self.shape:
            raise InputError(f"by_rate has the shape {by_rate.shape}, but the bins have {self.shape}")
        gradient = self._gradient(self._space.pack(h, polarization), by_rate)
        parts = self._space.unpack(gradient, h, polarization)
        return parts if self.floating else parts[0]

    def _predict(self, x: Array) -> Array:
        rates = np.empty(self.shape)
        library.baryrad_templates_predict(self._handle, x, rates)
        return rates

    def _gradient(self, x: Array, by_rate: Array) -> Array:
        gradient = np.empty_like(x)
        library.baryrad_templates_gradient(self._handle, x, spread(by_rate, self.shape), gradient)
        return gradient

    def __repr__(self) -> str:
        return f"<baryrad.Templates of shape {self.shape}, with {self.outside.size} events outside>"
