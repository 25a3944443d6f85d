"""`baryrad generate --flight` and `--beams`, as the format's own library reads them."""

import baryrad
import numpy as np
import pyhepmc
import pytest
from support.cards import names_in, write_card
from support.events import pull
from support.program import run

LIGHT = 299792458e3  # mm/s
HEAVY = ["Lambda_b -> Lambda_c tau", "--daughter-decay", "p K_S0", "--alpha", "-0.75", "--lepton-decay", "mu"]
# c tau in mm, from the widths of the Particle Data Group (2026).
C_TAU = {5122: 0.4392, 4122: 0.06074, 15: 0.08703, 3322: 86.9, 3222: 24.04}
OWN = (
    "parent = Omega_b-\ndaughter = Omega_c0\nlepton = e\nparent_mass = 6.0458\ndaughter_mass = 2.6952\n"
    "parent_charge = -1\ndaughter_charge = 0\n"
)


def generate(path, decay, *options, events=200, **how):
    common = "-f", "f1=1,g1=0.9", "--events", events, "--seed", 5, "-o", path
    return run("generate", decay, *common, *options, **how)


def events_of(path):
    with pyhepmc.open(path) as file:
        return list(file)


def flights(path):
    """For each code that decays, its steps (x, y, z, c t) and its momenta over its mass."""
    rows = {}
    for event in events_of(path):
        for particle in (particle for particle in event.particles if particle.status == 2):
            start = particle.production_vertex.position if particle.parents else event.event_pos()
            step = particle.end_vertex.position - start
            rows.setdefault(abs(particle.pid), []).append(
                [list(step), [p / particle.generated_mass for p in particle.momentum]]
            )
    return {code: np.array(values).swapaxes(0, 1) for code, values in rows.items()}


def particles(event):
    return [(p.pid, p.status, list(p.momentum), [child.pid for child in p.children]) for p in event.particles]


@pytest.mark.parametrize(
    ("options", "codes"),
    [
        ([*HEAVY, "--momentum", "3,-4,60"], {5122, 4122, 15}),
        (["anti-Xi0 -> anti-Sigma- e+", "--daughter-decay", "p", "--alpha", "0.98"], {3322, 3222}),
    ],
    ids=["in flight", "at rest"],
)
def test_the_mean_flight_is_beta_gamma_c_tau(tmp_path, options, codes):
    generate(tmp_path / "a.hepmc", *options, "--flight", events=20_000)
    found, times = flights(tmp_path / "a.hepmc"), []
    assert set(found) == codes
    for code, (step, u) in found.items():
        time = step[:, 3] / u[:, 3] / C_TAU[code]
        assert np.allclose(step, C_TAU[code] * time[:, None] * u, rtol=1e-9, atol=1e-11)
        beta_gamma, length = np.linalg.norm(u[:, :3], axis=1), np.linalg.norm(step[:, :3], axis=1)
        assert not beta_gamma.any() or pull(length - beta_gamma * C_TAU[code]) < 3.5
        assert pull(time, 1) < 3.5 and pull(time > 2, np.exp(-2)) < 3.5
        assert all(pull((time - 1) * (other - 1)) < 3.5 for other in times)
        times.append(time)


def test_what_does_not_decay_does_not_fly(tmp_path):
    generate(tmp_path / "a.hepmc", HEAVY[0], "--flight")
    assert set(flights(tmp_path / "a.hepmc")) == {5122}
    assert "daughter_lifetime" not in (tmp_path / "a.hepmc").read_text()
    assert run("info", tmp_path / "a.hepmc", "--key", "parent_lifetime").stdout == "1.465e-12\n"


def test_flights_and_beams_change_no_momentum(tmp_path):
    options = [*HEAVY, "--momentum", "1,2,3", "--polarization", "0,0.5,0"]
    for name, more in {"plain": [], "flight": ["--flight"], "beams": ["--flight", "--beams"]}.items():
        generate(tmp_path / f"{name}.hepmc", *options, *more)
    paths = [tmp_path / f"{name}.hepmc" for name in ("plain", "flight", "beams")]
    for plain, flight, beams in zip(*map(events_of, paths), strict=True):
        assert particles(plain) == particles(flight) == particles(beams)[2:]
        assert [v.position for v in flight.vertices] == [v.position for v in beams.vertices][1:]
        first, second, parent = beams.particles[:3]
        assert (first.pid, first.status, second.pid, second.status) == (90, 4, 90, 4)
        assert first.momentum + second.momentum == parent.momentum and parent.parents == [first, second]
    plain, *others = (baryrad.read_events(path, decay=HEAVY[0], lepton_decay="mu") for path in paths)
    for other in others:
        assert np.array_equal(other.coefficients, plain.coefficients) and other.parent_polarization.any()


def test_threads_and_shards_change_no_flight(tmp_path):
    def listing(*options):
        text = generate("-", *HEAVY, "--flight", *options, events=9000).stdout
        return text[text.index("\nE ") : text.index("\nHepMC::Asciiv3-CHECKSUM")]

    shards = "".join(listing("--shard", f"{k}/2", "--threads", 2) for k in range(2))
    assert listing("--threads", 1).splitlines() == shards.splitlines()


@pytest.mark.parametrize("options", [[], ["--flight"], ["--flight", "--beams"]])
def test_hepmc2_holds_the_same_events(tmp_path, options):
    for ending in ("hepmc", "hepmc2"):
        generate(tmp_path / f"a.{ending}", *HEAVY, "--momentum", "1,2,3", *options)
    for new, old in zip(events_of(tmp_path / "a.hepmc"), events_of(tmp_path / "a.hepmc2"), strict=True):
        assert sorted((*p[:3], sorted(p[3])) for p in particles(new)) == sorted(
            (*p[:3], sorted(p[3])) for p in particles(old)
        )
        assert sorted(list(v.position) for v in new.vertices) == sorted(
            list(v.position) for v in old.vertices
        )
        assert (new.event_number, new.weights) == (old.event_number, old.weights)


def test_a_card_gives_lifetimes(tmp_path):
    options = "--flight", "--daughter-decay", "Xi0 K_S0", "--alpha", 0

    def card(lines):
        return write_card(tmp_path / "own.ini", decay=OWN + lines)

    assert "parent_lifetime = " in generate("-", card(""), *options, status=2).stderr
    assert (
        "of Omega_c0 is not known" in generate("-", card("parent_lifetime = 1 s"), *options, status=2).stderr
    )
    for value, cause in {"1.64": "unit", "1 mm": "unit", "-1 s": "not from", "1,640 ps": "ambiguous"}.items():
        assert cause in generate("-", card(f"parent_lifetime = {value}"), status=2).stderr
    path = tmp_path / "a.hepmc"
    generate(path, card("parent_lifetime = 1.64 ps\ndaughter_lifetime = 273fs"), *options, events=3000)
    for code, seconds in {5332: 1.64e-12, 4332: 273e-15}.items():
        step, u = flights(path)[code]
        assert pull(step[:, 3] / u[:, 3], LIGHT * seconds) < 3.5
    (tmp_path / "again.ini").write_text(run("info", path, "--card").stdout)
    assert generate("-", tmp_path / "again.ini", *options, events=3000).stdout == path.read_text()


@pytest.mark.parametrize("ending", ["csv", "h5"])
@pytest.mark.parametrize("option", ["--flight", "--beams"])
def test_a_format_without_vertices_is_refused(tmp_path, ending, option):
    assert f"{option} needs vertices" in generate(tmp_path / f"a.{ending}", *HEAVY, option, status=2).stderr
    assert names_in(tmp_path) == []
