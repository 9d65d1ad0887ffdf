"""The cluster recipe, on a real one-node Slurm."""

import os
import subprocess

import pytest

TABLE = ["--from", "bl", "--to", "qk", "--rows", "200", "--angles", "-pi:2*pi", "any", "any", "--doubles"]


def submit(root, program, folder, *command):
    environment = {**os.environ, "KERRANGLES": str(program), "QUEUE_SECONDS": "120"}
    environment["PATH"] += f":{root / 'tools' / 'slurm'}"
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)


@pytest.mark.skipif(os.geteuid() != 0, reason="Slurm's daemons need root")
@pytest.mark.needs_program("slurmctld", "slurmd", "sbatch", "munged", "ip")
def test_the_merged_table_equals_the_single_process_one(run, root, program, tmp_path):
    # A folder where its shard should go makes a task of the second array fail.
    (tmp_path / "failed.csv.shards" / "1-of-1.shard").mkdir(parents=True)
    script = """ss --listening --tcp --udp --numeric --no-header >sockets &&
                submit-table --time=5 3 'my table.json' "$@" && submit-table 1 failed.csv "$@" """
    done = submit(root, program, tmp_path, "with-local-slurm", "sh", "-c", script, "sh", *TABLE)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "my table.json").read_text() == run("table", *TABLE, "--format", "json").stdout
    assert len(list(tmp_path.glob("my table.json.shards/*.shard"))) == 3
    assert "cannot write" in (tmp_path / "failed.csv.shards" / "shard-1.log").read_text()
    assert not (tmp_path / "failed.csv.shards" / "merge.log").exists()
    addresses = [line.split()[4] for line in (tmp_path / "sockets").read_text().splitlines()]
    assert sorted(addresses) == ["127.0.0.1:6817", "127.0.0.1:6818"]


def test_a_bad_recipe_is_refused_before_it_is_queued(root, program, tmp_path):
    done = submit(root, program, tmp_path, "submit-table", "4", "t.csv", "orbit", "-a", "2")
    assert done.returncode == 2
    assert "leaves the domain" in done.stderr
    assert not list(tmp_path.iterdir())
