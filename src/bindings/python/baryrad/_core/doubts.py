"""Warnings about numbers that can be used, but are probably not what was meant."""

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array
from baryrad._core.errors import warn
from baryrad._core.foreign import is_awkward, package

# A value this many times its limit is in other units, unless even those would not bring it into range.
_FAR_BEYOND = 30
# A float's rounding matters once it is this share of the plot's width.
_COARSE = 1e-3
_ENOUGH = 1000
# Angles reach beyond this, in radians too.
_LEAST_ANGLE = 3


def some_of(values: Array) -> Array:
    """Enough rows to judge all by, evenly spread."""
    return values[:: 1 + len(values) // _ENOUGH]


def check_units(name: str, values: Array, greatest: float, power: int = 1) -> None:
    """Warns if most of the values, which should be at most `greatest` GeV to that power, are in MeV."""
    some = some_of(values.reshape(-1))
    some = some[np.isfinite(some)]
    if 2 * np.count_nonzero((some > _FAR_BEYOND * greatest) & (some < 2 * 1e3**power * greatest)) > some.size:
        unit, factor = ("eV", "1000") if power == 1 else ("eV^2", "1e6")
        warn(
            f"{name} reaches {some.max():.6g}, but this decay ends at {greatest:.6g} G{unit}: "
            f"if it is in M{unit}, divide it by {factor}"
        )


def check_cosine(name: str, values: Array) -> None:
    """Warns of angles in the place of their cosines. An edge may well lie a little above 1."""
    greatest = values[np.isfinite(values)].max(initial=0)
    if greatest > _LEAST_ANGLE:
        warn(
            f"{name} reaches {greatest:.6g}, but a cosine ends at 1: if these are angles, give their cosines"
        )


def is_single(value: ArrayLike) -> bool:
    if is_awkward(value):
        return str(package("awkward").type(value)).endswith("float32")
    return getattr(value, "dtype", None) == np.float32


def check_precision(name: str, width: float) -> None:
    """Warns if a daughter's energy in single precision is too coarse for a plot whose sigma spans `width`."""
    step = float(np.finfo(np.float32).epsneg)
    if step > _COARSE * width:
        warn(
            f"{name} is stored as float32, which leaves about {width / step:.0f} values across this "
            "Dalitz plot: keep it as float64, or give four-momenta to from_momenta"
        )
