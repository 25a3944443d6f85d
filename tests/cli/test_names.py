"""Decays by name in the verbs, and the cache of their tables."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support.cards import SHIPPED, names_in, write_card
from support.program import PROGRAM, ROOT, run

NAME = "Lambda -> p e"
CARD = ROOT / "lattices" / "Lambda_p_e.ini"
POINT = "delta,sigma\n0.5,0.85\n"


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("BARYRAD_CACHE", str(tmp_path / "new" / "cache"))
    return tmp_path / "new" / "cache"


@pytest.fixture
def card(tmp_path):
    return write_card(tmp_path / "small.ini")


def cached(source, *options):
    result = run("build", source, "--cache", *options)
    return Path(result.stdout.strip()), result.stderr


def test_every_verb_takes_a_name():
    table, _ = cached(NAME)
    assert cached(CARD) == cached("anti-Lambda0 -> anti-p- e+ nu_e") == (table, "")
    for verb, *options in [("info", "--json"), ("rate", "-f", "f1=1,g1=0.72"), ("bins", "--q2-grid", 2)]:
        assert run(verb, NAME, *options).stdout == run(verb, table, *options).stdout
    assert (
        run("eval", "-3122 -2212 -11", "-", input=POINT).stdout == run("eval", CARD, "-", input=POINT).stdout
    )
    assert "ok" in run("verify", NAME).stdout
    assert "metadata: identical" in run("diff", NAME, table).stdout


def test_a_file_outranks_a_name(tmp_path):
    write_card(tmp_path / "Lambda_p_e")
    run("build", "Lambda_p_e", "-o", "table.h5", cwd=tmp_path)
    assert run("info", tmp_path / "table.h5", "--key", "parent").stdout == "Xi0\n"


def test_a_name_that_the_shell_split_gets_a_hint():
    assert "quotation marks" in run("rate", "Lambda", "-", "e", "-f", "f1=1", status=2).stderr


def test_spin_three_halves_is_refused_by_name_and_builds_with_own_masses(tmp_path):
    assert "spin 3/2" in run("rate", "Omega- -> Xi0 e", "-f", "f1=1", status=2).stderr
    decay = "parent = Omega-\nparent_mass = 1.67245\nparent_charge = -1\ndaughter = Xi0\nlepton = e"
    result = run("build", write_card(tmp_path / "omega.ini", decay=decay), "-o", tmp_path / "omega.h5", "-q")
    assert "warning: Omega- has spin 3/2" in result.stderr


def test_the_key_is_the_resolved_card_and_the_version(cache, card, tmp_path):
    path, notes = cached(card)
    assert path.parent == cache and "building" in notes
    assert f".{run('--version').stdout.split()[1]}." in path.name
    same = write_card(tmp_path / "same.ini", decay="parent = Ξ⁰\ndaughter = 3222\nlepton = electron")
    assert cached(same) == (path, "")
    assert cached(write_card(tmp_path / "other.ini", "nodes = 24x22"))[0] != path
    run("build", card, "-o", tmp_path / "own.h5")
    assert (tmp_path / "own.h5").read_bytes() == path.read_bytes()


def test_the_folder_follows_the_environment(card, tmp_path, monkeypatch):
    monkeypatch.setenv("BARYRAD_CACHE", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "xdg"))
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    assert cached(card)[0].parent == tmp_path / "xdg" / "baryrad"
    monkeypatch.delenv("XDG_CACHE_HOME")
    assert cached(card)[0].parent == tmp_path / "home" / ".cache" / "baryrad"
    monkeypatch.delenv("HOME")
    assert "Set BARYRAD_CACHE" in run("build", card, "--cache", status=1).stderr


def test_of_a_hundred_jobs_one_builds(cache, card):
    command = [PROGRAM, "info", card, "--key", "checksum"]
    jobs = [
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        for _ in range(100)
    ]
    checksums, notes = zip(*(job.communicate(timeout=300) for job in jobs), strict=True)
    assert [job.returncode for job in jobs] == [0] * 100
    assert len(set(checksums)) == 1 and "".join(notes).count("building") == 1
    assert len([name for name in names_in(cache) if not name.startswith(".")]) == 1


@pytest.mark.parametrize("damage", ["changed", "cut short", "emptied", "another decay's"])
def test_a_damaged_entry_heals(cache, card, tmp_path, damage):
    path, _ = cached(card)
    whole = path.read_bytes()
    middle = len(whole) // 2
    if damage == "another decay's":
        shutil.copy(cached(write_card(tmp_path / "other.ini", "nodes = 8"))[0], path)
    else:
        changed = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
        path.write_bytes({"changed": changed, "cut short": whole[:middle], "emptied": b""}[damage])
        assert "unreadable" in run("list", "--cached").stdout
    assert "replacing the damaged table" in run("rate", card, "-f", "f1=1").stderr
    assert path.read_bytes() == whole


def test_a_cache_that_cannot_be_written_names_the_remedy(card, monkeypatch):
    monkeypatch.setenv("BARYRAD_CACHE", str(card / "below a file"))
    message = run("build", card, "--cache", status=1).stderr
    assert "below a file" in message and "Set BARYRAD_CACHE" in message


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write anywhere")
def test_a_read_only_cache_serves_what_it_has(cache, card, tmp_path):
    path, _ = cached(card)
    cache.chmod(0o555)
    try:
        assert cached(card) == (path, "")
        assert "Set BARYRAD_CACHE" in run("build", NAME, "--cache", status=1).stderr
    finally:
        cache.chmod(0o755)


def test_list_shows_the_shipped_decays_and_the_cache(cache, card):
    known, tables = run("list").stdout.split("\n\n")
    names = re.findall(r"^  (\S+) -> (\S+) (\S+)", known, re.M)
    assert {"_".join(name) for name in names} >= {name for name in SHIPPED if "/" not in name}
    assert ("Sigma+", "n", "e") not in names
    assert tables == f"No tables are cached in {cache}\n"
    path, _ = cached(card)
    assert re.search(rf"Xi0 -> Sigma\+ e +full +none .* {re.escape(path.name)}$", run("list").stdout)


def test_a_built_in_model_stands_for_form_factors():
    result = json.loads(run("rate", NAME, "--model", "cabibbo", "--json").stdout)
    assert result["form_factors"] == "model" and 0.01 < result["relative"]["correction"] < 0.03
    assert "neutron" in run("rate", NAME, "--model", "neutron", status=2).stderr
    assert "leave out" in run("rate", NAME, "--model", "cabibbo", "--axial-mass", 1, status=2).stderr
