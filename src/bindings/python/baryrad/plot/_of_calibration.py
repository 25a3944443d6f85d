"""The plot of a calibration's closure."""

import math
from typing import TYPE_CHECKING

import numpy as np

from baryrad._decay.program import FilePath
from baryrad._events.calibration import Calibration, Closure
from baryrad.plot._style import add_titles, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLUMNS = 3
# Every so many edges carry their value.
_TICK_STEP = 4
_LABELS = {
    "lepton_energy": "lepton’s energy (GeV)",
    "q2": "$q^2$ (GeV$^2$)",
    "missing_mass_squared": r"$(K + p_\nu)^2$ (GeV$^2$)",
    "photon_energy": "photon’s energy (GeV)",
    "photon_to_lepton": "photon to lepton (rad)",
    "photon_to_daughter": "photon to daughter (rad)",
    "photon_to_neutrino": "photon to neutrino (rad)",
    "neutrino_energy": "neutrino’s energy (GeV)",
    "lepton_to_daughter": "lepton to daughter (rad)",
    "cos_spin_to_lepton": "cosine of polarization to lepton",
    "cos_spin_to_daughter": "cosine of polarization to daughter",
    "cos_spin_to_missing": "cosine of polarization to missing momentum",
    "cos_baryon_to_daughter": "cosine of daughter’s baryon to daughter",
    "cos_baryon_to_lepton": "cosine of daughter’s baryon to lepton",
    "cos_spin_to_baryon": "cosine of polarization to daughter’s baryon",
    "cos_tau_spin_to_tau": "cosine of the tau’s analyser to the tau",
    "cos_tau_spin_to_daughter": "cosine of the tau’s analyser to daughter",
}


def _draw(axes: "Axes", closure: Closure, label: str) -> None:
    ours, places = np.where(closure.ours > 0, closure.ours, np.nan), np.arange(len(closure.edges))
    band = closure.ours_error / ours
    axes.stairs(1 + band, places, baseline=1 - band, fill=True, color="0.85", label="our events")
    axes.axhline(1, color="0.6", linewidth=0.8)
    axes.stairs(closure.before / ours, places, baseline=None, color="C1", label="before the weights")
    after = closure.after / ours, closure.after_error / ours
    axes.errorbar(
        places[1:] - 0.5, *after, fmt=".", color="black", markersize=4, linewidth=0.8, label="after them"
    )
    axes.set_xticks(places[::_TICK_STEP], [f"{edge:.2g}" for edge in closure.edges[::_TICK_STEP]], fontsize=8)
    axes.set(xlim=(0, places[-1]), xlabel=label)
    before, now = closure.chi2_before / closure.ndf, closure.chi2_after / closure.ndf
    axes.set_title(f"χ²/ndf {before:.1f} → {now:.1f}", fontsize=9, loc="right")


def calibration(calibration: Calibration | FilePath) -> "Figure":
    """Draws the closure of a calibration.

    For each variable it shows the events that a first fit left out, divided by baryrad's own events, before
    and after the weights.

    Parameters
    ----------
    calibration : Calibration, str or PathLike
        The calibration, or its file.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Call its method `savefig` to write a file.

    Examples
    --------
    >>> from baryrad import plot
    >>> theirs = baryrad.generate("Lambda -> p e", {"f1": 1, "g1": 0.8}, 10_000, seed=1)
    >>> calibration = baryrad.calibrate(theirs, "cabibbo", progress=False)
    >>> figure = plot.calibration(calibration)
    """
    shown = calibration if isinstance(calibration, Calibration) else Calibration.load(calibration)
    rows = math.ceil(len(shown.closure) / _COLUMNS)
    figure = new_figure(11, 1.2 + 2.2 * rows)
    for place, (name, closure) in enumerate(shown.closure.items()):
        axes = figure.add_subplot(rows, _COLUMNS, place + 1)
        _draw(axes, closure, _LABELS[name])
        if place % _COLUMNS == 0:
            axes.set_ylabel("over our events")
    figure.legend(*axes.get_legend_handles_labels(), frameon=False, fontsize=9, ncols=3, loc="upper right")
    add_titles(
        figure,
        shown._card,
        f"Calibrated with {shown.size:,} events. The weights keep {shown.effective_share:.1%} of the "
        f"effective size, and the greatest is {shown.greatest_weight:.3g}.",
        "In the parent’s rest frame. The photon is the hardest, if it is above 2 % of M₁ − M₂ − m. Our "
        "events fill the bins of the first nine variables equally.",
    )
    return figure
