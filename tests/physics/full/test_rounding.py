"""The error that scheme `full` states, against the same code in long double with a tighter tolerance."""

import io
import os
import re
import subprocess

import numpy as np
import pytest
from support.program import BUILD, ROOT

DRIVER = "tests/physics/full/print_nodes"
CHARGES = [(-1, 0), (0, 1), (1, 0), (0, -1), (2, 1), (1, 2)]
LEPTONS = [0.00051099895, 0.1056583755, 1.77693]
TIGHTER = {"FULL_TOLERANCE": 1e-12, "ROUNDING": 0, "TAIL": 45, "SERIES_BELOW": 1e-3, "SIMPSON_BELOW": 1e-5}
TIGHTER |= {"SPIN_TOLERANCE": 1e-11, "SPIN_TAIL": 64, "GAUSS_BELOW": 0.01, "LEAST_SPEED": 1e-5}
SOURCES = ["src/core", "src/dalitz", "src/physics", "src/physics/full", "src/physics/paper", "src/include"]

pytestmark = pytest.mark.skipif(np.finfo(np.longdouble).eps > 1e-18, reason="long double is no wider here")


@pytest.fixture(scope="module")
def wide(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wide")
    files = [path for source in SOURCES for path in (ROOT / source).glob("*.[ch]")]
    changed = set()
    for path in [*files, ROOT / f"{DRIVER}.c"]:
        text = re.sub(r"\b(long )?double\b", "long double", path.read_text()).replace(
            "<math.h>", "<tgmath.h>"
        )
        for name, value in TIGHTER.items():
            text, count = re.subn(rf"#define {name} .*", f"#define {name} {value}", text)
            changed |= {name} if count else set()
        copy = folder / path.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text(text)
    assert changed == set(TIGHTER)
    command = [
        *os.environ.get("CC", "cc").split(),
        "-Isrc",
        "-Isrc/include",
        *folder.rglob("*.c"),
        "-lm",
        "-o",
        "wide",
    ]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "wide"


def random_nodes(count):
    """Lines for the driver: from the neutron to the static limit, and crowded into edges and corners."""
    random = np.random.default_rng(1)
    yield "5.08 1.16 0.00051099895 2 1 -0.16 -1.43 0 37 -36\n"  # a heavy decay's electron at rest
    for n in range(count - 1):
        m, release = LEPTONS[n // 6 % 3], 10 ** random.uniform(-5, 1)
        M2 = 10 ** random.uniform(0, random.choice([0.8, 6]))
        masses = (0.9395654219, 0.93827208943, LEPTONS[0]) if n % 7 == 0 else (M2 + m + release, M2, m)
        place = [random.choice([-37, 37, random.uniform(-37, 37), random.uniform(-8, 8)]) for _ in "xy"]
        numbers = [*masses, *CHARGES[n % 6], *random.uniform(-4, 4, 2), random.integers(2), *place]
        yield " ".join(repr(float(number)) for number in numbers) + "\n"


def evaluate(command, nodes):
    result = subprocess.run(command, input=nodes, capture_output=True, text=True, check=True)
    table = np.loadtxt(io.StringIO(result.stdout))
    return table[:, 0], table[:, 1], table[:, 2:]


@pytest.mark.parametrize(("arguments", "count", "tolerance"), [([], 3000, 1e-9), (["spin"], 150, 1e-8)])
def test_the_stated_error_holds_at_edges_and_corners(wide, arguments, count, tolerance):
    nodes = "".join(random_nodes(count))
    scale, error, a = evaluate([BUILD / DRIVER, *arguments], nodes)
    actual = abs(a - evaluate([wide, *arguments], nodes)[2]).max(axis=1)
    print(f"The largest error is {max(actual / scale):.1e} of the scale.")
    assert len(actual) == count
    assert actual.max() > 0
    assert (actual <= error).all()
    assert (error <= tolerance * scale).all()
