"""What a table returns for given form factors. Every correction holds its factor alpha/pi."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from baryrad._core.arrays import Array, RegionArray

_Value = TypeVar("_Value", float, Array)


@dataclass(frozen=True, eq=False)
class Prediction:
    """A Born term and its correction, of which `coulomb` is a part."""

    born: Array
    correction: Array
    coulomb: Array

    @property
    def total(self) -> Array:
        return self.born + self.correction


@dataclass(frozen=True, eq=False)
class Gradient(Prediction):
    """The derivatives of a `Density`'s members, with the six form factors on a last axis."""

    weight: Array


@dataclass(frozen=True, eq=False)
class Density(Prediction):
    """A0 and (alpha/pi) Theta at each point, in GeV^2. `weight` is total/born, and NaN where born is 0."""

    weight: Array
    region: RegionArray
    gradient: Gradient | None


@dataclass(frozen=True, eq=False)
class Parts(Generic[_Value]):
    """A rate or a spectrum over G_V^2. correction = three_body + four_body + coulomb."""

    born: _Value
    three_body: _Value
    four_body: _Value
    coulomb: _Value
    correction: _Value
    total: _Value


@dataclass(frozen=True, eq=False)
class Rate(Parts[float]):
    """A total rate over G_V^2, in GeV^5, and the integration error of each part."""

    uncertainty: Parts[float]


@dataclass(frozen=True, eq=False)
class SpinMatrix:
    """The components in GeV^2, on two last axes: the parent's index, then the daughter's, as 0, x, y, z."""

    born: Array
    correction: Array
    region: RegionArray

    @property
    def total(self) -> Array:
        return self.born + self.correction


@dataclass(frozen=True, eq=False)
class Ratio(Generic[_Value]):
    """An observable from the Born terms, and `total`, from the corrected ones. correction = total - born."""

    born: _Value
    correction: _Value
    total: _Value


@dataclass(frozen=True, eq=False)
class Observable(Ratio[float]):
    """An observable over the whole plot, and the integration error of each member."""

    uncertainty: Ratio[float]
