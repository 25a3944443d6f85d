"""RooBaryradPdf in the real RooFit."""

import math
import os
import re
import subprocess
import sys
from pathlib import Path

import baryrad
import baryrad.config
import numpy as np
import pytest
from support.program import PACKAGES
from support.program import ROOT as SOURCE

pytestmark = pytest.mark.filterwarnings(r"ignore:\s*This distribution of ROOT is in alpha stage")

DECAY = "Xi0 -> Sigma+ e"
F = [1.0, 2.6, 0.3, 1.22, -0.4, 0.2]


@pytest.fixture(scope="module")
def ROOT():
    import ROOT

    ROOT.gInterpreter.AddIncludePath(str(baryrad.config.INCLUDE))
    ROOT.gSystem.Load(str(baryrad.config.LIB / "libbaryrad"))
    assert ROOT.gInterpreter.Declare("#include <RooBaryradPdf.h>")
    return ROOT


@pytest.fixture(scope="module")
def table():
    return baryrad.load(DECAY, spin="both", nodes=64)


@pytest.fixture
def plot(ROOT, table):
    return [
        ROOT.RooRealVar(name, "", *ends)
        for name, ends in zip(("delta", "sigma"), table.extent(), strict=True)
    ]


def direction(ROOT, name):
    return [ROOT.RooRealVar(f"cos_{name}", "", -1, 1), ROOT.RooRealVar(f"phi_{name}", "", -math.pi, math.pi)]


def integral_of(table, model):
    M1, E_m = table.metadata["parent_mass"], table.metadata["max_lepton_energy"]
    return table.rate(model).total * 4 * np.pi**3 / (M1**2 * E_m)


def printed(example, folder):
    environment = os.environ | {"PYTHONPATH": str(PACKAGES)}
    text = subprocess.check_output(
        [sys.executable, SOURCE / "examples" / example], cwd=folder, env=environment, text=True
    )
    return np.array(re.findall(r"^\w+/f1 = (\S+) \+- (\S+)", text, re.M), float)


def test_roofit_jax_and_iminuit_find_one_minimum(tmp_path):
    def model(g1, f2):
        return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=0.97, axial_mass=1.25)

    events = baryrad.generate(DECAY, model(1.22, 2.6), 100_000, seed=1)
    fit = baryrad.Cost(baryrad.load(DECAY).sample(events.delta, events.sigma), model).minuit(g1=1, f2=2)
    fit.tol = 1e-3
    fit.migrad().hesse()
    for example in ("roofit_fit.py", "jax_fit.py"):
        values, errors = printed(example, tmp_path).T
        print(example, (values - fit.values) / errors)
        assert np.all(abs(values - fit.values) < 0.01 * errors)
        assert errors == pytest.approx(list(fit.errors), rel=0.01)


def test_the_pdf_is_the_density_over_its_integral(ROOT, table, plot):
    def rising(q2, parameters, h):
        for i in range(6):
            h[i] = 1 + parameters[0] * q2 * (1 if i < 3 else 2)

    pdf = ROOT.RooBaryradPdf(
        "pdf", "", str(table.path), *plot, ROOT.RooArgList(9.0), ROOT.BARYRAD_EVTGEN, rising
    )
    model = baryrad.Model.function(
        lambda q2: 1 + np.multiply.outer(q2, [9, 9, 9, 18, 18, 18]), basis="evtgen"
    )
    integral = integral_of(table, model)
    over = ROOT.RooArgSet(*plot)
    for point, region in (
        ((0.5, 0.907), "THREE_BODY"),
        ((0.1, 0.905), "FOUR_BODY"),
        ((0.99, 0.905), "OUTSIDE"),
    ):
        for variable, value in zip(plot, point, strict=True):
            variable.setVal(value)
        assert table.locate(*point).name == region
        expected = 0 if region == "OUTSIDE" else table.contract(*point, model).total / integral
        assert pdf.getVal(over) == pytest.approx(expected, rel=1e-5)
    plot[0].setRange("soft", plot[0].getMin(), 0.4)
    share = table.bins(delta=[0, 0.4], basis="evtgen").predict(model).total.sum() / table.rate(model).total
    assert pdf.createIntegral(plot, NormSet=plot, Range="soft").getVal() == pytest.approx(share, rel=1e-5)


def angles(axes, vectors):
    x, y, z = (np.sum(axis * vectors, axis=-1) / np.linalg.norm(vectors, axis=-1) for axis in axes)
    return z, np.arctan2(y, x)


def test_a_fit_with_both_spins_recovers_them(ROOT, table, plot):
    events = baryrad.generate(
        DECAY, F, 20_000, seed=2, polarization=(0, 0, 0.7), daughter_decay="p pi0", alpha=-0.9
    )
    z = events.daughter[:, 1:] / np.linalg.norm(events.daughter[:, 1:], axis=1, keepdims=True)
    y = np.cross(z, events.lepton[:, 1:])
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    axes = np.cross(y, z), y, z
    M2, daughter, baryon = table.metadata["daughter_mass"], events.daughter, events.baryon
    shift = (daughter[:, 1:] * baryon[:, 1:]).sum(axis=1) / (daughter[:, 0] + M2) - baryon[:, 0]
    product = baryon[:, 1:] + daughter[:, 1:] * shift[:, None] / M2
    columns = events.delta, events.sigma, *angles(axes, np.array([0, 0, 1])), *angles(axes, product)

    P, alpha = ROOT.RooRealVar("P", "", 0.2, -1, 1), ROOT.RooRealVar("alpha", "", -0.2, -1, 1)
    parent, decay = direction(ROOT, "P"), direction(ROOT, "D")
    observables = [*plot, *parent, *decay]
    pdf = ROOT.RooBaryradPdf("pdf", "", str(table.path), *plot, ROOT.RooArgList(*F))
    pdf.polarize(P, *parent)
    pdf.analyse(alpha, *decay)
    data = ROOT.RooDataSet.from_numpy(
        {x.GetName(): c for x, c in zip(observables, columns, strict=True)}, observables
    )
    assert data.numEntries() == len(events)
    assert pdf.fitTo(data, PrintLevel=-1, Save=True).status() == 0
    for parameter, truth in ((P, 0.7), (alpha, -0.9)):
        assert abs(parameter.getVal() - truth) < 3 * parameter.getError() < 0.06

    spins = {"polarization": (0, 0, P.getVal()), "product": baryon, "alpha": alpha.getVal()}
    expected = table.contract_events(events.parent, daughter, events.lepton, F, **spins).total
    expected /= (4 * np.pi) ** 2 * integral_of(table, F)
    assert pdf.createNLL(data).getVal() == pytest.approx(-np.log(expected).sum(), abs=1e-5 * len(events))
    for observable, column in zip(observables, columns, strict=True):
        observable.setVal(column[0])
    over = ROOT.RooArgSet(*observables)
    assert pdf.getVal(over) == pytest.approx(expected[0], rel=1e-5)


def test_bad_input_is_named(ROOT, table, plot, default_table):
    with pytest.raises(Exception, match="missing.h5"):
        ROOT.RooBaryradPdf("pdf", "", "missing.h5", *plot, ROOT.RooArgList(*F))
    with pytest.raises(Exception, match="six form factors"):
        ROOT.RooBaryradPdf("pdf", "", str(table.path), *plot, ROOT.RooArgList(1.0, 1.0))
    pdf = ROOT.RooBaryradPdf("pdf", "", str(default_table("Xi0_Sigma+_e")), *plot, ROOT.RooArgList(*F))
    with pytest.raises(Exception, match="--spin"):
        pdf.polarize(ROOT.RooFit.RooConst(0.5), *direction(ROOT, "P"))


def test_the_header_compiles_without_warnings(ROOT):
    headers = [f"-I{baryrad.config.INCLUDE}", "-isystem", Path(ROOT.__file__).parent / "include"]
    command = ["c++", "-std=c++17", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", *headers, "-xc++", "-"]
    subprocess.run(command, input="#include <RooBaryradPdf.h>", text=True, check=True)


def test_the_coulomb_term_can_be_resummed(ROOT, table, plot):
    resummed, point = baryrad.load(table, coulomb="sommerfeld"), (0.5, 0.907)
    pdf = ROOT.RooBaryradPdf("pdf", "", str(table.path), *plot, ROOT.RooArgList(*F))
    for variable, value in zip(plot, point, strict=True):
        variable.setVal(value)
    over = ROOT.RooArgSet(*plot)
    before = pdf.getVal(over)
    pdf.setCoulomb("sommerfeld")
    expected = resummed.contract(*point, F).total / integral_of(resummed, F)
    assert pdf.getVal(over) == pytest.approx(expected, rel=1e-6) != before
    assert pdf.clone("copy").getVal() == pytest.approx(resummed.contract(*point, F).total, rel=1e-9)
    with pytest.raises(Exception, match="give order-1, sommerfeld or fermi"):
        pdf.setCoulomb("none")
