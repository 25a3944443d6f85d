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
        """Integrates a component's coefficients, or an observable's numerator, over bins.

        Give edges, which form a grid with the axes in this order; or for each variable the least and
        greatest value in each bin, of shape (bins, 2). With no variable, the one bin is the whole plot.
        `E` and `E2` are the lepton's and the daughter's total energies, and `T` and `T2` their kinetic ones,
        in GeV.

        Form factors are taken at `q2_nodes` values of q^2 in each bin. The default suits any smooth model.
        One, as in `baryrad bins`, is exact for form factors that are constant in the standard basis.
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
        """The total rate over G_V^2, in GeV^5, or the same integral of another component."""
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
        """dGamma/dx over G_V^2 at the values `x` of "E", "E2", "T", "T2" or "q2", and 0 off the plot."""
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
        """One of `OBSERVABLES`, such as "lepton_asymmetry", over the whole plot."""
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
        """An observable among the events at each value `x` of a variable, or NaN where there are none."""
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
