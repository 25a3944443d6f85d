"""The model in the real EvtGen, against `baryrad generate`. EvtGen must have HepMC3 and PHOTOS."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support.manual import blocks
from support.program import ROOT, run

PREFIX = Path(os.environ.get("EVTGEN_PREFIX", ""))
pytestmark = pytest.mark.skipif(
    not os.environ.get("EVTGEN_PREFIX"), reason="EvtGen is not tested: set EVTGEN_PREFIX to an install of it"
)

EVENTS = 60_000
P4 = ["E", "px", "py", "pz"]
TILTED = (0.48, -0.6, 0.64)
LAMBDA = "Decay Lambda0\n1 p+ e- anti-nu_e BARYRAD {};\nEnddecay\nCDecay anti-Lambda0\n"
BOTH = pytest.mark.parametrize("sign", [1, -1], ids=["baryon", "antibaryon"])


@pytest.fixture(scope="module")
def shell(tmp_path_factory):
    """Builds and installs the model as the manual says, and gives a shell that finds it."""
    home = tmp_path_factory.mktemp("home")
    source = home / "baryrad"
    for name in ("src", "scripts", "examples"):
        shutil.copytree(ROOT / name, source / name)
    for name in ("meson.build", "meson_options.txt"):
        shutil.copy(ROOT / name, source)
    environment = os.environ | {
        "HOME": str(home),
        "PKG_CONFIG_PATH": f"{home}/.local/lib/pkgconfig",
        "LD_LIBRARY_PATH": f"{home}/.local/lib:{PREFIX}/lib:{PREFIX}/lib64",
    }

    def call(command, status=0):
        done = subprocess.run(
            ["bash", "-ec", command], cwd=source, env=environment, capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout[-3000:] + done.stderr
        return done

    call(blocks("evtgen.md", "sh")[0])
    call(
        f"c++ -std=c++17 -DEVTGEN_HEPMC3 {Path(__file__).parent}/evtgen_driver.cpp -o driver"
        f" -isystem {PREFIX}/include -L{PREFIX}/lib -L{PREFIX}/lib64"
        " $(pkg-config --cflags --libs baryrad-evtgen) -lEvtGen -lEvtGenExternal"
    )
    return call


@pytest.fixture
def evtgen(shell, tmp_path):
    def decay(text, name, events=EVENTS, seed=1, shift=0, momentum=(0, 0, 0), spin=(0, 0, 0), status=0):
        (tmp_path / "user.dec").write_text(text + "End\n")
        numbers = " ".join(map(str, [events, seed, shift, *momentum, *spin]))
        files = f"{tmp_path}/user.dec {PREFIX}/share/EvtGen/evt.pdl {tmp_path}/rows"
        done = shell(f"./driver {files} {name} {numbers}", status)
        if status:
            return done.stderr
        assert "ERROR" not in done.stdout + done.stderr and "Failing" not in done.stdout
        rows = np.fromfile(tmp_path / "rows").reshape(-1, 7)
        return pd.DataFrame(rows, columns=["event", "particle", "mother", *P4])

    return decay


@pytest.fixture
def generate(tmp_path):
    def events(decay, *options, model="default"):
        path = tmp_path / "events.csv"
        run("generate", decay, "--model", model, "--events", EVENTS, "--seed", 7, "-o", path, "-q", *options)
        return pd.read_csv(path, comment="#")

    return events


def listed(vector):
    return ",".join(map(str, vector))


def momenta(rows, particle):
    return rows[rows.particle == particle][P4].to_numpy()


def direction(p, *frames):
    """After a boost to each of the frames in turn. All are given in the laboratory."""
    frames = list(frames)
    while frames:
        q = frames.pop(0)
        mass = np.sqrt(q[:, :1] ** 2 - (q[:, 1:] ** 2).sum(1, keepdims=True))

        def boost(v, q=q, mass=mass):
            E = (q[:, :1] * v[:, :1] - (q[:, 1:] * v[:, 1:]).sum(1, keepdims=True)) / mass
            return np.hstack([E, v[:, 1:] - q[:, 1:] * (v[:, :1] + E) / (q[:, :1] + mass)])

        p, frames = boost(p), [boost(frame) for frame in frames]
    return p[:, 1:] / np.linalg.norm(p[:, 1:], axis=1, keepdims=True)


def variables(rows, names, parent):
    """Energies, directions and their products, and the photons. `names` are the daughter's, the lepton's, the
    neutrino's, the photon's and, if the daughter decays, its baryon's."""
    daughter, lepton, neutrino, photons, *baryon = (momenta(rows, name) for name in names)
    parent = np.broadcast_to(parent, lepton.shape)
    axes = [direction(p, parent) for p in (daughter, lepton, neutrino)]
    axes += [direction(p, parent, daughter) for p in baryon]
    products = [(a * b).sum(1) for k, a in enumerate(axes) for b in axes[:k]]
    energies = [p[:, 0] for p in (daughter, lepton, neutrino, photons, *baryon)]
    counts = np.bincount(rows.event[rows.particle == names[3]].astype(int), minlength=len(lepton))
    return [*np.hstack(axes).T, *products, *energies, counts]


def worst_difference(ours, theirs):
    """In standard deviations: the greatest of the variables' means, and of their histograms' chi^2."""
    worst = 0
    for x, y in zip(ours, theirs, strict=True):
        edges = np.unique(np.quantile(np.concatenate([x, y]), np.linspace(0, 1, 21)[1:-1]))
        a, b = (np.bincount(np.searchsorted(edges, v), minlength=len(edges) + 1) for v in (x, y))
        chi2 = ((a - b) ** 2 / (a + b)).sum() / len(edges)
        spread = 2 / (9 * len(edges))  # Wilson and Hilferty
        shift = abs(x.mean() - y.mean()) / np.sqrt(x.var() / len(x) + y.var() / len(y))
        worst = max(worst, shift, (chi2 ** (1 / 3) - 1 + spread) / np.sqrt(spread))
    print(f"the worst of {len(ours)} variables differs by {worst:.1f} standard deviations")
    return worst


def assert_mean(values, expected):
    """Within four errors, which must be small beside what is expected."""
    error = values.std(0) / np.sqrt(len(values))
    print(f"mean {values.mean(0)}, expected {expected}, error {error}")
    assert np.all(abs(values.mean(0) - expected) < 4 * error) and np.max(abs(expected) / error) > 10


OURS = ["daughter", "lepton", "neutrino", "photon"]


@BOTH
def test_lambda_polarized_along_a_tilted_axis(evtgen, generate, sign):
    name, decay = ("Lambda0", "Lambda -> p e") if sign > 0 else ("anti-Lambda0", "anti-Lambda -> anti-p e+")
    codes, at_rest = [2212 * sign, 11 * sign, -12 * sign, 22], [1.115683, 0, 0, 0]
    expected = variables(generate(decay, "--polarization", listed(TILTED)), OURS, at_rest)

    def difference(spin, arguments=""):
        return worst_difference(
            variables(evtgen(LAMBDA.format(arguments), name, spin=spin), codes, at_rest), expected
        )

    assert difference(TILTED) < 4
    # To the models that multiply spinors, an antiparticle's states are turned about y. A particle's are not.
    turned = np.multiply(TILTED, (-1, 1, -1))
    assert (difference(turned, "antibaryons=spinors") < 4) == (sign < 0)


@BOTH
def test_boosted_xi_hands_its_daughter_a_spin(evtgen, generate, sign):
    alpha, momentum = -0.982, (1.5, -2.0, 4.0)
    plus, minus = np.sqrt(1 + alpha), np.sqrt(1 - alpha)
    text = (
        "Decay Xi0\n1 e- anti-nu_e Sigma+ BARYRAD cabibbo;\nEnddecay\nCDecay anti-Xi0\n"
        f"Decay Sigma+\n1 p+ pi0 HELAMP {plus} 0 {minus} 0;\nEnddecay\n"
        f"Decay anti-Sigma-\n1 anti-p- pi0 HELAMP {minus} 0 {plus} 0;\nEnddecay\n"
    )
    name, decay, products = (
        ("Xi0", "Xi0 -> Sigma+ e", "p pi0")
        if sign > 0
        else ("anti-Xi0", "anti-Xi0 -> anti-Sigma- e+", "anti-p pi0")
    )
    parent = [np.hypot(1.31486, np.linalg.norm(momentum)), *momentum]
    rows = evtgen(text, name, momentum=momentum, spin=TILTED)
    found = variables(rows, [3222 * sign, 11 * sign, -12 * sign, 22, 2212 * sign], parent)

    def difference(alpha):
        options = [
            "--polarization",
            listed(TILTED),
            "--momentum",
            listed(momentum),
            "--daughter-decay",
            products,
        ]
        return worst_difference(
            found, variables(generate(decay, *options, "--alpha", alpha), [*OURS, "baryon"], parent)
        )

    assert difference(sign * alpha) < 4 < difference(0.8 * sign * alpha)


def test_photos_does_not_radiate_again(evtgen):
    plain = evtgen(LAMBDA.format(""), "Lambda0", 5000)
    assert (plain.particle == 22).sum() > 500
    assert evtgen("yesPhotos\n" + LAMBDA.format(""), "Lambda0", 5000).equals(plain)
    assert evtgen(LAMBDA.format("").replace("BARYRAD", "PHOTOS BARYRAD"), "Lambda0", 5000).equals(plain)
    # PHOTOS is there, and works on other models.
    assert (
        evtgen("yesPhotos\n" + LAMBDA.format("").replace("BARYRAD", "PHSP"), "Lambda0", 1000).particle == 22
    ).any()


@BOTH
def test_the_tau_decays_with_its_polarization(evtgen, generate, sign):
    text = (
        "Decay Lambda_b0\n1 Lambda_c+ tau- anti-nu_tau BARYRAD;\nEnddecay\nCDecay anti-Lambda_b0\n"
        "Decay tau-\n1 pi- nu_tau TAUSCALARNU;\nEnddecay\nCDecay tau+\n"
    )
    name = "Lambda_b0" if sign > 0 else "anti-Lambda_b0"
    decay = "Lambda_b0 -> Lambda_c+ tau" if sign > 0 else "anti-Lambda_b0 -> anti-Lambda_c- tau+"
    rows, ours = evtgen(text, name, spin=TILTED), generate(decay, "--polarization", listed(TILTED))

    def projections(spin, tau):
        return np.column_stack([spin, spin * direction(tau)])

    # The pion goes as 1 + P.n for tau-, and as 1 - P.n for tau+.
    tau, polarization = (
        momenta(rows, 15 * sign),
        ours[ours.particle == "lepton"][["Px", "Py", "Pz"]].to_numpy(),
    )
    found = projections(3 * sign * direction(momenta(rows, -211 * sign), tau), tau)
    assert_mean(found, projections(polarization, momenta(ours, "lepton")).mean(0))


@BOTH
def test_an_entangled_partner_gets_the_backward_matrix(evtgen, generate, sign):
    """In a singlet, the partner's spin is opposite to the analyser of the first decay."""
    first, second = ("Lambda0", "anti-Lambda0")[::sign]
    weak, hadronic = ("p+ e- anti-nu_e", "anti-p- pi+") if sign > 0 else ("anti-p- e+ nu_e", "p+ pi-")
    text = (
        f"Decay eta_c\n1 {first} {second} PARTWAVE 1 0 0 0;\nEnddecay\n"
        f"Decay {first}\n1 {weak} BARYRAD;\nEnddecay\n"
        f"Decay {second}\n1 {hadronic} HELAMP 1 0 0 0;\nEnddecay\n"
    )
    rows = evtgen(text, "eta_c")
    neutrino = direction(momenta(rows, -12 * sign), momenta(rows, 3122 * sign))
    proton = direction(momenta(rows, -2212 * sign), momenta(rows, -3122 * sign))
    asymmetry = (
        3
        * sign
        * direction(momenta(generate("Lambda -> p e", "--polarization", "0,0,1"), "neutrino"))[:, 2].mean()
    )
    assert_mean(9 * np.einsum("ni,nj->nij", neutrino, proton).reshape(-1, 9), -asymmetry * np.eye(3).ravel())


def test_given_form_factors(evtgen, generate):
    rows = evtgen(LAMBDA.format("f1=1 f2=3 g1=-0.3 vector_mass=0.3 soft_cut=1e-2"), "Lambda0")
    ours = generate("Lambda -> p e", "--soft-cut", 1e-2, model="dipole:f1=1,f2=3,g1=-0.3,vector_mass=0.3")
    at_rest = [1.115683, 0, 0, 0]
    assert worst_difference(variables(rows, [2212, 11, -12, 22], at_rest), variables(ours, OURS, at_rest)) < 4


@pytest.mark.parametrize("shift", [0, 1e-5, 0.01])
def test_masses_are_evtgens(evtgen, shift):
    rows = evtgen(LAMBDA.format(""), "Lambda0", 1000, shift=shift, momentum=(0, 1, 2))
    total = rows[rows.mother == 3122].groupby("event")[P4].sum().to_numpy()
    np.testing.assert_allclose(total, momenta(rows, 3122), rtol=0, atol=1e-12)
    table = (PREFIX / "share/EvtGen/evt.pdl").read_text()
    proton, mass = momenta(rows, 2212), float(re.search(r" p\+ +2212 +(\S+)", table)[1])
    np.testing.assert_allclose(proton**2 @ [1, -1, -1, -1], mass**2, rtol=1e-12)


def test_random_numbers_are_evtgens(evtgen):
    first, again, other = (evtgen(LAMBDA.format(""), "Lambda0", 10, seed) for seed in (1, 1, 2))
    assert first.equals(again) and not first.equals(other)


@pytest.mark.parametrize(
    ("parent", "line", "cause"),
    [
        ("Lambda0", "p+ e- anti-nu_e gamma BARYRAD", "adds the photons itself"),
        ("Lambda0", "p+ e- nu_e BARYRAD", "does not conserve"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD cabbibo", "Did you mean cabibbo"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD 1 0.72", "both 1 and 0.72"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD f1=1 axial_mass=1250", "looks like MeV"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD soft_cut=x", "not a positive number"),
        ("Omega-", "Xi0 e- anti-nu_e BARYRAD", "Omega- is not a baryon of spin 1/2"),
        ("Lambda_b0", "p+ e- anti-nu_e BARYRAD", "has no built-in model"),
    ],
)
def test_a_bad_line_is_refused_with_its_cause(evtgen, parent, line, cause):
    message = evtgen(f"Decay {parent}\n1 {line};\nEnddecay\n", parent, status=2)
    assert f"BARYRAD: {parent} -> " in message and cause in message


def test_a_guess_in_a_models_file_is_told_once(shell, tmp_path):
    (tmp_path / "m.ini").write_text(
        "[poles]\nall = 2\n[thresholds]\nall = 3\n[coefficients]\na0_f1 = 1.00(3)(4)\n"
    )
    (tmp_path / "user.dec").write_text(
        f"Decay Lambda0\n1 p+ e- anti-nu_e BARYRAD {tmp_path}/m.ini;\nEnddecay\nEnd\n"
    )
    files = f"{tmp_path}/user.dec {PREFIX}/share/EvtGen/evt.pdl {tmp_path}/rows"
    done = shell(f"./driver {files} Lambda0 5 1 0 0 0 0 0 0 0")
    assert (done.stdout + done.stderr).count("added in quadrature") == 1


def test_the_manuals_example(shell, evtgen, generate):
    printed = re.search(r"(\S+) photons in a decay", shell(blocks("evtgen.md", "sh")[1]).stdout)
    expected = (generate("Lambda_b0 -> Lambda_c+ mu").particle == "photon").sum() / EVENTS
    assert float(printed[1]) == pytest.approx(expected, abs=4 * np.sqrt(expected / 10_000))
    assert len(evtgen(blocks("evtgen.md", "text")[0], "Xi_c0", 10)) >= 40


def test_it_compiles_where_name_and_clone_are_const(shell, tmp_path):
    header = (PREFIX / "include/EvtGenBase/EvtDecayBase.hh").read_text()
    (tmp_path / "EvtGenBase").mkdir()
    changed = re.sub(r"\b(getName|clone)\(\) = 0", r"\1() const = 0", header)
    assert "clone() const = 0" in changed
    (tmp_path / "EvtGenBase/EvtDecayBase.hh").write_text(changed)
    shell(
        f"c++ -std=c++17 -Wall -Wextra -Werror -fsyntax-only -Isrc/include -isystem {tmp_path}"
        f" -isystem {PREFIX}/include src/bindings/evtgen/model.cpp"
    )
