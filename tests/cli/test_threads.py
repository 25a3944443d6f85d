"""More threads than a job's limit on memory allows."""

import os
import resource
import subprocess
import sys

import pytest
from support.cards import names_in, write_card
from support.program import PACKAGES, run

EVENTS = "generate", "Lambda -> p e", "-f", "f1=1", "--events", 30_000, "--seed", 1


def limited(**variables):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, 2 * (2_000_000 * 1024,))

    return {"preexec_fn": limit, "env": os.environ | {"OMP_NUM_THREADS": "256"} | variables}


@pytest.mark.parametrize("variables", [{}, {"OMP_STACKSIZE": "512M"}])
def test_events_are_made_with_fewer(tmp_path, variables):
    assert "of 256 threads" in run(*EVENTS, "-o", tmp_path / "a.h5", **limited(**variables)).stderr
    assert "threads" not in run(*EVENTS, "-o", tmp_path / "b.h5", "--threads", 2).stderr
    assert names_in(tmp_path) == ["a.h5", "b.h5"]
    assert (tmp_path / "a.h5").read_bytes() == (tmp_path / "b.h5").read_bytes()


def test_tables_are_made_with_fewer(tmp_path):
    card, table, shard = write_card(tmp_path / "a.ini"), tmp_path / "a.h5", tmp_path / "a.shard"
    for arguments in (
        ("build", card, "-o", shard, "--shard", "0/1"),
        ("merge", shard, "-o", table),
        ("build", card, "-o", table),
        ("seal", table),
        ("verify", table),
        ("rate", card, "-f", "f1=1"),
    ):
        assert "of 256 threads" in run(*arguments, **limited(BARYRAD_CACHE=str(tmp_path / "cache"))).stderr
    assert names_in(tmp_path) == ["a.h5", "a.ini", "a.shard", "cache"]


def test_pythons_pool_takes_fewer():
    code = """import time
from baryrad._core.threads import in_threads
print(sum(in_threads(lambda block: time.sleep(0.01) or block, range(300), 256)))"""
    how = limited(PYTHONPATH=str(PACKAGES), OPENBLAS_NUM_THREADS="1")
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **how)
    assert result.stdout == f"{sum(range(300))}\n" and "of 256 threads" in result.stderr
