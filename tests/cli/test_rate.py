"""`baryrad rate`."""

import io
import json

import numpy as np
import pytest
from support.program import run

PARTS = ["born", "three_body", "four_body", "coulomb", "correction", "total"]
XI0 = "Xi0_Sigma+_e"
DIPOLE = ["-f", "f1=1,f2=2.6,g1=1.22", "--vector-mass", 0.3, "--axial-mass", 0.4]


def rate(table, *options, **more):
    return json.loads(run("rate", table, "--json", *options, **more).stdout)


def masses(table):
    info = json.loads(run("info", table, "--json").stdout)
    return info["parent_mass"], info["daughter_mass"], info["lepton_mass"]


def dipole(q2):
    """The standard form factors that DIPOLE means."""
    vector, axial = (1 - q2 / 0.3**2) ** -2, (1 - q2 / 0.4**2) ** -2
    return vector, 2.6 * vector, 0 * q2, 1.22 * axial, 0 * q2, 0 * q2


def as_csv(**columns):
    rows = zip(*columns.values(), strict=True)
    return ",".join(columns) + "\n" + "".join(",".join(f"{x:.9g}" for x in row) + "\n" for row in rows)


def test_neutron(default_table):
    result = rate(default_table("n_p_e"), "-f", "f1=1,f2=1.85,g1=1.2754", "--ckm", 0.9737)
    relative = result["relative"]
    assert round(100 * (relative["three_body"] + relative["four_body"]), 2) == 1.50
    assert (result["regions"], result["unit"], result["ckm"]) == ("both", "GeV", 0.9737)
    # The allowed approximation's phase-space factor, which recoil changes by a few parts in 1000.
    M1, M2, m = masses(default_table("n_p_e"))
    end = (M1 - M2) / m
    phase_space = np.sqrt(end**2 - 1) * (2 * end**4 - 9 * end**2 - 8) / 60 + end * np.arccosh(end) / 4
    width = (1.1663787e-5 * 0.9737) ** 2 * (1 + 3 * 1.2754**2) * m**5 * phase_space / (2 * np.pi**3)
    assert result["rate"]["born"] / width == pytest.approx(1, abs=3e-3)
    assert result["per_second"]["total"] * 6.582119569e-25 / result["rate"]["total"] == pytest.approx(1)


def test_text_and_json_agree_and_parts_add_up(default_table):
    result = rate(default_table(XI0), *DIPOLE)
    parts = result["rate"]
    assert list(parts) == PARTS
    assert sum(parts[name] for name in PARTS[:4]) / parts["total"] == pytest.approx(1, abs=1e-15)
    assert 0 < result["error"]["total"] < 1e-7 * parts["total"]
    assert (result["ckm"], result["form_factors"], result["parent"]) == (None, "dipole", "Xi0")
    lines = run("rate", default_table(XI0), *DIPOLE).stdout.splitlines()
    assert "the three-body and the four-body region" in lines[0]
    np.testing.assert_allclose([float(line.split()[1]) for line in lines[4:10]], list(parts.values()), 1e-8)


@pytest.mark.parametrize("basis", ["standard", "helicity", "evtgen"])
def test_files_in_any_basis_give_the_dipole_rate(default_table, basis):
    M1, M2, m = masses(default_table(XI0))
    q2 = np.linspace(m * m, (M1 - M2) ** 2, 30)[::-1]
    f1, f2, f3, g1, g2, g3 = dipole(q2)
    r = M2 / M1
    columns = {
        "standard": dict(g1=g1, f1=f1, f2=f2),
        "helicity": dict(
            fplus=f1 + q2 * f2 / (M1 * (M1 + M2)), fperp=f1 + (1 + r) * f2, f0=f1, gplus=g1, gperp=g1, g0=g1
        ),
        "evtgen": dict(F1=f1 + (1 + r) * f2, F2=f3 - f2, F3=-r * (f2 + f3), G1=g1, G2=g2, G3=g3),
    }[basis]
    options = ["--json", "--basis", basis, "--form-factor-file", "-"]
    result = run("rate", default_table(XI0), *options, input=as_csv(q2=q2, **columns))
    expected = rate(default_table(XI0), *DIPOLE)["rate"]
    np.testing.assert_allclose(
        list(json.loads(result.stdout)["rate"].values()), list(expected.values()), 1e-7
    )
    assert ("no column g2" in result.stderr) == (basis == "standard")


@pytest.mark.parametrize("variable", ["E", "E2", "q2"])
def test_spectra(default_table, variable):
    options = [*DIPOLE, "--spectrum", variable, "--points", 400, "--ckm", 0.225]
    result = rate(default_table(XI0), *options)
    columns = np.genfromtxt(
        io.StringIO(run("rate", default_table(XI0), *options).stdout), delimiter=",", names=True
    )
    assert columns.dtype.names == (variable, *PARTS)
    assert list(columns[variable]) == result["spectrum"]["x"]
    assert list(columns["coulomb"]) == result["spectrum"]["coulomb"]
    step = columns[variable][1] - columns[variable][0]
    assert columns["total"].sum() * step / result["rate"]["total"] == pytest.approx(1, abs=1e-4)


def test_paper_tables_say_what_they_cover(default_table):
    table = default_table("paper/table5")
    assert rate(table, "-f", "f1=1")["regions"] == "three-body"
    assert "three-body region only" in run("rate", table, "-f", "f1=1").stdout
    for regions in ["both", "four-body"]:
        assert "scheme = full" in run("rate", table, "-f", "f1=1", "--regions", regions, status=2).stderr


def test_broken_constraints_are_noted(default_table):
    form_factors = "fplus=1,fperp=2,f0=1,gplus=1,gperp=1.05,g0=1"
    result = run("rate", default_table(XI0), "--basis", "helicity", "-f", form_factors)
    assert "gplus = gperp" in result.stderr


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", "either --form-factors"),
        ("-f f1=1 --form-factor-file x.csv", "either --form-factors"),
        ("-f 1,0,0,1.27", "NAME=VALUE"),
        ("-f f1=1,", "NAME=VALUE"),
        ("-f f1=1,f1=2", "twice"),
        ("-f f1=one", "not a finite number"),
        ("-f f1=nan", "not a finite number"),
        ("-f h7=1", "no form factor"),
        ("-f F1=1", "--basis evtgen"),
        ("-f fplus=1 --basis helicity", "fperp is missing"),
        ("-f fplus=1,fperp=1,f0=1,gplus=1,gperp=0,g0=1 --basis helicity", "they differ by 1"),
        ("-f f1=1 --basis dirac", "standard, helicity or evtgen"),
        ("-f f1=1 --vector-mass 1", "--axial-mass"),
        ("-f f1=1 --vector-mass 0.1 --axial-mass inf", "pole inside the plot"),
        ("-f f1=1 --vector-mass -1 --axial-mass 1", "positive mass"),
        ("--form-factor-file x.csv --axial-mass 1", "leave out"),
        ("--form-factor-file missing.csv", "missing.csv"),
        ("-f f1=1 --ckm 2", "--ckm"),
        ("-f f1=1 --points 5", "needs --spectrum"),
        ("-f f1=1 --spectrum mass", "E, E2, q2, T or T2"),
    ],
)
def test_bad_options(default_table, options, words):
    result = run("rate", default_table(XI0), *options.split(), status=2)
    assert words in result.stderr
    assert not result.stdout


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("q2,f1\n0,1\n0.0157,1\n", "this decay needs"),
        ("q2,f1\n0.001,1\n0.02,1\n", "this decay needs"),
        ("q2,f1\n", "two or more"),
        ("q2,f1\n0,1\n0,2\n1,1\n", "twice"),
        ("q2,f1\n0,1\n1,nan\n", ":3: f1 is nan"),
        ("q2,fplus\n0,1\n1,1\n", "--basis"),
    ],
)
def test_bad_files(default_table, tmp_path, text, words):
    path = tmp_path / "form_factors.csv"
    path.write_text(text)
    message = run("rate", default_table(XI0), "--form-factor-file", path, status=2).stderr
    assert words in message
    assert str(path) in message
