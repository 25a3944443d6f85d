"""The tutorial on a coupling, with a sample of the real PHOTOS in the place of its stand-in."""

import numpy as np
import pyhepmc
import pytest
from support import photos
from support.foreign import PARTICLES
from support.manual import blocks
from support.tutorials import FOLDER, assert_limit_is_set, follow

pytestmark = pytest.mark.skipif(not photos.INSTALLED, reason="PHOTOS_PREFIX holds no PHOTOS")

PAGE = "coupling-limit.md"
EVENTS = 200_000
PHOTON, FINAL, DECAYED = 22, 1, 2


def write_hepmc(path, events):
    """With HepMC3's own library."""
    codes = [events.metadata[f"{name}_pdg_id"] for name in PARTICLES]
    momenta = np.roll(np.stack([getattr(events, name) for name in PARTICLES], axis=1), -1, axis=2).tolist()
    photons, offsets = np.roll(events.photons, -1, axis=1).tolist(), events.photon_offsets
    with pyhepmc.open(path, "w") as file:
        for number, rows in enumerate(momenta):
            record, vertex = pyhepmc.GenEvent(), pyhepmc.GenVertex()
            record.event_number = number
            vertex.add_particle_in(pyhepmc.GenParticle(rows[0], codes[0], DECAYED))
            for momentum, code in zip(rows[1:], codes[1:], strict=True):
                vertex.add_particle_out(pyhepmc.GenParticle(momentum, code, FINAL))
            for momentum in photons[offsets[number] : offsets[number + 1]]:
                vertex.add_particle_out(pyhepmc.GenParticle(momentum, PHOTON, FINAL))
            record.add_vertex(vertex)
            file.write(record)


def test_the_limit_from_a_real_sample(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_hepmc("photos.hepmc", photos.Photos(tmp_path).events(photos.cases()["Lambda_b"], EVENTS, 1))
    (stand_in,) = blocks(f"tutorials/{PAGE}", "sh")
    text = (FOLDER / PAGE).read_text().replace(stand_in, "")
    names = follow(text.replace('path = "stand-in.hepmc"', 'path = "photos.hepmc"')).names
    assert names["unselected"].photon_count.max() > 1
    assert_limit_is_set(names)
