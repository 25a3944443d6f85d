"""From a decay's name or card to its table, or straight to its coefficients."""

import os
import re

from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, plain, together
from baryrad._core.errors import InputError
from baryrad._core.layout import per_event
from baryrad._core.misplaced import no_couplings
from baryrad._core.names import Component, Spin, component_number, pair_index, spin_number
from baryrad._core.renamed import renamed
from baryrad._decay.card import Card
from baryrad._decay.coulomb import Coulomb, coulomb_number
from baryrad._decay.file import Origin
from baryrad._decay.program import FilePath, build_table, file_name, operand
from baryrad._decay.sources import Source, card_of, is_table_file
from baryrad._entry.table import Table


def _with_nodes(card: Card, nodes: int | str | None) -> str:
    text: str = card.metadata["card"]
    if nodes is None:
        return text
    if not re.fullmatch(r"\d+(x\d+)?", str(nodes)):
        raise InputError(f"nodes is {nodes!r}: give one number for both axes, or two as in '256x128'")
    return re.sub(r"(?m)^nodes = .*$", f"nodes = {nodes}", text)


def _coulomb_of(decay: Source) -> Coulomb:
    return decay.coulomb_option if isinstance(decay, Table) else "order-1"


@renamed(source="decay")
@no_couplings
def load(
    decay: Source,
    *,
    spin: Spin = "none",
    coulomb: Coulomb | None = None,
    nodes: int | str | None = None,
    threads: int | None = None,
) -> Table:
    """Gives the table of a decay, and builds it if it is not there yet.

    The table of a name or a card is built on first use, which takes a few seconds. It is kept under
    $BARYRAD_CACHE, or else under $XDG_CACHE_HOME/baryrad, or in memory if that folder cannot be written.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    spin : {"none", "parent", "daughter", "both"}
        Whose spin to load at once. Otherwise a spin is added when a call first needs it.
    coulomb : {"order-1", "sommerfeld", "fermi"}, optional
        How every call of the table takes the Coulomb term: to order alpha, or resummed into Sommerfeld's or
        Fermi's factor. The neutron needs "fermi", or "sommerfeld" to match generated events. The default is
        "order-1", but a `Table` that is given as `decay` keeps its own option.
    nodes : int or str, optional
        The size of the lattice, in place of the card's: one number for both axes, or two as in "256x128".
    threads : int, optional
        The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.

    Returns
    -------
    Table
        The open table.

    Examples
    --------
    >>> rate = baryrad.load("n -> p e", coulomb="fermi").rate("default")
    >>> print(f"{rate.correction / rate.born:.2%}")
    4.99%
    """
    wanted = spin_number(spin)
    coulomb = _coulomb_of(decay) if coulomb is None else coulomb
    coulomb_number(coulomb)
    if nodes is None and isinstance(decay, Table):
        table = decay._with_coulomb(coulomb)
    elif nodes is None and isinstance(decay, str | os.PathLike) and is_table_file(decay):
        table = Table._at(decay, Origin(coulomb=coulomb))
    else:
        card = card_of(decay)
        card.report()
        origin = Origin.of(card, cached=True, threads=threads, coulomb=coulomb)
        table = Table._cached(_with_nodes(card, nodes), origin, spin)
    table._handle_for(wanted)
    return table


@renamed(card="decay")
@no_couplings
def build(
    decay: Source, path: FilePath, *, spin: Spin = "none", threads: int | None = None, force: bool = False
) -> Table:
    """Computes a decay's table, writes it to a file, and opens it.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    path : str or PathLike
        The HDF5 file to write. An earlier table of that name is replaced.
    spin : {"none", "parent", "daughter", "both"}
        Whose spin the table holds.
    threads : int, optional
        The number of threads. The default is OMP_NUM_THREADS, or else the number of processors.
    force : bool
        Whether to replace a file of any other kind too.

    Returns
    -------
    Table
        The open table.

    Examples
    --------
    >>> baryrad.build("Lambda -> p e", "lambda.h5").path.name
    'lambda.h5'
    """
    spin_number(spin)
    resolved = card_of(decay)
    if (
        isinstance(decay, str | os.PathLike)
        and all(map(os.path.exists, (decay, path)))
        and os.path.samefile(decay, path)
    ):
        raise InputError(f"{file_name(path)} is the input too: write the table to another file")
    resolved.report(insist=True)
    options = ["--output", operand(path), *["--force"] * force]
    build_table(resolved.metadata["card"], *options, spin=spin, threads=threads)
    return Table._at(path, Origin.of(resolved, cached=False, coulomb=_coulomb_of(decay)))


@renamed(card="decay")
@per_event(delta=0, sigma=0)
@no_couplings
def eval_card(
    decay: Source,
    delta: ArrayLike,
    sigma: ArrayLike,
    pair: str | None = None,
    *,
    born: bool = False,
    component: Component = "00",
) -> Array:
    """Computes the coefficients directly, without a table.

    This is slower than `Table.eval`, and the Coulomb term is always of order alpha.

    Parameters
    ----------
    decay : str, PathLike or Table
        A decay's name such as "Lambda -> p e", the path of a card or of a table, or an open table.
    delta : array_like
        The lepton's energy in the parent's rest frame, divided by its greatest value.
    sigma : array_like
        The daughter's energy in the parent's rest frame, divided by the parent's mass.
    pair : str, optional
        One pair of form factors, such as "f1g1". The default is all 21, in the order of `PAIRS`.
    born : bool
        Whether to give the b_ij of the Born term, in place of the a_ij of the correction.
    component : str
        The spin component, which is one of `COMPONENTS`. The default "00" depends on no spin.

    Returns
    -------
    ndarray
        The coefficients in GeV^2: all 21 on a last axis, or that of `pair`.

    Examples
    --------
    >>> print(f"{baryrad.eval_card('Lambda -> p e', 0.5, 0.848, 'f1f1'):.4f}")
    0.0573
    """
    if not born and _coulomb_of(decay) != "order-1":
        raise InputError(
            f"eval_card has the Coulomb term to order alpha, but this table has the option "
            f"{_coulomb_of(decay)}: use the table's own eval, or give its card"
        )
    which = slice(None) if pair is None else pair_index(pair)
    resolved = card_of(decay)
    resolved.report()
    delta, sigma = together(delta=delta, sigma=sigma)
    return plain(resolved.coefficients(delta, sigma, component_number(component), born)[..., which])
