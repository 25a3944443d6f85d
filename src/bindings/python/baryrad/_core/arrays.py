"""From users' numbers to the arrays that C reads, and back."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baryrad._core.errors import InputError
from baryrad._core.foreign import is_a, is_awkward, package

Array = NDArray[np.float64]
RegionArray = NDArray[np.intc]
Shape = tuple[int, ...]


def _from_awkward(name: str, value: ArrayLike) -> ArrayLike:
    """A missing value, or a missing row, becomes masked."""
    try:
        return np.ma.asarray(package("awkward").to_numpy(value))
    except ValueError:
        raise InputError(f"{name} has lists of unequal lengths: flatten them, with ak.flatten") from None


def _from_pandas(value: Any) -> NDArray[Any]:  # noqa: ANN401
    """Numbers of a type that can be missing, or from a row that also held text."""
    return np.array(value.to_numpy(dtype=object, na_value=np.nan).tolist())


def real(name: str, value: ArrayLike) -> Array:
    """NumPy alone would turn None into NaN, drop an imaginary part, and look under a mask."""
    if is_awkward(value):
        value = _from_awkward(name, value)
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise InputError(f"{name} is not an array: {error}") from None
    if array.dtype.kind == "O" and is_a(value, "pandas", "Series", "DataFrame"):
        array = _from_pandas(value)
    if array.dtype.kind not in "fiu":
        raise InputError(f"{name} must hold real numbers, not {array.dtype}: got {value!r:.80}")
    array = array.astype(np.float64, copy=False)
    return np.where(value.mask, np.nan, array) if isinstance(value, np.ma.MaskedArray) else array


def rows(name: str, value: ArrayLike, length: int, meaning: str) -> Array:
    array = real(name, value)
    if array.shape[-1:] != (length,):
        raise InputError(f"{name} has the shape {array.shape}, but its last axis must hold {meaning}")
    return array


def common_shape(**shapes: Shape) -> Shape:
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(f"these shapes do not broadcast together: {listed}") from None


def spread(array: Array, shape: Shape) -> Array:
    """The array at that shape, contiguous and aligned. It is copied only if it has to be."""
    if array.shape != shape:
        return np.broadcast_to(array, shape).copy()
    return array if array.flags.c_contiguous and array.flags.aligned else array.copy()


def spread_sets(sets: Array, shape: Shape) -> tuple[Array, int]:
    """Sets of six form factors for points of that shape, and the stride from one point's to the next."""
    return (spread(sets.reshape(6), (6,)), 0) if sets.size == 6 else (spread(sets, (*shape, 6)), 6)


def together(**values: ArrayLike) -> list[Array]:
    """The values broadcast against each other, ready for C."""
    arrays = {name: real(name, value) for name, value in values.items()}
    shape = common_shape(**{name: array.shape for name, array in arrays.items()})
    return [spread(array, shape) for array in arrays.values()]


def output(out: Array | None, shape: Shape, *inputs: Array) -> Array:
    """A new array, or `out` if C may fill it."""
    if out is None:
        return np.empty(shape)
    if not (
        isinstance(out, np.ndarray) and out.shape == shape and out.dtype == np.float64 and out.flags.carray
    ):
        raise InputError(f"out must be a writable, C-contiguous float64 array of shape {shape}")
    if any(np.may_share_memory(out, array) for array in inputs):
        raise InputError("out overlaps an input: give it memory of its own")
    return out


def plain(array: Array) -> Array:
    """A result for the user: as in NumPy, one without axes is a scalar."""
    return array[()]


def columns(array: Array) -> list[Array]:
    """Views of the members of the last axis."""
    return [plain(array[..., k]) for k in range(array.shape[-1])]
