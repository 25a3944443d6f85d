"""The manual's links, and its commands run as written. python/test_manual.py runs the pages on Python."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from support.manual import all_blocks
from support.program import BUILD, PROGRAM, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# These compile or install the project. tests/install and CI itself run them.
SETTING_UP = re.compile(r"^(scripts/|meson |pip |export PATH).*\n", re.M)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]


@pytest.mark.parametrize(
    "page",
    [
        "../README.md",
        "analysis.md",
        "c-api.md",
        "clusters.md",
        "format.md",
        "input.md",
        "physics.md",
        "schemes.md",
    ],
)
def test_commands_run(page, default_table, tmp_path):
    for name in ("Makefile.data", "CITATION.cff", "lattices", "schemas", "scripts", "tests"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "build").symlink_to(BUILD)
    (tmp_path / "tables").mkdir()
    for name in ("n_p_e", "Xi0_Sigma+_e", "Lambda_c+_Lambda_e"):
        shutil.copy(default_table(name), tmp_path / "tables")
    environment = os.environ | {
        "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}",
        "HOME": str(tmp_path),
        "PKG_CONFIG_PATH": str(BUILD / "meson-uninstalled"),
        "CPATH": f"{ROOT}/src/include",
        "LD_LIBRARY_PATH": str(BUILD / "src"),
        "PYTHONPATH": str(BUILD / "src" / "bindings" / "python"),
    }
    compile_c = "cc -Wall -Werror weight.c -o c $(pkg-config --cflags --libs baryrad baryrad-events) && ./c"
    blocks = [(language, code) for language, code in all_blocks(page) if language in ("sh", "c", "python")]
    assert blocks
    for language, code in blocks:
        if language == "c":
            (tmp_path / "weight.c").write_text(code)
        script = compile_c if language == "c" else SETTING_UP.sub("", code)
        command = (
            [sys.executable, "-c", code]
            if language == "python"
            else ["bash", "-eo", "pipefail", "-c", script]
        )
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, f"{code}\n{done.stderr}"
