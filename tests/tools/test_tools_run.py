"""tools/run on a copy of the scripts, with stand-ins for the package manager and the build."""

import os
import shutil
import subprocess

import pytest

REAL = "bash dirname readlink find mkdir touch mv rm grep env flock nproc awk cat chmod sleep"
STAND_INS = {
    "id": "[[ $1 == -u ]] && echo $USER_ID || echo users $GROUP",
    "dpkg-query": '[[ $4 != libfmt-dev ]] && echo "installed 3.1"',
    "dpkg": "true",
    "sudo": '[[ $1 != -n ]] || exit "${PASSWORD:-0}"; echo sudo >>"$LOG"; exec "$@"',
    "apt-get": 'echo "apt-get $*" >>"$LOG"; echo chatter; cat',
    "cmake": """echo chatter; cat
[[ $1 == --build ]] || exit 0
echo build >>"$LOG"; sleep 0.2
[[ -z $BROKEN ]] || exit 1
printf '#!/bin/sh\\necho "$PWD" "$@"; cat; exit 3' >"$2/kerrangles"; chmod +x "$2/kerrangles"
""",
}


class Checkout:
    def __init__(self, root, folder):
        self.top, self.bin, self.log = folder / "a checkout", folder / "bin", folder / "log"
        for name in ("tools", "cmake", "include", "src"):
            (self.top / name).mkdir(parents=True)
        for name in ("tools/run", "tools/setup.sh", "CMakeLists.txt"):
            shutil.copy(root / name, self.top / name)
        self.bin.mkdir()
        self.log.touch()
        for name in REAL.split():
            (self.bin / name).symlink_to(shutil.which(name))
        for name, script in STAND_INS.items():
            (self.bin / name).write_text(f"#!/usr/bin/env bash\n{script}\n")
            (self.bin / name).chmod(0o755)

    def start(self, **variables):
        env = {"PATH": str(self.bin), "LOG": str(self.log), "USER_ID": "0", **variables}
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(
            [self.top / "tools/run", "two words"], cwd=self.bin, env=env, text=True, **pipes
        )

    def run(self, **variables):
        process = self.start(**variables)
        return (*process.communicate("rows\n"), process.returncode)

    def builds(self):
        return self.log.read_text().count("build\n")


@pytest.fixture
def checkout(root, tmp_path):
    return Checkout(root, tmp_path)


def test_the_streams_folder_and_status_are_the_programs(checkout):
    out, err, status = checkout.run()
    assert (out, status) == (f"{checkout.bin} two words\nrows\n", 3)
    assert "installing with apt-get: libfmt-dev\n" in err
    assert "sudo" not in checkout.log.read_text()


def test_sudo_only_for_other_users(checkout):
    assert "installing with sudo apt-get" in checkout.run(USER_ID="1000")[1]
    assert "sudo\napt-get" in checkout.log.read_text()


@pytest.mark.parametrize("absent", ["apt-get", "sudo"])
def test_packages_are_named_where_they_cannot_be_installed(checkout, absent):
    (checkout.bin / absent).unlink()
    assert "libfmt-dev" in checkout.run(USER_ID="1000")[1]
    assert checkout.log.read_text() == "build\n"


@pytest.mark.parametrize(
    ("variables", "installs"),
    [
        ({"PASSWORD": "1"}, False),
        ({"PASSWORD": "1", "GROUP": "wheel"}, True),
        ({"KERRANGLES_APT": "0"}, False),
    ],
)
def test_sudo_only_with_the_right_and_the_wish(checkout, variables, installs):
    assert checkout.run(USER_ID="1000", **variables)[2] == 3
    assert ("sudo" in checkout.log.read_text()) == installs


def test_it_builds_once_for_two_runs_and_again_after_a_change(checkout):
    for process in [checkout.start(), checkout.start()]:
        assert "two words" in process.communicate("")[0]
    assert checkout.run()[1] == ""
    assert checkout.builds() == 1
    os.utime(checkout.top / "src")
    checkout.run()
    assert checkout.builds() == 2


def test_a_failed_build_does_not_run_the_old_program(checkout):
    checkout.run()
    os.utime(checkout.top / "src")
    out, err, status = checkout.run(BROKEN="1")
    assert (out, status) == ("", 2)
    assert "the build failed" in err
