"""The docstring of baryrad.jax, held to the rules of bindings/python/test_docstrings.py."""

import baryrad.jax
from support.docstrings import described, entries, parameters_of, run_example


def test_nll_is_described_and_its_example_runs():
    assert described(baryrad.jax.nll, "Parameters") == parameters_of(baryrad.jax.nll)
    assert entries(baryrad.jax.nll, "Returns")
    run_example(baryrad.jax.nll)
