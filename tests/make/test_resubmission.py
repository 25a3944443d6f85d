"""Submitting again after an edit, with a stand-in for sbatch whose jobs run when a test says so."""

import os
import subprocess

import baryrad
import pytest
from support.cards import write_card
from support.program import PROGRAM

SBATCH = """#!/bin/bash
while [[ $1 == --* ]]; do shift; done
printf '%q ' "$@" >>queue && echo >>queue && echo 1
"""
MODEL = (
    "[poles]\nf1 = 2.112\ng1 = 2.460\n[thresholds]\nall = 2.364\n[coefficients]\na0_f1 = 0.9\na0_g1 = 0.7\n"
)
CARD = "[decay]\nparent = Xi_c0\ndaughter = Xi-\nlepton = e\nparent_mass = 2.47\n"


@pytest.fixture
def submit(make, tmp_path):
    (tmp_path / "bin").mkdir()
    for name, text in ("sbatch", SBATCH), ("squeue", "#!/bin/sh\n"):
        (tmp_path / "bin" / name).write_text(text)
        (tmp_path / "bin" / name).chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path / 'bin'}:{os.environ['PATH']}"}
    return lambda *settings, **how: make("SHARDS=2", *settings, env=environment, **how)


def run_task(folder, task, job=-1):
    command = (folder / "queue").read_text().splitlines()[job]
    environment = os.environ | {"SLURM_ARRAY_TASK_ID": str(task)}
    return subprocess.run(
        ["bash", "-c", command], cwd=folder, env=environment, capture_output=True, text=True
    )


@pytest.mark.parametrize(
    ("decay", "option", "text"),
    [
        ("Xi_c0 -> Xi- e", "--model input", MODEL),
        ("Xi_c0 -> Xi- e", "--form-factor-file=input", "q2,f1,g1\n0,1,0.7\n2,1,0.7\n"),
        ("input", "-f f1=1", CARD),
    ],
)
def test_an_edited_input_joins_no_older_shard(submit, tmp_path, decay, option, text):
    settings = "slurm-events", f"DECAY={decay}", "OUTPUT=x.h5", f"OPTIONS={option} --events 10 --seed 1"
    (tmp_path / "input").write_text(text)
    submit(*settings)
    assert run_task(tmp_path, 0).returncode == 0
    (tmp_path / "input").write_text(text.replace("7", "6"))
    assert "has changed since" in run_task(tmp_path, 1).stderr
    assert "another version of input" in submit(*settings, status=2)
    assert not (tmp_path / "x.1of2.h5").exists()
    (tmp_path / "input").write_text(text)
    assert "1 shard(s)" in submit(*settings)
    assert run_task(tmp_path, 0).returncode == 0
    assert len(baryrad.read_events(tmp_path.glob("x.*of2.h5"))) == 10


@pytest.mark.parametrize(
    ("products", "output"),
    [(' "p pi0"', "-x.h5"), (" 'p  pi0'", "-folder/x.h5"), ('="p pi0"', "x.h5")],
)
def test_quoted_options_and_a_leading_dash(submit, tmp_path, products, output):
    (tmp_path / "it's.csv").write_text("q2,f1\n0,1\n1,1\n")
    options = f"--form-factor-file it's.csv --daughter-decay{products} --alpha -0.98 --events 10 --seed 1"
    submit("slurm-events", "DECAY=Xi0 -> Sigma+ e", f"OUTPUT={output}", f"OPTIONS={options}")
    assert [run_task(tmp_path, task).returncode for task in (0, 1)] == [0, 0]
    events = baryrad.read_events(tmp_path.glob(output.replace(".h5", ".*of2.h5")))
    assert events.pion.shape == (10, 4) and events.metadata["pion_pdg_id"] == 111


def test_a_card_edited_during_its_job_leaves_the_shard_out_of_date(submit, tmp_path):
    write_card(tmp_path / "a.ini")
    editor = tmp_path / "bin" / "editor"
    editor.write_text(
        f'#!/bin/sh\n[ "$1" != build ] || [ -e edited ] || {{ sleep 0.05; touch a.ini edited; }}\n'
        f'exec "{PROGRAM}" "$@"\n'
    )
    editor.chmod(0o755)
    settings = "slurm", "CARDS=a.ini", "TABLES=-tables", f"BARYRAD={editor}"
    submit(*settings)
    assert [run_task(tmp_path, task, job=0).returncode for task in (0, 1)] == [0, 0]
    assert "not finished" in run_task(tmp_path, 0).stderr
    assert "1 shard(s)" in submit(*settings)
    assert [run_task(tmp_path, 0, job).returncode for job in (-2, -1)] == [0, 0]
    assert "up to date" in submit(*settings)
