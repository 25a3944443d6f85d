"""Other packages' objects, recognized without importing those packages."""

import sys
from typing import Any


def package(name: str) -> Any:  # noqa: ANN401
    """A package that the user has imported, or None."""
    return sys.modules.get(name)


def is_a(value: object, name: str, *classes: str) -> bool:
    module = package(name)
    return module is not None and any(isinstance(value, getattr(module, kind, ())) for kind in classes)


def is_awkward(value: object) -> bool:
    return is_a(value, "awkward", "Array")
