"""Unweighted events, straight from the library. Units are GeV."""

import ctypes
import functools
from collections.abc import Iterator
from ctypes import c_size_t
from typing import Any, Literal

import numpy as np

from baryrad import _ffi
from baryrad._core.arrays import Array
from baryrad._core.errors import InputError, warn
from baryrad._core.library import checked, library
from baryrad._core.misplaced import no_coulomb
from baryrad._core.momenta import Vectors, three_vectors
from baryrad._core.names import Basis, number_of
from baryrad._core.threads import in_threads, seed_number, whole_number
from baryrad._decay.sources import Source, card_of
from baryrad._events import engine
from baryrad._events.events import Events, offsets_of
from baryrad._events.nodes import noted_model
from baryrad._models import couplings as beyond
from baryrad._models.couplings import Couplings
from baryrad._models.taking import FormFactors, as_model

Order = Literal["all", 1]

# Events for one call of C, which Ctrl-C must wait for: some tens of milliseconds.
_BLOCK = 1 << 14
# A call also ends once it has this many photons.
_PHOTONS = 1 << 13
_PICKLED_OPTIONS = ("order", "soft_cut", "baryon_mass", "meson_mass", "alpha", "coefficients", "lepton_decay")


def _parents(count: int, momentum: Vectors | None, polarization: Vectors | None) -> Array:
    """Rows of baryrad_parent: one for all events, or one for each."""
    given = {"momentum": momentum, "polarization": polarization}
    vectors = [np.zeros(3) if value is None else three_vectors(name, value) for name, value in given.items()]
    for name, vector in zip(given, vectors, strict=True):
        if vector.shape not in ((3,), (count, 3)):
            raise InputError(
                f"{name} has the shape {vector.shape}: give (3,), or ({count}, 3) for each event"
            )
    return np.ascontiguousarray(np.concatenate(np.broadcast_arrays(*vectors), axis=-1).reshape(-1, 6))


class Generator:
    """A decay with its form factors, prepared for generating events.

    Threads may share a generator. It can be pickled or copied, and then gives the same events.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.
    basis : {"standard", "helicity", "evtgen"}, optional
        The basis of form factors that are given as plain numbers. The default is the standard basis.
    order : {"all", 1}
        "all" gives many photons and resums the Coulomb term. 1 keeps strictly to order alpha.
    soft_cut : float
        Every photon above this share of the Q value, M1 - M2 - m, is in the events.
    daughter_decay : str, optional
        The products into which the daughter decays, such as "p pi0" or "p K_S0". They need `alpha`.
    alpha : float, optional
        The asymmetry of the daughter's decay. That of an antibaryon is minus that of the baryon.
    coefficients : bool
        Whether each event gets its 21 coefficients, with which it can be reweighted quickly.
    lepton_decay : {"mu", "e", "pi"}, optional
        The charged product into which a tau decays, with its spin. By default the tau does not decay.
    couplings : dict, str or path, optional
        Couplings beyond V - A by name, such as {"CT": 0.3 + 0.2j}, or the path of a WCxf file. The names
        are CVL, CVR, CSL, CSR and CT. The default is the Standard Model.

    Attributes
    ----------
    model : Model
        The form factors of the events.

    Examples
    --------
    >>> generator = baryrad.Generator("Lambda -> p e", "cabibbo", order=1)
    >>> len(generator.generate(1000, seed=1))
    1000
    """

    @no_coulomb
    def __init__(
        self,
        decay: Source,
        form_factors: FormFactors,
        *,
        basis: Basis | None = None,
        order: Order = "all",
        soft_cut: float = _ffi.BARYRAD_DEFAULT_SOFT_CUT,
        daughter_decay: str | None = None,
        alpha: float | None = None,
        coefficients: bool = False,
        lepton_decay: str | None = None,
        couplings: Couplings = None,
    ) -> None:
        self._card = card = card_of(decay)
        card.report()
        self.model = as_model(form_factors, card.metadata, basis)
        if (daughter_decay is None) != (alpha is None):
            raise InputError(
                "daughter_decay and alpha go together, as in daughter_decay='p pi0', alpha=-0.98"
            )
        if not soft_cut:
            raise InputError("soft_cut is 0, but there is no end to soft photons: give 1e-6 or more")
        self._products = _ffi.decay_products()
        if daughter_decay is not None:
            text = str(daughter_decay).encode()
            checked(library.baryrad_loop_products, card.handle, text, self._products)
        taken, note = beyond.read(couplings, card.metadata)
        self._coupling_notes = beyond.notes_of(taken, note)
        self._options = _ffi.baryrad_generator_options(
            couplings=taken,
            order=number_of("order", str(order), ("all", "1")),
            soft_cut=soft_cut,
            baryon_mass=self._products.mass[0],
            meson_mass=self._products.mass[1],
            alpha=alpha or 0,
            coefficients=bool(coefficients),
            lepton_decay=engine.lepton_decay_number(lepton_decay),
        )
        self._handle = engine.open_generator(card, self._options, self.model)
        self._form_factor_notes = engine.form_factor_notes(self._handle, card, self.model)
        if doubt := library.baryrad_generator_warning(self._handle):
            warn(doubt.decode())

    def __getstate__(self) -> dict[str, Any]:
        """The form factors go as the values that the generator took, since a function may not pickle."""
        return {
            "card": (self._card.metadata["card"], int(self._card.metadata["antibaryon"])),
            "options": {name: getattr(self._options, name) for name in _PICKLED_OPTIONS},
            "products": (list(self._products.mass), list(self._products.pdg_id)),
            "form_factors": self._form_factor_notes,
            "couplings": self._coupling_notes,
            "model": None if self.model._kind == "function" else self.model,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        text, antibaryon = state["card"]
        self._card = engine.card_from_text(text, antibaryon)
        self._coupling_notes = state.get("couplings", {})
        couplings = beyond.noted(self._coupling_notes)
        self._options = _ffi.baryrad_generator_options(couplings=couplings, **state["options"])
        self._products = _ffi.decay_products()
        self._products.mass[:], self._products.pdg_id[:] = state["products"]
        self._form_factor_notes = state["form_factors"]
        taken = noted_model(self._form_factor_notes)
        self.model = state["model"] or taken
        self._handle = engine.open_generator(self._card, self._options, taken)

    @functools.cached_property
    def metadata(self) -> dict[str, Any]:
        """The notes that a file of these events records, as a dict.

        Among them are `total_rate`, the rate over G_V^2 in GeV^5, and `least_photon_energy`, in GeV.

        Examples
        --------
        >>> generator = baryrad.Generator("Lambda -> p e", "cabibbo")
        >>> print(f"{generator.metadata['least_photon_energy']:.1e}")
        1.8e-05
        """
        card, options = self._card.metadata, self._options
        notes = {
            "program_version": library.baryrad_version().decode(),
            **{key: card[key] for key in ("decay", "card", "parent_mass", "daughter_mass", "lepton_mass")},
            **{key: int(value) for key, value in card.items() if key.endswith("_pdg_id")},
            **self._form_factor_notes,
            **self._coupling_notes,
            "order": "1" if options.order else "all",
            "soft_cut": options.soft_cut,
            "least_photon_energy": library.baryrad_generator_least_photon(self._handle),
            **engine.rate_notes(self._handle),
            **engine.lepton_decay_notes(self._card, options.lepton_decay),
        }
        if options.baryon_mass:
            notes |= engine.daughter_decay_notes(self._products, options.alpha)
        return notes

    def _new_arrays(self, count: int) -> dict[str, Any]:
        particles = [
            "parent",
            "daughter",
            "lepton",
            "neutrino",
            *(["baryon", "pion"] if self._options.baryon_mass else []),
            *(name for name in engine.LEPTON_PRODUCTS if f"{name}_pdg_id" in self.metadata),
        ]
        arrays: dict[str, Any] = {name: np.empty((count, 4)) for name in particles}
        arrays |= {name: np.empty(count) for name in ("weight", "q2")}
        arrays |= {name: np.empty((count, 3)) for name in ("daughter_polarization", "lepton_polarization")}
        if self._options.coefficients:
            arrays["coefficients"] = np.empty((count, 21))
        return arrays | {"photon_count": np.empty(count, np.int32)}

    def _fill(self, arrays: dict[str, Any], seed: int, first: int, parents: Array, start: int) -> list[Array]:
        """Makes the block of events from the row `start` on, and returns its photons, in pieces."""
        counts, made, stride = arrays["photon_count"], c_size_t(), int(len(parents) > 1)
        stop = min(start + _BLOCK, len(counts))
        room, photons = np.empty((_PHOTONS, 4)), []
        while start < stop:
            rows = {"meson" if name == "pion" else name: array[start:] for name, array in arrays.items()}
            target = _ffi.baryrad_event_arrays(photons=room, photon_capacity=len(room), **rows)
            events = seed, first + start, stop - start, parents[start * stride :], stride
            checked(
                library.baryrad_generate_batch,
                self._handle,
                *events,
                target,
                ctypes.byref(made),
                None,
            )
            photons.append(room[: counts[start : start + made.value].sum()].copy())
            start += made.value
        return photons

    def generate(
        self,
        events: int,
        *,
        seed: int,
        first: int = 0,
        polarization: Vectors | None = None,
        momentum: Vectors | None = None,
        threads: int | None = None,
    ) -> Events:
        """Generates events. Each depends only on the seed, on its number and on its parent.

        Parameters
        ----------
        events : int
            The number of events.
        seed : int
            The seed of the random numbers. The same seed gives the same result.
        first : int
            The number of the first event. Jobs that share a seed each take their own range of numbers.
        polarization : array_like, optional
            The parent's polarization in its rest frame: one three-vector, or one for each event.
        momentum : array_like, optional
            The parent's three-momentum in GeV: one vector, or one for each event. The default is at rest.
        threads : int, optional
            The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.

        Returns
        -------
        Events
            The events. Their weights are 1, unless a warning says otherwise.

        Examples
        --------
        >>> generator = baryrad.Generator("Lambda -> p e", "cabibbo")
        >>> print(generator.generate(3, seed=1, first=100).number)
        [100 101 102]
        """
        count, seed = whole_number("events", events), seed_number(seed)
        first = whole_number("first", first, most=2**63 - max(count, 1))
        parents, arrays = _parents(count, momentum, polarization), self._new_arrays(count)
        fill = functools.partial(self._fill, arrays, seed, first, parents)
        blocks = in_threads(fill, range(0, count, _BLOCK), threads)
        photons = np.concatenate([np.empty((0, 4)), *(piece for block in blocks for piece in block)])
        weight = arrays["weight"]
        if (weight != 1).any():
            warn(
                f"{np.sum(np.abs(weight) > 1)} events were above the generator's bound, and "
                f"{np.sum(weight < 0)} below zero: `weight` puts that right, so use it"
            )
        return Events(
            number=np.arange(first, first + count, dtype=np.int64),
            parent_polarization=np.broadcast_to(parents[:, 3:], (count, 3)),
            photons=photons,
            photon_offsets=offsets_of(arrays.pop("photon_count")),
            metadata={**self.metadata, "seed": seed},
            **arrays,
        )

    def chunks(
        self,
        events: int,
        *,
        seed: int,
        size: int = 1_000_000,
        polarization: Vectors | None = None,
        momentum: Vectors | None = None,
        threads: int | None = None,
    ) -> Iterator[Events]:
        """Generates the events of `generate` in chunks, so that they need little memory.

        Parameters
        ----------
        events : int
            The number of events in all chunks together.
        seed : int
            The seed of the random numbers. The same seed gives the same result.
        size : int
            The greatest number of events in one chunk.
        polarization : array_like, optional
            The parent's polarization in its rest frame: one three-vector, or one for each event.
        momentum : array_like, optional
            The parent's three-momentum in GeV: one vector, or one for each event. The default is at rest.
        threads : int, optional
            The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.

        Returns
        -------
        iterator of Events
            The chunks, in their order.

        Examples
        --------
        >>> generator = baryrad.Generator("Lambda -> p e", "cabibbo")
        >>> [len(chunk) for chunk in generator.chunks(2500, seed=1, size=1000)]
        [1000, 1000, 500]
        """
        count, size = whole_number("events", events), whole_number("size", size, 1)
        parents = _parents(count, momentum, polarization)
        for first in range(0, count, size):
            part = parents[first : first + size] if len(parents) > 1 else parents[0]
            yield self.generate(
                min(size, count - first),
                seed=seed,
                first=first,
                polarization=part[..., 3:],
                momentum=part[..., :3],
                threads=threads,
            )


def generate(
    decay: Source,
    form_factors: FormFactors,
    events: int,
    *,
    seed: int,
    first: int = 0,
    polarization: Vectors | None = None,
    momentum: Vectors | None = None,
    threads: int | None = None,
    **options: Any,  # noqa: ANN401
) -> Events:
    """Generates unweighted events of a decay, with photons and spin.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.
    events : int
        The number of events.
    seed : int
        The seed of the random numbers. The same seed gives the same result.
    first : int
        The number of the first event. Jobs that share a seed each take their own range of numbers.
    polarization : array_like, optional
        The parent's polarization in its rest frame: one three-vector, or one for each event.
    momentum : array_like, optional
        The parent's three-momentum in GeV: one vector, or one for each event. The default is at rest.
    threads : int, optional
        The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.
    **options : dict
        Any option of `Generator`, such as `order`, `daughter_decay` or `couplings`.

    Returns
    -------
    Events
        The events, with their momenta in GeV.

    Examples
    --------
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1, polarization=(0, 0, 0.5))
    >>> events.lepton.shape
    (1000, 4)
    """
    return Generator(decay, form_factors, **options).generate(
        events, seed=seed, first=first, polarization=polarization, momentum=momentum, threads=threads
    )
