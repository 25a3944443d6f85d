"""Dependencies point one way, as docs/ARCHITECTURE.md says: those of includes, of calls and of imports."""

import ast
import json
import re
import subprocess
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

import pytest
from support.program import BUILD, ROOT

SOURCE = ROOT / "src"
PACKAGE = SOURCE / "bindings" / "python" / "baryrad"


def includes():
    """For each C file, the project's files that it includes."""
    return {
        path: {
            found
            for name in re.findall(r'#include "(.*)"', path.read_text())
            for found in (SOURCE / name, SOURCE / "include" / name)
            if found.exists()
        }
        for path in SOURCE.rglob("*.[ch]")
    }


@pytest.fixture(scope="module")
def calls():
    """For each compiled file, those whose functions and objects it uses, from the linker's symbols."""
    homes, needs = {}, defaultdict(set)
    for unit in json.loads((BUILD / "compile_commands.json").read_text()):
        path = (BUILD / unit["file"]).resolve()
        if path.suffix != ".c" or not path.is_relative_to(SOURCE):
            continue
        symbols = subprocess.check_output(["nm", "-gP", BUILD / unit["output"]], text=True)
        for name, kind, *_ in map(str.split, symbols.splitlines()):
            if kind == "U":
                needs[path].add(name)
            else:
                homes[name] = path
    return {path: {homes[name] for name in names if name in homes} - {path} for path, names in needs.items()}


def folder(path):
    return path.relative_to(SOURCE).parts[0]


def in_order(graph):
    return list(TopologicalSorter(graph).static_order())


def as_modules(*graphs):
    """A source and its header count as one."""
    modules = defaultdict(set)
    for graph in graphs:
        for path, used in graph.items():
            modules[path.with_suffix("")] |= {other.with_suffix("") for other in used} - {
                path.with_suffix("")
            }
    return modules


def allowed_by(heading):
    page = (ROOT / "docs" / "ARCHITECTURE.md").read_text().split(f"## {heading}")[1].split("\n## ")[0]
    rows = re.findall(r"^\| `(\w+)` \|[^|]*\|([^|]*)\|", page, re.M)
    allowed = {name: set(re.findall(r"`(\w+)`", others)) for name, others in rows}
    assert set(in_order(allowed)) == set(allowed)
    return allowed


def test_each_folder_uses_only_what_it_may(calls):
    allowed = allowed_by("What each folder may use")
    assert set(allowed) == {path.name for path in SOURCE.iterdir() if path.is_dir()}
    for graph in (includes(), calls):
        for path, used in graph.items():
            assert set(map(folder, used)) <= allowed[folder(path)] | {folder(path), "include", "core"}, path


def test_the_c_files_form_no_circle(calls):
    assert len(in_order(as_modules(includes(), calls))) > 100


def test_a_circle_of_calls_would_be_seen(calls):
    """These two share only a public header, so the includes alone show nothing between them."""
    fold, likelihood = SOURCE / "fit" / "fold.c", SOURCE / "fit" / "likelihood.c"
    with pytest.raises(CycleError):
        in_order(as_modules(calls, {likelihood: {fold}}))


def imports():
    """For each Python module, the package's modules that it imports."""
    paths = {
        ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path for path in PACKAGE.rglob("*.py")
    }
    found = {}
    for module, path in paths.items():
        names = set()
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
            elif isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
        found[module] = {name.removeprefix("baryrad.") for name in names if name.startswith("baryrad.")} & {
            *paths
        }
    return found


def test_the_python_files_form_no_circle():
    assert len(in_order(imports())) > 40


def test_each_part_of_the_package_uses_only_what_it_may():
    allowed = allowed_by("The Python package")
    assert set(allowed) == {path.parent.name for path in PACKAGE.glob("*/__init__.py")}
    for module, used in imports().items():
        part = module.partition(".")[0]
        if part in allowed:
            assert {name.partition(".")[0] for name in used} <= allowed[part] | {part, "_core", "_ffi"}, (
                module
            )
