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
_OUTDATED = ("form_factors", "form_factor_nodes", "order", "total_rate", "total_rate_error", "born_rate")


@dataclasses.dataclass(frozen=True, eq=False)
class Closure:
    """One variable's distribution in our events, and in the events that a first fit left out.

    `ours`, `before` and `after` the weights are the shares of all events in each bin.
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
    """Weights for the events of one generator. Make it with `calibrate`, or read it with `Calibration.load`.

    `calibration(events)` gives their weights, and `print(calibration)` a report. `closure` holds a `Closure`
    for each variable. In the unselected sample of `size` events the weights have the mean 1, and reach
    `greatest_weight`. They leave `effective_share` of its effective size.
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
        """Reads a file of `save`, or of `baryrad calibrate`."""
        return cls(checked(library.baryrad_calibration_open, os.fsencode(file_name(path))))

    def _file(self) -> bytes:
        return bytes(library.baryrad_calibration_file(self._handle))

    def save(self, path: FilePath, *, force: bool = False) -> None:
        """Writes a sealed file, whole or not at all. It replaces one of another kind only with `force`."""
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
        """Those that the weighted events have, as a spline."""
        M1, M2, m = (self._about[f"{name}_mass"] for name in ("parent", "daughter", "lepton"))
        model, q2 = (
            library.baryrad_calibration_model(self._handle),
            np.linspace(m * m, (M1 - M2) ** 2, _KNOTS),
        )
        h = np.empty((_KNOTS, 6))
        library.baryrad_model_eval_batch(model, _KNOTS, q2, h)
        return Model.spline(q2, h, basis=BASES[library.baryrad_model_basis(model)])

    def __call__(self, events: Events) -> Array:
        """The events' own weights times the calibration's. It warns of events unlike those that it saw."""
        parts = _for_card(events, self._card)
        weights, tally = np.empty(len(events)), _ffi.baryrad_calibration_tally()
        for rows, part in parts:
            checked(library.baryrad_calibration_weights, self._handle, part, weights[rows], tally)
        judged(library.baryrad_calibration_check, self._handle, tally)
        return weights

    def apply(self, events: Events) -> Events:
        """The events with their new weights and form factors. They can then be reweighted as our own are."""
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


def calibrate(
    unselected_events: Events | Iterable[Events],
    form_factors: FormFactors,
    *,
    basis: Basis | None = None,
    seed: int = 0,
    progress: Progress = True,
) -> Calibration:
    """Finds the weights that move a generator's events to our radiation, and to these form factors.

    The events must be from before any selection; a million are a good number. They may also come in parts,
    from any iterable. `seed` is that of our own events. `progress` is False for silence, or a function that
    is called with the share that is done.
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
