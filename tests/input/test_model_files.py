"""Files with a z expansion, in the forms in which papers and programs print their tables."""

import copy
import pickle

import baryrad
import numpy as np
import pandas as pd
import pytest
from baryrad import InputError, InputWarning
from numpy.testing import assert_allclose, assert_array_equal
from support.program import run

DECAY = "Xi_c0 -> Xi- e"
POLES = "f1 = 2.112\ng1 = 2.460\n"
VALUE = "0.90 +- 0.03"
LIST = f"a0_f1 = {VALUE}\na1_f1 = -2.0(5)\na0_g1 = 0.7(1)\n"
LOWER = "1\n-0.6 1\n0.4 -0.3 1\n"
MATRIX = f"[correlation]\n{LOWER}"
BASE = f"[poles]\n{POLES}[thresholds]\nall = 2.364\n[coefficients]\n{LIST}{MATRIX}"
NAMES = ["a0_f1", "a1_f1", "a0_g1"]
ERRORS = np.array([0.03, 0.5, 0.1])
CORRELATION = np.array([[1, -0.6, 0.4], [-0.6, 1, -0.3], [0.4, -0.3, 1]])
COVARIANCE = CORRELATION * np.outer(ERRORS, ERRORS)
PLAIN = "a0_f1 = 0.9\na1_f1 = -2\na0_g1 = 0.7\n"
SHUFFLED = pd.DataFrame(CORRELATION, NAMES, NAMES).iloc[[2, 0, 1], [1, 2, 0]]
LATEX_LIST = r"""\begin{table}[h]
\caption{The nominal fit.}\label{tab:fit}
\begin{tabular}{c@{\;}c}
\hline\hline
Parameter & Value \\ \hline
$a_0^{f_1}$ & $\phantom{-}0.90\pm 0.03$ \\[0.5ex]
$a^{f_1}_{1}$ & $-2.0 \pm 0.5$ \\ % the slope
$a_{0}^{g_1}$ & $\phantom{-}0.7\,(1)$ \\
\end{tabular}
\end{table}
"""


@pytest.fixture
def read(tmp_path):
    def read(text, decay=DECAY):
        (tmp_path / "m.ini").write_text(text)
        return baryrad.Ansatz(decay, tmp_path / "m.ini")

    return read


def changed(old, new):
    assert old in BASE
    return BASE.replace(old, new)


def assert_is_the_fit(ansatz, read):
    order = [ansatz.parameters.index(name) for name in NAMES]
    assert_allclose(ansatz.covariance[np.ix_(order, order)], COVARIANCE, rtol=1e-12)
    assert_allclose(ansatz([0.1, 1.2]), read(BASE)([0.1, 1.2]), rtol=1e-13)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *[
            (VALUE, new)
            for new in [
                r"0.90 \pm 0.03",
                "0.90 ± 0.03",
                "0.90 (3)",
                "0.90^{+0.03}_{-0.03}",
                "0.90 +0.03 −0.03",
                "(9.0 +- 0.3)e-1",
                r"$(9.0\pm0.3)\times 10^{-1}$",
                "(90 ± 3) × 10⁻²",
                "9.0(3)·10-1",
                "0.9 +- 3e-2",
                "0,90 +- 0,03",
                "$0{,}90(3)$",
                r"0.90 \pm 0.03_{\rm stat}",
            ]
        ],
        *[("2.112", new) for new in ["2.112 GeV", "2112 MeV", r"$2.112\,\mathrm{GeV}/c^2$", "2,112"]],
        ("2.364", "5.588496 GeV²"),
        ("all =", "f1, g1:"),
        (POLES, "$f_1$ & 2.112 \\\\\n$g_1$ & 2.460 \\\\\n"),
        ("[poles]", f"t0 = {(2470.5 - 1321.71) ** 2} MeV^2\n[poles]"),
        ("a0_f1 =", "a0_f1:"),
        ("a0_f1", "A0_f1"),
        ("[poles]", "TABLE II: the fit with N = 1\n[POLES]"),
        (LIST, LATEX_LIST),
        (LIST, "name,value,error\na0_f1,0.90,0.03\na1_f1,-2.0,0.5\na0_g1,0.7,0.1\n"),
        (LIST, "name;value;error\na0_f1;0,90;0,03\na1_f1;-2;0,5\na0_g1;0,7;0,1\n"),
        (
            LIST,
            "| name | value |\n|---|--:|\n| a0_f1 | 0.90 (3) |\n| a1_f1 | -2.0(5) |\n| a0_g1 | 0.7(1) |\n",
        ),
        (LIST, "a0_f1 a1_f1 a0_g1\n0.90(3) -2.0 ± 0.5 0.7 (1)\n"),
        (LIST + MATRIX, f"a_0 a_1\nf1 0.90(3) -2.0(5)\ng1 0.7(1) -\n[correlation]\n{SHUFFLED}"),
        (LIST + MATRIX, f"& f1 & g1\na0 & 0.90(3) & 0.7(1)\na1 & -2.0(5) & \\\\\n[correlation]\n{SHUFFLED}"),
        (LIST + MATRIX, f"{PLAIN}[covariance]\n{COVARIANCE}"),
        (MATRIX, f"[Covariance matrix]\n{COVARIANCE!r}"),
        (f"[coefficients]\n{LIST}{MATRIX}", f"{MATRIX}[coefficients]\n{LIST}"),
        *[
            (LOWER, new)
            for new in [
                "1 -0.6 0.4\n1 -0.3\n1\n",
                "1 -0.6 0.4\n- 1 -0.3\n- - 1\n",
                "1 & $-$0.6 & 0.4 \\\\\n & 1 & - 0.3 \\\\\n & & 1\n",
                "1 - -\n−0.6 1 -\n0.4 −0.3 1\n",
                "a0_f1 1\na1_f1 -0.6 1\na0_g1 0.4 -0.3 1\n",
                "a0_g1 1\na0_f1 0.4 1\na1_f1 -0.3 -0.6 1\n",
                "a1_f1 a0_g1 a0_f1\n1 -0.3 -0.6\n1 0.4\n1\n",
                "a0_f1 a1_f1\na0_f1 1 -0.6\na1_f1 -0.6 1\na0_g1 0.4 -0.3\n\na0_g1\na0_g1 1\n",
                "\\begin{pmatrix} 1 & -0.6 & 0.4 \\\\ -0.6 & 1 & -0.3 \\\\ 0.4 & -0.3 & 1 \\end{pmatrix}\n",
                "100\n-60 100\n40 -30 100\n",
                "100\\%\n-60 % 100%\n40% -30% 100%\n",
                "1,00\n-0,60 1,00\n0,40 -0,30 1,00\n",
                "1 ; the first row\n-0.6,1; the second\n0.4, -0.3, 1 # the last\n",
                "[1 -0.6 0.4; -0.6 1 -0.3; 0.4 -0.3 1]\n",
                str(CORRELATION),
                str(CORRELATION.tolist()),
                np.array2string(CORRELATION, max_line_width=14),
                str(SHUFFLED),
                SHUFFLED.to_csv(),
                SHUFFLED.to_csv(sep=";", decimal=","),
            ]
        ],
    ],
)
def test_a_form_that_is_certain_is_read_without_a_word(read, old, new):
    assert_is_the_fit(read(changed(old, new)), read)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (VALUE, "0.900(18)(24)", "m.ini:7: .* in quadrature"),
        (VALUE, "0.90 +- 0.018 (stat.) +- 0.024 (syst.)", "in quadrature"),
        (VALUE, "0.90^{+0.04}_{-0.02}", "the mean of"),
        (VALUE, "0.90(^{+4}_{-2})", "the mean of"),
        (VALUE, "0.90 +- 0.30e-1", "for the error alone"),
        (VALUE, "0.90 0.03", r"is read as 0.9 \+- 0.03"),
        (VALUE, f"{VALUE}; a2_f1 = 3", "skipped as a comment"),
        ("2.112", "2.1120(4)", "the error in .* is left out"),
        ("[poles]", "Results of the fit\n[poles]", "skipped as a caption"),
        (LOWER, f"Table 3: in units of $10^{{-2}}$\n{LOWER}", "no factor or unit in it is applied"),
        (LOWER, "-0.6\n0.4 -0.3\n", "below a diagonal of ones"),
        (LOWER, "-0.6 0.4\n-0.3\n", "above a diagonal of ones"),
        (LIST, "a0 a1\nf1 0.90(3) -2.0(5)\ng1 0.7(1) -\n", "its order is taken to be"),
        (
            LIST + MATRIX,
            f"a0 a1\nf1 0.90(3) -2.0(5)\ng1 0.7(1)\n[correlation]\n{SHUFFLED}",
            "to be the first",
        ),
    ],
)
def test_a_guess_is_told(read, old, new, message):
    with pytest.warns(InputWarning, match=message) as told:
        ansatz = read(changed(old, new))
    assert len(told) == 1
    assert_is_the_fit(ansatz, read)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (LIST + MATRIX, PLAIN + MATRIX.replace("correlation", "covariance"), "every coefficient the error 1"),
        ("0.7(1)\n" + MATRIX, "0.7\n", "a0_g1 has no error"),
        (VALUE, "1,234 +- 0,03", "may separate thousands"),
        (BASE, "[poles]\nall=3\n[thresholds]\nall=3\n[coefficients]\nA0_F1=1\nA0_F2=0\nA0_F3=0\n"
         "A0_G1=1\nA0_G2=0\nA0_G3=0", "EvtGen's basis"),
    ],
)  # fmt: skip
def test_a_likely_slip_is_told(read, old, new, message):
    with pytest.warns(InputWarning, match=message):
        read(changed(old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (VALUE, r"9.0 \pm 0.3 \times 10^{-1}", "is ambiguous"),
        (VALUE, "0.90 +- 3%", "is ambiguous"),
        (VALUE, "0.90(3) & 0.88(5)", "give a number"),
        (f"= {VALUE}", "& & a2_f1 & 3", "give a number"),
        ("0.7(1)", "0.7", "a0_g1 has no error, but the matrix correlates it"),
        ("2.112", "2112", "looks like MeV"),
        ("2.112", "2.112 keV", "not a finite number"),
        ("[poles]", "t0 = 1 GeV\n[poles]", "a squared mass"),
        ("[correlation]", "[covariance]", r"head it \[correlation\]"),
        (MATRIX, f"[covariance]\n{4 * COVARIANCE}", "given twice, and differ"),
        (LOWER, f"$\\times 10^{{-2}}$\n{LOWER}", "seems to scale"),
        (LOWER, "1\n-0.6 1\n", "has 2 rows"),
        (LOWER, "1\n- 0.6 1\n0.4 -0.3 1\n", "a dash stands alone"),
        (LOWER, "1\n-0.6 1\n0.4 - 0.3 1\n", "the gap '-'"),
        (LOWER, "1 -0.6 0.4\n0 1 -0.3\n0 0 1\n", "leave out the zeros"),
        (LOWER, "a0_f1 1\na1_f1 -0.6 1\n", "no row for a0_g1"),
        (LOWER, "a0_f1 1\na1_f1 -0.6 1\na1_g1 0.4 -0.3 1\n", "'a1_g1', which is not among"),
        (LOWER, f"a0_f1 a1_f1 a0_h1\n{LOWER}", "'a0_h1', which is not among"),
        (LOWER, "a0_f1 1\n-0.6 1\n0.4 -0.3 1\n", "only some rows"),
        (LOWER, "1\n-60 1\n40 -30 1\n", "not from -1 to 1"),
        (LOWER, "1\n-0.9 1\n0.9 0.9 1\n", "eigenvalue of its correlations is -0.8, which is too far"),
        (LOWER, "1\n-0.5200 1\n-0.5200 -0.5200 1\n", "too far below 0"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(changed(old, new))


def test_a_source_is_kept_whole(read):
    source = "Zhang et al. (2022); Table II, fit #2: N = 1"
    assert read(f"source = Zhang;2022\n{BASE}").source == "Zhang;2022"
    assert read(f"[model]\nsource = {source}\nparent = Xi_c0 ; a comment\n{BASE}").source == source


def test_the_lambda_c_fit_as_a_paper_prints_it_is_mended(read):
    decay = "Lambda_c+ -> Lambda e"
    fit = baryrad.Ansatz(decay)
    errors = np.sqrt(np.diag(fit.covariance))
    rounded = (fit.covariance / np.outer(errors, errors)).round(2)
    labels = [
        f"$a_{name[1]}^{{{name[3]}_{{{name[4:]}}}}}$".replace("plus", "+").replace("perp", r"\perp")
        for name in fit.parameters
    ]
    labels[fit.parameters.index("a0_gplus")] = r"$a_0^{g_+, g_\perp}$"
    text = "[poles]\nall = 2.112\n[thresholds]\nall = 2.364\n[coefficients]\n"
    text += "".join(
        rf"{n} & ${v} \pm {e}$ \\" + "\n" for n, v, e in zip(labels, fit.values, errors, strict=True)
    )
    least = np.linalg.eigvalsh(rounded)[0]
    with pytest.warns(InputWarning, match=f"its correlations is {least:.2g}. It is mended") as told:
        mended = read(f"{text}[correlation]\n{rounded}", decay)
    assert mended.parameters == fit.parameters
    correlation = mended.covariance / np.outer(errors, errors)
    assert_allclose(np.diag(correlation), 1, rtol=1e-12)
    assert np.linalg.eigvalsh(correlation)[0] > 0
    assert f"more than {abs(correlation - rounded).max():.2g}" in str(told[0].message)
    assert abs(correlation - rounded).max() < -least


def test_the_program_tells_the_notes(tmp_path):
    (tmp_path / "m.ini").write_text(changed(VALUE, "0.900(18)(24)"))
    told = run(
        "generate", DECAY, "--model", "m.ini", "--events", 1, "--seed", 1, "-o", "events.csv", cwd=tmp_path
    ).stderr
    assert told.count("warning: m.ini:7: '0.900(18)(24)' is read as 0.9 +- 0.03") == 1


def test_a_copy_keeps_its_numbers_and_does_not_warn_again(read, tmp_path):
    with pytest.warns(InputWarning):
        ansatz = read(changed(VALUE, "0.900(18)(24)"))
    saved = pickle.dumps((ansatz, baryrad.Model.from_ansatz(ansatz)))
    assert read(changed("0.7(1)", "0.2(1)")).values[2] == 0.2
    copies = [*pickle.loads(saved), copy.copy(ansatz)]
    (tmp_path / "m.ini").unlink()
    for each in (*copies, copy.deepcopy(copies[1])):
        assert_array_equal(each(0.1), ansatz(0.1))
    assert_array_equal(copies[0].covariance, ansatz.covariance)
    assert copies[0].name == ansatz.name
