"""Events that are prepared once for a fit. Units are GeV."""

import ctypes
import math
import operator
from collections.abc import Callable, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array, Shape, real, rows, spread, together
from baryrad._core.blocks import Block
from baryrad._core.callbacks import workers
from baryrad._core.errors import InputError, warn, with_events
from baryrad._core.labels import labelled
from baryrad._core.layout import matched
from baryrad._core.library import Handle, checked, library
from baryrad._core.momenta import Vectors
from baryrad._core.names import (
    PAIRS,
    POLARIZATION_NAMES,
    Basis,
    Region,
    Regions,
    basis_number,
    coverage_number,
    spin_number,
)
from baryrad._core.renamed import renamed
from baryrad._core.threads import in_threads
from baryrad._decay.notes import check_decay
from baryrad._fit.prepared import Prepared, exposure_number
from baryrad._fit.source import Source
from baryrad._fit.templates import Folding, Templates, find_bins
from baryrad._models.coefficients import notes_of
from baryrad._models.taking import FormFactors
from baryrad._table.kinematics import Kinematics
from baryrad._table.spin_events import EVENT_AXES, SpinEvents

_FLOATING = {None: (), "degree": POLARIZATION_NAMES[:1], "vector": POLARIZATION_NAMES[1:]}
# As in the library, which needs a density's logarithm and its inverse.
_LEAST_DENSITY = 1e-300
# A few nodes in q^2 follow a smooth model better than this.
_SAME_DENSITY = 1e-3


def _weights(weights: ArrayLike | None, shape: Shape) -> Array | None:
    if weights is None:
        return None
    w = real("weights", weights)
    if w.shape not in ((), shape):
        raise InputError(f"weights has the shape {w.shape}, but the events have {shape}: give one for each")
    return np.broadcast_to(w, shape).flatten()


def _varies(densities: Array) -> bool:
    return bool(densities.std() > _SAME_DENSITY * densities.mean())


def _read_pairs(coefficients: ArrayLike | None) -> Array:
    """Coefficients with the 21 pairs on a last axis. Labelled ones are read by their labels."""
    if coefficients is None:
        raise InputError("the events have no coefficients: generate them with coefficients=True")
    columns = labelled("coefficients", coefficients, PAIRS.__contains__)
    if columns is None:
        return rows("coefficients", coefficients, len(PAIRS), "the pairs f1f1 to g3g3")
    if missing := [pair for pair in PAIRS if pair not in columns.labels]:
        raise InputError(f"coefficients has labels, but lacks {', '.join(missing)}: give all 21 pairs")
    named = columns.pick([label if label in PAIRS else None for label in columns.labels], quiet=("q2",))
    return np.stack(together(**{pair: named[pair] for pair in PAIRS}), axis=-1)


class Sample(Prepared):
    """Events that are prepared for a fit.

    Make a sample with `Table.sample`, `from_momenta` or `from_coefficients`. Its methods take the form
    factors as a model, as one set for all q^2, or as an array of shape (nodes, 6) with a set at each of `q2`.
    For form factors of another basis, the events are prepared once more.

    Threads may share a sample, and it can be pickled.

    Examples
    --------
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
    >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
    >>> value, gradient = sample.nll({"f1": 1, "f2": 1.07, "g1": 0.72})
    """

    _judge = library.baryrad_sample_judge
    # Whether the coefficients are known to give all events one density at the form factors that made them.
    _is_as_generated = False

    def __init__(
        self,
        table: Kinematics,
        source: Source,
        floating: Sequence[str] = (),
        *,
        basis: Basis = "standard",
        regions: Regions | Region | None = None,
        q2_nodes: int = 24,
        q2_breaks: ArrayLike = (),
        normalization: Templates | None = None,
        every_event: bool = False,
        threads: int = 1,
    ) -> None:
        if not isinstance(source, Source):
            raise InputError(
                "make a sample with table.sample, Sample.from_momenta or Sample.from_coefficients"
            )
        if operator.index(q2_nodes) < 1:
            raise InputError(f"q2_nodes is {q2_nodes}: give 1 or more")
        if not isinstance(normalization, Templates | None):
            raise InputError(f"the normalization is {normalization!r:.80}: give a simulated sample's fold()")
        super().__init__(dict(table.metadata), basis, tuple(floating))
        breaks = real("q2_breaks", q2_breaks).flatten()
        self._options = {
            "coverage": coverage_number(regions),
            "nodes": q2_nodes,
            "break_count": breaks.size,
            "breaks": breaks,
            "every_event": bool(every_event),
        }
        self._source, self._templates, self._threads = source, normalization, threads
        self._made, count = self._prepare(), ctypes.c_size_t()
        self._coulomb = table.coulomb_option
        table._judge_coulomb()
        nodes = library.baryrad_sample_q2(self._made, ctypes.byref(count))
        self._q2 = np.frombuffer(ctypes.string_at(nodes, count.value * ctypes.sizeof(ctypes.c_double)))
        self._measure = table.metadata["parent_mass"] ** 2 * table.variable_range("E")[1] / (4 * math.pi**3)

    def _prepare(self) -> Handle:
        refused, events = np.zeros(len(self), bool), self._source.in_c(len(self.floating))
        normalization = self._templates and self._templates._in(self.basis)._handle
        try:
            with workers(self._threads) as share:
                options = _ffi.baryrad_sample_options(
                    **self._options,
                    basis=basis_number(self.basis),
                    normalization=normalization,
                    refused=refused,
                    workers=share,
                )
                address = checked(library.baryrad_sample_prepare, self._source.table(), events, options)
                return Handle(address, library.baryrad_sample_free)
        except InputError as error:
            raise with_events(error, refused) from None

    def _make(self) -> Handle:
        if not self._source.is_unchanged():
            raise InputError(
                f"the form factors are in the {self.basis} basis, and the events must be prepared for it, "
                f"but their arrays have changed since: make the sample with basis={self.basis!r}"
            )
        return self._prepare()

    def __getstate__(self) -> dict[str, Any]:
        if not self._source.is_unchanged():
            raise TypeError(
                "this baryrad.Sample cannot be pickled, because its events' arrays have changed since it was "
                "made: give it copies of them, or send the events, and prepare them in each process"
            )
        return super().__getstate__()

    @classmethod
    def _at(
        cls,
        table: Kinematics,
        delta: ArrayLike,
        sigma: ArrayLike,
        weights: ArrayLike | None,
        **options: Any,  # noqa: ANN401
    ) -> "Sample":
        table._check_precision("sigma", sigma)
        given = matched({"delta": delta, "sigma": sigma, "weights": weights}, {})[0]
        x, y = together(delta=given["delta"], sigma=given["sigma"])
        members = {"count": x.size, "delta": x, "sigma": y, "weights": _weights(given["weights"], x.shape)}
        return cls(table, Source(table, members), **options)

    @classmethod
    def from_momenta(
        cls,
        table: Kinematics,
        parent: Vectors,
        daughter: Vectors,
        lepton: Vectors,
        *,
        floating: Literal["degree", "vector"] | None = None,
        weights: ArrayLike | None = None,
        **options: Any,  # noqa: ANN401
    ) -> "Sample":
        """Prepares events with spin, from their four-momenta.

        Parameters
        ----------
        table : Table
            The table of the decay.
        parent : array_like
            The parent's four-momenta in GeV, in any frame: (E, px, py, pz) on the last axis, or labelled.
        daughter : array_like
            The daughter's four-momenta, in the same frame.
        lepton : array_like
            The charged lepton's four-momenta, in the same frame.
        floating : {"degree", "vector"}, optional
            With "degree", the parent's polarization is a parameter P times the option `polarization`. With
            "vector" it is three parameters, Px, Py and Pz. By default it is fixed.
        weights : array_like, optional
            The weight of each event, of either sign. The default is 1.
        **options : dict
            The spins, as in `Table.contract_events`: `polarization`, `product`, `alpha`, `product_mass`,
            `frame` and `antibaryon`. Any option of `Table.sample` may be given too.

        Returns
        -------
        Sample
            The prepared events.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> momenta = events.parent, events.daughter, events.lepton
        >>> table = baryrad.load("Lambda -> p e")
        >>> baryrad.Sample.from_momenta(table, *momenta, polarization=(0, 0, 1), floating="degree").floating
        ('P',)
        """
        if floating not in _FLOATING:
            raise InputError(f"floating is {floating!r}: give 'degree', 'vector' or None")
        if floating and (options.get("polarization") is None) != (floating == "vector"):
            raise InputError("floating='degree' needs a polarization for its axis, and 'vector' takes none")
        spins = {name: options.pop(name) for name in (*EVENT_AXES, "product_mass") if name in options}
        momenta = {"parent": parent, "daughter": daughter, "lepton": lepton}
        given = matched(momenta | spins | {"weights": weights}, EVENT_AXES)[0]
        weights, events = given.pop("weights"), SpinEvents(table, **given)
        members = {"count": events.count, "weights": _weights(weights, events.shape)}
        spin = events.spin | spin_number("parent" if floating else "none")
        source = Source(table, members, events.members(Block(0, events.count, events.count)), spin)
        return cls(table, source, _FLOATING[floating], **options)

    @classmethod
    def from_coefficients(
        cls,
        table: Kinematics,
        q2: ArrayLike,
        coefficients: ArrayLike,
        *,
        weights: ArrayLike | None = None,
        **options: Any,  # noqa: ANN401
    ) -> "Sample":
        """Prepares events that have their own coefficients, such as simulated events with photons.

        Parameters
        ----------
        table : Table
            The table of the decay.
        q2 : array_like
            The squared momentum transfer, in GeV^2.
        coefficients : array_like
            The 21 coefficients of the standard f_i f_j, of shape (events, 21). With the shape (events, terms,
            21), the density is the first term plus each further one times a parameter P1, P2 and so on.
        weights : array_like, optional
            The weight of each event, of either sign. The default is 1.
        **options : dict
            Any option of `Table.sample`.

        Returns
        -------
        Sample
            The prepared events.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> events = baryrad.generate(table, "cabibbo", 1000, seed=1, coefficients=True)
        >>> simulated = baryrad.Sample.from_coefficients(table, events.q2, events.coefficients)
        """
        notes = notes_of(coefficients) or {}
        if "card" in notes:
            check_decay(notes, table._card, "these coefficients")
        if notes.get("order") == "1" and table.coulomb_option != "order-1":
            warn(
                f"these events have the Coulomb term of order alpha, but the table has "
                f"{table.coulomb_option!r}, and its factor does not reach them: generate them with many "
                "photons, which is the default"
            )
        given = matched({"q2": q2, "coefficients": coefficients, "weights": weights}, {"coefficients": 1})[0]
        (q2,), c = together(q2=given["q2"]), _read_pairs(given["coefficients"])
        table._check_units("q2", q2, "q2")
        if q2.ndim != 1 or c.ndim not in (2, 3) or len(c) != q2.size or 0 in c.shape[1:]:
            raise InputError(
                f"q2 has the shape {q2.shape} and coefficients {c.shape}: give (events,) and (events, 21), "
                "or (events, terms, 21)"
            )
        floating = [f"P{k}" for k in range(1, math.prod(c.shape[1:-1]))]
        members = {"count": q2.size, "q2": q2, "coefficients": spread(c, c.shape)}
        members["weights"] = w = _weights(given["weights"], q2.shape)
        sample = cls(table, Source(table, members), floating, **options)
        unweighted = w is None or not np.ptp(w)
        sample._is_as_generated = "form_factor_values" in notes and unweighted and not floating
        return sample

    def __len__(self) -> int:
        return int(self._source.members["count"])

    def __repr__(self) -> str:
        return f"<baryrad.Sample of {len(self)} events, with {self.q2.size} nodes in the {self.basis} basis>"

    @property
    def kernel(self) -> str:
        """The vector code that was chosen for this processor. It is "avx512", "avx2" or "portable".

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> sample.kernel in ("avx512", "avx2", "portable")
        True
        """
        return str(library.baryrad_sample_kernel(self._handle).decode())

    @renamed(h="form_factors")
    def nll(
        self,
        form_factors: FormFactors,
        polarization: ArrayLike | None = None,
        *,
        exposure: float | None = None,
        threads: int = 1,
    ) -> tuple[Any, ...]:
        """Computes the negative logarithm of the likelihood, -sum w ln(density/normalization).

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The values of the components of the polarization that float, if there are any.
        exposure : float, optional
            With an exposure, in GeV^-5, the likelihood is the extended one. It then expects the exposure
            times the rate over G_V^2 as the number of events.
        threads : int
            The number of threads that share the sum. It changes no bit of the result.

        Returns
        -------
        tuple
            The value, and its derivatives by the form factors, in their own shape and basis. If a
            polarization floats, the derivatives by it come third.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> value, gradient = sample.nll([1, 1.07, 0, 0.72, 0, 0])
        >>> gradient.shape
        (6,)
        """
        step = self._step(form_factors, polarization)
        value, gradient = step.data._nll(step.x, exposure_number(exposure), threads)
        return value, *step.unpack(gradient, polarization)

    @renamed(h="form_factors")
    def hessian(
        self,
        form_factors: FormFactors,
        polarization: ArrayLike | None = None,
        *,
        exposure: float | None = None,
    ) -> Array:
        """Computes the second derivatives of `nll`.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The values of the components of the polarization that float, if there are any.
        exposure : float, optional
            With an exposure, in GeV^-5, the likelihood is the extended one. It then expects the exposure
            times the rate over G_V^2 as the number of events.

        Returns
        -------
        ndarray
            A square matrix. Each axis holds the six form factors of each node in turn, and then any floating
            polarization.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> sample.hessian("cabibbo").shape
        (144, 144)
        """
        step = self._step(form_factors, polarization)
        return step.data._matrix("hessian", step.x, exposure_number(exposure))

    @renamed(h="form_factors")
    def variance(
        self,
        form_factors: FormFactors,
        polarization: ArrayLike | None = None,
        *,
        exposure: float | None = None,
    ) -> Array:
        """Computes the variance of the gradient of `nll`, which the errors of a weighted fit need.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The values of the components of the polarization that float, if there are any.
        exposure : float, optional
            With an exposure, in GeV^-5, the likelihood is the extended one. It then expects the exposure
            times the rate over G_V^2 as the number of events.

        Returns
        -------
        ndarray
            A square matrix, on the axes of `hessian`.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> sample.variance("cabibbo").shape
        (144, 144)
        """
        step = self._step(form_factors, polarization)
        return step.data._matrix("variance", step.x, exposure_number(exposure))

    @renamed(h="form_factors")
    def density(self, form_factors: FormFactors, polarization: ArrayLike | None = None) -> Array:
        """Computes each event's corrected density.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The values of the components of the polarization that float, if there are any.

        Returns
        -------
        ndarray
            The densities in the order of the events. For points of a table they are in GeV^2, and equal to
            `total` of `Table.contract`.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> sample.density("cabibbo").shape
        (1000,)
        """
        step = self._step(form_factors, polarization)
        return step.data._density(step.x)

    @renamed(h="form_factors")
    def normalization(self, form_factors: FormFactors, polarization: ArrayLike | None = None) -> float:
        """Computes the rate by which the likelihood divides the densities.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The values of the components of the polarization that float, if there are any.

        Returns
        -------
        float
            The rate over G_V^2, in GeV^5. With an acceptance it is that of the decays that pass the
            selection.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> print(f"{sample.normalization('cabibbo'):.2e}")
        3.09e-07
        """
        step = self._step(form_factors, polarization)
        return step.data._normalization(step.x)

    @renamed(h="form_factors")
    def pdf(self, form_factors: FormFactors, polarization: ArrayLike | None = None) -> Array:
        """Computes each event's probability density in delta and sigma, for a mixture with a background.

        Parameters
        ----------
        form_factors : dict, array, str, Model or Ansatz
            The form factors: values by name or in their order, a model, or the name of a built-in model.
        polarization : array_like, optional
            The values of the components of the polarization that float, if there are any.

        Returns
        -------
        ndarray
            The densities, normalized to the integral 1 over delta and sigma. With an acceptance, multiply
            them by the efficiency at each event.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> sample.pdf("cabibbo").shape
        (1000,)
        """
        step = self._step(form_factors, polarization)
        if self._templates is not None and not self._templates._folding.generated:
            warn("the pdf lacks the efficiency's scale: give fold the number of events `generated`")
        return np.asarray(self._measure / step.data._normalization(step.x) * step.data._density(step.x))

    @renamed(generated_with="form_factors")
    def fold(
        self,
        form_factors: FormFactors | None,
        *axes: tuple[ArrayLike, ArrayLike],
        polarization: ArrayLike | None = None,
        generated: float | None = None,
    ) -> Templates:
        """Sums simulated events, which passed your selection, into templates or into a normalization.

        Parameters
        ----------
        form_factors : dict, array, str, Model, Ansatz or None
            The form factors that the events were generated with, or None if they are uniform in phase space.
        *axes : pairs of array_like
            For each axis of the templates, a value for each event, and the edges of the bins. Without an
            axis, the result is a normalization for `Table.sample`.
        polarization : array_like, optional
            The floating components of the polarization, as the events were generated.
        generated : float, optional
            The number of events before the selection, which extended fits need. Uniform events count within
            the regions of the sample.

        Returns
        -------
        Templates
            The rates in the bins, for any form factors.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
        >>> sample.fold("cabibbo", (events.delta, [0, 0.4, 0.6, 1])).shape
        (3,)
        """
        if generated is not None and not generated > 0:
            raise InputError(f"generated is {generated}: give the number of events before the selection")
        bins, shape = find_bins(axes, len(self))
        step = None if form_factors is None else self._step(form_factors, polarization)
        basis, x = (step.data.basis, step.x) if step else (self.basis, None)
        templates = Templates(Folding(self, bins, shape, basis, x, float(generated or 0)))
        if self._is_as_generated and (step is None or _varies(step.data._density(step.x))):
            warn(
                "these events have no weights, and were generated with other form factors than fold is "
                "given: give it events.form_factors, or give the sample the weights of events.reweight"
            )
        return templates

    def _checked(self, function: Callable[..., int | None], x: Array, *arguments: object) -> int:
        try:
            return checked(function, self._handle, x, *arguments)
        except InputError as error:
            raise self._with_events(error, x) from None

    def _with_events(self, error: InputError, x: Array | None) -> InputError:
        """The error, which then lists any events whose density at x is not positive."""
        if x is None or error._status != _ffi.BARYRAD_NO_LIKELIHOOD or not np.isfinite(x).all():
            return error
        density = self._density(x)
        return with_events(error, ~((density >= _LEAST_DENSITY) & (density <= 1 / _LEAST_DENSITY)))

    def _nll(self, x: Array, exposure: float, threads: int = 1) -> tuple[float, Array]:
        if operator.index(threads) < 1:
            raise InputError(f"threads is {threads}: give 1 or more")
        sums = np.empty(library.baryrad_sample_sums_size(self._handle))
        value, gradient = np.empty(()), np.empty_like(x)

        def add(share: int) -> None:
            library.baryrad_sample_sum(self._handle, x, share, threads, sums)

        if threads == 1:
            add(0)
        else:
            list(in_threads(add, range(threads), threads))
        self._checked(library.baryrad_sample_finish, x, exposure, sums, value, gradient)
        return float(value), gradient

    def _matrix(self, kind: str, x: Array, exposure: float) -> Array:
        matrix = np.empty((x.size, x.size))
        self._checked(getattr(library, f"baryrad_sample_{kind}"), x, exposure, matrix)
        return matrix

    def _density(self, x: Array) -> Array:
        densities = np.empty(len(self))
        checked(library.baryrad_sample_density, self._handle, x, densities, None)
        return densities

    def _normalization(self, x: Array) -> float:
        rate = np.empty(())
        checked(library.baryrad_sample_density, self._handle, x, None, rate)
        return float(rate)
