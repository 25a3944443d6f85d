"""The plot of a rate against a coupling."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal

import numpy as np

from baryrad._core.arrays import real
from baryrad._core.errors import InputError
from baryrad._core.names import number_of
from baryrad._decay.sources import Source, card_of
from baryrad._entry.predict import predict
from baryrad._models.couplings import COUPLINGS
from baryrad._models.taking import FormFactors, checked_model
from baryrad.plot._style import add_titles, describe, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RateQuantity = Literal["rate_per_second", "branching_fraction", "lepton_ratio"]

_LABELS = {
    "rate_per_second": "rate (1/s)",
    "branching_fraction": "branching fraction",
    "lepton_ratio": "ratio",
}
# A rate is quadratic in a coupling, so its variance has this degree.
_DEGREE = 4
_POINTS = 200


def coupling(
    decay: Source,
    name: str,
    limits: tuple[float, float] = (-0.5, 0.5),
    *,
    quantity: RateQuantity = "branching_fraction",
    form_factors: FormFactors = "default",
    couplings: Mapping[str, complex] | None = None,
    imaginary: bool = False,
) -> "Figure":
    """Draws a rate, a branching fraction or the ratio of two leptons against one coupling, with its error.

    Parameters
    ----------
    decay : str, path or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    name : {"CVL", "CVR", "CSL", "CSR", "CT"}
        The coupling that runs along the horizontal axis.
    limits : pair of float
        Its least and its greatest value.
    quantity : {"branching_fraction", "rate_per_second", "lepton_ratio"}
        The quantity of `baryrad.predict` to draw. In the ratio, only the decay's own lepton has couplings.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.
    couplings : dict, optional
        Fixed values of the other couplings, by name.
    imaginary : bool
        Whether the coupling is imaginary. By default it is real.

    Returns
    -------
    matplotlib.figure.Figure
        The figure.

    Examples
    --------
    >>> figure = baryrad.plot.coupling("Lambda -> p mu", "CSL", (-0.2, 0.2), quantity="lepton_ratio")
    """
    card, ends, fixed = card_of(decay), real("limits", limits), dict(couplings or {})
    number_of("coupling", name, COUPLINGS)
    number_of("quantity to draw against a coupling", quantity, tuple(_LABELS))
    if ends.shape != (2,) or not (np.isfinite(ends).all() and ends[0] < ends[1]):
        raise InputError(f"limits is {limits!r:.60}: give the least and the greatest value of {name}")
    if name in fixed:
        raise InputError(f"{name} runs along the axis: leave it out of couplings")
    model, unit = checked_model(form_factors, card.metadata), 1j if imaginary else 1
    nodes, x = np.linspace(ends[0], ends[1], _DEGREE + 1), np.linspace(ends[0], ends[1], _POINTS)
    predictions = [predict(decay, model, couplings=fixed | {name: unit * value}) for value in nodes]
    found = np.array([(q.born, q.corrected, q.error**2) for q in (p.details[quantity] for p in predictions)])
    if np.isnan(found[:, 1]).any():
        raise InputError(f"this decay has no {quantity}: draw rate_per_second")
    # A ratio to the decay's own lepton is the inverse of a quadratic.
    power = (
        -1
        if quantity == "lepton_ratio" and predictions[0].leptons.endswith("/" + card.metadata["lepton"])
        else 1
    )
    polynomials = np.column_stack(
        [found[:, :2] ** power, np.nan_to_num(found[:, 2]) * found[:, 1] ** (2 * power - 2)]
    )
    born, corrected, variance = (np.polynomial.Polynomial.fit(nodes, y, _DEGREE)(x) for y in polynomials.T)
    born, corrected = born**power, corrected**power
    error = np.sqrt(np.abs(variance)) * corrected ** (1 - power)

    figure = new_figure(7, 4.8)
    axes = figure.add_subplot()
    axes.fill_between(x, corrected - error, corrected + error, alpha=0.25, linewidth=0, label="its error")
    axes.plot(x, corrected, label="corrected")
    axes.plot(x, born, "--", color="0.4", linewidth=1, label="Born term")
    ylabel = (
        f"{_LABELS[quantity]} {predictions[0].leptons}" if quantity == "lepton_ratio" else _LABELS[quantity]
    )
    axes.set(xlim=ends, xlabel=rf"{'Im' if imaginary else 'Re'} $C_\mathrm{{{name[1:]}}}$", ylabel=ylabel)
    axes.legend(frameon=False)
    others = ", ".join(f"{key} = {value:g}" for key, value in fixed.items()) or "0"
    add_titles(figure, card, f"With the {describe(model)}. The other couplings are {others}.")
    return figure
