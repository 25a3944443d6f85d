"""Couplings in the program and in predictions, from lists and from WCxf files; and what is refused."""

import json
import pickle

import baryrad
import numpy as np
import pytest
from support.events import pull, unit
from support.program import run

LAMBDA_B = "Lambda_b0 -> Lambda_c+ tau"
COUPLINGS = {"CSL": 0.1, "CT": 0.3 + 0.2j}
WCXF = """eft: WET
basis: flavio
scale: 4.8
values:
  CSL_bctaunutau: 1e-1
  CT_bctaunutau:
    Re: 0.3
    Im: 0.2
  CVL_bcmunumu: 0.05
  CT_bctaunumu: 0
  C9_bsmumu: -1
"""


def generate(path, decay, *options, status=0):
    return run("generate", decay, "--events", 500, "--seed", 1, "-o", path, *options, status=status)


@pytest.fixture
def wcxf(tmp_path):
    (tmp_path / "np.yml").write_text(WCXF)
    return tmp_path / "np.yml"


def test_the_program_a_file_and_a_pickle_give_the_same_events(tmp_path, wcxf):
    generator = baryrad.Generator(LAMBDA_B, "lattice", couplings=COUPLINGS)
    ours = generator.generate(500, seed=1)
    for option in ("CT=0.3+0.2j,CSL=0.1", wcxf):
        done = generate(tmp_path / "events.h5", LAMBDA_B, "--model", "lattice", "--couplings", option)
        stored = baryrad.read_events(tmp_path / "events.h5")
        assert np.array_equal(stored.lepton, ours.lepton)
        assert stored.couplings == COUPLINGS
        assert np.allclose(stored.reweighted("lattice").weight, 1, atol=1e-4)
    assert "scale, 4.8 GeV, with no running" in done.stderr
    assert "scale, 4.8 GeV" in stored.metadata["couplings_note"]
    assert np.array_equal(
        baryrad.generate(LAMBDA_B, "lattice", 500, seed=1, couplings=wcxf).lepton, ours.lepton
    )
    assert np.array_equal(pickle.loads(pickle.dumps(generator)).generate(500, seed=1).lepton, ours.lepton)


def test_every_way_to_give_the_form_factors_gives_the_same_rate(tmp_path):
    values = {"f1": 1, "g1": 0.7, "fS": 1.5, "gP": 9, "t1": 0.8, "t4": -0.3}
    listed, decay = ",".join(f"{name}={value}" for name, value in values.items()), "Lambda -> p mu"
    row = ",".join(map(str, values.values()))
    (tmp_path / "ff.csv").write_text(f"q2,{','.join(values)}\n0,{row}\n0.04,{row}\n")
    series = "".join(f"a0_{name} = {value}\n" for name, value in reversed(values.items()))
    (tmp_path / "ff.ini").write_text(
        f"[poles]\nall = inf\n[thresholds]\nall = 0.63\n[coefficients]\n{series}"
    )
    expected = baryrad.Generator(decay, values, couplings=COUPLINGS).metadata["born_rate"]
    ways = [("-f", listed), ("--form-factor-file", tmp_path / "ff.csv")]
    for way in [*ways, ("--model", f"dipole:{listed}"), ("--model", tmp_path / "ff.ini")]:
        generate(tmp_path / "events.h5", decay, *way, "--couplings", "CT=0.3+0.2j,CSL=0.1")
        assert baryrad.read_events(tmp_path / "events.h5").metadata["born_rate"] == pytest.approx(
            expected, rel=1e-12
        )
    assert baryrad.Ansatz(decay, tmp_path / "ff.ini").parameters == ("a0_g1", "a0_f1")
    spline = baryrad.Model.spline([0, 0.04], {name: [value] * 2 for name, value in values.items()})
    assert baryrad.Generator(decay, spline, couplings=COUPLINGS).metadata["born_rate"] == pytest.approx(
        expected
    )


@pytest.mark.parametrize("decay", ["Lambda_c+ -> n mu", "anti-Lambda_b0 -> anti-Lambda_c- tau"])
def test_a_prediction_is_that_of_the_events(decay):
    couplings = {"CVR": 0.2 + 0.1j, "CSL": 0.3, "CT": 0.1 - 0.2j}
    standard, moved = (baryrad.predict(decay, couplings=each) for each in (None, couplings))
    events = baryrad.generate(decay, "lattice", 400_000, seed=1, couplings=couplings, polarization=(0, 0, 1))
    plain = baryrad.Generator(decay, "lattice").metadata
    rates = [each.details["rate_per_second"] for each in (standard, moved)]
    assert rates[1].born / rates[0].born == pytest.approx(
        events.metadata["born_rate"] / plain["born_rate"], rel=1e-6
    )
    assert rates[1].corrected / rates[0].corrected == pytest.approx(
        events.metadata["total_rate"] / plain["total_rate"], rel=3e-4
    )
    assert moved.lepton_ratio / standard.lepton_ratio == pytest.approx(
        rates[1].corrected / rates[0].corrected
    )
    z, l = unit(events.daughter), unit(events.lepton)
    missing = unit(events.parent - events.daughter - events.lepton)
    x = np.cross(np.cross(z, l), z)
    means = {
        "lepton_asymmetry": 3 * l[:, 2],
        "neutrino_asymmetry": 3 * missing[:, 2],
        "daughter_asymmetry": 3 * z[:, 2],
        "daughter_polarization": np.vecdot(events.daughter_polarization, z),
        "transverse_polarization": np.vecdot(events.daughter_polarization, x) / np.linalg.norm(x, axis=1),
        "measured_forward_backward_asymmetry": np.sign(events.cos_theta_l),
        "measured_lepton_neutrino_correlation": 2 * np.sign(np.vecdot(l, missing)),
    }
    assert max(pull(values, getattr(moved, name), events.weight) for name, values in means.items()) < 3.5
    assert max(pull(values, getattr(standard, name), events.weight) for name, values in means.items()) > 30


@pytest.mark.parametrize("decay", ["n -> p e", "Lambda_c+ -> Lambda e", LAMBDA_B])
def test_a_right_handed_coupling_gives_what_the_table_gives_for_scaled_form_factors(decay):
    C = 0.4
    coupled = baryrad.predict(decay, {"f1": 0.5, "f2": 0.4, "g1": 0.6}, couplings={"CVR": C})
    scaled = baryrad.predict(decay, {"f1": 0.5 * (1 + C), "f2": 0.4 * (1 + C), "g1": 0.6 * (1 - C)})
    assert coupled.rate_per_second == pytest.approx(scaled.rate_per_second, rel=1e-4)
    for name in [
        *baryrad.OBSERVABLES,
        "measured_forward_backward_asymmetry",
        "measured_lepton_neutrino_correlation",
    ]:
        assert coupled.details[name].born == pytest.approx(scaled.details[name].born, abs=2e-4)
        assert coupled.details[name].corrected == pytest.approx(scaled.details[name].corrected, abs=5e-4)


def test_the_errors_tend_to_those_of_the_standard_model():
    standard, near = (baryrad.predict(LAMBDA_B, couplings=each) for each in (None, {"CT": 1e-7}))
    for name in ("rate_per_second", "lepton_ratio", "daughter_polarization", "forward_backward_asymmetry"):
        assert near.details[name].corrected == pytest.approx(standard.details[name].corrected, rel=1e-5)
        assert near.details[name].error == pytest.approx(standard.details[name].error, rel=0.05)


def test_the_error_of_the_tensor_charge_reaches_the_rate():
    rate = baryrad.predict("n -> p e", couplings={"CVL": -1, "CT": 0.1}).details["rate_per_second"]
    assert rate.budget["form_factors"] / rate.corrected == pytest.approx(2 * 0.034 / 0.988, rel=1e-4)


def test_a_file_gives_the_other_lepton_its_own_couplings(wcxf):
    listed = baryrad.predict(LAMBDA_B, couplings=COUPLINGS)
    printed = json.loads(run("predict", LAMBDA_B, "--couplings", wcxf, "--json").stdout)
    assert printed["rate_per_second"] == listed.rate_per_second
    assert printed["lepton_ratio"] == pytest.approx(listed.lepton_ratio / 1.05**2, rel=1e-6)
    assert (printed["couplings"], printed["other_couplings"]) == ("CSL=0.1,CT=0.3+0.2j", "CVL=0.05")
    assert "4.8 GeV" in printed["couplings_note"]
    assert printed["fierz_term"] is None


def test_predict_prints_the_fierz_term():
    text = run("predict", "n -> p e", "--couplings", "CT=1e-3").stdout
    assert "Couplings: CT=0.001" in text
    assert "Fierz term b" in text
    assert "-0.0051" in text


@pytest.mark.parametrize("decay", ["Lambda -> p mu", "Lambda -> p e"])
def test_the_plot_passes_through_a_prediction(decay):
    from baryrad import plot

    figure = plot.coupling(decay, "CSL", (-0.1, 0.098), quantity="lepton_ratio")
    x, y = figure.axes[0].lines[0].get_data()
    expected = baryrad.predict(decay, couplings={"CSL": x[33]}).details["lepton_ratio"]
    assert y[33] == pytest.approx(expected.corrected, rel=1e-4)
    band = figure.axes[0].collections[0].get_paths()[0].vertices
    assert np.ptp(band[band[:, 0] == x[33], 1]) == pytest.approx(2 * expected.error, rel=0.02)


# ---- Refusals ----


@pytest.mark.parametrize(
    ("couplings", "remedy"),
    [
        ({"CT": np.nan}, "give a finite number"),
        ({"CSL": complex(0, np.inf)}, "give a finite number"),
        ({"CT": [0.1, 0.2]}, "give one number"),
        ({"CS": 0.1}, "choose from CVL, CVR, CSL, CSR and CT"),
        ({"CT=1,CSL": 0.1}, "choose from"),
        ([0.1, 0, 0, 0, 0], "by name"),
        ("CT 0.1", "NAME=VALUE"),
        ("missing.json", "missing.json"),
    ],
)
def test_wrong_couplings_are_refused(couplings, remedy):
    for call in (baryrad.Generator, baryrad.predict):
        with pytest.raises(baryrad.InputError, match=remedy):
            call(LAMBDA_B, "lattice", couplings=couplings)


@pytest.mark.parametrize(
    ("decay", "form_factors", "name", "remedy"),
    [
        ("Lambda_c+ -> Lambda e", "lattice", "CT", "add t1=VALUE"),
        ("Lambda -> p mu", {"f1": 1, "g1": 0.7}, "CSL", "add fS=VALUE,gP=VALUE"),
        ("Lambda -> p mu", {"f1": 1, "fS": 1}, "CSR", "add gP=VALUE"),
        ("Sigma- -> Lambda e", "cabibbo", "CSL", "add fS=VALUE to"),
        ("Lambda -> p mu", {"f1": 1, "hplus": 1}, "CT", "or all of hplus"),
        (
            LAMBDA_B,
            {"f1": 1, "hplus": 1, "hperp": 1, "htildeplus": 1, "htildeperp": 0.5},
            "CT",
            "make htildeplus =",
        ),
    ],
)
def test_a_coupling_without_its_form_factors_is_refused(decay, form_factors, name, remedy):
    for call in (baryrad.Generator, baryrad.predict):
        with pytest.raises(baryrad.InputError, match=remedy):
            call(decay, form_factors, couplings={name: 0.1})


@pytest.mark.parametrize(
    ("old", "new", "remedy"),
    [
        ("flavio", "JMS", "np.yml:2: the basis is 'JMS'"),
        ("WET", "SMEFT", "match it to WET"),
        ("4.8", "-1", "give a positive number"),
        ("taunumu: 0", "taunumu: 0.1", "own neutrino"),
        ("1e-1", ".nan", "np.yml:5: .* is no finite number"),
        ("Im:", "Imag:", "Re and Im"),
        ("C9_bsmumu", "CSL_bctaunutau", "repeated"),
        ("  CSL_", "CSL_", "WCxf file"),
        ("  C9_bsmumu", "CSR_bctaunutau", "misspelt or misplaced"),
        ("C9_bsmumu", "CSR", "misspelt or misplaced"),
        ("C9_bsmumu", "CSR_cbtaunutau", "misspelt or misplaced"),
        ("    Im:", "  Im:", "'Im' is misspelt or misplaced"),
        ("values", "value", "no WCxf file"),
        ("scale: 4.8", "scale: [4.8", "JSON or YAML"),
    ],
)
def test_a_wrong_file_is_refused(wcxf, old, new, remedy):
    wcxf.write_text(WCXF.replace(old, new))
    with pytest.raises(baryrad.InputError, match=remedy):
        baryrad.Generator(LAMBDA_B, "lattice", couplings=wcxf)


def test_a_file_of_other_decays_warns(wcxf):
    with pytest.warns(baryrad.InputWarning, match="no coupling of this decay, such as CT_scenue"):
        baryrad.Generator("Lambda_c+ -> Lambda e", "lattice", couplings=wcxf)


def test_tables_refuse_couplings_with_the_remedy(tmp_path):
    decay, f = "Lambda -> p e", {"f1": 1, "g1": 0.7}
    table = baryrad.load(decay)
    calls = [
        lambda: baryrad.load(decay, couplings=COUPLINGS),
        lambda: table.rate(f, couplings=COUPLINGS),
        lambda: table.contract(0.5, 0.848, f, couplings=COUPLINGS),
        lambda: table.contract(0.5, 0.848, f | {"CT": 0.1}),
        lambda: table.rate(f | {"C_T": 0.1}),
        lambda: table.sample([0.5], [0.848], couplings=COUPLINGS),
        lambda: baryrad.cut_rate(decay, f, couplings=COUPLINGS),
    ]
    for call in calls:
        with pytest.raises(baryrad.InputError, match="give couplings= to baryrad.generate"):
            call()
    for options in (
        ["-f", "f1=1", "--couplings", "CT=0.1"],
        ["-f", "f1=1,CT=0.1"],
        ["--model", "cabibbo:CT=0.1"],
    ):
        assert "predict" in run("rate", decay, *options, status=2).stderr
    done = generate(
        tmp_path / "e.h5", decay, "-f", "f1=1", "--couplings", "CVR=0.1", "--coefficients", status=2
    )
    assert "leave them out" in done.stderr


def test_added_form_factors_leave_the_others():
    def rate(model):
        return baryrad.Generator(LAMBDA_B, model, couplings=COUPLINGS).metadata["born_rate"]

    model, scalar = baryrad.Model.builtin(LAMBDA_B), {"fS": 2, "gP": 3}
    assert rate(model.with_scalar_tensor(scalar)) == rate("lattice:fS=2,gP=3")
    in_steps = model.with_scalar_tensor(scalar).with_scalar_tensor({"t1": 0.5})
    assert rate(in_steps) == rate(model.with_scalar_tensor(scalar | {"t1": 0.5}))
    with pytest.warns(baryrad.InputWarning, match="t1 is now 0"):
        model.with_scalar_tensor({"t2": 0.1})


def test_slips_of_a_hurried_user_name_their_remedy():
    from baryrad import plot

    standard, coupled = (
        baryrad.generate("n -> p e", "neutron", 2000, seed=k, couplings=c)
        for k, c in enumerate([None, {"CT": 0.01}])
    )
    slips = {
        "summed over all jobs": lambda: baryrad.CouplingTemplates(standard, generated=1000),
        "differ in their couplings": lambda: baryrad.Events.concatenate([standard, coupled]),
        "cannot predict these events": lambda: plot.events(coupled),
        "fS, gP and t1": lambda: baryrad.Generator("n -> p e", {"f1": 1, "gT": 1}),
        "called fS, gP and t1": lambda: baryrad.Generator("n -> p e", "neutron:gS=1"),
        "option of baryrad.load": lambda: baryrad.generate("n -> p e", "neutron", 1, seed=1, coulomb="fermi"),
    }
    for remedy, slip in slips.items():
        with pytest.raises(baryrad.InputError, match=remedy):
            slip()
    with pytest.warns(baryrad.InputWarning, match="same unit"):
        baryrad.CouplingTemplates(standard, (standard.T, np.linspace(0, 782, 5)))
    table = baryrad.load("n -> p e", coulomb="fermi")
    with pytest.warns(baryrad.InputWarning, match="if these are total energies"):
        table.bins(T=np.linspace(511e-6, 1293e-6, 5))
    plain = baryrad.generate("n -> p e", "neutron", 100, seed=1, order=1, coefficients=True)
    with pytest.warns(baryrad.InputWarning, match="its factor does not reach them"):
        baryrad.Sample.from_coefficients(table, plain.q2, plain.coefficients)
