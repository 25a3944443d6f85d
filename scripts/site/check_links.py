"""Fails if a built site has a broken link or anchor, or loads anything from the network.

usage: check_links.py FOLDER
"""

import sys
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    """The anchors of a page, and its links, each with its tag."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors = {""}
        self.links: set[tuple[str, str]] = set()
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        self.anchors.update(value for name, value in attributes if name == "id" and value)
        self.links.update((tag, value) for name, value in attributes if name in ("href", "src") and value)


def faults(site: Path) -> Iterator[str]:
    pages = {path: Page(path) for path in site.rglob("*.html")}
    for path, page in pages.items():
        for tag, link in sorted(page.links):
            address = urlsplit(link)
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            if address.scheme or address.netloc:
                if tag != "a":
                    yield f"{path} loads {link} from the network"
            elif not target.is_file() or not target.is_relative_to(site):
                yield f"{path} links to {link}, which is not in the site"
            elif target in pages and unquote(address.fragment) not in pages[target].anchors:
                yield f"{path} links to {link}, but that page has no such anchor"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]).resolve())) or None)
