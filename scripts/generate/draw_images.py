"""Redraws the manual's images in docs/images. It needs the package, with Matplotlib."""

import tempfile
from pathlib import Path

import baryrad
from baryrad import plot
from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parents[2]
DOTS_PER_INCH = 100

# The form factors are those of docs/fitting.md and docs/schemes.md.
DIPOLE = baryrad.Model.dipole({"f1": 1, "f2": 2.6, "g1": 1.22}, vector_mass=0.97, axial_mass=1.25)
SCHEMES: dict[str, tuple[str, dict[str, float]]] = {
    "schemes-xi0": ("Xi0_Sigma+_e", {"f1": 1, "f2": 2.6, "g1": 1.22}),
    "schemes-lambda-c": ("Lambda_c+_Lambda_e", {"f1": 1, "g1": 1}),
}


def build(name: str, scheme: str) -> baryrad.Table:
    text = (ROOT / "lattices" / f"{name}.ini").read_text()
    with tempfile.TemporaryDirectory() as folder:
        card = Path(folder, "card.ini")
        card.write_text(text.replace("scheme = full", f"scheme = {scheme}"))
        return baryrad.build(card, Path(folder, f"{name}.h5"))


def save(figure: Figure, name: str) -> None:
    figure.savefig(ROOT / "docs" / "images" / f"{name}.png", dpi=DOTS_PER_INCH, metadata={"Software": None})


def spin_axes() -> Figure:
    """The decay's own axes, seen from +y: z points right, x up, and so y = z x x toward the reader."""
    figure = Figure(figsize=(7.6, 3.7), layout="constrained")
    axes = figure.subplots()
    axes.set(xlim=(-3.2, 6.9), ylim=(-2.3, 2.6), aspect="equal")
    axes.set_axis_off()

    def arrow(
        start: complex, step: complex, label: str, colour: str, beside: complex = 0, **style: object
    ) -> None:
        end = start + step
        shape = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.8, "shrinkA": 0, "shrinkB": 0, **style}
        axes.annotate("", (end.real, end.imag), (start.real, start.imag), arrowprops=shape)
        place = end + (beside or 0.3 * step / abs(step))
        axes.text(place.real, place.imag, label, color=colour, ha="center", va="center", fontsize=11)

    for origin, name in ((0, "parent"), (4.6, "daughter")):
        arrow(origin, 1.2, r"$\hat z$", "black", -0.1 - 0.28j, linewidth=1, zorder=5)
        arrow(origin, 1.2j, r"$\hat x$", "black", linewidth=1)
        axes.plot(origin, 0, "o", color="white", markeredgecolor="black", markersize=12, zorder=6)
        axes.plot(origin, 0, ".", color="black", zorder=7)
        axes.text(origin + 0.15, -0.4, r"$\hat y$", ha="center", va="center", fontsize=11)
        axes.text(origin + 0.3, 2.45, f"The {name}'s rest frame", ha="center", va="center", fontsize=11)
    daughter, lepton = 2.6, -1.2 + 1.5j
    arrow(0, daughter, "daughter", "C0", -0.4 + 0.28j)
    arrow(0, lepton, "lepton", "C2")
    arrow(0, -daughter - lepton, "missing momentum:\nneutrino and photons", "0.45", -0.42j, linestyle="--")
    arrow(0, 0.9 + 1.1j, "$P$", "C3")
    arrow(4.6, 1.1 + 1.2j, r"product: $D = \alpha\,\hat n$", "C3", 0.28j)
    arrow(
        2.4 - 1.2j, 1.8, r"a pure boost along $\hat z$" "\nkeeps the axes", "0.45", -0.9 - 0.45j, linewidth=1
    )
    return figure


def main() -> None:
    save(plot.correction("Xi0 -> Sigma+ e", DIPOLE), "correction")
    save(spin_axes(), "spin-axes")
    save(plot.coupling("Lambda_b0 -> Lambda_c+ tau", "CT", (-0.2, 0.5), quantity="lepton_ratio"), "coupling")
    for image, (name, form_factors) in SCHEMES.items():
        save(plot.difference(build(name, "full"), build(name, "paper"), form_factors), image)


if __name__ == "__main__":
    main()
