"""How every call takes form factors: they meet their decay, and pass the library's one check."""

import os
from collections.abc import Callable

import numpy as np

from baryrad import _ffi
from baryrad._core.arrays import Array, spread
from baryrad._core.errors import InputError, warn
from baryrad._core.library import checked, library
from baryrad._core.names import Basis
from baryrad._decay.card import Card
from baryrad._decay.program import FilePath
from baryrad._models.ansatz import Ansatz
from baryrad._models.array import basis_of, origin_of
from baryrad._models.model import Model
from baryrad._models.values import About, Values, basis_by_labels, change_basis, q2_mismatch, read_values

FormFactors = Values | Model | Ansatz | FilePath


def _check_decay(ansatz: Ansatz, about: About) -> None:
    """Its values may be at other parameters, so only its masses count."""
    if any(ansatz._about[key] != about[key] for key in ("parent_mass", "daughter_mass")):
        try:
            Model.from_ansatz(ansatz)._check(about)
        except InputError as error:
            if error._status == _ffi.BARYRAD_MISMATCH:
                raise


def resolved(form_factors: FormFactors, about: About, basis: Basis | None = None) -> Values | Model:
    """A model's name or an ansatz becomes a model. `basis` is the one that the caller states, if any."""
    if isinstance(form_factors, str | os.PathLike):
        form_factors = Ansatz(about, form_factors)
    if isinstance(form_factors, Ansatz):
        form_factors = Model.from_ansatz(form_factors)
    if isinstance(form_factors, Model) and basis not in (None, form_factors.basis):
        raise InputError(
            f"the model is in the {form_factors.basis} basis, but is given as {basis}: leave out basis"
        )
    origin = origin_of(form_factors)
    if origin and origin.ansatz:
        _check_decay(origin.ansatz, about)

    return form_factors


def stated_basis(form_factors: object, default: Basis) -> Basis:
    """The basis that a model or values state themselves. Plain numbers have the `default`."""
    if isinstance(form_factors, Model | Ansatz):
        return form_factors.basis
    return basis_of(form_factors) or basis_by_labels(form_factors) or default


def as_model(form_factors: FormFactors, about: About, basis: Basis | None = None) -> Model:
    """For a function of C, which checks it. One set of values stands for constants."""
    given = resolved(form_factors, about, basis)
    return given if isinstance(given, Model) else Model.constant(given, basis=basis)


def checked_model(form_factors: FormFactors, about: About, basis: Basis | None = None) -> Model:
    model = as_model(form_factors, about, basis)
    model._check(about)
    return model


def model_at(model: Model, about: About, q2: Array) -> Array:
    """A checked model's values. One that covers only a part of the plot serves there."""
    try:
        model._check(about)
    except InputError as error:
        if error._status != _ffi.BARYRAD_PARTIAL_FORM_FACTORS:
            raise
        h = np.asarray(model(q2))
        on_plot = (q2 >= about["lepton_mass"] ** 2) & (
            q2 <= (about["parent_mass"] - about["daughter_mass"]) ** 2
        )
        if (on_plot & ~np.isfinite(h).all(axis=-1)).any():
            raise
        return h
    return np.asarray(model(q2))


def check_constants(h: Array, about: About, basis: Basis) -> None:
    """One set for all q^2 is checked as the model that it stands for."""
    if h.size == 6 and basis == "helicity" and np.isfinite(h).all():
        Model.constant(h, basis=basis)._check(about)


def values_at(
    form_factors: FormFactors,
    about: About,
    basis: Basis | None,
    q2: Callable[[], Array],
    *,
    summed: bool = False,
) -> tuple[Array, Basis]:
    """The form factors at points with `q2()`, with six on the last axis, and their basis.

    Constants whose rate diverges are right at each point, so they are refused only if points are `summed`.
    """
    given = resolved(form_factors, about, basis)
    if isinstance(given, Model):
        return model_at(given, about, np.asarray(q2())), given.basis
    h, basis = read_values(given, basis)
    if doubt := q2_mismatch(given, q2):
        warn(doubt)
    try:
        check_constants(h, about, basis)
    except InputError as error:
        if summed:
            raise
        if np.size(at := q2()) > 1 and np.ptp(at) != 0:
            warn(f"as constants, these form factors have no rate: {error}")
    return h, basis


def standard_at(model: Model, card: Card, q2: Array) -> Array:
    """The six standard form factors of a checked model."""
    return change_basis(card.metadata, q2, np.asarray(model(q2)), model.basis, "standard")


def scalar_tensor_at(model: Model, card: Card, q2: Array) -> Array:
    """fS, gP and t1 to t4, with NaN for those that the model lacks."""
    values = np.empty((*q2.shape, 6))
    with model._in_c() as handle:
        checked(
            library.baryrad_card_scalar_tensor, card.handle, handle, q2.size, spread(q2, q2.shape), values
        )
    return values
