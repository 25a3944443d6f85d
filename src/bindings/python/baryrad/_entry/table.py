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
    """The table of one decay's corrections, over the whole Dalitz plot.

    Usually you get a table from `load`. The arguments of its methods broadcast as in NumPy, and scalars give
    scalars. A point that the table does not cover gives NaN.

    Threads may share a table, and it can be pickled. Its spin components are loaded when a call first needs
    them.

    Parameters
    ----------
    path : str or PathLike
        The path of a table's file, or a decay's name such as "Lambda -> p e".

    Examples
    --------
    >>> with baryrad.Table("Lambda -> p e") as table:
    ...     print(f"{table.contract(0.5, 0.848, 'cabibbo').weight:.3f}")
    1.023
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
        """Prepares events once, so that each step of a fit is quick.

        Give the events as `delta` and `sigma`, or as the kinetic energies `T` and `T2`. An event outside the
        regions raises `EventError`, and is never dropped. The sample has the table's `coulomb_option`, and
        its normalization must have the same.

        Parameters
        ----------
        delta : array_like, optional
            The lepton's energy in the parent's rest frame, divided by its greatest value.
        sigma : array_like, optional
            The daughter's energy in the parent's rest frame, divided by the parent's mass.
        T : array_like, optional
            The lepton's kinetic energy in the parent's rest frame, in GeV.
        T2 : array_like, optional
            The daughter's kinetic energy in the same frame, in GeV.
        weights : array_like, optional
            The weight of each event, of either sign. The default is 1.
        basis : {"standard", "helicity", "evtgen"}
            The basis in which the sample reads form factors that are given as plain numbers.
        regions : {"three-body", "four-body", "both"}, optional
            The regions in which the events lie, and over which their density is normalized. The default is
            all that the table covers.
        normalization : Templates, optional
            The result of `Sample.fold` for simulated events that passed your selection. It puts the
            acceptance into the likelihood. The default is the table's own rate.
        q2_nodes : int
            The number of values of q^2 at which the form factors are taken, in each piece of its range.
        q2_breaks : array_like
            The values of q^2, in GeV^2, at which a model has steps or kinks. They cut the range into pieces.
        every_event : bool
            Whether each step sums all events one by one. By default, dense parts of the plot are summed on a
            grid, which is quicker and differs only by rounding.
        threads : int
            The number of threads that share the preparation.

        Returns
        -------
        Sample
            The prepared events.

        Examples
        --------
        >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
        >>> len(baryrad.load("Lambda -> p e").sample(events.delta, events.sigma))
        1000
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
