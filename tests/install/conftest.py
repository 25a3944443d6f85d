"""What the tests of installation share. They work outside the checkout, and see nothing of its build."""

import os
import shutil
import subprocess

import pytest
from support.program import ROOT

HIDDEN = {"PYTHONPATH", "LD_LIBRARY_PATH", "VIRTUAL_ENV"}


@pytest.fixture(scope="session")
def call(tmp_path_factory):
    """Runs a command, checks its status, and returns the finished process. Keywords set variables."""
    folder = tmp_path_factory.mktemp("elsewhere")

    def run(*command, status=0, **variables):
        kept = {name: value for name, value in os.environ.items() if name not in HIDDEN}
        environment = kept | {name: str(value) for name, value in variables.items()}
        done = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, text=True, timeout=900
        )
        assert done.returncode == status, f"{command}:\n{done.stdout}\n{done.stderr}"
        return done

    return run


@pytest.fixture(scope="session")
def copy_source():
    """Copies what a build reads, with uncommitted changes, to a folder that the test may then remove."""

    def copy(folder):
        for name in ("src", "scripts"):
            shutil.copytree(ROOT / name, folder / name)
        for path in ROOT.iterdir():
            if path.is_file() and path.name != ".git":
                shutil.copy(path, folder)
        return folder

    return copy
