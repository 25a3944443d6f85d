"""Events that are prepared once for a fit. Units are GeV."""

import ctypes
import math
import operator
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from baryrad import _ffi
from baryrad._core.arrays import Array, Shape, real, rows, spread, together
from baryrad._core.blocks import Block
from baryrad._core.errors import InputError, with_events
from baryrad._core.labels import labelled
from baryrad._core.layout import matched
from baryrad._core.library import Handle, checked, library
from baryrad._core.momenta import Vectors
from baryrad._core.names import PAIRS, Basis, Region, Regions, basis_number, coverage_number, spin_number
from baryrad._fit.space import Prepared, Space, exposure_number
from baryrad._fit.templates import Simulation, Templates, find_bins
from baryrad._models.taking import FormFactors
from baryrad._table.kinematics import Kinematics
from baryrad._table.spin_events import EVENT_AXES, SpinEvents

_FLOATING = {None: (), "degree": ("P",), "vector": ("Px", "Py", "Pz")}


def _weights(weights: ArrayLike | None, shape: Shape) -> Array | None:
    if weights is None:
        return None
    w = real("weights", weights)
    if w.shape not in ((), shape):
        raise InputError(f"weights has the shape {w.shape}, but the events have {shape}: give one for each")
    return np.broadcast_to(w, shape).flatten()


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
    """Events that are ready for a fit. Make one with `Table.sample`, `from_momenta` or `from_coefficients`.

    Form factors `h` are an array of shape (nodes, 6) with a set at each of `q2`, or one set for all, or a
    `Model`. `polarization` holds the components that float, if any. With an `exposure`, the likelihood is the
    extended one, in which `exposure * normalization` events are expected. Threads may share a sample.
    """

    def __init__(
        self,
        table: Kinematics,
        events: _ffi.baryrad_sample_events,
        weights: Array | None,
        floating: Sequence[str] = (),
        spin: int = 0,
        *,
        basis: Basis = "standard",
        regions: Regions | Region | None = None,
        q2_nodes: int = 24,
        q2_breaks: ArrayLike = (),
        normalization: Templates | None = None,
    ) -> None:
        if not isinstance(events, _ffi.baryrad_sample_events):
            raise InputError(
                "make a sample with table.sample, Sample.from_momenta or Sample.from_coefficients"
            )
        if operator.index(q2_nodes) < 1:
            raise InputError(f"q2_nodes is {q2_nodes}: give 1 or more")
        if not isinstance(normalization, Templates | None):
            raise InputError(f"the normalization is {normalization!r:.80}: give a simulated sample's fold()")
        breaks, refused = real("q2_breaks", q2_breaks).flatten(), np.zeros(events.count, bool)
        events.weights, events.floating = None if weights is None else weights.ctypes.data, len(floating)
        options = _ffi.baryrad_sample_options(
            basis=basis_number(basis),
            coverage=coverage_number(regions),
            nodes=q2_nodes,
            break_count=breaks.size,
            breaks=breaks,
            normalization=None if normalization is None else normalization._handle,
            refused=refused,
        )
        try:
            address = checked(library.baryrad_sample_prepare, table._handle_for(spin), events, options)
        except InputError as error:
            raise with_events(error, refused) from None
        handle, count = Handle(address, library.baryrad_sample_free), ctypes.c_size_t()
        nodes = library.baryrad_sample_q2(handle, ctypes.byref(count))
        q2 = np.frombuffer(ctypes.string_at(nodes, 8 * count.value))
        super().__init__(handle, Space(table.metadata, q2, breaks.size + 1, basis, tuple(floating)))
        self._count, self._weights, self._templates = int(events.count), weights, normalization
        self._measure = table.metadata["parent_mass"] ** 2 * table.variable_range("E")[1] / (4 * math.pi**3)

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
        return cls(
            table,
            _ffi.baryrad_sample_events(count=x.size, delta=x, sigma=y),
            _weights(given["weights"], x.shape),
            **options,
        )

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
        """Events with spin. It takes the spins of `Table.contract_events`, and `Table.sample`'s options.

        With `floating="degree"` the parent's polarization is a parameter P times `polarization`. With
        "vector" it is three parameters, Px, Py and Pz.
        """
        if floating not in _FLOATING:
            raise InputError(f"floating is {floating!r}: give 'degree', 'vector' or None")
        if floating and (options.get("polarization") is None) != (floating == "vector"):
            raise InputError("floating='degree' needs a polarization for its axis, and 'vector' takes none")
        spins = {name: options.pop(name) for name in (*EVENT_AXES, "product_mass") if name in options}
        momenta = {"parent": parent, "daughter": daughter, "lepton": lepton}
        given = matched(momenta | spins | {"weights": weights}, EVENT_AXES)[0]
        weights, events = given.pop("weights"), SpinEvents(table, **given)
        return cls(
            table,
            _ffi.baryrad_sample_events(
                count=events.count, spin=events.part(Block(0, events.count, events.count))
            ),
            _weights(weights, events.shape),
            _FLOATING[floating],
            events.spin | spin_number("parent" if floating else "none"),
            **options,
        )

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
        """Events with their own 21 coefficients of the standard f_i f_j at q2, as the generator gives them.

        With the shape (events, terms, 21), the density is the first term plus each further one times a
        parameter P1, P2 and so on. The options are those of `Table.sample`.
        """
        given = matched({"q2": q2, "coefficients": coefficients, "weights": weights}, {"coefficients": 1})[0]
        (q2,), c = together(q2=given["q2"]), _read_pairs(given["coefficients"])
        table._check_units("q2", q2, "q2")
        if q2.ndim != 1 or c.ndim not in (2, 3) or len(c) != q2.size or 0 in c.shape[1:]:
            raise InputError(
                f"q2 has the shape {q2.shape} and coefficients {c.shape}: give (events,) and (events, 21), "
                "or (events, terms, 21)"
            )
        floating = [f"P{k}" for k in range(1, math.prod(c.shape[1:-1]))]
        events = _ffi.baryrad_sample_events(count=q2.size, q2=q2, coefficients=spread(c, c.shape))
        return cls(table, events, _weights(given["weights"], q2.shape), floating, **options)

    def __len__(self) -> int:
        return self._count

    def __repr__(self) -> str:
        return f"<baryrad.Sample of {len(self)} events, with {self.q2.size} nodes in the {self.basis} basis>"

    @property
    def kernel(self) -> str:
        """The vector code chosen for this processor: "avx2" or "portable"."""
        return str(library.baryrad_sample_kernel(self._handle).decode())

    def nll(
        self,
        h: FormFactors,
        polarization: ArrayLike | None = None,
        *,
        exposure: float | None = None,
        threads: int = 1,
    ) -> tuple[Any, ...]:
        """-sum w ln(density/normalization), and its derivative in the shape of h.

        If a polarization floats, the derivative by it comes third. The threads change no bit of the result.
        """
        h = self._space.read(h)
        value, gradient = self._nll(self._space.pack(h, polarization), exposure_number(exposure), threads)
        return value, *self._space.unpack(gradient, h, polarization)

    def hessian(
        self, h: FormFactors, polarization: ArrayLike | None = None, *, exposure: float | None = None
    ) -> Array:
        """The second derivatives of `nll`. An axis holds each node's 6 values, then the polarization."""
        return self._matrix("hessian", self._space.pack(h, polarization), exposure_number(exposure))

    def variance(
        self, h: FormFactors, polarization: ArrayLike | None = None, *, exposure: float | None = None
    ) -> Array:
        """The variance of the gradient of `nll`, on the axes of `hessian`, for a weighted fit's errors."""
        return self._matrix("variance", self._space.pack(h, polarization), exposure_number(exposure))

    def density(self, h: FormFactors, polarization: ArrayLike | None = None) -> Array:
        """Each event's density, in the order given, as `Table.contract` gives it in `total`."""
        return self._density(self._space.pack(h, polarization))

    def normalization(self, h: FormFactors, polarization: ArrayLike | None = None) -> float:
        """The rate over G_V^2, in GeV^5: the table's, or that of the decays that pass the selection."""
        return self._normalization(self._space.pack(h, polarization))

    def pdf(self, h: FormFactors, polarization: ArrayLike | None = None) -> Array:
        """Each event's density, with the integral 1 over delta and sigma, under any acceptance."""
        x = self._space.pack(h, polarization)
        return np.asarray(self._measure / self._normalization(x) * self._density(x))

    def fold(
        self,
        generated_with: FormFactors | None,
        *axes: tuple[ArrayLike, ArrayLike],
        polarization: ArrayLike | None = None,
        generated: float | None = None,
    ) -> Templates:
        """Folds these simulated events, which passed the selection, into templates or a normalization.

        They were generated with the form factors `generated_with` and that `polarization`, or uniformly in
        phase space if it is None. `generated` is their number before the selection. Each axis is a pair: any
        value for each event, and the edges of its bins.
        """
        if generated is not None and not generated > 0:
            raise InputError(f"generated is {generated}: give the number of events before the selection")
        bins, shape = find_bins(axes, len(self))
        x = None if generated_with is None else self._space.pack(generated_with, polarization)
        options = _ffi.baryrad_fold_options(
            bin_count=math.prod(shape), bins=bins, generated_with=x, generated=generated or 0
        )
        address = self._checked(library.baryrad_sample_fold, x, options)
        weights = np.ones(len(self)) if self._weights is None else self._weights

        def shares(at: Array) -> Array:
            return np.asarray(
                (weights * self._density(at) / (1 if x is None else self._density(x)))[bins >= 0]
            )

        trials = math.inf if x is None else len(self) * (generated / weights.sum() if generated else 1)
        handle = Handle(address, library.baryrad_templates_free)
        return Templates(handle, self._space, shape, np.flatnonzero(bins < 0), Simulation(shares, trials))

    def _checked(self, function: Callable[..., int | None], x: Array | None, *arguments: object) -> int:
        """Calls C. If that fails, the error lists any events whose density at x is not positive."""
        try:
            return checked(function, self._handle, *arguments)
        except InputError as error:
            if x is None or not np.isfinite(x).all():
                raise
            density = self._density(x)
            raise with_events(error, ~((density >= 1e-300) & (density <= 1e300))) from None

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
            with ThreadPoolExecutor(threads) as pool:
                list(pool.map(add, range(threads)))
        self._checked(library.baryrad_sample_finish, x, x, exposure, sums, value, gradient)
        return float(value), gradient

    def _matrix(self, kind: str, x: Array, exposure: float) -> Array:
        matrix = np.empty((x.size, x.size))
        self._checked(getattr(library, f"baryrad_sample_{kind}"), x, x, exposure, matrix)
        return matrix

    def _density(self, x: Array) -> Array:
        densities = np.empty(len(self))
        checked(library.baryrad_sample_density, self._handle, x, densities, None)
        return densities

    def _normalization(self, x: Array) -> float:
        rate = np.empty(())
        checked(library.baryrad_sample_density, self._handle, x, None, rate)
        return float(rate)
