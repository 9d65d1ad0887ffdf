"""Checkpoints, shards and merging."""

import os
import pty
import re
import resource
import signal
import subprocess
import time
import zlib
from contextlib import contextmanager

import pytest
from golden_files import rows_of

SMALL = ["table", "--from", "qk", "--to", "bl", "--rows", 10, "--doubles"]
ENDLESS = [
    "table",
    "orbit",
    "--rows",
    10**9,
    "--threads",
    1,
    "--digits",
    200,
    "--sensitivity",
    "--output",
    "t.csv",
]
SHARD_HEADER_LINES = 5


@contextmanager
def running(program, folder, words, **options):
    with subprocess.Popen([program, *map(str, words)], cwd=folder, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def rows_in(path):
    return max(0, path.read_bytes().count(b"\n") - SHARD_HEADER_LINES) if path.exists() else 0


def await_rows(path, count):
    deadline = time.monotonic() + 60
    while rows_in(path) < count:
        assert time.monotonic() < deadline
        time.sleep(0.002)


def make_shards(run, count, *words, prefix="s"):
    names = [f"{prefix}{number}" for number in range(1, count + 1)]
    for number, name in enumerate(names, 1):
        run(*SMALL, *words, "--shard", f"{number}/{count}", "--output", name)
    return names


@pytest.mark.parametrize("share", [[], ["--shard", "2/2"]])
def test_a_killed_run_resumes_and_gives_the_same_bytes(run, program, tmp_path, share):
    words = ["table", "--from", "qk", "--to", "bl", "--rows", 600 if share else 300, "--sensitivity", *share]
    output, checkpoint = tmp_path / "t.csv", tmp_path / "t.csv.partial"
    output.write_text("an earlier table")
    for stop in signal.SIGKILL, signal.SIGTERM, signal.SIGKILL:
        with running(program, tmp_path, [*words, "--threads", 1, "--output", output]) as process:
            await_rows(checkpoint, rows_in(checkpoint) + 5)
            process.send_signal(stop)
            assert process.wait() == -stop
    assert output.read_text() == "an earlier table"
    finished = rows_in(checkpoint)
    assert f"{finished} of 300 rows are done" in run(*words, "--output", output).stderr
    assert output.read_text() == run(*words).stdout
    assert list(tmp_path.iterdir()) == [output]


def test_a_checkpoint_cut_anywhere_resumes(run, tmp_path):
    whole, expected = run(*SMALL, "--shard", "1/1").stdout, run(*SMALL).stdout
    line_ends = [index + 1 for index, character in enumerate(whole) if character == "\n"]
    for end in [0, *line_ends, *(end - 1 for end in line_ends), *(end - 9 for end in line_ends)]:
        (tmp_path / "t.csv.partial").write_text(whole[:end])
        finished = rows_in(tmp_path / "t.csv.partial")
        message = run(*SMALL, "--output", "t.csv").stderr
        assert f"{finished} of 10 rows are done" in message if finished else not message
        assert (tmp_path / "t.csv").read_text() == expected


def test_damaged_rows_of_a_checkpoint_are_redone(run, tmp_path):
    whole = run(*SMALL, "--shard", "1/1").stdout
    (tmp_path / "t.csv.partial").write_text(whole.replace(rows_of(whole)[4]["Phi_r"], "\0" * 20))
    assert "4 of 10 rows are done" in run(*SMALL, "--output", "t.csv").stderr
    assert (tmp_path / "t.csv").read_text() == run(*SMALL).stdout


def test_finished_rows_are_not_computed_again(run, tmp_path):
    # Only a row that is taken from the checkpoint can carry this mark into the table.
    *lines, last = run(*SMALL, "--shard", "1/1").stdout.splitlines(keepends=True)
    row = last.rsplit(",", 2)[0] + ",marked"
    seal = zlib.crc32(f"{''.join(lines[:SHARD_HEADER_LINES])}9\n{row}\n".encode())
    (tmp_path / "t.csv.partial").write_text(f"{''.join(lines)}{row},{seal:08x}\n")
    run(*SMALL, "--output", "t.csv")
    assert rows_of((tmp_path / "t.csv").read_text())[9]["region"] == "marked"


@pytest.mark.parametrize("foreign", [False, True])
def test_another_checkpoint_is_kept_unless_told_to_restart(run, tmp_path, foreign):
    other = "my notes\n" if foreign else run(*SMALL, "--seed", 2, "--shard", "1/1").stdout
    (tmp_path / "t.csv.partial").write_text(other)
    message = run(*SMALL, "--output", "t.csv", status=2).stderr
    assert ("in the way" if foreign else "--seed 2") in message
    assert (tmp_path / "t.csv.partial").read_text() == other
    run(*SMALL, "--output", "t.csv", "--restart")
    assert (tmp_path / "t.csv").read_text() == run(*SMALL).stdout


def test_a_checkpoint_without_rows_is_in_nobodys_way(run, tmp_path):
    (tmp_path / "t.csv.partial").write_text(run(*SMALL, "--seed", 2, "--shard", "1/20").stdout)
    run(*SMALL, "--output", "t.csv")
    assert (tmp_path / "t.csv").read_text() == run(*SMALL).stdout


def test_a_full_disk_is_an_error_and_loses_no_rows(run, tmp_path):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    assert "cannot write" in run(*SMALL, "--output", "t.csv", status=2, preexec_fn=limit_file_size).stderr
    assert "rows are done" in run(*SMALL, "--output", "t.csv").stderr
    assert (tmp_path / "t.csv").read_text() == run(*SMALL).stdout


@pytest.mark.parametrize("output", [".", "absent/t.csv"])
def test_an_impossible_output_is_refused_before_the_work(run, output):
    assert "cannot write" in run(*ENDLESS[:-1], output, status=2, timeout=20).stderr


def test_a_log_gets_progress_and_a_second_run_is_refused(run, program, tmp_path):
    with running(program, tmp_path, ENDLESS, stderr=subprocess.PIPE, text=True) as process:
        await_rows(tmp_path / "t.csv.partial", 1)
        assert "another run is writing t.csv.partial" in run(*ENDLESS, "--restart", status=2).stderr
        assert re.search(r"0% +\d+ rows +[\d:]+ left", process.stderr.readline())


def test_a_terminal_gets_a_bar(program, tmp_path):
    screen, terminal = pty.openpty()
    with running(program, tmp_path, ENDLESS, stderr=terminal):
        os.close(terminal)
        assert re.match(rb"\r\[-+\] +0% +\d+ rows +[\d:]+ left", os.read(screen, 200))
    os.close(screen)


@pytest.mark.parametrize("count", [1, 3, 12])
def test_merged_shards_equal_the_single_run(run, count):
    assert run("merge", *reversed(make_shards(run, count))).stdout == run(*SMALL).stdout


@pytest.mark.parametrize(
    ("of_shards", "of_merge", "expected"),
    [
        ("--format json", "--output t", "--format json"),
        ("", "--output t.json", "--format json"),
        ("", "--format c --name mine --output t", "--format c --name mine"),
    ],
)
def test_merge_writes_any_format(run, tmp_path, of_shards, of_merge, expected):
    run("merge", *make_shards(run, 2, *of_shards.split()), *of_merge.split())
    assert (tmp_path / of_merge.split()[-1]).read_text() == run(*SMALL, *expected.split()).stdout


def test_a_shard_costs_only_its_share(run):
    # The whole table would take years.
    assert len(rows_of(run("table", "orbit", "--rows", 10**8, "--shard", "999999/1000000").stdout)) == 100
    grid = ["-a", "0:1:1000", "-e", "0:0.5:100", "-x", "-1:1:100", "--distance", "1:2:10"]
    assert rows_of(run("table", "orbit", *grid, "--shard", "1000000/1000000").stdout)[-1]["a"] == "1.0"


def test_a_finished_shard_is_not_made_again(run):
    words = [*SMALL, "--shard", "1/2", "--output", "s"]
    run(*words)
    assert "already finished" in run(*words).stderr
    assert not run(*words, "--seed", 2).stderr


def test_merge_names_every_fault(run, tmp_path):
    make_shards(run, 5)
    make_shards(run, 5, "--digits", 20, prefix="digits")
    make_shards(run, 2, prefix="half")
    shard = (tmp_path / "s3").read_text()
    (tmp_path / "copy").write_text(shard)
    (tmp_path / "cut").write_text(shard[:-20])
    (tmp_path / "edited").write_text(shard.replace(rows_of(shard)[1]["Phi_r"], "1.5"))
    (tmp_path / "renumbered").write_text(shard.replace("shard: 3/5", "shard: 4/5"))
    (tmp_path / "later").write_text(shard.replace("kerrangles_shard: 1", "kerrangles_shard: 2"))
    (tmp_path / "t.csv").write_text("an earlier table")
    cases = {
        "s1 s2 s4 s5": ["shard 3/5 is missing"],
        "s2": ["shard 1/5 is missing", "shards 3/5 to 5/5 are missing"],
        "s1 s2 s3 s4 s5 copy": ["shard 3/5 is repeated: s3 and copy"],
        "digits1 s2 s3 s4 s5": ["digits1 is mismatched", "--digits 20", "shard 1/5 is missing"],
        "s1 s2 s3 s4 s5 half1": ["half1 is mismatched: it is one of 2 shards"],
        "s1 s2 cut s4 s5": ["cut is unfinished or cut short: it has 1 of 2 rows"],
        "s1 s2 edited s4 s5": ["edited is edited or damaged at line 7"],
        "s1 s2 s3 renumbered s5": ["renumbered is edited or damaged"],
        "later t.csv absent .": ["format 2", "t.csv is not a shard", "absent does not exist", "regular file"],
        "": ["name the shards"],
    }
    for names, causes in cases.items():
        message = run("merge", *names.split(), "--output", "t.csv", status=2).stderr
        assert all(cause in message for cause in causes), message
        assert (tmp_path / "t.csv").read_text() == "an earlier table"
