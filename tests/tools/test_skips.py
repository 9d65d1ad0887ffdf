"""A test that lacks what it needs is skipped with its reason, unless all tests are asked for."""

import os
import shutil
import subprocess
import sys

import pytest

LACKING = """import pytest
@pytest.mark.needs_program("no-such-program")
def test_program(): assert False
@pytest.mark.needs_module("no_such_module")
def test_module(): assert False
"""


@pytest.mark.parametrize(("everything", "summary"), [("", "3 skipped"), ("1", "3 errors")])
def test_skips(root, tmp_path, everything, summary):
    shutil.copy(root / "tests" / "conftest.py", tmp_path)
    (tmp_path / "test_lacking.py").write_text(LACKING)
    (tmp_path / "test_whole_file.py").write_text('import pytest\npytest.importorskip("no_such_module")')
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-rs", "--continue-on-collection-errors"],
        cwd=tmp_path,
        env=os.environ | {"KERRANGLES_ALL_TESTS": everything, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    assert summary in done.stdout
    assert "needs no-such-program" in done.stdout
    assert done.returncode == int(everything or 0)
