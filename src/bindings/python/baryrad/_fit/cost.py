"""Cost functions for iminuit, with their gradients and their parameters' names."""

import abc
import inspect
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, real
from baryrad._core.errors import EventError, InputError, warn, with_events
from baryrad._fit.sample import Sample
from baryrad._fit.space import Prepared, exposure_number
from baryrad._fit.templates import Templates
from baryrad._models.model import Model
from baryrad._models.taking import FormFactors

ModelFunction = Callable[..., FormFactors]

# Central differences take this step, as a share of the parameter or of _LEAST_SCALE.
_STEP = 1e-5
_LEAST_SCALE = 0.1
# A model is too rough for the nodes if its highest Chebyshev terms reach this share of its size.
_ROUGH = 1e-3
# A step to parameters without a likelihood costs this much more than any step before.
_PENALTY = 1e3


def _slopes(function: Callable[[Array], Array], values: Array, which: Sequence[int]) -> Array:
    """A row of derivatives for each of the parameters `which`."""
    steps = np.diag(_STEP * np.maximum(np.abs(values), _LEAST_SCALE))
    return np.array(
        [(function(values + steps[k]) - function(values - steps[k])) / (2 * steps[k, k]) for k in which]
    )


def _parameters_of(model: ModelFunction, names: Sequence[str] | None) -> dict[str, Any]:
    """The model's parameters, each with its default or None."""
    if names is not None:
        return dict.fromkeys(names)
    parameters = inspect.signature(model).parameters.values()
    if any(p.kind is p.VAR_POSITIONAL for p in parameters):
        raise InputError("the model takes *args: give their names, as names=['a0', 'a1']")
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    return {p.name: None if p.default is p.empty else p.default for p in positional}


class _ModelCost(abc.ABC):
    """-2 ln L as a function of a model's parameters, and then of the polarization's floating components."""

    errordef = 1.0
    verbose = 0
    has_grad = True

    def __init__(self, data: Prepared, model: ModelFunction, names: Sequence[str] | None) -> None:
        if isinstance(model, Model) or not callable(model):
            raise InputError(
                f"the model is {model!r:.60}: give a function of the parameters that returns one"
            )
        own = _parameters_of(model, names)
        if clash := [name for name in data.floating if name in own]:
            raise InputError(f"the model has a parameter {clash[0]}, which is the polarization's: rename it")
        self._space, self._model, self._own = data._space, model, len(own)
        self._defaults = own | dict.fromkeys(data.floating, 0.0)
        self._parameters = dict.fromkeys(self._defaults)  # where iminuit looks for the names
        self._last: tuple[tuple[float, ...], float, Array] | None = None
        self._highest, self._warned = -math.inf, set[str]()

    @property
    def parameters(self) -> tuple[str, ...]:
        """The parameters' names, in their order."""
        return tuple(self._parameters)

    def __call__(self, *values: ArrayLike) -> float:
        """The values may come one by one, or as one array."""
        return self._value(np.hstack(values).tolist())

    def grad(self, *values: ArrayLike) -> Array:
        """The derivatives by the parameters."""
        return self._grad(np.hstack(values).tolist())

    def minuit(self, **start: float) -> Any:  # noqa: ANN401
        """An `iminuit.Minuit` that starts at these values, or at the model's defaults.

        Unlike Minuit itself, which keeps the keyword `g2` for its own use, it takes any name.
        """
        import iminuit

        values = self._defaults | start
        if unknown := [name for name in start if name not in self._defaults]:
            raise InputError(f"{unknown[0]} is no parameter: they are {', '.join(self.parameters)}")
        if missing := [name for name, value in values.items() if value is None]:
            raise InputError(f"give a starting value for {', '.join(missing)}")
        return iminuit.Minuit(self, *values.values())  # type: ignore[arg-type, unused-ignore]

    def __add__(self, other: object) -> Any:  # noqa: ANN401
        """A simultaneous fit with another cost, or with one of iminuit's constraints."""
        from iminuit.cost import CostSum

        return CostSum(self, other)  # type: ignore[arg-type, unused-ignore]

    __radd__ = __add__

    @abc.abstractmethod
    def _step(self, x: Array) -> tuple[float, Array]:
        """The cost, and its derivatives by x."""

    def _x(self, values: Array) -> Array:
        polarization = values[self._own :] if self._space.floating else None
        return self._space.pack(self._model(*values[: self._own].tolist()), polarization)

    def _warn_once(self, kind: str, message: str) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            warn(message)

    def _evaluate(self, values: Sequence[float]) -> tuple[float, Array]:
        """Minuit asks for the value and the gradient in turn, and one pass gives both."""
        key, last = tuple(values), self._last
        if last is not None and last[0] == key:
            return last[1:]
        if len(key) != len(self._parameters):
            raise InputError(f"the cost got {len(key)} values: it takes {', '.join(self.parameters)}")
        x = self._x(real("the parameters", key))
        if self._space.roughness(x) > _ROUGH:
            self._warn_once(
                "rough",
                "the form factors are too rough in q2 for the sample's nodes: "
                "give the q2 of their steps and kinks as q2_breaks",
            )
        try:
            value, gradient = self._step(x)
        except EventError as error:
            if last is None:
                raise
            at = ", ".join(f"{name} = {x:.6g}" for name, x in zip(self.parameters, key, strict=True))
            self._warn_once("step", f"the fit was turned back from {at}, where {error}")
            return self._highest + _PENALTY, last[2]
        self._last, self._highest = (key, value, gradient), max(self._highest, value)
        return value, gradient

    # These two have the names by which iminuit's sums call their parts.
    def _value(self, values: Sequence[float]) -> float:
        return self._evaluate(values)[0]

    def _grad(self, values: Sequence[float]) -> Array:
        by_x = self._evaluate(values)[1]
        return _slopes(self._x, np.array(values, float), range(len(values))) @ by_x


class Cost(_ModelCost):
    """-2 ln L of a sample, for iminuit.

    `model` is a function of the fit's parameters. It returns a `Model`, or the form factors at `sample.q2`.
    Its arguments name the parameters, unless `names` does. Any floating polarization follows them.

    With weights the cost is scaled by sum(w)/sum(w^2), so that Minuit's own errors have the right size.
    `covariance` and `errors` give the correct ones.
    """

    ndata = math.inf

    def __init__(
        self,
        sample: Sample,
        model: ModelFunction,
        *,
        exposure: float | None = None,
        threads: int = 1,
        names: Sequence[str] | None = None,
    ) -> None:
        if not isinstance(sample, Sample):
            raise InputError(f"{sample!r:.60} is no Sample: make one with table.sample(delta, sigma)")
        super().__init__(sample, model, names)
        self._sample, self._exposure, self._threads = sample, exposure_number(exposure), threads
        w = sample._weights
        self._sum = len(sample) if w is None else float(w.sum())
        if not self._sum > 0:
            raise InputError(f"the weights sum to {self._sum:g}: a fit needs a positive sum")
        self._scale = 2.0 if w is None else 2 * self._sum / float(w @ w)

    def _step(self, x: Array) -> tuple[float, Array]:
        value, gradient = self._sample._nll(x, self._exposure, self._threads)
        return self._scale * value, self._scale * gradient

    def covariance(self, fit: Any) -> Array:  # noqa: ANN401
        """The covariance at the minimum of a Minuit of this cost alone. It is 0 for fixed parameters.

        It is right for weights of either sign, and includes the error of a simulated normalization.
        """
        if tuple(fit.parameters) != self.parameters:
            raise InputError(
                f"the fit's parameters are {fit.parameters}, but this cost's are {self.parameters}"
            )
        values, free = np.array(fit.values), [k for k, fixed in enumerate(fit.fixed) if not fixed]
        jacobian = _slopes(self._x, values, free)
        variance = jacobian @ self._sample._matrix("variance", self._x(values), self._exposure) @ jacobian.T
        variance += self._simulation_variance(values, free)
        hessian = _slopes(lambda at: self.grad(at)[free], values, free) / self._scale
        hessian = (hessian + hessian.T) / 2
        if not np.all(np.linalg.eigvalsh(hessian) > 0):
            raise InputError(
                "the fit is not at a minimum: run migrad, and fix any parameter that has no effect"
            )
        covariance, inverse = np.zeros((values.size, values.size)), np.linalg.inv(hessian)
        covariance[np.ix_(free, free)] = inverse @ variance @ inverse
        return covariance

    def errors(self, fit: Any) -> dict[str, float]:  # noqa: ANN401
        """Each parameter's error from `covariance`, by name."""
        return dict(zip(self.parameters, np.sqrt(self.covariance(fit).diagonal()).tolist(), strict=True))

    def _simulation_variance(self, values: Array, free: Sequence[int]) -> Array | float:
        """The variance of the gradient that comes from the finite number of simulated events."""
        if self._sample._templates is None:
            return 0
        simulation = self._sample._templates._simulation

        def expected(at: Array) -> Array:
            x = self._x(at)
            shares = simulation.shares(x)
            total = self._exposure * self._sample._normalization(x) if self._exposure else self._sum
            return np.asarray(total / shares.sum() * shares)

        slopes = _slopes(expected, values, free)
        return np.asarray(slopes @ slopes.T - np.outer(*2 * [slopes.sum(axis=1)]) / simulation.trials)


class BinnedCost(_ModelCost):
    """-2 ln L of counts in the bins of templates, for iminuit. It is 0 for a perfect fit, as a chi-square is.

    A bin expects its `background`, and `exposure` times its rate. Without an exposure the rates are scaled to
    the sum of the counts, less the background. `model` and `names` are as for `Cost`.
    """

    def __init__(
        self,
        templates: Templates,
        counts: ArrayLike,
        model: ModelFunction,
        *,
        background: ArrayLike = 0,
        exposure: float | None = None,
        names: Sequence[str] | None = None,
    ) -> None:
        if not isinstance(templates, Templates):
            raise InputError(
                f"{templates!r:.60} are no Templates: make them with a simulated sample's fold()"
            )
        super().__init__(templates, model, names)
        self._templates, self._exposure = templates, exposure_number(exposure)
        self._counts, self._background = real("counts", counts).copy(), real("background", background).copy()
        shapes = {"counts": self._counts.shape, "background": self._background.shape, "bins": templates.shape}
        if self._counts.shape != templates.shape or self._background.shape not in ((), templates.shape):
            raise InputError(f"give a count and a background for each bin: the shapes are {shapes}")
        for name, array in (("counts", self._counts), ("background", self._background)):
            if not np.all((array >= 0) & (array < np.inf)):
                raise InputError(
                    f"{name} must be finite and not negative: subtract no background, but give it"
                )
        self._signal = float(np.sum(self._counts - self._background))
        if not (self._exposure or self._signal > 0):
            raise InputError(f"the counts less the background sum to {self._signal:g}: no signal is left")
        self.ndata = self._counts.size - (not self._exposure)

    def _step(self, x: Array) -> tuple[float, Array]:
        rates, n = self._templates._predict(x), self._counts
        scale = self._exposure or self._signal / rates.sum()
        expected, filled = scale * rates + self._background, n > 0
        if (empty := filled & ~(expected > 0)).any():
            index = tuple(np.argwhere(empty)[0].tolist())
            message = (
                f"{empty.sum()} bins hold events but expect none. The first is {index}, with {n[index]:g} "
                f"for {expected[index]:g}: simulate more, widen the bins, or give a background"
            )
            raise with_events(InputError(message), empty)
        ratio = np.divide(n, expected, out=np.zeros_like(n), where=filled)
        value = 2 * (np.sum(expected - n) + n[filled] @ np.log(ratio[filled]))
        by_rate = 2 * scale * (1 - ratio)
        if not self._exposure:
            by_rate = by_rate - np.sum(by_rate * rates) / rates.sum()
        return float(value), self._templates._gradient(x, by_rate)
