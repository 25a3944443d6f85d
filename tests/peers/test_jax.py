"""baryrad.jax with the real JAX, which also differentiates the exact sum over events."""

import runpy

import baryrad
import baryrad.jax
import jax
import jax.numpy as jnp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.program import ROOT

jax.config.update("jax_enable_x64", True)
FIRST, SECOND = np.triu_indices(6)
# Six dipoles' values at q2 = 0, and their two masses over M1 - M2.
TRUTH = np.array([1, 0.8, -0.3, 0.9, 0.2, -0.5, 1.3, 1.6])
START = TRUTH + 0.03 * np.arange(8)


def dipoles(p, share):
    return p[:6] / (1 - share[..., None] / p[6:].repeat(3) ** 2) ** 2


@pytest.fixture(scope="module")
def example():
    return runpy.run_path(str(ROOT / "examples" / "jax_fit.py"))


def test_jax_and_iminuit_find_the_same_minimum(example):
    def model(g1, f2):
        return baryrad.Model.dipole({"f1": 1, "f2": f2, "g1": g1}, vector_mass=0.97, axial_mass=1.25)

    fit = baryrad.Cost(example["sample"], model).minuit(g1=1.0, f2=2.0)
    fit.tol = 0.01
    fit.migrad().hesse()
    distance = np.abs(np.array(fit.values) - example["values"]) / example["errors"]
    print(f"the minima differ by {distance} errors")
    assert np.all(distance < 0.01)
    assert_allclose(fit.errors, example["errors"], rtol=0.01)


@pytest.mark.parametrize(
    "decay", ["n -> p e", "Xi0 -> Sigma+ e", "Lambda_b0 -> Lambda_c+ tau", "Lambda_b0 -> p mu"]
)
@pytest.mark.parametrize("count", [30_000, 200_000])  # summed one by one, and mostly in bands
def test_derivatives_are_those_of_the_exact_sum(decay, count):
    table = baryrad.load(decay, nodes=96, coulomb="fermi" if decay == "n -> p e" else "order-1")
    greatest, alpha_pi = table.variable_range("q2")[1], table.metadata["alpha"] / np.pi
    truth = baryrad.Model.function(lambda q2: dipoles(TRUTH, q2 / greatest))
    events = baryrad.generate(table, truth, count, seed=1, order=1)
    delta, sigma, weights = events.delta, events.sigma, np.random.default_rng(1).normal(1, 1, len(events))
    c = table.born(delta, sigma) + alpha_pi * table.eval(delta, sigma)
    plot = table.bins(q2=np.linspace(*table.variable_range("q2"), 5), q2_nodes=16)

    def contract(p, coefficients, q2):
        f = dipoles(p, q2 / greatest)
        return (coefficients * f[..., FIRST] * f[..., SECOND]).sum(axis=-1)

    def exact(p, c, q2, weights):
        return -weights @ jnp.log(contract(p, c, q2) / contract(p, plot.b + alpha_pi * plot.a, plot.q2).sum())

    def derivatives(function, *data):
        return jax.jit(lambda *x: (jax.grad(function)(*x), jax.hessian(function)(*x)))(START, *data)

    def ours(basis):
        sample = table.sample(delta, sigma, basis=basis, weights=weights)
        maps, nll = table.from_standard(sample.q2[:, None], np.eye(6), basis), baryrad.jax.nll(sample)
        return lambda p: nll(jnp.einsum("ni,nij->nj", dipoles(p, sample.q2 / greatest), maps))

    expected = derivatives(exact, c, events.q2, weights)
    for basis in ("standard", "helicity", "evtgen"):
        errors = [
            float(np.abs(a - b).max() / np.abs(b).max())
            for a, b in zip(derivatives(ours(basis)), expected, strict=True)
        ]
        print(f"{decay}, {count}, {basis}: gradient {errors[0]:.1e}, Hessian {errors[1]:.1e}")
        assert max(errors) < 1e-6


def test_transformations_with_a_polarization_and_an_exposure(example):
    table, events = baryrad.load(example["decay"]), example["events"][:2000]
    born = np.abs(table.eval(events.delta, events.sigma))
    terms = np.stack([born, born * events.delta[:, None]], axis=1)
    sample = baryrad.Sample.from_coefficients(table, events.q2, terms)
    h, exposure = np.arange(1.0, 7), 1e9
    nll = baryrad.jax.nll(sample, exposure=exposure, threads=2)
    value, by_h, by_P = sample.nll(h, 0.3, exposure=exposure)
    assert jax.jit(nll)(h, 0.3) == value == jax.vmap(nll, (None, 0))(h, jnp.array([0.1, 0.3]))[1]
    for mode in (jax.grad, jax.jacfwd):
        assert_allclose(np.append(*jax.jit(mode(nll, (0, 1)))(h, 0.3)), np.append(by_h, by_P), rtol=1e-10)


def test_failures(example):
    nll = example["nll"]
    with pytest.raises(baryrad.InputError, match=r"\(24, 6\)"):
        jax.jit(nll)(jnp.ones((5, 6)))
    with pytest.warns(baryrad.InputWarning, match="NaN: .* The first is event 0"):
        assert np.isnan(jax.jit(nll)(jnp.zeros(6)))
    jax.config.update("jax_enable_x64", False)
    try:
        with pytest.warns(baryrad.InputWarning, match="jax_enable_x64"):
            assert nll(np.ones(6)) == np.float32(example["sample"].nll(np.ones(6))[0])
    finally:
        jax.config.update("jax_enable_x64", True)
