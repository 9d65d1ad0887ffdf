"""Rows from --input, and results to --output."""

import csv
import fcntl
import io
import json
import os
import pty
import resource
import select
import signal
import subprocess
import time
from decimal import Context, Decimal

import pytest

ROWS = "a,p,e,x\n0.9,7,0.5,0.75\n0.5,12,0.25,-0.5\n"
ORBITS = ["orbit", "--input", "-"]
CONVERT = ["convert", "--from", "qk", "--to", "bl"]
BENCHMARK_COLUMNS = ["--columns", "a,p,e,x,psi,chi,phi"]


def rows_of(done):
    return list(csv.DictReader(io.StringIO(done.stdout)))


def start(program, *words, **options):
    return subprocess.Popen([program, *words], stdin=subprocess.PIPE, bufsize=0, **options)


def read_until(descriptor, wanted):
    seen = b""
    while wanted not in seen:
        assert select.select([descriptor], [], [], 60)[0], seen
        block = os.read(descriptor, 4096)
        assert block, seen
        seen += block
    return seen


@pytest.fixture
def benchmark_rows(root):
    return root / "tests/cases/benchmark_rows.csv"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("orbit", ["orbit"]),
        ("from_qk", ["convert", "--from", "qk", "--all"]),
        ("from_bl", ["convert", "--from", "bl", "--all"]),
    ],
)
def test_known_answers_pass_through_beside_the_results(run, root, name, words):
    rows = rows_of(run(*words, "--input", root / f"tests/cases/{name}.csv", "--digits", 17))
    assert len(rows) == 30
    for row in rows:
        known = {column[: -len("_input")]: text for column, text in row.items() if column.endswith("_input")}
        assert len(known) >= 13
        for column, text in known.items():
            if not text.startswith("0x"):
                assert Decimal(row[column]) == Context(prec=17).create_decimal(text), (row["case"], column)


def test_threads_change_no_byte(run, benchmark_rows):
    words = [*CONVERT, "--input", benchmark_rows, *BENCHMARK_COLUMNS]
    one = run(*words, "--threads", 1).stdout
    assert [line.rsplit(",", 3)[0] for line in one.splitlines()[1:]] == benchmark_rows.read_text().split()[1:]
    assert run(*words, "--threads", 5).stdout == one


def test_interleaved_orbits_keep_their_own_answers(run):
    orbits = [f"0.9,{7 + index},0.5,0.75\n" for index in range(20)]
    lines = run(*ORBITS, "--threads", 1, stdin="a,p,e,x\n" + "".join(orbits * 4)).stdout.splitlines()[1:]
    assert lines == lines[:20] * 4
    assert len({line.split(",")[4] for line in lines}) == 20


def test_options_supply_columns_but_do_not_override_them(run):
    supplied = run(*ORBITS, "-a", "0.9", stdin="p,e,x\n7,0.5,0.75\n").stdout
    assert supplied.splitlines() == run(*ORBITS, stdin=ROWS).stdout.splitlines()[:2]
    assert "a is given twice" in run(*ORBITS, "-a", "0.9", stdin=ROWS, status=2).stderr
    missing = run(*ORBITS, stdin="p,e,x\n7,0.5,0.75\n", status=2)
    assert missing.stdout == "" and "no column a" in missing.stderr and "-a supplies" in missing.stderr


def test_a_bad_row_keeps_its_place(run):
    text = "id,a,p,e,x\nA,0.9,2,0.5,0.75\n\nB,0.9,7,0.5,0.75\nC,0.9,seven,0.5,0.75\nD,0.9,7\n"
    done = run(*ORBITS, "--digits", 4, stdin=text, status=2)
    assert [(row["id"], row["energy"]) for row in rows_of(done)] == [
        ("A", ""),
        ("B", "0.9501"),
        ("C", ""),
        ("D", ""),
    ]
    first, second, third = done.stderr.splitlines()
    assert "line 2" in first and "separatrix" in first
    assert "line 5" in second and "seven" in second
    assert "line 6" in third and "3 cells" in third
    records = json.loads(run(*ORBITS, "--digits", 4, "--format", "json", stdin=text, status=2).stdout)
    assert [record["energy"] for record in records] == [None, "0.9501", None, None]


def test_bad_input_outranks_an_undecided_row(run):
    ball = "[0.9 +/- 1e-9],7,0.5,0.75\n"
    assert "line 4" in run(*ORBITS, stdin=ROWS + ball, status=3).stderr
    run(*ORBITS, stdin=ROWS + "2,7,0.5,0.75\n" + ball, status=2)


def test_a_header_alone_gives_an_empty_table(run):
    assert json.loads(run(*ORBITS, "--format", "json", stdin="a,p,e,x\n").stdout) == []


@pytest.mark.parametrize("form", ["csv", "text"])
def test_output_reads_back_as_input(run, form):
    text = 'note,a,p,e,x,psi,chi,phi\n"a, b",0.9,7,0.5,0.75,-pi/2,1.8,0.9\n'
    there = run(*CONVERT, "--input", "-", "--format", form, "--enclosure", stdin=text).stdout
    (row,) = rows_of(run("convert", "--from", "bl", "--to", "qk", "--input", "-", "--digits", 5, stdin=there))
    assert (row["note"], row["psi"], row["chi"]) == ("a, b", "-1.5708", "1.8000")


def test_text_stays_text(run):
    text = b'=name,a,p,e,x\n=1+1,0.9,7,0.5,-3/4*-1\n"caf\xe9 ""\\",=A1,7,0.5,0.75\n'
    header, first, second = run(*ORBITS, stdin=text, status=2).stdout.splitlines()
    assert header.startswith(b"'=name,") and first.startswith(b"'=1+1,0.9,7,0.5,-3/4*-1,")
    assert second.startswith(b'"caf\xe9 ""\\",\'=A1,')
    records = json.loads(run(*ORBITS, "--format", "json", stdin=text, status=2).stdout)
    assert [record["=name"] for record in records] == ["=1+1", 'caf\ufffd "\\']


def test_utf16_longer_than_a_block(run):
    text = "a\te\tx\tnote\r\n" + ("0\t0\t1\tx" + "\U0001f300" * 9000 + "\r\n") * 5
    words = ["separatrix", "--input", "-"]
    assert run(*words, stdin=text.encode("utf-16")).stdout == run(*words, stdin=text.encode()).stdout


def test_an_endless_line_is_refused(run):
    assert "longer than the limit" in run("orbit", "--input", "/dev/zero", status=2).stderr


def test_a_slow_producer_gets_each_answer_at_once(program):
    with start(program, "separatrix", "--input", "-", "--digits", "2", stdout=subprocess.PIPE) as process:
        process.stdin.write(b"a,e,x\n")
        for row, answer in [
            (b"0,0,1\r\n", b"6.0\n"),
            (b"0,0.5,1\n\n# wait\n", b"7.0\n"),
            (b"0,0.25,1\n", b"6.5\n"),
        ]:
            process.stdin.write(row)
            read_until(process.stdout.fileno(), answer)
    assert process.returncode == 0


def test_a_closed_pipe_ends_the_run_quietly(run):
    reader, writer = os.pipe()
    os.close(reader)
    assert run(*ORBITS, stdin=ROWS, stdout=writer, status=-signal.SIGPIPE).stderr == ""
    os.close(writer)


def test_progress_shows_on_a_terminal(program, benchmark_rows):
    screen, terminal = pty.openpty()
    words = [*CONVERT, "--input", benchmark_rows, *BENCHMARK_COLUMNS, "--digits", "3000", "--threads", "1"]
    with start(program, *words, stdout=subprocess.DEVNULL, stderr=terminal) as process:
        try:
            assert b"%" in read_until(screen, b" left")
        finally:
            process.kill()
    os.close(screen)
    os.close(terminal)


def test_a_full_disk_is_an_error(run):
    assert "No space left" in run(*ORBITS, "--output", "/dev/full", stdin=ROWS, status=2).stderr
    with open("/dev/full", "w") as full:
        assert "No space left" in run(*ORBITS, stdin=ROWS, stdout=full, status=2).stderr
        assert "No space left" in run("--help", stdout=full, status=2).stderr


@pytest.fixture
def good_file(tmp_path):
    path = tmp_path / "out.csv"
    path.write_text("good")
    return path


def assert_untouched(path):
    assert path.read_text() == "good"
    assert list(path.parent.iterdir()) == [path]


def test_a_failed_run_leaves_the_old_file(run, good_file):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    assert (
        "too large" in run(*ORBITS, "--output", good_file, stdin=ROWS, preexec_fn=small_disk, status=2).stderr
    )
    run(*ORBITS, "--output", good_file, stdin=ROWS + "1" * 4_000_001, status=2)
    run("separatrix", "-a", 2, "-e", 0, "-x", 1, "--output", good_file, status=2)
    assert_untouched(good_file)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_the_old_file(program, good_file, number):
    def default_action():
        signal.signal(number, signal.SIG_DFL)

    with start(program, *ORBITS, "--output", good_file, preexec_fn=default_action) as process:
        process.stdin.write(ROWS.encode())
        while len(list(good_file.parent.iterdir())) == 1:
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(number)
        assert process.wait() == -number
    assert_untouched(good_file)


def test_output_follows_links_and_keeps_permissions(run, good_file, tmp_path):
    good_file.chmod(0o640)
    (tmp_path / "link").symlink_to("out.csv")
    assert run(*ORBITS, "--output", "link", stdin=ROWS).stdout == ""
    assert (tmp_path / "link").is_symlink() and good_file.stat().st_mode & 0o777 == 0o640
    assert good_file.read_text() == run(*ORBITS, "--output", "/dev/stdout", stdin=ROWS).stdout


def test_output_to_a_named_pipe(run, tmp_path):
    os.mkfifo(tmp_path / "pipe.json")
    reader = os.open(tmp_path / "pipe.json", os.O_RDONLY | os.O_NONBLOCK)
    run(*ORBITS, "--output", "pipe.json", stdin=ROWS)
    assert len(json.loads(os.read(reader, 65536))) == 2
    os.close(reader)


def test_the_input_file_is_never_the_output(run, tmp_path):
    path = tmp_path / "rows.csv"
    path.write_text(ROWS)
    assert "is the input" in run("orbit", "--input", path, "--output", "rows.csv", status=2).stderr
    with path.open("a") as appended:
        run("orbit", "--input", path, stdout=appended, status=2)
    assert path.read_text() == ROWS


@pytest.mark.unsanitized
def test_memory_does_not_grow_with_the_input(program):
    block = (b"0.9,7,0.5,0.75,1,2,3," + b"n" * 50_000 + b"\n") * 20
    with start(program, *CONVERT, "--input", "-", "--threads", "2", stdout=subprocess.DEVNULL) as process:
        fcntl.fcntl(process.stdin, fcntl.F_SETPIPE_SZ, 1 << 20)
        process.stdin.write(b"a,p,e,x,psi,chi,phi,note\n")
        for _ in range(150):
            process.stdin.write(block)
        with open(f"/proc/{process.pid}/status") as status:
            (peak,) = [int(line.split()[1]) for line in status if line.startswith("VmHWM")]
    assert process.returncode == 0
    assert peak < 100_000


def test_numbered_angles_serve_as_any_set(run):
    rows = "a,p,e,x,angle_1,angle_2,angle_3\n0.9,7,0.5,0.75,2.7,1.8,0.9\n"
    for source, target, radial in (("qk", "bl", "2.19486"), ("bl", "qk", "2.94440")):
        done = run("convert", "--input", "-", "--from", source, "--to", target, "--digits", 6, stdin=rows)
        assert done.stdout.splitlines()[1].split(",")[7] == radial
