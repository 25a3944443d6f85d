"""`baryrad build --shard` and `baryrad merge`."""

import random

import pytest
from support.cards import build, names_in, write_card
from support.program import run


def build_shards(card, count):
    shards = [card.with_suffix(f".{index}of{count}") for index in range(count)]
    for index, shard in enumerate(shards):
        run("build", card, "-o", shard, "--shard", f"{index}/{count}", "--threads", 1 + index % 2)
    return shards


@pytest.fixture(scope="module")
def shards(tmp_path_factory):
    return build_shards(write_card(tmp_path_factory.mktemp("shards") / "card.ini"), 6)


def refusal(tmp_path, *paths):
    before = names_in(tmp_path)
    message = run("merge", "-o", tmp_path / "table.h5", *paths, status=2).stderr
    assert names_in(tmp_path) == before
    return message


# The lattice of 24 rows has 10 chunks.
@pytest.mark.parametrize(
    ("lattice", "count"),
    [
        ("nodes = 24x20", 1),
        ("nodes = 24x20", 3),
        ("nodes = 24x20", 64),
        ("nodes = 80x72", 64),
        ("tolerance = 1e-2", 2),
        ("tolerance = 1e-5", 3),
    ],
)
def test_merged_shards_are_the_single_build(tmp_path, lattice, count):
    card = write_card(tmp_path / "card.ini", lattice)
    shards = build_shards(card, count)
    random.Random(count).shuffle(shards)
    run("merge", "-o", tmp_path / "merged.h5", *shards)
    assert (tmp_path / "merged.h5").read_bytes() == build(card).read_bytes()


def test_every_fault_of_a_set_is_named(shards, tmp_path):
    foreign = build_shards(write_card(tmp_path / "other.ini", scheme="paper"), 6)[1]
    of_two = build_shards(write_card(tmp_path / "same.ini"), 2)[0]
    message = refusal(
        tmp_path, foreign, shards[0], shards[4], shards[0], of_two, tmp_path / "gone", tmp_path / "same.ini"
    )
    assert "missing: shard 1-3, 5 of 6" in message
    assert f"repeated: shard 0 is both {shards[0]}" in message
    assert f"{foreign} is from another card" in message
    assert f"{of_two} is one of 2 shards" in message
    assert f"{tmp_path / 'gone'}: No such file" in message
    assert f"{tmp_path / 'same.ini'} is not a shard" in message


def test_a_shard_of_another_version_is_named(shards, tmp_path):
    content = shards[2].read_bytes()
    (tmp_path / "old").write_bytes(content[:16] + b"0.9.1".ljust(32, b"\0") + content[48:])
    assert "old is from version 0.9.1" in refusal(tmp_path, *shards[:2], tmp_path / "old", *shards[3:])


def test_a_damaged_shard_is_named(shards, tmp_path):
    content, choose, damaged = shards[5].read_bytes(), random.Random(1), tmp_path / "damaged"
    for trial in range(40):
        at = choose.randrange(len(content) if trial % 4 else 200)
        flipped = content[:at] + bytes([content[at] ^ 4]) + content[at + 1 :]
        damaged.write_bytes(flipped if trial % 3 else content[:at])
        assert f"{damaged} is " in refusal(tmp_path, *shards[:5], damaged)


def test_a_shard_is_not_overwritten(shards):
    assert "would replace the input" in run("merge", "-o", shards[0], *shards, status=2).stderr


@pytest.mark.parametrize("verb", [["info"], ["verify"], ["eval", "-"]])
def test_a_lone_shard_is_no_table(shards, verb):
    assert "baryrad merge" in run(verb[0], shards[0], *verb[1:], status=2, input="delta,sigma\n").stderr
