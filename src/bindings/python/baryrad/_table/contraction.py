"""A table's coefficients at points of the plot, and their contraction with form factors. Units are GeV."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import (
    Array,
    Shape,
    columns,
    common_shape,
    output,
    plain,
    real,
    spread,
    spread_sets,
    together,
)
from baryrad._core.blocks import POINTS, Block, blocks
from baryrad._core.layout import per_event
from baryrad._core.library import library
from baryrad._core.names import PAIRS, Basis, Component, basis_number, pair_index
from baryrad._models.array import in_basis
from baryrad._models.model import Model
from baryrad._models.taking import FormFactors, model_at, resolved, values_at
from baryrad._models.values import change_basis, read_values
from baryrad._table.kinematics import Kinematics, plain_regions
from baryrad._table.results import Density, Gradient

# One pair is picked from this many points' coefficients at a time, which fit in the processor's cache.
_CACHED = 4096
_DENSITY_SIZE = _ffi.baryrad_density.doubles()
# In the order of the outputs of baryrad_eval_component_batch.
_KINDS = ("born", "eval", "coulomb")


class Sets:
    """Form factors for points of a shape: one set for all, or one each."""

    def __init__(self, h: Array, basis: Basis, shape: Shape) -> None:
        self._h, self._stride = spread_sets(h, shape)
        self._basis = basis_number(basis)

    def part(self, block: Block) -> _ffi.baryrad_form_factors:
        return _ffi.baryrad_form_factors(
            basis=self._basis, h=block(self._h, self._stride), stride=self._stride
        )


class Densities:
    """What C fills for a `Density`."""

    def __init__(self, shape: Shape, gradient: bool) -> None:
        self._values = np.empty((*shape, _DENSITY_SIZE))
        self._slopes = np.empty((*shape, 6, _DENSITY_SIZE)) if gradient else None
        self.regions = np.empty(shape, np.intc)

    def part(self, block: Block) -> tuple[Any, Any, Any]:
        return block(self._values), block(self._slopes), block(self.regions)

    def negate(self) -> None:
        """All but the last member, the weight, which is a ratio."""
        self._values[..., :-1] *= -1
        if self._slopes is not None:
            self._slopes[..., :-1] *= -1

    def result(self) -> Density:
        born, correction, coulomb, weight = columns(self._values)
        gradient = None if self._slopes is None else Gradient(*columns(self._slopes))
        return Density(born, correction, coulomb, weight, plain_regions(self.regions), gradient)


class Contraction(Kinematics):
    """The part of `Table` for points of the plot."""

    @per_event(delta=0, sigma=0)
    def eval(
        self,
        delta: ArrayLike,
        sigma: ArrayLike,
        pair: str | None = None,
        *,
        component: Component = "00",
        out: Array | None = None,
    ) -> Array:
        """Interpolates the coefficients a_ij of the correction. They include the Coulomb term.

        Parameters
        ----------
        delta : array_like
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.
        pair : str, optional
            One pair of form factors, such as "f1g1". The default is all 21, in the order of `PAIRS`.
        component : str
            The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.
        out : ndarray, optional
            An array of the result's shape that receives the result. This saves time in a loop.

        Returns
        -------
        ndarray
            The coefficients in GeV^2: all 21 on a last axis, or that of `pair`.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> table.eval([0.4, 0.5], 0.848).shape
        (2, 21)
        >>> print(f"{table.eval(0.5, 0.848, 'f1f1'):.4f}")
        0.0573
        """
        return self._coefficients("eval", delta, sigma, pair, component, out)

    @per_event(delta=0, sigma=0)
    def born(
        self,
        delta: ArrayLike,
        sigma: ArrayLike,
        pair: str | None = None,
        *,
        component: Component = "00",
        out: Array | None = None,
    ) -> Array:
        """Computes the coefficients b_ij of the Born term. They are 0 in the four-body region.

        Parameters
        ----------
        delta : array_like
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.
        pair : str, optional
            One pair of form factors, such as "f1g1". The default is all 21, in the order of `PAIRS`.
        component : str
            The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.
        out : ndarray, optional
            An array of the result's shape that receives the result. This saves time in a loop.

        Returns
        -------
        ndarray
            The coefficients in GeV^2: all 21 on a last axis, or that of `pair`.

        Examples
        --------
        >>> print(f"{baryrad.load('Lambda -> p e').born(0.5, 0.848, 'f1f1'):.4f}")
        0.0074
        """
        return self._coefficients("born", delta, sigma, pair, component, out)

    @per_event(delta=0, sigma=0)
    def coulomb(
        self,
        delta: ArrayLike,
        sigma: ArrayLike,
        pair: str | None = None,
        *,
        component: Component = "00",
        out: Array | None = None,
    ) -> Array:
        """Computes the part of the coefficients a_ij that is the Coulomb term.

        Parameters
        ----------
        delta : array_like
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.
        pair : str, optional
            One pair of form factors, such as "f1g1". The default is all 21, in the order of `PAIRS`.
        component : str
            The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.
        out : ndarray, optional
            An array of the result's shape that receives the result. This saves time in a loop.

        Returns
        -------
        ndarray
            The coefficients in GeV^2: all 21 on a last axis, or that of `pair`.

        Examples
        --------
        >>> print(f"{baryrad.load('Lambda -> p e').coulomb(0.5, 0.848, 'f1f1'):.4f}")
        0.0731
        """
        return self._coefficients("coulomb", delta, sigma, pair, component, out)

    @per_event(delta=0, sigma=0, form_factors=1)
    def contract(
        self,
        delta: ArrayLike,
        sigma: ArrayLike,
        form_factors: FormFactors,
        *,
        basis: Basis | None = None,
        component: Component = "00",
        gradient: bool = False,
    ) -> Density:
        """Computes the Born term, the correction and the weight at points of the Dalitz plot.

        Parameters
        ----------
        delta : array_like
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        sigma : array_like
            The daughter's energy in the parent's rest frame, divided by the parent's mass.
        form_factors : dict, array, str, Model or Ansatz
            One set of form factors, a set for each point, a model, or the name of a built-in model. A model
            is taken at each point's q^2.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.
        component : str
            The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.
        gradient : bool
            Whether to compute the derivatives by the form factors too.

        Returns
        -------
        Density
            The parts of the density in GeV^2, and the weight, which is the corrected density over the Born
            term.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> density = table.contract([0.4, 0.5], 0.848, {"f1": 1, "f2": 1.07, "g1": 0.72})
        >>> print(density.weight.round(3))
        [1.037 1.023]
        """
        number, handle, sign = self._component(component)
        delta, sigma, sets = self._points_and_sets(delta, sigma, form_factors, basis)
        densities = Densities(delta.shape, gradient)
        for block in blocks(delta.shape):
            inputs = handle, number, block.length, block(delta), block(sigma), sets.part(block)
            block.checked(library.baryrad_contract_component, *inputs, *densities.part(block))
        if sign < 0:
            densities.negate()
        self._check_strays(densities.regions, lambda: (delta, sigma))
        return densities.result()

    @per_event(q2=0, form_factors=1)
    def to_standard(self, q2: ArrayLike, form_factors: FormFactors, basis: Basis | None = None) -> Array:
        """Converts form factors of any basis to the standard basis.

        Parameters
        ----------
        q2 : array_like
            The squared momentum transfer, in GeV^2.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.

        Returns
        -------
        FormFactorArray
            f1, f2, f3, g1, g2 and g3 on a last axis.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> print(table.to_standard(0.01, [1, 1, 1, 0.72, 0.72, 0.72], "helicity").round(2)[[0, 3]])
        [1.   0.72]
        """
        return self._change_basis(q2, form_factors, basis, "standard")

    @per_event(q2=0, form_factors=1)
    def from_standard(self, q2: ArrayLike, form_factors: FormFactors, basis: Basis) -> Array:
        """Converts standard form factors, or those of a model, to another basis.

        Parameters
        ----------
        q2 : array_like
            The squared momentum transfer, in GeV^2.
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        basis : {"standard", "helicity", "evtgen"}
            The basis to convert to.

        Returns
        -------
        FormFactorArray
            The six form factors of that basis, on a last axis.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> print(table.from_standard(0.01, {"f1": 1, "f2": 1.07, "g1": 0.72}, "helicity").round(2))
        [1.   2.97 1.   0.72 0.72 0.72]
        """
        return self._change_basis(q2, form_factors, None, basis)

    def basis_jacobian(self, q2: ArrayLike, basis: Basis) -> Array:
        """Computes the matrix that converts form factors h of a basis to the standard ones f.

        Parameters
        ----------
        q2 : array_like
            The squared momentum transfer, in GeV^2.
        basis : {"standard", "helicity", "evtgen"}
            The basis to convert from.

        Returns
        -------
        ndarray
            The matrices on the last two axes. The element [..., i, j] is df_i/dh_j.

        Examples
        --------
        >>> baryrad.load("Lambda -> p e").basis_jacobian([0.01, 0.02], "helicity").shape
        (2, 6, 6)
        """
        (q2,) = together(q2=q2)
        jacobian = np.empty((*q2.shape, 6, 6))
        library.baryrad_loop_jacobian(self._handle, basis_number(basis), q2.size, q2, jacobian)
        return jacobian

    def _points_and_sets(
        self, delta: ArrayLike, sigma: ArrayLike, form_factors: FormFactors, basis: Basis | None
    ) -> tuple[Array, Array, Sets]:
        self._check_precision("sigma", sigma)
        delta, sigma = real("delta", delta), real("sigma", sigma)
        h, basis = values_at(form_factors, self.metadata, basis, lambda: self.q2_from_sigma(sigma))
        shape = common_shape(delta=delta.shape, sigma=sigma.shape, form_factors=h.shape[:-1])
        return spread(delta, shape), spread(sigma, shape), Sets(h, basis, shape)

    def _coefficients(
        self,
        kind: str,
        delta: ArrayLike,
        sigma: ArrayLike,
        pair: str | None,
        component: Component,
        out: Array | None,
    ) -> Array:
        index = None if pair is None else pair_index(pair)
        number, handle, sign = self._component(component)
        self._check_precision("sigma", sigma)
        delta, sigma = together(delta=delta, sigma=sigma)
        values = output(out, (*delta.shape, len(PAIRS)) if index is None else delta.shape, delta, sigma)
        all_pairs = np.empty((0 if index is None else min(delta.size, _CACHED), len(PAIRS)))
        for block in blocks(delta.shape, POINTS if index is None else _CACHED):
            target = block(values) if index is None else all_pairs
            inputs = handle, number, block.length, block(delta), block(sigma)
            outputs = [target if each == kind else None for each in _KINDS]
            block.checked(library.baryrad_eval_component_batch, *inputs, *outputs, None)
            if index is not None:
                np.asarray(block(values)).reshape(-1)[:] = all_pairs[: block.length, index]
        if sign < 0:
            np.negative(values, out=values)
        return plain(values) if out is None else out

    def _change_basis(self, q2: ArrayLike, form_factors: FormFactors, old: Basis | None, new: Basis) -> Array:
        q2 = real("q2", q2)
        self._check_units("q2", q2, "q2")
        given = resolved(form_factors, self.metadata, old)
        h, old = (
            (model_at(given, self.metadata, q2), given.basis)
            if isinstance(given, Model)
            else read_values(given, old)
        )
        changed = change_basis(self.metadata, q2, h, old, new)
        shape = common_shape(q2=q2.shape, form_factors=h.shape[:-1])
        return in_basis(np.broadcast_to(h, (*shape, 6)).copy() if old == new else changed, new)
