"""`baryrad diff`."""

import json

import numpy as np
import pytest
from support.cards import FIXTURES, build, write_card
from support.program import evaluate, run

FULL, PAPER = FIXTURES / "format1-full.h5", FIXTURES / "format1-paper.h5"


def test_a_table_equals_itself():
    text = run("diff", FULL, FULL, "--tolerance", "0").stdout
    assert "metadata: identical" in text and text.count("points: identical") == 4


def test_different_lattices_are_compared_at_the_same_points(tmp_path):
    coarse, fine = (build(write_card(tmp_path / f"{n}.ini", f"nodes = {n}x{n}")) for n in (48, 64))
    report = json.loads(run("diff", coarse, fine, "--json").stdout)
    assert report["metadata"]["nodes_x"] == [48, 64] and "parent" not in report["metadata"]
    stored = json.loads(run("info", coarse, "--json").stdout)
    for entry in report["values"]:
        a, b = (evaluate(table, [entry["delta"]], [entry["sigma"]])[1] for table in (coarse, fine))
        expected = stored["alpha"] / np.pi * np.abs(a - b).max() / stored["mean_born"]
        assert entry["difference"] == pytest.approx(expected) and entry["unshared"] == 0
    run("diff", coarse, fine, "--tolerance", "1e-2")
    assert "more than --tolerance" in run("diff", coarse, fine, "--tolerance", "1e-9", status=1).stderr


@pytest.mark.parametrize("tables", [(FULL, PAPER), (PAPER, FULL)])
def test_a_region_of_one_table_only_is_reported(tables):
    text = run("diff", *tables).stdout
    assert "scheme: " in text and "none compared (20000 of 20000" in text
    assert "same points" in run("diff", *tables, "--tolerance", "1e9", status=1).stderr
