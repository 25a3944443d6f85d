"""Gathers the site's pages in a folder: the manual, the files that it links to, and the reference.

usage: gather.py FOLDER PROGRAM
"""

import os
import re
import shutil
import sys
from pathlib import Path
from urllib.parse import unquote

import reference

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
HEADERS = ROOT / "src" / "include"
# A link to one of these sources leads to the reference that is made from it.
REFERENCES = {
    ROOT / "src" / "bindings" / "python" / "baryrad": Path("reference/python/index.rst"),
    ROOT / "src" / "cli": Path("reference/program.md"),
    HEADERS: Path("reference/c/index.md"),
    **{header: Path(f"reference/c/{header.stem}.md") for header in HEADERS.glob("*.h")},
}
IMAGES = (".png", ".svg", ".jpg")
LANGUAGES = {".c": "c", ".h": "cpp", ".cpp": "cpp", ".py": "python", ".f90": "fortran", ".json": "json"}
# Code, which may look like a link, or the path in a link that has no scheme such as https.
CODE_OR_LINK = re.compile(r"^ *```.*?^ *```|`[^`\n]*`|\]\((?![a-z]+:)([^)#\s]+)", re.M | re.S)
# A page that the navigation need not hold, and that the search leaves out.
ASIDE = "---\norphan: true\nnosearch: true\n---\n"


def place_of(source: Path) -> Path:
    """Where a file or a folder of the repository is among the pages."""
    if source in REFERENCES:
        return REFERENCES[source]
    inside = source.is_relative_to(DOCS) and source != DOCS
    place = source.relative_to(DOCS) if inside else "repository" / source.relative_to(ROOT)
    return place if source.suffix in (".md", *IMAGES) else place.with_name(f"{place.name}.md")


def navigation(front_page: str) -> str:
    """Each section of the front page is a part of the navigation, with the link that starts each item."""
    trees = []
    for section in front_page.split("\n## ")[1:]:
        entries = [f"{title} <{page}>" for title, page in re.findall(r"^- \[(.*?)\]\((.*?)\)", section, re.M)]
        trees.append(reference.tree(entries, ":hidden:", f":caption: {section.splitlines()[0]}"))
    return "".join(trees)


class Pages:
    """The folder of pages. A file that is added brings all that it links to."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.added = set(REFERENCES)

    def write(self, place: Path, text: str) -> None:
        (self.folder / place).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / place).write_text(text, "utf-8")

    def link(self, page: Path, target: Path) -> str:
        target = Path(os.path.normpath(target))
        if not target.exists() or not target.is_relative_to(ROOT):
            sys.exit(f"{page} links to {target}, which is not in the repository: correct the link")
        self.add(target)
        return os.path.relpath(place_of(target), place_of(page).parent)

    def markdown(self, page: Path) -> str:
        def relinked(found: re.Match[str]) -> str:
            return f"]({self.link(page, page.parent / unquote(found[1]))}" if found[1] else found[0]

        text = CODE_OR_LINK.sub(relinked, page.read_text("utf-8"))
        if page == DOCS / "index.md":
            return text + navigation(text)
        return text if page.is_relative_to(DOCS) else "---\norphan: true\n---\n" + text

    def listing(self, folder: Path) -> str:
        members = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "__")))
        return "".join(f"- [`{path.name}`]({self.link(folder, path)})\n" for path in members)

    def add(self, source: Path) -> None:
        if source in self.added:
            return
        self.added.add(source)
        place, title = place_of(source), f"{ASIDE}# `{source.relative_to(ROOT)}`\n\n"
        if source.is_dir():
            self.write(place, title + self.listing(source))
        elif source.suffix == ".md":
            self.write(place, self.markdown(source))
        else:
            (self.folder / place).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, self.folder / place.parent)
            if source.suffix not in IMAGES:
                language = LANGUAGES.get(source.suffix, "none")
                shown = f"```{{literalinclude}} {source.name}\n:language: {language}\n```\n"
                self.write(place, f"{title}{{download}}`Download this file <{source.name}>`\n\n{shown}")


def main(folder: str, program: str) -> None:
    pages = Pages(Path(folder))
    for page in sorted(DOCS.rglob("*.md")):
        pages.add(page)
    generated = reference.of_python() | reference.of_headers(HEADERS) | reference.of_program(program)
    for name, text in generated.items():
        pages.write(Path("reference", name), text)


if __name__ == "__main__":
    main(*sys.argv[1:])
