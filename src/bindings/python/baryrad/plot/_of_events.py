"""Plots of events. Each function returns a Matplotlib figure."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._core.renamed import renamed
from baryrad._decay.card import Card
from baryrad._decay.notes import card_of_events
from baryrad._decay.sources import Source
from baryrad._entry.load import load
from baryrad._entry.table import Table
from baryrad._events.events import Events
from baryrad._models.taking import (
    FormFactors,
    as_model,
)
from baryrad.plot._style import add_titles, has_small_q_value, kinetic_axis, new_figure
from baryrad.plot._units import q2_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_BINS = 30
_CELLS = 16
# A bin that expects fewer events has no Gaussian error, and is left out of ratios and pulls.
_FEW = 10
# The spectrum of another generator's photons starts at this share of M1 - M2 - m.
_LEAST_PHOTON = 1e-4
_MASSES = ("parent_mass", "daughter_mass", "lepton_mass")


def _add_titles(figure: "Figure", events: Events, *notes: str) -> None:
    origin = "calibrated" if events.metadata.get("calibrated") else "of another generator"
    order = {"1": "order α", "all": "many photons"}.get(events.metadata.get("order", ""), origin)
    card, anti = card_of_events(events.metadata)
    card.metadata["antibaryon"] = anti
    add_titles(figure, card, "; ".join([f"{len(events):,} events, {order}", *notes]))


def _count(values: Array, edges: Array, weight: Array) -> tuple[Array, Array]:
    """The sum of weights in each bin, and its error."""
    counts, squares = (np.histogram(values, edges, weights=w)[0] for w in (weight, weight**2))
    return counts, np.sqrt(squares)


def _draw_logarithmic(
    axes: "Axes", values: Array, edges: Array, weight: Array, total: float, label: str
) -> None:
    counts, errors = _count(values, edges, weight) / (total * np.diff(np.log(edges)))
    steps = axes.stairs(counts, edges, baseline=None, label=label, linewidth=1 if axes.patches else 2.2)
    axes.errorbar(
        np.sqrt(edges[:-1] * edges[1:]),
        counts,
        errors,
        fmt="none",
        color=steps.get_edgecolor(),
        linewidth=0.8,
    )
    axes.set(xscale="log", xlim=(edges[0], edges[-1]))
    axes.tick_params("x", which="minor", labelbottom=False)


def photons(events: Events) -> "Figure":
    """Draws the spectrum of the photons, and their angle to the lepton, in the parent's rest frame.

    Parameters
    ----------
    events : Events
        The events whose photons are drawn.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
    >>> figure = plot.photons(events)
    """
    M1, M2, m = (events.metadata[key] for key in _MASSES)
    Q = M1 - M2 - m
    least = events.metadata.get("least_photon_energy", _LEAST_PHOTON * Q)
    energy, angle, weight = events.photon_energy, events.photon_angle, events.weight[events.photon_event]
    if not (energy > least).any():
        raise InputError(f"these {len(events)} events have no photon above {least:.3g} GeV: generate more")
    factor, unit = (1e6, "keV") if Q < 0.01 else (1e3, "MeV")
    figure, total = new_figure(10, 4.4), events.weight.sum()
    left, right = figure.subplots(1, 2)
    energies = factor * np.geomspace(least, Q, _BINS + 1)
    for cone, label in ((0, "all angles"), (0.1, "θ > 0.1"), (1, "θ > 1")):
        _draw_logarithmic(left, factor * energy, energies, weight * (angle >= cone), total, label)
    angles = np.geomspace(min(0.3 * m / Q, 0.1), np.pi, _BINS + 1)
    for above in (least, *(share * Q for share in (0.01, 0.1) if share * Q > least)):
        label = f"ω > {factor * above:.3g} {unit}"
        _draw_logarithmic(right, angle, angles, weight * (energy > above), total, label)
    left.set(xlabel=f"photon's energy ω ({unit})", ylabel=r"$dN_\gamma/d\ln\omega$ per event")
    right.set(xlabel="angle θ to the lepton (rad)", ylabel=r"$dN_\gamma/d\ln\theta$ per event")
    for axes in (left, right):
        axes.set_ylim(0, 1.25 * axes.get_ylim()[1])
        axes.legend(frameon=False, ncols=3, loc="upper center", fontsize=8.5, handlelength=1, columnspacing=1)
    _add_titles(figure, events, "in the parent’s rest frame")
    return figure


def _draw_projection(
    upper: "Axes", lower: "Axes", edges: Array, counted: tuple[Array, Array], expected: Array, born: Array
) -> None:
    (counts, errors), middles, enough = counted, (edges[:-1] + edges[1:]) / 2, expected >= _FEW
    upper.stairs(born, edges, color="0.45", linestyle="--", label="Born")
    upper.stairs(expected, edges, color="C0", label="table")
    upper.errorbar(
        middles, counts, errors, fmt=".", color="black", markersize=4, linewidth=0.8, label="events"
    )
    upper.set(ylim=(0, None), ylabel="events in a bin")
    scale = np.where(enough, expected, np.nan)
    lower.axhline(1, color="C0", linewidth=1)
    lower.errorbar(
        middles, counts / scale, errors / scale, fmt=".", color="black", markersize=4, linewidth=0.8
    )
    reach = 6 * np.median(errors[enough] / expected[enough]) + np.abs(counts / scale - 1)[enough].mean()
    lower.stairs(born / scale, edges, baseline=None, color="0.45", linestyle="--")
    lower.set(xlim=(edges[0], edges[-1]), ylabel="over the table")
    lower.set_ylim(
        1 - max(reach, np.nanmax(1 - counts / scale) * 1.1),
        1 + max(reach, np.nanmax(counts / scale - 1) * 1.1),
    )


class _Coordinate(NamedTuple):
    """A variable of bins, with its range and the events' values in GeV. It is shown times `factor`."""

    name: str
    ends: tuple[float, float]
    values: Array
    label: str
    factor: float


def _coordinates(events: Events, table: Table) -> tuple[_Coordinate, _Coordinate]:
    if has_small_q_value(table):
        T, T2 = table.kinetic_energies(events.delta, events.sigma)
        return (
            _Coordinate("T", table.variable_range("T"), T, *kinetic_axis(table, "T")),
            _Coordinate("T2", table.variable_range("T2"), T2, *kinetic_axis(table, "T2")),
        )
    ends = table.variable_range("q2")
    unit, factor = q2_unit(ends[1])
    return (
        _Coordinate("delta", table.extent()[0], events.delta, r"$\delta = E/E_m$", 1),
        _Coordinate("q2", ends, events.q2, f"$q^2$ ({unit})", factor),
    )


@renamed(table="decay")
def events(events: Events, decay: Source | None = None, form_factors: FormFactors | None = None) -> "Figure":
    """Draws events over the prediction of a table: the spectra in delta and q^2, and the pulls over the plot.

    A decay with a small Q value is drawn in the kinetic energies. For events with many photons, its table
    then has Sommerfeld's factor, as the events do.

    Parameters
    ----------
    events : Events
        The events. The prediction is scaled to their number.
    decay : str, PathLike or Table, optional
        The decay, card or table of the prediction. The default is the events' own decay.
    form_factors : dict, array, str, Model or Ansatz, optional
        The form factors of the prediction. The default is the events' own, or the decay's built-in model if
        those are unknown.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
    >>> figure = plot.events(events)
    """
    if events.couplings:
        raise InputError(
            "a table has no couplings, and so cannot predict these events: "
            "draw events.reweighted(couplings={})"
        )
    opened = load(Card.parse(events.metadata["card"]) if decay is None else decay)
    if not isinstance(decay, Table) and events.metadata.get("order") == "all" and has_small_q_value(opened):
        opened = load(opened, coulomb="sommerfeld")
    if not all(np.isclose(opened.metadata[key], events.metadata[key], rtol=1e-4) for key in _MASSES):
        raise InputError(f"{opened.path} is not a table of {events.metadata['decay']}: its masses differ")
    notes = (
        []
        if opened.coulomb_option == "order-1"
        else [f"the table has {opened.coulomb_option.title()}’s factor"]
    )
    if form_factors is None and "form_factor_values" not in events.metadata:
        form_factors = "default"
        notes.append("the table has the built-in form factors")
    model = events.form_factors if form_factors is None else as_model(form_factors, opened.metadata)
    total, rate = events.weight.sum(), opened.rate(model)
    if not rate.born:
        raise InputError("the Born rate is 0: give a form factor that is not 0")
    if total < _FEW * _BINS * 2:
        raise InputError(f"{len(events)} events are too few to draw: generate {_FEW * _BINS * 2} or more")
    across, up = _coordinates(events, opened)

    def predict(edges: dict[str, Any], nodes: int = 8) -> tuple[Array, Array]:
        """The events that each bin expects, with the correction and without it."""
        rates = opened.bins(**edges, q2_nodes=nodes, basis=model.basis).predict(model)
        return total * rates.total / rate.total, total * rates.born / rate.born

    figure = new_figure(12.5, 5)
    panels = figure.subplot_mosaic(
        [[across.name, up.name, "plot"], [f"{across.name} ratio", f"{up.name} ratio", "plot"]],
        width_ratios=[1, 1, 1.2],
    )
    for axis in (across, up):
        edges = np.linspace(*axis.ends, _BINS + 1)
        expected, born = predict({axis.name: edges})
        upper, lower = panels[axis.name], panels[f"{axis.name} ratio"]
        _draw_projection(
            upper, lower, axis.factor * edges, _count(axis.values, edges, events.weight), expected, born
        )
        upper.sharex(lower)
        upper.tick_params(labelbottom=False)
        lower.set_xlabel(axis.label)
    panels[up.name].legend(frameon=False)

    x, y = (np.linspace(*axis.ends, _CELLS + 1) for axis in (across, up))
    expected = predict({across.name: x, up.name: y}, 4)[0]
    counts = np.histogram2d(across.values, up.values, (x, y), weights=events.weight)[0]
    variance = np.where(expected >= _FEW, expected, np.nan) * np.sum(events.weight**2) / total
    pulls = (counts - expected) / np.sqrt(variance)
    cells = panels["plot"].pcolormesh(
        across.factor * x, up.factor * y, pulls.T, cmap="RdBu_r", vmin=-4, vmax=4
    )
    panels["plot"].set(xlabel=across.label, ylabel=up.label, facecolor="0.8")
    figure.colorbar(cells, label="(events − table)/error", extend="both", aspect=32)
    fit = f"χ² = {np.nansum(pulls**2):.0f} for {np.isfinite(pulls).sum()} cells of the Dalitz plot"
    _add_titles(figure, events, fit, *notes)
    return figure
