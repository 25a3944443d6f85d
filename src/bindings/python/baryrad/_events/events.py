"""Events as arrays. Units are GeV, and a four-momentum is (E, px, py, pz)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baryrad._core.arrays import Array, common_shape, spread
from baryrad._core.errors import InputError
from baryrad._core.library import library, pair_sums
from baryrad._core.names import Basis
from baryrad._decay.card import Card
from baryrad._events import angles, runs
from baryrad._events.engine import LEPTON_PRODUCTS, with_meson_notes
from baryrad._events.foreign import FromMomenta
from baryrad._events.moving import reweighted_members
from baryrad._events.nodes import check_known, noted_model, same_values
from baryrad._models.coefficients import with_notes
from baryrad._models.model import Model
from baryrad._models.taking import FormFactors, values_at
from baryrad._models.values import change_basis

Integers = NDArray[np.int64]


# The members that have a row for each event.
_ROWS = (
    *(*LEPTON_PRODUCTS, "_form_factor_rows"),
    *("number", "weight", "q2", "parent", "daughter", "lepton", "neutrino", "baryon", "pion"),
    *("parent_polarization", "daughter_polarization", "lepton_polarization", "coefficients", "antibaryon"),
)
# The metadata in which the parts of one sample may differ.
_OF_PARTS = ("seed", "first_event", "events", "events_in_all_shards")
# Those that only a file has, and that events from Python do not need.
_OF_FILES = ("title", "units", "form_factors", *(f"parent_{p}{axis}" for p in "pP" for axis in "xyz"))


def offsets_of(counts: ArrayLike) -> Integers:
    offsets = np.zeros(np.size(counts) + 1, np.int64)
    np.cumsum(counts, dtype=np.int64, out=offsets[1:])
    return offsets


@dataclass(frozen=True, eq=False, repr=False)
class Events(FromMomenta):
    """Arrays with a row for each event, but for `photons`: event k has the rows from `photon_offsets[k]` to
    `photon_offsets[k + 1]`. `events[mask]` selects events, as do a slice and an array of indices.

    If a tau decays, `lepton_product` is its charged product and `tau_neutrino` its own neutrino.
    `product_neutrino` is the one that goes with an electron or a muon. Each is None if it is not there.

    `baryon` and `pion` are None unless the daughter decays, and `coefficients` unless they were asked for.
    Events of another origin come from `Events.from_momenta`. Only they have `antibaryon`, since their charges
    may be mixed. The polarizations of their daughter and lepton are unknown, and so NaN.
    """

    number: Integers
    weight: Array
    q2: Array
    parent: Array
    daughter: Array
    lepton: Array
    neutrino: Array
    parent_polarization: Array
    daughter_polarization: Array
    lepton_polarization: Array
    photons: Array
    photon_offsets: Integers
    baryon: Array | None = None
    pion: Array | None = None
    coefficients: Array | None = None
    metadata: Mapping[str, Any] = field(default_factory=dict)
    antibaryon: NDArray[np.bool_] | None = None
    # What joined parts know of their origins: each event's seed, and the files. Others have it in `metadata`.
    _seeds: runs.Seeds | None = None
    _shards: frozenset[runs.Shard] | None = None
    lepton_product: Array | None = None
    tau_neutrino: Array | None = None
    product_neutrino: Array | None = None
    # The standard form factors of reweighted events at their q2. The notes only interpolate them.
    _form_factor_rows: Array | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "coefficients", with_notes(self.coefficients, self.metadata))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, metadata=with_meson_notes(state["metadata"]))
        self.__post_init__()

    def __len__(self) -> int:
        return len(self.number)

    def __iter__(self) -> NoReturn:
        raise TypeError("Events is a set of arrays: loop over one of them, such as events.lepton")

    def __repr__(self) -> str:
        return f"<{len(self)} events of {self.metadata['decay']}, with {len(self.photons)} photons>"

    def __getitem__(self, selection: slice | ArrayLike) -> "Events":
        index: Any = selection
        chosen = np.atleast_1d(np.arange(len(self))[index])
        rows: dict[str, Any] = {
            name: array[chosen] for name in (*_ROWS, "_seeds") if (array := getattr(self, name)) is not None
        }
        counts = self.photon_count[chosen]
        offsets = offsets_of(counts)
        photons = np.repeat(self.photon_offsets[chosen] - offsets[:-1], counts) + np.arange(offsets[-1])
        return replace(self, **rows, photons=self.photons[photons], photon_offsets=offsets)

    @staticmethod
    def concatenate(parts: Iterable["Events"]) -> "Events":
        """Joins shards, chunks or selections, of one decay and with the same form factors and options.

        No event may be in two parts. `events_in_all_shards` becomes the sum over the runs, and a run that
        lacks a shard gets a warning.
        """
        return joined(list(parts))

    def _at_rest(self, rows: slice | Integers, momenta: Array, mass: float) -> Array:
        """Four-momenta of that mass, in the rest frames of the parents of those rows."""
        parent, rest = spread(np.asarray(self.parent[rows], float), momenta.shape), np.empty(momenta.shape)
        inputs = parent, self.metadata["parent_mass"], spread(np.asarray(momenta, float), momenta.shape), mass
        library.baryrad_loop_to_rest(len(rest), *inputs, rest)
        return rest

    @property
    def delta(self) -> Array:
        """The lepton's energy in the parent's rest frame, over its greatest value."""
        M1, M2, m = (float(self.metadata[f"{name}_mass"]) for name in ("parent", "daughter", "lepton"))
        return self._at_rest(slice(None), self.lepton, m)[:, 0] * 2 * M1 / ((M1 - M2) * (M1 + M2) + m * m)

    @property
    def sigma(self) -> Array:
        """The daughter's energy in the parent's rest frame, over the parent's mass."""
        M1, M2 = (float(self.metadata[f"{name}_mass"]) for name in ("parent", "daughter"))
        return M2 / M1 + ((M1 - M2) ** 2 - self.q2) / (2 * M1 * M1)

    @property
    def meson(self) -> Array | None:
        """The pion or the kaon from the daughter's decay. `pion` is its older name."""
        return self.pion

    @property
    def cos_theta_l(self) -> Array:
        """Of the lepton's angle in the rest frame of q = parent - daughter, to the direction away from the
        daughter. It comes from the momenta, as in an experiment, and is defined alike for antibaryons."""
        return angles.cos_theta_l(self.metadata, self.parent, self.daughter, self.lepton)

    @property
    def cos_theta_b(self) -> Array:
        """Of the baryon's angle in the daughter's rest frame, to the daughter's flight from the parent."""
        return angles.baryon_angles(self.metadata, self.parent, self.daughter, self.lepton, self.baryon)[0]

    @property
    def chi(self) -> Array:
        """The baryon's azimuth about that flight, from the lepton's side, right-handed, from -pi to pi."""
        return angles.baryon_angles(self.metadata, self.parent, self.daughter, self.lepton, self.baryon)[1]

    @property
    def photon_count(self) -> Integers:
        """Each event's number of photons."""
        return np.diff(self.photon_offsets)

    @property
    def photon_event(self) -> Integers:
        """For each photon, the row of its event."""
        return np.repeat(np.arange(len(self)), self.photon_count)

    @property
    def photon_energy(self) -> Array:
        """Each photon's energy, in the parent's rest frame."""
        return self._at_rest(self.photon_event, self.photons, 0)[:, 0]

    @property
    def photon_angle(self) -> Array:
        """Each photon's angle to the lepton in radians, in the parent's rest frame."""
        owner = self.photon_event
        lepton = self._at_rest(owner, self.lepton[owner], self.metadata["lepton_mass"])[:, 1:]
        photon = self._at_rest(owner, self.photons, 0)[:, 1:]
        across = np.linalg.norm(np.cross(lepton, photon), axis=1)
        return np.asarray(np.arctan2(across, np.sum(lepton * photon, axis=1)))

    @property
    def form_factors(self) -> Model:
        """Those that made the events, interpolated as the generator did."""
        return noted_model(self.metadata)

    def reweight(self, form_factors: FormFactors, *, basis: Basis | None = None) -> Array:
        """The events' weights for other form factors: one set, a set for each event, or a `Model`.

        Their mean over a whole sample is the new rate over the old. The polarizations change too: for those,
        call `reweighted`.
        """
        if self.coefficients is None:
            raise InputError(
                "these events have no coefficients: generate them with coefficients=True, or --coefficients"
            )
        check_known(self.metadata)
        card = Card.parse(self.metadata["card"])
        h, basis = values_at(form_factors, card.metadata, basis, lambda: self.q2, summed=True)
        shape = self.q2.shape
        if common_shape(events=shape, form_factors=h.shape[:-1]) != shape:
            raise InputError(f"form factors of shape {h.shape} do not fit {len(self)} events")
        f = change_basis(card.metadata, self.q2, h, basis, "standard")
        return self.weight * pair_sums(self.coefficients, f)

    def reweighted(
        self, form_factors: FormFactors, *, basis: Basis | None = None, threads: int | None = None
    ) -> "Events":
        """The same events as a sample of other form factors: one set, a `Model` or a model's name.

        They have the weights of `reweight`, and new polarizations, coefficients and notes. Our own events
        need no coefficients for this. Polarizations that are unknown, as in another generator's, stay NaN.
        """
        members = {member.name: getattr(self, member.name) for member in fields(self)}
        return replace(self, **reweighted_members(members, form_factors, basis, threads))


def _check_alike(first: Events, part: Events) -> None:
    if first.metadata.get("generated_total_rate") != part.metadata.get("generated_total_rate"):
        raise InputError(
            "the parts were not all reweighted from the same form factors, so their weights have different "
            "scales: keep them apart"
        )
    if not same_values(first.metadata, part.metadata):
        raise InputError("the parts differ in their form factors: keep them apart")
    for key in {**first.metadata, **part.metadata}:
        ours, theirs = first.metadata.get(key), part.metadata.get(key)
        if key in (*_OF_PARTS, "form_factor_values") or (key in _OF_FILES and None in (ours, theirs)):
            continue
        if ours != theirs:
            raise InputError(f"the parts differ in {key}, {ours!r:.80} and {theirs!r:.80}: keep them apart")
    if (first.coefficients is None) != (part.coefficients is None):
        raise InputError("only some of the parts have coefficients: keep them apart")


def joined(parts: list[Events], names: list[str] | None = None) -> Events:
    """The one way in which events are joined. `names` are the parts' files, if they were just read."""
    if not parts:
        raise InputError("there are no events to join: give at least one part")
    first = parts[0]
    for part in parts[1:]:
        _check_alike(first, part)
    seeds = [
        runs.seeds_of(part.metadata, len(part)) if part._seeds is None else part._seeds for part in parts
    ]
    known = [
        runs.Part(names[k] if names else f"part {k}", own, part.number, part.parent, part.parent_polarization)
        for k, (part, own) in enumerate(zip(parts, seeds, strict=True))
        if own is not None
    ]
    runs.check_disjoint(known)

    shards = [runs.shards_of(part.metadata) if part._shards is None else part._shards for part in parts]
    all_shards = frozenset().union(*shards) if all(shards) else frozenset()
    # Selections from the same files were never meant to be a whole run.
    if names or len(set(shards)) > 1:
        runs.warn_of_gaps(all_shards)
    metadata = {
        key: value
        for key, value in first.metadata.items()
        if key not in ("events", "events_in_all_shards")
        and (key == "form_factor_values" or all(part.metadata.get(key) == value for part in parts))
    }
    if total := runs.total_of(all_shards):
        metadata["events_in_all_shards"] = total

    arrays: dict[str, Any] = {
        name: np.concatenate([getattr(part, name) for part in parts])
        for name in (*_ROWS, "photons")
        if getattr(first, name) is not None
    }
    if "seed" not in metadata and len(known) == len(parts):
        arrays["_seeds"] = np.concatenate([part.seeds for part in known])
    offsets = offsets_of(np.concatenate([part.photon_count for part in parts]))
    return Events(**arrays, photon_offsets=offsets, metadata=metadata, _shards=all_shards)
