"""A table's densities with spin: of events from their four-momenta, and as 4 x 4 matrices. Units are GeV."""

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, RegionArray, Shape, common_shape
from baryrad._core.blocks import blocks
from baryrad._core.errors import InputError
from baryrad._core.layout import per_event
from baryrad._core.library import library
from baryrad._core.momenta import Vectors
from baryrad._core.names import Basis, spin_number
from baryrad._models.taking import FormFactors, values_at
from baryrad._table.contraction import Contraction, Densities, Sets
from baryrad._table.kinematics import plain_regions
from baryrad._table.results import Density, SpinMatrix
from baryrad._table.spin_events import EVENT_AXES, SpinEvents


def _antibaryon_signs() -> Array:
    """The factor on each element of the spin matrix."""
    parent, daughter = (spin_number(whose) * (np.arange(4) > 0) for whose in ("parent", "daughter"))
    return np.array([[library.baryrad_antibaryon_sign(int(p | d)) for d in daughter] for p in parent], float)


def _matrices(shape: Shape) -> tuple[Array, RegionArray]:
    return np.empty((*shape, 2, 4, 4)), np.empty(shape, np.intc)


class SpinDensities(Contraction):
    """The part of `Table` for a polarized parent and an analysed daughter.

    A spin is in its particle's rest frame, reached by a pure boost from the frame of the momenta, or from the
    rest frame of `frame`, and on the momenta's axes. `antibaryon` says which events are the antibaryon's.
    """

    @per_event(**EVENT_AXES, form_factors=1)
    def contract_events(
        self,
        parent: Vectors,
        daughter: Vectors,
        lepton: Vectors,
        form_factors: FormFactors,
        *,
        polarization: Vectors | None = None,
        product: Vectors | None = None,
        alpha: ArrayLike | None = None,
        product_mass: float | None = None,
        frame: Vectors | None = None,
        antibaryon: ArrayLike | None = None,
        basis: Basis | None = None,
        gradient: bool = False,
    ) -> Density:
        """Computes the density of events with spin, from their four-momenta.

        Each argument but `product_mass` is one value for all events, or one for each.

        Parameters
        ----------
        parent : array_like
            The parent's four-momenta in GeV, in any frame: (E, px, py, pz) on the last axis, or labelled.
        daughter : array_like
            The daughter's four-momenta, in the same frame.
        lepton : array_like
            The charged lepton's four-momenta, in the same frame.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The parent's polarization in its rest frame, on the axes of the momenta. The default is none.
        product : array_like, optional
            The four-momenta of the baryon from the daughter's decay. Without them, the daughter's spin is
            summed over.
        alpha : array_like, optional
            The asymmetry of the daughter's decay. That of an antibaryon is minus that of the baryon.
        product_mass : float, optional
            The mass of that baryon, in GeV. Give it if `product` is in single precision, or has no energy.
        frame : array_like, optional
            The four-momentum of the system in which the spins are known, such as a J/psi, in GeV. The rest
            frames are reached from that system by a pure boost. The default is the frame of the momenta.
        antibaryon : bool or array_like, optional
            True for each event whose parent is the antibaryon. The default is as the decay was named.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.
        gradient : bool
            Whether to compute the derivatives by the form factors too.

        Returns
        -------
        Density
            The parts of each event's density in GeV^2, and its weight.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> momenta = events.parent, events.daughter, events.lepton
        >>> table = baryrad.load("Lambda -> p e")
        >>> table.contract_events(*momenta, "cabibbo", polarization=(0, 0, 0.5)).total.shape
        (1000,)
        """
        events = SpinEvents(
            self,
            parent,
            daughter,
            lepton,
            polarization=polarization,
            product=product,
            alpha=alpha,
            product_mass=product_mass,
            frame=frame,
            antibaryon=antibaryon,
        )
        sets, handle = self._sets_of(events, form_factors, basis), self._handle_for(events.spin)
        densities = Densities(events.shape, gradient)
        for block in blocks(events.shape):
            inputs = handle, events.part(block), sets.part(block)
            block.checked(library.baryrad_contract_events, *inputs, *densities.part(block))
        self._check_strays(densities.regions, lambda: self._places(events.momenta))
        return densities.result()

    @per_event(delta=0, sigma=0, form_factors=1)
    def contract_matrix(
        self, delta: ArrayLike, sigma: ArrayLike, form_factors: FormFactors, *, basis: Basis | None = None
    ) -> SpinMatrix:
        """Computes all spin components at points of the Dalitz plot, on the decay's own axes.

        In the parent's rest frame, z lies along the daughter's momentum, and x points toward the lepton's
        side.

        Parameters
        ----------
        delta : array_like
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.

        Returns
        -------
        SpinMatrix
            A 4 x 4 matrix for each point, in GeV^2.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> table.contract_matrix([0.4, 0.5], 0.848, "cabibbo").total.shape
        (2, 4, 4)
        """
        delta, sigma, sets = self._points_and_sets(delta, sigma, form_factors, basis)
        handle, (matrices, regions) = self._handle_for(spin_number("both")), _matrices(delta.shape)
        for block in blocks(delta.shape):
            inputs = handle, block.length, block(delta), block(sigma), sets.part(block)
            block.checked(library.baryrad_contract_matrix, *inputs, block(matrices), block(regions))
        if self.antibaryon:
            matrices *= _antibaryon_signs()
        self._check_strays(regions, lambda: (delta, sigma))
        return SpinMatrix(matrices[..., 0, :, :], matrices[..., 1, :, :], plain_regions(regions))

    @per_event(**EVENT_AXES, form_factors=1)
    def contract_event_matrix(
        self,
        parent: Vectors,
        daughter: Vectors,
        lepton: Vectors,
        form_factors: FormFactors,
        *,
        frame: Vectors | None = None,
        antibaryon: ArrayLike | None = None,
        basis: Basis | None = None,
    ) -> SpinMatrix:
        """Computes all spin components of events, on the axes of their four-momenta.

        Use these matrices for a chain of decays, or for a parent that is entangled with another particle.

        Parameters
        ----------
        parent : array_like
            The parent's four-momenta in GeV, in any frame: (E, px, py, pz) on the last axis, or labelled.
        daughter : array_like
            The daughter's four-momenta, in the same frame.
        lepton : array_like
            The charged lepton's four-momenta, in the same frame.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        frame : array_like, optional
            The four-momentum of the system in which the spins are known, such as a J/psi, in GeV. The rest
            frames are reached from that system by a pure boost. The default is the frame of the momenta.
        antibaryon : bool or array_like, optional
            True for each event whose parent is the antibaryon. The default is as the decay was named.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.

        Returns
        -------
        SpinMatrix
            A 4 x 4 matrix for each event, in GeV^2.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> momenta = events.parent, events.daughter, events.lepton
        >>> baryrad.load("Lambda -> p e").contract_event_matrix(*momenta, "cabibbo").total.shape
        (1000, 4, 4)
        """
        events = SpinEvents(self, parent, daughter, lepton, frame=frame, antibaryon=antibaryon)
        sets, handle = self._sets_of(events, form_factors, basis), self._handle_for(spin_number("both"))
        matrices, regions = _matrices(events.shape)
        for block in blocks(events.shape):
            inputs = handle, events.part(block), sets.part(block)
            block.checked(library.baryrad_contract_event_matrix, *inputs, block(matrices), block(regions))
        self._check_strays(regions, lambda: self._places(events.momenta))
        return SpinMatrix(matrices[..., 0, :, :], matrices[..., 1, :, :], plain_regions(regions))

    def _sets_of(self, events: SpinEvents, form_factors: FormFactors, basis: Basis | None) -> Sets:
        h, basis = values_at(
            form_factors, self.metadata, basis, lambda: self.q2_from_sigma(self._places(events.momenta)[1])
        )
        if common_shape(events=events.shape, form_factors=h.shape[:-1]) != events.shape:
            raise InputError(f"form factors of shape {h.shape} do not fit events of shape {events.shape}")
        return Sets(h, basis, events.shape)
