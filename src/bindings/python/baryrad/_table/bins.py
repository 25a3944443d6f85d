"""Bin integrals of the coefficients, and predictions from them. Rates are over G_V^2, in GeV^5."""

import copy
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, Shape, common_shape, plain, real
from baryrad._core.errors import InputError, warn
from baryrad._core.library import fingerprint, pair_sums
from baryrad._core.names import Basis
from baryrad._decay.coulomb import Coulomb
from baryrad._decay.file import TableFile, TableReference
from baryrad._models.model import Model
from baryrad._models.taking import (
    FormFactors,
    check_constants,
    model_at,
    resolved,
    stated_basis,
)
from baryrad._models.values import About, Values, read_each, stacked
from baryrad._table.results import Prediction

_Self = TypeVar("_Self", bound="Bins")


@dataclass(frozen=True)
class Recipe:
    """How bins were made, so that they can be made in another basis. Converting at the nodes is not exact."""

    table: TableReference
    arguments: Mapping[str, Any]
    contents: tuple[int, ...]
    made: dict[Basis, "Bins"] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Bins:
    """The integrals of the coefficients over bins. `Table.bins` returns them.

    A bin's rate is the sum of [b + (alpha/pi) a] h_i h_j over its nodes and pairs, with the form factors h
    taken at the nodes. `predict` computes it.

    Attributes
    ----------
    q2 : ndarray
        The nodes of each bin in q^2, in GeV^2. The shape is (bins..., nodes).
    b, a, c : ndarray
        The integrals of the Born term's b_ij, of the correction's a_ij, and of the Coulomb term's part of
        a_ij. They are in GeV^5, and have the shape (bins..., nodes, 21).
    basis : str
        The basis of the form factors h.
    alpha : float
        The fine-structure constant.
    coulomb_option : str
        How the table took the Coulomb term: "order-1", "sommerfeld" or "fermi".

    Examples
    --------
    >>> baryrad.load("Lambda -> p e").bins(delta=[0, 0.5, 1]).a.shape
    (2, 8, 21)
    """

    q2: Array
    b: Array
    a: Array
    c: Array
    basis: Basis
    alpha: float
    _about: About | None = field(default=None, repr=False)
    _recipe: "Recipe | None" = field(default=None, repr=False)
    coulomb_option: Coulomb = field(default="order-1", kw_only=True)

    def predict(self, form_factors: FormFactors) -> Prediction:
        """Computes the rate in each bin.

        Plain numbers are read in the basis of the bins. For form factors of another basis, the bins are
        integrated once more.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            A model or its name, one set of form factors, or their values at the nodes `q2`. For one value in
            each bin, add an axis of length 1 in the place of the nodes.

        Returns
        -------
        Prediction
            The rates over G_V^2, in GeV^5.

        Examples
        --------
        >>> bins = baryrad.load("Lambda -> p e").bins(delta=[0, 0.5, 1])
        >>> bins.predict({"f1": 1, "f2": 1.07, "g1": 0.72}).total.shape
        (2,)
        """
        given = form_factors if self._about is None else resolved(form_factors, self._about)
        if (basis := stated_basis(given, self.basis)) != self.basis:
            return self._in(basis).predict(given)
        h = self._values(cast("Values | Model", given))
        b, a, c = (pair_sums(array, h).sum(axis=-1) for array in (self.b, self.a, self.c))
        return Prediction(plain(b), plain(self.alpha / np.pi * a), plain(self.alpha / np.pi * c))

    def _values(self, form_factors: Values | Model) -> Array:
        about = self._about  # Bins of release 1.0.0 do not know their decay.
        if isinstance(form_factors, Model):
            return form_factors(self.q2) if about is None else model_at(form_factors, about, self.q2)
        each, _ = read_each(form_factors, self.basis)
        for shape in [x.shape for x in each.values()] if isinstance(each, dict) else [each.shape[:-1]]:
            self._check_shape(shape)
        h = stacked(each)
        if about is not None:
            check_constants(h, about, self.basis)
        return h

    def _in(self: _Self, basis: Basis) -> _Self:
        if basis == self.basis:
            return self
        if self._recipe is None or self._recipe.contents != fingerprint(self.q2, self.b, self.a, self.c):
            raise InputError(
                f"the form factors are in the {basis} basis, but these bins are in the {self.basis} basis, "
                f"and were changed or stored since they were made: make them with basis={basis!r}"
            )
        if basis not in self._recipe.made:
            self._recipe.made[basis] = self._integrate(
                self._recipe.table.table(), basis, self._recipe.arguments
            )
        return cast(_Self, self._recipe.made[basis])

    @staticmethod
    def _integrate(table: Any, basis: Basis, arguments: Mapping[str, Any]) -> "Bins":  # noqa: ANN401
        return cast(Bins, table.bins(basis=basis, **arguments))

    def _made_with(self: _Self, table: TableFile, **arguments: object) -> _Self:
        contents = fingerprint(self.q2, self.b, self.a, self.c)
        return replace(self, _recipe=Recipe(TableReference(table), copy.deepcopy(arguments), contents))

    def _check_shape(self, shape: Shape) -> None:
        """An array with fewer axes than `q2` is aligned with the nodes, though the bins may be meant."""
        given = f"form factors of shape {shape}"
        remedy = "give them at the nodes `q2`, or with [..., None] one for each bin"
        if not _fits(shape, self.q2.shape):
            raise InputError(f"{given} do not fit the nodes, of shape {self.q2.shape}: {remedy}")
        if math.prod(shape) > 1 and len(shape) < self.q2.ndim:
            if _fits(shape, self.q2.shape[:-1]):
                raise InputError(
                    f"{given} fit both the bins and the nodes, of shape {self.q2.shape}: {remedy}"
                )
            if np.ptp(self.q2, axis=tuple(range(self.q2.ndim - len(shape)))).any():
                warn(f"{given} are repeated over bins whose nodes lie at different q2: {remedy}")


def _fits(shape: Shape, whole: Shape) -> bool:
    return len(shape) <= len(whole) and all(
        n in (1, m) for n, m in zip(shape[::-1], whole[::-1], strict=False)
    )


def bin_limits(**variables: ArrayLike | None) -> Array:
    """C's bins, of shape (*bins, variables, 2), from edges that form a grid or from lists of limits."""
    given = {name: real(name, value) for name, value in variables.items() if value is not None}
    if all(edges.ndim == 1 and edges.size >= 2 for edges in given.values()):
        grids = zip(
            np.ix_(*(e[:-1] for e in given.values())), np.ix_(*(e[1:] for e in given.values())), strict=True
        )
        given = {name: np.stack(ends, axis=-1) for name, ends in zip(given, grids, strict=True)}
    elif not all(ends.ndim == 2 and ends.shape[1] == 2 for ends in given.values()):
        shapes = ", ".join(f"{name} {array.shape}" for name, array in given.items())
        raise InputError(f"give each variable two or more edges, or each the limits (bins, 2), not {shapes}")
    shape = common_shape(**{name: ends.shape[:-1] for name, ends in given.items()})
    limits = np.empty((*shape, len(variables), 2))
    for k, name in enumerate(variables):
        limits[..., k, :] = given.get(name, (-np.inf, np.inf))
    return limits
