"""The command prints the same bytes from the lanes as from Arb, and the build refuses unsafe arithmetic."""

import os
import platform
import shutil
import subprocess

import pytest

EDGES = """\
0,12,0,1,0,0,0.25
1,5,0.5,-0,1,2,3
0.9,2,0.5,0.75,1,2,3
0.9,7,half,0.75,1,2,3
0.9,7,[0.5 +/- 1e-12],0.75,1,2,3
0,7,0.5,0.75,1,2,3
0.9,7,0.5,1.0000000000000000000000000000000000000001,1,2,3
0.9,7,-1e-400,0.75,1,2,3
0.9,7,1/3,cos(1),pi,pi/2,1e-400
0.9,7,0.5,0,1,0,3
0.9,7
"""


def in_lanes(name):
    return {**os.environ, "KERRANGLES_LANES": name}


@pytest.mark.parametrize(
    "command",
    [
        "orbit --digits 17",
        "convert --from qk --all --digits 16",
        "convert --from qk --to qk --digits 1",
        "state --from qk --digits 22 --inputs binary64",
        "trajectory --from qk --t-end 100 --steps 2 --digits 15",
    ],
)
def test_every_instruction_set_prints_what_arb_does(run, root, command):
    ordinary = (root / "tests" / "cases" / "benchmark_rows.csv").read_text().splitlines(keepends=True)[1:21]
    rows = "a,p,e,x,psi,chi,phi\n" + "".join(ordinary) + EDGES

    def outcome(name):
        done = run(*command.split(), "--input", "-", stdin=rows, status=None, env=in_lanes(name))
        return done.returncode, done.stdout, done.stderr

    expected = outcome("off")
    assert len(expected[1].splitlines()) > 30
    assert outcome("") == expected
    assert outcome("portable") == expected


def test_an_unknown_instruction_set_is_refused(run):
    done = run(
        *["orbit", "-a", "0.9", "-p", "7", "-e", "0.5", "-x", "0.75", "--digits", "9"],
        status=2,
        env=in_lanes("mmx"),
    )
    assert "KERRANGLES_LANES is 'mmx'" in done.stderr
    assert "portable" in done.stderr


@pytest.mark.parametrize("flag", ["-ffast-math", "-Ofast", "-ffinite-math-only"])
def test_unsafe_flags_stop_the_compiler(root, flag):
    header = root / "src" / "lanes" / "strict.hpp"
    command = [shutil.which("c++"), "-std=c++20", "-fsyntax-only", "-x", "c++", flag, header]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode != 0
    assert "cannot prove its results" in done.stderr


def test_unsafe_flags_stop_cmake(root, tmp_path):
    command = ["cmake", "-S", root, "-B", tmp_path, "-DKERRANGLES_PROGRAM=OFF"]
    done = subprocess.run(
        [*command, "-DCMAKE_CXX_FLAGS=-freciprocal-math"], capture_output=True, text=True, check=False
    )
    assert done.returncode != 0
    assert "-freciprocal-math" in done.stderr


if platform.machine() == "x86_64":

    @pytest.mark.unsanitized
    @pytest.mark.needs_program("qemu-x86_64")
    @pytest.mark.parametrize(
        ("processor", "sets"),
        [("Nehalem", "portable"), ("Haswell,-fma", "portable"), ("Haswell", "avx2 portable")],
    )
    def test_an_older_processor_takes_the_lanes_that_it_has(program, processor, sets):
        compare = program.parent / "tests" / "lanes" / "compare_lanes"
        done = subprocess.run(
            ["qemu-x86_64", "-cpu", processor, compare, "100"], capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert done.stdout.splitlines()[-1].startswith(f"{sets} on ")
