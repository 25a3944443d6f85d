"""A table's life: opening, metadata, spin on demand, closing and pickling."""

import os
import threading
import weakref
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeVar

from baryrad._core.errors import InputError, TableError
from baryrad._core.foreign import package
from baryrad._core.library import Handle, checked, library
from baryrad._core.names import SPINS, Component, Region, component_number, coverage_number, spin_number
from baryrad._decay.card import Card, is_name, read_metadata
from baryrad._decay.program import FilePath, build_table, file_name

_Self = TypeVar("_Self", bound="TableFile")
_opening = threading.Lock()
_forks: list[ExitStack] = []


@contextmanager
def hdf5_lock() -> Iterator[None]:
    """HDF5 may not be thread-safe, and h5py may use the same copy of it, under a lock of its own."""
    with getattr(package("h5py._objects"), "phil", nullcontext()), _opening:
        yield


def _before_fork() -> None:
    held = ExitStack()
    held.enter_context(hdf5_lock())
    _forks.append(held)


def _after_fork() -> None:
    _forks.pop().close()


# A fork waits too, so that no child inherits a held lock or half a call.
os.register_at_fork(before=_before_fork, after_in_parent=_after_fork, after_in_child=_after_fork)


def _open(path: FilePath, spin: int = 0) -> Handle:
    name = os.fsencode(file_name(path))
    with hdf5_lock():
        address = checked(library.baryrad_open_spin, name, spin, raises=TableError)
    return Handle(address, library.baryrad_close)


@dataclass(frozen=True)
class Origin:
    """What a table's file does not say: whether it is the cache's, and the name of an antibaryon's decay."""

    cached: bool = False
    threads: int | None = None
    antibaryon: str | None = None

    @classmethod
    def of(cls, card: Card, *, cached: bool, threads: int | None = None) -> "Origin":
        return cls(cached, threads, card.metadata["decay"] if card.metadata["antibaryon"] else None)


def _physics(card: Card) -> dict[str, Any]:
    return {key: x for key, x in card.metadata.items() if key.endswith(("_mass", "_moment", "scheme"))}


class TableFile:
    """The part of `Table` that owns the C table."""

    def __init__(self, path: FilePath) -> None:
        if is_name(path):
            card = Card.open(path)
            card.report()
            self._load(build_table(card.metadata["card"], "--cache"), Origin.of(card, cached=True))
        else:
            self._load(path, Origin())

    @classmethod
    def _at(cls: type[_Self], path: FilePath, origin: Origin) -> _Self:
        table = cls.__new__(cls)
        table._load(path, origin)
        return table

    def _load(self, path: FilePath, origin: Origin) -> None:
        handle = _open(path)
        self._handle_or_reason: Handle | str = handle
        self._path = Path(os.path.realpath(file_name(path)))
        self._metadata = read_metadata(handle)
        self._origin = origin
        self._spin_handles: dict[int, Handle] = {}

    @property
    def _handle(self) -> Handle:
        handle = self._handle_or_reason
        if isinstance(handle, str):
            raise TableError(handle)
        return handle

    def _handle_for(self, spin: int) -> Handle:
        """The C table with at least that spin, as a baryrad_spin. Calls without spin never touch it."""
        handle, handles = self._handle, self._spin_handles
        if not spin:
            return handle
        enough = [loaded for loaded in list(handles) if loaded & spin == spin]
        return handles[enough[0]] if enough else handles.setdefault(spin, self._open_spin(spin))

    def _open_spin(self, spin: int) -> Handle:
        in_file = self._metadata.get("spin", "none")
        if spin_number(in_file) & spin == spin:
            return self._reopen(spin)
        if self._metadata["scheme"] == "paper":
            raise InputError(f"{self._path} has the scheme paper, which has no spin: use scheme = full")
        if not self._origin.cached:
            wanted = SPINS[spin | spin_number(in_file)]
            raise InputError(
                f"{self._path} was built with spin = {in_file}, and this call needs {SPINS[spin]}: build it "
                f'again, with baryrad.build(table, path, spin="{wanted}"), or load the decay by its name'
            )
        card, threads = self._metadata["card"], self._origin.threads
        return _open(build_table(card, "--cache", spin=SPINS[spin], threads=threads), spin)

    def _with_spin(self, spin: int) -> tuple[Handle, int]:
        """The C table for a quantity of that spin, and the sign that this table's decay gives it."""
        return self._handle_for(spin), library.baryrad_antibaryon_sign(spin) if self.antibaryon else 1

    def _component(self, component: Component) -> tuple[int, Handle, int]:
        number = component_number(component)
        return number, *self._with_spin(library.baryrad_component_spin(number))

    @property
    def _card(self) -> Card:
        card, name = Card.parse(self._metadata["card"]), self._origin.antibaryon
        if name is None:
            return card
        mirror = Card.open(name)
        if _physics(mirror) != _physics(card):
            raise InputError(
                f"{self._path} holds the baryon's card, not that of {name}: give your card instead"
            )
        return mirror

    @property
    def antibaryon(self) -> bool:
        """Whether an antibaryon's decay was asked for. The file and `metadata` are always the baryon's."""
        return self._origin.antibaryon is not None

    @property
    def path(self) -> Path:
        """The absolute path that the table was read from."""
        return self._path

    @property
    def metadata(self) -> Mapping[str, Any]:
        """What the table says of itself, such as "parent_mass" or "scheme". Values are float or str."""
        return MappingProxyType(self._metadata)

    @property
    def kernel(self) -> str:
        """The vector code chosen for this processor: "avx512", "avx2" or "portable"."""
        return str(library.baryrad_kernel(self._handle).decode())

    @property
    def regions(self) -> tuple[Region, ...]:
        """The regions that the table covers."""
        both = library.baryrad_table_coverage(self._handle) == coverage_number("both")
        return (Region.THREE_BODY, Region.FOUR_BODY) if both else (Region.THREE_BODY,)

    def close(self) -> None:
        """Frees the table, once calls in other threads have ended. Later calls raise `TableError`."""
        self._handle_or_reason = f"{self._path}: the table is closed; open it again"
        self._spin_handles = {}

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        decay = self._origin.antibaryon or "{parent} -> {daughter} {lepton} nu".format_map(self._metadata)
        return f"<baryrad.Table {str(self._path)!r}: {decay}, scheme {self._metadata['scheme']}>"

    def __getstate__(self) -> tuple[Path, dict[str, Any], Origin]:
        self._handle_for(0)  # refuses a closed table
        return self._path, self._metadata, self._origin

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        # A pickle of release 1.0.0 has no origin.
        self._path, self._metadata = state[:2]
        self._origin = state[2] if state[2:] else Origin()
        self._spin_handles = {}
        # A failure waits for the first use: an exception from unpickling would hang a multiprocessing.Pool.
        try:
            self._handle_or_reason = self._reopen()
        except TableError as error:
            self._handle_or_reason = str(error)

    def _reopen(self, spin: int = 0) -> Handle:
        handle = _open(self._path, spin)
        then, now = self._metadata["checksum"], read_metadata(handle)["checksum"]
        if now != then:
            since = "opened" if spin else "pickled"
            raise TableError(
                f"{self._path} has changed since it was {since} (checksum {now}, not {then}): open it again"
            )
        return handle


class TableReference:
    """The way back to a table, for what was made from it. It does not keep the table in memory."""

    def __init__(self, table: TableFile) -> None:
        self._kind, self._state = type(table), table.__getstate__()
        self._alive: Callable[[], TableFile | None] | None = weakref.ref(table)

    def table(self) -> Any:  # noqa: ANN401
        """The table itself while it is open, and else its file, opened again."""
        table = self._alive and self._alive()
        if table is None or isinstance(table._handle_or_reason, str):
            table = self._kind.__new__(self._kind)
            table.__setstate__(self._state)
        return table

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_alive": None}
