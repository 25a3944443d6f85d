"""Tables are built by the program `baryrad`, which has the threads. The package has its own copy of it."""

import os
import subprocess

from baryrad._core.errors import Error, InputError
from baryrad._core.library import FOLDER

FilePath = str | os.PathLike[str]

_BAD_INPUT = 2


def file_name(path: FilePath) -> str:
    try:
        name = os.fsdecode(path)
    except TypeError:
        raise InputError(f"{path!r:.80} is neither a path nor a decay's name") from None
    if "\0" in name:
        raise InputError(f"the path {name!r} holds a null character")
    return name


def operand(path: FilePath) -> str:
    """A path that the program cannot take for an option, or for standard input."""
    name = file_name(path)
    return os.path.join(".", name) if name.startswith("-") else name


def build_table(card: str, *options: str, spin: str = "none", threads: int | None = None) -> str:
    """Runs `baryrad build` on the text of a card, and gives what it prints."""
    command = [str(FOLDER / "baryrad"), "build", "-", "--quiet", "--spin", spin, *options]
    if threads is not None:
        command += ["--threads", str(threads)]
    try:
        done = subprocess.run(command, input=card.encode(), capture_output=True)
    except OSError as error:
        raise Error(f"cannot start the program baryrad: {error}") from error
    if done.returncode:
        # The card's notes come first, and the caller has given them already.
        reason = os.fsdecode(done.stderr).strip().split("baryrad: ", 1)[-1].removeprefix("-: ")
        kind = InputError if done.returncode == _BAD_INPUT else Error
        raise kind(reason or f"`baryrad build` ended with status {done.returncode}")
    return os.fsdecode(done.stdout).removesuffix("\n")
