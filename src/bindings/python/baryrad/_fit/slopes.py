"""Numerical derivatives of a model, with steps that suit each parameter's own scale."""

from collections.abc import Callable

import numpy as np

from baryrad._core.arrays import Array

Function = Callable[[Array], Array]

# A step should change the function by about this share of its size, and within this factor of that.
_CHANGE = 1e-5
_LEEWAY = 100
# The first step from 0 takes a parameter's scale to be this.
_USUAL_SCALE = 0.1
# A step grows to no more than this share of the parameter, or of 1.
_LONGEST = 1e-2
_TRIES = 6


def _tried(function: Function, values: Array, k: int, step: float) -> Array | None:
    """The function a step away, or None where it fails, as beyond a parameter's limit."""
    moved = values.copy()
    moved[k] += step
    try:
        with np.errstate(all="ignore"):
            result = function(moved)
    except (ValueError, ArithmeticError):
        return None
    return result if np.isfinite(result).all() else None


def difference(function: Function, values: Array, k: int, step: float) -> Array | None:
    """The derivative by parameter k: from both sides, or from the one on which the function works."""
    step = (values[k] + step) - values[k]
    above, below = _tried(function, values, k, step), _tried(function, values, k, -step)
    if above is not None and below is not None:
        return np.asarray((above - below) / (2 * step))
    near, step = (above, step) if below is None else (below, -step)
    far = None if near is None else _tried(function, values, k, 2 * step)
    if near is None or far is None:
        return None
    return np.asarray((4 * near - far - 3 * function(values)) / (2 * step))


def slope(function: Function, values: Array, k: int, centre: Array) -> Array:
    """The derivative by parameter k of a function that is `centre` at the values."""
    found, size = np.zeros(centre.shape), np.abs(centre).max()
    if np.isinf(values[k]) or not size:
        return found
    step, longest = _CHANGE * (abs(values[k]) or _USUAL_SCALE), _LONGEST * max(abs(values[k]), 1)
    for _ in range(_TRIES):
        estimate = difference(function, values, k, step)
        if estimate is None and found.any():
            break
        if estimate is None:
            step /= _LEEWAY
            continue
        found, change = estimate, np.abs(estimate).max() * step / size
        if 1 / _LEEWAY <= change / _CHANGE <= _LEEWAY or (change < _CHANGE and step == longest):
            break
        step = min(step * _CHANGE / max(change, np.finfo(float).eps), longest)
    return found
