"""Fixtures for the tests that run the program. KERRANGLES_PROGRAM names a build other than build/kerrangles."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def root():
    """The top folder of the repository."""
    return ROOT


@pytest.fixture(scope="session")
def program():
    """The path of the program."""
    path = Path(os.environ.get("KERRANGLES_PROGRAM", ROOT / "build" / "kerrangles")).resolve()
    if not path.exists():
        pytest.fail(f"{path} is not built; tools/test builds it")
    return path


@pytest.fixture
def run(program, tmp_path):
    """run("orbit", "-a", 0.9, ...) runs the program in tmp_path and returns the CompletedProcess.

    It asserts the exit status, unless status=None. Output is text, unless stdin is bytes.
    """

    def run_program(*words, stdin="", status=0, timeout=120, **options):
        encoding = None if isinstance(stdin, bytes) else "utf-8"
        options = {"cwd": tmp_path, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        command = [program, *map(str, words)]
        done = subprocess.run(command, input=stdin, encoding=encoding, timeout=timeout, check=False, **options)
        assert status is None or done.returncode == status, done.stderr
        return done

    return run_program
