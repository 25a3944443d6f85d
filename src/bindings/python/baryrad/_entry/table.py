"""The table, put together from its parts."""

from numpy.typing import ArrayLike

from baryrad._core.errors import InputError
from baryrad._core.layout import matched
from baryrad._core.names import Basis, Region, Regions
from baryrad._fit.sample import Sample
from baryrad._fit.templates import Templates
from baryrad._table.integrals import Integrals
from baryrad._table.spin import SpinDensities


class Table(Integrals, SpinDensities):
    """A table of corrections, checked and loaded from `path`, or that of a decay such as "Lambda -> p e".

    Arguments broadcast as in NumPy, and scalars give scalars. A point that it does not cover gives NaN.
    Threads may share it, and it can be pickled. Its spin components are loaded when a call first needs them.
    """

    def sample(
        self,
        delta: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
        *,
        T: ArrayLike | None = None,
        T2: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        basis: Basis = "standard",
        regions: Regions | Region | None = None,
        normalization: Templates | None = None,
        q2_nodes: int = 24,
        q2_breaks: ArrayLike = (),
        every_event: bool = False,
        threads: int = 1,
    ) -> Sample:
        """Prepares events once, for a fit. They must lie in `regions`, by default all that the table covers.

        Give the events as `delta` and `sigma`, or as the kinetic energies `T` and `T2`, in GeV. The sample
        has the table's `coulomb_option`, and its normalization must have the same.

        The `normalization` is the table's rate, or a simulated sample's `fold`. Form factors are taken at
        `q2_nodes` nodes in each of the pieces into which `q2_breaks` cut the range of q^2. With
        `every_event`, no part of the plot is summed on a grid. `threads` share the preparation.
        """
        if delta is None and sigma is None and T is not None and T2 is not None:
            given = matched({"T": T, "T2": T2, "weights": weights}, {})[0]
            delta, sigma = self.from_energies(T=given["T"], T2=given["T2"])
            weights = given["weights"]
        elif delta is None or sigma is None or T is not None or T2 is not None:
            raise InputError("give the events as delta and sigma, or else as T and T2")
        options = {
            "regions": regions,
            "normalization": normalization,
            "q2_nodes": q2_nodes,
            "q2_breaks": q2_breaks,
            "every_event": every_event,
            "threads": threads,
        }
        return Sample._at(self, delta, sigma, weights, basis=basis, **options)
