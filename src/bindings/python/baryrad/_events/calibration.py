"""Weights that move another generator's events to our radiation, and to any form factors."""

import ctypes
import dataclasses
import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import numpy as np

from baryrad import _ffi
from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._core.library import Handle, checked, judged, library, pair_sums
from baryrad._core.misplaced import no_couplings
from baryrad._core.names import BASES, Basis
from baryrad._core.progress import Progress, progress_of
from baryrad._core.threads import whole_number
from baryrad._decay.card import Card, read_metadata
from baryrad._decay.notes import card_of_events, check_decay
from baryrad._decay.program import FilePath, file_name
from baryrad._events.events import Events
from baryrad._events.foreign import in_c
from baryrad._events.nodes import values_text
from baryrad._models.model import Model
from baryrad._models.taking import FormFactors, as_model
from baryrad._models.values import change_basis

_Report = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_double, ctypes.c_void_p)
_SIGNATURE = b"baryrad calibration"
_KNOTS = 129
# Seconds between two looks at a running fit.
_POLL = 0.1
# The notes that no longer hold once events have been calibrated.
_OUTDATED = (
    "form_factors",
    "form_factor_nodes",
    "order",
    "total_rate",
    "total_rate_error",
    "born_rate",
    "generated_total_rate",
    "scalar_tensor_nodes",
    "couplings",
    "couplings_note",
)


@dataclasses.dataclass(frozen=True, eq=False)
class Closure:
    """The distribution of one variable, in baryrad's own events and in calibrated ones.

    The calibrated events are those that a first fit left out. Each histogram holds the share of all events
    that lies in each bin.

    Attributes
    ----------
    edges : ndarray
        The edges of the bins.
    ours, ours_error : ndarray
        The histogram of baryrad's own events, and its errors.
    before, before_error : ndarray
        The histogram of the other generator's events without the new weights, and its errors.
    after, after_error : ndarray
        The same with the new weights.
    chi2_before, chi2_after, ndf : float
        The chi-square of each of those two against `ours`, and the number of degrees of freedom.

    Examples
    --------
    >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
    >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
    >>> quality = {name: one.chi2_after / one.ndf for name, one in calibration.closure.items()}
    """

    edges: Array
    ours: Array
    ours_error: Array
    before: Array
    before_error: Array
    after: Array
    after_error: Array
    chi2_before: float
    chi2_after: float
    ndf: float


def _checked_events(events: object) -> Events:
    if not isinstance(events, Events):
        raise InputError(f"{events!r:.60} are no Events: make them with Events.from_momenta or read_events")
    if events.metadata.get("calibrated"):
        raise InputError("these events are calibrated already: give them as they were before")
    return events


def _for_card(events: Events, card: Card) -> Iterator[tuple[slice, _ffi.baryrad_foreign_events]]:
    check_decay(_checked_events(events).metadata, card, "these events")
    return in_c(vars(events), card)


class Calibration:
    """The weights that give one generator's events baryrad's radiation and chosen form factors.

    Make a calibration with `calibrate`, or read one with `Calibration.load`. `calibration(events)` gives the
    weights of events, and `print(calibration)` shows a report.

    Attributes
    ----------
    decay : str
        The name of the decay.
    size : int
        The number of unselected events. In that sample the weights have the mean 1.
    greatest_weight : float
        The greatest weight in the unselected sample.
    effective_share : float
        The share of that sample's effective size that is left with the weights.
    closure : dict
        A `Closure` for each variable, by its name.

    Examples
    --------
    >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
    >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
    >>> calibration.size
    10000
    """

    def __init__(self, address: int) -> None:
        if not isinstance(address, int):
            raise InputError("make a Calibration with baryrad.calibrate, or read one with Calibration.load")
        self._handle = Handle(address, library.baryrad_calibration_close)
        self._about = read_metadata(library.baryrad_calibration_card(self._handle), "baryrad_card")
        card = self._about["card"].encode(), int(self._about["antibaryon"])
        self._card = Card(checked(library.baryrad_loop_card, *card))
        self.decay: str = self._about["decay"]
        self.size = int(self._number("events"))
        self.effective_share = self._number("effective_share")
        self.greatest_weight = self._number("greatest_weight")
        self.closure: dict[str, Closure] = {}
        while found := library.baryrad_calibration_closure(self._handle, len(self.closure)):
            one = _ffi.baryrad_closure.from_address(found)
            members: dict[str, Any] = {
                x.name: np.array(getattr(one, x.name))[()] for x in dataclasses.fields(Closure)
            }
            self.closure[one.name.decode()] = Closure(**members)

    def _number(self, key: str) -> float:
        return float(library.baryrad_calibration_number(self._handle, key.encode()))

    @classmethod
    def load(cls, path: FilePath) -> "Calibration":
        """Reads a calibration from a file.

        Parameters
        ----------
        path : str or PathLike
            A file that was written by `save`, or by the command `baryrad calibrate`.

        Returns
        -------
        Calibration
            The calibration. A damaged file is refused.

        Examples
        --------
        >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
        >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
        >>> calibration.save("lambda.calibration")
        >>> baryrad.Calibration.load("lambda.calibration").size
        10000
        """
        return cls(checked(library.baryrad_calibration_open, os.fsencode(file_name(path))))

    def _file(self) -> bytes:
        return bytes(library.baryrad_calibration_file(self._handle))

    def save(self, path: FilePath, *, force: bool = False) -> None:
        """Writes the calibration to a sealed file, whole or not at all.

        Parameters
        ----------
        path : str or PathLike
            The file to write. An earlier calibration of that name is replaced.
        force : bool
            Whether to replace a file of any other kind too.

        Examples
        --------
        >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
        >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
        >>> calibration.save("lambda.calibration")
        """
        name = file_name(path)
        temporary = f"{name}.{os.getpid()}.{threading.get_ident()}.part"
        try:
            if os.path.exists(name) and not force:
                with open(name, "rb") as old:
                    if not _SIGNATURE.startswith(old.read(len(_SIGNATURE))):
                        raise InputError(
                            f"{name} exists, and is no calibration: choose another name, or force"
                        )
            with open(temporary, "wb") as file:
                file.write(self._file())
            os.replace(temporary, name)
        except OSError as error:
            raise InputError(f"cannot write {name}: {error.strerror}") from None
        finally:
            if os.path.exists(temporary):
                os.remove(temporary)

    def __getstate__(self) -> bytes:
        return self._file()

    def __setstate__(self, text: bytes) -> None:
        Calibration.__init__(self, checked(library.baryrad_calibration_parse, text, len(text)))

    @property
    def form_factors(self) -> Model:
        """The `Model` of the form factors that the weighted events have. It is a spline.

        Examples
        --------
        >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
        >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
        >>> calibration.form_factors([0.01, 0.02]).shape
        (2, 6)
        """
        M1, M2, m = (self._about[f"{name}_mass"] for name in ("parent", "daughter", "lepton"))
        model, q2 = (
            library.baryrad_calibration_model(self._handle),
            np.linspace(m * m, (M1 - M2) ** 2, _KNOTS),
        )
        h = np.empty((_KNOTS, 6))
        library.baryrad_model_eval_batch(model, _KNOTS, q2, h)
        return Model.spline(q2, h, basis=BASES[library.baryrad_model_basis(model)])

    def __call__(self, events: Events) -> Array:
        """Computes the weights of events. It warns if they are unlike the events that it was found from.

        Parameters
        ----------
        events : Events
            Events of the same generator and settings as the unselected ones, after any selection.

        Returns
        -------
        ndarray
            The events' own weights, multiplied by those of the calibration.

        Examples
        --------
        >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
        >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
        >>> print(f"{calibration(theirs).mean():.2f}")
        1.00
        """
        parts = _for_card(events, self._card)
        weights, tally = np.empty(len(events)), _ffi.baryrad_calibration_tally()
        for rows, part in parts:
            checked(library.baryrad_calibration_weights, self._handle, part, weights[rows], tally)
        judged(library.baryrad_calibration_check, self._handle, tally)
        return weights

    def apply(self, events: Events) -> Events:
        """Gives events their new weights and form factors, so that they can be reweighted further.

        Parameters
        ----------
        events : Events
            Events of the same generator and settings as the unselected ones, after any selection.

        Returns
        -------
        Events
            The calibrated events. The polarizations of their daughter and lepton are NaN.

        Examples
        --------
        >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
        >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
        >>> calibrated = calibration.apply(theirs[theirs.delta > 0.3])
        """
        weight, model, c = self(events), self.form_factors, events.coefficients
        if c is not None:
            f = change_basis(self._about, events.q2, np.asarray(model(events.q2)), model.basis, "standard")
            c = c / pair_sums(c, f)[:, None]
        notes = {key: value for key, value in events.metadata.items() if key not in _OUTDATED}
        unknown = np.broadcast_to(np.nan, (len(events), 3))
        return dataclasses.replace(
            events,
            weight=weight,
            coefficients=c,
            _form_factor_rows=None,
            daughter_polarization=unknown,
            lepton_polarization=unknown,
            metadata=notes | {"calibrated": 1, "form_factor_values": values_text(model, self._about)},
        )

    def __repr__(self) -> str:
        return f"<baryrad.Calibration of {self.decay}, from {self.size} events>"

    def __str__(self) -> str:
        report = ctypes.create_string_buffer(_ffi.BARYRAD_CALIBRATION_REPORT_SIZE)
        library.baryrad_calibration_report(self._handle, report)
        return report.value.decode().rstrip()


class _Calibrator:
    """A baryrad_calibrator. It fits in a thread of its own, so that the caller's thread answers Ctrl-C."""

    def __init__(self, card: Card, model: Model, seed: int) -> None:
        self._card, self._share, self._stopped = card, 0.0, False
        self._report = _Report(self._note)
        options = _ffi.baryrad_calibrator_options(
            seed=seed, progress=ctypes.cast(self._report, ctypes.c_void_p)
        )
        with model._in_c() as target:
            address = checked(library.baryrad_calibrator_open, card.handle, target, options)
            self._handle = Handle(address, library.baryrad_calibrator_close)

    def _note(self, share: float, _: object) -> bool:
        self._share = share
        return not self._stopped

    def add(self, events: Events) -> None:
        for _, part in _for_card(events, self._card):
            checked(library.baryrad_calibrator_add, self._handle, part)

    def fit(self, show: Callable[[float], object]) -> Calibration:
        """It can be called once, and frees the events."""
        with ThreadPoolExecutor(1) as pool:
            try:
                job = pool.submit(lambda: Calibration(checked(library.baryrad_calibrator_fit, self._handle)))
                running = True
                while running:
                    running = bool(wait([job], _POLL).not_done)
                    show(self._share)
                return job.result()
            finally:
                self._stopped = True
                pool.shutdown()
                del self._handle


@no_couplings
def calibrate(
    unselected_events: Events | Iterable[Events],
    form_factors: FormFactors,
    *,
    basis: Basis | None = None,
    seed: int = 0,
    progress: Progress = True,
) -> Calibration:
    """Finds the weights that give another generator's events baryrad's radiation and chosen form factors.

    Parameters
    ----------
    unselected_events : Events or iterable of Events
        The generator's events from before any selection, at once or in parts. A million is a good number.
    form_factors : dict, array, str, Model or Ansatz
        The form factors that the weighted events are to have.
    basis : {"standard", "helicity", "evtgen"}, optional
        The basis of form factors that are given as plain numbers. The default is the standard basis.
    seed : int
        The seed of baryrad's own events, with which the others are compared.
    progress : bool or callable
        Whether a long call shows its progress. A function is called with the share that is done.

    Returns
    -------
    Calibration
        The calibration, which gives a weight to any event of that generator.

    Examples
    --------
    >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
    >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
    >>> weights = calibration(theirs[theirs.delta > 0.3])
    """
    in_parts = isinstance(unselected_events, Iterable) and not isinstance(unselected_events, Events | str)
    parts: Any = unselected_events if in_parts else [unselected_events]
    calibrator = None
    for part in parts:
        if calibrator is None:
            card, _ = card_of_events(_checked_events(part).metadata)
            calibrator = _Calibrator(
                card, as_model(form_factors, card.metadata, basis), whole_number("seed", seed)
            )
        calibrator.add(part)
    if calibrator is None:
        raise InputError("there are no events to calibrate with: give at least one part")
    with progress_of("calibrating", progress) as show:
        calibration = calibrator.fit(show)
    judged(library.baryrad_calibration_check, calibration._handle, None)
    return calibration
