"""Masses so far apart that rounding would spoil the correction."""

import re

import baryrad
import numpy as np
import pytest
from support.cards import write_card
from support.program import run


def card_with(folder, daughter, lepton=0.000511, scheme="full"):
    decay = f"parent_mass = 1\nparent_charge = 0\ndaughter_mass = {daughter}\ndaughter_charge = 1\n"
    return write_card(
        folder / "card.ini", "nodes = 12", scheme=scheme, decay=f"{decay}lepton = e\nlepton_mass = {lepton}"
    )


@pytest.mark.parametrize(
    ("masses", "message"),
    [((1e-4,), "daughter is too light.* 0.0001 of the parent's.*daughter_mass above 0.0005"),
     ((0.8, 1e-100, "paper"), "lepton is too light")],
)  # fmt: skip
def test_they_are_refused_at_once_with_the_cause(tmp_path, monkeypatch, masses, message):
    card = card_with(tmp_path, *masses)
    monkeypatch.setenv("BARYRAD_CACHE", str(tmp_path / "cache"))
    for verb, *options in [("build", "-o", "t.h5"), ("rate", "-f", "f1=1"), ("eval", "-")]:
        refusal = run(verb, card, *options, input="delta,sigma\n0.5,0.4\n", status=2, cwd=tmp_path).stderr
        assert re.search(message, refusal)
    for call in (baryrad.load, lambda card: baryrad.eval_card(card, 0.5, 0.4)):
        with pytest.raises(baryrad.InputError, match=message):
            call(card)
    assert [path.name for path in tmp_path.iterdir()] == [card.name]


def test_the_limits_themselves_can_be_computed(tmp_path):
    assert np.isfinite(baryrad.load(card_with(tmp_path, 5e-4)).eval(0.5, 0.4)).all()
    with pytest.raises(baryrad.InputError, match="with spin"):
        baryrad.load(card_with(tmp_path, 5e-4), spin="parent")
    for masses, sigma in [((7e-4,), 0.4), ((0.8, 1e-40), 0.815)]:
        assert np.isfinite(baryrad.load(card_with(tmp_path, *masses)).eval(0.5, sigma, component="zz")).all()


@pytest.mark.parametrize(("masses", "role"), [((1e-9,), "daughter"), ((0.5, 1e-20), "lepton")])
def test_events_reach_further_and_have_limits_of_their_own(tmp_path, masses, role):
    assert len(baryrad.generate(card_with(tmp_path, 1e-4), {"f1": 1}, 10, seed=1)) == 10
    with pytest.raises(baryrad.InputError, match=f"the {role} is too light.*spoils the events"):
        baryrad.generate(card_with(tmp_path, *masses), {"f1": 1}, 10, seed=1)
