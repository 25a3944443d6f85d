"""Cards and tables for the tests of the builder."""

import xxhash

from support.program import ROOT, run

FIXTURES = ROOT / "tests" / "fixtures"
SHIPPED = sorted(
    str(p.relative_to(ROOT / "lattices").with_suffix("")) for p in ROOT.glob("lattices/**/*.ini")
)
SEAL_TAG = b"\nbaryrad xxh64 "


def write_card(
    path, lattice="nodes = 24x20", scheme="full", decay="parent = Xi0\ndaughter = Sigma+\nlepton = e"
):
    path.write_text(f"[decay]\n{decay}\n[corrections]\nscheme = {scheme}\n[lattice]\n{lattice}\n")
    return path


def build(card, *options):
    """Builds the table beside its card."""
    table = card.with_suffix(".h5")
    run("build", card, "-o", table, *options)
    return table


def sealed(content):
    """HDF5 data with the seal that makes it a table."""
    return content + SEAL_TAG + xxhash.xxh64_hexdigest(content + SEAL_TAG).encode() + b"\n"


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())
