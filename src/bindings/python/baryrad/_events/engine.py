"""The library's generator, and the notes that follow from it. Units are GeV."""

import ctypes
from collections.abc import Mapping
from typing import Any

from baryrad import _ffi
from baryrad._core.library import Handle, checked, library
from baryrad._decay.card import Card
from baryrad._events.nodes import values_text
from baryrad._models.model import Model

# The products of a tau, in the library's order. A pion has no neutrino of its own.
LEPTON_PRODUCTS = ("lepton_product", "tau_neutrino", "product_neutrino")


def card_from_text(text: str, antibaryon: bool) -> Card:
    """A card's text is the baryon's, also for an antibaryon."""
    return Card(checked(library.baryrad_loop_card, text.encode(), antibaryon))


def lepton_decay_number(name: str | None) -> int:
    kind = ctypes.c_int(_ffi.BARYRAD_LEPTON_STAYS)
    if name is not None:
        checked(library.baryrad_loop_lepton_decay, str(name).encode(), ctypes.byref(kind))
    return kind.value


def open_generator(card: Card, options: _ffi.baryrad_generator_options, form_factors: Model) -> Handle:
    with form_factors._in_c() as model:
        options.model = model._as_parameter_
        return Handle(
            checked(library.baryrad_generator_open, card.handle, options), library.baryrad_generator_close
        )


def form_factor_notes(generator: Handle, card: Card, model: Model) -> dict[str, str]:
    notes = {"form_factor_values": values_text(model, card.metadata)}
    nodes = ctypes.create_string_buffer(_ffi.BARYRAD_NODES_TEXT_SIZE)
    for key, list_nodes in (
        ("form_factor_nodes", library.baryrad_generator_nodes),
        ("scalar_tensor_nodes", library.baryrad_generator_scalar_tensor_nodes),
    ):
        list_nodes(generator, nodes)
        if nodes.value:
            notes[key] = nodes.value.decode()
    return notes


def rate_notes(generator: Handle) -> dict[str, float]:
    rates = library.baryrad_generator_integrate(generator, 0)
    return {"total_rate": rates.total, "total_rate_error": rates.error, "born_rate": rates.born}


def daughter_decay_notes(products: _ffi.decay_products, alpha: float) -> dict[str, Any]:
    """A pion is noted under both of its names."""
    notes: dict[str, Any] = {"daughter_alpha": alpha}
    for name, k in {"baryon": 0, "meson": 1, library.baryrad_loop_meson_word(products).decode(): 1}.items():
        notes |= {f"{name}_mass": products.mass[k], f"{name}_pdg_id": products.pdg_id[k]}
    return notes


def lepton_decay_notes(card: Card, kind: int) -> dict[str, Any]:
    products = _ffi.tau_products()
    checked(library.baryrad_loop_lepton_products, card.handle, kind, products)
    if not products.count:
        return {}
    codes = {f"{name}_pdg_id": products.pdg_id[k] for k, name in enumerate(LEPTON_PRODUCTS[: products.count])}
    name = library.baryrad_loop_lepton_decay_name(kind).decode()
    return {"lepton_decay": name, "lepton_product_mass": products.mass, **codes}


def with_meson_notes(notes: Mapping[str, Any]) -> Mapping[str, Any]:
    """Release 1.1.0 knew only pions."""
    if "pion_mass" not in notes or "meson_mass" in notes:
        return notes
    return {**notes, "meson_mass": notes["pion_mass"], "meson_pdg_id": notes["pion_pdg_id"]}
