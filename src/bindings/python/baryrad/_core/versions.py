"""The least versions of the optional packages. pyproject.toml and docs/install.md state the same."""

import re

from baryrad._core.foreign import package

LEAST = {"iminuit": "2.25", "jax": "0.4.35"}


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def require(name: str) -> None:
    """Raises an ImportError that names the remedy if an optional package is missing or too old.

    Call it before the import, because an old version may fail to import beside a new NumPy.
    """
    from importlib import metadata, util  # These are slow to import, and most programs never need them.

    needs, remedy = f"{name} {LEAST[name]} or later", f"run `pip install --upgrade {name}`"
    if package(name) is None and util.find_spec(name) is None:
        raise ModuleNotFoundError(f"this part of baryrad needs {needs}: {remedy}", name=name)
    try:
        version = getattr(package(name), "__version__", None) or metadata.version(name)
    except metadata.PackageNotFoundError:  # It is on the path, but was not installed by pip.
        version = __import__(name).__version__
    if _numbers(version) < _numbers(LEAST[name]):
        raise ImportError(f"baryrad needs {needs}, but {version} is installed: {remedy}", name=name)
