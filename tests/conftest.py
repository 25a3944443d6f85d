"""Fixtures that every Python test shares."""

from pathlib import Path

import pytest
from support.program import ROOT, run


@pytest.fixture(scope="session")
def default_table(tmp_path_factory):
    """Gives the table of a card under lattices/, such as "Xi0_Sigma+_e", built once. Do not change it."""
    folder = tmp_path_factory.mktemp("tables")

    def build(name) -> Path:
        path = folder / f"{name.replace('/', '-')}.h5"
        if not path.exists():
            run("build", ROOT / "lattices" / f"{name}.ini", "-o", path)
        return path

    return build
