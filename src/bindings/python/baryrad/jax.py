"""A prepared sample as a JAX function, which `jit`, `vmap`, `grad` and `hessian` can take."""

from collections.abc import Callable
from typing import Any

import numpy as np

from baryrad._core.arrays import Array
from baryrad._core.errors import InputError, warn
from baryrad._core.signatures import shorten_signatures
from baryrad._core.versions import require
from baryrad._fit.prepared import exposure_number
from baryrad._fit.sample import Sample
from baryrad._models.array import basis_of

require("jax")
import jax  # noqa: E402
import jax.numpy as jnp  # noqa: E402

__all__ = ["nll"]
_Arrays = tuple[jax.Array, ...]


def _on_host(function: Callable[[Array], Any], x: jax.Array, *shapes: tuple[int, ...]) -> Any:  # noqa: ANN401
    """Calls C from compiled code. An exception cannot pass through that, so a failure warns and gives NaN."""

    def call(at: jax.Array) -> list[Any]:
        try:
            return [np.asarray(result, at.dtype) for result in function(np.array(at, np.float64))]
        except InputError as error:
            warn(f"the likelihood is NaN: {error}")
            return [np.full(shape, np.nan, at.dtype) for shape in shapes]

    results = [jnp.empty(shape, x.dtype) for shape in shapes]
    return jax.pure_callback(call, results, x, vmap_method="sequential")


def nll(sample: Sample, *, exposure: float | None = None, threads: int = 1) -> Callable[..., jax.Array]:
    """Makes a sample's likelihood a JAX function, which `jit`, `vmap`, `grad` and `hessian` can take.

    Parameters
    ----------
    sample : Sample
        The prepared events.
    exposure : float, optional
        With an exposure, in GeV^-5, the likelihood is the extended one. It then expects the exposure times
        the rate over G_V^2 as the number of events.
    threads : int
        The number of threads that share each sum.

    Returns
    -------
    callable
        The value of `sample.nll`, as a function of the form factors and of any floating polarization. The
        form factors have the shape (nodes, 6) or (6,). It can be differentiated twice, in either mode.

    Examples
    --------
    >>> import baryrad.jax
    >>> import jax
    >>> jax.config.update("jax_enable_x64", True)
    >>> events = baryrad.generate("Lambda -> p e", "cabibbo", 1000, seed=1)
    >>> sample = baryrad.load("Lambda -> p e").sample(events.delta, events.sigma)
    >>> jax.grad(baryrad.jax.nll(sample))(np.array([1, 1.07, 0, 0.72, 0, 0])).shape
    (6,)
    """
    number = exposure_number(exposure)

    def both(x: jax.Array) -> _Arrays:
        return tuple(_on_host(lambda at: sample._nll(at, number, threads), x, (), x.shape))

    def by_gradient(primals: _Arrays, tangents: _Arrays) -> tuple[jax.Array, jax.Array]:
        value, gradient = with_gradient(*primals)
        return value, gradient @ tangents[0]

    def by_hessian(primals: _Arrays, tangents: _Arrays) -> tuple[_Arrays, _Arrays]:
        (x,), (dx,) = primals, tangents
        value, gradient = with_gradient(x)
        (hessian,) = _on_host(lambda at: [sample._matrix("hessian", at, number)], x, 2 * x.shape)
        return (value, gradient), (gradient @ dx, hessian @ dx)

    # A first derivative takes the first rule alone, and so never computes the Hessian.
    alone, with_gradient = jax.custom_jvp(lambda x: both(x)[0]), jax.custom_jvp(both)
    alone.defjvp(by_gradient)
    with_gradient.defjvp(by_hessian)

    def function(h: jax.typing.ArrayLike, polarization: jax.typing.ArrayLike | None = None) -> jax.Array:
        if (basis := basis_of(h) or sample.basis) != sample.basis:
            return nll(sample._in(basis), exposure=exposure, threads=threads)(np.asarray(h), polarization)
        h, components = (
            jnp.asarray(h, float),
            jnp.asarray(() if polarization is None else polarization, float),
        )
        sample._unchecked(np.zeros(h.shape), np.zeros(components.shape))  # checks the shapes
        if h.dtype != jnp.float64:
            warn(
                "a likelihood in float32 is too coarse to minimize: jax.config.update('jax_enable_x64', True)"
            )
        return jnp.asarray(alone(jnp.append(jnp.broadcast_to(h, (sample.q2.size, 6)), components)))

    return function


shorten_signatures(nll)
