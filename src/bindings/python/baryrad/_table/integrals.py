"""A table's bins, rates, spectra and observables. Rates are over G_V^2, and units are GeV."""

import operator
from contextlib import AbstractContextManager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baryrad import _ffi
from baryrad._core.arrays import Array, columns, real, together
from baryrad._core.blocks import blocks
from baryrad._core.doubts import check_cosine
from baryrad._core.errors import InputError, warn
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import (
    BIN_VARIABLES,
    OBSERVABLES,
    PAIRS,
    Basis,
    Component,
    Region,
    Regions,
    basis_number,
    coverage_number,
    number_of,
)
from baryrad._decay.variables import VARIABLES, Variable, variable_number
from baryrad._models.taking import (
    FormFactors,
    as_model,
)
from baryrad._table.bins import Bins, bin_limits
from baryrad._table.contraction import Contraction
from baryrad._table.results import Observable, Parts, Rate, Ratio

# Bins, and points of a spectrum, for one call of C.
_BINS = 16
_LINES = 256
_PARTS_SIZE = _ffi.baryrad_parts.doubles()
_RATIO_SIZE = _ffi.baryrad_ratio.doubles()

# A component's or an observable's number, the C table that has it, and its sign for this table.
_Quantity = tuple[int, Handle, int]


class Integrals(Contraction):
    """The part of `Table` that integrates, by default over all regions that the table covers."""

    def bins(
        self,
        delta: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
        q2: ArrayLike | None = None,
        *,
        E: ArrayLike | None = None,
        E2: ArrayLike | None = None,
        cos_theta_l: ArrayLike | None = None,
        T: ArrayLike | None = None,
        T2: ArrayLike | None = None,
        q2_nodes: int = 8,
        basis: Basis = "standard",
        regions: Regions | Region | None = None,
        component: Component = "00",
        observable: str | None = None,
    ) -> Bins:
        """Integrates the coefficients over bins, so that predictions for any form factors are quick.

        Give the edges of one or more variables. They form a grid, with its axes in the order of the
        parameters here. For irregular bins, give each variable an array of shape (bins, 2), with the least
        and the greatest value in each bin. With no variable, the one bin is the whole plot.

        Parameters
        ----------
        delta : array_like, optional
            The edges in delta, the lepton's energy over its greatest value.
        sigma : array_like, optional
            The edges in sigma, the daughter's energy over the parent's mass.
        q2 : array_like, optional
            The edges in the squared momentum transfer, in GeV^2.
        E : array_like, optional
            The edges in the lepton's total energy, in GeV. All energies are in the parent's rest frame.
        E2 : array_like, optional
            The edges in the daughter's total energy, in GeV.
        cos_theta_l : array_like, optional
            The edges in the cosine of the lepton's angle, computed as if there were no photon. It is below -1
            in the four-body region, so a first edge of -inf includes that region.
        T : array_like, optional
            The edges in the lepton's kinetic energy, in GeV.
        T2 : array_like, optional
            The edges in the daughter's kinetic energy, in GeV.
        q2_nodes : int
            The number of values of q^2 in each bin at which the form factors are taken. The default suits any
            smooth model. 1 is exact for form factors that are constant in the standard basis.
        basis : {"standard", "helicity", "evtgen"}
            The basis of the integrals, in which `Bins.predict` reads plain numbers.
        regions : {"three-body", "four-body", "both"}, optional
            The regions of the Dalitz plot that count. The default is all that the table covers.
        component : str
            The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.
        observable : str, optional
            One of `OBSERVABLES`. Its numerator is then integrated, in place of a component.

        Returns
        -------
        Bins
            The integrals. Their method `predict` gives each bin's rate.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> rates = table.bins(delta=[0, 0.5, 1]).predict("cabibbo").total
        >>> print((rates / rates.sum()).round(2))
        [0.43 0.57]
        """
        nodes = operator.index(q2_nodes)
        if not 1 <= nodes <= _ffi.BARYRAD_MAX_Q2_NODES:
            raise InputError(f"q2_nodes is {nodes}: give 1 to {_ffi.BARYRAD_MAX_Q2_NODES}")
        if observable is not None and component != "00":
            raise InputError(f"the observable {observable} chooses its own component: leave out {component}")
        edges = zip(BIN_VARIABLES, (delta, sigma, q2, E, E2, cos_theta_l, T, T2), strict=True)
        given = {name: real(name, value) for name, value in edges if value is not None}
        limits, variables = bin_limits(**given), np.array([*map(BIN_VARIABLES.index, given)], np.intc)
        self._check_edges(given, regions)
        self._judge_coulomb()
        for k, name in enumerate(given):
            ends = limits[..., k, :]
            ends[self._is_below_mass(name, ends[..., 1]) & (ends[..., 0] < ends[..., 1])] = -np.inf, 0
        number, handle, sign = (
            self._component(component) if observable is None else self._observable(observable)
        )
        integrate = (
            library.baryrad_integrate_component
            if observable is None
            else library.baryrad_integrate_observable
        )
        shape = limits.shape[:-2]
        at, integrals = np.empty((*shape, nodes)), np.empty((3, *shape, nodes, len(PAIRS)))
        inputs = handle, number, basis_number(basis), coverage_number(regions)
        for block in blocks(shape, _BINS):
            some = _ffi.baryrad_bins(
                count=block.length, variable_count=variables.size, variables=variables, limits=block(limits)
            )
            block.checked(integrate, *inputs, some, nodes, *[block(x) for x in (at, *integrals)])
        integrals *= sign
        b, a, c = integrals
        bins = Bins(
            at,
            b,
            a,
            c,
            basis,
            self.metadata["alpha"],
            dict(self.metadata),
            coulomb_option=self.coulomb_option,
        )
        return bins._made_with(
            self, **given, q2_nodes=nodes, regions=regions, component=component, observable=observable
        )

    def rate(
        self,
        form_factors: FormFactors,
        *,
        basis: Basis | None = None,
        regions: Regions | Region | None = None,
        component: Component = "00",
    ) -> Rate:
        """Integrates the density over the Dalitz plot, which gives the total rate.

        The short-distance factor is left out. `predict` includes it.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.
        regions : {"three-body", "four-body", "both"}, optional
            The regions of the Dalitz plot that count. The default is all that the table covers.
        component : str
            The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.

        Returns
        -------
        Rate
            The rate over G_V^2 and its parts, in GeV^5. For a spin component it is the same integral of that
            component.

        Examples
        --------
        >>> rate = baryrad.load("Lambda -> p e").rate("cabibbo")
        >>> print(f"{rate.correction / rate.born:.2%}")
        1.89%
        """
        rate, error = np.empty((2, _PARTS_SIZE))
        with self._model_in_c(form_factors, basis) as model:
            number, handle, sign = self._component(component)
            checked(
                library.baryrad_rate_component, handle, number, model, coverage_number(regions), rate, error
            )
        members: list[Any] = [*(sign * rate).tolist(), Parts(*error.tolist())]
        return Rate(*members)

    def spectrum(
        self,
        variable: Variable,
        x: ArrayLike,
        form_factors: FormFactors,
        *,
        basis: Basis | None = None,
        regions: Regions | Region | None = None,
        component: Component = "00",
    ) -> Parts[Array]:
        """Computes the spectrum dGamma/dx of one variable x.

        Parameters
        ----------
        variable : {"E", "E2", "q2", "T", "T2"}
            E and E2 are the total energies of the lepton and the daughter in the parent's rest frame, and T
            and T2 are their kinetic energies. q2 is the squared momentum transfer.
        x : array_like
            The values of that variable, in GeV, or in GeV^2 for q2.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.
        regions : {"three-body", "four-body", "both"}, optional
            The regions of the Dalitz plot that count. The default is all that the table covers.
        component : str
            The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.

        Returns
        -------
        Parts
            The spectrum over G_V^2 and its parts, in GeV^4, or in GeV^3 for q2. It is 0 beyond the range of
            x.

        Examples
        --------
        >>> spectrum = baryrad.load("Lambda -> p e").spectrum("E", [0.04, 0.08, 0.12], "cabibbo")
        >>> print((spectrum.total / spectrum.born).round(3))
        [1.076 1.022 0.983]
        """
        with self._model_in_c(form_factors, basis) as model:
            inputs = self._component(component), model, regions, variable, x
            return Parts(*self._along(library.baryrad_spectrum_component, _PARTS_SIZE, *inputs))

    def observe(
        self,
        observable: str,
        form_factors: FormFactors,
        *,
        basis: Basis | None = None,
        regions: Regions | Region | None = None,
    ) -> Observable:
        """Computes an asymmetry or a polarization over the whole Dalitz plot.

        Parameters
        ----------
        observable : str
            The name of the observable, which is one of `OBSERVABLES`.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.
        regions : {"three-body", "four-body", "both"}, optional
            The regions of the Dalitz plot that count. The default is all that the table covers.

        Returns
        -------
        Observable
            Its value without and with the correction, and the errors of the integration.

        Examples
        --------
        >>> asymmetry = baryrad.load("Lambda -> p e").observe("forward_backward_asymmetry", "cabibbo")
        >>> print(f"{asymmetry.born:.3f} {asymmetry.total:.3f}")
        0.089 0.060
        """
        value, error = np.empty((2, _RATIO_SIZE))
        with self._model_in_c(form_factors, basis) as model:
            number, handle, sign = self._observable(observable)
            checked(library.baryrad_observe, handle, number, model, coverage_number(regions), value, error)
        members: list[Any] = [*(sign * value).tolist(), Ratio(*error.tolist())]
        return Observable(*members)

    def observe_spectrum(
        self,
        observable: str,
        variable: Variable,
        x: ArrayLike,
        form_factors: FormFactors,
        *,
        basis: Basis | None = None,
        regions: Regions | Region | None = None,
    ) -> Ratio[Array]:
        """Computes an asymmetry or a polarization among the events at each value of one variable.

        Parameters
        ----------
        observable : str
            The name of the observable, which is one of `OBSERVABLES`.
        variable : {"E", "E2", "q2", "T", "T2"}
            E and E2 are the total energies of the lepton and the daughter in the parent's rest frame, and T
            and T2 are their kinetic energies. q2 is the squared momentum transfer.
        x : array_like
            The values of that variable, in GeV, or in GeV^2 for q2.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.
        regions : {"three-body", "four-body", "both"}, optional
            The regions of the Dalitz plot that count. The default is all that the table covers.

        Returns
        -------
        Ratio
            Its values without and with the correction. They are NaN where there are no events.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> asymmetry = table.observe_spectrum("forward_backward_asymmetry", "q2", [0.01, 0.02], "cabibbo")
        >>> print(asymmetry.total.round(3))
        [0.064 0.102]
        """
        with self._model_in_c(form_factors, basis) as model:
            inputs = self._observable(observable), model, regions, variable, x
            return Ratio(*self._along(library.baryrad_observe_spectrum, _RATIO_SIZE, *inputs))

    def _model_in_c(self, form_factors: FormFactors, basis: Basis | None) -> AbstractContextManager[Handle]:
        self._judge_coulomb()
        return as_model(form_factors, self.metadata, basis)._in_c()

    def _is_below_mass(self, variable: str, values: Array) -> NDArray[np.bool_]:
        """Such total energies go to C as 0. It sees a block at a time, and might take one for kinetic."""
        mass = {"E": self.metadata["lepton_mass"], "E2": self.metadata["daughter_mass"]}.get(
            variable, -np.inf
        )
        return np.asarray(values < mass)

    def _observable(self, observable: str) -> _Quantity:
        number = number_of("observable", observable, OBSERVABLES)
        return number, *self._with_spin(library.baryrad_observable_spin(number))

    def _along(
        self,
        function: Any,  # noqa: ANN401
        size: int,
        quantity: _Quantity,
        model: Handle,
        regions: Regions | Region | None,
        variable: Variable,
        x: ArrayLike,
    ) -> list[Array]:
        """The `size` members of a function's result at each x."""
        (x,), (number, handle, sign) = together(x=x), quantity
        inputs = handle, number, model, coverage_number(regions), variable_number(variable)
        self._check_units("x", x, variable)
        x = np.where(self._is_below_mass(variable, x), 0.0, x)
        values = np.empty((*x.shape, size))
        for block in blocks(x.shape, _LINES):
            block.checked(function, *inputs, block.length, block(x), block(values))
        return columns(sign * values)

    def _check_edges(self, edges: dict[str, Array], regions: Regions | Region | None) -> None:
        for variable in VARIABLES:
            if variable in edges:
                self._check_units(variable, edges[variable], variable)
        if "cos_theta_l" in edges:
            check_cosine("cos_theta_l", edges["cos_theta_l"])
        from_minus_one = "cos_theta_l" in edges and edges["cos_theta_l"].min(initial=0) == -1
        if from_minus_one and regions is None and Region.FOUR_BODY in self.regions:
            warn(
                "cos_theta_l is below -1 in the four-body region, which these bins leave out: make the first "
                'edge -inf to include it, or give regions="three-body"'
            )
