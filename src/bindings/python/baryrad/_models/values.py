"""Six form factors as users give them: in order, by name, or as an array that knows its basis."""

import functools
import math
from collections.abc import Callable, Mapping
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, common_shape, real, rows, spread, spread_sets
from baryrad._core.errors import InputError, warn
from baryrad._core.foreign import is_a
from baryrad._core.labels import Labelled, labelled, plain_label
from baryrad._core.library import library
from baryrad._core.misplaced import REMEDY
from baryrad._core.names import BASES, FORM_FACTORS, Basis, basis_number, number_of
from baryrad._models import scalar_tensor
from baryrad._models.array import basis_of
from baryrad._models.couplings import COUPLINGS

Values = ArrayLike | Mapping[str, ArrayLike]
# A table's or a card's metadata.
About = Mapping[str, Any]
# Values of q^2 are the same within this share of the greatest, as after printing.
_SAME_Q2 = 1e-3


@functools.lru_cache
def _spelled(label: str) -> str:
    """A form factor's name from its label: "g_1(0)" is "g1", and "f_+" is "fplus"."""
    name = plain_label(label).partition("(")[0].replace("+", "plus").replace("⊥", "perp")
    return name.lower() if name.lower() in FORM_FACTORS["helicity"] else name


def _is_known(label: str) -> bool:
    return any(_spelled(label) in names for names in FORM_FACTORS.values())


def _likeliest_basis(columns: Labelled) -> Basis | None:
    spelled = {_spelled(label) for label in columns.labels}
    shared = {basis: len(spelled & {*FORM_FACTORS[basis]}) for basis in BASES}
    return max(shared, key=shared.__getitem__) if any(shared.values()) else None


def basis_by_labels(values: object) -> Basis | None:
    columns = labelled("form_factors", values, _is_known)
    return _likeliest_basis(columns) if columns else None


def q2_mismatch(values: object, q2: Callable[[], Array]) -> str | None:
    """What is wrong, if the values have a column of q^2 that is not the one at which they are taken."""
    columns = labelled("form_factors", values, _is_known)
    labels = [plain_label(label) for label in columns.labels] if columns else []
    if columns is None or "q2" not in labels:
        return None
    own, wanted = np.ravel(real("q2", columns.values[labels.index("q2")])), np.ravel(q2())
    if own.size != wanted.size or own.size < 2:
        return None
    apart = np.abs(own - wanted) > _SAME_Q2 * np.nanmax(np.abs(own), initial=0)
    if not apart.any():
        return None
    row = apart.argmax()
    return (
        f"row {row} of the form factors has q2 = {own[row]:.6g}, but is taken at {wanted[row]:.6g}: "
        "give Model.spline(q2, form_factors), or leave out that column"
    )


def _refuse_other_kinds(label: str) -> None:
    if label.replace("_", "").upper() in COUPLINGS:
        raise InputError(f"{label} is a coupling, not a form factor, and tables have no couplings: {REMEDY}")
    if label in scalar_tensor.NAMES:
        raise InputError(
            f"{label} is a scalar or tensor form factor, and only the other six can be given here: leave it "
            "out. A model of a function gets it from model.with_scalar_tensor"
        )
    if label.replace("_", "").lower() in ("fs", "gs", "gp", "fp", "gt", "ft"):
        raise InputError(
            f"{label} is not known: the scalar, pseudoscalar and tensor ones are fS, gP and t1 to t4"
        )


def _named(columns: Labelled, basis: Basis | None, strict: bool) -> tuple[dict[str, Any], Basis]:
    if not columns.labels:
        raise InputError("no form factor is given: name some, as in {'f1': 1, 'g1': 1.27}")
    spelled = [_spelled(label) for label in columns.labels]
    basis = basis or _likeliest_basis(columns) or "standard"
    names = FORM_FACTORS[basis]
    meanings = [name if name in names else None for name in spelled]
    by_position = (
        None if strict or any(map(_is_known, {*spelled} - {*names})) else columns.in_order(meanings, names)
    )
    if by_position:
        return by_position, basis
    for label, meaning in zip(columns.labels, meanings, strict=True):
        if not meaning and (strict or _is_known(label) or not any(meanings)):
            _refuse_other_kinds(label)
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
        if (
            is_a(values, "iminuit.util", "ValueView")
            and basis == "standard"
            and not {"f1", "g1"} <= {*map(_spelled, columns.labels)}
        ):
            warn("a fit's values lack f1 or g1, which is taken as 0: give model(*fit.values) instead")
        return {name: real(name, value) for name, value in named.items()}, basis
    if callable(values):
        raise InputError("the form factors are a function: give baryrad.Model.function(function)")
    own = basis_of(values)
    if own and basis and own != basis:
        raise InputError(
            f"the form factors are in the {own} basis, but are given as {basis}: say basis={own!r}, "
            "or convert them with table.to_standard or table.from_standard"
        )
    basis = basis or own or "standard"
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


def one_set(values: Values, basis: Basis | None) -> tuple[Array, Basis]:
    h, basis = read_values(values, basis)
    if h.size != 6:
        raise InputError(f"one set of six form factors is needed here, not the shape {h.shape}: use a Model")
    return h.flatten(), basis


def change_basis(about: About, q2: Array, h: Array, old: Basis, new: Basis) -> Array:
    """The form factors at q2, from one basis to another."""
    if old == new:
        return h
    shape = common_shape(q2=q2.shape, form_factors=h.shape[:-1])
    changed, bases = np.empty((*shape, 6)), (basis_number(old), basis_number(new))
    points = math.prod(shape), spread(q2, shape), *spread_sets(h, shape)
    library.baryrad_loop_change_basis(about["parent_mass"], about["daughter_mass"], *bases, *points, changed)
    return changed
