"""QED corrections to baryon semileptonic decays, A -> B l nu, over the Dalitz plot.

The differential rate is::

    d2Gamma/(dE dE2) = G_V^2 M1/(4 pi^3) * sum_{i<=j} [b_ij + (alpha/pi) a_ij] f_i f_j

with f = (f1, f2, f3, g1, g2, g3). In A's rest frame, delta = E/E_m is the lepton's energy over its greatest
value, and sigma = E2/M1 the daughter's energy over the parent's mass. Units are GeV.

Start from `load`, which gives a decay's `Table`, or from `generate`, which gives its `Events`. Plots are in
`baryrad.plot`. The examples take `import baryrad` and `import numpy as np` for granted.

Attributes
----------
COMPONENTS : tuple of str
    The names of the spin components, such as "00" and "z0".
COUPLINGS : tuple of str
    The names of the five couplings beyond V - A, from "CVL" to "CT".
FORM_FACTORS : dict
    The names of the six form factors in their order, for each basis.
OBSERVABLES : tuple of str
    The names of the asymmetries and polarizations that `Table.observe` computes.
PAIRS : tuple of str
    The names of the 21 pairs of form factors, from "f1f1" to "g3g3", in the order of the coefficients.

Examples
--------
>>> table = baryrad.load("Lambda -> p e")
>>> density = table.contract(0.5, 0.848, {"f1": 1, "f2": 1.07, "g1": 0.72})
>>> print(f"{density.weight:.3f}")
1.023
"""

from baryrad import _old_names
from baryrad._core.errors import Error, EventError, InputError, InputWarning, TableError
from baryrad._core.library import VERSION
from baryrad._core.misplaced import no_couplings_in
from baryrad._core.names import COMPONENTS, FORM_FACTORS, OBSERVABLES, PAIRS, Region, pair_index
from baryrad._core.signatures import shorten_signatures
from baryrad._decay.cache import clear_cache
from baryrad._entry.cuts import CutBins, CutRate, cut_bins, cut_rate
from baryrad._entry.load import build, eval_card, load
from baryrad._entry.predict import DecayPrediction, Measurement, Quantity, predict
from baryrad._entry.table import Table
from baryrad._events.calibration import Calibration, Closure, calibrate
from baryrad._events.events import Events
from baryrad._events.file import read_events
from baryrad._events.generator import Generator, generate
from baryrad._events.radiative import matrix_element, radiative
from baryrad._fit.binned_cost import BinnedCost
from baryrad._fit.cost import Cost
from baryrad._fit.coupling_templates import CouplingTemplates
from baryrad._fit.sample import Sample
from baryrad._fit.templates import Templates
from baryrad._models.ansatz import Ansatz
from baryrad._models.array import FormFactorArray
from baryrad._models.couplings import COUPLINGS
from baryrad._models.model import Model
from baryrad._table.bins import Bins
from baryrad._table.results import Density, Gradient, Observable, Parts, Prediction, Rate, Ratio, SpinMatrix

__version__: str = VERSION
__all__ = [
    "COMPONENTS",
    "COUPLINGS",
    "FORM_FACTORS",
    "OBSERVABLES",
    "PAIRS",
    "Ansatz",
    "BinnedCost",
    "Bins",
    "Calibration",
    "Closure",
    "Cost",
    "CouplingTemplates",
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
    "matrix_element",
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
no_couplings_in(Table, Bins, Sample, Templates, Cost)
shorten_signatures(*(globals()[_name] for _name in __all__))
