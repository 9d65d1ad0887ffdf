"""The tests here import the package that tools/test builds in build/python."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE_PATH = str(Path(__file__).resolve().parents[2] / "build" / "python")
sys.path.insert(0, PACKAGE_PATH)


def pytest_ignore_collect(config):
    # The sanitized build has no extension.
    return config.getoption("--sanitized") or None


@pytest.fixture
def python(tmp_path):
    """python("script", "argument") starts a fresh interpreter in tmp_path, and returns its Popen."""
    started = []

    def start(script, *arguments):
        (tmp_path / "script.py").write_text(script)
        process = subprocess.Popen(
            [sys.executable, "script.py", *arguments],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": PACKAGE_PATH},
            stdout=subprocess.PIPE,
            text=True,
        )
        started.append(process)
        return process

    yield start
    for process in started:
        process.kill()
        process.communicate()
