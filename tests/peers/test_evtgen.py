"""The model in the real EvtGen, against `baryrad generate`. EvtGen must have HepMC3 and PHOTOS.

The model is compiled from the sources in the installed wheel.
"""

import itertools
import json
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support.manual import blocks
from support.program import PACKAGES, ROOT, run

PREFIX = Path(os.environ.get("EVTGEN_PREFIX", ""))
pytestmark = pytest.mark.skipif(
    not os.environ.get("EVTGEN_PREFIX"), reason="EvtGen is not tested: set EVTGEN_PREFIX to an install of it"
)

EVENTS = 60_000
P4 = ["E", "px", "py", "pz"]
Q_LAMBDA = 1.115683 - 0.93827208 - 0.00051099895  # by EvtGen's table
TILTED = (0.48, -0.6, 0.64)
LAMBDA = "Decay Lambda0\n1 p+ e- anti-nu_e BARYRAD {};\nEnddecay\nCDecay anti-Lambda0\n"
BOTH = pytest.mark.parametrize("sign", [1, -1], ids=["baryon", "antibaryon"])
STRICT = "-Wall -Wextra -Wshadow -Werror"
SOURCES = "$(baryrad-config --cflags --evtgen-sources)"
WITH_EVTGEN = f"-DEVTGEN_HEPMC3 -isystem {PREFIX}/include -L{PREFIX}/lib -Wl,-rpath,{PREFIX}/lib -lEvtGen"
WITH_MODEL = f"*.o $(baryrad-config --cflags --evtgen-libs) {WITH_EVTGEN} -lEvtGenExternal"


@pytest.fixture(scope="module")
def shell(tmp_path_factory):
    """A shell that finds the wheel's commands, in a folder with the model's objects and the driver."""
    home = tmp_path_factory.mktemp("home")
    (home / "examples").symlink_to(ROOT / "examples")
    environment = os.environ | {
        "HOME": str(home),
        "PATH": f"{PACKAGES}/bin:{os.environ['PATH']}",
        "PYTHONPATH": str(PACKAGES),
    }

    def call(command, status=0):
        done = subprocess.run(
            ["bash", "-ec", command], cwd=home, env=environment, capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout[-3000:] + done.stderr
        return done

    call(f"c++ -c -O1 -std=c++11 {STRICT} -isystem {PREFIX}/include {SOURCES}")
    call(f"c++ {ROOT}/tests/peers/evtgen_driver.cpp -o driver {WITH_MODEL}")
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
        "Decay Xi0\n1 e- anti-nu_e Sigma+ BARYRAD model=cabibbo;\nEnddecay\nCDecay anti-Xi0\n"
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


def spin_variables(rows, daughter, lepton, baryon, pion):
    """Products of the directions in the rest frames. Triple ones tell a coupling from its conjugate."""
    daughter, lepton, baryon, pion = (momenta(rows, name) for name in (daughter, lepton, baryon, pion))
    axes = [direction(daughter), direction(lepton), direction(baryon, daughter), direction(pion, lepton)]
    axes.append(np.broadcast_to(TILTED, axes[0].shape))
    pairs = [(a * b).sum(1) for a, b in itertools.combinations(axes, 2)]
    triples = [(np.cross(a, b) * c).sum(1) for a, b, c in itertools.combinations(axes, 3)]
    return [daughter[:, 0], lepton[:, 0], pion[:, 0], *pairs, *triples]


@BOTH
def test_complex_couplings_reach_all_spins(evtgen, generate, sign):
    couplings = {"CVL": 0.1j, "CVR": 0.1 + 0.5j, "CSL": 0.5 - 1j, "CSR": -0.3, "CT": 0.1 + 0.2j}
    line = " ".join(f"{name}={value.real}{value.imag:+}j" for name, value in couplings.items())
    text = (
        f"Decay Lambda_b0\n1 Lambda_c+ tau- anti-nu_tau BARYRAD model=lattice {line};\nEnddecay\n"
        "CDecay anti-Lambda_b0\nDecay tau-\n1 pi- nu_tau TAUSCALARNU;\nEnddecay\nCDecay tau+\n"
        "Decay Lambda_c+\n1 Lambda0 pi+ HELAMP 0 0 1 0;\nEnddecay\n"
        "Decay anti-Lambda_c-\n1 anti-Lambda0 pi- HELAMP 1 0 0 0;\nEnddecay\n"
    )
    name, decay, products = (
        ("Lambda_b0", "Lambda_b0 -> Lambda_c+ tau", "Lambda pi+")
        if sign > 0
        else ("anti-Lambda_b0", "anti-Lambda_b0 -> anti-Lambda_c- tau+", "anti-Lambda pi-")
    )
    found = spin_variables(evtgen(text, name, spin=TILTED), *(sign * np.array([4122, 15, 3122, -211])))
    options = ["--polarization", listed(TILTED), "--lepton-decay", "pi"]
    options += ["--daughter-decay", products, "--alpha", -sign]

    def difference(values):
        given = listed(f"{name}={value}" for name, value in zip(couplings, values, strict=True))
        ours = generate(decay, *options, "--couplings", given)
        return worst_difference(found, spin_variables(ours, "daughter", "lepton", "baryon", "lepton_product"))

    assert difference(couplings.values()) < 4
    assert difference(value.conjugate() for value in couplings.values()) > 10


def test_scalar_and_tensor_form_factors_on_the_line(evtgen, generate):
    form_factors = "f1=1 g1=0.7 fS=1.2 gP=9 t1=0.8 t2=0.3 t3=-0.4 t4=0.2"
    rows = evtgen(LAMBDA.format(f"{form_factors} CT=0.3 C_SL=0.5j"), "Lambda0", spin=TILTED)
    options = ["--couplings", "CT=0.3,CSL=0.5j", "--polarization", listed(TILTED)]
    ours = generate("Lambda -> p e", *options, model="dipole:" + listed(form_factors.split()))
    at_rest = [1.115683, 0, 0, 0]
    assert worst_difference(variables(rows, [2212, 11, -12, 22], at_rest), variables(ours, OURS, at_rest)) < 4


def test_a_wcxf_file_gives_the_couplings_of_the_line(evtgen, tmp_path):
    """The daughter is broad and excited, and its scalar form factors come from the quarks' masses."""
    values = {"CSL_bcmunumu": {"Re": 0.5, "Im": 1}, "CVR_bctaunutau": 0.3}
    path = tmp_path / "couplings.json"
    path.write_text(json.dumps({"eft": "WET", "basis": "flavio", "scale": 4.8, "values": values}))
    text = CHAINS["daughter"][0] + "CDecay anti-Lambda_b0\n"
    from_file, from_line, without = (
        evtgen(text.format(f"BARYRAD f1=1 f3=0.1 g1=1 {given}"), "anti-Lambda_b0", 50)
        for given in (f"couplings={path}", "CSL=0.5+1j", "")
    )
    assert from_file.equals(from_line) and not from_file.equals(without)


@pytest.mark.parametrize("shift", [0, 1e-5, 0.01, 1e-11 - Q_LAMBDA])
def test_masses_are_evtgens(evtgen, shift):
    rows = evtgen(LAMBDA.format(""), "Lambda0", 1000, shift=shift, momentum=(0, 1, 2))
    total = rows[rows.mother == 3122].groupby("event")[P4].sum().to_numpy()
    np.testing.assert_allclose(total, momenta(rows, 3122), rtol=0, atol=1e-12)
    table = (PREFIX / "share/EvtGen/evt.pdl").read_text()
    proton, mass = momenta(rows, 2212), float(re.search(r" p\+ +2212 +(\S+)", table)[1])
    np.testing.assert_allclose(proton**2 @ [1, -1, -1, -1], mass**2, rtol=1e-12)


def masses(rows, particle):
    return np.sqrt(momenta(rows, particle) ** 2 @ [1, -1, -1, -1])


def assert_conserved(rows):
    """Each particle that decays is there once in an event."""
    for mother, products in rows[rows.mother != 0].groupby("mother"):
        total = products.groupby("event")[P4].sum().to_numpy()
        np.testing.assert_allclose(total, momenta(rows, mother), rtol=0, atol=1e-9)


# The chain without its model, the first particle, the broad ones, and the stable ones.
CHAINS = {
    "daughter": (
        "Decay Lambda_b0\n1 Lambda_c(2593)+ mu- anti-nu_mu {};\nEnddecay\n"
        "Decay Lambda_c(2593)+\n1 Sigma_c0 pi+ PHSP;\nEnddecay\n"
        "Decay Sigma_c0\n1 Lambda_c+ pi- PHSP;\nEnddecay\n",
        "Lambda_b0",
        [14122, 4112],
        [211, -211, 4122, 13],
    ),
    "both, down to no energy": (
        "Decay J/psi\n1 Lambda(1670)0 anti-Lambda0 PHSP;\nEnddecay\n"
        "Particle Sigma+ 1.55 0.01\nChangeMassMin Sigma+ 1.53\nChangeMassMax Sigma+ 1.57\n"
        "Decay Lambda(1670)0\n1 Sigma+ e- anti-nu_e {};\nEnddecay\n"
        "Decay Sigma+\n1 p+ pi0 PHSP;\nEnddecay\n",
        "J/psi",
        [33122, 3222],
        [2212, 111],
    ),
    "narrow": (
        "Decay Xi-\n1 Sigma0 e- anti-nu_e {};\nEnddecay\nParticle Sigma0 1.192642 2e-4\n"
        "Decay Sigma0\n1 n0 pi0 PHSP;\nEnddecay\n",
        "Xi-",
        [3212],
        [2112, 111],
    ),
}


@pytest.mark.parametrize("chain", CHAINS)
def test_broad_particles_keep_the_masses_that_evtgen_drew(evtgen, chain):
    text, name, broad, stable = CHAINS[chain]
    ours, plain = (evtgen(text.format(model), name, 3000) for model in ("BARYRAD f1=1 g1=1", "PHSP"))
    assert_conserved(ours)
    for particle in stable:
        np.testing.assert_allclose(masses(ours, particle), masses(plain, particle)[0], rtol=1e-9)
    assert all(masses(ours, particle).std() > 1e-5 for particle in broad)
    assert worst_difference(*([masses(rows, code) for code in broad] for rows in (ours, plain))) < 4


@pytest.mark.parametrize(("shift", "mass"), [(0, 1.95), (-0.3, 1.6), (0.2, 1.4)])
def test_the_decay_is_that_of_the_drawn_masses(evtgen, generate, tmp_path, shift, mass):
    text = (
        f"ChangeMassMin Lambda(1600)0 {mass - 1e-5}\nChangeMassMax Lambda(1600)0 {mass + 1e-5}\n"
        "Decay Lambda_c+\n1 Lambda(1600)0 mu+ nu_mu BARYRAD f1=1 f2=2 g1=0.6 vector_mass=1.3;\nEnddecay\n"
    )
    rows = evtgen(text, "Lambda_c+", shift=shift, spin=TILTED)
    parent = momenta(rows, 4122)[0]
    card = tmp_path / "card.ini"
    card.write_text(
        "[decay]\nparent = A\ndaughter = B\nlepton = mu\nparent_charge = 1\ndaughter_charge = 0\n"
        f"parent_mass = {parent[0]}\ndaughter_mass = {mass}\n"
    )
    ours = generate(card, "--polarization", listed(TILTED), model="dipole:f1=1,f2=2,g1=0.6,vector_mass=1.3")
    assert worst_difference(variables(rows, [23122, -13, 14, 22], parent), variables(ours, OURS, parent)) < 4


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
        ("Lambda0", "p+ e- anti-nu_e BARYRAD CX=0.1", "is no coupling: choose from"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD CT=nan", "give a finite number"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD CVR=0.1 CVR=0.2", "given twice"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD CVR=0.3 +0.2j", "without spaces"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD CT=0.1", "t1="),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD CVR=0.1 couplings=c.json", "give one file"),
        ("Lambda0", "p+ e- anti-nu_e BARYRAD model=m.ini t1=1", "write that into the file"),
        ("Omega-", "Xi0 e- anti-nu_e BARYRAD", "Omega- is not a baryon of spin 1/2"),
        ("Lambda_c+", "Lambda(1600)0 e+ nu_e BARYRAD f1=1 vector_mass=0.8", "Narrow them with ChangeMass"),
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


def assert_photons(printed, generate):
    expected = (generate("Lambda_b0 -> Lambda_c+ mu").particle == "photon").sum() / EVENTS
    photons = float(re.search(r"(\S+) photons in a decay", printed)[1])
    assert photons == pytest.approx(expected, abs=4 * np.sqrt(expected / 10_000))


@pytest.mark.parametrize("block", [0, 1], ids=["baryrad-config", "CMake"])
def test_the_manuals_commands_for_the_wheel(shell, generate, block):
    assert_photons(shell(blocks("evtgen.md", "sh")[block]).stdout, generate)


def test_the_manuals_commands_for_a_library(shell, generate):
    setup, install = blocks("evtgen.md", "sh")[2].splitlines()
    setup = setup.replace("build-evtgen", f"build-evtgen {ROOT} --buildtype plain")
    shell(f"{setup}\n{install}")
    done = shell(
        "export PKG_CONFIG_PATH=~/.local/lib/pkgconfig LD_LIBRARY_PATH=~/.local/lib\n"
        f"c++ examples/evtgen/decay.cpp -o user $(pkg-config --cflags --libs baryrad-evtgen) {WITH_EVTGEN}\n"
        f"./user examples/evtgen/Lambda_b.dec {PREFIX}/share/EvtGen/evt.pdl"
    )
    assert_photons(done.stdout, generate)


def test_the_manuals_decay_file(evtgen):
    assert len(evtgen(blocks("evtgen.md", "text")[0], "Xi_c0", 10)) >= 40
    assert len(evtgen(blocks("evtgen.md", "text")[1], "anti-Lambda_b0", 10)) >= 40


def test_pythia_takes_the_model(shell, generate):
    data = PREFIX / "share/EvtGen"
    done = shell(
        f"c++ examples/evtgen/pythia.cpp -o pythia {WITH_MODEL} -lpythia8\n"
        f"export PYTHIA8DATA={PREFIX}/share/Pythia8/xmldoc\n"
        f"./pythia {data}/DECAY.DEC {data}/evt.pdl examples/evtgen/Lambda_b.dec"
    )
    photons, decays = map(int, re.search(r"(\d+) photons in (\d+) decays", done.stdout).groups())
    expected = decays * (generate("Lambda_b0 -> Lambda_c+ mu").particle == "photon").sum() / EVENTS
    assert expected > 25 and photons == pytest.approx(expected, abs=4 * np.sqrt(expected))


# How other versions differ from the installed headers, as a pattern and its replacement.
VERSIONS = {
    "const": {"EvtDecayBase": [(r"\b(getName|clone)\(\) = 0", r"\1() const = 0")]},
    "BesEvtGen": {
        "EvtDecayBase": [
            (r"std::string getName\(\)", "void getName(std::string&)"),
            (r", bool recursive = true", ""),
        ],
        "EvtDecayTable": [(r"EvtDecayBase\* getDecayFunc", r"static \g<0>")],
        "EvtParticle": [(r"\b(setAttribute|getPDGId|getName)\b", r"no_\1")],
        "EvtReport": [
            (r"EVTGEN_WARNING", "WARNING"),
            (r"EvtGenReport\(", "report("),
        ],
        "EvtSpinDensity": [(r"\b[gs]et(?=(Dim)?\()", lambda found: found[0].title())],
    },
}


@pytest.mark.parametrize("version", VERSIONS)
def test_it_compiles_against_the_interfaces_of_other_versions(shell, tmp_path, version):
    (tmp_path / "EvtGenBase").mkdir()
    if version == "BesEvtGen":
        (tmp_path / "EvtGenBase/EvtHelSys.hh").touch()
    for name, changes in VERSIONS[version].items():
        header = (PREFIX / f"include/EvtGenBase/{name}.hh").read_text()
        for pattern, replacement in changes:
            header, count = re.subn(pattern, replacement, header)
            assert count, pattern
        (tmp_path / f"EvtGenBase/{name}.hh").write_text(header)
    shell(f"c++ -fsyntax-only {STRICT} -isystem {tmp_path} -isystem {PREFIX}/include {SOURCES}")
