"""The private modules of releases 1.0.0 and 1.1.0, by which their pickles name classes."""

import sys
from types import ModuleType

from baryrad._core.errors import Error, EventError, InputError, InputWarning, TableError
from baryrad._core.names import Region
from baryrad._decay.file import Origin
from baryrad._entry.cuts import CutBins, CutRate
from baryrad._entry.predict import DecayPrediction, Measurement, Quantity
from baryrad._entry.table import Table
from baryrad._events.events import Events
from baryrad._models.ansatz import Ansatz
from baryrad._models.model import Model
from baryrad._table.bins import Bins
from baryrad._table.results import Density, Gradient, Observable, Parts, Prediction, Rate, Ratio, SpinMatrix

_HOMES: dict[str, tuple[type, ...]] = {
    "_bins": (Bins,),
    "_builtin": (Ansatz,),
    "_cuts": (CutBins, CutRate),
    "_errors": (Error, InputError, InputWarning, TableError),
    "_events": (Events,),
    "_file": (Origin,),
    "_form_factors": (Model,),
    "_names": (Region,),
    "_predict": (DecayPrediction, Measurement, Quantity),
    "_results": (Density, Gradient, Observable, Parts, Prediction, Rate, Ratio, SpinMatrix),
    "_sample_calls": (EventError,),
    "_table": (Table,),
}


def restore() -> None:
    """Lets each of those classes be found under its old name."""
    for home, classes in _HOMES.items():
        module = sys.modules.setdefault(f"baryrad.{home}", ModuleType(f"baryrad.{home}"))
        vars(module).update({kind.__name__: kind for kind in classes})
