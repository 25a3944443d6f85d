"""`baryrad build`: the same bytes, tolerances, messages and refusals."""

import json
import os
import pty
import subprocess

import numpy as np
import pytest
from support.cards import build, names_in, write_card
from support.program import PROGRAM, evaluate, run


@pytest.fixture
def card(tmp_path):
    return write_card(tmp_path / "card.ini")


def info(table):
    return json.loads(run("info", table, "--json").stdout)


@pytest.mark.parametrize("scheme", ["full", "paper"])
def test_the_bytes_depend_on_the_card_alone(tmp_path, scheme):
    tables = set()
    for threads in (1, 2, 7):
        card = write_card(tmp_path / f"{'x' * threads}.ini", scheme=scheme)
        # Memory that is written out without being set would differ from run to run.
        run(
            "build",
            card,
            "-o",
            card.with_suffix(".h5"),
            "--threads",
            threads,
            env={"MALLOC_PERTURB_": str(threads)},
        )
        tables.add(card.with_suffix(".h5").read_bytes())
    assert len(tables) == 1


def test_a_tables_card_rebuilds_it(tmp_path):
    table = build(write_card(tmp_path / "a.ini", decay="parent = Lambda_c+\ndaughter = Lambda\nlepton = mu"))
    (tmp_path / "b.ini").write_text(run("info", table, "--card").stdout)
    assert build(tmp_path / "b.ini").read_bytes() == table.read_bytes()


def test_an_unmeasured_moment_is_announced_and_recorded(tmp_path):
    card = write_card(tmp_path / "a.ini", decay="parent = Lambda_c+\ndaughter = Lambda\nlepton = e")
    table = tmp_path / "a.h5"
    assert "Lambda_c+ is unmeasured, and taken as zero" in run("build", card, "-o", table).stderr
    assert info(table)["parent_moment_status"] == "unmeasured, taken as zero"
    assert info(table)["daughter_moment_status"] == "known"
    assert "unmeasured" in run("info", table).stdout


@pytest.mark.parametrize("tolerance", [1e-2, 1e-5, 2e-6])
def test_a_tolerance_holds_at_other_points(tmp_path, tolerance):
    card = write_card(tmp_path / "card.ini", f"tolerance = {tolerance}")
    table = build(card)
    stored = info(table)
    assert max(stored["error_even"], stored["error_edge"]) <= tolerance
    random = np.random.default_rng(1)
    delta, sigma = random.uniform(0, 1, 3000), random.uniform(0.9045, 0.9092, 3000)
    error = np.nanmax(np.abs(evaluate(table, delta, sigma)[1] - evaluate(card, delta, sigma)[1]))
    assert 0 < stored["alpha"] / np.pi * error / stored["mean_born"] <= tolerance


def test_a_tolerance_out_of_reach_says_what_was_reached(tmp_path):
    card = write_card(tmp_path / "card.ini", "tolerance = 1e-9", "paper")
    message = run("build", card, "-o", tmp_path / "t.h5", status=1).stderr
    assert "tolerance of 1e-09 is out of reach: the error reached" in message
    assert names_in(tmp_path) == ["card.ini"]


def test_a_plot_that_sigma_cannot_resolve_is_refused(tmp_path):
    decay = "parent = n\ndaughter = p\nlepton = e\nparent_mass = 0.93878308839"
    card = write_card(tmp_path / "card.ini", decay=decay)
    assert "wide in sigma" in run("build", card, "-o", tmp_path / "t.h5", status=2).stderr


def test_a_log_gets_few_plain_lines(card):
    result = run("build", card, "-o", card.with_suffix(".h5"))
    assert result.stdout == ""
    assert "\r" not in result.stderr and 1 <= len(result.stderr.splitlines()) <= 13
    assert run("build", card, "-o", card.with_suffix(".h5"), "--quiet").stderr == ""


def test_a_terminal_gets_a_bar(card):
    screen, terminal = pty.openpty()
    subprocess.run([PROGRAM, "build", card, "-o", card.with_suffix(".h5")], stderr=terminal, check=True)
    shown = os.read(screen, 65536)
    os.close(screen)
    os.close(terminal)
    assert b"\r[#" in shown and b"s left" in shown


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        ("missing/t.h5", "create its folder"),
        (".", "folder or a device"),
        ("card.ini", "would replace the input"),
    ],
)
def test_a_bad_output_is_found_before_computing(card, output, cause):
    before = card.read_text()
    result = run("build", card, "-o", output, status=2, cwd=card.parent)
    assert cause in result.stderr and "nodes" not in result.stderr
    assert card.read_text() == before and names_in(card.parent) == ["card.ini"]


@pytest.mark.parametrize(
    "options",
    [["--threads", v] for v in ("0", "two", "2x", "99999")]
    + [
        ["--shard", v]
        for v in ("3/3", "-1/3", "1", "1/", "/2", "0/0", "0/4097", "1/2/3", "0/99999999999999999999")
    ],
)
def test_bad_numbers_are_named(card, options):
    assert (
        f"{options[0]} '{options[1]}'"
        in run("build", card, "-o", card.with_suffix(".h5"), *options, status=2).stderr
    )
    assert names_in(card.parent) == ["card.ini"]
