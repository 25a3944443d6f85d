"""What both costs share: a model's parameters, steps that never raise, and the chain rule."""

import abc
import ctypes
import math
from collections.abc import Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array, real
from baryrad._core.errors import InputError, warn
from baryrad._core.library import unwrapped
from baryrad._core.versions import require
from baryrad._fit.covariance import covariance_of, errors_of
from baryrad._fit.parameters import ModelFunction, Names, Parameter, call, new_minuit, parameters_of
from baryrad._fit.prepared import Prepared, Step
from baryrad._fit.slopes import slope
from baryrad._models.ansatz import Ansatz

_Data = TypeVar("_Data", bound=Prepared)

# A step to parameters without a likelihood costs this much more than any step before.
_PENALTY = 1e3
# The number of points that a cost remembers.
_REMEMBERED = 32
# Setting one of these changes iminuit's costs, and would do nothing here.
_FIXED = ("mask", "data", "n", "counts", "exposure")


class _Point(NamedTuple):
    value: float
    by_x: Array


class ModelCost(abc.ABC, Generic[_Data]):
    """-2 ln L as a function of a model's parameters, any floating polarization, and any yields."""

    errordef = 1.0
    verbose = 0
    has_grad = True
    _lowest = math.inf

    def __init__(
        self,
        data: _Data,
        model: ModelFunction | Ansatz,
        names: Names,
        name: Names,
        yields: Sequence[Parameter] = (),
    ) -> None:
        if names is not None and name is not None:
            raise InputError("name is iminuit's word for names: give only one of them")
        names, more = name if names is None else names, [*(Parameter(x, 0.0) for x in data.floating), *yields]
        parameters = parameters_of(model, more, names)
        self._data, self._model = data, model
        self._own, self._starts = parameters[: len(parameters) - len(more)], [p.start for p in parameters]
        self._parameters = {p.name: p.limits for p in parameters}  # where iminuit looks
        all_named = names is not None and not isinstance(names, Mapping) and len(names) == len(parameters)
        # The polarization's parameters to which the user has given no name.
        self._unnamed = {
            x for x in data.floating if not all_named and not (isinstance(names, Mapping) and x in names)
        }
        self._recent: dict[tuple[str, bytes], _Point] = {}
        self._highest: float | None = None
        self._warned: set[str] = set()

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters, in their order.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> cost = baryrad.Cost(sample, lambda g1: {"f1": 1, "f2": 1.07, "g1": g1})
        >>> cost.parameters
        ('g1',)
        """
        return tuple(self._parameters)

    @property
    def npar(self) -> int:
        """The number of parameters.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> cost = baryrad.Cost(sample, lambda g1: {"f1": 1, "f2": 1.07, "g1": g1})
        >>> cost.npar
        1
        """
        return len(self._parameters)

    def __setattr__(self, name: str, value: object) -> None:
        if name in _FIXED and value is not None:
            raise AttributeError(
                f"a cost's {name} cannot be set: select the events or bins, and make a new cost"
            )
        super().__setattr__(name, value)

    def __call__(self, *values: ArrayLike) -> float:
        """Computes the cost.

        Parameters
        ----------
        *values : float
            The parameters in their order, one by one or as one array.

        Returns
        -------
        float
            The value of -2 ln L.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> cost = baryrad.Cost(sample, lambda g1: {"f1": 1, "f2": 1.07, "g1": g1})
        >>> cost(0.72) < cost(0.1)
        True
        """
        value = self._value(np.hstack(values or [[]]).tolist())
        if self.verbose:
            print(values, "->", value)
        return value

    def grad(self, *values: ArrayLike) -> Array:
        """Computes the derivatives of the cost by its parameters.

        Parameters
        ----------
        *values : float
            The parameters in their order, one by one or as one array.

        Returns
        -------
        ndarray
            The derivatives, in the same order.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> cost = baryrad.Cost(sample, lambda g1: {"f1": 1, "f2": 1.07, "g1": g1})
        >>> cost.grad(0.72).shape
        (1,)
        """
        return self._grad(np.hstack(values or [[]]).tolist())

    def minuit(self, /, **start: float) -> Any:  # noqa: ANN401
        """Makes a minimizer for this cost.

        Minuit itself keeps the keyword `g2` for its own use. This method takes any name.

        Parameters
        ----------
        **start : float
            The starting value of each parameter, by its name. Those left out start at the model's defaults.

        Returns
        -------
        iminuit.Minuit
            The minimizer. Call its method `migrad` to fit.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> cost = baryrad.Cost(sample, lambda g1: {"f1": 1, "f2": 1.07, "g1": g1})
        >>> cost.minuit(g1=1).migrad().valid
        True
        """
        return new_minuit(self, self._restart(), start)

    def covariance(self, fit: Any) -> Array:  # noqa: ANN401
        """Computes the covariance of the parameters at the minimum.

        It is right for weights of either sign, and includes the statistical error of any simulated events.

        Parameters
        ----------
        fit : iminuit.Minuit
            A finished fit of this cost, or of a sum that holds it.

        Returns
        -------
        ndarray
            The covariance, in the order of the fit's parameters. It is 0 for fixed ones.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> cost = baryrad.Cost(sample, lambda g1: {"f1": 1, "f2": 1.07, "g1": g1})
        >>> cost.covariance(cost.minuit(g1=1).migrad()).shape
        (1, 1)
        """
        return covariance_of(self, fit)

    def errors(self, fit: Any) -> dict[str, float]:  # noqa: ANN401
        """Computes the errors of the parameters, from `covariance`.

        Parameters
        ----------
        fit : iminuit.Minuit
            A finished fit of this cost, or of a sum that holds it.

        Returns
        -------
        dict
            The error of each parameter, by its name.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> cost = baryrad.Cost(sample, lambda g1: {"f1": 1, "f2": 1.07, "g1": g1})
        >>> error_of_g1 = cost.errors(cost.minuit(g1=1).migrad())["g1"]
        """
        return errors_of(self, fit)

    def __add__(self, other: object) -> Any:  # noqa: ANN401
        """A simultaneous fit with another cost, or with one of iminuit's constraints."""
        require("iminuit")
        from baryrad._fit.sums import CostSum

        return CostSum(self, other)

    def __radd__(self, other: object) -> Any:  # noqa: ANN401
        return self.__add__(other)

    @abc.abstractmethod
    def _sum(self, data: _Data, x: Array) -> tuple[float, Array]:
        """The cost, and its derivatives by x."""

    @abc.abstractmethod
    def _members(self, data: _Data) -> dict[str, Any]:
        """Those of a baryrad_term for half this cost, but for x and the Jacobian."""

    def _restart(self) -> dict[str, float | None]:
        """Gives the default start. A bad start is the user's, so the next step may raise again."""
        self._highest = None
        return dict(zip(self._parameters, self._starts, strict=True))

    def _numbers(self, values: ArrayLike) -> Array:
        numbers = real("the parameters", values)
        if numbers.shape != (self.npar,):
            raise InputError(f"the cost got {numbers.size} values: it takes {', '.join(self.parameters)}")
        return numbers

    def _step(self, values: Array) -> Step[_Data]:
        own, floating = len(self._own), len(self._data.floating)
        form_factors = call(self._model, self._own, values[:own].tolist())
        return self._data._unchecked(form_factors, values[own : own + floating])

    def _x(self, step: Step[_Data], values: Array) -> Array:
        return np.append(step.x, values[len(self._own) + len(self._data.floating) :])

    def _jacobian(self, step: Step[_Data], values: Array) -> Array:
        """For each parameter, the derivatives of x."""
        own, size = len(self._own), step.x.size - len(self._data.floating)
        jacobian = np.zeros((values.size, size + values.size - own))
        jacobian[own:, size:] = np.eye(values.size - own)
        for k in range(own):
            jacobian[k, :size] = slope(lambda at: self._step(at).x[:size], values, k, step.x[:size])
        return jacobian

    def _warn_once(self, kind: str, message: str) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            warn(message)

    def _check(self, step: Step[_Data]) -> None:
        """Once a fit runs, a great mass is the minimizer's choice and no slip of units."""
        try:
            step.check()
        except InputError as error:
            if self._highest is None or error._status not in (
                _ffi.BARYRAD_WRONG_UNITS,
                _ffi.BARYRAD_BROKEN_CONSTRAINT,
            ):
                raise
            if error._status == _ffi.BARYRAD_BROKEN_CONSTRAINT:
                self._warn_once("doubt", f"at a step of the fit, {error}")
        if (doubt := step.doubt()) and step.data._doubts_any_step:
            self._warn_once("doubt", doubt)

    def _point(self, step: Step[_Data], values: Array) -> _Point:
        """One pass gives the value and the gradient, and Minuit returns to recent points. The model may read
        more than its parameters, so it is its result that tells whether the point is the same.
        """
        x = self._x(step, values)
        key = step.data.basis, x.tobytes()
        point = self._recent.get(key)
        if point is None:
            point = _Point(*self._sum(step.data, x))
            self._recent = dict([*self._recent.items(), (key, point)][-_REMEMBERED:])
        return point

    def _try(self, values: Array) -> tuple[Step[_Data], _Point] | None:
        """None where there is no likelihood. Only the first step raises."""
        try:
            step = self._step(values)
            self._check(step)
            point = self._point(step, values)
        except ctypes.ArgumentError as error:
            raise unwrapped(error) from None
        except InputError as error:
            if self._highest is None:
                raise
            at = ", ".join(f"{name} = {x:.6g}" for name, x in zip(self.parameters, values, strict=True))
            self._warn_once("step", f"the fit was turned back from {at}, where {error}")
            return None
        self._highest = point.value if self._highest is None else max(self._highest, point.value)
        if not step.data._doubts_any_step and point.value < self._lowest:
            self._lowest = point.value
            if doubt := step.doubt():
                self._warn_once("doubt", doubt)
        return step, point

    # These two have the names by which iminuit's sums call their parts.

    def _value(self, values: Sequence[float]) -> float:
        found = self._try(self._numbers(values))
        return found[1].value if found else (self._highest or 0) + _PENALTY

    def _grad(self, values: Sequence[float]) -> Array:
        numbers = self._numbers(values)
        found = self._try(numbers)
        if found is None:
            return np.zeros(self.npar)
        step, point = found
        return np.asarray(self._jacobian(step, numbers) @ point.by_x)

    # These two are for the errors. They raise where there is no likelihood.

    def _strict_grad(self, values: Array) -> Array:
        step = self._step(values)
        return np.asarray(self._jacobian(step, values) @ self._point(step, values).by_x)

    def _term(self, values: Array, chain: Array) -> _ffi.baryrad_term:
        """`chain` holds, for each free parameter of the fit, the derivatives of this cost's parameters."""
        step = self._step(values)
        jacobian = np.ascontiguousarray(chain @ self._jacobian(step, values))
        return _ffi.baryrad_term(x=self._x(step, values), jacobian=jacobian, **self._members(step.data))
