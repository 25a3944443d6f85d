"""Arguments with a value for each event, matched as their own packages match them.

pandas matches rows by their index, xarray by dimensions and coordinates, and awkward gives an event's value
to each member of its list.
"""

import dataclasses
import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Any, ParamSpec, TypeVar

import numpy as np

from baryrad._core.errors import InputError, warn
from baryrad._core.foreign import is_a, is_awkward, package

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


@dataclasses.dataclass
class _Column:
    """An argument, or a member of a dict. One event's value has `axes` axes, unless it has labels."""

    name: str
    value: Any
    axes: int


def _same_rows(index: Any, other: Any, names: str) -> bool:  # noqa: ANN401
    """Whether two indexes hold the same labels in another order. Any difference is worth a warning."""
    if len(index) != len(other) or index.equals(other):
        return False
    same = bool(index.is_unique and index.isin(other).all())
    how = (
        "in another order, and were matched by label" if same else "that differ, and were matched by position"
    )
    warn(f"{names} have row labels {how}. Give them one index, or give plain arrays")
    return same


def _match_pandas(columns: list[_Column]) -> None:
    indexed = [c for c in columns if is_a(c.value, "pandas", "Series", "DataFrame") and c.value.ndim > c.axes]
    for column in indexed[1:]:
        index = indexed[0].value.index
        if _same_rows(index, column.value.index, f"{indexed[0].name} and {column.name}"):
            column.value = column.value.reindex(index)


def _match_xarray(columns: list[_Column]) -> None:
    arrays = [c for c in columns if is_a(c.value, "xarray", "DataArray", "Dataset")]
    for column in arrays[1:]:
        for dim, index in arrays[0].value.indexes.items():
            other = column.value.indexes.get(dim, index)
            # A vector's or a set's own labels are read later.
            if index.dtype.kind != "O" and _same_rows(index, other, f"{arrays[0].name} and {column.name}"):
                column.value = column.value.reindex({dim: index})
    plain = [c for c in arrays if not c.axes]
    if len({c.value.dims for c in plain}) > 1:
        try:
            spread = package("xarray").broadcast(*(c.value.drop_vars(c.value.coords) for c in plain))
        except ValueError:
            warn(
                f"the dimensions of {', '.join(c.name for c in plain)} disagree, and were matched by position"
            )
            return
        for column, value in zip(plain, spread, strict=True):
            column.value = value


def _has_lists(column: _Column) -> bool:
    value = column.value
    return is_awkward(value) and bool(value.ndim > 1 + (0 if value.fields else column.axes))


def _is_jagged(column: _Column) -> bool:
    """Lists of numbers that all have one length are an ordinary array."""
    if not _has_lists(column):
        return False
    try:
        package("awkward").to_numpy(column.value)
    except ValueError:
        return True
    return bool(column.value.fields)


def _repeated(column: _Column, counts: Any) -> Any:  # noqa: ANN401
    """An event's value for each member of its list. A value that all events share stays as it is."""
    value = column.value
    has_labels = getattr(value, "fields", None) or getattr(getattr(value, "dtype", None), "names", None)
    dimensions = len(np.shape(value)) if isinstance(value, list | tuple) else getattr(value, "ndim", 0)
    if dimensions <= (0 if has_labels else column.axes):
        return value
    if len(value) != len(counts):
        raise InputError(f"{column.name} has {len(value)} events, but the jagged arrays have {len(counts)}")
    rows = (
        value.iloc
        if hasattr(value, "iloc")
        else np.asarray(value)
        if isinstance(value, list | tuple)
        else value
    )
    return rows[np.repeat(np.arange(len(counts)), counts)]


def _flatten(columns: list[_Column]) -> list[Any]:
    """Takes the lists out of jagged columns, and gives their lengths, from the outermost inward."""
    levels, ak = [], package("awkward")
    while first := next(filter(_is_jagged, columns), None):
        counts = ak.to_numpy(ak.fill_none(ak.num(first.value), 0))
        for column in columns:
            if not _has_lists(column):
                column.value = _repeated(column, counts)
            elif np.array_equal(ak.to_numpy(ak.fill_none(ak.num(column.value), 0)), counts):
                column.value = ak.flatten(column.value)
            else:
                raise InputError(
                    f"the lists of {first.name} and {column.name} differ in length: give each candidate "
                    "all its values, as ak.cartesian or ak.zip does"
                )
        levels.append(counts)
    return levels


def _unflatten(result: Any, counts: Any) -> Any:  # noqa: ANN401
    if isinstance(result, tuple):
        return tuple(_unflatten(member, counts) for member in result)
    if dataclasses.is_dataclass(result) and not isinstance(result, type):
        return type(result)(**{name: _unflatten(member, counts) for name, member in vars(result).items()})
    return None if result is None else package("awkward").unflatten(result, counts)


def matched(values: Mapping[str, Any], axes: Mapping[str, int]) -> tuple[dict[str, Any], list[Any]]:
    """The values, ready to be matched by position, and the lengths of the lists that were flattened.

    `axes` is 1 where an event has a row, such as a four-momentum, and 0 or absent where it has a number.
    """
    members = {
        (name, key): _Column(
            name if key is None else f"{name}[{key!r}]", member, 0 if key else axes.get(name, 0)
        )
        for name, value in values.items()
        for key, member in (value.items() if isinstance(value, dict) else [(None, value)])
    }
    columns = list(members.values())
    _match_pandas(columns)
    _match_xarray(columns)
    levels = _flatten(columns)
    return {
        name: {key: members[name, key].value for key in value}
        if isinstance(value, dict)
        else members[name, None].value
        for name, value in values.items()
    }, levels


def _is_plain(value: object) -> bool:
    if isinstance(value, dict):
        return all(map(_is_plain, value.values()))
    return type(value).__module__.partition(".")[0] in ("builtins", "numpy", "baryrad")


def per_event(**axes: int) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Has a function's named arguments `matched`. Jagged arguments then give jagged results."""

    def decorate(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        signature = inspect.signature(function)

        @functools.wraps(function)
        def call(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
            if all(map(_is_plain, (*arguments, *options.values()))):
                return function(*arguments, **options)
            bound = signature.bind(*arguments, **options)
            values, levels = matched({k: x for k, x in bound.arguments.items() if k in axes}, axes)
            bound.arguments.update(values)
            return functools.reduce(_unflatten, reversed(levels), function(*bound.args, **bound.kwargs))

        return call

    return decorate
