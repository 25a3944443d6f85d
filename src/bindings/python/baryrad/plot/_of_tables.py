"""Plots of tables, which `baryrad.plot` offers."""

import functools
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._core.names import PAIRS, Component, Region, pair_index
from baryrad._core.renamed import renamed
from baryrad._decay.sources import Source
from baryrad._decay.variables import Variable
from baryrad._entry.load import eval_card, load
from baryrad._entry.table import Table
from baryrad._models.model import Model
from baryrad._models.taking import (
    FormFactors,
    as_model,
)
from baryrad.plot._mesh import Mesh, mesh_of
from baryrad.plot._style import DalitzPlot, Scale, add_titles, describe, has_small_q_value, new_figure
from baryrad.plot._units import energy_unit, q2_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SPECTRUM_POINTS = 150
# The axis of the spectra's corrections leaves out points where the Born term is below this share of its peak.
_FAINT = 0.03
_SYMBOLS = {"E": "E", "T": "T", "T2": "T_2", "q2": "q^2"}
_MEASURE = r"$(\alpha/\pi)\,\max|\Delta a_{ij}|$ over the mean Born density"


def _meshes(table: Table) -> list[Mesh]:
    return [mesh_of(table, region) for region in table.regions]


def _scheme(table: Table, component: Component = "00") -> str:
    return f"scheme {table.metadata['scheme']}" + ("" if component == "00" else f", component {component}")


def _born_term(component: Component) -> str:
    """A component with spin changes sign, so its correction is measured against 00."""
    return "Born term" if component == "00" else "Born term 00"


def _born_rate(table: Table, model: Model) -> float:
    """Refuses a model that does not hold over the whole plot, or that leaves nothing to divide by."""
    born = table.rate(model).born
    if not born:
        raise InputError("the Born term is 0 everywhere: give a form factor that is not 0")
    return born


def _usable_model(table: Table, form_factors: FormFactors) -> Model:
    model = as_model(form_factors, table.metadata)
    _born_rate(table, model)
    return model


def _in_percent(
    table: Table,
    meshes: Sequence[Mesh],
    model: Model,
    component: Component,
    what: str,
    density: Callable[[Mesh], Array],
) -> "Figure":
    """Draws a density over the Born term, or over its mean where there is none."""
    born, name = table.contract(*meshes[0].centres, model).born, _born_term(component)
    plot = DalitzPlot(table, meshes)
    for mesh in meshes[1:]:
        share = 100 * density(mesh) / meshes[0].mean(born)
        scale: Scale = "positive" if (what, component) == ("correction", "00") else "signed"
        plot.paint([(mesh, share)], f"four-body region (% of the mean {name})", scale)
    plot.paint([(meshes[0], 100 * density(meshes[0]) / born)], f"{what} (% of the {name})", "signed")
    return plot.figure


@renamed(table="decay")
def correction(decay: Source, form_factors: FormFactors, *, component: Component = "00") -> "Figure":
    """Draws the correction over the Dalitz plot, in percent of the Born term.

    The four-body region has no Born term, and so has a scale of its own.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.
    component : str
        The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> plot.correction("Lambda -> p e", "cabibbo").savefig("correction.png")
    """
    table = load(decay)
    model = _usable_model(table, form_factors)

    def density(mesh: Mesh) -> Array:
        return table.contract(*mesh.centres, model, component=component).correction

    figure = _in_percent(table, _meshes(table), model, component, "correction", density)
    add_titles(figure, table, f"{_scheme(table, component)}; {describe(model)}")
    return figure


@renamed(table="decay")
def coefficient(decay: Source, pair: str, *, born: bool = False, component: Component = "00") -> "Figure":
    """Draws one coefficient over the Dalitz plot, in GeV^2.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    pair : str
        The pair of form factors, such as "f1g1".
    born : bool
        Whether to draw the b_ij of the Born term, in place of the a_ij of the correction.
    component : str
        The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> figure = plot.coefficient("Lambda -> p e", "f1g1")
    """
    table = load(decay)
    pair = PAIRS[pair_index(pair)]
    meshes, values = (_meshes(table)[:1], table.born) if born else (_meshes(table), table.eval)
    layers = [(mesh, values(*mesh.centres, pair, component=component)) for mesh in meshes]
    plot = DalitzPlot(table, meshes)
    plot.paint(layers, "${}_{{ij}}$ of ${}_{} {}_{}$ (GeV$^2$)".format("b" if born else "a", *pair), "signed")
    add_titles(plot.figure, table, _scheme(table, component))
    return plot.figure


def _lepton_variable(table: Table) -> Variable:
    return "T" if has_small_q_value(table) else "E"


class _Abscissa:
    """Values `x` of a variable in GeV, and the same as `shown`, in a `unit` of which one GeV is `factor`."""

    def __init__(self, table: Table, variable: Variable) -> None:
        ends = table.variable_range(variable)
        self.x = np.interp(np.sin(np.linspace(0, np.pi / 2, _SPECTRUM_POINTS + 2)[1:-1]) ** 2, (0, 1), ends)
        self.symbol = _SYMBOLS[variable]
        self.unit, self.factor = (q2_unit if variable == "q2" else energy_unit)(ends[1])
        label = "T_2 = E_2 - M_2" if variable == "T2" else self.symbol
        self.shown, self._label = self.x * self.factor, f"${label}$ ({self.unit})"

    def draw(self, upper: "Axes", born: Array, total: Array) -> None:
        upper.plot(self.shown, born, "--", color="0.45", label="Born")
        upper.plot(self.shown, total, color="black", label="corrected")

    def frame(self, lower: "Axes", curves: Array, rate: Array) -> None:
        """Fits the axes to corrections, but not to their divergence at the ends, where the rate is faint."""
        bright = curves[:, rate > _FAINT * rate.max()]
        least, greatest = np.quantile(bright.min(axis=0), 0.05), np.quantile(bright.max(axis=0), 0.95)
        margin = 0.15 * (greatest - least) or 1
        lower.set(xlabel=self._label, xlim=self.shown[[0, -1]], ylim=(least - margin, greatest + margin))
        lower.axhline(0, color="0.7", linewidth=0.6, zorder=0)


def _draw_spectrum(
    table: Table,
    model: Model,
    rate: float,
    component: Component,
    variable: Variable,
    upper: "Axes",
    lower: "Axes",
) -> None:
    axis = _Abscissa(table, variable)
    parts = table.spectrum(variable, axis.x, model, component=component)
    born = parts.born if component == "00" else table.spectrum(variable, axis.x, model).born
    axis.draw(upper, parts.born / rate / axis.factor, parts.total / rate / axis.factor)
    upper.set_ylabel(rf"$d\Gamma/d{axis.symbol}$ over $\Gamma_\mathrm{{Born}}$ (1/{axis.unit})")
    upper.set_ylim(0 if component == "00" else None, None)
    shares = {"three-body": parts.three_body, "four-body": parts.four_body, "Coulomb": parts.coulomb}
    shares = {name: 100 * part / born for name, part in {**shares, "sum": parts.correction}.items()}
    for (name, share), colour in zip(shares.items(), ("C0", "C2", "C1", "black"), strict=True):
        if share.any():
            lower.plot(axis.shown, share, color=colour, label=name)
    axis.frame(lower, np.array(list(shares.values())), born)


@renamed(table="decay")
def spectra(decay: Source, form_factors: FormFactors, *, component: Component = "00") -> "Figure":
    """Draws the spectra in the two energies and in q^2, and below each the parts of its correction.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.
    component : str
        The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> figure = plot.spectra("Lambda -> p e", "cabibbo")
    """
    table = load(decay)
    model = as_model(form_factors, table.metadata)
    rate = _born_rate(table, model)
    figure = new_figure(11, 5.8)
    variables: tuple[Variable, ...] = (_lepton_variable(table), "T2", "q2")
    upper, lower = figure.subplots(2, len(variables), sharex="col")
    for variable, *column in zip(variables, upper, lower, strict=True):
        _draw_spectrum(table, model, rate, component, variable, *column)
    lower[0].set_ylabel(f"correction (% of the {_born_term(component)})")
    for axes in (upper[-1], lower[-1]):
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    add_titles(figure, table, f"{_scheme(table, component)}; {describe(model)}")
    return figure


@renamed(table="decay")
def observable(decay: Source, name: str, form_factors: FormFactors) -> "Figure":
    """Draws an asymmetry or a polarization against the lepton's energy and q^2, with its correction below.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    name : str
        The name of the observable, which is one of `baryrad.OBSERVABLES`.
    form_factors : dict, array, str, Model or Ansatz
        The form factors: values by name or in their order, a model, or the name of a built-in model.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> figure = plot.observable("Lambda -> p e", "forward_backward_asymmetry", "cabibbo")
    """
    table = load(decay)
    model = _usable_model(table, form_factors)
    whole, figure = table.observe(name, model), new_figure(8.5, 5.8)
    panels = figure.subplots(2, 2, sharex="col")
    variables: tuple[Variable, ...] = (_lepton_variable(table), "q2")
    for variable, upper, lower in zip(variables, *panels, strict=True):
        axis = _Abscissa(table, variable)
        values = table.observe_spectrum(name, variable, axis.x, model)
        axis.draw(upper, values.born, values.total)
        lower.plot(axis.shown, values.correction, color="black")
        axis.frame(lower, values.correction[None], table.spectrum(variable, axis.x, model).born)
    panels[0, 0].set_ylabel(name.replace("_", " "))
    panels[1, 0].set_ylabel("corrected − Born")
    panels[0, 1].legend(frameon=False)
    summary = f"over the whole plot: Born {whole.born:.5f}, corrected {whole.total:.5f}"
    add_titles(figure, table, summary, f"{_scheme(table)}; {describe(model)}")
    return figure


def _distance(table: Table, delta: Array, sigma: Array, a: Array, component: Component = "00") -> Array:
    """How far the table is from `a`, in the measure of `baryrad info` and `baryrad diff`."""
    mean = table.metadata["mean_born"] * np.pi / table.metadata["alpha"]
    scale = np.maximum(mean, np.abs(table.coulomb(delta, sigma)).max(axis=-1))
    return np.asarray(np.abs(table.eval(delta, sigma, component=component) - a).max(axis=-1) / scale)


def _draw_distance(
    table: Table, meshes: Sequence[Mesh], component: Component, a: Callable[..., Array], what: str
) -> "Figure":
    """`a` is called as `Table.eval`."""
    layers = [
        (mesh, _distance(table, *mesh.centres, a(*mesh.centres, component=component), component))
        for mesh in meshes
    ]
    plot = DalitzPlot(table, meshes)
    plot.paint(layers, _MEASURE, "log")
    largest = np.nanmax([values for _, values in layers])
    add_titles(plot.figure, table, what, f"at most {largest:.1e} at the points drawn")
    return plot.figure


@renamed(table="decay")
def error(decay: Source, *, component: Component = "00") -> "Figure":
    """Draws a table's error of interpolation over the Dalitz plot, against direct evaluation of its own card.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    component : str
        The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> figure = plot.error("Lambda -> p e")
    """
    table = load(decay, coulomb="order-1")
    nodes = " of {nodes_x:.0f} × {nodes_y:.0f} nodes".format_map(table.metadata) if component == "00" else ""
    what = f"interpolation error{nodes}, {_scheme(table, component)}"
    return _draw_distance(table, _meshes(table), component, functools.partial(eval_card, table), what)


def _tell_apart(first: Table, second: Table) -> list[str]:
    if first.path == second.path and first.coulomb_option != second.coulomb_option:
        return [f"Coulomb option {each.coulomb_option}" for each in (first, second)]
    if first.path.name != second.path.name:
        return [f"{each.path.name} ({_scheme(each)})" for each in (first, second)]
    if _scheme(first) != _scheme(second):
        return [_scheme(first), _scheme(second)]
    return ["/".join(each.path.parts[-2:]) for each in (first, second)]


@renamed(table="decay")
def difference(
    decay: Source, other: Source, form_factors: FormFactors | None = None, *, component: Component = "00"
) -> "Figure":
    """Draws one table's correction minus another's, in percent of the first one's Born term.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    other : str, PathLike or Table
        The second table, or its card. It must be of the same decay.
    form_factors : dict, array, str, Model or Ansatz, optional
        The form factors. Without them, the plot shows the largest difference among the coefficients a_ij, in
        the measure of `baryrad diff`.
    component : str
        The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> coarse = baryrad.load("Lambda -> p e", nodes=32)
    >>> figure = plot.difference(coarse, "Lambda -> p e", "cabibbo")
    """
    table, other = load(decay), load(other)
    meshes = [mesh for mesh in _meshes(table) if mesh.region in other.regions]
    if not (other.locate(*meshes[0].centres) == Region.THREE_BODY).any():
        raise InputError(f"{table.path} and {other.path} share no point: compare tables of one decay")
    names = _tell_apart(table, other)
    which = "" if component == "00" else f", component {component}"
    if form_factors is None:
        return _draw_distance(table, meshes, component, other.eval, " against ".join(names) + which)
    model = _usable_model(table, form_factors)

    def change(mesh: Mesh) -> Array:
        first, second = (each.contract(*mesh.centres, model, component=component) for each in (table, other))
        return first.correction - second.correction

    figure = _in_percent(table, meshes, model, component, "difference", change)
    add_titles(figure, table, " minus ".join(names) + which, describe(model))
    return figure
