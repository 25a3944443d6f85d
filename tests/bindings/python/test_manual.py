"""The manual's page on Python, run as written."""

import shlex

from baryrad import Region
from baryrad.plot import main
from support.manual import blocks


def test_python_page_in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks("python.md", "python"):
        exec(block, names)
    point = names["table"].from_momenta(names["parent"], names["daughter"], names["lepton"])
    assert names["table"].locate(*point) == Region.THREE_BODY
    for line in "".join(blocks("python.md", "sh")).splitlines():
        program, *arguments = shlex.split(line)
        assert program == "baryrad-plot" and main(arguments) == 0
    assert {"correction.pdf", "spectra.pdf", "f1g1.png"} <= {path.name for path in tmp_path.iterdir()}
