"""What a table returns for given form factors. Every correction holds its factor alpha/pi."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from baryrad._core.arrays import Array, RegionArray

_Value = TypeVar("_Value", float, Array)


@dataclass(frozen=True, eq=False)
class Prediction:
    """The rates in bins, divided by G_V^2, in GeV^5. `Bins.predict` returns them.

    Attributes
    ----------
    born : ndarray
        The Born term.
    correction : ndarray
        The correction, with its factor alpha/pi.
    coulomb : ndarray
        The part of the correction that is the Coulomb term.

    Examples
    --------
    >>> rates = baryrad.load("Lambda -> p e").bins(delta=[0, 0.5, 1]).predict("cabibbo")
    >>> print((rates.correction / rates.born).round(3))
    [ 0.055 -0.007]
    """

    born: Array
    correction: Array
    coulomb: Array

    @property
    def total(self) -> Array:
        """The sum of `born` and `correction`, in their units.

        Examples
        --------
        >>> density = baryrad.load("Lambda -> p e").contract(0.5, 0.848, "cabibbo")
        >>> print(f"{density.total / density.born:.3f}")
        1.023
        """
        return self.born + self.correction


@dataclass(frozen=True, eq=False)
class Gradient(Prediction):
    """The derivatives of a `Density` by the six form factors, which are on a last axis.

    Attributes
    ----------
    born, correction, coulomb : ndarray
        The derivatives of those parts of the density, in GeV^2.
    weight : ndarray
        The derivatives of the weight.

    Examples
    --------
    >>> density = baryrad.load("Lambda -> p e").contract([0.4, 0.5], 0.848, "cabibbo", gradient=True)
    >>> density.gradient.total.shape
    (2, 6)
    """

    weight: Array


@dataclass(frozen=True, eq=False)
class Density(Prediction):
    """The density at points of the Dalitz plot. `Table.contract` returns it.

    Attributes
    ----------
    born : ndarray
        The Born term, in GeV^2.
    correction : ndarray
        The correction with its factor alpha/pi, in GeV^2.
    coulomb : ndarray
        The part of the correction that is the Coulomb term, in GeV^2.
    weight : ndarray
        `total` divided by `born`. It is NaN where the Born term is 0, as in the four-body region.
    region : ndarray of int
        The `Region` of each point.
    gradient : Gradient or None
        The derivatives by the form factors, if they were asked for.

    Examples
    --------
    >>> density = baryrad.load("Lambda -> p e").contract(0.5, 0.848, "cabibbo")
    >>> print(density.region, f"{density.weight:.3f}")
    three-body 1.023
    """

    weight: Array
    region: RegionArray
    gradient: Gradient | None


@dataclass(frozen=True, eq=False)
class Parts(Generic[_Value]):
    """The parts of a rate or of a spectrum, divided by G_V^2. `Table.spectrum` gives their units.

    Attributes
    ----------
    born : float or ndarray
        The Born term.
    three_body, four_body : float or ndarray
        The correction in each region, without the Coulomb term.
    coulomb : float or ndarray
        The Coulomb term.
    correction : float or ndarray
        The sum of those three parts.
    total : float or ndarray
        The Born term plus the correction.

    Examples
    --------
    >>> spectrum = baryrad.load("Lambda -> p e").spectrum("E", 0.02, "cabibbo")
    >>> print(f"{spectrum.four_body / spectrum.born:.3f}")
    0.068
    """

    born: _Value
    three_body: _Value
    four_body: _Value
    coulomb: _Value
    correction: _Value
    total: _Value


@dataclass(frozen=True, eq=False)
class Rate(Parts[float]):
    """A total rate and its parts, divided by G_V^2, in GeV^5. `Table.rate` returns it.

    Attributes
    ----------
    born, three_body, four_body, coulomb, correction, total : float
        The parts of the rate, as in `Parts`.
    uncertainty : Parts
        The error of the integration, for each part.

    Examples
    --------
    >>> rate = baryrad.load("Lambda -> p e").rate("cabibbo")
    >>> print(f"{rate.total:.2e}")
    3.09e-07
    """

    uncertainty: Parts[float]


@dataclass(frozen=True, eq=False)
class SpinMatrix:
    """The spin components of the density, as 4 x 4 matrices on the last two axes.

    The parent's index comes first, and the daughter's second. Each runs over 0, x, y and z.

    Attributes
    ----------
    born, correction : ndarray
        The Born term and the correction, in GeV^2.
    region : ndarray of int
        The `Region` of each point.

    Examples
    --------
    >>> matrix = baryrad.load("Lambda -> p e").contract_matrix(0.5, 0.848, "cabibbo")
    >>> print(f"{matrix.born[0, 3] / matrix.born[0, 0]:.3f}")  # the daughter's polarization along z
    -0.894
    """

    born: Array
    correction: Array
    region: RegionArray

    @property
    def total(self) -> Array:
        """The sum of `born` and `correction`, in GeV^2.

        Examples
        --------
        >>> baryrad.load("Lambda -> p e").contract_matrix(0.5, 0.848, "cabibbo").total.shape
        (4, 4)
        """
        return self.born + self.correction


@dataclass(frozen=True, eq=False)
class Ratio(Generic[_Value]):
    """An asymmetry or a polarization, without and with the correction.

    Attributes
    ----------
    born : float or ndarray
        Its value from the Born term alone.
    correction : float or ndarray
        `total` minus `born`.
    total : float or ndarray
        Its value with the correction.

    Examples
    --------
    >>> table = baryrad.load("Lambda -> p e")
    >>> asymmetry = table.observe_spectrum("forward_backward_asymmetry", "q2", 0.01, "cabibbo")
    >>> print(f"{asymmetry.correction:.3f}")
    -0.028
    """

    born: _Value
    correction: _Value
    total: _Value


@dataclass(frozen=True, eq=False)
class Observable(Ratio[float]):
    """An asymmetry or a polarization over the whole Dalitz plot. `Table.observe` returns it.

    Attributes
    ----------
    born, correction, total : float
        Its value from the Born term, the change by the correction, and their sum.
    uncertainty : Ratio
        The error of the integration, for each of those.

    Examples
    --------
    >>> asymmetry = baryrad.load("Lambda -> p e").observe("forward_backward_asymmetry", "cabibbo")
    >>> print(f"{asymmetry.correction:.3f}")
    -0.030
    """

    uncertainty: Ratio[float]
