"""The angles that experiments measure, from four-momenta in any frame."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from baryrad._core.arrays import Array, spread
from baryrad._core.errors import InputError
from baryrad._core.library import library

_PARTICLES = ("parent", "daughter", "lepton", "baryon")


def _angles(notes: Mapping[str, Any], *momenta: Array) -> Array:
    """Rows of cos(theta_l), cos(theta_B) and chi. With a baryon only the last two are set."""
    masses = np.array([notes.get(f"{name}_mass", math.nan) for name in _PARTICLES], float)
    count = len(momenta[0])
    inputs = [spread(np.asarray(p, float), (count, 4)) for p in momenta]
    baryon, angles = inputs[3] if len(inputs) > 3 else None, np.empty((3, count))
    library.baryrad_loop_angles(masses, count, *inputs[:3], baryon, *angles)
    return angles


def cos_theta_l(notes: Mapping[str, Any], parent: Array, daughter: Array, lepton: Array) -> Array:
    return np.array(_angles(notes, parent, daughter, lepton)[0])


def baryon_angles(
    notes: Mapping[str, Any], parent: Array, daughter: Array, lepton: Array, baryon: Array | None
) -> tuple[Array, Array]:
    """cos(theta_B) and chi."""
    if baryon is None:
        raise InputError(
            "cos_theta_b and chi need the daughter's decay, which these events lack: give daughter_decay and "
            "alpha to the generator, or the baryon's momentum with your own events"
        )
    _, cos_theta, chi = _angles(notes, parent, daughter, lepton, baryon)
    return cos_theta.copy(), chi.copy()
