"""The binned cost for iminuit."""

import ctypes
import math
import re
from collections.abc import Mapping
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array, real, spread
from baryrad._core.errors import InputError, warn, with_events
from baryrad._core.labels import labelled
from baryrad._core.library import checked, doubt_of, library
from baryrad._fit.coupling_templates import CouplingTemplates
from baryrad._fit.parameters import ModelFunction, Names, Parameter
from baryrad._fit.prepared import exposure_number
from baryrad._fit.templates import Templates
from baryrad._fit.term import ModelCost
from baryrad._models.ansatz import Ansatz

AnyTemplates = Templates | CouplingTemplates
# A histogram, or a pair of a histogram and its variances.
Background = ArrayLike | tuple[ArrayLike, ArrayLike]

# The floating backgrounds start with this share of the events, all together.
_FIRST_SHARE = 0.1


def _per_bin(name: str, values: ArrayLike, templates: AnyTemplates, *, shared: bool = False) -> Array:
    array = real(name, values)
    if array.shape != templates.shape and not (shared and not array.ndim):
        raise InputError(f"{name} and the bins differ in their shapes, {array.shape} and {templates.shape}")
    return spread(array, templates.shape).copy()


def _shape_of(name: str, background: Background, templates: AnyTemplates) -> Array:
    """Its histogram and that histogram's variances, on a new first axis."""
    array = real(f"the background {name}", cast(ArrayLike, background))
    if array.shape == (2, *templates.shape):
        return array
    return np.stack([_per_bin(f"the background {name}", array, templates), np.zeros(templates.shape)])


class BinnedCost(ModelCost[AnyTemplates]):
    """The cost -2 ln L of counts in the bins of templates, for iminuit.

    Like a chi-square, it is 0 for a perfect fit. It can be added to other costs, as a `Cost` can.

    Parameters
    ----------
    templates : Templates or CouplingTemplates
        The simulated events in their bins. `Sample.fold` gives the first kind.
    counts : array_like
        The number of measured events in each bin.
    model : callable or Ansatz
        An ansatz, or a function of the fit's parameters that returns a `Model` or the form factors at
        `templates.q2`. For `CouplingTemplates`, the function returns a dict of couplings.
    background : array_like
        The expected events of a known background, in each bin.
    backgrounds : dict, optional
        Histograms of backgrounds by name. The yield of each is a further parameter of that name. For a
        histogram that was itself counted, give the pair of it and its variances.
    exposure : float, optional
        A bin expects this factor, in GeV^-5, times its rate over G_V^2. Without it, the size of the signal is
        free.
    exact_templates : bool
        Whether to leave the statistical error of the simulation out of the likelihood.
    names : list or dict, optional
        Other names for the parameters: a list of all, or a dict of some, such as {"P": "P_low"}.
    name : list or dict, optional
        The same as `names`, under the keyword that iminuit uses.

    Examples
    --------
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
    >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
    >>> templates = sample.fold("cabibbo", (events.delta, [0, 0.4, 0.6, 1]))
    >>> cost = baryrad.BinnedCost(templates, [310, 350, 340], lambda g1: {"f1": 1, "g1": g1})
    >>> fit = cost.minuit(g1=1).migrad()
    """

    def __init__(
        self,
        templates: AnyTemplates,
        counts: ArrayLike,
        model: ModelFunction | Ansatz,
        *,
        background: ArrayLike = 0,
        backgrounds: Mapping[str, Background] | None = None,
        exposure: float | None = None,
        exact_templates: bool = False,
        names: Names = None,
        name: Names = None,
    ) -> None:
        if not isinstance(templates, AnyTemplates):
            raise InputError(
                f"{templates!r:.60} are no Templates: make them with a simulated sample's fold()"
            )
        if isinstance(templates, CouplingTemplates) and isinstance(model, Ansatz):
            raise InputError(
                "these templates have fixed form factors: give a function that returns couplings"
            )
        if isinstance(background, Mapping) or not isinstance(backgrounds, Mapping | None):
            raise InputError(
                "give a known background as background=array, and floating ones as backgrounds={name: array}"
            )
        floating = {key: _shape_of(key, each, templates) for key, each in (backgrounds or {}).items()}
        self._counts: dict[str, Any] = {
            "counts": _per_bin("counts", counts, templates),
            "background": _per_bin("background", background, templates, shared=True),
            "shape_count": len(floating),
            "shapes": np.array([histogram for histogram, _ in floating.values()]),
            "shape_variances": np.array([variances for _, variances in floating.values()]),
            "exact_templates": bool(exact_templates),
            "exposure": exposure_number(exposure),
        }
        start = _FIRST_SHARE * float(self._counts["counts"].sum()) / max(len(floating), 1)
        super().__init__(
            templates, model, names, name, [Parameter(key, start, (0, math.inf)) for key in floating]
        )
        data = ctypes.c_size_t()
        try:
            doubt = doubt_of(
                library.baryrad_counts_judge, templates._handle, self._in_c(), ctypes.byref(data)
            )
        except InputError as error:
            raise InputError(self._with_places(str(error))) from None
        if doubt:
            warn(self._with_places(doubt))
        self.ndata = data.value

    def expected(self, *values: ArrayLike) -> Array:
        """Computes the expected number of events in each bin, for a plot of the fit.

        Parameters
        ----------
        *values : float
            The parameters in their order, one by one or as one array, such as `fit.values`.

        Returns
        -------
        ndarray
            The expected events of the signal and of all backgrounds, in the shape of the bins.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> templates = sample.fold("cabibbo", (events.delta, [0, 0.4, 0.6, 1]))
        >>> cost = baryrad.BinnedCost(templates, [310, 350, 340], lambda g1: {"f1": 1, "g1": g1})
        >>> cost.expected(0.72).shape
        (3,)
        """
        columns = labelled("the parameters", values[0], self._parameters.__contains__) if values else None
        if columns and {*columns.labels} & {*self.parameters}:
            given = dict(zip(columns.labels, columns.values, strict=True))
            if missing := [name for name in self.parameters if name not in given]:
                raise InputError(f"the parameters have labels, but lack {', '.join(missing)}: give them all")
            values = tuple(given[name] for name in self.parameters)
        numbers = self._numbers(np.hstack(values or [[]]))
        step = self._step(numbers)
        return self._evaluate(step.data, self._x(step, numbers))[2]

    def _in_c(self) -> _ffi.baryrad_counts:
        return _ffi.baryrad_counts(**self._counts)

    def _with_places(self, message: str) -> str:
        """The library counts the bins in one row."""

        def place(match: re.Match[str]) -> str:
            return f"bin {tuple(map(int, np.unravel_index(int(match[1]), self._data.shape)))}"

        return re.sub(r"\bbin (\d+)", place, message)

    def _evaluate(self, data: AnyTemplates, x: Array) -> tuple[float, Array, Array]:
        value, gradient, expected = np.empty(()), np.empty_like(x), np.ones(data.shape)
        try:
            checked(library.baryrad_counts_nll, data._handle, self._in_c(), x, value, gradient, expected)
        except InputError as error:
            empty = (self._counts["counts"] > 0) & ~(expected > 0)
            raise with_events(InputError(self._with_places(str(error))), empty) from None
        return float(value), gradient, expected

    def _sum(self, data: AnyTemplates, x: Array) -> tuple[float, Array]:
        value, gradient, _ = self._evaluate(data, x)
        return 2 * value, 2 * gradient

    def _members(self, data: AnyTemplates) -> dict[str, Any]:
        members = {"factor": 1, "templates": data._handle, "counts": self._in_c()}
        return members | ({} if self._counts["exact_templates"] else data._simulation())
