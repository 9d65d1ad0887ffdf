"""Correctly rounded results to plant faults in, and the means to grade them."""

import csv
import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

QK_TO_BL = ["--from", "qk", "--to", "bl"]
BL = ["Phi_r", "Phi_theta", "Phi_phi"]


def golden_rows(run, *options):
    """Rows of a golden table, with every number as its nearest double."""
    lines = [line for line in run("table", *options).stdout.splitlines() if not line.startswith("#")]
    return [
        {name: text if name == "region" or not text else float(text) for name, text in row.items()}
        for row in csv.DictReader(lines)
    ]


def as_csv(rows):
    return "".join(",".join(map(str, cells)) + "\n" for cells in [rows[0], *(row.values() for row in rows)])


def graded(run, *words, status, stdin=""):
    return json.loads(run("check", "--format", "json", *words, stdin=stdin, status=status).stdout)


def graded_rows(run, rows, *words, status):
    return graded(run, "-", *words, status=status, stdin=as_csv(rows))


def planted(program, *faults, command="convert --from qk --to bl", style="echo"):
    script = Path(__file__).with_name("planted.py")
    return ["--exec", sys.executable, "-S", script, program, command, style, *faults]


def failures_of(report):
    return sorted(
        (case["number"], case["outcome"]) for case in report["worst"] if case["outcome"] != "passed"
    )


def is_running(pid):
    if not shutil.which("ps"):
        pytest.skip("needs ps")
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True, check=False)
    return state.stdout.strip()[:1] not in ("", "Z")


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
