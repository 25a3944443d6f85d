"""The names of pairs, form factors, bases, regions and variables, and the library's numbers for them."""

import itertools
from collections.abc import Callable, Sequence
from enum import IntEnum
from types import MappingProxyType
from typing import Any, Literal

from baryrad._core.errors import InputError
from baryrad._core.library import library

Basis = Literal["standard", "helicity", "evtgen"]
Regions = Literal["three-body", "four-body", "both"]
Spin = Literal["none", "parent", "daughter", "both"]
Component = Literal["00", "x0", "z0", "0x", "0z", "xx", "xz", "zx", "zz", "yy", "l0", "n0"]


def listed(name: Callable[[int], bytes | None]) -> tuple[Any, ...]:
    return tuple(text.decode() for text in iter(map(name, itertools.count()).__next__, None))


BASES: tuple[Basis, ...] = listed(library.baryrad_basis_name)
BIN_VARIABLES: tuple[str, ...] = listed(library.baryrad_bin_variable_name)
COVERAGES: tuple[Regions, ...] = ("three-body", "four-body", "both")
SPINS: tuple[Spin, ...] = listed(library.baryrad_spin_name)
COMPONENTS: tuple[Component, ...] = listed(library.baryrad_component_name)
OBSERVABLES: tuple[str, ...] = listed(library.baryrad_observable_name)

PAIRS: tuple[str, ...] = listed(library.baryrad_pair_name)
FORM_FACTORS: "MappingProxyType[Basis, tuple[str, ...]]" = MappingProxyType(
    {
        basis: tuple(library.baryrad_form_factor_name(number, i).decode() for i in range(6))
        for number, basis in enumerate(BASES)
    }
)


# What a fit calls the degree of polarization, and its components.
POLARIZATION_NAMES = ("P", "Px", "Py", "Pz")


class Region(IntEnum):
    """The region of the Dalitz plot in which a point lies. Arrays of regions hold these numbers.

    Attributes
    ----------
    THREE_BODY : int
        A decay without a photon can reach the point. The number is 0.
    FOUR_BODY : int
        Only a decay with a photon can reach the point. The number is 1.
    OUTSIDE : int
        No decay can reach the point. The number is 2.

    Examples
    --------
    >>> baryrad.load("Lambda -> p e").locate(0.5, 0.848) == baryrad.Region.THREE_BODY
    True
    """

    THREE_BODY = 0
    FOUR_BODY = 1
    OUTSIDE = 2

    def __str__(self) -> str:
        return str(library.baryrad_region_name(self).decode())


RegionName = Region | Literal["three-body", "four-body"]


def number_of(what: str, name: object, names: Sequence[str]) -> int:
    if name not in names:
        raise InputError(f"{name!r} is no {what}: choose from {', '.join(names)}")
    return names.index(name)


def pair_index(name: str) -> int:
    """Finds the place of a pair of form factors among the 21 coefficients.

    Parameters
    ----------
    name : str
        The pair, such as "f1g1". The order of its two form factors does not matter.

    Returns
    -------
    int
        The index of the pair in `PAIRS`, from 0 to 20.

    Examples
    --------
    >>> baryrad.pair_index("f1g1")
    3
    """
    swapped = name[2:] + name[:2] if isinstance(name, str) else name
    return number_of("pair of form factors", swapped if swapped in PAIRS else name, PAIRS)


def basis_number(basis: Basis) -> int:
    return number_of("basis", basis, BASES)


def region_number(region: RegionName) -> int:
    return number_of("region with a boundary", str(region), COVERAGES[:2])


def coverage_number(regions: Regions | Region | None) -> int:
    return 0 if regions is None else 1 + number_of("choice of regions", str(regions), COVERAGES)


def spin_number(spin: Spin) -> int:
    return number_of("choice of spin", spin, SPINS)


def component_number(component: Component) -> int:
    return number_of("spin component", component, COMPONENTS)
