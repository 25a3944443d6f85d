"""The events of a sample as the caller gave them, kept so that they can be prepared again."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from baryrad import _ffi
from baryrad._core.library import Handle, fingerprint
from baryrad._decay.file import TableFile, TableReference


class Source:
    """It refers to the caller's arrays without a copy, and notices if they change.

    `members` are those of baryrad_sample_events, and `momenta` those of its `spin`.
    """

    def __init__(
        self,
        table: TableFile,
        members: Mapping[str, Any],
        momenta: Mapping[str, Any] | None = None,
        spin: int = 0,
    ) -> None:
        self.members, self._momenta, self._spin = members, momenta, spin
        self._table, self._contents = TableReference(table), self._fingerprint()

    def _fingerprint(self) -> tuple[int, ...]:
        values = (*self.members.values(), *(self._momenta or {}).values())
        return fingerprint(*(x for x in values if isinstance(x, np.ndarray)))

    def is_unchanged(self) -> bool:
        return self._fingerprint() == self._contents

    def table(self) -> Handle:
        table: TableFile = self._table.table()
        return table._handle_for(self._spin)

    def in_c(self, floating: int) -> _ffi.baryrad_sample_events:
        momenta = None if self._momenta is None else _ffi.baryrad_spin_events(**self._momenta)
        return _ffi.baryrad_sample_events(**self.members, spin=momenta, floating=floating)
