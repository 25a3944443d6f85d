"""Reads docstrings in NumPy's style, and runs their examples."""

import doctest
import inspect
import re

import baryrad
import numpy as np


def entries(public, title):
    """The heads of a section's entries. Each must have a description under it."""
    section = re.search(rf"^{title}\n-+\n(.*?)(\n\n|\Z)", inspect.cleandoc(public.__doc__), re.M | re.S)
    return re.findall(r"^(\S.*)\n    \S", section[1], re.M) if section else []


def described(public, title):
    return [name for head in entries(public, title) for name in head.partition(" : ")[0].split(", ")]


def parameters_of(public):
    parameters = inspect.signature(public).parameters.values()
    return [str(parameter).partition("=")[0] for parameter in parameters if parameter.name != "self"]


def run_example(public):
    names, report = {"baryrad": baryrad, "np": np}, []
    example = doctest.DocTestParser().get_doctest(public.__doc__, names, "the docstring", None, 0)
    result = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert result.attempted, "it has no example"
    assert not result.failed, "".join(report)
