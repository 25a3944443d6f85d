"""Published form factors, and users' own z expansions, with their parameters and covariance."""

import ctypes
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, real, spread, together
from baryrad._core.errors import InputError
from baryrad._core.labels import Labelled, labelled
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import BASES, POLARIZATION_NAMES, Basis, number_of
from baryrad._decay.card import tell
from baryrad._decay.program import FilePath, file_name
from baryrad._decay.sources import Source, card_of
from baryrad._models.array import FormFactorArray, in_basis

# All of them in their order, or some by name.
Parameters = ArrayLike | Mapping[str, float] | None

_KEYS = ("parent", "daughter", "parent_mass", "daughter_mass")


def _frozen(address: int, *shape: int) -> Array:
    array = np.ctypeslib.as_array(ctypes.cast(address, ctypes.POINTER(ctypes.c_double)), shape).copy()
    array.flags.writeable = False
    return array


class Ansatz:
    """Form factors as functions of q^2 and of parameters that have a covariance.

    An ansatz is a published result, or your own z expansion from a file. The file is read once, so a copy or
    a pickle keeps its numbers.

    Parameters
    ----------
    decay : str, PathLike, Table or dict
        A decay's name such as "Lambda -> p e", a card, a table, or a table's metadata.
    model : str or PathLike
        "default", "neutron", "cabibbo" or "lattice", or the path of a file with a z expansion. A list after a
        name changes parameters, as in "cabibbo:F=0.47".

    Attributes
    ----------
    name, source, limits : str
        The name of the model, the work to cite for it, and what its errors leave out.
    basis : str
        The basis of its form factors.
    parameters : tuple of str
        The names of its parameters.
    values, covariance : ndarray
        The values of the parameters, and their covariance. Masses among them are in GeV.

    Examples
    --------
    >>> baryrad.Ansatz("Lambda -> p e", "cabibbo").parameters
    ('F', 'D', 'vector_mass', 'axial_mass')
    """

    def __init__(self, decay: Source | Mapping[str, Any], model: FilePath = "default") -> None:
        about = decay if isinstance(decay, Mapping) else card_of(decay).metadata
        self._open({key: about[key] for key in _KEYS}, file_name(model))
        tell(library.baryrad_ansatz_note, self._handle)

    def _open(self, about: dict[str, Any], model: str, text: bytes | None = None) -> None:
        """From the model's name or path, or from the text that its file had."""
        parent, daughter, *masses = about.values()
        arguments = os.fsencode(model), parent.encode(), daughter.encode(), *masses
        if text is None:
            address = checked(library.baryrad_ansatz_open, *arguments)
        else:
            address = checked(library.baryrad_ansatz_parse, text, *arguments)
        self._handle = handle = Handle(address, library.baryrad_ansatz_close)
        self._about, self._model = about, model
        self.name, self.source, self.limits = (
            os.fsdecode(library.baryrad_ansatz_text(handle, key)) for key in (b"name", b"source", b"limits")
        )
        self.basis: Basis = BASES[library.baryrad_ansatz_basis(handle)]
        size = library.baryrad_ansatz_size(handle)
        self.parameters: tuple[str, ...] = tuple(
            library.baryrad_ansatz_parameter(handle, k).decode() for k in range(size)
        )
        self.values = _frozen(library.baryrad_ansatz_values(handle), size)
        self.covariance = _frozen(library.baryrad_ansatz_covariance(handle), size, size)

    def __call__(self, q2: ArrayLike, parameters: Parameters = None) -> FormFactorArray:
        """Computes the form factors at values of q^2.

        Parameters
        ----------
        q2 : array_like
            The squared momentum transfer, in GeV^2.
        parameters : array_like or dict, optional
            All parameters in their order, or some by name. The others keep their own values.

        Returns
        -------
        FormFactorArray
            The six form factors on a new last axis, in the basis of the ansatz.

        Examples
        --------
        >>> ansatz = baryrad.Ansatz("Lambda_c+ -> Lambda e", "lattice")
        >>> ansatz([0.1, 0.5], {"a0_fplus": 0.8}).shape
        (2, 6)
        """
        (q2,) = together(q2=q2)
        h = np.empty((*q2.shape, 6))
        library.baryrad_ansatz_eval(self._handle, self._values(parameters), q2.size, q2, h)
        return in_basis(h, self.basis, self)

    def _values(self, parameters: Any) -> Array:  # noqa: ANN401
        if parameters is None:
            return self.values
        if columns := labelled("parameters", parameters, self.parameters.__contains__):
            given = self._named(columns, strict=hasattr(parameters, "keys"))
            parameters = [
                given.get(name, value) for name, value in zip(self.parameters, self.values, strict=True)
            ]
        values = real("parameters", parameters)
        if values.shape != self.values.shape:
            raise InputError(f"parameters has the shape {values.shape}: give {', '.join(self.parameters)}")
        return spread(values, values.shape)

    def _named(self, columns: Labelled, strict: bool) -> Mapping[str, Any]:
        """A fit may have other parameters too, or may have named none of its own."""
        meanings = [label if label in self.parameters else None for label in columns.labels]
        if not strict and not any(meanings) and (by_position := columns.in_order(meanings, self.parameters)):
            return by_position
        for label in columns.labels if strict or not any(meanings) else ():
            number_of("parameter", label, self.parameters)
        return columns.pick(meanings, quiet=POLARIZATION_NAMES)

    def __getstate__(self) -> tuple[dict[str, Any], str, bytes | None]:
        return self._about, self._model, library.baryrad_ansatz_text(self._handle, b"file")

    def __setstate__(self, state: tuple[dict[str, Any], str, bytes | None]) -> None:
        self._open(*state)

    def __repr__(self) -> str:
        return "<baryrad.Ansatz {name!r} for {parent} -> {daughter}>".format(name=self.name, **self._about)
