"""HepMC3 files: our own, and those that the format's own library writes for a whole collision."""

import gzip
import itertools

import baryrad
import numpy as np
import pyhepmc
import pytest
from baryrad import InputError, InputWarning
from support.foreign import PARTICLES, XI, as_foreign
from support.program import run

CODES = {"parent": 3322, "daughter": 3222, "lepton": 11, "neutrino": -12, "baryon": 2212, "pion": 111}


def write_collisions(path, events, antibaryon, *, decays_in_event=2):
    """In MeV, with beams, displaced vertices, another decay of the parent, and PHOTOS's copies."""

    def particle(p, code, status=1):
        return pyhepmc.GenParticle((*(1000 * p[1:]), 1000 * p[0]), code, status)

    def vertex(record, incoming, outgoing, place=0.0):
        made = pyhepmc.GenVertex((place, 0, 0, place))
        for one in incoming:
            made.add_particle_in(one)
        for one in outgoing:
            made.add_particle_out(one)
        record.add_vertex(made)

    with pyhepmc.open(path, "w") as file:
        for first in range(0, len(events), decays_in_event):
            record = pyhepmc.GenEvent(pyhepmc.Units.MEV, pyhepmc.Units.MM)
            record.event_number, record.weights = 100 + first, [2.5]
            rows, other = range(first, first + decays_in_event), particle(events.parent[0], 3322, 2)
            made = [
                {
                    name: particle(getattr(events, name)[k], -code if antibaryon[k] and code != 111 else code)
                    for name, code in CODES.items()
                }
                for k in rows
            ]
            beams = [particle(np.array([7e3, 0, 0, z]), 2212, 4) for z in (7e3, -7e3)]
            vertex(record, beams, [other, *(one["parent"] for one in made)])
            vertex(record, [other], [particle(events.daughter[0], 3122), particle(events.lepton[0], 111)])
            for k, one in zip(rows, made, strict=True):
                photons = events.photons[events.photon_offsets[k] : events.photon_offsets[k + 1]]
                products = [
                    one["neutrino"],
                    *(particle(p, 22) for p in photons),
                    one["daughter"],
                    one["lepton"],
                ]
                vertex(record, [one["parent"]], [*products, particle(events.lepton[0], 11, 3)], k % 2)
                vertex(record, [one["daughter"]], [one["pion"], one["baryon"]], 3.0)
            file.write(record)


@pytest.fixture(scope="module")
def collisions(ours, tmp_path_factory):
    path = tmp_path_factory.mktemp("hepmc") / "collisions.txt"
    write_collisions(path, ours[:60], np.arange(60) % 3 == 0)
    return path


@pytest.fixture(scope="module")
def own_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("hepmc") / "own.hepmc"
    spins = ["--polarization", "0,0.5,0", "--daughter-decay", "p", "--alpha", "0.9", "--momentum", "1,0,9"]
    for name in (path, path.with_suffix(".h5")):
        run(
            "generate",
            "anti-Xi0 -> anti-Sigma- e+",
            "--model",
            "cabibbo",
            "--events",
            9000,
            "--seed",
            1,
            "-o",
            name,
            *spins,
        )
    return path


def test_decays_inside_collisions(ours, collisions):
    events = baryrad.read_events(collisions, decay=XI, alpha=-0.982, polarization=(0.3, 0.6, 0))
    for name in (*CODES, "photons"):
        assert getattr(events, name) == pytest.approx(getattr(ours[:60], name), rel=1e-14)
    assert events.number.tolist() == [100 + k // 2 * 2 for k in range(60)] and (events.weight == 2.5).all()
    expected = as_foreign(ours[:60], antibaryon=np.arange(60) % 3 == 0)
    assert events.coefficients == pytest.approx(expected.coefficients, rel=1e-5, abs=1e-9)
    assert baryrad.read_events([collisions], decay=XI).baryon is None


@pytest.mark.parametrize("decay", [XI, "anti-Xi0 -> anti-Sigma- e+"])
def test_our_own_file_brings_its_spins(own_file, decay):
    events, own = (
        baryrad.read_events(own_file, decay=decay),
        baryrad.read_events(own_file.with_suffix(".h5"), decay=decay),
    )
    for name in (*PARTICLES, "number", "baryon", "pion", "photons", "photon_offsets", "parent_polarization"):
        assert np.allclose(getattr(events, name), getattr(own, name), rtol=1e-15, atol=0)
    assert events.antibaryon.all() and np.allclose(
        events.coefficients, as_foreign(own).coefficients, atol=1e-9
    )


@pytest.mark.parametrize(
    ("start", "stop"), [(0, 10), (4000, 4200), (8500, None), (5, 5), (9500, 9600), (0, 0)]
)
def test_a_part_of_a_file(own_file, start, stop):
    part, whole = (
        baryrad.read_events(own_file, decay=XI, **rows) for rows in ({"start": start, "stop": stop}, {})
    )
    assert np.array_equal(part.number, whole.number[start:stop])
    assert np.array_equal(part.photons, whole[start:stop].photons)


def test_events_without_the_decay_are_counted(collisions, tmp_path):
    path = tmp_path / "some.hepmc"
    text = collisions.read_text()
    first = text[: text.index("\nE 102 ")]
    path.write_text(
        first.replace(" 3222 ", " 3212 ").replace(" -3222 ", " -3212 ") + text[len(first) :] + text
    )
    with pytest.warns(InputWarning, match="1 events of .* hold no decay Xi0 -> Sigma"):
        assert len(baryrad.read_events(path, decay=XI)) == 118


def test_a_decay_that_is_rare_in_its_file(collisions, tmp_path):
    path = tmp_path / "rare.hepmc"
    path.write_text(collisions.read_text().replace("\nE 100 ", "\nE 1 0 0" * 9000 + "\nE 100 "))
    with pytest.warns(InputWarning, match="9000 events"):
        assert len(baryrad.read_events(path, decay=XI)) == 60


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text[: len(text) // 2].rpartition("\n")[0], "breaks off"),
        (lambda text: text.replace("HepMC::Asciiv3-END_EVENT_LISTING", ""), "breaks off"),
        (lambda text: text.replace("\nP 5 ", "\nP 6 ", 1), r":\d+: cannot read the line"),
        (lambda text: text.replace("U MEV", "U GEV"), "They are in MeV"),
        (lambda text: text.replace("U MEV", "U KEV"), "cannot read the line"),
        (lambda text: text.replace("Asciiv3", "IO_GenEvent"), "format of HepMC2"),
        (lambda text: text.replace("3222 ", "3112 "), "none of its 30 events holds the decay"),
        (lambda text: gzip.compress(text.encode())[:-9], "breaks off"),
        (lambda text: "", "not HepMC3's text format"),
    ],
)
def test_bad_files(collisions, tmp_path, change, cause):
    path, changed = tmp_path / "bad.hepmc", change(collisions.read_text())
    path.write_bytes(changed if isinstance(changed, bytes) else changed.encode())
    with pytest.raises(InputError, match=cause) as caught:
        baryrad.read_events(path, decay=XI)
    assert str(path) in str(caught.value)


def test_any_cut_or_changed_line_is_read_or_refused(collisions, tmp_path):
    lines, path = collisions.read_text().splitlines(keepends=True), tmp_path / "damaged.hepmc"
    refused = 0
    for k, change in itertools.product(
        range(2, 45), (lambda x: "", lambda x: x * 2, lambda x: x[: len(x) // 2] + "\n")
    ):
        path.write_text("".join([*lines[:k], change(lines[k]), *lines[k + 1 :]]))
        try:
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr("warnings.warn", lambda *_, **__: None)
                assert np.isfinite(baryrad.read_events(path, decay=XI).coefficients).all()
        except InputError:
            refused += 1
    assert refused > 80


def test_our_own_file_is_held_to_its_seal(own_file, tmp_path):
    path = tmp_path / "edited.hepmc"
    path.write_text(own_file.read_text().replace("\nW 1\n", "\nW 2\n", 1))
    with pytest.raises(InputError, match="does not match its checksum"):
        baryrad.read_events(path, decay=XI)
    assert baryrad.read_events(path, decay=XI, verify=False).weight[0] == 2


def test_options_that_do_not_fit(own_file, collisions, tmp_path):
    hdf5 = own_file.with_suffix(".h5")
    for path, options, cause in (
        (own_file, {}, "name the decay"),
        (hdf5, {"decay": "Lambda -> p e"}, "masses or charges are not those of Lambda"),
        (hdf5, {"alpha": 0.5}, "leave out polarization, alpha"),
        (own_file, {"decay": XI, "alpha": 1.5}, "from -1 to 1"),
        (own_file, {"decay": XI, "start": -5}, "not negative"),
        ([own_file, own_file], {"decay": XI}, "is there twice"),
        (tmp_path / "absent.hepmc", {"decay": XI}, "No such file"),
    ):
        with pytest.raises(InputError, match=cause):
            baryrad.read_events(path, **options)
