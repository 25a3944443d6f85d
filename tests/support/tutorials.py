"""Follows a tutorial in an empty folder, with the script that also renews its page."""

import re
import runpy
from decimal import Decimal

import numpy as np
import pytest

from support.program import ROOT

_SCRIPT = runpy.run_path(str(ROOT / "scripts" / "generate" / "tutorials.py"))
FOLDER, FIGURE, follow = (_SCRIPT[name] for name in ("FOLDER", "FIGURE", "follow"))
OUTPUT = re.compile(r"^```text\n(.*?)^```", re.M | re.S)
NUMBER = re.compile(r" *(?<![\w.])(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)")
RENEW = "scripts/generate/tutorials.py renews the page"


def assert_same_output(shown, printed):
    """Another libm or minimizer may move a number by 0.2 %, or by two in its last digit."""
    shown, printed = (NUMBER.split("".join(OUTPUT.findall(page))) for page in (shown, printed))
    assert shown[::2] == printed[::2], RENEW
    for old, new in zip(shown[1::2], printed[1::2], strict=True):
        last_digit = 10.0 ** Decimal(old).as_tuple().exponent
        assert float(new) == pytest.approx(float(old), rel=2e-3, abs=2.01 * last_digit), RENEW


def assert_recovered(fit, truth, greatest_errors):
    assert fit.valid
    for name, greatest in greatest_errors.items():
        assert abs(fit.values[name] - truth[name]) < 3 * fit.errors[name], name
        assert fit.errors[name] < greatest, name


def assert_limit_is_set(names):
    """For the variables that the tutorial on a coupling leaves."""
    assert_recovered(names["fit"], names["truth"], {"CT": 0.015})
    assert -0.08 < names["allowed"].min() < 0 < names["allowed"].max() < 0.08
    cost, counts, uncalibrated = (names[name] for name in ("cost", "counts", "uncalibrated"))
    assert cost(0) < 1.6 * cost.ndata and names["fit"].fmin.reduced_chi2 < 1.6
    filled = uncalibrated > 0
    assert np.sum((counts - uncalibrated)[filled] ** 2 / uncalibrated[filled]) > 2 * cost.ndata
