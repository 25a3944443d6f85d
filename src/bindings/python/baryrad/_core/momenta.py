"""Four-momenta and three-vectors, in any of the forms in which analyses keep them. Units are GeV."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from baryrad._core.arrays import Array, rows, together
from baryrad._core.errors import InputError
from baryrad._core.foreign import is_a
from baryrad._core.labels import Labelled, labelled, plain_label

# An array with the components on its last axis, labelled columns, or an object with such attributes.
Vectors = Any

# Each coordinate's labels, in lower case. Of two that are both there, the earlier counts.
_LABELS = {
    "E": ("e", "energy", "pe", "p0", "fe", "t", "ft"),
    "px": ("px", "p1", "x", "fx"),
    "py": ("py", "p2", "y", "fy"),
    "pz": ("pz", "p3", "z", "fz"),
    "pt": ("pt", "rho", "fpt"),
    "phi": ("phi", "fphi"),
    "eta": ("eta", "feta"),
    "theta": ("theta",),
    "mass": ("mass", "m", "tau", "fm"),
}
_CARTESIAN = ("E", "px", "py", "pz")


def _bare(label: str) -> str:
    """Without its particle's name: "Lambda_PX" and "mu.p_x" are "px"."""
    return plain_label(re.sub(r".*[._](?<!\b[pP]_)(?<!_[pP]_)", "", label.strip("${} "))).lower()


def _is_known(label: str) -> bool:
    return any(_bare(label) in labels for labels in _LABELS.values())


def _coordinates(columns: Labelled, names: tuple[str, ...], has_mass: bool) -> Mapping[str, Any]:
    """One sufficient set of coordinates. `names` is the Cartesian one."""
    bare = [_bare(label) for label in columns.labels]
    found = {name: next((x for x in labels if x in bare), None) for name, labels in _LABELS.items()}
    choices: list[list[tuple[str, ...]]] = [[("px", "py"), ("pt", "phi")], [("pz",), ("eta",), ("theta",)]]
    if "E" in names:
        choices.append([("E",), ("mass",), ()] if has_mass else [("E",), ("mass",)])
    chosen = [next((one for one in options if all(found[x] for x in one)), None) for options in choices]
    if None not in chosen:
        meaning = {found[name]: name for one in chosen for name in one or ()}
        return columns.pick([meaning.get(label) for label in bare])
    meaning = {label: name for name, label in found.items()}
    if by_position := columns.in_order([meaning.get(label) for label in bare], names):
        return by_position
    polar = "pt, eta, phi" + (", mass" if "E" in names else "")
    raise InputError(
        f"{columns.name} has the labels {', '.join(columns.labels)}: it needs {', '.join(names)}, or {polar}"
    )


def _is_vector(value: object) -> bool:
    if is_a(value, "xarray", "DataArray"):  # Its x and y would be coordinates of the events.
        return False
    return isinstance(value, Mapping) or (hasattr(value, "x") and hasattr(value, "y"))


def _attributes(name: str, value: object) -> Labelled:
    """Those of an object of vector, pyhepmc or ROOT. ROOT's are methods."""
    members = {label: getattr(value, label) for label in "txyz" if hasattr(value, label)}
    return Labelled(name, list(members), [x() if callable(x) else x for x in members.values()])


def _read(name: str, value: Vectors, names: tuple[str, ...], mass: float | None) -> Array:
    columns = labelled(name, value, _is_known) or (_attributes(name, value) if _is_vector(value) else None)
    if columns is None:
        if isinstance(value, list | tuple) and value and _is_vector(value[0]):
            return np.array([_read(name, one, names, mass) for one in value])
        return rows(name, value, len(names), "E, px, py and pz" if "E" in names else "x, y and z")
    given = _coordinates(columns, names, mass is not None)
    # All in double precision, so that a float's rounding enters only once.
    c = dict(zip(given, together(**{f"{name}'s {x}": column for x, column in given.items()}), strict=True))
    px, py = (c["px"], c["py"]) if "px" in c else (c["pt"] * np.cos(c["phi"]), c["pt"] * np.sin(c["phi"]))
    if "pz" not in c:
        c["pz"] = np.hypot(px, py) * (np.sinh(c["eta"]) if "eta" in c else 1 / np.tan(c["theta"]))
    if "E" in names and "E" not in c:
        c["E"] = np.sqrt(np.square(c.get("mass", mass or 0)) + px**2 + py**2 + c["pz"] ** 2)
    c.update(px=px, py=py)
    return np.stack([c[x] for x in names], axis=-1)


def four_momenta(name: str, value: Vectors, mass: float | None = None) -> Array:
    """(E, px, py, pz) on a last axis. With `mass`, labelled momenta need no energy or mass of their own."""
    return _read(name, value, _CARTESIAN, mass)


def three_vectors(name: str, value: Vectors) -> Array:
    """(x, y, z) on a last axis."""
    return _read(name, value, _CARTESIAN[1:], None)
