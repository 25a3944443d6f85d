"""Follows tutorials, and renews the output and the figures that their pages show.

usage: tutorials.py [PAGE]...

Without a page it takes all of docs/tutorials. It needs the program on the PATH, and the package with iminuit
and Matplotlib.
"""

import contextlib
import io
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from matplotlib import pyplot
from PIL import Image

FOLDER = Path(__file__).resolve().parents[2] / "docs" / "tutorials"
# A block of code, and the block of text after it that shows what it prints.
STEP = re.compile(
    r"^(?P<block>```(?P<language>python|sh)\n(?P<code>.*?)^```\n)(\n```text\n.*?^```\n)?", re.M | re.S
)
FIGURE = re.compile(r"\]\(images/([^)]+)\)")
INSTALLING = re.compile(r"^pip .*\n", re.M)
COLOURS = 64


@dataclass
class Followed:
    """The page with what its code printed this time, and the variables that the code left."""

    text: str
    names: dict[str, Any]


def follow(text: str) -> Followed:
    """Runs a page's blocks in their order, in the present folder. It installs nothing."""
    names: dict[str, Any] = {}

    def run(step: re.Match[str]) -> str:
        if step["language"] == "sh":
            command = ["bash", "-eo", "pipefail", "-c", INSTALLING.sub("", step["code"])]
            printed = subprocess.check_output(command, text=True)
        else:
            with contextlib.redirect_stdout(io.StringIO()) as output:
                exec(step["code"], names)
            printed = output.getvalue()
        return step["block"] + (f"\n```text\n{printed}```\n" if printed else "")

    try:
        return Followed(STEP.sub(run, text), names)
    finally:
        pyplot.close("all")


def renew(page: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        text = follow(page.read_text()).text
        os.chdir(FOLDER)
        page.write_text(text)
        for name in FIGURE.findall(text):
            with Image.open(Path(folder, name)) as image:
                small = image.convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
            small.save(FOLDER / "images" / name, optimize=True)


def main() -> None:
    for page in [Path(name).resolve() for name in sys.argv[1:]] or sorted(FOLDER.glob("*.md")):
        renew(page)


if __name__ == "__main__":
    main()
