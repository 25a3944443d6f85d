"""What the plots show, and their command."""

import io
import json

import baryrad
import numpy as np
import pytest
from baryrad import plot
from baryrad.plot import _of_tables, main
from matplotlib.collections import QuadMesh
from numpy.testing import assert_allclose
from support.program import run

F = {"f1": 1, "f2": 2.6, "g1": 1.22}


def cells(figure):
    """Each coloured region's values, and the middles of its cells."""
    for mesh in figure.axes[0].findobj(QuadMesh):
        corners = mesh.get_coordinates().data
        middles = (corners[1:, 1:] + corners[:-1, :-1] + corners[1:, :-1] + corners[:-1, 1:]) / 4
        yield mesh.get_array().reshape(middles.shape[:2]).data, middles[..., 0], middles[..., 1]


def assert_drawn(values, expected):
    """Away from the edges, where a cell's middle is close to the point that it shows."""
    inner = np.s_[30:-30, 30:-30]
    assert_allclose(values[inner], expected[inner], atol=0.01 * np.abs(expected[inner]).max())


def test_correction(table):
    (four, *in_four), (three, *in_three) = cells(plot.correction(table, F))
    assert_drawn(three, 100 * (table.contract(*in_three, F).weight - 1))
    mean = np.nanmean(
        [
            b
            for b in table.contract(*np.ix_(*(np.linspace(*e, 400) for e in table.extent())), F).born.flat
            if b
        ]
    )
    assert_drawn(four, 100 * table.contract(*in_four, F).total / mean)


def test_coefficient(table):
    for born, function, regions in ((False, table.eval, 2), (True, table.born, 1)):
        drawn = list(cells(plot.coefficient(table, "g1f1", born=born)))
        assert len(drawn) == regions
        for values, *where in drawn:
            assert_drawn(values, function(*where, "f1g1"))


def test_the_neutrons_axes_are_readable(small_table):
    neutron = baryrad.load(small_table("n_p_e"), coulomb="fermi")
    axes = plot.correction(neutron, F).axes[0]
    assert axes.get_xlabel().endswith("(keV)") and axes.get_xlim()[1] == pytest.approx(1.02 * 781.6, abs=0.1)
    assert axes.get_ylabel().endswith("(eV)") and axes.get_ylim()[1] == pytest.approx(1.02 * 751.2, abs=0.1)
    panels = plot.spectra(neutron, F).axes
    assert [axes.get_xlabel().split()[-1] for axes in panels[3:]] == ["(keV)", "(eV)", "(MeV$^2$)"]
    for axes, end in zip(panels[:3], (781.6, 751.2, 1.673), strict=True):
        x, born = axes.lines[0].get_data()
        assert x[-1] == pytest.approx(end, rel=1e-3)
        assert np.diff(x) @ (born[1:] + born[:-1]) / 2 == pytest.approx(1, abs=1e-3)


def test_a_colour_scale_spans_the_values_that_occur(table, small_table):
    (neutron,) = (
        plot.correction(baryrad.load(small_table("n_p_e"), coulomb="fermi"), F).axes[0].findobj(QuadMesh)
    )
    assert neutron.norm.vmin > 0
    assert neutron.get_array().min() <= neutron.norm.vmin < neutron.norm.vmax <= neutron.get_array().max()
    signed = plot.correction(table, F).axes[0].findobj(QuadMesh)[-1]
    assert signed.norm.vmin < 0 < signed.norm.vmax and min(signed.to_rgba(0.0)) > 0.95


def test_error_is_as_large_as_the_table_says(small_table):
    coarse = small_table("Xi0_Sigma+_e")
    ((values, *_),) = cells(plot.error(coarse))
    stated = coarse.metadata["error_even"], coarse.metadata["error_edge"]
    assert min(stated) / 2 < values.max() < 2 * max(stated)


def test_difference(table, small_table):
    paper = small_table("Xi0_Sigma+_e")
    ((values, *where),) = cells(plot.difference(table, paper, F))
    assert_drawn(values, 100 * (table.contract(*where, F).weight - paper.contract(*where, F).weight))
    assert len(list(cells(plot.difference(table, table)))) == 2
    with pytest.raises(baryrad.InputError, match="share no point"):
        plot.difference(table, small_table("n_p_e"))
    for worst in json.loads(run("diff", table.path, paper.path, "--json").stdout)["values"][:2]:
        at = worst["delta"], worst["sigma"]
        assert _of_tables._distance(table, *at, paper.eval(*at)) == pytest.approx(
            worst["difference"], rel=1e-12
        )


def test_users_text_stays_text(small_table, tmp_path):
    hostile = r"X$\nope{$"
    card = small_table("Xi0_Sigma+_e").metadata["card"]
    (tmp_path / "card.ini").write_text(card.replace("parent = Xi0", f"parent = {hostile}"))
    own = baryrad.build(tmp_path / "card.ini", tmp_path / f"{hostile}.h5")
    figure = plot.difference(own, own)
    figure.savefig(io.BytesIO(), dpi=30)  # This would fail on the unknown command.
    assert [hostile in text.get_text() for text in figure.texts] == [True, True]


@pytest.mark.parametrize(
    ("words", "name", "magic"),
    [
        ("correction {0} -f f1=1,g1=1.2 --vector-mass 1 --axial-mass inf", "a.PNG", b"\x89PNG"),
        ("difference {0} {0} --model cabibbo", "a.pdf", b"%PDF"),
        ("error {0}", "a.png", b"\x89PNG"),
    ],
)
def test_command(small_table, tmp_path, words, name, magic):
    arguments = [word.format(small_table("Xi0_Sigma+_e").path) for word in words.split()]
    assert main([*arguments, "-o", str(tmp_path / name)]) == 0
    assert (tmp_path / name).read_bytes().startswith(magic)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("error missing.h5 -o a.png", "missing.h5"),
        ("error {} -o a.jpg", ".png or .pdf"),
        ("error {} -o nowhere/a.png", "folder"),
        ("coefficient {} f1 -o a.png", "no pair"),
        ("correction {} -o a.png", "--form-factors"),
        ("correction {} -f f1 -o a.png", "NAME=VALUE"),
        ("correction {} -f f1=1,f1=2 -o a.png", "twice"),
        ("correction {} -f f1=0 -o a.png", "Born term is 0"),
        ("correction {} -f f1=1 --vector-mass 0.1 --axial-mass 1 -o a.png", "pole"),
        ("spectra {} -f f1=1 --axial-mass 1 -o a.png", "--vector-mass"),
    ],
)
def test_bad_commands(table, tmp_path, monkeypatch, capsys, words, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="2"):
        raise SystemExit(main([word.format(table.path) for word in words.split()]))
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_the_module_runs_as_the_command(python):
    assert python("-W", "error", "-m", "baryrad.plot", "--version").stdout.split()[1] == baryrad.__version__
