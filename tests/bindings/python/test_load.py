"""Decays by name, and cards."""

import pickle
import subprocess

import baryrad
import pytest
from baryrad import InputError, InputWarning, TableError, plot
from numpy.testing import assert_array_equal

DECAY = "Xi0 -> Sigma+ e"
QUICK = "[corrections]\nscheme = paper\n[lattice]\nnodes = 16\n"


def test_a_name_is_built_once_into_the_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("BARYRAD_CACHE", str(tmp_path))
    table = baryrad.load(DECAY, nodes="16x12")
    assert tmp_path.resolve() in table.path.parents and table.metadata["nodes_y"] == 12
    built = table.path.stat()
    again = baryrad.load("3322 -> 3222 11", nodes="16x12")
    assert (again.path, again.path.stat().st_ino) == (table.path, built.st_ino)
    assert baryrad.load(table) is table and baryrad.load(table.path).metadata == table.metadata


def test_a_name_serves_wherever_a_table_or_a_card_does(points):
    table = baryrad.load(DECAY)
    assert_array_equal(baryrad.Table(DECAY).eval(*points), table.eval(*points))
    assert "Sigma" in plot.coefficient(DECAY, "f1f1").get_suptitle()
    for source in (table, table.path):
        assert baryrad.eval_card(source, 0.5, 0.907, "f1f1") == baryrad.eval_card(DECAY, 0.5, 0.907, "f1f1")


def test_a_card_is_evaluated_without_the_program(monkeypatch):
    monkeypatch.delattr(subprocess, "run")
    assert baryrad.eval_card(DECAY, 0.5, 0.907, "f1f1", born=True) > 0


def test_an_antibaryon_shares_the_baryons_table():
    table, mirror = (baryrad.load(name, nodes=16) for name in (DECAY, "anti-Xi0 -> anti-Sigma- e+"))
    assert mirror.path == table.path and not table.antibaryon
    assert pickle.loads(pickle.dumps(mirror)).antibaryon and "anti-Xi0" in repr(mirror)


def test_an_unmeasured_moment_is_noted(tmp_path, caplog):
    card = tmp_path / "card.ini"
    card.write_text(f"[decay]\nparent = Xi_c0\ndaughter = Xi-\nlepton = mu\n{QUICK}")
    with pytest.warns(InputWarning, match="moment"):
        baryrad.build(card, tmp_path / "t.h5")
    baryrad.load(card)
    assert "moment" in caplog.text
    with pytest.raises(InputError, match="is the input too"):
        baryrad.build(card, card)


@pytest.mark.parametrize(
    ("source", "options", "kind", "message"),
    [
        ("Lamda -> p e", {}, InputError, "Lamda"),
        ("Omega- -> Xi0 e", {}, InputError, "spin"),
        ("missing.ini", {}, InputError, "missing.ini"),
        ("missing.h5", {}, TableError, "missing.h5"),
        (None, {}, InputError, "neither a path nor"),
        (DECAY, {"spin": "yes"}, InputError, "'yes' is no choice of spin"),
        (DECAY, {"nodes": "8\nscheme = paper"}, InputError, "nodes is"),
        (DECAY, {"nodes": 2}, InputError, "nodes"),
    ],
)
def test_bad_sources_are_refused(source, options, kind, message):
    with pytest.raises(kind, match=message):
        baryrad.load(source, **options)


def test_a_models_name_serves_as_form_factors(table):
    model = pickle.loads(pickle.dumps(baryrad.Model.builtin(DECAY, "cabibbo")))
    rate = table.rate(model).total
    assert table.rate("cabibbo").total == table.rate(baryrad.Ansatz(table)).total == rate
    assert table.bins().predict("cabibbo").total == pytest.approx(rate, rel=1e-6)
    assert table.contract(0.5, 0.907, "default").total == table.contract(0.5, 0.907, model).total


def test_a_file_of_another_kind_is_replaced_only_by_force(small_table, tmp_path):
    source, notes = small_table("n_p_e"), tmp_path / "notes.txt"
    notes.write_text("my notes")
    with pytest.raises(InputError, match="notes.txt.*force"):
        baryrad.build(source, notes)
    assert notes.read_text() == "my notes"
    assert baryrad.build(source, notes, force=True).metadata == source.metadata


def test_another_decays_model_is_refused(table):
    for another in (baryrad.Ansatz("Lambda -> p e"), baryrad.Model.builtin("Lambda -> p e")):
        with pytest.raises(InputError, match="is not for the masses of this decay, 1.31486"):
            table.rate(another)


def test_a_calibration_is_sent_to_its_own_loader(tmp_path):
    path = tmp_path / "photos.cal"
    path.write_text("baryrad calibration, format 1\n[decay]\n")
    with pytest.raises(baryrad.InputError, match="photos.cal is a calibration.*Calibration.load"):
        baryrad.load(path)
