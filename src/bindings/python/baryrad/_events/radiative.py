"""Squared amplitudes, for events of the user's own."""

import numpy as np

from baryrad._core.arrays import Array, Shape, common_shape, plain, spread
from baryrad._core.blocks import blocks
from baryrad._core.library import library
from baryrad._core.misplaced import no_couplings
from baryrad._core.momenta import Vectors, three_vectors
from baryrad._core.names import PAIRS
from baryrad._decay.sources import Source, card_of
from baryrad._models.couplings import Couplings, read
from baryrad._models.taking import FormFactors, checked_model, scalar_tensor_at, standard_at

# Events for one call of C: some tens of milliseconds.
_BLOCK = 1 << 13


def _vectors(**given: Vectors) -> tuple[Shape, list[Array]]:
    vectors = {name: three_vectors(name, value) for name, value in given.items()}
    shape = common_shape(**{name: vector.shape[:-1] for name, vector in vectors.items()})
    return shape, [spread(vector, (*shape, 3)) for vector in vectors.values()]


@no_couplings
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
    shape, inputs = _vectors(
        daughter=daughter, lepton=lepton, photon=photon, polarization=polarization, analyser=analyser
    )
    values = np.empty((*shape, len(PAIRS)))
    for block in blocks(shape, _BLOCK):
        block.checked(
            library.baryrad_card_radiative,
            card.handle,
            block.length,
            *(block(x) for x in inputs),
            block(values),
        )
    return values


def matrix_element(
    decay: Source,
    form_factors: FormFactors,
    daughter: Vectors,
    lepton: Vectors,
    photon: Vectors = (0, 0, 0),
    polarization: Vectors = (0, 0, 0),
    analyser: Vectors = (0, 0, 0),
    *,
    couplings: Couplings = None,
) -> Array:
    """Computes the squared amplitude of your own events, with any couplings and at most one photon.

    Parameters
    ----------
    decay : str, path or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.
    daughter : array_like
        The daughter's three-momenta in the parent's rest frame, in GeV.
    lepton : array_like
        The charged lepton's three-momenta, in the same frame.
    photon : array_like
        The photon's three-momenta, in the same frame. An event whose photon is 0 has none.
    polarization : array_like
        The parent's polarization.
    analyser : array_like
        Alpha times the direction of the daughter's baryon, in the daughter's rest frame.
    couplings : dict, str or path, optional
        Couplings beyond V - A by name, such as {"CT": 0.3 + 0.2j}, or the path of a WCxf file.

    Returns
    -------
    ndarray
        For an event without a photon, the Born term A0 in GeV^2, with dGamma = G_V^2 8 M1 A0 dPhi_3. For one
        with a photon, S, with dGamma = G_V^2 32 pi alpha M1 S dPhi_4.

    Examples
    --------
    >>> events = baryrad.generate("Lambda_b0 -> Lambda_c+ tau", "lattice", 100, seed=1)
    >>> plain = events[events.photon_count == 0]
    >>> momenta = plain.daughter[:, 1:], plain.lepton[:, 1:]
    >>> A0 = baryrad.matrix_element("Lambda_b0 -> Lambda_c+ tau", "lattice", *momenta, couplings={"CT": 0.1})
    """
    card = card_of(decay)
    card.report()
    model, (taken, _) = checked_model(form_factors, card.metadata), read(couplings, card.metadata)
    shape, inputs = _vectors(
        daughter=daughter, lepton=lepton, photon=photon, polarization=polarization, analyser=analyser
    )
    M1, M2, m = (card.metadata[f"{name}_mass"] for name in ("parent", "daughter", "lepton"))
    squared = np.sum(inputs[0] ** 2, axis=-1)
    q2 = (M1 - M2) ** 2 - 2 * M1 * squared / (np.sqrt(squared + M2 * M2) + M2)
    # The library refuses the events that lie beyond this range, and tells why.
    q2 = np.asarray(np.fmin(np.fmax(q2, m * m), (M1 - M2) ** 2))
    f = np.concatenate([standard_at(model, card, q2), scalar_tensor_at(model, card, q2)], axis=-1)
    values = np.empty(shape)
    for block in blocks(shape, _BLOCK):
        arrays = (block(x) for x in (f, *inputs, values))
        block.checked(library.baryrad_card_matrix_element, card.handle, taken, block.length, *arrays)
    return plain(values)
