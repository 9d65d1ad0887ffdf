"""Runs every command and snippet of the README and the manual, page by page, and follows their links."""

import os
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

pytestmark = pytest.mark.unsanitized

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "reference_data" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PAGE_NAMES = [str(page.relative_to(ROOT)) for page in PAGES]
FENCE = re.compile(r"^(<!-- not run: .+ -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# Shown, and not meant to be run.
DATA_LANGUAGES = {"text", "csv", "json", "xml", "mathematica", "julia"}


@dataclass
class Scratch:
    folder: Path
    environment: dict

    def run(self, command):
        return subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", command],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=600,
            check=False,
        )

    def succeed(self, command):
        done = self.run(command)
        assert done.returncode == 0, f"{command}\n{done.stdout}"


def matches(expected, output):
    """Three dots stand for anything, and alone on a line for any number of lines."""
    pattern = re.escape(expected.strip()).replace(re.escape("...\n"), ".*").replace(re.escape("..."), ".*")
    return re.fullmatch(pattern, "\n".join(line.rstrip() for line in output.strip().splitlines()), re.DOTALL)


def run_console(scratch, text):
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
        if expected.strip():
            output = scratch.run(command).stdout
            assert matches(expected, output), f"{command}\n{output}"
        else:
            scratch.succeed(command)


def run_python(scratch, text):
    """Later blocks of a page go on from the earlier ones, so they run as one script."""
    (scratch.folder / "snippet.py").write_text(text)
    scratch.succeed(f"{shlex.quote(sys.executable)} snippet.py")


def run_compiled(compiler, suffix):
    def run(scratch, text):
        (scratch.folder / f"snippet.{suffix}").write_text(text)
        scratch.succeed(
            f"{compiler} snippet.{suffix} $(pkg-config --cflags --libs kerrangles) -o snippet && ./snippet"
        )

    return run


RUNNERS = {
    "sh": Scratch.succeed,
    "console": run_console,
    "cpp": run_compiled("${CXX:-c++} $CXXFLAGS -std=c++20", "cpp"),
    "c": run_compiled("cc", "c"),
}


@pytest.fixture(scope="module")
def prefix(program, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    subprocess.run(
        ["cmake", "--install", program.parent, "--prefix", folder], check=True, capture_output=True
    )
    return folder


@pytest.fixture
def scratch(program, prefix, tmp_path):
    for name in ("tools", "reference_data", "examples"):
        (tmp_path / name).symlink_to(ROOT / name)
    package_file = next(prefix.rglob("kerrangles.pc"))
    return Scratch(
        tmp_path,
        {
            **os.environ,
            "PATH": os.pathsep.join(
                [str(prefix / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]]
            ),
            "PYTHONPATH": str(program.parent / "python"),
            "PKG_CONFIG_PATH": str(package_file.parent),
            "CMAKE_PREFIX_PATH": str(prefix),
            "LD_LIBRARY_PATH": str(package_file.parents[1]),
        },
    )


def with_its_needs(page):
    text = page.read_text()
    modules = re.findall(r"^(?:import|from) (astropy|kerrgeopy)\b", text, re.MULTILINE)
    marks = [pytest.mark.needs_module(module) for module in modules]
    if re.search(r"^```(c|cpp)$|\$\(pkg-config", text, re.MULTILINE):
        marks.append(pytest.mark.needs_program("pkg-config"))
    return pytest.param(page, marks=marks)


@pytest.mark.parametrize("page", [with_its_needs(page) for page in PAGES], ids=PAGE_NAMES)
def test_snippets_run(page, scratch):
    blocks = [(language, text) for excuse, language, text in FENCE.findall(page.read_text()) if not excuse]
    python = ""
    for index, (language, text) in enumerate(blocks):
        if language == "python":
            python += text
            if all(later != "python" for later, _ in blocks[index + 1 :]):
                run_python(scratch, python)
        elif language not in DATA_LANGUAGES:
            assert language in RUNNERS, f"nothing runs a block marked '{language}':\n{text}"
            RUNNERS[language](scratch, text)


def test_a_wrong_digit_in_the_manual_would_be_caught(scratch):
    with pytest.raises(AssertionError):
        run_console(scratch, "$ kerrangles separatrix -a 0 -e 0 -x 1 --digits 3\np_separatrix 6.01\n")
    with pytest.raises(AssertionError):
        run_console(scratch, "$ kerrangles separatrix\n")


@pytest.mark.parametrize("page", PAGES, ids=PAGE_NAMES)
def test_links_lead_somewhere(page):
    text = FENCE.sub("", page.read_text())
    inline = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text)
    named = re.findall(r"^\[[^]]+\]: (?!https?:)([^#\s]*)#?(\S*)", text, re.MULTILINE)
    for path, anchor in inline + named:
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text()
    assert [name for name in PAGE_NAMES[1:] if f"]({name}) |" not in readme] == []


def test_help_gives_an_example_of_each_command_that_runs(run, scratch):
    commands = re.findall(r"^  ([a-z][a-z-]+)  ", run("--help").stdout, re.MULTILINE)
    assert {"orbit", "convert", "table", "check", "trajectory"} <= set(commands)
    for command in commands:
        examples = re.findall(rf"^ +(kerrangles {command} .*)", run(command, "--help").stdout, re.MULTILINE)
        assert examples, command
        if "." not in re.sub(r"\d?\.\d", "", examples[0]):  # It names no file of the user's.
            scratch.succeed(examples[0])
