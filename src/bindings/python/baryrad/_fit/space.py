"""What samples and templates share: form factors at nodes in q^2, and a polarization that may float."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NoReturn, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, plain, real
from baryrad._core.errors import InputError
from baryrad._core.library import Handle
from baryrad._core.names import Basis
from baryrad._models.taking import FormFactors, values_at

_Self = TypeVar("_Self", bound="Prepared")


def exposure_number(exposure: float | None) -> float:
    """The exposure as C takes it, with 0 for none."""
    if exposure is not None and not 0 < exposure < np.inf:
        raise InputError(
            f"the exposure is {exposure}: give a positive number, or None to fit the shape alone"
        )
    return float(exposure or 0)


@dataclass(frozen=True)
class Space:
    """The parameters of a step. C takes them as one array x: the form factors, then the polarization."""

    about: Mapping[str, Any]  # the table's metadata
    q2: Array
    pieces: int
    basis: Basis
    floating: tuple[str, ...]

    def read(self, h: FormFactors) -> Array:
        """The form factors at each node, or one set for all."""
        values = values_at(h, self.about, self.basis, lambda: self.q2)[0]
        if values.shape not in ((6,), (self.q2.size, 6)):
            raise InputError(
                f"the form factors have the shape {values.shape}: give a set at each of q2, with the shape "
                f"{(self.q2.size, 6)}, or one set for all, or a Model"
            )
        return values

    def pack(self, h: FormFactors, polarization: ArrayLike | None) -> Array:
        components = real("polarization", () if polarization is None else polarization)
        if components.size != len(self.floating):
            needed = f"give {', '.join(self.floating)}" if self.floating else "none floats here: leave it out"
            raise InputError(f"the polarization has {components.size} components, but {needed}")
        return np.append(np.broadcast_to(self.read(h), (self.q2.size, 6)), components)

    def unpack(self, gradient: Array, h: Array, polarization: ArrayLike | None) -> tuple[Array, ...]:
        """The derivatives by h, and by any polarization, in their shapes."""
        by_h, by_polarization = np.split(gradient, [6 * self.q2.size])
        by_h = by_h.reshape(-1, 6) if h.ndim == 2 else by_h.reshape(-1, 6).sum(axis=0)
        if polarization is None:
            return (by_h,)
        return by_h, plain(by_polarization.reshape(np.shape(polarization)))

    def roughness(self, x: Array) -> float:
        """The size of the form factors' two highest Chebyshev terms over their own, or 0 with few nodes."""
        h = x[: 6 * self.q2.size].reshape(self.pieces, -1, 6)
        nodes = h.shape[1]
        if nodes < 8 or not h.any():
            return 0
        highest = np.cos(np.outer([nodes - 2, nodes - 1], np.pi * (np.arange(nodes) + 0.5) / nodes))
        return float(2 / nodes * np.abs(highest @ h).max() / np.abs(h).max())


class Prepared:
    """A C object that never changes, and takes those parameters."""

    def __init__(self, handle: Handle, space: Space) -> None:
        self._handle, self._space = handle, space

    @property
    def q2(self) -> Array:
        """The nodes in q^2 at which the form factors are needed, in increasing order."""
        return self._space.q2

    @property
    def basis(self) -> Basis:
        """The basis of the form factors."""
        return self._space.basis

    @property
    def floating(self) -> tuple[str, ...]:
        """The names of the polarization's components that are parameters."""
        return self._space.floating

    def __deepcopy__(self: _Self, memo: dict[int, Any]) -> _Self:
        return self

    def __reduce__(self) -> NoReturn:
        name = type(self).__name__
        raise TypeError(
            f"baryrad.{name} cannot be pickled: send the events, and prepare them in each process"
        )
