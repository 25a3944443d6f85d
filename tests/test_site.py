"""The parts of scripts/docs that could lose something without a warning."""

import re
import subprocess
import sys

import pytest
from support.program import ROOT

SITE = ROOT / "scripts" / "site"
HEADERS = ROOT / "src" / "include"


@pytest.mark.parametrize("header", sorted(HEADERS.glob("*.h")), ids=lambda header: header.name)
def test_reference_has_every_name_and_comment_of_a_header(header, monkeypatch):
    monkeypatch.syspath_prepend(SITE)
    import reference

    page, text = reference.of_headers(HEADERS)[f"c/{header.stem}.md"], header.read_text()
    functions = re.findall(r"^BARYRAD_API[^(]*?(\w+)\(", text, re.M)
    assert re.findall(r"\{c:function\}[^(]*?(\w+)\(", page) == functions
    assert page.count("{c:type}") == len(re.findall(r"^typedef", text, re.M))
    assert re.findall(r"\{c:macro\} (\w+)", page) == re.findall(r"^#define (?!BARYRAD_API)(\w+) ", text, re.M)
    letters = re.sub(r"\W", "", page)
    for comment in re.findall(r"^(?!#include|struct ).*?(/\*(?s:.*?)\*/)", text, re.M):
        assert re.sub(r"\W", "", comment) in letters, comment


@pytest.mark.parametrize(
    ("element", "complaint"),
    [
        ('<a href="other.html#there"></a><a href="#here"></a><a href="https://example.org"></a>', ""),
        ('<a href="missing.html"></a>', "not in the site"),
        ('<a href="../outside.html"></a>', "not in the site"),
        ('<img src="missing.png">', "not in the site"),
        ('<a href="other.html#here"></a>', "no such anchor"),
        ('<script src="https://example.org/math.js"></script>', "from the network"),
    ],
)
def test_broken_links_are_found(element, complaint, tmp_path):
    site = tmp_path / "site"
    site.mkdir()
    (tmp_path / "outside.html").touch()
    (site / "other.html").write_text('<p id="there"></p>')
    (site / "index.html").write_text(f'<p id="here">{element}</p>')
    done = subprocess.run([sys.executable, SITE / "check_links.py", site], capture_output=True, text=True)
    assert done.returncode == bool(complaint)
    assert complaint in done.stderr
