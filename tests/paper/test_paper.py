"""The paper's demonstration, in the quick form of tools/paper."""

import runpy
import subprocess
import sys

import pytest


@pytest.fixture(scope="module")
def script(root):
    return root / "tools" / "demonstration" / "reproduce.py"


@pytest.mark.unsanitized
def test_the_quick_demonstration_holds_and_is_drawn(script, program, tmp_path):
    command = [sys.executable, script, "--build", program.parent, "--quick", "--output", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "The two routes agree to 1e-30: yes" in done.stdout
    assert done.stdout.count(": yes") == 3
    for name in ("phases", "differences", "convergence", "orbit", "timings"):
        assert (tmp_path / f"paper_{name}.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "runge-kutta_0.5.csv").read_text().startswith("# numerical, not proven")


def test_psi_at_the_end_of_the_papers_orbit(program):
    command = [program.parent / "kerrangles_demonstration", "action-angles", "3000"]
    last_row = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()[-1]
    assert last_row.startswith("3000,75.94674621122204109267742267427915306028")


def test_a_difference_that_stalls_fails_every_claim(script):
    module = runpy.run_path(str(script))

    def stalled(*settings):
        return [module["Integration"]("method", setting, None, 0, 1e-10) for setting in settings]

    assert list(module["claims"](stalled(0.5, 0.25), stalled(1e-10, 1e-34)).values()) == [False] * 3
