"""Labelled input, read by its labels: mappings, pandas, xarray, structured arrays, awkward's records."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from baryrad._core.errors import InputError, warn
from baryrad._core.foreign import is_a

# An axis that is longer counts events, whatever its labels.
_MOST_LABELS = 1000


def plain_label(label: str) -> str:
    """A label without its typesetting: "$g_{1}$" is "g1"."""
    return re.sub(r"[\s_^{}$\\]", "", label)


def _along_an_axis(value: Any, is_known: Callable[[str], bool]) -> list[tuple[Any, Any]] | None:  # noqa: ANN401
    """The slices of a Series, DataFrame or DataArray, along the axis with the most known labels."""
    in_pandas = not is_a(value, "xarray", "DataArray")
    axes = value.axes if in_pandas else [value.indexes.get(dim, ()) for dim in value.dims]
    texts = {
        axis: [label for label in labels if isinstance(label, str)]
        for axis, labels in enumerate(axes)
        if len(labels) <= _MOST_LABELS
    }
    axis = max(texts, key=lambda k: (sum(map(is_known, texts[k])), k), default=None)
    if axis is None or not texts[axis]:
        return None
    slices = value.iloc if in_pandas else value
    return [(label, slices[(slice(None),) * axis + (k,)]) for k, label in enumerate(axes[axis])]


def _columns(value: Any, is_known: Callable[[str], bool]) -> list[tuple[Any, Any]] | None:  # noqa: ANN401
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, np.ndarray | np.void):
        # A subclass, such as vector's, may give its fields another meaning.
        fields = value if np.ma.isMaskedArray(value) else np.asarray(value)
        return [(label, fields[label]) for label in value.dtype.names] if value.dtype.names else None
    if is_a(value, "pandas", "Series", "DataFrame") or is_a(value, "xarray", "DataArray"):
        return _along_an_axis(value, is_known)
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return list(zip(value._fields, value, strict=True))
    if is_a(value, "iminuit.util", "ValueView"):
        return list(value.to_dict().items())
    # awkward, Arrow, Astropy and Polars.
    for attribute in ("fields", "column_names", "colnames", "columns"):
        if labels := getattr(value, attribute, None):
            return [(label, value[label]) for label in labels]
    return None


@dataclass(frozen=True)
class Labelled:
    """The columns of the argument `name`, in their order."""

    name: str
    labels: list[str]
    values: list[Any]

    def pick(self, meanings: Sequence[str | None], quiet: Sequence[str] = ()) -> dict[str, Any]:
        """The columns by their meanings. Those that have none are named in a warning, unless `quiet`."""
        picked = {}
        for label, meaning, value in zip(self.labels, meanings, self.values, strict=True):
            if meaning in picked:
                earlier = self.labels[meanings.index(meaning)]
                raise InputError(f"{self.name} has both {earlier!r} and {label!r} for {meaning}: keep one")
            if meaning is not None:
                picked[meaning] = value
        unused = [x for x, meaning in zip(self.labels, meanings, strict=True) if not meaning]
        if unused := [repr(label) for label in unused if plain_label(label) not in quiet]:
            warn(f"{self.name}: not used: {', '.join(unused)}. Only {', '.join(picked)} were read")
        return picked

    def in_order(self, meanings: Sequence[str | None], names: Sequence[str]) -> dict[str, Any] | None:
        """With a warning, the columns as `names`, if some labels are unknown and none contradicts that."""
        if len(meanings) != len(names) or all(meanings):
            return None
        if any(meaning not in (None, name) for meaning, name in zip(meanings, names, strict=True)):
            return None
        warn(
            f"{self.name}: the labels {', '.join(self.labels)} are not all known, so they are read by "
            f"position, as {', '.join(names)}. Rename them, or give a plain array"
        )
        return dict(zip(names, self.values, strict=True))


def labelled(name: str, value: object, is_known: Callable[[str], bool]) -> Labelled | None:
    """The argument's columns, or None if it has no labels. `is_known` chooses among its labelled axes."""
    columns = _columns(value, is_known)
    if columns is None:
        return None
    return Labelled(name, [str(label) for label, _ in columns], [column for _, column in columns])
