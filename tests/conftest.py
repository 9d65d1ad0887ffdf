"""Fixtures that run the program: build/kerrangles, or the one that KERRANGLES_PROGRAM names."""

import os
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def pytest_addoption(parser):
    parser.addoption(
        "--sanitized", action="store_true", help="run only the tests that suit a sanitized program"
    )


def pytest_configure(config):
    config.addinivalue_line("markers", "unsanitized: too slow under the sanitizers, or measures memory")
    config.addinivalue_line("markers", "needs_program(*names): skipped unless all are on the path")
    config.addinivalue_line("markers", "needs_module(name): skipped unless Python has it")


def pytest_runtest_setup(item):
    missing = [
        name for mark in item.iter_markers("needs_program") for name in mark.args if not shutil.which(name)
    ] + [mark.args[0] for mark in item.iter_markers("needs_module") if not find_spec(mark.args[0])]
    if missing:
        pytest.skip(f"needs {', '.join(missing)}, which KERRANGLES_ALL_TESTS=1 tools/test installs")


def refuse_skip(report):
    if report.skipped and os.environ.get("KERRANGLES_ALL_TESTS") == "1":
        report.outcome, report.longrepr = "failed", f"no test may be skipped: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return refuse_skip((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return refuse_skip((yield))


def pytest_collection_modifyitems(config, items):
    if config.getoption("--sanitized"):
        items[:] = [
            item
            for item in items
            if "program" in item.fixturenames and not item.get_closest_marker("unsanitized")
        ]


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
        done = subprocess.run(
            command, input=stdin, encoding=encoding, timeout=timeout, check=False, **options
        )
        assert status is None or done.returncode == status, done.stderr
        return done

    return run_program
