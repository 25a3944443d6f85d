"""Where joined events come from. A run is all the shards of one seed, and numbers its events from 0."""

import itertools
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError, warn

Seeds = NDArray[np.uint64]


class Shard(NamedTuple):
    """The events from `first` up to `stop`, of a run that has `total`."""

    seed: int
    total: int
    first: int
    stop: int


class Part(NamedTuple):
    """What tells the events of one part from those of another."""

    name: str
    seeds: Seeds
    numbers: NDArray[np.int64]
    parent: Array
    polarization: Array


def seeds_of(metadata: Mapping[str, Any], count: int) -> Seeds | None:
    """Each event's seed. It is unknown in samples of several seeds that release 1.1.0 joined."""
    return np.broadcast_to(np.uint64(metadata["seed"]), count) if "seed" in metadata else None


def shards_of(metadata: Mapping[str, Any]) -> frozenset[Shard]:
    """The file that the events are from, if the metadata tell it."""
    if not {"seed", "events_in_all_shards"} <= metadata.keys():
        return frozenset()
    # Release 1.1.0 did not note which shards it had joined.
    total = metadata["events_in_all_shards"]
    first = metadata.get("first_event", 0)
    return frozenset([Shard(metadata["seed"], total, first, first + metadata.get("events", total - first))])


def total_of(shards: frozenset[Shard]) -> int:
    """The events of all the runs, or 0 if one seed has runs of two sizes."""
    runs = {(shard.seed, shard.total) for shard in shards}
    return sum(total for _, total in runs) if len(dict(runs)) == len(runs) else 0


def warn_of_gaps(shards: frozenset[Shard]) -> None:
    gaps = []
    for seed, of_seed in itertools.groupby(sorted(shards), lambda shard: shard.seed):
        run = sorted(of_seed, key=lambda shard: shard.first)
        total, reached = max(shard.total for shard in run), 0
        for first, stop in [*((shard.first, shard.stop) for shard in run), (total, total)]:
            if first > reached:
                gaps.append((seed, reached, first))
            reached = max(reached, stop)
    if gaps:
        seed, first, stop = gaps[0]
        warn(
            f"a shard is missing: {sum(stop - first for _, first, stop in gaps)} events are in none of the "
            f"files, such as those from {first} to {stop - 1} of seed {seed}. Give every shard, or do not "
            "take events_in_all_shards for the number of generated events"
        )


def _lie_apart(parts: list[Part]) -> bool:
    """Whether the parts' ranges of seeds and numbers alone show that they share no event, as is usual."""
    ranges = sorted(
        ((int(part.seeds.min()), part.numbers.min()), (int(part.seeds.max()), part.numbers.max()))
        for part in parts
    )
    return all(last < first for (_, last), (first, _) in itertools.pairwise(ranges))


def check_disjoint(parts: list[Part]) -> None:
    """Refuses an event that is in two parts. Within one part it may repeat, as in a bootstrap."""
    parts = [part for part in parts if len(part.numbers)]
    if _lie_apart(parts):
        return
    owner = np.repeat(np.arange(len(parts)), [len(part.numbers) for part in parts])
    seeds = np.concatenate([part.seeds for part in parts])
    numbers = np.concatenate([part.numbers for part in parts])

    def repeated(*keys: NDArray[Any]) -> str:
        """Names an event that two parts hold with the same keys, if there is one."""
        order = np.lexsort(keys)
        twins = np.diff(owner[order]) != 0
        for key in keys:
            twins &= np.diff(key[order]) == 0
        if not twins.any():
            return ""
        one, other = order[twins.argmax() :][:2]
        return (
            f"event {numbers[one]} of seed {seeds[one]} is there twice, in {parts[owner[one]].name} and in "
            f"{parts[owner[other]].name}"
        )

    if not (same_number := repeated(numbers, seeds)):
        return
    parents = np.concatenate([np.hstack([part.parent, part.polarization]) for part in parts])
    if same_event := repeated(*parents.T, numbers, seeds):
        raise InputError(f"{same_event}: give each shard or selection once, and each job its own seed")
    warn(
        f"{same_number}, with different parents, so the two are not independent: give each part its own seed"
    )
