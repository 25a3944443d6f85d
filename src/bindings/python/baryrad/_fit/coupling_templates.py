"""Simulated events, folded into templates that are quadratic in the couplings beyond V - A."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array, plain
from baryrad._core.errors import InputError, warn
from baryrad._core.library import Handle, checked, library
from baryrad._events.events import Events
from baryrad._events.moving import coupling_coefficients
from baryrad._fit.prepared import Prepared, Step
from baryrad._fit.templates import find_bins
from baryrad._models.couplings import Couplings, read
from baryrad._models.taking import FormFactors

# Weights that were moved sum to the number of events only within their errors.
_SIGNIFICANCE, _ROUNDING = 5, 1e-3


def _check_efficiency(weights: Array, generated: float) -> None:
    error = math.sqrt(len(weights)) * float(np.std(weights))
    if weights.sum() - _SIGNIFICANCE * error > (1 + _ROUNDING) * generated:
        raise InputError(
            f"{weights.sum():.0f} events passed the selection, but generated is {generated:g}: give the "
            "number of events before the selection, summed over all jobs"
        )


class CouplingTemplates(Prepared):
    """The rates in bins of any variables, as quadratic forms in the five complex couplings.

    The events are folded once, so a step of a fit costs nothing for each event. Give the templates to
    `BinnedCost`, with a function that returns the couplings. The form factors are fixed.

    Parameters
    ----------
    events : Events
        Simulated events that passed the selection, of baryrad's own generator or calibrated.
    *axes : pair of array_like
        Each axis is a pair: any value for each event, such as a reconstructed one, and the edges of its bins.
    form_factors : dict, array, str, Model or Ansatz, optional
        The form factors of the templates. The default is those of the events.
    generated : float, optional
        The number of events before the selection, or the sum of their weights as they were generated. Only a
        fit with an exposure needs it.
    threads : int, optional
        The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.

    Attributes
    ----------
    shape : tuple
        The shape of the bins.
    outside : ndarray
        The indices of the events that are in no bin.

    Examples
    --------
    >>> events = baryrad.generate("Lambda_b0 -> Lambda_c+ tau", "lattice", 20_000, seed=1)
    >>> templates = baryrad.CouplingTemplates(events, (events.q2, np.linspace(3, 11.2, 9)))
    >>> counts = np.histogram(events.q2, np.linspace(3, 11.2, 9))[0]
    >>> fit = baryrad.BinnedCost(templates, counts, lambda CT=0.02: {"CT": CT}).minuit().migrad()
    """

    _judge = library.baryrad_templates_judge
    _doubts_any_step = False

    def __init__(
        self,
        events: Events,
        *axes: tuple[ArrayLike, ArrayLike],
        form_factors: FormFactors | None = None,
        generated: float | None = None,
        threads: int | None = None,
    ) -> None:
        if not isinstance(events, Events):
            raise InputError(
                f"{events!r:.60} are no Events: make them with generate, read_events or a calibration"
            )
        if generated is not None and not 0 < generated < math.inf:
            raise InputError(f"generated is {generated}: give the number of events before the selection")
        super().__init__(
            {key: value for key, value in events.metadata.items() if key.endswith("_pdg_id")}, "standard", ()
        )
        bins, self.shape = find_bins(axes, len(events))
        self.outside = np.flatnonzero(bins < 0)
        coefficients, rate = coupling_coefficients(events._members, form_factors, threads)
        if generated is not None:
            _check_efficiency(events.weight * rate / events.metadata.get("total_rate", rate), generated)
        self._coulomb = "order-1" if events.metadata.get("order") == "1" else "sommerfeld"
        self._events = {
            "count": len(events),
            "weights": np.asarray(events.weight, float) * rate / (generated or len(events)),
            "coefficients": coefficients,
            "bins": bins,
            "bin_count": math.prod(self.shape),
            "scale_is_known": generated is not None,
        }
        self._made = self._make()

    def _make(self) -> Handle:
        address = checked(library.baryrad_coupling_templates, _ffi.baryrad_coupling_events(**self._events))
        return Handle(address, library.baryrad_templates_free)

    def _simulation(self) -> dict[str, Any]:
        """The library's templates keep their own statistical error."""
        return {}

    def _unchecked(
        self,
        form_factors: Any,  # noqa: ANN401
        polarization: ArrayLike | None = None,
    ) -> Step["CouplingTemplates"]:
        """A cost's model returns couplings, in the place of form factors."""
        x = np.array(read(form_factors, self._about)[0].value)
        x[_ffi.BARYRAD_CVL, 0] += 1
        return Step(self, None, np.empty(0), x.ravel())

    def predict(self, couplings: Couplings = None) -> Array:
        """Computes the rate in each bin. It warns if the events cannot support the couplings.

        Parameters
        ----------
        couplings : dict, str or path, optional
            The couplings by name, or the path of a WCxf file. The default is the Standard Model.

        Returns
        -------
        ndarray
            The rates over G_V^2, in GeV^5. They include the efficiency if `generated` was given.

        Examples
        --------
        >>> events = baryrad.generate("Lambda_b0 -> Lambda_c+ tau", "lattice", 20_000, seed=1)
        >>> templates = baryrad.CouplingTemplates(events, (events.q2, [3, 7, 11.2]))
        >>> ratio = templates.predict({"CT": 0.1 + 0.1j}) / templates.predict()
        """
        step, rates = self._unchecked(couplings), np.empty(self.shape)
        if doubt := step.doubt():
            warn(doubt)
        library.baryrad_templates_predict(self._handle, step.x, rates)
        return plain(rates)

    def effective_size(self, couplings: Couplings = None) -> float:
        """Computes how many unweighted events the simulation is worth, at given couplings.

        Parameters
        ----------
        couplings : dict, str or path, optional
            The couplings by name, or the path of a WCxf file. The default is the Standard Model.

        Returns
        -------
        float
            The squared sum of the weights in all bins, divided by the sum of their squares.

        Examples
        --------
        >>> events = baryrad.generate("Lambda_b0 -> Lambda_c+ tau", "lattice", 20_000, seed=1)
        >>> round(baryrad.CouplingTemplates(events, (events.q2, [3, 7, 11.2])).effective_size())
        20000
        """
        step = self._unchecked(couplings)
        step.doubt()
        return float(library.baryrad_coupling_templates_size(self._handle, step.x))

    def __repr__(self) -> str:
        return f"<baryrad.CouplingTemplates of shape {self.shape}, with {self.outside.size} events outside>"
