"""scripts/build-wheel where it cannot work. tests/peers has the wheel itself."""

import shutil

from support.program import ROOT


def test_without_micromamba_it_names_the_other_way_and_builds_nothing(call, tmp_path):
    scripts, tools = shutil.copytree(ROOT / "scripts", tmp_path / "scripts"), tmp_path / "bin"
    tools.mkdir()
    for tool in ("bash", "cat", "cksum", "dirname", "uname"):
        (tools / tool).symlink_to(shutil.which(tool))
    refusal = call(scripts / "build-wheel", tmp_path / "dist", status=1, PATH=tools).stderr
    assert "needs micromamba" in refusal and "scripts/build-wheel --this-system DIR" in refusal
    assert sorted(tmp_path.iterdir()) == [tools, scripts]
