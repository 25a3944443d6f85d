"""Form factors as functions of q^2. Units are GeV."""

import ctypes
import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array, common_shape, plain, real, spread, together
from baryrad._core.callbacks import callback
from baryrad._core.errors import InputError, warn
from baryrad._core.layout import matched
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import FORM_FACTORS, Basis, basis_number
from baryrad._core.renamed import renamed
from baryrad._decay.program import FilePath
from baryrad._decay.sources import Source
from baryrad._models.ansatz import Ansatz, Parameters
from baryrad._models.array import FormFactorArray, in_basis
from baryrad._models.scalar_tensor import ScalarTensor, split
from baryrad._models.values import About, Values, one_set, read_values

_MAKERS = {
    "dipole": library.baryrad_model_dipole,
    "spline": library.baryrad_model_spline,
    "ansatz": library.baryrad_ansatz_model,
}
_DOUBLE = ctypes.sizeof(ctypes.c_double)


@dataclass(frozen=True, eq=False)
class Model:
    """The six form factors as functions of q^2.

    Make a model with `constant`, `dipole`, `spline`, `function`, `builtin` or `from_ansatz`. Every call that
    takes form factors takes a model.

    Couplings beyond V - A also need the form factors fS, gP and t1 to t4. A dict for `constant`, `dipole` or
    `spline` may name them too, and `with_scalar_tensor` gives them to any model.

    Attributes
    ----------
    basis : str
        The basis of the form factors: "standard", "helicity" or "evtgen".

    Examples
    --------
    >>> model = baryrad.Model.dipole({"f1": 1, "g1": 0.72}, vector_mass=0.97, axial_mass=1.25)
    >>> print(model(0.02).round(3))
    [1.044 0.    0.    0.739 0.    0.   ]
    """

    basis: Basis
    # The C model is made from these at each use, so that there is nothing to close and all can be pickled.
    _kind: str
    _arguments: tuple[Any, ...]
    _scalar_tensor: tuple[ScalarTensor, ...] = ()

    def __post_init__(self) -> None:
        with self._in_c():
            pass

    @classmethod
    @renamed(values="form_factors")
    def constant(cls, form_factors: Values, *, basis: Basis | None = None) -> "Model":
        """Makes a model that has the same form factors at every q^2.

        Parameters
        ----------
        form_factors : dict or array_like
            The six values in their order, or values by name. In the standard basis, those left out are 0.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.

        Returns
        -------
        Model
            The constant model.

        Examples
        --------
        >>> print(baryrad.Model.constant({"f1": 1, "g1": 0.72})(0.02))
        [1.   0.   0.   0.72 0.   0.  ]
        """
        return cls.dipole(form_factors, math.inf, math.inf, basis=basis)

    @classmethod
    @renamed(values="form_factors")
    def dipole(
        cls, form_factors: Values, vector_mass: float, axial_mass: float, *, basis: Basis | None = None
    ) -> "Model":
        """Makes a model in which each form factor is h(0)/(1 - q^2/M^2)^2.

        Parameters
        ----------
        form_factors : dict or array_like
            The values h(0), in their order or by name. In the standard basis, those left out are 0.
        vector_mass : float
            The mass M of the three vector form factors, in GeV.
        axial_mass : float
            The mass M of the three axial form factors, in GeV.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.

        Returns
        -------
        Model
            The dipole model.

        Examples
        --------
        >>> model = baryrad.Model.dipole({"f1": 1, "g1": 0.72}, vector_mass=0.97, axial_mass=1.25)
        >>> print(model(0.02).round(3))
        [1.044 0.    0.    0.739 0.    0.   ]
        """
        form_factors, others = split(form_factors)
        h, basis = one_set(form_factors, basis)
        if np.isnan(h).any():
            raise InputError(
                f"the form factor {FORM_FACTORS[basis][np.isnan(h).argmax()]} is nan. A minimizer proposes "
                "that after a cost of NaN, which one event outside the Dalitz plot causes: table.locate "
                "finds it"
            )
        masses = float(vector_mass), float(axial_mass)
        return cls(basis, "dipole", (h, *masses), (ScalarTensor.dipole(others, *masses),) if others else ())

    @classmethod
    @renamed(values="form_factors")
    def spline(cls, q2: ArrayLike, form_factors: Values, *, basis: Basis | None = None) -> "Model":
        """Makes a model that is a cubic spline through given values.

        Parameters
        ----------
        q2 : array_like
            The n values of q^2 at which the form factors are given, in GeV^2 and in any order.
        form_factors : dict or array_like
            An array of shape (n, 6), or n values for each name.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.

        Returns
        -------
        Model
            The spline. It gives NaN beyond its ends.

        Examples
        --------
        >>> model = baryrad.Model.spline([0, 0.01, 0.02, 0.04], {"f1": [1, 1.02, 1.04, 1.08], "g1": 0.72})
        >>> print(model(0.03).round(3))
        [1.06 0.   0.   0.72 0.   0.  ]
        """
        form_factors, others = split(form_factors)
        given, _ = matched({"q2": q2, "form_factors": form_factors}, {"form_factors": 1})
        q2, (h, basis) = real("q2", given["q2"]), read_values(given["form_factors"], basis)
        if q2.ndim != 1 or h.shape != (q2.size, 6):
            raise InputError(
                f"a spline needs q2 of shape (n,) and values (n, 6), not {q2.shape} and {h.shape}"
            )
        return cls(
            basis,
            "spline",
            (q2.size, q2.copy(), h.copy()),
            (ScalarTensor.spline(q2, others),) if others else (),
        )

    @classmethod
    def function(cls, function: Callable[[Array], Values], *, basis: Basis | None = None) -> "Model":
        """Makes a model from your own function of q^2.

        Parameters
        ----------
        function : callable
            It takes q^2 in GeV^2, and returns the form factors in their order or by name. It is fastest if it
            takes an array of q^2 as well as a single value.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of the form factors that the function returns. The default is the standard basis.

        Returns
        -------
        Model
            A model that calls the function.

        Examples
        --------
        >>> model = baryrad.Model.function(lambda q2: {"f1": 1 + 2 * q2, "g1": 0.72})
        >>> print(model(0.02).round(3))
        [1.04 0.   0.   0.72 0.   0.  ]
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
        """Makes a model from a decay's published form factors, or from a file with a z expansion.

        Parameters
        ----------
        decay : str, PathLike or Table
            A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
        model : str or PathLike
            The name of a built-in model, or the path of a file, as for `Ansatz`.

        Returns
        -------
        Model
            The model, at the published values of its parameters.

        Examples
        --------
        >>> baryrad.Model.builtin("Lambda_c+ -> Lambda e", "lattice").basis
        'helicity'
        """
        return cls.from_ansatz(Ansatz(decay, model))

    @classmethod
    def from_ansatz(cls, ansatz: Ansatz, parameters: Parameters = None) -> "Model":
        """Makes a model from an ansatz, at given values of its parameters.

        Parameters
        ----------
        ansatz : Ansatz
            The formula for the form factors.
        parameters : array_like or dict, optional
            All parameters in their order, or some by name. The others keep their own values.

        Returns
        -------
        Model
            The model, in the basis of the ansatz.

        Examples
        --------
        >>> ansatz = baryrad.Ansatz("Lambda -> p e", "cabibbo")
        >>> model = baryrad.Model.from_ansatz(ansatz, {"F": 0.47})
        """
        changed = () if parameters is None else (ansatz._values(parameters).copy(),)
        return cls(ansatz.basis, "ansatz", (ansatz, *changed))

    def with_scalar_tensor(
        self, form_factors: Mapping[str, ArrayLike], q2: ArrayLike | None = None
    ) -> "Model":
        """Makes a copy of the model with these scalar, pseudoscalar and tensor form factors.

        The model keeps those that you leave out, but the four tensor form factors are replaced together. The
        copy has no covariance. To keep that, put constant values after the model's name, as in
        "cabibbo:t1=1".

        Parameters
        ----------
        form_factors : dict
            Values for any of fS, gP, t1, t2, t3 and t4. In the place of the last four, you may give all of
            hplus, hperp, htildeplus and htildeperp.
        q2 : array_like, optional
            The values of q^2, in GeV^2, at which they are given, for a spline. Without it they are constant.

        Returns
        -------
        Model
            The new model.

        Examples
        --------
        >>> model = baryrad.Model.builtin("Lambda -> p mu").with_scalar_tensor({"t1": -0.88})
        >>> events = baryrad.generate("Lambda -> p mu", model, 1000, seed=1, couplings={"CT": 0.05})
        """
        if "t1" not in form_factors and {"t2", "t3", "t4"} & {*form_factors}:
            warn("the four tensor form factors are replaced together, so t1 is now 0: give t1 too")
        if q2 is None:
            added = ScalarTensor.dipole(form_factors, math.inf, math.inf)
        else:
            added = ScalarTensor.spline(real("q2", q2), form_factors)
        return replace(self, _scalar_tensor=(*self._scalar_tensor, added))

    def __call__(self, q2: ArrayLike) -> FormFactorArray:
        """Computes the form factors at values of q^2.

        Parameters
        ----------
        q2 : array_like
            The squared momentum transfer, in GeV^2.

        Returns
        -------
        FormFactorArray
            The six form factors on a new last axis, in the model's basis.

        Examples
        --------
        >>> baryrad.Model.builtin("Lambda -> p e")([0.01, 0.02, 0.03]).shape
        (3, 6)
        """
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
        with self._six_in_c() as model:
            for added in self._scalar_tensor:
                added.add_to(model)
            yield model

    @contextmanager
    def _six_in_c(self) -> Iterator[Handle]:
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
