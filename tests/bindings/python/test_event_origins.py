"""What events know of where they come from: their runs, seeds, form factors, frame and generator."""

import copy
import json
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import baryrad
import numpy as np
import pytest
from baryrad import Events
from support.program import ROOT, run

DECAY = "Lambda -> p e"
VALUES = {"f1": 1, "g1": 0.72}


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jobs")

    def make(seed, shard="0/1", events=100):
        path = folder / f"{seed}-{shard.replace('/', 'of')}-{events}.h5"
        if not path.exists():
            options = "--seed", seed, "--shard", shard, "--events", events
            run("generate", DECAY, "-f", "f1=1,g1=0.72", *options, "-o", path)
        return path

    return make


def concatenated(paths):
    return Events.concatenate(map(baryrad.read_events, paths))


@pytest.mark.parametrize("join", [baryrad.read_events, concatenated])
def test_the_runs_are_summed(job, join):
    def total(*paths):
        return join(paths).metadata.get("events_in_all_shards")

    assert total(job(1), job(2), job(3)) == 300
    assert total(job(1, "1/2"), job(2, events=30), job(1, "0/2")) == 130
    assert total(job(1, "0/2"), job(1, "1/4", 200), job(1, "1/2", 200)) is None
    for shards, gap in ((0, 1, 3), "50 to 74"), ((1, 2, 3), "0 to 24"), ((0, 1), "50 to 99"):
        with pytest.warns(baryrad.InputWarning, match=f"shard is missing.* {gap} of seed 1"):
            assert total(job(2), *(job(1, f"{k}/4") for k in shards)) == 200
    with pytest.raises(baryrad.InputError, match="event 25 of seed 1 is there twice"):
        join([job(1, "1/4"), job(2), job(1, "0/2")])


def test_joined_parts_remember_their_runs(job):
    pair, third = baryrad.read_events([job(1), job(2)]), baryrad.read_events(job(3))
    pair = pickle.loads(pickle.dumps(pair))
    assert Events.concatenate([pair[::3], third, pair[1::3]]).metadata["events_in_all_shards"] == 300
    assert len(Events.concatenate([pair[100:], baryrad.read_events(job(1))])) == 200
    with pytest.raises(baryrad.InputError, match="event 99 of seed 2 is there twice"):
        Events.concatenate([pair[::-1][:1], third, baryrad.read_events(job(2))])
    shard = baryrad.read_events(job(1, "1/4"))
    assert len(Events.concatenate([shard[:10], shard[10:]])) == 25


def test_only_shared_events_are_refused():
    generator = baryrad.Generator(DECAY, VALUES)
    events, other = generator.generate(1000, seed=1), generator.generate(1000, seed=2)
    hard = events.delta > 0.5
    for parts in [events[hard], events[~hard]], [events[::-2], events[::2]], [events[[1, 1, 3]], events[2]]:
        assert len(Events.concatenate([*parts, other])) == sum(map(len, parts)) + 1000
    for parts in (
        [events[:600], events[400:]],
        [events[::-1], other, events[500]],
        [Events.concatenate([other, events[hard]]), events[::2]],
    ):
        with pytest.raises(baryrad.InputError, match="twice"):
            Events.concatenate(parts)
    with pytest.warns(baryrad.InputWarning, match="not independent"):
        Events.concatenate([events, generator.generate(10, seed=1, polarization=(0, 0, 1))])


def test_pickles_of_release_1_1_work():
    one, joined = pickle.loads((ROOT / "tests" / "fixtures" / "events" / "1.1.0-joined.pickle").read_bytes())
    assert Events.concatenate([one[6:], one[:6]]).metadata["events_in_all_shards"] == 12
    with pytest.raises(baryrad.InputError, match="twice"):
        Events.concatenate([one, one[3]])
    again = Events.concatenate([joined[:12], joined[12:]])
    assert np.array_equal(again.lepton, joined.lepton) and "events_in_all_shards" not in again.metadata
    assert again.reweight(again.form_factors) == pytest.approx(1, abs=1e-8)


@pytest.mark.parametrize("seed", [2**63 + 5, 2**64 - 1])
def test_a_seed_has_64_bits(job, tmp_path, seed):
    events, read = baryrad.generate(DECAY, VALUES, 100, seed=np.uint64(seed)), baryrad.read_events(job(seed))
    assert np.array_equal(events.lepton, read.lepton)
    assert events.metadata["seed"] == read.metadata["seed"] == seed
    neighbours = baryrad.read_events([job(seed - 2**63), job(seed - 1), job(seed)])
    assert len(set(neighbours.q2)) == 300
    for path in tmp_path / "a.csv", tmp_path / "a.hepmc", tmp_path / "a.h5":
        run("generate", DECAY, "-f", "f1=1", "--seed", seed, "--events", 1, "-o", path)
        assert json.loads(run("info", path, "--json").stdout)["seed"] == seed


def test_cuts_take_the_same_seeds(table):
    def vetoed(seed):
        options = "-f", "f1=1,g1=0.72", "--veto", 0.01, "--points", 20_000, "--seed", seed, "--json"
        in_python = baryrad.cut_rate(table, VALUES, veto=0.01, points=20_000, seed=np.uint64(seed)).vetoed
        return in_python, json.loads(run("cuts", table.path, *options).stdout)["vetoed"]

    high, low = vetoed(2**63 + 5), vetoed(5)
    assert high[0] != low[0] and high[1] != low[1] and high == pytest.approx(low, rel=0.1)


def test_a_seed_beyond_64_bits_is_told_so(tmp_path):
    with pytest.raises(baryrad.InputError, match=f"too large.* {2**64 - 1}"):
        baryrad.generate(DECAY, VALUES, 1, seed=2**64)
    for seed in 2**64, -1:
        options = "-f", "f1=1", "--events", 1, "--seed", seed, "-o", tmp_path / "a.h5"
        assert f"from 0 to {2**64 - 1}" in run("generate", DECAY, *options, status=2).stderr


def step(q2):
    return {"f1": 1, "g1": np.where(q2 < 0.012, 0.5, 1.2)}


def test_the_form_factors_are_those_that_made_the_events():
    with pytest.warns(baryrad.InputWarning, match=r"cannot follow a step.* q2 = 0\.01[12].* g1"):
        generator = baryrad.Generator(DECAY, baryrad.Model.function(step), coefficients=True)
    events = generator.generate(20_000, seed=1)
    for sample in events, pickle.loads(pickle.dumps(events)), Events.concatenate([events[1::2], events[::2]]):
        model = pickle.loads(pickle.dumps(sample.form_factors))
        assert sample.reweight(model) == pytest.approx(sample.weight, rel=1e-10)
    # The warning's remedy changes only the events near the step.
    moved = np.abs(events.reweight(baryrad.Model.function(step)) / events.weight - 1) > 1e-9
    assert moved.any() and np.abs(events.q2[moved] - 0.012).max() < 5e-4


def test_a_file_keeps_a_steep_model(tmp_path):
    q2 = np.linspace(0, 0.032, 2001)
    np.savetxt(
        tmp_path / "h.csv", np.c_[q2, q2**0, step(q2)["g1"]], "%.9g", ",", header="q2,f1,g1", comments=""
    )
    options = "--form-factor-file", tmp_path / "h.csv", "--events", 5000, "--seed", 1, "--coefficients", "-q"
    assert "cannot follow" in run("generate", DECAY, *options, "-o", tmp_path / "a.h5").stderr
    events = baryrad.read_events(tmp_path / "a.h5")
    assert events.reweight(events.form_factors) == pytest.approx(events.weight, rel=1e-10)


@pytest.mark.parametrize("decay", ["Lambda_c+ -> Lambda e", "Lambda_b0 -> Lambda_c+ tau", "n -> p e"])
def test_smooth_models_are_followed(decay):
    events = baryrad.generate(decay, "default", 3000, seed=1, coefficients=True)
    assert events.reweight(events.form_factors) == pytest.approx(1, abs=1e-9)
    assert events.reweight("default") == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("size", [1e6, 1e8])
@pytest.mark.parametrize("direction", [(0, 0, 1), (0.48, -0.6, 0.64)])
def test_a_very_fast_parent_keeps_the_values_at_rest(table, size, direction):
    generator = baryrad.Generator(table, VALUES)
    at_rest = generator.generate(3000, seed=1)
    fast = generator.generate(3000, seed=1, momentum=np.multiply(size, direction))
    # A momentum is rounded to 1e-16 of its size, and keeps that error across the flight. In GeV:
    rounding = 1e-15 * size
    greatest = table.metadata["max_lepton_energy"]
    delta, sigma = table.from_momenta(fast.parent, fast.daughter, fast.lepton)
    for found in fast.delta, delta:
        assert found == pytest.approx(at_rest.delta, abs=rounding / greatest, rel=0)
    for found in fast.sigma, sigma:
        assert found == pytest.approx(at_rest.sigma, abs=rounding, rel=0)
    assert fast.photon_energy == pytest.approx(at_rest.photon_energy, rel=rounding)
    assert fast.photon_angle == pytest.approx(at_rest.photon_angle, abs=10 * rounding, rel=0)


def same_events(one, other):
    arrays = [name for name, value in vars(one).items() if isinstance(value, np.ndarray)]
    return one.metadata == other.metadata and all(
        np.array_equal(getattr(one, name), getattr(other, name)) for name in arrays
    )


def test_a_generator_is_copied_and_goes_to_workers(tmp_path):
    card = tmp_path / "card.ini"
    card.write_text("[decay]\nparent = Lambda\ndaughter = p\nlepton = mu\nparent_mass = 1.12\n")
    products = {"daughter_decay": "anti-p pi0", "alpha": 0.98, "coefficients": True}
    generators = [
        baryrad.Generator("anti-Xi0 -> anti-Sigma- e+", "cabibbo", **products),
        baryrad.Generator("Lambda_c+ -> Lambda e", "lattice", order=1, soft_cut=1e-3),
        baryrad.Generator(card, baryrad.Model.function(lambda q2: {"f1": 1 + q2, "g1": 0.7})),
        baryrad.Generator(card, VALUES),
    ]
    card.unlink()
    how = {"seed": 2, "polarization": (0.3, 0, 0.5)}
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for generator in generators:
            events = generator.generate(500, **how)
            assert same_events(pool.submit(generator.generate, 500, **how).result(), events)
            assert same_events(copy.deepcopy(copy.copy(generator)).generate(500, **how), events)


@pytest.mark.parametrize("decay", ["Lambda_c+ -> Lambda mu", "Sigma- -> n e"])
def test_events_of_the_program_join_those_of_python(decay, tmp_path):
    run("generate", decay, "--model", "default", "--events", 100, "--seed", 1, "-o", tmp_path / "a.h5")
    stored = baryrad.read_events(tmp_path / "a.h5")
    both = Events.concatenate([stored, baryrad.generate(decay, "default", 50, seed=2)])
    assert len(both) == 150
    assert both.metadata["form_factor_values"] == stored.metadata["form_factor_values"]
    with pytest.raises(baryrad.InputError, match="differ in their form factors"):
        Events.concatenate([stored, baryrad.generate(decay, {"f1": 1}, 50, seed=2)])
