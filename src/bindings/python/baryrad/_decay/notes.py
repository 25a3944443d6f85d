"""The decay that the notes of events name."""

from collections.abc import Mapping
from typing import Any

from baryrad._core.errors import InputError
from baryrad._decay.card import Card

Notes = Mapping[str, Any]

# Decays count as the same if their masses agree within this share.
_SAME_MASS = 1e-4
_PARTICLES = ("parent", "daughter", "lepton")


def card_of_events(metadata: Notes) -> tuple[Card, bool]:
    """The baryon's card, and whether the events' decay is named as the antibaryon's."""
    card = Card.parse(metadata["card"])
    return card, bool(metadata["lepton_pdg_id"] != card.metadata["lepton_pdg_id"])


def check_decay(metadata: Notes, card: Card, name: str) -> None:
    """Refuses events of another decay than the card's or its charge conjugate."""
    ours, theirs = card.metadata, card_of_events(metadata)[0].metadata
    keys = [f"{particle}_{what}" for particle in _PARTICLES for what in ("mass", "charge")]
    if not all(abs(ours[key] - theirs[key]) <= _SAME_MASS * abs(ours[key]) for key in keys):
        raise InputError(
            f"{name} are of {metadata['decay']}, whose masses or charges are not those of {ours['decay']}: "
            "give events of that decay"
        )
