"""The manual's code blocks."""

import re

from support.program import ROOT


def all_blocks(page):
    """(language, code) of each fenced block of a page, named from docs/."""
    return re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / "docs" / page).read_text(), re.M | re.S)


def blocks(page, language):
    return [code for found, code in all_blocks(page) if found == language]
