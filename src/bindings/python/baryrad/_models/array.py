"""A NumPy array of form factors that knows their basis."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError, warn
from baryrad._core.names import Basis

# These of NumPy's functions give sets of form factors from such sets, if the last axis still has six.
_KEEPING = {
    *(
        np.copy,
        np.reshape,
        np.ravel,
        np.squeeze,
        np.expand_dims,
        np.atleast_1d,
        np.atleast_2d,
        np.broadcast_to,
    ),
    *(np.concatenate, np.stack, np.vstack, np.append, np.tile, np.repeat, np.delete, np.compress),
    *(np.where, np.clip, np.round, np.nan_to_num, np.real, np.sum, np.mean, np.average, np.median),
}
_PLACES = np.arange(6)


class FormFactorArray(np.ndarray[Any, np.dtype[np.float64]]):
    """What models return: six form factors on the last axis, and their `basis`, which every call reads.

    Arithmetic, copies, pickles and a choice of rows keep the basis. `numpy.array` and `numpy.asarray` give
    plain numbers, which are read in the basis that a call names, by default the standard one.
    """

    basis: Basis | None

    def __array_finalize__(self, source: Any) -> None:  # noqa: ANN401
        self.basis = basis_of(source) if self.shape[-1:] == (6,) else None

    def __getitem__(self, key: Any) -> Any:  # noqa: ANN401
        part = np.asarray(self)[key]
        if self.basis is None or np.shape(part)[-1:] != (6,):
            return part
        places = np.broadcast_to(_PLACES, self.shape)[key]
        return in_basis(part, self.basis) if places.size and (places.flat[:6] == _PLACES).all() else part

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:  # noqa: ANN401
        outputs = options.get("out")
        result = getattr(ufunc, method)(*_plain(inputs), **{key: _plain(x) for key, x in options.items()})
        keeps = method in ("__call__", "reduce") and ufunc.signature is None
        result = _like(result, inputs) if keeps else result
        return outputs[0] if outputs and len(outputs) == 1 else result

    def __array_function__(
        self,
        function: Callable[..., Any],
        types: Iterable[type],
        arguments: Iterable[Any],
        options: Any,  # noqa: ANN401
    ) -> Any:  # noqa: ANN401
        result = function(*_plain(tuple(arguments)), **{key: _plain(x) for key, x in options.items()})
        return _like(result, arguments) if function in _KEEPING else result

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:  # noqa: ANN401
        return FormFactorArray._of, (np.asarray(self), self.basis)

    @classmethod
    def _of(cls, values: Array, basis: Basis | None) -> "FormFactorArray":
        array = values.view(cls)
        array.basis = basis
        return array


def in_basis(values: Array, basis: Basis) -> FormFactorArray:
    return FormFactorArray._of(values, basis)


def _plain(value: Any) -> Any:  # noqa: ANN401
    if type(value) in (list, tuple):
        return type(value)(map(_plain, value))
    return np.asarray(value) if isinstance(value, FormFactorArray) else value


def _bases_in(value: object) -> Iterator[Basis]:
    if isinstance(value, FormFactorArray) and value.basis:
        yield value.basis
    elif isinstance(value, list | tuple):
        for member in value:
            yield from _bases_in(member)


def basis_of(value: object) -> Basis | None:
    """The basis that an array knows, or that the arrays in a list share."""
    bases = sorted(set(_bases_in(value)))
    if len(bases) > 1:
        raise InputError(
            f"form factors of the {' and the '.join(bases)} basis are mixed: convert them with "
            "table.to_standard, or take plain numbers with numpy.asarray"
        )
    return bases[0] if bases else None


def _like(result: Any, inputs: Iterable[Any]) -> Any:  # noqa: ANN401
    if type(result) is not np.ndarray or result.shape[-1:] != (6,) or result.dtype.kind != "f":
        return result
    try:
        basis = basis_of(tuple(inputs))
    except InputError as error:
        warn(str(error))
        return result
    return in_basis(result, basis) if basis else result
