"""The squared amplitude with one photon, for events of the user's own."""

import numpy as np

from baryrad._core.arrays import Array, common_shape, spread
from baryrad._core.blocks import blocks
from baryrad._core.library import library
from baryrad._core.momenta import Vectors, three_vectors
from baryrad._core.names import PAIRS
from baryrad._decay.sources import Source, card_of

# Events for one call of C: some tens of milliseconds.
_BLOCK = 1 << 13


def radiative(
    decay: Source,
    daughter: Vectors,
    lepton: Vectors,
    photon: Vectors,
    polarization: Vectors = (0, 0, 0),
    analyser: Vectors = (0, 0, 0),
) -> Array:
    """Computes the squared amplitude of decays with one photon, for events of your own.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    daughter : array_like
        The daughter's three-momenta in the parent's rest frame, in GeV.
    lepton : array_like
        The charged lepton's three-momenta, in the same frame.
    photon : array_like
        The photon's three-momenta, in the same frame.
    polarization : array_like
        The parent's polarization, as a three-vector.
    analyser : array_like
        The direction of the daughter's baryon in the daughter's rest frame, times that decay's alpha.

    Returns
    -------
    ndarray
        The 21 coefficients S_ij on a last axis. They have no dimension, and the rate is dGamma = G_V^2 32 pi
        alpha M1 sum S_ij f_i f_j dPhi_4.

    Examples
    --------
    >>> baryrad.radiative("Lambda -> p e", (0.05, 0, 0.02), (-0.03, 0.04, 0), (0, 0, 0.046076395)).shape
    (21,)
    """
    card = card_of(decay)
    card.report()
    given = {"daughter": daughter, "lepton": lepton, "photon": photon}
    given |= {"polarization": polarization, "analyser": analyser}
    vectors = {name: three_vectors(name, value) for name, value in given.items()}
    shape = common_shape(**{name: vector.shape[:-1] for name, vector in vectors.items()})
    inputs, values = (
        [spread(vector, (*shape, 3)) for vector in vectors.values()],
        np.empty((*shape, len(PAIRS))),
    )
    for block in blocks(shape, _BLOCK):
        block.checked(
            library.baryrad_card_radiative,
            card.handle,
            block.length,
            *(block(x) for x in inputs),
            block(values),
        )
    return values
