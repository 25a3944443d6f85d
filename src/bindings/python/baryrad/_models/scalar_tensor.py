"""A model's scalar, pseudoscalar and tensor form factors, which only couplings beyond V - A need."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from baryrad import _ffi
from baryrad._core.arrays import Array, common_shape, real
from baryrad._core.errors import InputError
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import listed

NAMES: tuple[str, ...] = listed(library.baryrad_scalar_tensor_name)


def split(form_factors: Any) -> tuple[Any, dict[str, Any]]:  # noqa: ANN401
    """The vector and axial form factors of a dict, and its others."""
    if not isinstance(form_factors, Mapping) or not any(name in form_factors for name in NAMES):
        return form_factors, {}
    others = {name: value for name, value in form_factors.items() if name in NAMES}
    return {name: value for name, value in form_factors.items() if name not in others}, others


def _chosen(values: Mapping[str, Any], shape: tuple[int, ...]) -> tuple[int, int, Array]:
    """The library's basis and parts for these names, and the values with six on a last axis."""
    if not values or (unknown := [name for name in values if name not in NAMES]):
        raise InputError(f"give some of {', '.join(NAMES)}, not {unknown[0] if values else 'none'!r}")
    choice = _ffi.scalar_tensor_choice()
    checked(library.baryrad_scalar_tensor_choose, np.array([name in values for name in NAMES]), choice)
    h = np.zeros((*shape, 6))
    for k, name in enumerate(NAMES[index] for index in choice.name):
        column = real(name, values.get(name, 0))
        if common_shape(**{name: column.shape, "q2": shape}) != shape:
            raise InputError(f"{name} has the shape {column.shape}: give one value, or one for each q2")
        h[..., k] = column
    return choice.basis, choice.parts, h


@dataclass(frozen=True, eq=False)
class ScalarTensor:
    """What makes the second C model of baryrad_model_set_scalar_tensor."""

    basis: int
    parts: int
    is_spline: bool
    arguments: tuple[Any, ...]

    @classmethod
    def dipole(cls, values: Mapping[str, Any], vector_mass: float, axial_mass: float) -> "ScalarTensor":
        basis, parts, h = _chosen(values, ())
        return cls(basis, parts, False, (h, vector_mass, axial_mass))

    @classmethod
    def spline(cls, q2: Array, values: Mapping[str, Any]) -> "ScalarTensor":
        basis, parts, h = _chosen(values, (q2.size,))
        return cls(basis, parts, True, (q2.size, q2.flatten(), h))

    def add_to(self, model: Handle) -> None:
        make = library.baryrad_model_spline if self.is_spline else library.baryrad_model_dipole
        checked(
            library.baryrad_model_set_scalar_tensor,
            model,
            checked(make, self.basis, *self.arguments),
            self.parts,
        )
