"""Form factors as functions of q^2. Units are GeV."""

import ctypes
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array, common_shape, plain, real, spread, together
from baryrad._core.callbacks import callback
from baryrad._core.errors import InputError
from baryrad._core.layout import matched
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import FORM_FACTORS, Basis, basis_number
from baryrad._core.renamed import renamed
from baryrad._decay.program import FilePath
from baryrad._decay.sources import Source
from baryrad._models.ansatz import Ansatz, Parameters
from baryrad._models.array import FormFactorArray, in_basis
from baryrad._models.values import About, Values, one_set, read_values

_MAKERS = {
    "dipole": library.baryrad_model_dipole,
    "spline": library.baryrad_model_spline,
    "ansatz": library.baryrad_ansatz_model,
}
_DOUBLE = ctypes.sizeof(ctypes.c_double)


@dataclass(frozen=True, eq=False)
class Model:
    """Six form factors as functions of q^2. Make one with `constant`, `dipole`, or another class method."""

    basis: Basis
    # The C model is made from these at each use, so that there is nothing to close and all can be pickled.
    _kind: str
    _arguments: tuple[Any, ...]

    def __post_init__(self) -> None:
        with self._in_c():
            pass

    @classmethod
    @renamed(values="form_factors")
    def constant(cls, form_factors: Values, *, basis: Basis | None = None) -> "Model":
        """The same form factors at every q^2."""
        return cls.dipole(form_factors, math.inf, math.inf, basis=basis)

    @classmethod
    @renamed(values="form_factors")
    def dipole(
        cls, form_factors: Values, vector_mass: float, axial_mass: float, *, basis: Basis | None = None
    ) -> "Model":
        """h(0)/(1 - q^2/M^2)^2, with the vector mass for the first three, the axial mass for the others."""
        h, basis = one_set(form_factors, basis)
        if np.isnan(h).any():
            raise InputError(
                f"the form factor {FORM_FACTORS[basis][np.isnan(h).argmax()]} is nan. A minimizer proposes "
                "that after a cost of NaN, which one event outside the Dalitz plot causes: table.locate "
                "finds it"
            )
        return cls(basis, "dipole", (h, float(vector_mass), float(axial_mass)))

    @classmethod
    @renamed(values="form_factors")
    def spline(cls, q2: ArrayLike, form_factors: Values, *, basis: Basis | None = None) -> "Model":
        """A cubic spline through the values at each of `q2`, in any order. It is NaN beyond its ends."""
        given, _ = matched({"q2": q2, "form_factors": form_factors}, {"form_factors": 1})
        q2, (h, basis) = real("q2", given["q2"]), read_values(given["form_factors"], basis)
        if q2.ndim != 1 or h.shape != (q2.size, 6):
            raise InputError(
                f"a spline needs q2 of shape (n,) and values (n, 6), not {q2.shape} and {h.shape}"
            )
        return cls(basis, "spline", (q2.size, q2.copy(), h.copy()))

    @classmethod
    def function(cls, function: Callable[[Array], Values], *, basis: Basis | None = None) -> "Model":
        """`function(q2)` returns the form factors of `basis`, by default the standard ones.

        It is fastest if it takes an array of q^2 as well as a single value.
        """
        if isinstance(function, Ansatz):
            function = cls.from_ansatz(function)
        if isinstance(function, Model) and basis in (None, function.basis):
            return function
        if not callable(function):
            raise InputError(f"{function!r:.80} is not a function of q2")
        return cls(basis or "standard", "function", (function,))

    @classmethod
    def builtin(cls, decay: Source | About, model: FilePath = "default") -> "Model":
        """A decay's published form factors, or a z expansion from a file: see `Ansatz`."""
        return cls.from_ansatz(Ansatz(decay, model))

    @classmethod
    def from_ansatz(cls, ansatz: Ansatz, parameters: Parameters = None) -> "Model":
        """An ansatz at its own parameters, or at others: all in their order, or some by name."""
        changed = () if parameters is None else (ansatz._values(parameters).copy(),)
        return cls(ansatz.basis, "ansatz", (ansatz, *changed))

    def __call__(self, q2: ArrayLike) -> FormFactorArray:
        """The form factors in the model's basis, on a new last axis. The array knows that basis."""
        (q2,) = together(q2=q2)
        if self._kind == "function":
            return in_basis(self._of_function(q2), self.basis)
        h = np.empty((*q2.shape, 6))
        with self._in_c() as model:
            library.baryrad_model_eval_batch(model, q2.size, q2, h)
        return in_basis(h, self.basis)

    def _of_function(self, q2: Array) -> Array:
        if set(q2.shape) == {6}:
            # Six values of q2 could pass for the axis of the six form factors.
            return self._of_function(np.append(q2, q2.flat[0]))[:-1].reshape(*q2.shape, 6)
        try:
            h, _ = read_values(self._arguments[0](plain(q2)), self.basis)
            shape = common_shape(q2=q2.shape, form_factors=h.shape[:-1])
        except (TypeError, ValueError):
            if not q2.ndim:
                raise
        else:
            return spread(h, (*shape, 6))
        # It takes single values alone, or else it fails for them too.
        return np.array([one_set(self._arguments[0](x), self.basis)[0] for x in q2.flat]).reshape(
            *q2.shape, 6
        )

    def _check(self, about: About) -> None:
        """The library's one check."""
        masses = [about[f"{particle}_mass"] for particle in ("parent", "daughter", "lepton")]
        with self._in_c() as model:
            checked(library.baryrad_loop_check_model, model, *masses, about["scheme"] == "paper")

    @contextmanager
    def _in_c(self) -> Iterator[Handle]:
        """The C model. An exception in the user's function is raised here, once C has returned."""
        basis = basis_number(self.basis)
        if self._kind != "function":
            ansatz, *changed = self._arguments
            arguments = (
                (ansatz._handle, *(changed or [None]))
                if self._kind == "ansatz"
                else (basis, *self._arguments)
            )
            yield Handle(checked(_MAKERS[self._kind], *arguments), library.baryrad_model_free)
            return

        def answer(count: int) -> None:
            q2 = np.frombuffer(ctypes.string_at(question.q2, count * _DOUBLE)).copy()
            h = spread(self._of_function(q2.reshape(()) if count == 1 else q2), (count, 6))
            ctypes.memmove(question.h, h.ctypes.data, h.nbytes)

        with callback(answer) as ask:
            question = _ffi.baryrad_question(ask=ask)
            yield Handle(checked(library.baryrad_loop_function, basis, question), library.baryrad_model_free)
