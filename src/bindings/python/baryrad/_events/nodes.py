"""The form factors that made events, from their notes. Units are GeV."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._core.library import checked, library
from baryrad._core.names import FORM_FACTORS
from baryrad._models.model import Model
from baryrad._models.values import About

_NOTED_Q2_VALUES = 33
# The program and the package round those values of q^2 differently.
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class _Curve:
    """The generator's own interpolation between its nodes. Beyond them, the spline has its usual slack."""

    q2: Array
    values: Array
    spline: Model

    def __call__(self, q2: Array) -> Array:
        flat = np.asarray(q2, float).ravel()
        share = (flat - self.q2[0]) / (self.q2[-1] - self.q2[0])
        inside = (share >= 0) & (share <= 1)
        share[~inside] = 0
        # The nodes are at equal steps in y, with share = y^2 (2 - y^2).
        y, h = np.sqrt(share / (1 + np.sqrt(1 - share))), np.empty((flat.size, 6))
        checked(library.baryrad_loop_curve, len(self.values), self.values, y.size, y, h)
        if not inside.all():
            h[~inside] = self.spline(flat[~inside])
        # A generator that is made from this gets the same values to the last bit, and so the same events.
        node = np.minimum(np.searchsorted(self.q2, flat), len(self.q2) - 1)
        on_node = self.q2[node] == flat
        h[on_node] = self.values[node[on_node]]
        return h.reshape(*np.shape(q2), 6)


def _columns(text: str) -> tuple[Array, dict[str, Array]]:
    names, *lines = (line.split(",") for line in text.splitlines())
    values = dict(zip(names, np.array(lines, float).T, strict=True))
    return values.pop("q2").copy(), values


def values_text(model: Model, about: About) -> str:
    """The note `form_factor_values`: a CSV text over the range of q^2."""
    M1, M2, m = (about[f"{name}_mass"] for name in ("parent", "daughter", "lepton"))
    q2 = np.linspace(m * m, (M1 - M2) ** 2, _NOTED_Q2_VALUES)
    lines = [("q2", *FORM_FACTORS[model.basis]), *np.column_stack([q2, model(q2)]).tolist()]
    return "\n".join(",".join(map(str, line)) for line in lines)


def same_values(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Whether two events' notes have the same `form_factor_values`, or both none."""
    first, second = (notes.get("form_factor_values") for notes in (one, other))
    if first == second or first is None or second is None:
        return bool(first == second)
    ours, theirs = _columns(first)[1], _columns(second)[1]
    x, y = np.array([*ours.values()]), np.array([*theirs.values()])
    return [*ours] == [*theirs] and x.shape == y.shape and np.allclose(x, y, 0, _ROUNDING * np.abs(x).max())


def check_known(notes: Mapping[str, Any]) -> None:
    if "form_factor_values" not in notes:
        raise InputError(
            "the form factors of another generator's events are unknown: find a calibration with "
            "baryrad.calibrate, and take the events from its `apply`. For baryrad's own events, read a "
            ".h5 file, since only the momenta are read from HepMC3"
        )


def noted_model(notes: Mapping[str, Any]) -> Model:
    model = _noted_six(notes)
    if "scalar_tensor_nodes" not in notes:
        return model
    q2, values = _columns(notes["scalar_tensor_nodes"])
    return model.with_scalar_tensor(values, q2)


def _noted_six(notes: Mapping[str, Any]) -> Model:
    """Release 1.1.0 noted no nodes, and so gives only a spline through `form_factor_values`."""
    check_known(notes)
    spline = Model.spline(*_columns(notes["form_factor_values"]))
    if "form_factor_nodes" not in notes:
        return spline
    q2, values = _columns(notes["form_factor_nodes"])
    if len(q2) == 2:
        return Model.spline(q2, values)
    return Model.function(_Curve(q2, np.column_stack(list(values.values())), spline), basis=spline.basis)
