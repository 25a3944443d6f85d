"""Form factors as users give them: six numbers, values by name, or a model in q^2. Units are GeV."""

import ctypes
import functools
import math
import os
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array, common_shape, plain, real, rows, spread, spread_sets, together
from baryrad._core.errors import InputError
from baryrad._core.labels import Labelled, labelled, plain_label
from baryrad._core.layout import matched
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import BASES, FORM_FACTORS, Basis, basis_number, number_of
from baryrad._decay.program import FilePath
from baryrad._decay.sources import Source
from baryrad._models.ansatz import Ansatz

Values = ArrayLike | Mapping[str, ArrayLike]
# A table's or a card's metadata.
About = Mapping[str, Any]


_MAKERS = {
    "dipole": library.baryrad_model_dipole,
    "spline": library.baryrad_model_spline,
    "function": library.baryrad_loop_function,
    "ansatz": library.baryrad_ansatz_model,
}
_Ask = ctypes.CFUNCTYPE(None, ctypes.c_size_t)
_DOUBLE = ctypes.sizeof(ctypes.c_double)


def change_basis(about: About, q2: Array, h: Array, old: Basis, new: Basis) -> Array:
    """The form factors at q2, from one basis to another."""
    if old == new:
        return h
    shape = common_shape(q2=q2.shape, form_factors=h.shape[:-1])
    changed, bases = np.empty((*shape, 6)), (basis_number(old), basis_number(new))
    points = math.prod(shape), spread(q2, shape), *spread_sets(h, shape)
    library.baryrad_loop_change_basis(about["parent_mass"], about["daughter_mass"], *bases, *points, changed)
    return changed


def masses(about: About) -> list[float]:
    return [about[f"{particle}_mass"] for particle in ("parent", "daughter", "lepton")]


@functools.lru_cache
def _spelled(label: str) -> str:
    """A form factor's name from its label: "g_1(0)" is "g1", and "f_+" is "fplus"."""
    name = plain_label(label).partition("(")[0].replace("+", "plus").replace("⊥", "perp")
    return name.lower() if name.lower() in FORM_FACTORS["helicity"] else name


def _is_known(label: str) -> bool:
    return any(_spelled(label) in names for names in FORM_FACTORS.values())


def _named(columns: Labelled, basis: Basis | None, strict: bool) -> tuple[dict[str, Any], Basis]:
    if not columns.labels:
        raise InputError("no form factor is given: name some, as in {'f1': 1, 'g1': 1.27}")
    spelled = [_spelled(label) for label in columns.labels]
    basis = basis or max(BASES, key=lambda known: len({*spelled} & {*FORM_FACTORS[known]}))
    names = FORM_FACTORS[basis]
    meanings = [name if name in names else None for name in spelled]
    by_position = (
        None if strict or any(map(_is_known, {*spelled} - {*names})) else columns.in_order(meanings, names)
    )
    if by_position:
        return by_position, basis
    for label, meaning in zip(columns.labels, meanings, strict=True):
        if not meaning and (strict or _is_known(label) or not any(meanings)):
            number_of(f"form factor of the {basis} basis", label, names)
    # Leaving one out means 0 in the standard basis. In the others that is hardly ever meant.
    if basis != "standard" and (missing := [name for name in names if name not in meanings]):
        raise InputError(f"the {basis} basis needs all six form factors: give {', '.join(missing)} too")
    given = columns.pick(meanings, quiet=("q2",))
    return {name: given.get(name, 0) for name in names}, basis


def read_each(values: Values, basis: Basis | None) -> tuple[dict[str, Array] | Array, Basis]:
    """The six form factors by name, or on a last axis, as they were given; and their basis."""
    if basis is not None:
        basis_number(basis)
    columns = labelled("form_factors", values, _is_known)
    if columns is not None:
        # A dict is typed by hand, so an unknown key is a slip. A data frame may well hold other things.
        named, basis = _named(columns, basis, strict=isinstance(values, dict))
        return {name: real(name, value) for name, value in named.items()}, basis
    if callable(values):
        raise InputError("the form factors are a function: give baryrad.Model.function(function)")
    basis = basis or "standard"
    meaning = f"{', '.join(FORM_FACTORS[basis])}; or give them by name, in a dict"
    return rows("form_factors", cast(ArrayLike, values), 6, meaning), basis


def stacked(h: dict[str, Array] | Array) -> Array:
    if not isinstance(h, dict):
        return h
    sets = np.empty((*common_shape(**{name: x.shape for name, x in h.items()}), 6))
    for k, x in enumerate(h.values()):
        sets[..., k] = x
    return sets


def read_values(values: Values, basis: Basis | None) -> tuple[Array, Basis]:
    """The form factors with six on the last axis, and their basis, which names may imply."""
    h, basis = read_each(values, basis)
    return stacked(h), basis


def _one_set(values: Values, basis: Basis | None) -> tuple[Array, Basis]:
    h, basis = read_values(values, basis)
    if h.size != 6:
        raise InputError(f"one set of six form factors is needed here, not the shape {h.shape}: use a Model")
    return h.flatten(), basis


def _answers(function: Callable[[int], object], raised: list[BaseException]) -> Generator[None, int, None]:
    """Calls the function with each value sent, and keeps any exception, which cannot pass through C.

    A callback would lose one that a signal raises as it starts, before its `try`. A generator resumes inside.
    """
    try:
        while True:
            function((yield))
    except GeneratorExit:
        raise
    except BaseException as error:
        raised.append(error)
    while True:
        yield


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
    def constant(cls, values: Values, *, basis: Basis | None = None) -> "Model":
        """The same form factors at every q^2."""
        return cls.dipole(values, math.inf, math.inf, basis=basis)

    @classmethod
    def dipole(
        cls, values: Values, vector_mass: float, axial_mass: float, *, basis: Basis | None = None
    ) -> "Model":
        """h(0)/(1 - q^2/M^2)^2, with the vector mass for the first three, the axial mass for the others."""
        h, basis = _one_set(values, basis)
        if np.isnan(h).any():
            raise InputError(
                f"the form factor {FORM_FACTORS[basis][np.isnan(h).argmax()]} is nan. A minimizer proposes "
                "that after a cost of NaN, which one event outside the Dalitz plot causes: table.locate "
                "finds it"
            )
        return cls(basis, "dipole", (h, float(vector_mass), float(axial_mass)))

    @classmethod
    def spline(cls, q2: ArrayLike, values: Values, *, basis: Basis | None = None) -> "Model":
        """A cubic spline through the values at each of `q2`, in any order. It is NaN beyond its ends."""
        given, _ = matched({"q2": q2, "values": values}, {"values": 1})
        q2, (h, basis) = real("q2", given["q2"]), read_values(given["values"], basis)
        if q2.ndim != 1 or h.shape != (q2.size, 6):
            raise InputError(
                f"a spline needs q2 of shape (n,) and values (n, 6), not {q2.shape} and {h.shape}"
            )
        return cls(basis, "spline", (q2.size, q2.copy(), h.copy()))

    @classmethod
    def function(cls, function: Callable[[Array], Values], *, basis: Basis = "standard") -> "Model":
        """`function(q2)` returns the form factors. It must take an array of q^2 as well as a single value."""
        if not callable(function):
            raise InputError(f"{function!r:.80} is not a function of q2")
        return cls(basis, "function", (function,))

    @classmethod
    def builtin(cls, decay: Source | About, model: FilePath = "default") -> "Model":
        """A decay's published form factors, or a z expansion from a file: see `Ansatz`."""
        return cls._of(Ansatz(decay, model))

    @classmethod
    def _of(cls, ansatz: Ansatz) -> "Model":
        return cls(ansatz.basis, "ansatz", (ansatz,))

    def __call__(self, q2: ArrayLike) -> Array:
        """The form factors in the model's basis, on a new last axis."""
        (q2,) = together(q2=q2)
        if self._kind == "function":
            if set(q2.shape) == {6}:
                # Six values of q2 could pass for the axis of the six form factors.
                return self(np.append(q2, q2.flat[0]))[:-1].reshape(*q2.shape, 6)
            h, _ = read_values(self._arguments[0](plain(q2)), self.basis)
            return spread(h, (*common_shape(q2=q2.shape, form_factors=h.shape[:-1]), 6))
        h = np.empty((*q2.shape, 6))
        with self._in_c() as model:
            library.baryrad_model_eval_batch(model, q2.size, q2, h)
        return h

    def _check_decay(self, about: About) -> None:
        """The library's one check."""
        with self._in_c() as model:
            checked(library.baryrad_loop_check_model, model, *masses(about), about["scheme"] == "paper")

    @contextmanager
    def _in_c(self) -> Iterator[Handle]:
        """The C model. An exception in the user's function is raised here, once C has returned."""
        raised: list[BaseException] = []
        make, arguments = _MAKERS[self._kind], (basis_number(self.basis), *self._arguments)
        if self._kind == "ansatz":
            arguments = self._arguments[0]._handle, None
        elif self._kind == "function":

            def fill(count: int) -> None:
                q2 = np.frombuffer(ctypes.string_at(question.q2, count * _DOUBLE))
                h = spread(self(q2[0] if count == 1 else q2), (count, 6))
                ctypes.memmove(question.h, h.ctypes.data, h.nbytes)

            answers = _answers(fill, raised)
            next(answers)
            question = _ffi.baryrad_question(ask=ctypes.cast(_Ask(answers.send), ctypes.c_void_p))
            arguments = basis_number(self.basis), question
        try:
            yield Handle(checked(make, *arguments), library.baryrad_model_free)
        finally:
            if raised:
                raise raised[0] from None


FormFactors = Values | Model | Ansatz | FilePath


def for_decay(form_factors: FormFactors, about: About) -> Values | Model:
    """The form factors once they have met their decay, which gives a model's name its meaning."""
    if isinstance(form_factors, str | os.PathLike):
        return Model.builtin(about, form_factors)
    if isinstance(form_factors, Ansatz):
        form_factors = Model._of(form_factors)
    if isinstance(form_factors, Model):
        form_factors._check_decay(about)
    return form_factors


def as_model(form_factors: Values | Model, basis: Basis | None) -> Model:
    if not isinstance(form_factors, Model):
        return Model.constant(form_factors, basis=basis)
    if basis not in (None, form_factors.basis):
        raise InputError(f"the model is in the {form_factors.basis} basis, but {basis} is needed here")
    return form_factors


def values_at(
    form_factors: Values | Model, basis: Basis | None, q2: Callable[[], Array]
) -> tuple[Array, Basis]:
    """As `read_values`, with a model taken at `q2()`."""
    if isinstance(form_factors, Model):
        return as_model(form_factors, basis)(q2()), form_factors.basis
    return read_values(form_factors, basis)
