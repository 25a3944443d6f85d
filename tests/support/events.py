"""Reads the three formats of events with other people's readers, into one form."""

import io

import numpy as np
import pandas as pd

from support.cards import write_card

COLUMNS = ["E", "px", "py", "pz", "Px", "Py", "Pz"]
ROLES = ["daughter", "lepton", "neutrino", "baryon", "pion", "photon"]


def _frame(rows):
    return pd.DataFrame([row + [np.nan] * (len(rows[0]) - len(row)) for row in rows])


def csv_file(path):
    """The notes, and the rows: one for each particle."""
    lines = path.read_text().splitlines()
    notes = dict(line[2:].split(": ", 1) for line in lines if line.startswith("#"))
    notes.pop("checksum", None)
    rows = pd.read_csv(io.StringIO("\n".join(lines)), comment="#")
    return {key: value.replace("\\n", "\n") for key, value in notes.items()}, rows


def hdf5_file(path):
    import awkward as ak
    import h5py

    with h5py.File(path) as file:
        notes, arrays = dict(file.attrs), {name: file[name][:] for name in file}
    events = ak.from_buffers(notes.pop("form"), notes.pop("length"), arrays, buffer_key="{form_key}")
    rows = []
    for event in events.tolist():
        extra = event.get("coefficients") and [event["q2"], *event["coefficients"]]
        particles = [(role, event[role]) for role in ROLES if role in event]
        for role, p in particles + [("photon", photon) for photon in event["photons"]]:
            values = [p.get(name, np.nan) for name in COLUMNS]
            rows.append([event["event"], role, *values, *(extra if extra and role == "daughter" else [])])
    return notes, _frame(rows)


def hepmc_file(path):
    import pyhepmc

    def numbers(holder, name):
        text = holder.attributes[name].astype(str) if name in holder.attributes else ""
        return [float(word) for word in text.split()]

    rows = []
    with pyhepmc.open(path) as file:
        for event in file:
            extra = numbers(event, "q2") + numbers(event, "coefficients")
            roles = ROLES[: 1 + 2 * len(event.vertices)] + ["photon"] * len(event.particles)
            for role, p in zip(roles, event.particles[1:], strict=False):
                values = [p.momentum.e, p.momentum.px, p.momentum.py, p.momentum.pz]
                values += numbers(p, "polarization") or [np.nan] * 3
                rows.append([event.event_number, role, *values, *(extra if role == "daughter" else [])])
    attributes = event.run_info.attributes
    return {key: attributes[key].astype(str) for key in attributes}, _frame(rows)


def reference_card(folder, row):
    """The card of a reference file's row, with a coarse lattice."""
    keys = [f"{baryon}_{key}" for baryon in ("parent", "daughter") for key in ("mass", "anomalous_moment")]
    lines = [f"{key} = {float(row[key])!r}" for key in (*keys, "lepton_mass")]
    lines += [f"{key} = {row[key]:.0f}" for key in ("parent_charge", "daughter_charge")]
    lepton = "e" if row["lepton_mass"] < 0.1 else "mu" if row["lepton_mass"] < 1 else "tau"
    return write_card(
        folder / "card.ini", decay="\n".join(["parent = A", "daughter = B", f"lepton = {lepton}", *lines])
    )


def boosted(p, frame):
    """Rows of four-momenta, in the rest frames of others."""
    mass = np.sqrt(frame[:, 0] ** 2 - np.vecdot(frame[:, 1:], frame[:, 1:]))
    E = (frame[:, 0] * p[:, 0] - np.vecdot(frame[:, 1:], p[:, 1:])) / mass
    return np.column_stack([E, p[:, 1:] - frame[:, 1:] * ((p[:, 0] + E) / (frame[:, 0] + mass))[:, None]])


def unit(p):
    """The directions of four-momenta."""
    return p[:, 1:] / np.linalg.norm(p[:, 1:], axis=1)[:, None]


def pull(values, expected=0, weight=None):
    """How far the mean along the first axis is from `expected`, in standard errors."""
    weight = np.ones(len(values)) if weight is None else weight
    mean = np.average(values, 0, weight)
    return np.abs(mean - expected) * weight.sum() / np.sqrt(weight**2 @ (values - mean) ** 2)
