"""baryrad eval: its sources, its output and its behaviour in a pipeline."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest
from support.program import PAIRS, PROGRAM, ROOT, evaluate, run

CARD = ROOT / "lattices" / "Xi0_Sigma+_e.ini"
PAPER_CARD = ROOT / "lattices" / "paper" / "table5.ini"
DELTA, SIGMA = [0.5, 0.05, 1.5, np.nan], [0.907, 0.905, 0.907, 0.907]
REGIONS = ["three-body", "four-body", "outside", "outside"]
POINT = "delta,sigma\n0.5,0.907\n"


@pytest.fixture(scope="module")
def table(default_table):
    return default_table("Xi0_Sigma+_e")


def test_columns_and_round_trip_precision():
    delta, sigma = 0.1 + 0.2, 0.9070000000000001
    result = run("eval", CARD, "-", input=f"delta,sigma\n{delta!r},{sigma!r}\n")
    header, row = (line.split(",") for line in result.stdout.splitlines())
    assert header == ["delta", "sigma", "region", *PAIRS]
    assert row[:3] == [repr(delta), repr(sigma), "three-body"]
    assert [repr(float(cell)).removesuffix(".0") for cell in row[3:]] == row[3:]
    assert result.stderr == ""


@pytest.mark.parametrize(("card", "covered"), [(CARD, 2), (PAPER_CARD, 1)])
@pytest.mark.parametrize("flags", [[], ["--born"]])
def test_points_that_are_not_covered_get_nan(card, covered, flags):
    regions, values = evaluate(card, DELTA, SIGMA, *flags)
    assert list(regions) == REGIONS
    assert np.isfinite(values[:covered]).all()
    assert np.isnan(values[covered:]).all()


def test_a_table_agrees_with_its_card(table):
    regions, born = evaluate(table, DELTA, SIGMA, "--born")
    assert list(regions) == REGIONS
    np.testing.assert_array_equal(born, evaluate(CARD, DELTA, SIGMA, "--born")[1])
    assert born[0, 0] > 0
    assert not born[1].any()
    direct = evaluate(CARD, DELTA, SIGMA)[1]
    np.testing.assert_allclose(evaluate(table, DELTA, SIGMA)[1], direct, atol=1e-4 * np.abs(direct[0]).max())


def test_a_source_is_known_by_its_content(table, tmp_path):
    for source, misleading in [(table, tmp_path / "table.ini"), (CARD, tmp_path / "card.h5")]:
        shutil.copy(source, misleading)
        assert (
            run("eval", misleading, "-", input=POINT).stdout == run("eval", source, "-", input=POINT).stdout
        )


@pytest.mark.parametrize("name", ["-", "/dev/stdin"])
def test_a_card_may_be_piped_and_both_files_may_be_utf16(name, tmp_path):
    points = tmp_path / "points.csv"
    points.write_bytes("Points\r\nSigma;Delta\r\n0,907;5D-1".encode("utf-16"))
    card = CARD.read_text().encode("utf-16-be").decode("ascii")
    assert run("eval", name, points, input=card).stdout == run("eval", CARD, "-", input=POINT).stdout


def test_an_assumed_moment_is_noted():
    card = ROOT / "lattices" / "Lambda_c+_Lambda_e.ini"
    assert "moment of Lambda_c+ is unmeasured" in run("eval", card, "-", input=POINT).stderr


def test_bad_arguments_print_nothing(table, tmp_path):
    for arguments, message in [
        ([tmp_path / "missing.h5", "-"], "missing.h5: cannot open"),
        ([CARD, tmp_path / "missing.csv"], "missing.csv: cannot open"),
        ([CARD, table], "Check the order of the arguments"),
        ([CARD, CARD], "no header"),
        (["-", "-"], "cannot both be standard input"),
    ]:
        result = run("eval", *arguments, input=POINT, status=2)
        assert message in result.stderr
        assert result.stdout == ""


def test_a_bad_row_ends_the_output():
    result = run("eval", CARD, "-", input=POINT + "0.5,O.9\n0.5,0.907\n", status=2)
    assert "standard input:3: sigma is 'O.9'" in result.stderr
    assert len(result.stdout.splitlines()) == 2


def test_a_point_that_cannot_be_computed_is_a_failure(tmp_path):
    card = tmp_path / "card.ini"
    card.write_text(CARD.read_text().replace("[decay]", "[decay]\nparent_anomalous_moment = 1e300"))
    result = run("eval", card, "-", input=POINT, status=1)
    assert "standard input:2: the correction at delta = 0.5, sigma = 0.907" in result.stderr


@contextlib.contextmanager
def endless_eval(**options):
    """A running `baryrad eval` whose points never end."""
    feed = ["sh", "-c", "echo delta,sigma; exec yes 0.5,0.907"]
    command = [PROGRAM, "eval", CARD, "-", "--born"]
    with (
        subprocess.Popen(feed, stdout=subprocess.PIPE) as points,
        subprocess.Popen(command, stdin=points.stdout, stderr=subprocess.PIPE, **options) as process,
    ):
        try:
            yield process
        finally:
            process.kill()
            points.kill()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_it_stops_when_its_output_is_full():
    with open("/dev/full", "w") as full, endless_eval(stdout=full) as process:
        assert process.wait(60) == 1
        assert b"No space left" in process.stderr.read()


@pytest.mark.parametrize("restore_sigpipe", [True, False])
def test_it_stops_when_its_output_is_closed(restore_sigpipe):
    with endless_eval(stdout=subprocess.PIPE, restore_signals=restore_sigpipe) as process:
        assert process.stdout.readline().startswith(b"delta,sigma,region")
        process.stdout.close()
        assert process.wait(60) in (1, -signal.SIGPIPE)


@pytest.mark.skipif(not os.path.exists("/proc/self/status"), reason="needs /proc")
def test_memory_does_not_grow_with_the_rows():
    with endless_eval(stdout=subprocess.PIPE) as process:

        def kilobytes_after(rows):
            for _ in range(rows):
                assert process.stdout.readline()
            return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1])

        before = kilobytes_after(20_000)
        assert kilobytes_after(200_000) - before < 512
