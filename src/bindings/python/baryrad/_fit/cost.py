"""The unbinned cost for iminuit."""

import math
from typing import Any

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._fit.parameters import ModelFunction, Names
from baryrad._fit.prepared import exposure_number
from baryrad._fit.sample import Sample
from baryrad._fit.term import ModelCost
from baryrad._models.ansatz import Ansatz


class Cost(ModelCost[Sample]):
    """The cost -2 ln L of an unbinned fit, for iminuit.

    Costs can be added with +, to each other and to iminuit's constraints. Parameters of the same name are
    then one parameter.

    With weights, the cost is scaled by sum(w)/sum(w^2), so that Minuit's own errors have about the right
    size. `covariance` and `errors` give the correct ones.

    Parameters
    ----------
    sample : Sample
        The prepared events.
    model : callable or Ansatz
        An ansatz, or a function of the fit's parameters that returns a `Model` or the form factors at
        `sample.q2`. Any floating polarization follows its parameters.
    exposure : float, optional
        With an exposure, in GeV^-5, the likelihood is the extended one. It then expects the exposure times
        the rate over G_V^2 as the number of events.
    threads : int
        The number of threads that share each step.
    names : list or dict, optional
        Other names for the parameters: a list of all, or a dict of some, such as {"P": "P_low"}.
    name : list or dict, optional
        The same as `names`, under the keyword that iminuit uses.

    Examples
    --------
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
    >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
    >>> cost = baryrad.Cost(sample, lambda g1: {"f1": 1, "f2": 1.07, "g1": g1})
    >>> cost.minuit(g1=1).migrad().valid
    True
    """

    ndata = math.inf

    def __init__(
        self,
        sample: Sample,
        model: ModelFunction | Ansatz,
        *,
        exposure: float | None = None,
        threads: int = 1,
        names: Names = None,
        name: Names = None,
    ) -> None:
        if not isinstance(sample, Sample):
            raise InputError(f"{sample!r:.60} is no Sample: make one with table.sample(delta, sigma)")
        super().__init__(sample, model, names, name)
        self._exposure, self._threads = exposure_number(exposure), threads
        w = sample._source.members["weights"]
        if w is not None and not w.sum() > 0:
            raise InputError(f"the weights sum to {w.sum():g}: a fit needs a positive sum")
        self._factor = 1.0 if w is None else float(w.sum() / (w @ w))

    def _sum(self, data: Sample, x: Array) -> tuple[float, Array]:
        value, gradient = data._nll(x, self._exposure, self._threads)
        return 2 * self._factor * value, 2 * self._factor * gradient

    def _members(self, data: Sample) -> dict[str, Any]:
        members = {"factor": self._factor, "sample": data._handle, "exposure": self._exposure}
        return members | ({} if data._templates is None else data._templates._in(data.basis)._simulation())
