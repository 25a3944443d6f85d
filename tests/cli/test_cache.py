"""The cache's limit, clearing it, and doing without it: in the program and in Python."""

import gc
import pickle
import resource
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import baryrad
import pytest
from support.cards import write_card
from support.program import PACKAGES, run

POINT = 0.5, 0.907
DECAY = "Xi0 -> Sigma+ e"


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("BARYRAD_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)
    return tmp_path / "cache"


def card_with(mass):
    decay = f"parent = Xi0\ndaughter = Sigma+\nlepton = e\nparent_mass = {mass}"
    return write_card(Path(f"{mass}.ini"), "nodes = 8", decay=decay)


def cached(mass):
    return Path(run("build", card_with(mass), "--cache").stdout.strip())


def spin_at_point(table):
    return table.eval(*POINT, component="z0").tolist()


def test_the_least_recently_used_go_first(cache, monkeypatch):
    first, second, third = map(cached, (1.31, 1.32, 1.33))
    monkeypatch.setenv("BARYRAD_CACHE_LIMIT", f"{3.5 * first.stat().st_size / 1000} kB")
    run("info", card_with(1.31))
    fourth = cached(1.34)
    assert set(cache.glob("*.h5")) == {first, third, fourth}
    assert not list(cache.glob(f"*{second.name}*"))
    monkeypatch.setenv("BARYRAD_CACHE_LIMIT", "0")
    assert [cached(1.35)] == list(cache.glob("*.h5"))


@pytest.mark.parametrize("limit", ["500", "-1GB", "much", "1,5GB"])
def test_a_limit_needs_a_size_and_a_unit(limit, monkeypatch):
    monkeypatch.setenv("BARYRAD_CACHE_LIMIT", limit)
    with pytest.raises(baryrad.InputError, match=f"BARYRAD_CACHE_LIMIT is '{limit}'"):
        baryrad.load(DECAY, nodes=8)


@pytest.mark.parametrize("clear", [baryrad.clear_cache, lambda: run("cache", "--clear")])
def test_clearing_takes_the_caches_own_files_alone(cache, clear):
    entry = cached(1.31)
    assert entry.name in run("cache").stdout and "its limit is 1000 MB" in run("cache").stdout
    older = "Lambda_p_e.1.1.0.0123456789abcdef.h5"
    others = {"mine.h5", f"{entry.name}.bak", f"copy of {entry.name}", f".{entry.name}"}
    for name in {older, f"{older}.partial", f".{older}.turn"} | others:
        shutil.copy(entry, cache / name)
    (link := cache / older.replace("_e", "_mu")).symlink_to("mine.h5")
    clear()
    assert {path.name for path in cache.iterdir()} == others | {link.name}
    assert run("cache").stdout.startswith("No tables are cached")


def test_jobs_that_evict_each_other_all_succeed(cache, monkeypatch):
    monkeypatch.setenv("BARYRAD_CACHE_LIMIT", "0")
    cards = [card_with(mass) for mass in (1.31, 1.32, 1.33)] * 4

    def checksums(card):
        return baryrad.load(card).metadata["checksum"], run("info", card, "--key", "checksum").stdout.strip()

    with ThreadPoolExecutor(6) as pool:
        found = list(pool.map(checksums, cards))
    assert found == [(own, own) for own, _ in found[:3]] * 4


def test_an_open_table_outlives_its_entry():
    card = write_card(Path("spin.ini"), "nodes = 8")
    card.write_text(card.read_text().replace("[corrections]", "[corrections]\nspin = both"))
    table = baryrad.load(card)
    assert table.metadata["spin"] == "both"
    baryrad.clear_cache()
    assert spin_at_point(table) == spin_at_point(baryrad.load(card))
    baryrad.clear_cache()
    assert baryrad.Table(table.path).metadata == table.metadata


def test_a_pickle_builds_its_entry_again_in_another_cache(cache, tmp_path, monkeypatch):
    table = baryrad.load("anti-Xi0 -> anti-Sigma- e+", nodes=8)
    saved = pickle.dumps(table)
    shutil.rmtree(cache)
    monkeypatch.setenv("BARYRAD_CACHE", str(tmp_path / "elsewhere"))
    again = pickle.loads(saved)
    assert again.metadata == table.metadata and again.path.parent.name == "elsewhere"
    assert again.antibaryon and spin_at_point(again) == spin_at_point(table) and not cache.exists()


@pytest.mark.parametrize("home", ["below a file", None])
def test_without_a_cache_every_call_works_and_leaves_nothing(cache, tmp_path, monkeypatch, home):
    card = write_card(Path("card.ini"), "nodes = 8")
    commands = [
        ("info", card, "--json"),
        ("rate", card, "--model", "cabibbo", "--observables"),
        ("predict", card, "--nodes", 8),
    ]
    printed = [run(*command).stdout for command in commands]
    spin, rate = spin_at_point(baryrad.load(card)), baryrad.predict(card, nodes=8).rate_per_second
    shutil.rmtree(cache)
    for name in ("BARYRAD_CACHE", "XDG_CACHE_HOME", "HOME"):
        monkeypatch.delenv(name, raising=False)
    for name in ("HOME", "TMPDIR") if home else ():
        monkeypatch.setenv(name, str(tmp_path / card / home))
    assert [run(*command).stdout for command in commands] == printed
    assert "No tables are cached" in run("list").stdout
    table = baryrad.load(card)
    assert spin_at_point(table) == spin_at_point(pickle.loads(pickle.dumps(table))) == spin
    assert spin_at_point(baryrad.load(card, spin="both")) == spin
    assert baryrad.predict(card, nodes=8).rate_per_second == rate
    assert [path.name for path in tmp_path.iterdir()] == [card.name]
    path = table.path
    assert baryrad.Table(path).metadata == table.metadata
    del table
    gc.collect()
    assert not path.exists()


def test_a_full_disk_is_no_failure(cache):
    def leave_no_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    assert "built in memory" in run("rate", card_with(1.31), "-f", "f1=1", preexec_fn=leave_no_room).stderr
    code = f"import sys; sys.path.insert(0, {str(PACKAGES)!r}); import baryrad; baryrad.load('1.31.ini')"
    subprocess.run([sys.executable, "-B", "-c", code], preexec_fn=leave_no_room, check=True)
    assert not list(cache.iterdir())


def test_a_tilde_is_the_home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("BARYRAD_CACHE", "~/tables")
    assert cached(1.31).parent == tmp_path / "home" / "tables" and not Path("~").exists()
