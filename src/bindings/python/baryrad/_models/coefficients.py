"""The 21 coefficients of events, as a NumPy array that knows which events they are of."""

from typing import Any

import numpy as np

from baryrad._core.arrays import Array
from baryrad._decay.notes import Notes


class CoefficientArray(np.ndarray[Any, np.dtype[np.float64]]):
    """A choice of rows, or a copy, keeps the events' `notes`. Arithmetic and pickles give plain numbers."""

    notes: Notes | None

    def __array_finalize__(self, source: Any) -> None:  # noqa: ANN401
        self.notes = notes_of(source)

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False, /) -> Any:  # noqa: ANN401
        return np.asarray(array)[()]

    def __reduce_ex__(self, protocol: Any) -> Any:  # noqa: ANN401
        return np.asarray(self).__reduce_ex__(protocol)


def notes_of(coefficients: object) -> Notes | None:
    return coefficients.notes if isinstance(coefficients, CoefficientArray) else None


def with_notes(coefficients: Array | None, notes: Notes) -> Array | None:
    if coefficients is None or type(coefficients) not in (np.ndarray, CoefficientArray):
        return coefficients
    array = coefficients.view(CoefficientArray)
    array.notes = notes
    return array
