"""A NumPy array of form factors that knows their basis."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from baryrad._core.arrays import Array, Shape
from baryrad._core.errors import InputError, warn
from baryrad._core.names import Basis

# These of NumPy's functions give sets of form factors from such sets, if the last axis still has six.
_KEEPING = {
    *(np.copy, np.squeeze, np.expand_dims, np.atleast_1d, np.atleast_2d, np.broadcast_to),
    *(np.concatenate, np.stack, np.vstack, np.append, np.tile, np.repeat, np.delete, np.compress),
    *(np.where, np.clip, np.round, np.nan_to_num, np.real, np.sum, np.mean, np.average, np.median),
}
# These keep all values, so the sets may come back.
_RESHAPING = {np.reshape, np.ravel, np.transpose, np.moveaxis, np.swapaxes}
_PLACES = np.arange(6)


class Origin(NamedTuple):
    """The basis of form factors, and the `Ansatz` that gave them, if one did."""

    basis: Basis
    ansatz: Any = None


class FormFactorArray(np.ndarray[Any, np.dtype[np.float64]]):
    """A NumPy array with six form factors on its last axis, which knows their basis.

    Models return such arrays, and every call reads their `basis`. Arithmetic, copies, pickles, a choice of
    rows, and a change of shape and back all keep the basis. `numpy.array` and `numpy.asarray` give plain
    numbers. Those are read in the basis that a call names, and by default in the standard basis.

    Examples
    --------
    >>> h = baryrad.Model.builtin("Lambda_c+ -> Lambda e")([0.1, 0.5])
    >>> (2 * h).basis
    'helicity'
    """

    _origin: Origin | None

    @property
    def basis(self) -> Basis | None:
        """The name of the basis, or None while the last axis does not have the length 6.

        Examples
        --------
        >>> baryrad.Model.constant({"f1": 1, "g1": 0.72})(0.01).basis
        'standard'
        """
        return self._origin.basis if self._origin and self.shape[-1:] == (6,) else None

    def __array_finalize__(self, source: Any) -> None:  # noqa: ANN401
        self._origin = getattr(source, "_origin", None) if self.size % 6 == 0 else None

    def __getitem__(self, key: Any) -> Any:  # noqa: ANN401
        part = np.asarray(self)[key]
        if self.basis is None or np.shape(part)[-1:] != (6,):
            return part
        places = np.broadcast_to(_PLACES, self.shape)[key]
        whole_sets = places.size and (places.flat[:6] == _PLACES).all()
        return FormFactorArray._of(part, self._origin) if whole_sets else part

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:  # noqa: ANN401
        outputs = options.get("out")
        result = getattr(ufunc, method)(*_plain(inputs), **{key: _plain(x) for key, x in options.items()})
        if method in ("__call__", "reduce") and ufunc.signature is None:
            result = _like(result, inputs)
        elif ufunc is np.matmul and np.ndim(inputs[1]) > 1 and not any(_origins_in(inputs[0])):
            result = _like(result, inputs)  # It mixes the rows.
        return outputs[0] if outputs and len(outputs) == 1 else result

    def __array_function__(
        self,
        function: Callable[..., Any],
        types: Iterable[type],
        arguments: Iterable[Any],
        options: Any,  # noqa: ANN401
    ) -> Any:  # noqa: ANN401
        result = function(*_plain(tuple(arguments)), **{key: _plain(x) for key, x in options.items()})
        if function in _RESHAPING:
            return FormFactorArray._of(result, self._origin)
        return _like(result, arguments) if function in _KEEPING else result

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:  # noqa: ANN401
        return FormFactorArray._of, (np.asarray(self), self._origin)

    @classmethod
    def _of(cls, values: Array, origin: Origin | None) -> "FormFactorArray":
        array = values.view(cls)
        array._origin = origin
        return array


def in_basis(values: Array, basis: Basis, ansatz: object = None) -> FormFactorArray:
    return FormFactorArray._of(values, Origin(basis, ansatz))


def _plain(value: Any) -> Any:  # noqa: ANN401
    if type(value) in (list, tuple):
        return type(value)(map(_plain, value))
    return np.asarray(value) if isinstance(value, FormFactorArray) else value


def _origins_in(value: object, shape: Shape | None = None) -> Iterator[Origin]:
    """Those of arrays with six on the last axis, or with this shape."""
    if isinstance(value, FormFactorArray) and value._origin and (value.basis or value.shape == shape):
        yield value._origin
    elif isinstance(value, list | tuple):
        for member in value:
            yield from _origins_in(member, shape)


def origin_of(value: object, shape: Shape | None = None) -> Origin | None:
    """What an array knows, or what the arrays in a list share."""
    origins = list(_origins_in(value, shape))
    bases = sorted({origin.basis for origin in origins})
    if len(bases) > 1:
        raise InputError(
            f"form factors of the {' and the '.join(bases)} basis are mixed: convert them with "
            "table.to_standard, or take plain numbers with numpy.asarray"
        )
    if not origins:
        return None
    return origins[0] if len(set(origins)) == 1 else Origin(bases[0])


def basis_of(value: object) -> Basis | None:
    origin = origin_of(value)
    return origin.basis if origin else None


def _like(result: Any, inputs: Iterable[Any]) -> Any:  # noqa: ANN401
    if type(result) is not np.ndarray or result.dtype.kind != "f":
        return result
    given = tuple(inputs)
    reshaped = any(isinstance(x, FormFactorArray) and x.shape == result.shape for x in given)
    if result.shape[-1:] != (6,) and not reshaped:
        return result
    try:
        origin = origin_of(given, result.shape)
    except InputError as error:
        warn(str(error))
        return result
    return FormFactorArray._of(result, origin) if origin else result
