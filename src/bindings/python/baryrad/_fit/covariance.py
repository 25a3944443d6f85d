"""The errors of a fit, from the function that it has really minimized."""

import ctypes
from collections.abc import Sequence
from typing import Any

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError, warn
from baryrad._core.foreign import is_a
from baryrad._core.library import checked, library
from baryrad._fit.slopes import Function, difference

# Second derivatives take steps of this share of each parameter's error.
_STEP = 1e-2
# Two functions are the same if their changes over half an error agree this well.
_SAME = 1e-2


def is_ours(cost: object) -> bool:
    return hasattr(cost, "_term")


def _parts(function: Any) -> list[tuple[Any, Sequence[int]]]:  # noqa: ANN401
    """The costs in a function, each with the places of its parameters."""
    if is_a(function, "iminuit.cost", "CostSum"):
        return list(zip(function._items, function._maps, strict=True))
    return [(function, range(function.npar))]


class _Minimum:
    """A fit's result, and half of any cost as a function of its free parameters."""

    def __init__(self, fit: Any) -> None:  # noqa: ANN401
        self.all, self.free = np.array(fit.values), np.flatnonzero(np.logical_not(fit.fixed))
        self.values, self.errors = self.all[self.free], np.array(fit.errors)[self.free]
        self._least, self._greatest = np.array(list(fit.limits)).reshape(-1, 2)[self.free].T

    def at(self, free: Array) -> Array:
        if ((free < self._least) | (free > self._greatest)).any():
            raise InputError("a step for the errors went beyond a limit")
        values = self.all.copy()
        values[self.free] = free
        return values

    def around(self, errors: Array) -> Array:
        """The points half an error away on each side, within the limits."""
        steps = np.diag(errors / 2)
        return np.asarray(np.clip(self.values + np.vstack([steps, -steps]), self._least, self._greatest))

    def chain(self, places: Sequence[int]) -> Array:
        return np.equal.outer(self.free, places).astype(float)

    def slopes(self, function: Function, at: Array, steps: Array) -> Array:
        rows = []
        for k, step in enumerate(steps):
            row = difference(function, at, k, step)
            if row is None:
                raise InputError(f"the cost fails on both sides of the free parameter {k}: run migrad first")
            rows.append(row)
        return np.array(rows)

    def hessian(self, cost: Any, places: Sequence[int], steps: Array) -> Array:  # noqa: ANN401
        def value(free: Array) -> Array:
            return np.array(cost(*self.at(free)[places]) / cost.errordef / 2)

        def gradient(free: Array) -> Array:
            if is_ours(cost):
                return np.asarray(self.chain(places) @ cost._strict_grad(self.at(free)[places]) / 2)
            return self.slopes(value, free, steps)

        return self.slopes(gradient, self.values, steps)


def _is_same(cost: Any, fit: Any, minimum: _Minimum) -> bool:  # noqa: ANN401
    """Whether a fit's function just wraps the cost."""
    if len(fit.parameters) != cost.npar:
        return False
    points = [minimum.all, *map(minimum.at, minimum.around(minimum.errors))]
    theirs = np.array([fit.fcn(point) / fit.errordef for point in points])
    ours = np.array([cost(*point) for point in points])
    return np.allclose(theirs - theirs[0], ours - ours[0], rtol=_SAME, atol=_SAME)


def _can_fall(fit: Any, minimum: _Minimum, errors: Array) -> bool:  # noqa: ANN401
    """Whether a point nearby is lower by more than one error's worth."""
    nearby = [fit.fcn(minimum.at(point)) for point in minimum.around(errors)]
    return bool(min(nearby, default=np.inf) < fit.fcn(minimum.all) - fit.errordef)


def covariance_of(cost: Any, fit: Any) -> Array:  # noqa: ANN401
    minimum, function = _Minimum(fit), fit.fcn._fcn
    is_sum = is_a(function, "iminuit.cost", "CostSum") and any(map(is_ours, function))
    if not (is_sum or function is cost or _is_same(cost, fit, minimum)):
        raise InputError(
            "this fit has minimized another function than the cost: add the costs and constraints with +, "
            "give that sum to Minuit, and ask the sum for the errors"
        )
    parts = [(part, list(places)) for part, places in _parts(function if is_sum else cost)]
    terms = [
        part._term(minimum.all[places], minimum.chain(places)) for part, places in parts if is_ours(part)
    ]
    size, whole = minimum.free.size, np.zeros((minimum.all.size, minimum.all.size))
    variance, hessian, covariance = np.zeros((3, size, size))
    pointers = np.array([ctypes.addressof(term) for term in terms], np.uintp)
    checked(library.baryrad_fit_variance, size, len(terms), pointers, variance)
    # A fit that has not run has no errors yet, but the variance tells their size.
    steps = _STEP * minimum.errors / np.maximum(1, minimum.errors * np.sqrt(np.abs(variance.diagonal())))
    for part, places in parts if size else ():
        curvature = minimum.hessian(part, places, steps)
        hessian += curvature
        variance += 0 if is_ours(part) else (curvature + curvature.T) / 2
    try:
        checked(library.baryrad_fit_covariance, size, hessian, variance, covariance)
    except InputError as error:
        names = ", ".join(fit.parameters[k] for k in minimum.free)
        raise InputError(f"{error}. Counting from 0, the free parameters are {names}") from None
    if not fit.valid and _can_fall(fit, minimum, np.sqrt(covariance.diagonal())):
        warn("this fit is not at its minimum, and these errors are those at its present values: run migrad")
    whole[np.ix_(minimum.free, minimum.free)] = covariance
    return whole


def errors_of(cost: Any, fit: Any) -> dict[str, float]:  # noqa: ANN401
    return dict(zip(fit.parameters, np.sqrt(covariance_of(cost, fit).diagonal()).tolist(), strict=True))
