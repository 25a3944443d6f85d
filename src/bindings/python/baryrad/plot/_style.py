"""How the plots look: titles, the Dalitz plot's axes, and colour scales."""

import math
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError
from baryrad._core.names import FORM_FACTORS
from baryrad._decay.card import Card
from baryrad._entry.table import Table
from baryrad._models.model import Model
from baryrad.plot._mesh import Mesh
from baryrad.plot._units import energy_unit, q2_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.colors import Colormap, Normalize
    from matplotlib.figure import Figure

Layer = tuple[Mesh, Array]
Scale = Literal["signed", "positive", "log"]

# A colour scale leaves out this share of the area, since the correction diverges at the edges.
_OFF_SCALE = 0.02
# A logarithmic scale spans this ratio.
_LOG_RANGE = 1e4
# Where sigma spans less than this, the axes show kinetic energies.
_NARROW = 1e-3
# The axes reach this share beyond the plot.
_MARGIN = 0.02
_BARYON = re.compile(r"(p|n|Lambda|Sigma|Xi|Omega)(?:_(cc|c|b))?(0|-|\+\+|\+)?")
_LEPTONS = {"e": "e", "mu": r"\mu", "tau": r"\tau"}


def new_figure(width: float, height: float) -> "Figure":
    try:
        from matplotlib.figure import Figure
    except ImportError as error:
        raise ImportError("baryrad's plots need Matplotlib: run `pip install matplotlib`") from error
    return Figure(figsize=(width, height), dpi=150, layout="constrained")


def _symbol(baryon: re.Match[str], anti: bool) -> str:
    letter, flavour, charge = baryon.groups("")
    letter = letter if len(letter) == 1 else "\\" + letter
    if anti:
        letter, charge = rf"\bar{{{letter}}}", charge.translate(str.maketrans("+-", "-+"))
    return f"{letter}_{{{flavour}}}^{{{charge}}}"


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in text)


def add_titles(figure: "Figure", table: Table | Card, *notes: str) -> None:
    """The decay, and below it the notes. Only the known names are typeset: any other text stays text."""
    about = table.metadata
    anti = table.antibaryon if isinstance(table, Table) else bool(about["antibaryon"])
    parent, daughter = _BARYON.fullmatch(about["parent"]), _BARYON.fullmatch(about["daughter"])
    lepton = _LEPTONS.get(about["lepton"])
    if parent and daughter and lepton:
        pair = r"^{-}\,\bar{\nu}" if (about["lepton_charge"] < 0) != anti else r"^{+}\,\nu"
        figure.suptitle(
            rf"${_symbol(parent, anti)} \to {_symbol(daughter, anti)}\,{lepton}{pair}$", fontsize=14
        )
    else:
        decay = _printable("{parent} → {daughter} {lepton} ν".format_map(about) + anti * ", its CP mirror")
        figure.suptitle(decay, fontsize=14, parse_math=False, usetex=False)
    if isinstance(table, Table) and table.coulomb_option != "order-1":
        notes = (*notes, f"the Coulomb term is resummed with {table.coulomb_option.title()}’s factor")
    caption = "\n".join(map(_printable, notes))
    figure.supxlabel(caption, fontsize=8.5, color="0.25", parse_math=False, usetex=False)


def describe(model: Model) -> str:
    if model._kind == "ansatz":
        return f"form factors of the model {model._arguments[0].name}"
    if model._kind != "dipole":
        return f"form factors from a {model._kind} of q², in the {model.basis} basis"
    h, vector_mass, axial_mass = model._arguments
    values = ", ".join(f"{name} = {x:.4g}" for name, x in zip(FORM_FACTORS[model.basis], h, strict=True) if x)
    if math.isinf(vector_mass) and math.isinf(axial_mass):
        return f"{values}, constant"
    return f"{values}, dipoles of {vector_mass:.4g} and {axial_mass:.4g} GeV"


def _colours(layers: Sequence[Layer], scale: Scale) -> tuple["Normalize", "Colormap"]:
    """A scale over the values that occur. A signed one is red above 0, white at 0, and blue below."""
    from matplotlib import colormaps
    from matplotlib.colors import ListedColormap, LogNorm, Normalize

    values = np.concatenate([values.ravel() for _, values in layers])
    areas = np.concatenate([mesh.areas.ravel() for mesh, _ in layers])
    finite = np.isfinite(values)
    if not finite.any():
        raise InputError("there is nothing to draw: no point of the plot has a finite value")
    if scale == "log":
        top = values[finite].max() or _LOG_RANGE * np.finfo(float).eps
        return LogNorm(top / _LOG_RANGE, top, clip=True), colormaps["viridis"]
    order = np.argsort(values[finite])
    covered = np.cumsum(areas[finite][order])
    shares = np.array([_OFF_SCALE / 2, 1 - _OFF_SCALE / 2])
    least, greatest = values[finite][order][np.searchsorted(covered, shares * covered[-1])]
    if scale == "positive":
        return Normalize(0, greatest or 1), colormaps["YlGn"]
    if least == greatest:
        least, greatest = least - 1, greatest + 1
    ends = np.array([min(least, 0), max(greatest, 0)])
    first, last = (1 + ends / np.abs(ends).max()) / 2
    shades = colormaps["RdBu_r"](np.linspace(first, last, 256))
    return Normalize(least, greatest), ListedColormap(shades)


def has_small_q_value(table: Table) -> bool:
    """Whether the plot is so narrow in sigma that it is drawn in kinetic energies."""
    return bool(np.ptp(table.extent()[1]) < _NARROW)


def kinetic_axis(table: Table, variable: Literal["T", "T2"]) -> tuple[str, float]:
    """The label of an axis, and the factor that turns GeV into its unit."""
    unit, factor = energy_unit(table.variable_range(variable)[1])
    name = "$T$, the lepton's" if variable == "T" else "$T_2$, the daughter's"
    return f"{name} kinetic energy ({unit})", factor


class DalitzPlot:
    """A figure with delta across, sigma on the left, q^2 on the right, and the regions' boundaries.

    For a small Q value, the kinetic energies take the place of delta and sigma.
    """

    def __init__(self, table: Table, meshes: Sequence[Mesh]) -> None:
        self.figure = new_figure(7.6, 5.2)
        self._axes, self._table = self.figure.subplots(), table
        self._factors: tuple[float, float] | None = None
        xlabel = r"$\delta = E/E_m$, the lepton's energy over its greatest value"
        ylabel = r"$\sigma = E_2/M_1$, the daughter's energy"
        if has_small_q_value(table):
            (xlabel, x_factor), (ylabel, y_factor) = kinetic_axis(table, "T"), kinetic_axis(table, "T2")
            self._factors = x_factor, y_factor
        extent = np.array(table.extent())
        delta, sigma = extent + _MARGIN * np.diff(extent) * [-1, 1]
        xlim, ylim = self._shown(delta, sigma)
        self._axes.set(xlabel=xlabel, ylabel=ylabel, xlim=xlim, ylim=ylim)
        self._axes.ticklabel_format(useOffset=False)
        _add_q2_axis(self._axes, table.q2_from_sigma(sigma))
        for mesh in meshes:
            self._axes.plot(*self._shown(*mesh.outline()), color="black", linewidth=0.8, zorder=3)

    def _shown(self, delta: Array, sigma: Array) -> tuple[Array, Array]:
        if self._factors is None:
            return delta, sigma
        T, T2 = self._table.kinetic_energies(delta, sigma)
        return self._factors[0] * T, self._factors[1] * T2

    def paint(self, layers: Sequence[Layer], label: str, scale: Scale) -> None:
        """Colours the layers on one scale, and adds its bar."""
        norm, colours = _colours(layers, scale)
        for mesh, values in layers:
            x, y = self._shown(*mesh.corners)
            shown = np.maximum(values, norm.vmin or 0) if scale == "log" else values
            cells = self._axes.pcolormesh(x, y, shown, norm=norm, cmap=colours, rasterized=True)
        extend = {"signed": "both", "positive": "max", "log": "min"}[scale]
        bar = self.figure.colorbar(cells, label=label, extend=extend, aspect=32, pad=0.02, fraction=0.05)
        if scale == "signed":
            bar.ax.ticklabel_format(useMathText=True, scilimits=(-3, 4))
            self._add_contours(layers, bar.get_ticks())

    def _add_contours(self, layers: Sequence[Layer], levels: Array) -> None:
        for mesh, values in layers:
            crossed = [level for level in levels if (values < level).any() and (values > level).any()]
            if crossed:
                x, y = self._shown(*mesh.centres)
                self._axes.contour(
                    x,
                    y,
                    values,
                    crossed,
                    colors="black",
                    linewidths=0.4,
                    linestyles="solid",
                    alpha=0.45,
                )


def _add_q2_axis(axes: "Axes", q2: Array) -> None:
    unit, factor = q2_unit(q2[0])
    axes.twinx().set(ylim=factor * q2, ylabel=f"$q^2$ ({unit})")
