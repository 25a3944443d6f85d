"""A table's kinematics: from an analysis's variables to (delta, sigma), and the boundaries. Units are GeV."""

import math
from collections.abc import Callable
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, RegionArray, Shape, columns, common_shape, plain, spread, together
from baryrad._core.doubts import check_cosine, check_precision, check_units, is_single
from baryrad._core.errors import InputError, warn
from baryrad._core.layout import per_event
from baryrad._core.library import judged, library
from baryrad._core.momenta import Vectors, four_momenta
from baryrad._core.names import Region, RegionName, region_number
from baryrad._decay.file import TableFile
from baryrad._decay.variables import Variable, variable_number

# Up to this share of points off the table are stray events. More are a grid, which is meant to overlap it.
_FEW = 0.05
# Momenta in single precision may put an event this share of the plot's width beyond its edge.
_ROUNDING = 3e-4
_ENERGIES: dict[str, Variable] = {"lepton_energy": "E", "daughter_energy": "E2", "T": "T", "T2": "T2"}


class Kinematics(TableFile):
    """The part of `Table` that needs the masses alone."""

    @per_event(delta=0, sigma=0)
    def locate(self, delta: ArrayLike, sigma: ArrayLike) -> RegionArray:
        """Finds the region of the Dalitz plot in which each point lies.

        Parameters
        ----------
        delta : array_like
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.

        Returns
        -------
        Region or ndarray of int
            The `Region` of a single point, or the numbers of the regions of many.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> print(table.locate([0.5, 1.5], 0.848) == baryrad.Region.OUTSIDE)
        [False  True]
        """
        delta, sigma = together(delta=delta, sigma=sigma)
        regions = np.empty(delta.shape, np.intc)
        library.baryrad_loop_locate(self._handle, delta.size, delta, sigma, regions)
        return plain_regions(regions)

    @per_event(lepton_energy=0, daughter_energy=0, T=0, T2=0)
    def from_energies(
        self,
        lepton_energy: ArrayLike | None = None,
        daughter_energy: ArrayLike | None = None,
        *,
        T: ArrayLike | None = None,
        T2: ArrayLike | None = None,
    ) -> tuple[Array, Array]:
        """Finds the points of the Dalitz plot from the energies in the parent's rest frame.

        Give one energy for each particle, either its total or its kinetic one.

        Parameters
        ----------
        lepton_energy : array_like, optional
            The lepton's total energy, in GeV.
        daughter_energy : array_like, optional
            The daughter's total energy, in GeV.
        T : array_like, optional
            The lepton's kinetic energy in GeV, in place of its total energy.
        T2 : array_like, optional
            The daughter's kinetic energy in GeV, in place of its total energy. No mass is added to it, so a
            proton's recoil of a few eV keeps its precision.

        Returns
        -------
        tuple of ndarray
            The values of delta and of sigma.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> print(np.round(table.from_energies(0.08, 0.946), 3))
        [0.49  0.848]
        """
        if (lepton_energy is None) == (T is None) or (daughter_energy is None) == (T2 is None):
            raise InputError("give one of lepton_energy and T, and one of daughter_energy and T2")
        given = {"lepton_energy": lepton_energy, "T": T, "daughter_energy": daughter_energy, "T2": T2}
        energies = {name: value for name, value in given.items() if value is not None}
        if daughter_energy is not None:
            self._check_precision("daughter_energy", daughter_energy)
        x, y = together(**energies)
        if T is None and T2 is None and self._are_swapped(x, y):
            warn("the two energies seem to be swapped: give the lepton's energy first, and both in GeV")
        else:
            for name, values in zip(energies, (x, y), strict=True):
                self._check_units(name, values, _ENERGIES[name])
        of_lepton, of_daughter = (
            library.baryrad_from_energies if kinetic is None else library.baryrad_from_kinetic_energies
            for kinetic in (T, T2)
        )
        delta, sigma = self._place(of_lepton, x, y)
        return delta, sigma if of_daughter is of_lepton else self._place(of_daughter, x, y)[1]

    @per_event(delta=0, sigma=0)
    def kinetic_energies(self, delta: ArrayLike, sigma: ArrayLike) -> tuple[Array, Array]:
        """Finds the kinetic energies in the parent's rest frame, at points of the Dalitz plot.

        Parameters
        ----------
        delta : array_like
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.

        Returns
        -------
        tuple of ndarray
            The lepton's kinetic energy T and the daughter's T2, in GeV.

        Examples
        --------
        >>> neutron = baryrad.load("n -> p e")
        >>> T, T2 = neutron.kinetic_energies(1, neutron.extent()[1][1])
        >>> print(f"{1e6 * T:.1f} keV, {1e9 * T2:.1f} eV")
        781.6 keV, 751.2 eV
        """
        self._check_precision("sigma", sigma)
        return self._place(library.baryrad_kinetic_energies, *together(delta=delta, sigma=sigma))

    @per_event(q2=0, cos_theta_l=0)
    def from_angle(self, q2: ArrayLike, cos_theta_l: ArrayLike) -> tuple[Array, Array]:
        """Finds the points of the Dalitz plot from q^2 and the lepton's angle, for events without a photon.

        Parameters
        ----------
        q2 : array_like
            The squared momentum transfer, in GeV^2.
        cos_theta_l : array_like
            The cosine of the angle between the charged lepton and the direction opposite to the daughter, in
            the rest frame of the lepton pair.

        Returns
        -------
        tuple of ndarray
            The values of delta and of sigma.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> print(np.round(table.from_angle(0.015, 0.3), 3))
        [0.629 0.848]
        """
        q2, cos_theta_l = together(q2=q2, cos_theta_l=cos_theta_l)
        self._check_units("q2", q2, "q2")
        check_cosine("cos_theta_l", cos_theta_l)
        return self._place(library.baryrad_from_angle, q2, cos_theta_l)

    @per_event(parent=1, daughter=1, lepton=1)
    def from_momenta(self, parent: Vectors, daughter: Vectors, lepton: Vectors) -> tuple[Array, Array]:
        """Finds the points of the Dalitz plot from four-momenta.

        The units, the order and the masses of the momenta are checked against the table. Single precision is
        enough, also for a parent in flight.

        Parameters
        ----------
        parent : array_like
            The parent's four-momenta in GeV, in any frame: (E, px, py, pz) on the last axis, or labelled.
        daughter : array_like
            The daughter's four-momenta, in the same frame.
        lepton : array_like
            The charged lepton's four-momenta, in the same frame.

        Returns
        -------
        tuple of ndarray
            The values of delta and of sigma.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> events = baryrad.generate(table, "cabibbo", 1000, seed=1, momentum=(0, 0, 10))
        >>> delta, sigma = table.from_momenta(events.parent, events.daughter, events.lepton)
        """
        delta, sigma = self._places(self._momenta(parent, daughter, lepton))
        return plain(delta), plain(sigma)

    @per_event(sigma=0)
    def q2_from_sigma(self, sigma: ArrayLike) -> Array:
        """Converts sigma to the squared momentum transfer q^2.

        Parameters
        ----------
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.

        Returns
        -------
        ndarray
            The values of q^2, in GeV^2.

        Examples
        --------
        >>> print(f"{baryrad.load('Lambda -> p e').q2_from_sigma(0.848):.4f}")
        0.0140
        """
        return self._convert(library.baryrad_q2_from_sigma, *together(sigma=sigma))

    @per_event(q2=0)
    def sigma_from_q2(self, q2: ArrayLike) -> Array:
        """Converts the squared momentum transfer q^2 to sigma.

        Parameters
        ----------
        q2 : array_like
            The squared momentum transfer, in GeV^2.

        Returns
        -------
        ndarray
            The daughter's energy in the parent's rest frame, divided by the parent's mass.

        Examples
        --------
        >>> print(f"{baryrad.load('Lambda -> p e').sigma_from_q2(0.014):.3f}")
        0.848
        """
        (q2,) = together(q2=q2)
        self._check_units("q2", q2, "q2")
        return self._convert(library.baryrad_sigma_from_q2, q2)

    @per_event(sigma=0)
    def delta_range(self, sigma: ArrayLike, region: RegionName = Region.THREE_BODY) -> tuple[Array, Array]:
        """Finds the boundary of a region at given values of sigma.

        Parameters
        ----------
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.
        region : {"three-body", "four-body"} or Region
            The region of the Dalitz plot. The default is the three-body region.

        Returns
        -------
        tuple of ndarray
            The least and the greatest delta. They are NaN where the region does not reach that sigma.

        Examples
        --------
        >>> print(np.round(baryrad.load("Lambda -> p e").delta_range(0.848), 3))
        [0.147 0.891]
        """
        return self._range(library.baryrad_delta_range, region, *together(sigma=sigma))

    @per_event(delta=0)
    def sigma_range(self, delta: ArrayLike, region: RegionName = Region.THREE_BODY) -> tuple[Array, Array]:
        """Finds the boundary of a region at given values of delta.

        Parameters
        ----------
        delta : array_like
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        region : {"three-body", "four-body"} or Region
            The region of the Dalitz plot. The default is the three-body region.

        Returns
        -------
        tuple of ndarray
            The least and the greatest sigma. They are NaN where the region does not reach that delta.

        Examples
        --------
        >>> print(np.round(baryrad.load("Lambda -> p e").sigma_range(0.5), 3))
        [0.841 0.854]
        """
        return self._range(library.baryrad_sigma_range, region, *together(delta=delta))

    def extent(
        self, region: RegionName = Region.THREE_BODY
    ) -> tuple[tuple[float, float], tuple[float, float]]:
        """Finds the smallest rectangle that holds a region.

        Parameters
        ----------
        region : {"three-body", "four-body"} or Region
            The region of the Dalitz plot. The default is the three-body region.

        Returns
        -------
        tuple
            The least and the greatest delta as one pair, and those of sigma as another.

        Examples
        --------
        >>> deltas, sigmas = baryrad.load("Lambda -> p e").extent()
        >>> print(np.round(sigmas, 3))
        [0.841 0.854]
        """
        delta, sigma = np.empty(2), np.empty(2)
        library.baryrad_extent(self._handle, region_number(region), delta, sigma)
        return _interval(delta), _interval(sigma)

    def variable_range(self, variable: Variable) -> tuple[float, float]:
        """Finds the range of a variable over the whole Dalitz plot.

        Parameters
        ----------
        variable : {"E", "E2", "q2", "T", "T2"}
            E and E2 are the total energies of the lepton and the daughter in the parent's rest frame, and T
            and T2 are their kinetic energies. q2 is the squared momentum transfer.

        Returns
        -------
        tuple of float
            The least and the greatest value, in GeV, or in GeV^2 for q2.

        Examples
        --------
        >>> print(np.round(baryrad.load("Lambda -> p e").variable_range("E"), 4))
        [0.0005 0.1633]
        """
        ends = np.empty(2)
        library.baryrad_variable_range(self._handle, variable_number(variable), ends)
        return _interval(ends)

    def _momenta(self, parent: Vectors, daughter: Vectors, lepton: Vectors, **others: Shape) -> list[Array]:
        """The three, checked and ready for C. They are spread over the `others`' events too."""
        given = {"parent": parent, "daughter": daughter, "lepton": lepton}
        read = {name: four_momenta(name, p, self.metadata[f"{name}_mass"]) for name, p in given.items()}
        shape = common_shape(**{name: p.shape[:-1] for name, p in read.items()}, **others)
        momenta = [spread(p, (*shape, 4)) for p in read.values()]
        judged(library.baryrad_momenta_check, self._handle, math.prod(shape), *momenta)
        return momenta

    def _places(self, momenta: list[Array]) -> tuple[Array, Array]:
        delta, sigma = np.empty(momenta[0].shape[:-1]), np.empty(momenta[0].shape[:-1])
        library.baryrad_loop_momenta(self._handle, delta.size, *momenta, delta, sigma)
        return delta, sigma

    def _check_units(self, name: str, values: Array, variable: Variable) -> None:
        """Other units earn a warning. Kinetic energies in the place of total ones are refused, if plain."""
        if variable not in ("T", "T2"):
            check_units(name, values, self.variable_range(variable)[1], 2 if variable == "q2" else 1)
        if variable != "q2":
            inputs = variable_number(variable), values.size, np.ascontiguousarray(values)
            judged(library.baryrad_energies_judge, self._handle, *inputs)

    def _are_swapped(self, lepton_energy: Array, daughter_energy: Array) -> bool:
        mass = self.metadata["daughter_mass"]
        return bool(lepton_energy.size and ((daughter_energy < mass) & (mass <= lepton_energy)).all())

    def _check_precision(self, name: str, value: ArrayLike) -> None:
        if is_single(value):
            check_precision(name, float(np.ptp(self.extent()[1])))

    def _check_strays(self, regions: RegionArray, points: Callable[[], tuple[Array, Array]]) -> None:
        """Warns of a few points among many that the table does not cover, unless rounding put them there."""
        off = regions >= len(self.regions)
        count = np.count_nonzero(off)
        if count and count == off.size and np.all(self.locate(*points()[::-1]) != Region.OUTSIDE):
            warn("no point is on the Dalitz plot, but all would be if swapped: give delta first, then sigma")
        if not 0 < count <= _FEW * off.size:
            return
        delta, sigma = points()
        index = np.flatnonzero(off & np.isfinite(delta + sigma))
        x, y = (array.flat[index][:, None] for array in (delta, sigma))
        steps = _ROUNDING * np.ptp(self.extent(), axis=1)[:, None] * [[-1, -1, 1, 1], [-1, 1, -1, 1]]
        strays = index[(self.locate(x + steps[0], y + steps[1]) >= len(self.regions)).all(axis=1)]
        if strays.size:
            k = strays[0]
            where = (
                "outside the Dalitz plot" if regions.flat[k] == Region.OUTSIDE else "in the four-body region"
            )
            warn(
                f"event {k}, at delta = {delta.flat[k]:.9g} and sigma = {sigma.flat[k]:.9g}, lies {where}, "
                f"where the table gives NaN, and so would a likelihood. {strays.size} of {off.size} events "
                "are off the table: table.locate finds them"
            )

    def _place(self, function: object, x: Array, y: Array) -> tuple[Array, Array]:
        delta, sigma = np.empty(x.shape), np.empty(x.shape)
        library.baryrad_loop_placement(self._handle, function, x.size, x, y, delta, sigma)
        return plain(delta), plain(sigma)

    def _convert(self, function: object, x: Array) -> Array:
        y = np.empty(x.shape)
        library.baryrad_loop_conversion(self._handle, function, x.size, x, y)
        return plain(y)

    def _range(self, function: object, region: RegionName, x: Array) -> tuple[Array, Array]:
        ranges = np.empty((*x.shape, 2))
        library.baryrad_loop_range(self._handle, function, region_number(region), x.size, x, ranges)
        least, greatest = columns(ranges)
        return least, greatest


def plain_regions(regions: RegionArray) -> RegionArray:
    """As `plain`: one point's region is a `Region`."""
    return regions if regions.ndim else cast(RegionArray, Region(int(regions)))


def _interval(ends: Array) -> tuple[float, float]:
    return float(ends[0]), float(ends[1])
