"""Spin: components, events and matrices. The tables are coarse, but their Born term is exact."""

import pickle
import shutil

import awkward as ak
import baryrad
import numpy as np
import pytest
import vector
from baryrad import InputError, InputWarning, Model, TableError, plot
from baryrad.plot import main
from baryrad.plot._mesh import mesh_of
from matplotlib.collections import QuadMesh
from numpy.testing import assert_allclose, assert_array_equal

DECAY, MIRROR, NODES = "Xi0 -> Sigma+ e", "anti-Xi0 -> anti-Sigma- e+", 32
F = {"f1": 1, "f2": 2.6, "g1": 1.22}
POINTS = np.array([0.4, 0.6, 0.2]), np.array([0.908, 0.907, 0.905])
P, ALPHA, PROTON = np.array([0.3, -0.5, 0.6]), -0.98, 0.93827208943
I, J = np.triu_indices(6)


@pytest.fixture(scope="module")
def spin():
    return baryrad.load(DECAY, spin="both", nodes=NODES)


@pytest.fixture(scope="module")
def mirror():
    return baryrad.load(MIRROR, spin="both", nodes=NODES)


def generate(momentum):
    options = {"momentum": momentum, "daughter_decay": "p pi0", "alpha": ALPHA}
    events = baryrad.generate(DECAY, F, 60, seed=1, order=1, **options)
    return (events.parent, events.daughter, events.lepton), events.baryon


@pytest.fixture(scope="module")
def events():
    return generate((0, 0, 0))


def four_vectors(p):
    return vector.array(dict(zip(("E", "px", "py", "pz"), p.T, strict=True)))


def unit(v):
    return v / np.linalg.norm(v, axis=-1, keepdims=True)


def with_one(v):
    return np.insert(v, 0, 1, axis=-1)


@pytest.mark.parametrize("component", baryrad.COMPONENTS)
def test_components_are_those_of_the_card(spin, mirror, component):
    alpha_pi = spin.metadata["alpha"] / np.pi
    stated = spin.metadata["spin_error_even"] * spin.metadata["mean_born"] / alpha_pi
    for table, decay in ((spin, DECAY), (mirror, MIRROR)):
        b, a = (baryrad.eval_card(decay, *POINTS, component=component, born=born) for born in (True, False))
        assert_allclose(table.born(*POINTS, component=component), b, atol=1e-12)
        assert_allclose(table.eval(*POINTS, component=component), a, atol=stated)
        assert np.abs(a).max() > stated
    f = Model.constant(F)(0)
    density = mirror.contract(*POINTS, F, component=component, gradient=True)
    for part, kind in (("correction", mirror.eval), ("coulomb", mirror.coulomb)):
        expected = alpha_pi * kind(*POINTS, component=component) @ (f[I] * f[J])
        assert_allclose(getattr(density, part), expected, atol=1e-5 * np.abs(expected).max())
    assert_allclose(density.gradient.total @ f, 2 * density.total)
    assert_allclose(density.weight[:2], density.total[:2] / density.born[:2])
    assert_array_equal(
        mirror.eval(*POINTS, "f1g1", component=component), mirror.eval(*POINTS, component=component)[:, 3]
    )


def test_the_matrix_holds_the_components(spin, mirror):
    for table in (spin, mirror):
        expected = np.zeros((3, 4, 4))
        for name in baryrad.COMPONENTS[:10]:
            expected[:, "0xyz".index(name[0]), "0xyz".index(name[1])] = table.contract(
                *POINTS, F, component=name
            ).total
        assert_allclose(table.contract_matrix(*POINTS, F).total, expected, atol=1e-6 * expected.max())


def test_an_events_density_is_the_sum_over_components(spin, events):
    momenta, product = events
    z = unit(momenta[1][:, 1:])
    y = unit(np.cross(z, momenta[2][:, 1:]))
    axes = np.stack([np.cross(y, z), y, z], axis=1)
    at_rest = four_vectors(product).boostCM_of(four_vectors(momenta[1]))
    analyser = ALPHA * unit(np.c_[at_rest.x, at_rest.y, at_rest.z])
    own = spin.contract_matrix(*spin.from_momenta(*momenta), F).total
    expected = np.einsum(
        "km,kmn,kn->k", with_one(axes @ P), own, with_one(np.einsum("kij,kj->ki", axes, analyser))
    )
    density = spin.contract_events(*momenta, F, polarization=P, product=product, alpha=ALPHA)
    close = {"atol": 1e-6 * expected.max()}
    assert_allclose(density.total, expected, **close)
    chained = spin.contract_event_matrix(*momenta, F).total
    assert_allclose(np.einsum("m,kmn,kn->k", with_one(P), chained, with_one(analyser)), expected, **close)
    assert_allclose(spin.contract_events(*momenta, F).total, own[:, 0, 0], **close)


def test_the_density_is_the_same_in_any_frame_and_for_the_mirror(spin, mirror, events):
    momenta, product = events
    expected = spin.contract_events(*momenta, F, polarization=P, product=product, alpha=ALPHA).total
    close = {"atol": 1e-6 * expected.max()}
    boost = vector.obj(px=3, py=-4, pz=20, mass=1)
    *moved, moved_product = (four_vectors(p).boost(boost) for p in (*momenta, product))
    options = {"polarization": P, "product": moved_product, "alpha": ALPHA}
    assert_allclose(spin.contract_events(*moved, F, **options).total, expected, **close)
    assert_allclose(spin.contract_events(*moved, F, frame=boost, **options).total, expected, **close)
    *reflected, product = (p * [1, -1, -1, -1] for p in (*momenta, product))
    options = {"polarization": P, "product": product, "alpha": -ALPHA}
    assert_allclose(mirror.contract_events(*reflected, F, **options).total, expected, **close)
    odd = np.arange(60) % 2 == 1
    mixed = spin.contract_events(*reflected, F, antibaryon=odd, **options).total
    assert_allclose(mixed[odd], expected[odd], **close)
    assert not np.allclose(mixed[~odd], expected[~odd], rtol=0.1, atol=0)


def test_models_bases_and_gradients(spin, events):
    model, step = Model.dipole(F, 0.97, 1.25), 1e-4
    h = spin.from_standard(spin.q2_from_sigma(spin.from_momenta(*events[0])[1]), model, "helicity")

    def density(form_factors, **options):
        return spin.contract_events(*events[0], form_factors, polarization=P, **options)

    found = density(h, basis="helicity", gradient=True)
    assert_allclose(found.total, density(model).total, atol=1e-5 * found.total.max())
    up, down = (density(h + s * np.eye(6)[3], basis="helicity").born for s in (step, -step))
    assert_allclose(found.gradient.born[:, 3], (up - down) / (2 * step), atol=1e-6 * found.total.max())


def test_jagged_events_with_a_polarization_each(spin, events):
    each = np.array([P, -P])
    jagged = spin.contract_events(*(ak.unflatten(p, [20, 40]) for p in events[0]), F, polarization=each)
    flat = spin.contract_events(*events[0], F, polarization=np.repeat(each, [20, 40], axis=0))
    assert_array_equal(ak.flatten(jagged.total), flat.total)
    assert isinstance(spin.contract_events(*(p[0] for p in events[0]), F, polarization=P).total, float)


def test_a_fast_product_in_single_precision_needs_its_mass(spin):
    momenta, product = generate((5, 0, 250))
    expected = spin.contract_events(*momenta, F, product=product, alpha=ALPHA).total
    *momenta, product = (p.astype(np.float32) for p in (*momenta, product))
    found = spin.contract_events(*momenta, F, product=product, alpha=ALPHA, product_mass=PROTON).total
    assert_allclose(found, expected, atol=1e-3 * expected.max())
    with pytest.warns(InputWarning, match="give product_mass"):
        spin.contract_events(*momenta, F, product=product, alpha=ALPHA)


@pytest.mark.parametrize(("name", "component"), [("lepton_asymmetry", "l0"), ("daughter_polarization", "0z")])
def test_integrals_of_components_make_the_observables(spin, mirror, name, component):
    value, q2 = spin.observe(name, F), np.array([0.004, 0.009])
    assert abs(value.born) > 0.05 and 0 < value.uncertainty.total < 0.1 * abs(value.correction)
    for table, sign in ((spin, 1), (mirror, -1)):
        rate, whole = table.rate(F, component=component), table.rate(F)
        expected = rate.born / whole.born, rate.total / whole.total
        found = table.observe(name, F)
        assert_allclose(
            [(found.born, found.total), expected], 2 * [[sign * value.born, sign * value.total]], atol=1e-5
        )
        for bins in (table.bins(component=component), table.bins(observable=name)):
            assert bins.predict(F).total / whole.total == pytest.approx(found.total, abs=1e-5)
        ratio = table.spectrum("q2", q2, F, component=component).total / table.spectrum("q2", q2, F).total
        assert_allclose(
            [ratio, sign * spin.observe_spectrum(name, "q2", q2, F).total],
            2 * [table.observe_spectrum(name, "q2", q2, F).total],
            atol=1e-6,
        )
    with pytest.raises(InputError, match="'A' is no observable: choose from lepton_asymmetry"):
        spin.observe("A", F)


def test_plots_of_components_and_observables(spin, tmp_path):
    x, y = plot.spectra(spin, F, component="n0").axes[0].lines[0].get_data()
    assert np.diff(x) @ (y[1:] + y[:-1]) / 2 == pytest.approx(
        spin.observe("neutrino_asymmetry", F).born, abs=1e-3
    )
    x, y = plot.observable(spin, "daughter_asymmetry", F).axes[1].lines[1].get_data()
    assert_allclose(y, spin.observe_spectrum("daughter_asymmetry", "q2", x, F).total)
    mesh = mesh_of(spin, baryrad.Region.THREE_BODY)
    percent = (
        100
        * spin.contract(*mesh.centres, F, component="z0").correction
        / spin.contract(*mesh.centres, F).born
    )
    for figure, expected in (
        (plot.correction(spin, F, component="z0"), percent),
        (
            plot.coefficient(spin, "f1g1", born=True, component="z0"),
            spin.born(*mesh.centres, "f1g1", component="z0"),
        ),
    ):
        assert_allclose(figure.axes[0].findobj(QuadMesh)[-1].get_array().ravel(), expected.ravel())
        assert "component z0" in figure.get_supxlabel()
    assert (
        main(["difference", *2 * [str(spin.path)], "--component", "zy", "-o", str(tmp_path / "a.png")]) == 2
    )


def test_a_name_gets_spin_only_when_a_call_needs_it(tmp_path, monkeypatch):
    monkeypatch.setenv("BARYRAD_CACHE", str(tmp_path))
    table = pickle.loads(pickle.dumps(baryrad.load(DECAY, nodes=12)))
    before = table.contract(*POINTS, F).total
    assert len(list(tmp_path.rglob("*.h5"))) == 1
    assert table.born(0.5, 0.907, "f1g1", component="z0") != 0
    assert len(list(tmp_path.rglob("*.h5"))) == 2
    assert_array_equal(table.contract(*POINTS, F).total, before)
    table.close()
    with pytest.raises(TableError, match="closed"):
        table.born(*POINTS, component="z0")


def test_a_files_spin_is_read_on_demand_or_its_lack_explained(spin, small_table, tmp_path):
    path = shutil.copy(spin.path, tmp_path / "table.h5")
    table, later = baryrad.Table(path), baryrad.Table(path)
    assert_array_equal(table.eval(*POINTS, component="0z"), spin.eval(*POINTS, component="0z"))
    shutil.copy(baryrad.load(DECAY, spin="parent", nodes=12).path, path)
    with pytest.raises(TableError, match="has changed since it was opened"):
        later.eval(*POINTS, component="z0")
    with pytest.raises(InputError, match='spin = parent, and this call needs daughter.*spin="both"'):
        baryrad.Table(path).eval(*POINTS, component="0z")
    with pytest.raises(InputError, match="scheme paper, which has no spin"):
        small_table("n_p_e").eval(*POINTS, component="z0")
    with pytest.raises(InputError, match="'y0' is no spin component"):
        spin.eval(*POINTS, component="y0")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (lambda product: {"polarization": (0, 0, 80)}, r"\|P\| = 80, above 1; give"),
        (lambda product: {"polarization": 0.8}, "polarization has the shape .*x, y and z"),
        (lambda product: {"polarization": np.zeros((7, 3))}, r"polarization \(7,\)"),
        (lambda product: {"product": product, "alpha": 1.2}, r"\|alpha\| is at most 1; give"),
        (lambda product: {"product": product}, "product and alpha go together"),
        (lambda product: {"product": 1000 * product, "alpha": 1}, "in GeV"),
        (lambda product: {"antibaryon": -1}, "True or False"),
    ],
)
def test_bad_spins_are_refused(spin, events, options, message):
    with pytest.raises(InputError, match=message):
        spin.contract_events(*events[0], F, **options(events[1]))
