"""Every public name has a whole docstring, an example that runs, and a signature that can be read."""

import dataclasses
import inspect
import os
import typing

import baryrad
import baryrad.plot
import pytest
from support.docstrings import described, entries, parameters_of, run_example
from support.program import PROGRAM

# baryrad.jax is checked among the peers.
MODULES = baryrad, baryrad.plot
# Users get these from other calls, so their constructors are not described.
NOT_CONSTRUCTED = (baryrad.Calibration, baryrad.Sample, baryrad.Templates)
LONGEST_SIGNATURE = 220


def members_of(kind):
    for name in dir(kind):
        owner = next((base for base in kind.__mro__ if name in vars(base)), object)
        if owner.__module__.startswith("baryrad") and (name == "__call__" or not name.startswith("_")):
            member = getattr(kind, name)
            if inspect.isroutine(member) or isinstance(member, property):
                yield name, member


def public_names():
    yield "baryrad", baryrad
    for module in MODULES:
        for name in module.__all__:
            public = getattr(module, name)
            if callable(public):
                yield f"{module.__name__}.{name}", public
            if isinstance(public, type):
                yield from ((f"{module.__name__}.{name}.{key}", x) for key, x in members_of(public))


PUBLIC = dict(public_names())
FUNCTIONS = {name: x for name, x in PUBLIC.items() if inspect.isfunction(x) or inspect.ismethod(x)}
DATACLASSES = {name: x for name, x in PUBLIC.items() if dataclasses.is_dataclass(x)}
CONSTRUCTED = {
    name: x
    for name, x in PUBLIC.items()
    if isinstance(x, type) and inspect.isfunction(x.__init__) and name not in DATACLASSES
    if x not in (*NOT_CONSTRUCTED, baryrad.Region)
}


@pytest.mark.parametrize("name", FUNCTIONS | CONSTRUCTED)
def test_parameters_are_described_in_their_order(name):
    assert described(PUBLIC[name], "Parameters") == parameters_of(PUBLIC[name])


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_result_is_described(name):
    has_result = FUNCTIONS[name].__annotations__["return"] is not None
    assert bool(entries(FUNCTIONS[name], "Returns")) == has_result


@pytest.mark.parametrize("name", DATACLASSES)
def test_fields_are_described(name):
    fields = {field.name for field in dataclasses.fields(PUBLIC[name]) if not field.name.startswith("_")}
    assert set(described(PUBLIC[name], "Attributes")) == fields


def test_constants_are_described():
    constants = [name for name in baryrad.__all__ if not callable(getattr(baryrad, name))]
    assert described(baryrad, "Attributes") == constants


@pytest.mark.parametrize("name", FUNCTIONS | CONSTRUCTED)
def test_signature_is_short(name):
    assert len(str(inspect.signature(PUBLIC[name]))) <= LONGEST_SIGNATURE


def test_no_summary_of_a_property_is_taken_for_its_type():
    summaries = [x.__doc__.splitlines()[0] for x in PUBLIC.values() if isinstance(x, property)]
    assert summaries and not [line for line in summaries if ": " in line]


def test_annotations_stay():
    assert typing.get_type_hints(baryrad.Table.contract)["return"] is baryrad.Density


@pytest.fixture(scope="module")
def one_calibration():
    """Many examples start from the same calibration, which takes a second or more to find."""
    calibrate, found = baryrad.calibrate, {}

    def remembered(events, form_factors, **options):
        key = events.lepton.tobytes(), repr((form_factors, options))
        if key not in found:
            found[key] = calibrate(events, form_factors, **options)
        return found[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(baryrad, "calibrate", remembered)
        yield


@pytest.mark.parametrize("name", PUBLIC)
def test_example_runs(name, one_calibration, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(PROGRAM.parent), prepend=os.pathsep)
    if name == "baryrad.clear_cache":
        monkeypatch.setenv("BARYRAD_CACHE", str(tmp_path))
    run_example(PUBLIC[name])
