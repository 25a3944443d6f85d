"""A sum of costs: iminuit's own, with the errors that the costs have."""

from collections import Counter
from typing import Any

import iminuit.cost

from baryrad._core.arrays import Array
from baryrad._core.errors import warn
from baryrad._fit.covariance import covariance_of, errors_of, is_ours
from baryrad._fit.parameters import new_minuit


class CostSum(iminuit.cost.CostSum):  # type: ignore[misc, unused-ignore]
    """Costs and constraints, added with +. Parameters of the same name are one parameter."""

    def __init__(self, *items: Any) -> None:  # noqa: ANN401
        super().__init__(*items)
        data = {
            (name, id(cost._data))
            for cost in self._ours()
            for name in cost._unnamed
            if name in cost.parameters
        }
        for name, count in Counter(name for name, _ in data).items():
            if count > 1:
                warn(
                    f"{count} samples share the polarization {name}. Give each its own, as with "
                    f"names={ {name: name + '_a'} } in its cost, or confirm it with names={ {name: name} }"
                )

    def _ours(self) -> list[Any]:
        return list(filter(is_ours, self._items))

    @property
    def parameters(self) -> tuple[str, ...]:
        """The parameters' names, in their order."""
        return tuple(self._parameters)

    def __add__(self, other: Any) -> "CostSum":  # noqa: ANN401
        return CostSum(self, other)

    def __radd__(self, other: Any) -> "CostSum":  # noqa: ANN401
        return CostSum(other, self)

    def minuit(self, /, **start: float) -> Any:  # noqa: ANN401
        """An `iminuit.Minuit` that starts at these values, or at the first defaults that the models have."""
        defaults: dict[str, float | None] = dict.fromkeys(self._parameters)
        for cost in reversed(self._ours()):
            defaults |= {name: value for name, value in cost._restart().items() if value is not None}
        return new_minuit(self, defaults, start)

    def covariance(self, fit: Any) -> Array:  # noqa: ANN401
        """As `Cost.covariance`. A term that is not baryrad's counts as a plain likelihood."""
        return covariance_of(self, fit)

    def errors(self, fit: Any) -> dict[str, float]:  # noqa: ANN401
        """Each parameter's error from `covariance`, by name."""
        return errors_of(self, fit)
