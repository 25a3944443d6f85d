"""The variables of spectra."""

from typing import Literal

from baryrad._core.library import library
from baryrad._core.names import listed, number_of

Variable = Literal["E", "E2", "q2", "T", "T2"]
VARIABLES: tuple[Variable, ...] = listed(library.baryrad_variable_name)


def variable_number(variable: Variable) -> int:
    return number_of("variable of a spectrum", variable, VARIABLES)
