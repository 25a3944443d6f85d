"""QED corrections to baryon semileptonic decays, A -> B l nu, over the Dalitz plot.

    d2Gamma/(dE dE2) = G_V^2 M1/(4 pi^3) * sum_{i<=j} [b_ij + (alpha/pi) a_ij] f_i f_j

with f = (f1, f2, f3, g1, g2, g3). In A's rest frame, delta = E/E_m is the lepton's energy over its greatest
value, and sigma = E2/M1 the daughter's energy over the parent's mass. Units are GeV.
Start from `load("Lambda -> p e")`, which gives a `Table`. Plots are in `baryrad.plot`.
"""

from baryrad import _old_names
from baryrad._core.errors import Error, EventError, InputError, InputWarning, TableError
from baryrad._core.library import VERSION
from baryrad._core.names import COMPONENTS, FORM_FACTORS, OBSERVABLES, PAIRS, Region, pair_index
from baryrad._decay.cache import clear_cache
from baryrad._entry.cuts import CutBins, CutRate, cut_bins, cut_rate
from baryrad._entry.load import build, eval_card, load
from baryrad._entry.predict import DecayPrediction, Measurement, Quantity, predict
from baryrad._entry.table import Table
from baryrad._events.calibration import Calibration, Closure, calibrate
from baryrad._events.events import Events
from baryrad._events.file import read_events
from baryrad._events.generator import Generator, generate
from baryrad._events.radiative import radiative
from baryrad._fit.binned_cost import BinnedCost
from baryrad._fit.cost import Cost
from baryrad._fit.sample import Sample
from baryrad._fit.templates import Templates
from baryrad._models.ansatz import Ansatz
from baryrad._models.array import FormFactorArray
from baryrad._models.model import Model
from baryrad._table.bins import Bins
from baryrad._table.results import Density, Gradient, Observable, Parts, Prediction, Rate, Ratio, SpinMatrix

__version__: str = VERSION
__all__ = [
    "COMPONENTS",
    "FORM_FACTORS",
    "OBSERVABLES",
    "PAIRS",
    "Ansatz",
    "BinnedCost",
    "Bins",
    "Calibration",
    "Closure",
    "Cost",
    "CutBins",
    "CutRate",
    "DecayPrediction",
    "Density",
    "Error",
    "EventError",
    "Events",
    "FormFactorArray",
    "Generator",
    "Gradient",
    "InputError",
    "InputWarning",
    "Measurement",
    "Model",
    "Observable",
    "Parts",
    "Prediction",
    "Quantity",
    "Rate",
    "Ratio",
    "Region",
    "Sample",
    "SpinMatrix",
    "Table",
    "TableError",
    "Templates",
    "build",
    "calibrate",
    "clear_cache",
    "cut_bins",
    "cut_rate",
    "eval_card",
    "generate",
    "load",
    "pair_index",
    "predict",
    "radiative",
    "read_events",
]

# Pickles then name a class by its public name, which never changes.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
_old_names.restore()
