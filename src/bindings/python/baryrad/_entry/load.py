"""From a decay's name or card to its table, or straight to its coefficients."""

import os
import re

from numpy.typing import ArrayLike

from baryrad._core.arrays import Array, plain, together
from baryrad._core.errors import InputError
from baryrad._core.layout import per_event
from baryrad._core.names import Component, Spin, component_number, pair_index, spin_number
from baryrad._core.renamed import renamed
from baryrad._decay.card import Card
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


@renamed(source="decay")
def load(
    decay: Source, *, spin: Spin = "none", nodes: int | str | None = None, threads: int | None = None
) -> Table:
    """The table of a decay such as "Lambda -> p e", or of a card. A table or its path will do too.

    It is built on first use, and kept under $BARYRAD_CACHE, or else $XDG_CACHE_HOME/baryrad, or in memory if
    that cannot be written. Spin is added when a call needs it, or at once with `spin`. `nodes` replaces the
    card's.
    """
    wanted = spin_number(spin)
    if nodes is None and isinstance(decay, Table):
        table = decay
    elif nodes is None and isinstance(decay, str | os.PathLike) and is_table_file(decay):
        table = Table(decay)
    else:
        card = card_of(decay)
        card.report()
        table = Table._cached(_with_nodes(card, nodes), Origin.of(card, cached=True, threads=threads), spin)
    table._handle_for(wanted)
    return table


@renamed(card="decay")
def build(
    decay: Source, path: FilePath, *, spin: Spin = "none", threads: int | None = None, force: bool = False
) -> Table:
    """Computes a decay's table, writes it to `path`, and opens it. `force` replaces a file of any kind."""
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
    return Table._at(path, Origin.of(resolved, cached=False))


@renamed(card="decay")
@per_event(delta=0, sigma=0)
def eval_card(
    decay: Source,
    delta: ArrayLike,
    sigma: ArrayLike,
    pair: str | None = None,
    *,
    born: bool = False,
    component: Component = "00",
) -> Array:
    """As `Table.eval`, or `Table.born`, but computed directly from a card or a name, with no table."""
    which = slice(None) if pair is None else pair_index(pair)
    resolved = card_of(decay)
    resolved.report()
    delta, sigma = together(delta=delta, sigma=sigma)
    return plain(resolved.coefficients(delta, sigma, component_number(component), born)[..., which])
