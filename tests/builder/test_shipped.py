"""The default table of every shipped card. The benchmark `accuracy` repeats this with 100,000 points."""

import json

import numpy as np
import pytest
from support.cards import SHIPPED
from support.program import REFERENCE, ROOT, evaluate, run


def even_and_edge_points(stored, count):
    """Points all over the plot's rectangle, and points 1e-5 to 1e-2 of its width from the curved edges."""
    M1, M2, m, E_m = (
        stored[key] for key in ("parent_mass", "daughter_mass", "lepton_mass", "max_lepton_energy")
    )
    random = np.random.default_rng(1)
    near = 10 ** random.uniform(-5, -2, (2, count)) * random.choice([-1, 1], (2, count))
    rise = np.concatenate([random.random(2 * count), near[0, : count // 2] % 1])
    E2 = M2 + rise * ((M1 - M2) ** 2 - m**2) / (2 * M1)
    q = M1 - E2 + random.choice([-1, 1], len(E2)) * np.sqrt(E2**2 - M2**2)
    delta = (q**2 + m**2) / (2 * q * E_m) + np.resize(near[1], len(E2)) * (1 - m / E_m)
    delta[:count] = random.uniform(m / E_m, 1, count)
    return delta, E2 / M1


@pytest.mark.parametrize("name", SHIPPED)
def test_a_default_table_is_accurate_and_small(default_table, name):
    table, card = default_table(name), ROOT / "lattices" / f"{name}.ini"
    stored = json.loads(run("info", table, "--json").stdout)
    assert table.stat().st_size <= 32e6
    assert 0 < stored["error_even"] <= 1e-6 and 0 < stored["error_edge"] <= 1e-5
    assert stored["scheme"] == ("paper" if name.startswith("paper/") else "full")

    count = 2000
    delta, sigma = even_and_edge_points(stored, count)
    (regions, read), (direct_regions, direct) = evaluate(table, delta, sigma), evaluate(card, delta, sigma)
    assert (regions == direct_regions).all() and (np.isnan(read) == np.isnan(direct)).all()
    born = evaluate(card, delta[:count], sigma[:count], "--born")[1][regions[:count] == "three-body"]
    assert stored["mean_born"] == pytest.approx((born[:, 0] + born[:, 15]).mean(), rel=0.05)
    error = stored["alpha"] / np.pi * np.abs(read - direct) / stored["mean_born"]
    assert np.nanmax(error[:count]) <= 1e-6 and np.nanmax(error[count:]) <= 1e-5


@pytest.mark.parametrize("name", ["table4", "table5"])
def test_a_built_table_gives_the_published_digits(default_table, name):
    published = np.loadtxt(REFERENCE / f"{name}.csv", delimiter=",", skiprows=1)
    read, printed = (
        evaluate(default_table(f"paper/{name}"), published[:, 0], published[:, 1])[1],
        published[:, 2:],
    )
    assert (read[printed == 0] == 0).all()
    read, printed = read[printed != 0], printed[printed != 0]
    assert (np.abs(read - printed) <= 10 ** (np.floor(np.log10(np.abs(printed))) - 3)).all()
