"""Cells that follow a region's boundary, to draw on."""

from dataclasses import dataclass

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.names import Region
from baryrad._entry.table import Table

_CELLS = 160


@dataclass(frozen=True, eq=False)
class Mesh:
    """Rows of constant sigma, crowded toward the edges. `corners` and `centres` are (delta, sigma)."""

    region: Region
    corners: tuple[Array, Array]
    centres: tuple[Array, Array]
    areas: Array

    def outline(self) -> list[Array]:
        """The boundary's delta and sigma, as a closed curve."""
        return [np.concatenate([x[:, 0], x[::-1, -1], x[:1, 0]]) for x in self.corners]

    def mean(self, values: Array) -> float:
        return float(np.average(values, weights=self.areas))


def mesh_of(table: Table, region: Region) -> Mesh:
    # Even indices are the cells' corners, and odd ones their centres.
    share = np.sin(np.linspace(0, np.pi / 2, 2 * _CELLS + 1)) ** 2
    sigma = np.interp(share, (0, 1), table.extent(region)[1])
    least, greatest = table.delta_range(sigma, region)
    delta, sigma = np.broadcast_arrays(least[:, None] + np.outer(greatest - least, share), sigma[:, None])
    areas = np.diff(delta[1::2, ::2], axis=1) * np.diff(sigma[::2, 1::2], axis=0)
    return Mesh(region, (delta[::2, ::2], sigma[::2, ::2]), (delta[1::2, 1::2], sigma[1::2, 1::2]), areas)
