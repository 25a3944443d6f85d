"""Signatures that `help` can show. Written out, the annotation of one array fills several lines."""

import inspect
from collections.abc import Iterator
from typing import Any


def _functions_of(public: object) -> Iterator[Any]:
    """A function itself, or the methods that a class has from this package."""
    if not isinstance(public, type):
        yield public
        return
    for owner in public.__mro__:
        if owner.__module__.partition(".")[0] == "baryrad":
            yield from (getattr(member, "__func__", member) for member in vars(owner).values())


def _drop_annotations(function: Any) -> None:  # noqa: ANN401
    signature = inspect.signature(function)
    parameters = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    function.__signature__ = inspect.Signature(parameters)


def shorten_signatures(*publics: object) -> None:
    """Leaves names and defaults in the signatures of functions and classes.

    The docstrings give the types in words. The annotations stay, for type checkers and `get_type_hints`.
    """
    for public in publics:
        for function in filter(inspect.isfunction, _functions_of(public)):
            _drop_annotations(function)
