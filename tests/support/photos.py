"""Born events with the photons of the real PHOTOS, which PHOTOS_PREFIX must hold, and their closure."""

import os
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

import baryrad
import numpy as np
from baryrad import Model

from support.foreign import born_events
from support.program import ROOT

PREFIX = Path(os.environ.get("PHOTOS_PREFIX", "."))
INSTALLED = (PREFIX / "include" / "Photos" / "PhotosHEPEVTEvent.h").exists()


@dataclass
class Case:
    """A decay, the form factors of its PHOTOS sample, and others that the sample is moved to."""

    decay: str
    own: Model
    other: Model
    spins: dict = field(default_factory=dict)


def cases():
    b, c, xi = "Lambda_b -> Lambda_c mu", "Lambda_c -> Lambda e", "Xi0 -> Sigma+ e"
    heavy = Model.dipole({"f1": 0.42, "f2": 0.12, "g1": 0.4}, 5.5, 5.5)
    charmed = Model.dipole({"f1": 0.62, "f2": 0.27, "g1": 0.54}, 2.3, 2.5)
    moved = Model.dipole({"f1": 1, "f2": 2.0, "g1": 1.1}, 0.97, 1.25)
    spins = {"polarization": (0, 0.6, 0), "daughter_decay": "p pi0", "alpha": -0.982}
    return {
        "Lambda_b": Case(b, heavy, Model.builtin(b)),
        "Lambda_c": Case(c, charmed, Model.builtin(c)),
        "Xi0": Case(xi, Model.builtin(xi), moved),
        "polarized Xi0": Case(xi, Model.builtin(xi), moved, spins),
    }


def compiled(name, folder):
    """The path of one of our programs in tests/peers, linked with PHOTOS."""
    program, libraries = Path(folder) / name, PREFIX.resolve() / "lib"
    source = ROOT / "tests" / "peers" / f"{name}.cpp"
    linked = [f"-L{libraries}", f"-Wl,-rpath,{libraries}", "-lPhotosppHEPEVT", "-lPhotospp"]
    subprocess.run(["c++", "-O2", f"-I{PREFIX}/include", source, "-o", program, *linked], check=True)
    return program


class Photos:
    """Compiles the driver into a folder, where it also keeps its files."""

    def __init__(self, folder):
        self.folder, self.driver = Path(folder), compiled("photos_driver", folder)

    def events(self, case, count, seed):
        born = born_events(case.decay, case.own, count, seed, **case.spins)
        about = baryrad.generate(case.decay, case.own, 0, seed=0, **case.spins).metadata
        paths = [self.folder / name for name in ("born", "radiated", "photons")]
        np.hstack(list(born.values())).tofile(paths[0])
        codes = [str(about[f"{name}_pdg_id"]) for name in born]
        subprocess.run([self.driver, str(seed), *paths, *codes], check=True, stdout=subprocess.DEVNULL)
        rows, photons = np.fromfile(paths[1]).reshape(count, -1), np.fromfile(paths[2]).reshape(-1, 4)
        for path in paths:
            path.unlink()
        momenta = {name: rows[:, 4 * k : 4 * k + 4] for k, name in enumerate(born)}
        return baryrad.Events.from_momenta(
            case.decay,
            **momenta,
            photons=photons,
            photon_offsets=np.concatenate([[0], np.cumsum(rows[:, -1])]),
            polarization=case.spins.get("polarization"),
            alpha=case.spins.get("alpha"),
        )


def our_events(case, form_factors, count, seed):
    """In parts, with the least soft cut."""
    spins = dict(case.spins)
    polarization = spins.pop("polarization", None)
    generator = baryrad.Generator(case.decay, form_factors, soft_cut=1e-6, **spins)
    return generator.chunks(count, seed=seed, polarization=polarization, threads=1)
