"""A cost's parameters, read from its model in the ways that iminuit knows."""

import functools
import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from baryrad._core.errors import InputError
from baryrad._core.versions import require
from baryrad._models.ansatz import Ansatz
from baryrad._models.couplings import Couplings
from baryrad._models.model import Model
from baryrad._models.taking import FormFactors

ModelFunction = Callable[..., FormFactors | Couplings]
# All the names in their order, or new names for some.
Names = Sequence[str] | Mapping[str, str] | None
Limits = tuple[float, float] | None


# With more parameters, Minuit's default strategy may stop before it has learnt their correlations.
_FEW_PARAMETERS = 4


@dataclass(frozen=True)
class Parameter:
    name: str
    start: float | None = None
    limits: Limits = None
    keyword: str | None = None  # under which the model takes it, if not by position


def _innermost(model: Any) -> tuple[Any, set[str]]:  # noqa: ANN401
    """The function inside any partials, and the keywords that those fix."""
    fixed: set[str] = set()
    while isinstance(model, functools.partial):
        fixed |= model.keywords.keys()
        model = model.func
    return model, fixed


def _limits(function: object) -> Mapping[str, Limits]:
    try:
        from iminuit.util import describe
    except ImportError:  # Only iminuit has a use for them.
        return {}
    require("iminuit")
    return dict(describe(function, annotations=True))  # type: ignore[call-overload, unused-ignore]


def _from_signature(model: ModelFunction) -> list[Parameter] | None:
    """None if the model takes *args. A keyword-only argument with a default is a setting, not a parameter."""
    arguments, (inner, fixed) = inspect.signature(model).parameters.values(), _innermost(model)
    if any(p.kind is p.VAR_POSITIONAL for p in arguments):
        return None
    as_written, limits, found = inspect.signature(inner).parameters, _limits(inner), []
    for p in arguments:
        is_setting = as_written[p.name].kind is p.KEYWORD_ONLY and p.default is not p.empty
        if p.kind is not p.VAR_KEYWORD and p.name not in fixed and not is_setting:
            start = None if p.default is p.empty else p.default
            found.append(
                Parameter(p.name, start, limits.get(p.name), p.name if p.kind is p.KEYWORD_ONLY else None)
            )
    return found


def _named(own: list[Parameter] | None, names: Sequence[str]) -> list[Parameter]:
    """Names for the first of the model's arguments, or for any number of *args."""
    known = own or []
    return [
        replace(known[k], name=name) if k < len(known) else Parameter(name) for k, name in enumerate(names)
    ]


def _of_model(model: ModelFunction | Ansatz) -> list[Parameter] | None:
    if isinstance(model, Ansatz):
        return list(map(Parameter, model.parameters, model.values.tolist()))
    if isinstance(model, Model) or not callable(model):
        raise InputError(
            f"the model is {model!r:.60}: give a function of the parameters that returns one, or an Ansatz"
        )
    try:
        own = _from_signature(model)
    except ValueError:  # A compiled function may have no signature.
        own = None
    if stated := getattr(model, "_parameters", None):
        return [replace(p, limits=stated[p.name] or p.limits) for p in _named(own, list(stated))]
    return own


def parameters_of(model: ModelFunction | Ansatz, more: Sequence[Parameter], names: Names) -> list[Parameter]:
    """The model's parameters, and then `more`."""
    own = _of_model(model)
    if isinstance(names, str):
        raise InputError(f"names is the text {names!r}: give a list, or a dict from old names to new ones")
    if names is not None and not isinstance(names, Mapping):
        if own is not None and len(names) == len(own) + len(more):
            return _distinct(_named([*own, *more], names))
        if own is not None and len(names) > len(own):
            raise InputError(f"there are {len(names)} names for {', '.join(p.name for p in [*own, *more])}")
        return _distinct([*_named(own, names), *more])
    if own is None:
        raise InputError("the model takes *args: give their names, as names=['a0', 'a1']")
    parameters, changes = [*own, *more], dict(names or {})
    if unknown := changes.keys() - {p.name for p in parameters}:
        raise InputError(f"{min(unknown)} is no parameter: they are {', '.join(p.name for p in parameters)}")
    # A name that the model shares with the polarization is renamed in the polarization.
    shared = {p.name for p in more}
    own = [p if p.name in shared else replace(p, name=changes.get(p.name, p.name)) for p in own]
    return _distinct([*own, *(replace(p, name=changes.get(p.name, p.name)) for p in more)])


def _distinct(parameters: list[Parameter]) -> list[Parameter]:
    names = [p.name for p in parameters]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(
            f"two parameters are called {twice[0]}: rename one, with names={{{twice[0]!r}: ...}}"
        )
    return parameters


def call(model: ModelFunction | Ansatz, parameters: Sequence[Parameter], values: Sequence[float]) -> Any:  # noqa: ANN401
    if isinstance(model, Ansatz):
        return Model.from_ansatz(model, [*values, *model.values[len(values) :]])
    pairs = list(zip(parameters, values, strict=True))
    return model(*(x for p, x in pairs if not p.keyword), **{p.keyword: x for p, x in pairs if p.keyword})


def new_minuit(cost: Any, defaults: Mapping[str, float | None], start: Mapping[str, float]) -> Any:  # noqa: ANN401
    require("iminuit")
    import iminuit

    values = {**defaults, **start}
    if unknown := [name for name in start if name not in defaults]:
        raise InputError(f"{unknown[0]} is no parameter: they are {', '.join(defaults)}")
    if missing := [name for name, value in values.items() if value is None]:
        raise InputError(f"give a starting value for {', '.join(missing)}")
    fit = iminuit.Minuit(cost, *values.values())  # type: ignore[arg-type, unused-ignore]
    for name, value in values.items():
        fit.fixed[name] = value == math.inf  # the mass of a dipole that is constant
    if fit.nfit > _FEW_PARAMETERS:
        fit.strategy = 2
    return fit
