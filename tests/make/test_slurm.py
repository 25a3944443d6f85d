"""`make -f Makefile.data slurm`, on a private one-node Slurm that uses the loopback address."""

import os
import re
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
from support.cards import build, names_in
from support.program import run

CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
SlurmUser=root
StateSaveLocation={folder}
SlurmdSpoolDir={folder}
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=6
PartitionName=short Nodes=node State=DOWN
"""


def wait_for(condition, what):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.2)


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as two:
        return [one.getsockname()[1], two.getsockname()[1]]


class Cluster:
    def __init__(self, folder):
        self.environment = {
            key: value for key, value in os.environ.items() if not key.startswith(("SLURM", "SBATCH"))
        }
        self.environment["SLURM_CONF"] = str(folder / "slurm.conf")

    def ask(self, *command):
        return subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout

    def set_partition(self, state):
        self.ask("scontrol", "update", "PartitionName=short", f"State={state}")

    def drain(self):
        wait_for(lambda: not self.ask("squeue", "--noheader"), "an empty queue")


@pytest.fixture
def cluster():
    missing = [name for name in ("munged", "slurmctld", "slurmd", "sbatch") if not shutil.which(name)]
    if os.geteuid() != 0 or missing:
        reason = f"{', '.join(missing)} not found" if os.geteuid() == 0 else "not run as root"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"Slurm cannot run here: {reason}")

    with ExitStack() as stack:
        # A short path, because a socket's is limited.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="slurm")))
        folder.chmod(0o755)
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        host = socket.gethostname().split(".")[0]
        (folder / "slurm.conf").write_text(CONFIGURATION.format(host=host, ports=free_ports(), folder=folder))
        slurm = Cluster(folder)

        def start(*command):
            daemon = stack.enter_context(subprocess.Popen(command, env=slurm.environment))
            stack.callback(daemon.terminate)

        files = [f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")]
        start("munged", "--foreground", "--force", f"--socket={folder}/munge.socket", *files)
        wait_for((folder / "munge.socket").exists, "munged")
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "node")
        wait_for(lambda: "idle" in slurm.ask("sinfo", "--noheader", "--format=%T"), "an idle node")
        stack.callback(slurm.drain)
        stack.callback(slurm.ask, "scancel", "--user=root")
        yield slurm


def test_a_cancelled_task_is_redone_alone(cluster, make, tmp_path):
    def submit(*more, **options):
        settings = ["SHARDS=3", "CPUS=3", "PARTITION=short", "ACCOUNT=qed", "TIME=7"]
        return make(
            "slurm", *settings, *more, env=cluster.environment | {"SQUEUE_PARTITION": "other"}, **options
        )

    assert "Invalid partition" in submit("PARTITION=$(shell touch ran); touch ran", status=2)
    assert "SHARDS='0'" in submit("SHARDS=0", status=2)
    assert names_in(tmp_path) == ["lattices", "tables"]

    # The partition is down, so the task is cancelled before it can finish.
    assert "job array" in (output := submit()) and ": 6 shard(s)" in output
    assert set(cluster.ask("squeue", "--noheader", "--format=%P %a %l %C").splitlines()) == {
        "short qed 7:00 3"
    }
    array = cluster.ask("squeue", "--noheader", "--name=baryrad-shard", "--format=%F").strip()
    cluster.ask("scancel", f"{array}_1")
    cluster.set_partition("UP")
    cluster.drain()
    tables = [tmp_path / "tables" / "Xi0_Sigma+_e.h5", tmp_path / "tables" / "paper" / "it's.h5"]
    assert [table.exists() for table in tables] == [False, True]
    (log,) = tmp_path.glob("tables/slurm/*/merge.log")
    assert "missing: shard 1 of 3" in log.read_text()
    assert "3 threads" in log.with_name("shard-0.log").read_text()

    # Submitting again does the work once, even after a later submission is cancelled.
    cluster.set_partition("DOWN")
    first, second = (re.findall(r"Submitted job (?:array )?(\d+)", submit()) for _ in range(2))
    cluster.ask("scancel", *second)
    third = re.search(r"job array (\d+): 1 shard", submit())[1]
    assert f"afterany:{first[1]}" in cluster.ask("squeue", "--noheader", "--format=%E", f"--jobs={third}")
    cluster.set_partition("UP")
    cluster.drain()
    assert sum(log.read_text().count("wrote ") for log in tmp_path.glob("tables/slurm/*/shard-*.log")) == 6
    assert "up to date" in submit()
    run("verify", *tables)
    assert run("info", tables[0], "--key", "spin").stdout == "both\n"
    assert tables[0].read_bytes() == build(tmp_path / "lattices" / "Xi0_Sigma+_e.ini").read_bytes()
    assert names_in(tmp_path / "tables") == ["Xi0_Sigma+_e.h5", "paper", "slurm"]


def test_shards_of_events_are_those_of_one_run(cluster, make, tmp_path):
    def submit(options, status=0):
        settings = ["DECAY=Lambda -> p e", "OUTPUT=events/it's.csv", "SHARDS=3", "PARTITION=short"]
        return make("slurm-events", *settings, f"OPTIONS={options}", env=cluster.environment, status=status)

    def rows(path):
        return [line for line in path.read_text().splitlines() if line[0].isdigit()]

    options = "-f f1=1,g1=0.72 --events 100 --seed 4"
    assert "--seed" in submit("-f f1=1 --events 100 --seed $(shell touch ran);touch", status=2)
    assert not (tmp_path / "ran").exists()
    cluster.set_partition("UP")
    assert ": 3 shard(s)" in submit(options)
    cluster.drain()
    shards = [tmp_path / "events" / f"it's.{index}of3.csv" for index in range(3)]
    shards[1].unlink()
    assert "other settings" in submit(options + "5", status=2)
    assert ": 1 shard(s)" in submit(options)
    cluster.drain()
    assert "Every shard is there" in submit(options)
    run("generate", "Lambda -> p e", *options.split(), "-o", tmp_path / "whole.csv")
    assert sum(map(rows, shards), []) == rows(tmp_path / "whole.csv")


def test_compressed_shards_keep_their_whole_ending(cluster, make, tmp_path):
    cluster.set_partition("UP")
    settings = ["DECAY=Lambda -> p e", "OUTPUT=a.hepmc.gz", "SHARDS=2", "PARTITION=short"]
    make("slurm-events", *settings, "OPTIONS=-f f1=1 --events 10 --seed 4", env=cluster.environment)
    cluster.drain()
    assert run("verify", "a.0of2.hepmc.gz", "a.1of2.hepmc.gz", cwd=tmp_path).stdout.count("its 5 events") == 2
