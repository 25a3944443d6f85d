"""How arrays, handles and structs pass to C."""

import ctypes
from typing import Any

import numpy as np


def _address(value: object) -> object:
    if isinstance(value, np.ndarray):
        return value.ctypes.data
    if isinstance(value, ctypes.Structure):
        return ctypes.addressof(value)
    return getattr(value, "_as_parameter_", value)


class Pointer:
    """An argument that is a C pointer, or a contiguous array or a struct to point at."""

    @staticmethod
    def from_param(value: object) -> object:
        return ctypes.c_void_p.from_param(_address(value))


class Struct(ctypes.Structure):
    """It sets its own `size`, if it has one, and keeps alive what it is made to point at."""

    def __init__(self, **members: object) -> None:
        kinds: dict[str, Any] = {name: kind for name, kind, *_ in self._fields_}
        self._members = members
        if "size" in kinds:
            self.size = ctypes.sizeof(self)
        for name, value in members.items():
            setattr(self, name, _address(value) if kinds[name] is ctypes.c_void_p else value)

    @classmethod
    def doubles(cls) -> int:
        """The length of an array that stands for a struct of doubles."""
        return ctypes.sizeof(cls) // ctypes.sizeof(ctypes.c_double)
