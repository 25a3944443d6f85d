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


def run_program(*arguments: str, given: str = "") -> bytes:
    """Runs `baryrad` with a text as its input, and gives what it prints."""
    try:
        done = subprocess.run(
            [str(FOLDER / "baryrad"), *arguments], input=given.encode(), capture_output=True
        )
    except OSError as error:
        raise Error(f"cannot start the program baryrad: {error}") from error
    if done.returncode:
        # The card's notes come first, and the caller has given them already.
        reason = os.fsdecode(done.stderr).strip().split("baryrad: ", 1)[-1].removeprefix("-: ")
        kind = InputError if done.returncode == _BAD_INPUT else Error
        raise kind(reason or f"`baryrad {arguments[0]}` ended with status {done.returncode}")
    return done.stdout


def build_table(card: str, *options: str, spin: str = "none", threads: int | None = None) -> bytes:
    """Runs `baryrad build` on the text of a card, and gives what it prints."""
    if threads is not None:
        options = *options, "--threads", str(threads)
    return run_program("build", "-", "--quiet", "--spin", spin, *options, given=card)
