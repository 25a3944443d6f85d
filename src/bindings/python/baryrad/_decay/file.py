"""A table's life: opening, metadata, spin on demand, closing and pickling."""

import os
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeVar

from baryrad._core.errors import Error, InputError, TableError, log_once
from baryrad._core.foreign import package
from baryrad._core.library import Handle, checked, judged, library
from baryrad._core.names import SPINS, Component, Region, component_number, coverage_number, spin_number
from baryrad._decay.cache import Stored, open_cached
from baryrad._decay.card import Card, is_name, read_metadata
from baryrad._decay.coulomb import Coulomb, coulomb_number
from baryrad._decay.program import FilePath, file_name

_Self = TypeVar("_Self", bound="TableFile")
# What stands for the path of a table that has no file.
_IN_MEMORY = Path("(in memory)")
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


def _open(stored: Stored, coulomb: Coulomb, spin: int = 0) -> Handle:
    with hdf5_lock():
        if isinstance(stored, bytes):
            address = checked(library.baryrad_loop_open_bytes, stored, len(stored), spin, raises=TableError)
        else:
            address = checked(library.baryrad_open_spin, os.fsencode(stored), spin, raises=TableError)
    handle = Handle(address, library.baryrad_close)
    checked(library.baryrad_set_coulomb, handle, coulomb_number(coulomb))
    return handle


def _remove_own(path: str, process: int) -> None:
    """A forked child must leave its parent's file."""
    if os.getpid() == process:
        Path(path).unlink(missing_ok=True)


@dataclass(frozen=True)
class Origin:
    """What a table's file does not say: whether it is the cache's, the name of an antibaryon's decay, and
    how it is read. An older pickle takes the defaults for what it lacks.
    """

    cached: bool = False
    threads: int | None = None
    antibaryon: str | None = None
    coulomb: Coulomb = "order-1"

    @classmethod
    def of(
        cls, card: Card, *, cached: bool, threads: int | None = None, coulomb: Coulomb = "order-1"
    ) -> "Origin":
        return cls(cached, threads, card.metadata["decay"] if card.metadata["antibaryon"] else None, coulomb)


def _physics(card: Card) -> dict[str, Any]:
    return {key: x for key, x in card.metadata.items() if key.endswith(("_mass", "_moment", "scheme"))}


class TableFile:
    """The part of `Table` that owns the C table."""

    def __init__(self, path: FilePath) -> None:
        if is_name(path):
            card = Card.open(path)
            card.report()
            self._load_cached(card.metadata["card"], Origin.of(card, cached=True))
        else:
            self._load(file_name(path), Origin())

    @classmethod
    def _at(cls: type[_Self], path: FilePath, origin: Origin) -> _Self:
        table = cls.__new__(cls)
        table._load(file_name(path), origin)
        return table

    @classmethod
    def _cached(cls: type[_Self], card: str, origin: Origin, spin: str = "none") -> _Self:
        table = cls.__new__(cls)
        table._load_cached(card, origin, spin)
        return table

    def _load_cached(self, card: str, origin: Origin, spin: str = "none") -> None:
        open_cached(card, spin, origin.threads, lambda stored: self._load(stored, origin))

    def _load(self, stored: Stored, origin: Origin) -> None:
        handle = _open(stored, origin.coulomb)
        self._handle_or_reason: Handle | str = handle
        self._metadata = read_metadata(handle)
        self._origin = origin
        self._spin_handles: dict[int, Handle] = {}
        self._remember(stored)

    def _with_coulomb(self: _Self, coulomb: Coulomb) -> _Self:
        """The same table, read with that option. This one stays as it is."""
        if coulomb == self.coulomb_option:
            return self
        self._handle_for(0)  # refuses a closed table
        table = object.__new__(type(self))
        vars(table).update(vars(self), _origin=replace(self._origin, coulomb=coulomb), _spin_handles={})
        if self._bytes is not None:
            table._remember(self._bytes)
        table._restore()
        return table

    def _judge_coulomb(self) -> None:
        """Rates and fits call this."""
        judged(library.baryrad_coulomb_judge, self._handle)

    def _remember(self, stored: Stored) -> None:
        self._bytes = stored if isinstance(stored, bytes) else None
        self._path = _IN_MEMORY if isinstance(stored, bytes) else Path(os.path.realpath(stored))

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
            try:
                return self._reopen(spin)
            except TableError:
                if not self._origin.cached:
                    raise
        if self._metadata["scheme"] == "paper":
            raise InputError(f"{self._path} has the scheme paper, which has no spin: use scheme = full")
        if not self._origin.cached:
            wanted = SPINS[spin | spin_number(in_file)]
            raise InputError(
                f"{self._path} was built with spin = {in_file}, and this call needs {SPINS[spin]}: build it "
                f'again, with baryrad.build(table, path, spin="{wanted}"), or load the decay by its name'
            )
        card, threads = self._metadata["card"], self._origin.threads
        return open_cached(
            card, SPINS[spin], threads, lambda stored: _open(stored, self.coulomb_option, spin)
        )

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
        """Whether an antibaryon's decay was asked for. The file and `metadata` are always the baryon's.

        Examples
        --------
        >>> baryrad.load("anti-Lambda -> anti-p e").antibaryon
        True
        """
        return self._origin.antibaryon is not None

    @property
    def coulomb_option(self) -> Coulomb:
        """How the Coulomb term is taken. It is "order-1", "sommerfeld" or "fermi". `load` chooses it.

        Examples
        --------
        >>> baryrad.load("n -> p e", coulomb="fermi").coulomb_option
        'fermi'
        """
        return self._origin.coulomb

    @property
    def path(self) -> Path:
        """The absolute path of the table's file.

        If the cache has dropped that file, it is built again. Where the cache cannot be written, it is a
        temporary file that lasts as long as this table.

        Examples
        --------
        >>> baryrad.load("Lambda -> p e").path.suffix
        '.h5'
        """
        if self._origin.cached and self._bytes is None and not self._path.exists():
            open_cached(self._metadata["card"], "none", self._origin.threads, self._remember)
        if self._bytes is not None and self._path == _IN_MEMORY:
            self._path = self._write_temporary(self._bytes)
        return self._path

    def _write_temporary(self, content: bytes) -> Path:
        try:
            descriptor, path = tempfile.mkstemp(".h5", "baryrad-")
            weakref.finalize(self, _remove_own, path, os.getpid())
            with open(descriptor, "wb") as file:
                file.write(content)
        except OSError as error:
            raise TableError(
                f"the table is in memory alone, and no file can be written for it ({error}): set "
                "BARYRAD_CACHE to a folder where you may write"
            ) from error
        return Path(path)

    @property
    def metadata(self) -> Mapping[str, Any]:
        """What the table says of itself, by key. The values are numbers or texts, and masses are in GeV.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> table.metadata["scheme"], table.metadata["parent_mass"]
        ('full', 1.115683)
        """
        return MappingProxyType(self._metadata)

    @property
    def kernel(self) -> str:
        """The vector code that was chosen for this processor. It is "avx512", "avx2" or "portable".

        Examples
        --------
        >>> baryrad.load("Lambda -> p e").kernel in ("avx512", "avx2", "portable")
        True
        """
        return str(library.baryrad_kernel(self._handle).decode())

    @property
    def regions(self) -> tuple[Region, ...]:
        """The regions of the Dalitz plot that the table covers, as a tuple of `Region`.

        Examples
        --------
        >>> print(*baryrad.load("Lambda -> p e").regions)
        three-body four-body
        """
        both = library.baryrad_table_coverage(self._handle) == coverage_number("both")
        return (Region.THREE_BODY, Region.FOUR_BODY) if both else (Region.THREE_BODY,)

    def close(self) -> None:
        """Frees the table, once calls in other threads have ended. Later calls raise `TableError`.

        Examples
        --------
        >>> table = baryrad.load("Lambda -> p e")
        >>> table.close()
        """
        self._handle_or_reason = f"{self._path}: the table is closed; open it again"
        self._spin_handles, self._bytes = {}, None

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        decay = self._origin.antibaryon or "{parent} -> {daughter} {lepton} nu".format_map(self._metadata)
        coulomb = "" if self.coulomb_option == "order-1" else f", coulomb {self.coulomb_option}"
        return f"<baryrad.Table {str(self._path)!r}: {decay}, scheme {self._metadata['scheme']}{coulomb}>"

    def __getstate__(self) -> tuple[Path, dict[str, Any], Origin]:
        self._handle_for(0)  # refuses a closed table
        return self._path, self._metadata, self._origin

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        # A pickle of release 1.0.0 has no origin.
        self._path, self._metadata = state[:2]
        self._origin = state[2] if state[2:] else Origin()
        self._spin_handles, self._bytes = {}, None
        # A failure waits for the first use: an exception from unpickling would hang a multiprocessing.Pool.
        try:
            self._restore()
        except Error as error:
            self._handle_or_reason = str(error)

    def _restore(self) -> None:
        """The card in a cached table makes it again, in whichever cache this process has."""
        try:
            self._handle_or_reason = self._reopen()
        except TableError:
            if not self._origin.cached:
                raise
            then = self._metadata["program_version"]
            self._load_cached(self._metadata["card"], self._origin)
            if self._metadata["program_version"] != then:
                log_once(f"a pickle's table of version {then} is gone, and is built again by this version")

    def _reopen(self, spin: int = 0) -> Handle:
        handle = _open(self._bytes or str(self._path), self.coulomb_option, spin)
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
