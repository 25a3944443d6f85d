"""Ctrl-C ends a call, as a KeyboardInterrupt. A timer's signal stands for the key."""

import signal

import baryrad
import numpy as np
import pytest
from baryrad._core import callbacks
from baryrad._core.library import library


@pytest.fixture
def press():
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    yield lambda seconds: signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.signal(signal.SIGVTALRM, previous)


def test_in_a_rate_that_calls_python(table, press):
    model = baryrad.Model.function(lambda q2: [1 + q2, 0, 0, 1.2, 0, 0])
    for _ in range(20):
        with pytest.raises(KeyboardInterrupt):
            press(0.005)
            for _ in range(100):
                table.rate(model)


@pytest.mark.parametrize(
    ("function", "call"),
    [
        ("integrate_component", lambda table: table.bins(*(np.linspace(*e, 101) for e in table.extent()))),
        ("spectrum_component", lambda table: table.spectrum("E", np.full(100_000, 0.05), {"f1": 1})),
        ("card_eval", lambda table: baryrad.eval_card(table, np.full(100_000, 0.5), 0.907)),
    ],
)
def test_long_calls_come_back_to_python_often(table, monkeypatch, function, call):
    """Python handles a signal as soon as C returns, so C must be given a small part of the work."""
    counts = []

    def interrupted(*arguments):
        counts.extend(x for x in arguments[:-1] if isinstance(x, int))
        counts.extend(len(x) for x in arguments if isinstance(x, np.ndarray))
        raise KeyboardInterrupt

    monkeypatch.setattr(library, f"baryrad_{function}", interrupted)
    with pytest.raises(KeyboardInterrupt):
        call(table)
    assert 0 < max(counts) <= 256


def test_blocks_join_up(table):
    edges = np.linspace(*table.variable_range("q2"), 41)
    assert np.array_equal(table.bins(q2=edges, q2_nodes=1).a[30:], table.bins(q2=edges[30:], q2_nodes=1).a)
    delta = np.linspace(0.4, 0.6, 140_000)
    many, last = (table.contract(x, 0.907, {"f1": x}, gradient=True) for x in (delta, delta[-9:]))
    assert np.array_equal(many.gradient.total[-9:], last.gradient.total)
    edges[36] = 0
    with pytest.raises(baryrad.InputError, match="starts at index 32: bin 3 has q2"):
        table.bins(q2=edges, q2_nodes=1)


@pytest.mark.parametrize("call", ["sample", "from_momenta", "fold"])
def test_preparing_and_folding_stop_between_their_parts(table, decays, monkeypatch, call):
    delta, sigma, momenta = decays(table, {"f1": 1}, 2000, 1)
    delta, sigma, *momenta = (np.repeat(x, 100, axis=0) for x in (delta, sigma, *momenta))
    sample, parts = table.sample(delta, sigma), []

    def interrupted(job, part):
        parts.append(part)
        raise KeyboardInterrupt

    monkeypatch.setattr(callbacks, "_Run", lambda address: interrupted)
    with pytest.raises(KeyboardInterrupt):
        {
            "sample": lambda: table.sample(delta, sigma),
            "from_momenta": lambda: baryrad.Sample.from_momenta(table, *momenta),
            "fold": lambda: sample.fold(None),
        }[call]()
    assert parts == [0]
