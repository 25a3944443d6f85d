"""Long calls of C in blocks of points, because Python answers Ctrl-C only between calls."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from baryrad._core.arrays import Shape
from baryrad._core.errors import InputError
from baryrad._core.library import checked

# Points that read the table once each, for one call: some tens of milliseconds.
POINTS = 1 << 17


class Block(NamedTuple):
    start: int
    length: int
    total: int

    def __call__(self, array: NDArray[Any] | None, stride: int = 1) -> Any:  # noqa: ANN401
        """This block's part of a contiguous array over all points. With no stride, all points share it."""
        if array is None or not stride or self.length == self.total:
            return array
        return np.asarray(array).reshape(self.total, -1)[self.start : self.start + self.length]

    def checked(self, function: Callable[..., int], *arguments: object) -> None:
        """As `checked`, for a function whose reasons name a point by its index in the call."""
        try:
            checked(function, *arguments)
        except InputError as error:
            if not self.start:
                raise
            raise InputError(f"in the block that starts at index {self.start}: {error}") from None


def blocks(shape: Shape, length: int = POINTS) -> Iterator[Block]:
    """There is one block even for no points, so that the other arguments are checked."""
    total = math.prod(shape)
    for start in range(0, total or 1, length):
        yield Block(start, min(length, total - start), total)
