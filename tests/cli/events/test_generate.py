"""`baryrad generate`: its files, its options and its failures."""

import io
import resource
import signal
import subprocess
import time

import baryrad
import numpy as np
import pyhepmc
import pytest
from support.cards import names_in, write_card
from support.events import COLUMNS, csv_file, hdf5_file, hepmc_file
from support.program import PAIRS, PROGRAM, ROOT, run

XI = "Xi0 -> Sigma+ e"
LIST = ["-f", "f1=1,f2=2.6,g1=1.22"]
EVERYTHING = [
    *("--polarization", "0.3,-0.4,0.5", "--momentum", "1,-2,30"),
    *("--daughter-decay", "p pi0", "--alpha", "-0.982", "--coefficients"),
]
READERS = {"csv": csv_file, "h5": hdf5_file, "hepmc": hepmc_file}


def generate(path, *options, decay=XI, events=500, seed=7, form_factors=LIST, **how):
    return run(
        "generate", decay, *form_factors, "--events", events, "--seed", seed, "-o", path, *options, **how
    )


@pytest.mark.parametrize("options", [[], ["--order", "1"], EVERYTHING])
def test_the_formats_hold_the_same_events_and_notes(tmp_path, options):
    files = {}
    for ending, read in READERS.items():
        generate(tmp_path / f"a.{ending}", *options)
        files[ending] = read(tmp_path / f"a.{ending}")
    notes, rows = files["csv"]
    assert list(rows) == [
        "event",
        "particle",
        *COLUMNS,
        *(["q2", *PAIRS] if "--coefficients" in options else []),
    ]
    assert set(rows.event) == set(range(500)) and (rows.particle == "photon").sum() > 30
    for other_notes, other_rows in files.values():
        assert other_rows.set_axis(rows.columns, axis=1).equals(rows)
        assert other_notes.keys() == notes.keys()
        assert all(type(value)(notes[key]) == value for key, value in other_notes.items())
    assert names_in(tmp_path) == ["a.csv", "a.h5", "a.hepmc"]


@pytest.mark.parametrize(("order", "most"), [("1", 0.02), ("all", 1e-4)])
def test_the_notes_describe_the_run(tmp_path, default_table, order, most):
    masses = ["--vector-mass", "0.97", "--axial-mass", "1.25"]
    generate(tmp_path / "a.csv", "--order", order, *masses)
    notes, _ = csv_file(tmp_path / "a.csv")
    table = baryrad.Table(default_table("Xi0_Sigma+_e"))
    assert (notes["seed"], notes["order"], notes["program_version"]) == ("7", order, baryrad.__version__)
    assert notes["card"] == table.metadata["card"] and "g1=1.22" in notes["form_factors"]
    release = float(notes["parent_mass"]) - float(notes["daughter_mass"]) - float(notes["lepton_mass"])
    assert 0 < float(notes["least_photon_energy"]) <= most * release * (1 + 1e-12)
    model = baryrad.Model.dipole({"f1": 1, "f2": 2.6, "g1": 1.22}, 0.97, 1.25)
    values = np.loadtxt(io.StringIO(notes["form_factor_values"]), delimiter=",", skiprows=1)
    assert values[:, 1:] == pytest.approx(model(values[:, 0]), rel=1e-14)
    rate = table.rate(model)
    assert float(notes["born_rate"]) == pytest.approx(rate.born, rel=1e-5)
    if order == "1":
        assert (
            abs(float(notes["total_rate"]) - rate.total)
            < 4 * float(notes["total_rate_error"])
            < 1e-3 * rate.total
        )


@pytest.mark.parametrize(
    ("decay", "options"),
    [
        ("n -> p e", []),
        ("Lambda_b0 -> Lambda_c+ tau", ["--order", "1"]),
        ("Lambda_b0 -> p e", []),
        ("Xi_cc++ -> Xi_c+ e", ["--daughter-decay", "Xi0", "--alpha", "0.5"]),
        (XI, EVERYTHING),
    ],
)
def test_momenta_and_masses_hold_as_written(tmp_path, decay, options):
    generate(tmp_path / "a.csv", *options, decay=decay, events=5000)
    notes, rows = csv_file(tmp_path / "a.csv")
    M1, p = float(notes["parent_mass"]), rows[COLUMNS[1:4]].to_numpy()
    masses = rows.particle.map(lambda name: float(notes.get(f"{name}_mass", 0)))
    assert np.abs(rows.E - np.sqrt(masses**2 + np.sum(p**2, axis=1))).max() < 1e-9 * M1
    momentum = [float(notes[f"parent_{name}"]) for name in COLUMNS[1:4]]
    final = rows[rows.particle != "daughter"] if "--alpha" in options else rows
    sums = final.groupby("event")[COLUMNS[:4]].sum().to_numpy()
    assert np.abs(sums - [np.hypot(M1, np.linalg.norm(momentum)), *momentum]).max() < 1e-9 * M1


@pytest.mark.parametrize("ending", READERS)
def test_threads_and_shards_change_no_event(tmp_path, ending):
    def written(name, *options):
        generate(tmp_path / f"{name}.{ending}", "--coefficients", *options, events=13001)
        return tmp_path / f"{name}.{ending}"

    def events_in(*paths):
        if ending == "h5":
            events = baryrad.read_events(paths)
            return [value.tobytes() for value in vars(events).values() if isinstance(value, np.ndarray)]
        texts = [path.read_text() for path in paths]
        first, last = ("g3g3\n", "# checksum") if ending == "csv" else ("A parent_Pz 0\n", "HepMC::")
        return "".join(text.split(first)[1].split(last)[0] for text in texts)

    one, two = written("one", "--threads", 1), written("two", "--threads", 2)
    assert one.read_bytes() == two.read_bytes()
    assert events_in(*(written(k, "--shard", f"{k}/3") for k in range(3))) == events_in(one)


@pytest.mark.parametrize(
    ("decay", "products", "codes"),
    [
        (XI, "p pi0", [3322, 3222, 11, -12, 2212, 111]),
        ("anti-Xi0 -> anti-Sigma- e+", "anti-n pi-", [-3322, -3222, -11, 12, -2112, -211]),
        ("Lambda_c+ -> Lambda mu", "p", [4122, 3122, -13, 14, 2212, -211]),
    ],
)
def test_hepmc_has_the_codes_and_the_tree(tmp_path, decay, products, codes):
    generate(tmp_path / "a.hepmc", "--daughter-decay", products, "--alpha", 0.5, decay=decay)
    with pyhepmc.open(tmp_path / "a.hepmc") as file:
        events = list(file)
    assert len(events) == 500
    for event in events:
        photons = [22] * (len(event.particles) - 6)
        assert [p.pid for p in event.particles] == codes + photons
        assert [p.status for p in event.particles] == [2, 2] + [1] * (4 + len(photons))
        parent, daughter = event.particles[:2]
        assert [p.pid for p in parent.children] == codes[1:4] + photons
        assert [p.pid for p in daughter.children] == codes[4:]
        assert event.weights == [1] and event.momentum_unit == pyhepmc.Units.GEV


def test_every_source_of_form_factors(tmp_path):
    """A file's own list of them gives its events again."""
    generate(tmp_path / "a.csv", decay="Lambda_c+ -> Lambda mu", form_factors=["--model", "lattice"])
    notes, rows = csv_file(tmp_path / "a.csv")
    (tmp_path / "h.csv").write_text(notes["form_factor_values"])
    listed = ["--form-factor-file", tmp_path / "h.csv", "--basis", "helicity"]
    generate(tmp_path / "b.csv", decay="Lambda_c+ -> Lambda mu", form_factors=listed)
    again, _ = csv_file(tmp_path / "b.csv")
    assert "lattice" in notes["form_factors"] and "h.csv" in again["form_factors"]
    assert float(again["total_rate"]) == pytest.approx(float(notes["total_rate"]), rel=1e-4)
    assert (
        "would replace the input"
        in generate(
            tmp_path / "h.csv", "--force", form_factors=listed, decay="Lambda_c+ -> Lambda mu", status=2
        ).stderr
    )


@pytest.mark.parametrize(
    ("options", "given", "words"),
    [
        ([], {"events": 0}, "--events '0'"),
        ([], {"events": 1.5}, "whole number"),
        ([], {"events": 3e9}, "HepMC3 numbers"),
        ([], {"seed": -1}, "--seed"),
        ([], {"form_factors": ["-f", "f1=0"]}, "rate"),
        ([], {"form_factors": ["-f", "f1=1e200"]}, "form factor"),
        ([], {"form_factors": [*LIST, "--vector-mass", "0.05", "--axial-mass", "1"]}, "--form-factors"),
        ([], {"decay": ROOT / "lattices" / "paper" / "table2.ini"}, "full"),
        (["--order", "2"], {}, "--order"),
        (["--soft-cut", "0"], {}, "--soft-cut"),
        (["--soft-cut", "0.1"], {}, "--soft-cut"),
        (["--polarization", "1,1,0"], {}, "polarization"),
        (["--polarization", "0,1"], {}, "X,Y,Z"),
        (["--momentum", "0,0,1,2"], {}, "X,Y,Z"),
        (["--momentum", "0,0,nan"], {}, "X,Y,Z"),
        (["--momentum", "0,0,1e300"], {}, "momentum"),
        (["--shard", "3/3"], {}, "--shard"),
        (["--shard", "0/501"], {}, "all shards together"),
        (["--alpha", "0.5"], {}, "go together"),
        (["--daughter-decay", "p", "--alpha", "2"], {}, "-1 to 1"),
        (["--daughter-decay", "Lambda", "--alpha", "0"], {}, "forbids"),
        (["--daughter-decay", "p pi+", "--alpha", "0"], {}, "must be pi0"),
        (["--daughter-decay", "anti-p", "--alpha", "0"], {}, "no antibaryon"),
        (["--daughter-decay", "protn", "--alpha", "0"], {}, "proton"),
    ],
)
def test_impossible_options_leave_nothing(tmp_path, options, given, words):
    assert words in generate(tmp_path / "a.hepmc", *options, **given, status=2).stderr
    assert names_in(tmp_path) == []


@pytest.mark.parametrize("ending", READERS)
def test_only_files_of_events_are_replaced(tmp_path, ending):
    path = tmp_path / f"a.{ending}"
    path.write_text("my thesis")
    assert "--force" in generate(path, status=2).stderr and path.read_text() == "my thesis"
    generate(path, "--force")
    assert generate(path, "--quiet", events="1e1").stderr == ""
    assert ".csv, .h5 or .hepmc" in generate(tmp_path / "a.root", status=2).stderr


@pytest.mark.parametrize("ending", READERS)
@pytest.mark.parametrize("share", [0, 0.002, 0.5, 0.99999])
def test_a_full_disk_keeps_the_old_file(tmp_path, ending, share):
    path = tmp_path / f"a.{ending}"
    generate(path, events=10000)
    old = path.read_bytes()

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, 2 * (int(share * len(old)),))

    assert "make room" in generate(path, events=10000, status=1, preexec_fn=limit).stderr
    assert names_in(tmp_path) == [path.name] and path.read_bytes() == old


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_run_removes_its_file(tmp_path, number):
    command = [PROGRAM, "generate", XI, *LIST, "--events", "1e8", "--seed", "1", "-o", tmp_path / "a.csv"]
    with subprocess.Popen(command, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        while process.poll() is None and not any(path.stat().st_size for path in tmp_path.iterdir()):
            time.sleep(0.01)
        process.send_signal(number)
    assert process.returncode == -number and names_in(tmp_path) == []


def test_an_unknown_code_is_named(tmp_path):
    decay = "parent = A\ndaughter = B\nlepton = e\nparent_mass = 2\ndaughter_mass = 1\n"
    card = write_card(
        tmp_path / "own.ini",
        decay=decay + "parent_charge = 0\ndaughter_charge = 1\n"
        "parent_anomalous_moment = 0\ndaughter_anomalous_moment = 0",
    )
    assert "parent's PDG code is unknown" in generate(tmp_path / "a.hepmc", decay=card).stderr


def test_weights_below_zero_are_reported_and_kept(tmp_path):
    """A slow muon that the daughter repels: at order alpha its Coulomb term outweighs the Born term."""
    decay = "parent = Xi_cc++\ndaughter = Xi_c+\nlepton = mu\nparent_mass = 2.5745\n"
    card = write_card(tmp_path / "slow.ini", decay=decay)
    with pytest.warns(baryrad.InputWarning) as warnings:
        weight = baryrad.generate(card, {"f1": 1, "f2": 2.6, "g1": 1.22}, 2000, seed=7, order=1).weight
    words = f"and {np.sum(weight < 0)} below zero"
    assert (weight < 0).any() and words in str(warnings[-1].message)
    for ending in READERS:
        assert (
            words
            in generate(tmp_path / f"a.{ending}", "--order", 1, "--quiet", decay=card, events=2000).stderr
        )
    assert np.array_equal(baryrad.read_events(tmp_path / "a.h5").weight, weight)
    with pyhepmc.open(tmp_path / "a.hepmc") as file:
        assert [event.weights[0] for event in file] == list(weight)
    notes, _ = csv_file(tmp_path / "a.csv")
    assert [float(notes.get(f"weight of event {number}", 1)) for number in range(2000)] == list(weight)


def test_a_files_name_stays_text_in_the_notes(tmp_path):
    source = tmp_path / 'h,=1;"\nE 1\\.csv'
    source.write_text("q2,f1\n0,1\n1,1\n")
    for ending in ("csv", "hepmc"):
        generate(tmp_path / f"a.{ending}", events=1, form_factors=["--form-factor-file", source])
    assert 'h, =1; "\\nE 1\\\\.csv\n' in (tmp_path / "a.csv").read_text()
    assert hepmc_file(tmp_path / "a.hepmc")[0]["form_factors"].endswith(source.name)
