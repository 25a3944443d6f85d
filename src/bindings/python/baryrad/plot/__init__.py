"""Plots of tables and of events. Each function returns a Matplotlib figure: call its `savefig`.

`baryrad-plot` and `python -m baryrad.plot` draw the same from the command line.
"""

from baryrad._core.signatures import shorten_signatures
from baryrad.plot._command import main as main
from baryrad.plot._of_calibration import calibration
from baryrad.plot._of_couplings import coupling
from baryrad.plot._of_events import events, photons
from baryrad.plot._of_tables import coefficient, correction, difference, error, observable, spectra

__all__ = [
    "calibration",
    "coefficient",
    "correction",
    "coupling",
    "difference",
    "error",
    "events",
    "observable",
    "photons",
    "spectra",
]

shorten_signatures(*(globals()[_name] for _name in __all__))
