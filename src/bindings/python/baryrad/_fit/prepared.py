"""What samples and templates share: form factors at nodes in q^2, and a polarization that may float."""

import abc
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, plain, real
from baryrad._core.errors import InputError, warn
from baryrad._core.library import Handle, doubt_of
from baryrad._core.names import Basis
from baryrad._decay.coulomb import Coulomb
from baryrad._models.model import Model
from baryrad._models.taking import FormFactors, check_constants, model_at, resolved, stated_basis
from baryrad._models.values import About, q2_mismatch, read_values

_Self = TypeVar("_Self", bound="Prepared")


def exposure_number(exposure: float | None) -> float:
    """The exposure as C takes it, with 0 for none."""
    if exposure is not None and not 0 < exposure < np.inf:
        raise InputError(
            f"the exposure is {exposure}: give a positive number, or None to fit the shape alone"
        )
    return float(exposure or 0)


@dataclass(frozen=True)
class Step(Generic[_Self]):
    """Form factors, and `data` prepared for their basis. C takes x: those, then the polarization."""

    data: _Self
    model: Model | None
    h: Array
    x: Array

    def check(self) -> None:
        if self.model is None:
            check_constants(self.h, self.data._about, self.data.basis)
        else:
            model_at(self.model, self.data._about, self.data.q2)

    def doubt(self) -> str | None:
        return doubt_of(self.data._judge, self.data._handle, self.x)

    def unpack(self, gradient: Array, polarization: ArrayLike | None) -> tuple[Array, ...]:
        """The derivatives by h, and by any polarization, in their shapes."""
        by_h, by_polarization = np.split(gradient, [6 * self.data.q2.size])
        by_h = by_h.reshape(-1, 6) if self.h.ndim == 2 else by_h.reshape(-1, 6).sum(axis=0)
        if polarization is None:
            return (by_h,)
        return by_h, plain(by_polarization.reshape(np.shape(polarization)))


class Prepared(abc.ABC):
    """A C object that never changes. It remembers how it was made, so that it can be made again: in another
    process, or for form factors of another basis. Converting those at the nodes would not be exact.
    """

    _judge: Callable[..., int]
    _coulomb: Coulomb = "order-1"
    # Or else only the best step so far, since a minimizer may well try what the events cannot support.
    _doubts_any_step = True

    def __init__(self, about: About, basis: Basis, floating: tuple[str, ...]) -> None:
        self._about, self._basis, self._floating = about, basis, floating
        self._made: Handle | None = None
        self._twins: dict[Basis, Any] = {}
        self._q2 = np.empty(0)

    @abc.abstractmethod
    def _make(self) -> Handle: ...

    @property
    def _handle(self) -> Handle:
        # This waits for the first use: an exception from unpickling would hang a multiprocessing.Pool.
        if self._made is None:
            self._made = self._make()
        return self._made

    @property
    def q2(self) -> Array:
        """The nodes in q^2 at which the form factors are needed, in GeV^2 and in increasing order.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> sample.q2.shape
        (24,)
        """
        nodes = self._q2.view()
        nodes.flags.writeable = False
        return nodes

    @property
    def basis(self) -> Basis:
        """The basis in which form factors are read if they are given as plain numbers.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> sample.basis
        'standard'
        """
        return self._basis

    @property
    def coulomb_option(self) -> Coulomb:
        """How the table of these events takes the Coulomb term. It is "order-1", "sommerfeld" or "fermi".

        Examples
        --------
        >>> neutron = baryrad.load("n -> p e", coulomb="fermi")
        >>> neutron.sample(T=[300e-6], T2=[400e-9]).coulomb_option
        'fermi'
        """
        return self._coulomb

    @property
    def floating(self) -> tuple[str, ...]:
        """The names of the components of the polarization that are parameters of a fit.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> momenta = events.parent, events.daughter, events.lepton
        >>> baryrad.Sample.from_momenta(baryrad.load("Lambda -> p e"), *momenta, floating="vector").floating
        ('Px', 'Py', 'Pz')
        """
        return self._floating

    def _in(self: _Self, basis: Basis) -> _Self:
        if basis != self._basis and basis not in self._twins:
            twin = object.__new__(type(self))
            vars(twin).update(vars(self), _basis=basis, _made=None, _twins={})
            self._twins[basis] = twin
        return self if basis == self._basis else self._twins[basis]

    def _unchecked(self: _Self, form_factors: FormFactors, polarization: ArrayLike | None) -> Step[_Self]:
        given, shape = resolved(form_factors, self._about), (self._q2.size, 6)
        data = self._in(stated_basis(given, self._basis))
        model = given if isinstance(given, Model) else None
        h = read_values(given(self.q2) if isinstance(given, Model) else given, data.basis)[0]
        if h.shape not in ((6,), shape):
            raise InputError(
                f"the form factors have the shape {h.shape}: give a set at each of q2, with the shape "
                f"{shape}, or one set for all, or a Model"
            )
        if mismatch := q2_mismatch(given, lambda: self.q2):
            raise InputError(mismatch)
        components = real("polarization", () if polarization is None else polarization)
        if components.size != len(self.floating):
            needed = f"give {', '.join(self.floating)}" if self.floating else "none floats here: leave it out"
            raise InputError(f"the polarization has {components.size} components, but {needed}")
        return Step(data, model, h, np.append(np.broadcast_to(h, shape), components))

    def _step(self: _Self, form_factors: FormFactors, polarization: ArrayLike | None) -> Step[_Self]:
        step = self._unchecked(form_factors, polarization)
        step.check()
        if doubt := step.doubt():
            warn(doubt)
        return step

    def __copy__(self: _Self) -> _Self:
        return self

    def __deepcopy__(self: _Self, memo: dict[int, Any]) -> _Self:
        return self

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_made": None, "_twins": {}}
