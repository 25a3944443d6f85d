"""baryrad's own HepMC3 files, whose notes show what must not be joined or contradicted."""

import baryrad
import pytest
from baryrad import InputError, InputWarning
from support.program import run

DECAY = "Lambda -> p e"


@pytest.fixture
def write(tmp_path):
    def generate(name, *options, decay=DECAY, seed=7):
        model = [] if "-f" in options else ["--model", "default"]
        run("generate", decay, *model, *options, "--events", 300, "--seed", seed, "-o", tmp_path / name)
        return tmp_path / name

    return generate


def catted(paths):
    joined = paths[0].with_name("all.hepmc")
    joined.write_bytes(b"".join(path.read_bytes() for path in paths))
    return joined


def read(paths, decay=DECAY, **options):
    """Files that `cat` has joined do not match a checksum."""
    return baryrad.read_events(paths, decay=decay, verify=False, **options)


@pytest.mark.parametrize("join", [list, catted])
def test_jobs_are_joined_only_with_seeds_of_their_own_and_the_same_physics(write, join):
    first = write("a.hepmc")
    assert len(read(join([first, write("b.hepmc", seed=8)]))) == 600
    with pytest.raises(InputError, match="event 0 of seed 7 is there twice"):
        read(join([first, write("c.hepmc")]))
    with pytest.raises(InputError, match="differ in their form factors"):
        read(join([first, write("d.hepmc", "-f", "f1=1,g1=0.1", seed=8)]))
    with pytest.raises(InputError, match="differ in their couplings"):
        read(join([first, write("e.hepmc", "--couplings", "CVR=0.1", seed=8)]))


def test_a_missing_shard_gets_a_warning(write):
    shards = [write(f"{k}.hepmc.gz", "--shard", f"{k}/3") for k in range(3)]
    assert read(shards).metadata["events_in_all_shards"] == 300
    with pytest.warns(InputWarning, match="a shard is missing: 100 events"):
        read(shards[::2])


def test_spins_that_contradict_the_file_get_a_warning(write):
    xi = "Xi0 -> Sigma+ e"
    spins = "--daughter-decay", "p pi0", "--alpha", -0.982, "--polarization", "0,0,0.5"
    path = write("a.hepmc", *spins, decay=xi)
    assert len(read(path, xi, alpha=-0.98, polarization=(0, 0, 0.5))) == 300
    with pytest.warns(InputWarning, match="alpha is given as 0.982, but the file says -0.982"):
        read(path, xi, alpha=0.982)
    with pytest.warns(InputWarning, match="is not the file's, which is 0,0,0.5"):
        read(path, xi, polarization=(0, 0, -0.5))


def test_a_decay_of_the_tau_is_not_ignored_without_a_word(write):
    decay = "Lambda_b0 -> Lambda_c+ tau"
    path = write("a.hepmc", "--lepton-decay", "pi", decay=decay)
    assert read(path, decay, lepton_decay="pi").lepton_product.shape == (300, 4)
    with pytest.warns(InputWarning, match="name the decay with lepton_decay"):
        read(path, decay)
