"""An option that belongs to other calls is refused, with the remedy."""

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


def _refusing(
    option: str, message: str, function: Callable[_Arguments, _Result]
) -> Callable[_Arguments, _Result]:
    @functools.wraps(function)
    def call(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        if option in options:
            raise InputError(message)
        return function(*arguments, **options)

    return call


def no_couplings(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    return _refusing(
        "couplings", f"tables, and the 21 coefficients of an event, have no couplings: {REMEDY}", function
    )


def no_coulomb(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    message = (
        "coulomb= is an option of baryrad.load: leave it out. Events have Sommerfeld's factor unless "
        "order=1, and a prediction resums the Coulomb term wherever that is needed"
    )
    return _refusing("coulomb", message, function)


def no_couplings_in(*classes: type) -> None:
    """The same for the constructors and the public methods of classes."""
    for owner in classes:
        for name, method in inspect.getmembers(owner, inspect.isfunction):
            is_static = isinstance(inspect.getattr_static(owner, name), staticmethod)
            if (name == "__init__" or not name.startswith("_")) and not is_static:
                setattr(owner, name, no_couplings(method))
