"""`baryrad predict` and `baryrad.predict`, against measurements, the lattice papers and `baryrad rate`."""

import dataclasses
import json
import math
import pickle
import re
import shlex

import baryrad
import numpy as np
import pytest
from support.cards import write_card
from support.events import pull
from support.manual import blocks
from support.program import ROOT, run

ALPHA_OVER_PI = 1 / 137.035999177 / math.pi
COARSE = ("--nodes", 24)


def predict(decay, *options):
    return json.loads(run("predict", decay, "--json", *COARSE, *options).stdout)


@pytest.fixture(scope="module")
def lambda_c():
    return predict("Lambda_c+ -> Lambda e", "--measured", "0.0356(13)")


@pytest.fixture(scope="module")
def hyperon():
    return predict("Lambda -> p e")


@pytest.fixture(scope="module")
def corrections():
    return run("predict", "--table", *sorted(ROOT.glob("lattices/*.ini")), *COARSE)


def rows_of(text):
    cells = [line.strip("| ").split(" | ") for line in text.splitlines() if re.match(r"\| `\S+ -> ", line)]
    return {row[0].strip("`"): (row[1], np.array(row[2:], float)) for row in cells}


def test_the_neutrons_lifetime():
    """The formula of arXiv:2501.17916 gives 877.65 s for these inputs."""
    found = predict("n -> p e", "--ckm", 0.97402, "--model", "neutron:g1=1.27641")
    assert 1 / found["rate_per_second"] == pytest.approx(877.7, abs=0.05)
    found = predict("n -> p e", "--ckm", 0.9737)
    rate = found["details"]["rate_per_second"]
    budget = {line: error / rate["corrected"] for line, error in rate["budget"].items()}
    assert budget["form_factors"] == pytest.approx(6 * 1.2754 * 0.0013 / (1 + 3 * 1.2754**2), rel=1e-3)
    assert budget["matching"] == pytest.approx(0.00022 / 1.02467) and budget["ckm"] == 0
    assert 0 < budget["higher_orders"] < 2e-4
    assert found["lepton_ratio"] is None


def test_both_rates_of_lambda_c(lambda_c):
    """Meinel has 0.2007(71) and 0.1945(69)/ps. Rounding the masses to 0.1 MeV moves them by 1e-4."""
    rate, ratio = (lambda_c["details"][name] for name in ("rate_per_second", "lepton_ratio"))
    born = rate["born"] / lambda_c["ckm"]["value"] ** 2 / 1e12
    assert lambda_c["leptons"] == "mu/e" and lambda_c["ckm"]["name"] == "V_cs"
    assert born == pytest.approx(0.2007, abs=1.5e-4)
    assert born * ratio["born"] == pytest.approx(0.1945, abs=1.5e-4)
    assert born * rate["budget"]["form_factors"] / rate["corrected"] == pytest.approx(0.0071, abs=5e-5)


def born_rate(found):
    """Over |V|^2 and in 1/ps, with its budget."""
    rate = found["details"]["rate_per_second"]
    born = rate["born"] / found["ckm"]["value"] ** 2 / 1e12
    return born, {line: born * error / rate["corrected"] for line, error in rate["budget"].items()}


def test_the_rates_of_xi_c():
    """Farrell and Meinel have 0.2515(73)/ps. The masses of Xi_c+ and Xi0 move their rate a little."""
    neutral, charged = predict("Xi_c0 -> Xi- e"), predict("anti-Xi_c- -> anti-Xi0 e-")
    born, budget = born_rate(neutral)
    assert born == pytest.approx(0.2515, abs=1.5e-4) and budget["form_factors"] == pytest.approx(
        0.0073, abs=5e-5
    )
    assert neutral["ckm"]["name"] == charged["ckm"]["name"] == "V_cs"
    assert charged["branching_fraction"] / neutral["branching_fraction"] == pytest.approx(453 / 150, rel=0.05)
    assert "lattice_systematic" not in budget and "no higher-order fit" in neutral["lattice_systematic"]
    printed = run("predict", "Xi_c0 -> Xi- e", *COARSE).stdout
    assert (
        re.search("^lattice systematic +unknown", printed, re.M) and neutral["lattice_systematic"] in printed
    )


def test_lambda_c_to_n_has_its_rate_and_both_errors():
    """Meinel has 0.405(16)(20)/ps."""
    found = predict("Lambda_c+ -> n e")
    born, budget = born_rate(found)
    assert (born, budget["form_factors"], budget["lattice_systematic"]) == pytest.approx(
        (0.405, 0.016, 0.020), abs=5e-4
    )
    assert (
        found["ckm"]["name"] == "V_cd"
        and found["lattice_systematic"] == "in the budget, from the higher-order fit"
    )
    fraction = found["details"]["branching_fraction"]
    assert fraction["error"] == pytest.approx(math.hypot(*fraction["budget"].values()))
    in_python = baryrad.predict("Lambda_c+ -> n e", nodes=24)
    assert in_python.details["branching_fraction"].budget == fraction["budget"]
    assert in_python.lattice_systematic == found["lattice_systematic"]
    assert (
        "no higher-order" in predict("Lambda_c+ -> n e", "--model", "lattice:a0_f0=0.8")["lattice_systematic"]
    )


@pytest.mark.parametrize(
    ("decay", "file"),
    [("Lambda_c+ -> n mu", "Lambda_c_n"), ("Lambda_b0 -> Lambda_c+ mu", "Lambda_b_Lambda_c")],
)
def test_the_systematic_error_is_that_of_two_predictions(decay, file):
    nominal, higher = predict(decay), predict(decay, "--model", ROOT / f"src/models/{file}_higher_order.ini")
    for name in ("rate_per_second", "lepton_ratio", "lepton_asymmetry", "daughter_polarization"):
        own, other = nominal["details"][name], higher["details"][name]
        sigma, higher_sigma = own["budget"]["form_factors"], other["budget"]["form_factors"]
        growth = math.sqrt(abs(higher_sigma**2 - sigma**2)) if higher_sigma else 0
        expected = max(abs(other["corrected"] - own["corrected"]), growth)
        assert own["budget"]["lattice_systematic"] == pytest.approx(expected, rel=1e-3), name
    if file == "Lambda_b_Lambda_c":
        assert born_rate(nominal)[0] == pytest.approx(21.5, abs=0.05)
    assert ("lower bound" in nominal["lattice_systematic"]) == (higher_sigma is None)


def test_the_example_of_lambda_b_to_p_states_its_limits():
    found = predict("Lambda_b0 -> p mu", "--model", ROOT / "examples/Lambda_b_p.ini")
    born = found["details"]["rate_per_second"]["born"] / found["ckm"]["value"] ** 2 / 1e12
    assert born == pytest.approx(30.2, abs=0.05) and found["ckm"]["name"] == "V_ub"
    assert "not checked" in found["limits"]


def test_hyperons_have_their_measured_fractions(hyperon, corrections):
    assert hyperon["branching_fraction"] == pytest.approx(8.34e-4, rel=0.06)
    assert rows_of(corrections.stdout)["Sigma- -> n e"][1][3] == pytest.approx(1.017e-3, rel=0.06)


def test_the_rate_is_that_of_the_table_times_short_distances(hyperon, tmp_path):
    card = write_card(tmp_path / "card.ini", "nodes = 96", decay="parent = Lambda\ndaughter = p\nlepton = e")
    table = json.loads(run("rate", card, "--model", "cabibbo", "--ckm", 0.22431, "--json").stdout)[
        "per_second"
    ]
    factor = 1 + 2 * ALPHA_OVER_PI * math.log(91.188 / 1.115683)
    assert hyperon["details"]["rate_per_second"]["born"] == pytest.approx(table["born"], rel=1e-9)
    assert hyperon["rate_per_second"] == pytest.approx(table["total"] * factor, rel=2e-5)
    assert hyperon["branching_fraction"] == pytest.approx(hyperon["rate_per_second"] * 2.617e-10)


def test_the_budget(lambda_c):
    fraction, ckm = (lambda_c["details"][name] for name in ("branching_fraction", "ckm_from_measured"))
    shares = {line: error / fraction["corrected"] for line, error in fraction["budget"].items()}
    M1, M2 = 2.28646, 1.115683
    assert shares["ckm"] == pytest.approx(2 * 0.006 / 0.975)
    assert shares["lifetime"] == pytest.approx(1.0 / 202.6)
    assert shares["matching"] == pytest.approx(ALPHA_OVER_PI * (1 + 1.5 * math.log(M1 / M2)))
    assert shares["structure"] == pytest.approx(2 * ALPHA_OVER_PI * (1 - M2 / M1) ** 2)
    assert fraction["error"] == pytest.approx(math.hypot(*fraction["budget"].values()))
    assert ckm["corrected"] == pytest.approx(0.975 * math.sqrt(0.0356 / fraction["corrected"]))
    for line, share in (shares | {"ckm": 0, "measured": 13 / 356}).items():
        assert ckm["budget"][line] / ckm["corrected"] == pytest.approx(share / 2)


def test_a_slow_muon_has_the_higher_orders_of_sommerfelds_factor(corrections):
    """For a Coulomb term c they are the mean of c^2/3, which the spread of speeds raises a little."""
    rows = rows_of(corrections.stdout)
    (coulomb, _, muon, *_), electron = rows["Xi0 -> Sigma+ mu"][1] / 100, rows["Xi0 -> Sigma+ e"][1][2] / 100
    assert 1 < math.sqrt(muon**2 - electron**2) / (coulomb**2 / 3) < 1.5


def test_errors_follow_from_changed_parameters(hyperon):
    """F + D and F - D are independent. The antibaryon has the opposite spins."""
    shifts = [
        predict("anti-Lambda -> anti-p e+", "--model", f"cabibbo:F={0.463 + dF},D={0.804 + dD}")
        for dF, dD in ((0.00015, 0.00015), (0.0008, -0.0008))
    ]
    for name, details in hyperon["details"].items():
        if name != "ckm_from_measured":
            sign = -1 if re.match("(lepton|neutrino|daughter)_asymmetry|.*polarization", name) else 1
            error = 10 * math.hypot(*(sign * shifted[name] - hyperon[name] for shifted in shifts))
            assert details["budget"]["form_factors"] == pytest.approx(error, rel=0.02), name


def test_python_gives_the_programs_numbers(lambda_c):
    found = baryrad.predict(
        "Lambda_c+ -> Lambda e", measured=(0.0356, lambda_c["measured"]["error"]), nodes=24
    )
    members = json.loads(json.dumps(dataclasses.asdict(found)).replace("NaN", "null"))
    assert members | {name: getattr(found, name) for name in found.details} == lambda_c
    assert pickle.loads(pickle.dumps(found)).rate_per_second == found.rate_per_second


def test_form_factors_without_a_covariance_leave_their_line_unknown():
    printed = run("predict", "n -> p e", "-f", "f1=1,f2=1.8554,g1=1.2754", *COARSE).stdout
    assert re.search(r"^form factors +unknown", printed, re.M) and "have no covariance" in printed
    assert printed.count("(estimate)") == 3
    found = baryrad.predict("n -> p e", {"f1": 1, "f2": 1.8554, "g1": 1.2754}, nodes=24)
    assert f"{found.rate_per_second:.5e}" in printed
    assert math.isnan(found.details["rate_per_second"].budget["form_factors"])
    assert math.isnan(found.details["lepton_asymmetry"].error)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ('"Lambda_b0 -> p e"', "has no built-in model of its form factors: give"),
        ('"Lambda -> p e" --model lattice', "not for Lambda -> p"),
        ('"Lambda -> p e" --measured 3.56', "not in percent"),
        ('"Lambda -> p e" --measured 8e-4+-0.1', "in the same unit"),
        ('"Lambda -> p e" --measured "8.3 +- 0.1 x 10^-4"', "is ambiguous"),
        ('"Lambda -> p e" --lifetime 261.7', "give it in seconds"),
        ('"Lambda -> p e" --ckm 22', "at most 1"),
        ('"Lambda -> p e" --ckm big', "--ckm takes a number"),
        ('"Lambda -> p e" --table --json', "built-in inputs"),
        ("Lambda p e", "in quotation marks"),
        ("paper.ini", "only scheme = full"),
        ("own.ini -f f1=1", "no CKM element is known"),
        ("own.ini -f f1=1 --measured 0.1", "lifetime of A is not known"),
    ],
)
def test_bad_input_is_refused_before_any_table_is_built(arguments, message, tmp_path, monkeypatch):
    write_card(tmp_path / "paper.ini", scheme="paper")
    own = "parent_mass = 2\nparent_charge = 0\ndaughter_mass = 1\ndaughter_charge = 1\nlepton = e"
    write_card(tmp_path / "own.ini", decay=own)
    monkeypatch.setenv("BARYRAD_CACHE", str(tmp_path / "cache"))
    assert message in run("predict", *shlex.split(arguments), status=2, cwd=tmp_path).stderr
    assert not (tmp_path / "cache").exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"ckm": (1, 2, 3)}, "a number and its error"),
        ({"lifetime": math.nan}, "lifetime is nan"),
        ({"nodes": 2.5}, "whole"),
    ],
)
def test_python_refuses_bad_input(options, message):
    with pytest.raises(baryrad.InputError, match=message):
        baryrad.predict("Lambda -> p e", **options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"measured": 0.0834}, r"\|V_us\| = 2.21.*above 1.*percentage.*give 0.000834"),
        ({"measured": 0.834}, "above 1: check its power of ten"),
        ({"measured": 8.34e-6}, "far from its known value"),
        ({"ckm": 1, "form_factors": "dipole:f1=10,g1=10"}, "the branching fraction comes out as .* above 1"),
    ],
)
def test_impossible_results_are_warned_of(options, message):
    flags = [f"--{key.replace('form_factors', 'model')}={value}" for key, value in options.items()]
    assert re.search(f"warning: .*{message}", run("predict", "Lambda -> p e", *flags, *COARSE).stderr)
    with pytest.warns(baryrad.InputWarning, match=message):
        baryrad.predict("Lambda -> p e", nodes=24, **options)


@pytest.mark.parametrize(
    ("text", "value", "error", "warned"),
    [
        ("(8.34+-0.14)e-4", 8.34e-4, 1.4e-5, False),
        ("8.34e-4+-1.4e-5", 8.34e-4, 1.4e-5, False),
        ("(0.0834 ± 0.0014) %", 8.34e-4, 1.4e-5, False),
        ("0.834+-0.014e-3", 0.834, 1.4e-5, True),
    ],
)
def test_a_power_of_ten_is_shared_only_behind_brackets(text, value, error, warned):
    result = run("predict", "Lambda -> p e", "--measured", text, "--json", *COARSE)
    measured = json.loads(result.stdout)["measured"]
    assert (measured["value"], measured["error"]) == pytest.approx((value, error))
    assert ("for the error alone" in result.stderr) == ("warning" in result.stderr) == warned


def test_the_manuals_table_is_the_programs(corrections):
    """To within one in each last digit, which a coarser lattice may round the other way."""
    page = (ROOT / "docs/predictions.md").read_text()
    assert corrections.stdout.splitlines()[0] in page
    printed, expected = rows_of(corrections.stdout), rows_of(page)
    assert printed.keys() == expected.keys()
    assert len(printed) + corrections.stderr.count("is left out") == len(list(ROOT.glob("lattices/*.ini")))
    for decay, (model, numbers) in printed.items():
        digits = np.array([0.01, 0.01, 0.01, 10 ** (np.floor(np.log10(numbers[3])) - 3), 0.1])
        assert model == expected[decay][0] and np.all(abs(numbers - expected[decay][1]) < 1.01 * digits), (
            decay
        )


def test_the_manuals_code(tmp_path, capsys):
    (tmp_path / "xi_c.ini").write_text(blocks("predictions.md", "ini")[0])
    for line in "".join(blocks("predictions.md", "sh")).splitlines():
        assert "branching" in run(*shlex.split(line)[1:], *COARSE, cwd=tmp_path).stdout
    exec("".join(blocks("predictions.md", "python")), {})
    assert "Meinel" in capsys.readouterr().out


def test_an_ansatz_in_python(tmp_path):
    (path := tmp_path / "xi_c.ini").write_text(blocks("predictions.md", "ini")[0])
    ansatz = pickle.loads(pickle.dumps(baryrad.Ansatz("anti-Xi_c0 -> anti-Xi+ e-", path)))
    assert ansatz.parameters == ("a0_f1", "a1_f1", "a0_g1") and ansatz.basis == "standard"
    assert ansatz.covariance[1, 0] == pytest.approx(-0.6 * 0.03 * 0.5)
    greatest = (2.4705 - 1.32171) ** 2
    expected = np.array([0.9 / (1 - greatest / 2.112**2), 0, 0, 2 / (1 - greatest / 2.46**2), 0, 0])
    np.testing.assert_allclose(ansatz([greatest], {"a0_g1": 2}), [expected], atol=1e-14)
    with pytest.raises(baryrad.InputError, match="'a2_f1' is no parameter"):
        ansatz(0, {"a2_f1": 1})


@pytest.mark.parametrize(
    ("decay", "born", "from_energies", "measured"),
    [
        ("Lambda_c -> Lambda e", -0.2012, -0.2369, -0.2011),
        ("Lambda_b -> Lambda_c mu", 0.2005, 0.1798, 0.1993),
    ],
)
def test_the_forward_backward_asymmetry_has_both_definitions(decay, born, from_energies, measured):
    """The measured references come from events, and have an error of 1e-3."""
    details = predict(decay)["details"]
    old, new = details["forward_backward_asymmetry"], details["measured_forward_backward_asymmetry"]
    assert (old["born"], new["born"], old["corrected"]) == pytest.approx(
        (born, born, from_energies), abs=1e-4
    )
    assert new["corrected"] == pytest.approx(measured, abs=2e-3)
    assert (old["angle"], new["angle"]) == ("from the energies", "from the momenta")


@pytest.mark.parametrize("decay", ["Lambda_c -> Lambda e", "anti-Lambda -> anti-p e", "n -> p e"])
def test_the_measured_asymmetries_are_those_of_events(decay):
    """Each event is counted with the difference of its two signs, which has a far smaller error."""
    found, events = (
        baryrad.predict(decay, nodes=24),
        baryrad.generate(decay, "default", 500_000, seed=1, order=1),
    )
    lepton, daughter, q = events.lepton, events.daughter, events.parent - events.daughter
    m2, E_nu = events.metadata["lepton_mass"] ** 2, q[:, 0] - lepton[:, 0]
    l2, p2, l_p = (
        np.vecdot(a[:, 1:], b[:, 1:]) for a, b in ((lepton, lepton), (daughter, daughter), (lepton, daughter))
    )
    changes = {
        "forward_backward_asymmetry": np.sign(events.cos_theta_l)
        - np.sign(2 * events.q2 * lepton[:, 0] - q[:, 0] * (events.q2 + m2)),
        "lepton_neutrino_correlation": 2 * (np.sign(-l_p - l2) - np.sign(p2 - l2 - E_nu**2)),
    }
    for name, change in changes.items():
        gain = getattr(found, f"measured_{name}") - getattr(found, name)
        assert pull(change, gain, events.weight) < 4 < pull(change, 0, events.weight) / 2, name
