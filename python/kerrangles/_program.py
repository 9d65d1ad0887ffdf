"""The command that is installed with the package, for the jobs that read and write files."""

from __future__ import annotations

import os
import subprocess
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Union

import numpy as np

from . import _core
from ._errors import Error, InputError, UndecidedError

PathLike = Union[str, os.PathLike[str]]

# Beside the extension, since an editable install leaves the Python files in the checkout.
INSTALLED = Path(_core.__file__).absolute().parent
PROGRAM = INSTALLED / "bin" / "kerrangles"

_RANGES = ("a", "p", "e", "x", "distance", "angles")
_COMMA_LISTS = ("quantities", "columns")


def path_word(path: PathLike) -> str:
    """Absolute, so that no name passes for an option or for standard input."""
    return str(Path(path).absolute())


def _word(value: Any, is_range: bool) -> str:
    if is_range and isinstance(value, (tuple, list)):
        return ":".join(_word(part, False) for part in value)
    if isinstance(value, os.PathLike):
        return path_word(value)
    return repr(float(value)) if isinstance(value, (float, np.floating)) else str(value)


def option_words(options: Mapping[str, Any]) -> list[str]:
    """max_abs=1e-12 is --max-abs 1e-12, doubles=True is --doubles, and e=(0, 0.5) is -e 0:0.5."""
    words = []
    for key, value in options.items():
        if value is None or value is False:
            continue
        words.append(("-" if len(key) == 1 else "--") + key.replace("_", "-"))
        if value is True:
            continue
        if key in _COMMA_LISTS and not isinstance(value, str):
            value = ",".join(map("=".join, value.items()) if isinstance(value, Mapping) else value)
        is_list = isinstance(value, (tuple, list)) and (key == "angles" or key not in _RANGES)
        words += [_word(one, key in _RANGES) for one in (value if is_list else [value])]
    return words


def subject_options(subject: Sequence[str]) -> dict[str, Any]:
    """For ("qk", "bl") and ("qk", "all"). Nothing for ("orbit",) and ("separatrix",)."""
    if tuple(subject) in (("orbit",), ("separatrix",)):
        return {}
    if len(subject) != 2:
        raise InputError(
            f"give two sets of angles such as 'qk', 'bl', or 'orbit' or 'separatrix'; not {subject}"
        )
    return (
        {"from": subject[0], "all": True} if subject[1] == "all" else {"from": subject[0], "to": subject[1]}
    )


def run(words: Sequence[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [PROGRAM, *words],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="backslashreplace",
        check=False,
    )


def failure_of(done: subprocess.CompletedProcess[str]) -> Error:
    lines = [line.removeprefix("kerrangles: ") for line in (done.stderr or done.stdout).splitlines()]
    kind = {2: InputError, 3: UndecidedError}.get(done.returncode, Error)
    return kind("\n".join(lines) or f"{PROGRAM} ended with status {done.returncode}")


def run_or_raise(words: Sequence[str]) -> None:
    """The remarks of a run that succeeds become warnings."""
    done = run(words)
    if done.returncode != 0:
        raise failure_of(done)
    for line in done.stderr.splitlines():
        warnings.warn(line, stacklevel=3)
