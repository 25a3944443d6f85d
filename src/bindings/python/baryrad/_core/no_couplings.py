"""Calls that are for V - A alone refuse `couplings=`, with the remedy."""

import functools
import inspect
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from baryrad._core.errors import InputError

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

REMEDY = (
    "give couplings= to baryrad.generate, baryrad.predict or events.reweighted, and fit them with "
    "baryrad.CouplingTemplates"
)


def no_couplings(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    @functools.wraps(function)
    def call(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        if "couplings" in options:
            raise InputError(f"tables, and the 21 coefficients of an event, have no couplings: {REMEDY}")
        return function(*arguments, **options)

    return call


def no_couplings_in(*classes: type) -> None:
    """The same for the constructors and the public methods of classes."""
    for owner in classes:
        for name, method in inspect.getmembers(owner, inspect.isfunction):
            is_static = isinstance(inspect.getattr_static(owner, name), staticmethod)
            if (name == "__init__" or not name.startswith("_")) and not is_static:
                setattr(owner, name, no_couplings(method))
