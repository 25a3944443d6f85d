"""The ways to take the Coulomb term."""

from typing import Literal

from baryrad._core.library import library
from baryrad._core.names import listed, number_of

Coulomb = Literal["order-1", "sommerfeld", "fermi"]
COULOMB_OPTIONS: tuple[Coulomb, ...] = listed(library.baryrad_coulomb_name)


def coulomb_number(coulomb: Coulomb) -> int:
    return number_of("Coulomb option", coulomb, COULOMB_OPTIONS)
