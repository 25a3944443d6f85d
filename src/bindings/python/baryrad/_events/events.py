"""Events as arrays. Units are GeV, and a four-momentum is (E, px, py, pz)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baryrad._core.arrays import Array, common_shape, spread
from baryrad._core.errors import InputError
from baryrad._core.library import library, pair_sums
from baryrad._core.misplaced import no_couplings
from baryrad._core.names import Basis
from baryrad._decay.card import Card
from baryrad._events import angles, runs
from baryrad._events.engine import LEPTON_PRODUCTS, with_meson_notes
from baryrad._events.foreign import FromMomenta
from baryrad._events.moving import reweighted_members
from baryrad._events.nodes import check_known, noted_model, same_values
from baryrad._models import couplings as beyond
from baryrad._models.coefficients import with_notes
from baryrad._models.couplings import Couplings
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
_OF_FILES = (
    "title",
    "units",
    "form_factors",
    "couplings_note",
    *(f"parent_{p}{axis}" for p in "pP" for axis in "xyz"),
)


def offsets_of(counts: ArrayLike) -> Integers:
    offsets = np.zeros(np.size(counts) + 1, np.int64)
    np.cumsum(counts, dtype=np.int64, out=offsets[1:])
    return offsets


@dataclass(frozen=True, eq=False, repr=False)
class Events(FromMomenta):
    """Events as NumPy arrays, with one row for each event.

    They come from `generate`, `read_events` or `Events.from_momenta`. `events[mask]` selects some of them,
    and so do a slice and an array of indices. A four-momentum is (E, px, py, pz) in GeV.

    Attributes
    ----------
    number, weight : ndarray
        The number and the weight of each event.
    q2 : ndarray
        The squared momentum transfer, in GeV^2.
    parent, daughter, lepton, neutrino : ndarray
        The four-momenta, of shape (events, 4).
    parent_polarization, daughter_polarization, lepton_polarization : ndarray
        The polarizations, of shape (events, 3). The last two are NaN for another generator's events.
    photons, photon_offsets : ndarray
        The four-momenta of all photons in a row. Event k has the rows from `photon_offsets[k]` to
        `photon_offsets[k + 1]`.
    baryon, pion : ndarray or None
        The four-momenta of the daughter's products, if the daughter decays.
    lepton_product, tau_neutrino, product_neutrino : ndarray or None
        If a tau decays, the four-momenta of its charged product, of its own neutrino, and of the neutrino
        that goes with an electron or a muon.
    coefficients : ndarray or None
        The 21 coefficients of each event, if they were asked for. `reweight` needs them.
    antibaryon : ndarray or None
        True for each decay of an antibaryon. Only events of another origin have this array, since their
        charges may be mixed.
    metadata : dict
        The notes on how the events were made, such as the decay, the masses and the seed.

    Examples
    --------
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
    >>> events[:10].lepton.shape
    (10, 4)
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
        """Joins shards, chunks or selections of events.

        The note `events_in_all_shards` becomes the sum over the runs. A run that lacks a shard gets a
        warning.

        Parameters
        ----------
        parts : iterable of Events
            Events of one decay, with the same form factors and options. No event may be in two parts.

        Returns
        -------
        Events
            All events, in the order of the parts.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> len(baryrad.Events.concatenate([events[:100], events[900:]]))
        200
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
        """The lepton's energy in the parent's rest frame, divided by its greatest value.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> hard_leptons = events[events.delta > 0.5]
        """
        M1, M2, m = (float(self.metadata[f"{name}_mass"]) for name in ("parent", "daughter", "lepton"))
        return self._at_rest(slice(None), self.lepton, m)[:, 0] * 2 * M1 / ((M1 - M2) * (M1 + M2) + m * m)

    @property
    def sigma(self) -> Array:
        """The daughter's energy in the parent's rest frame, divided by the parent's mass.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> print(f"{events.sigma.mean():.2f}")
        0.85
        """
        M1, M2 = (float(self.metadata[f"{name}_mass"]) for name in ("parent", "daughter"))
        return (M2 + self.T2) / M1

    @property
    def T(self) -> Array:
        """The lepton's kinetic energy in the parent's rest frame, in GeV.

        Examples
        --------
        >>> events = baryrad.generate("n -> p e", "neutron", 1000, seed=1)
        >>> counts, edges = np.histogram(1e6 * events.T, 20)  # in keV
        """
        m = float(self.metadata["lepton_mass"])
        lepton = self._at_rest(slice(None), self.lepton, m)
        return np.asarray(np.sum(lepton[:, 1:] ** 2, axis=1) / (lepton[:, 0] + m))

    @property
    def T2(self) -> Array:
        """The daughter's kinetic energy in the parent's rest frame, in GeV.

        Examples
        --------
        >>> events = baryrad.generate("n -> p e", "neutron", 1000, seed=1)
        >>> counts, edges = np.histogram(1e9 * events.T2, 20)  # in eV
        """
        M1, M2 = (float(self.metadata[f"{name}_mass"]) for name in ("parent", "daughter"))
        return ((M1 - M2) ** 2 - self.q2) / (2 * M1)

    @property
    def meson(self) -> Array | None:
        """The four-momenta of the meson from the daughter's decay, in GeV, or None. It is also called `pion`.

        Examples
        --------
        >>> chain = {"daughter_decay": "p pi0", "alpha": -0.98}
        >>> events = baryrad.generate("Xi0 -> Sigma+ e", "cabibbo", 1000, seed=1, **chain)
        >>> np.allclose(events.baryon + events.meson, events.daughter)
        True
        """
        return self.pion

    @property
    def cos_theta_l(self) -> Array:
        """The cosine of the lepton's angle to the direction opposite to the daughter.

        The angle is taken in the rest frame of q = parent - daughter. It comes from the momenta, as in an
        experiment, and has the same definition for antibaryons.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> forward_backward_asymmetry = np.sign(events.cos_theta_l).mean()
        """
        return angles.cos_theta_l(self.metadata, self.parent, self.daughter, self.lepton)

    @property
    def cos_theta_b(self) -> Array:
        """The cosine of the angle between the daughter's baryon and the daughter's direction of flight.

        The angle is taken in the daughter's rest frame, and the flight in the parent's. The daughter must
        decay.

        Examples
        --------
        >>> chain = {"daughter_decay": "p pi0", "alpha": -0.98}
        >>> events = baryrad.generate("Xi0 -> Sigma+ e", "cabibbo", 1000, seed=1, **chain)
        >>> counts, edges = np.histogram(events.cos_theta_b, 10, (-1, 1))
        """
        return angles.baryon_angles(self.metadata, self.parent, self.daughter, self.lepton, self.baryon)[0]

    @property
    def chi(self) -> Array:
        """The azimuth of the daughter's baryon about the daughter's direction of flight, in radians.

        It starts from the lepton's side, is right-handed, and runs from -pi to pi. The daughter must decay.

        Examples
        --------
        >>> chain = {"daughter_decay": "p pi0", "alpha": -0.98}
        >>> events = baryrad.generate("Xi0 -> Sigma+ e", "cabibbo", 1000, seed=1, **chain)
        >>> counts, edges = np.histogram(events.chi, 10, (-np.pi, np.pi))
        """
        return angles.baryon_angles(self.metadata, self.parent, self.daughter, self.lepton, self.baryon)[1]

    @property
    def photon_count(self) -> Integers:
        """The number of photons in each event.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> without_photons = events[events.photon_count == 0]
        """
        return np.diff(self.photon_offsets)

    @property
    def photon_event(self) -> Integers:
        """For each photon, the row of its event.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> photon_weights = events.weight[events.photon_event]
        """
        return np.repeat(np.arange(len(self)), self.photon_count)

    @property
    def photon_energy(self) -> Array:
        """Each photon's energy in the parent's rest frame, in GeV.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> with_hard_photon = events[np.unique(events.photon_event[events.photon_energy > 0.01])]
        """
        return self._at_rest(self.photon_event, self.photons, 0)[:, 0]

    @property
    def photon_angle(self) -> Array:
        """Each photon's angle to the lepton in the parent's rest frame, in radians.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> collinear_photons = events.photons[events.photon_angle < 0.1]
        """
        owner = self.photon_event
        lepton = self._at_rest(owner, self.lepton[owner], self.metadata["lepton_mass"])[:, 1:]
        photon = self._at_rest(owner, self.photons, 0)[:, 1:]
        across = np.linalg.norm(np.cross(lepton, photon), axis=1)
        return np.asarray(np.arctan2(across, np.sum(lepton * photon, axis=1)))

    @property
    def form_factors(self) -> Model:
        """The `Model` of the form factors that made the events, interpolated as the generator did.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.72}, 1000, seed=1)
        >>> print(events.form_factors(0.01).round(3))
        [1.   0.   0.   0.72 0.   0.  ]
        """
        return noted_model(self.metadata)

    @property
    def couplings(self) -> dict[str, complex]:
        """The couplings beyond V - A that the events have, by name. It is empty in the Standard Model.

        Examples
        --------
        >>> baryrad.generate("n -> p e", "neutron", 1000, seed=1, couplings={"CT": 0.01}).couplings
        {'CT': (0.01+0j)}
        """
        return beyond.by_name(beyond.noted(self.metadata))

    @no_couplings
    def reweight(self, form_factors: FormFactors, *, basis: Basis | None = None) -> Array:
        """Computes the weights that move the events to other form factors.

        The events must have their coefficients. The polarizations depend on the form factors too, so call
        `reweighted` if you need them.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The new form factors: one set, a set for each event, a model, or the name of a built-in model.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.

        Returns
        -------
        ndarray
            The new weight of each event. Their mean over a whole sample is the new rate over the old.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.7}, 1000, seed=1, coefficients=True)
        >>> print(f"{events.reweight({'f1': 2, 'g1': 1.4}).mean():.2f}")
        4.00
        """
        if self.couplings:
            raise InputError("events with couplings have no coefficients: use the weights of `reweighted`")
        if self.coefficients is None:
            raise InputError(
                "these events have no coefficients: generate them with coefficients=True, or --coefficients. "
                "`reweighted` needs none, and also takes couplings="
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
        self,
        form_factors: FormFactors | None = None,
        *,
        couplings: Couplings = None,
        basis: Basis | None = None,
        threads: int | None = None,
    ) -> "Events":
        """Turns the events into a sample of other form factors, other couplings, or both.

        The momenta stay the same, and the events need no coefficients for this. You are warned if less than a
        tenth of the sample's effective size is left.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz, optional
            The form factors: values by name or in their order, a model, or the name of a built-in model. By
            default the events keep their own.
        couplings : dict, str or path, optional
            Couplings beyond V - A by name, such as {"CT": 0.3 + 0.2j}, or the path of a WCxf file. The names
            are CVL, CVR, CSL, CSR and CT. An empty dict is the Standard Model. By default the events keep
            their own.
        basis : {"standard", "helicity", "evtgen"}, optional
            The basis of form factors that are given as plain numbers. The default is the standard basis.
        threads : int, optional
            The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.

        Returns
        -------
        Events
            The events with the weights of `reweight`, and with new polarizations, coefficients and notes.
            Polarizations that are unknown, as in another generator's events, stay NaN. Events with couplings
            have no coefficients.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> moved = events.reweighted({"f1": 1, "g1": 0.8})
        >>> polarization = np.average(moved.daughter_polarization, axis=0, weights=moved.weight)
        """
        if form_factors is None and couplings is None:
            raise InputError("there is nothing to move the events to: give form_factors, couplings, or both")
        return replace(self, **reweighted_members(self._members, form_factors, couplings, basis, threads))

    @property
    def _members(self) -> dict[str, Any]:
        return {member.name: getattr(self, member.name) for member in fields(self)}


def _check_alike(first: Events, part: Events) -> None:
    if first.couplings != part.couplings:
        raise InputError(
            f"the parts differ in their couplings, {first.couplings} and {part.couplings}: keep them apart"
        )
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
