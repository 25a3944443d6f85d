"""Events with spin, from what an analyst has to C's baryrad_spin_events. Units are GeV."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baryrad import _ffi
from baryrad._core.arrays import Array, real, spread
from baryrad._core.blocks import Block
from baryrad._core.doubts import some_of
from baryrad._core.errors import InputError, warn
from baryrad._core.foreign import is_awkward, package
from baryrad._core.momenta import Vectors, four_momenta, three_vectors
from baryrad._core.names import spin_number
from baryrad._table.kinematics import Kinematics

# What one event has of each argument: a row, or a number.
EVENT_AXES = {
    **dict.fromkeys(("parent", "daughter", "lepton", "polarization", "frame", "product"), 1),
    **dict.fromkeys(("alpha", "antibaryon"), 0),
}
# Beyond this Lorentz factor, a float's rounding of the energy turns the product by more than 1e-3 or so.
_FAST = 50


def _flags(value: ArrayLike) -> NDArray[Any]:
    flags: NDArray[Any] = np.ma.asarray(package("awkward").to_numpy(value) if is_awkward(value) else value)
    if np.ma.is_masked(flags) or not np.isin(flags, (0, 1)).all():
        raise InputError("antibaryon must be True or False, for all events or for each, as from `charge < 0`")
    return np.asarray(flags, np.uint8)


def _check_precision(product: Array, daughter_mass: float) -> None:
    some = some_of(product.reshape(-1, 4))
    fast = some[some[:, 0] > _FAST * daughter_mass]
    if fast.size and (fast == fast.astype(np.float32)).all():
        warn("product is fast and in single precision, which blurs its direction: give product_mass too")


class SpinEvents:
    """Events, checked against a table."""

    def __init__(
        self,
        table: Kinematics,
        parent: Vectors,
        daughter: Vectors,
        lepton: Vectors,
        *,
        polarization: Vectors | None = None,
        product: Vectors | None = None,
        alpha: ArrayLike | None = None,
        product_mass: float | None = None,
        frame: Vectors | None = None,
        antibaryon: ArrayLike | None = None,
    ) -> None:
        if (product is None) != (alpha is None):
            raise InputError(
                "product and alpha go together: give the baryon of the daughter's decay and that decay's "
                "alpha, or neither, to sum over the daughter's spin"
            )
        self.spin = spin_number("parent") * (polarization is not None)
        self.spin |= spin_number("daughter") * (product is not None)
        rows = {"antibaryon": _flags(table.antibaryon if antibaryon is None else antibaryon)[..., None]}
        if polarization is not None:
            rows["polarization"] = three_vectors("polarization", polarization)
        if frame is not None:
            rows["frame"] = four_momenta("frame", frame)
        if alpha is not None:
            rows["product"] = four_momenta("product", product, product_mass)
            rows["alpha"] = real("alpha", alpha)[..., None]
        self.momenta = table._momenta(parent, daughter, lepton, **{k: x.shape[:-1] for k, x in rows.items()})
        if product is not None and not product_mass:
            _check_precision(rows["product"], table.metadata["daughter_mass"])
        self.shape = self.momenta[0].shape[:-1]
        self.count = math.prod(self.shape)
        self._product_mass = float(product_mass or 0)
        # Each member's array, and its stride.
        self._members = {name: (p, 4) for name, p in zip(EVENT_AXES, self.momenta, strict=False)}
        for name, x in rows.items():
            width = x.shape[-1]
            shared = x.size == width and name != "product"
            self._members[name] = (x.flatten(), 0) if shared else (spread(x, (*self.shape, width)), width)

    def members(self, block: Block) -> dict[str, Any]:
        """Those of C's struct, for a block of the events."""
        members: dict[str, Any] = {"count": block.length, "product_mass": self._product_mass}
        for name, (array, stride) in self._members.items():
            members[name] = block(array, stride)
            if hasattr(_ffi.baryrad_spin_events, f"{name}_stride"):
                members[f"{name}_stride"] = stride
        return members

    def part(self, block: Block) -> _ffi.baryrad_spin_events:
        return _ffi.baryrad_spin_events(**self.members(block))
