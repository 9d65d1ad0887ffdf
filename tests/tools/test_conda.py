"""Which headers CMake takes in an active conda environment, for which a folder stands in."""

import os
import shlex
import shutil
import subprocess

import pytest


@pytest.mark.parametrize("its_compiler", [True, False])
def test_its_headers_go_with_its_compiler_alone(root, tmp_path, its_compiler):
    conda = tmp_path / "conda"
    (conda / "include/hwy").mkdir(parents=True)
    (conda / "include/hwy/highway.h").touch()
    compiler = (conda if its_compiler else tmp_path / "conda-not") / "bin/c++"
    compiler.parent.mkdir(parents=True)
    compiler.write_text(f'#!/bin/sh\nexec {shlex.quote(shutil.which("c++"))} "$@"\n')
    compiler.chmod(0o755)
    variables = {"PATH": os.environ["PATH"], "CONDA_PREFIX": str(conda), "CXX": str(compiler)}
    # It stops if the system has no FLINT, but only after it has looked for everything.
    command = ["cmake", "-S", root, "-B", tmp_path / "build", "-DKERRANGLES_PROGRAM=OFF"]
    subprocess.run(command, env=variables, capture_output=True, check=False)
    cache = (tmp_path / "build/CMakeCache.txt").read_text()
    found = cache.split("\nHighway_INCLUDE_DIR:PATH=")[1].splitlines()[0]
    assert (found == str(conda / "include")) == its_compiler
