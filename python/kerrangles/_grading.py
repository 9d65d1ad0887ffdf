"""The command `check`, for Python functions as well as programs and files."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Callable, Union

from . import _core, _program
from ._candidate import Candidate
from ._errors import InputError
from ._functions import evaluate
from ._program import PathLike, option_words, path_word
from ._report import CheckFailed, Report

Gradable = Union[Callable[..., Any], PathLike, Sequence[str]]
# The options that write the four texts of a Report.
_FILES = ("output", "json", "junit", "report")


def _nearest_double(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return float(evaluate(text))


def _grade_function(function: Callable[..., Any], words: list[str], options: dict[str, Any]) -> None:
    order = options.get("quantities")
    order = [name.strip() for name in order.split(",")] if isinstance(order, str) else order
    read = str if options.get("inputs") == "exact" else _nearest_double
    vectorized = options.pop("vectorized", False)
    for key in options.keys() & {"timeout", "columns"}:
        raise InputError(f"{key} applies to programs, not to functions")
    words = [*words, *option_words(options), "--exec", "python"]
    _core.check(
        list(map(os.fsencode, words)), lambda outputs: Candidate(function, outputs, order, read, vectorized)
    )


def _grade_outside(candidate: PathLike | Sequence[str], words: list[str], options: dict[str, Any]) -> None:
    if isinstance(candidate, (str, os.PathLike)):
        words = [path_word(candidate), *words, *option_words(options)]
    elif isinstance(candidate, (list, tuple)):
        words = [*words, *option_words(options), "--exec", *map(os.fspath, candidate)]
    else:
        raise TypeError(
            f"the candidate is a function, a path or a command's words, not {type(candidate).__name__}"
        )
    done = _program.run(["check", *words])
    if not options["output"].exists():
        raise _program.failure_of(done)


def grade(candidate: Gradable, *subject: str, on: PathLike | None = None, **options: Any) -> Report:
    """Grades an implementation, and returns the report whether it passes or not.

    `subject` is two sets of angles ("qk", "bl"; or "qk", "all"), "orbit" or "separatrix".
    `candidate` is the path of a file of results, the words of a command, or a function. A function takes the
    inputs as floats, (a, p, e, x) and any three angles, or (a, e, x) for the separatrix. It returns results
    by name, or in the order of `quantities`, which by default is all of them. An exception fails its row.
    With vectorized=True it takes and returns arrays, and with inputs="exact" it takes text.

    The inputs are sampled, or are those of the file `on`. The other keywords are the options of
    `kerrangles check`: max_abs=1e-12, regions=["generic", "edges"], e=(0, 0.5), hunt=True, report="out.html".
    """
    for key in options.keys() & {"output", "format", "exec", "help"}:
        raise TypeError(f"there is no option {key!r}")
    if subject:
        options = {**(_program.subject_options(subject) or {"of": subject[0]}), **options}
    with tempfile.TemporaryDirectory() as folder:
        files = {key: Path(options.get(key) or Path(folder, key)) for key in _FILES}
        words = [] if on is None else [path_word(on)]
        if callable(candidate):
            _grade_function(candidate, words, {**options, **files})
        else:
            _grade_outside(candidate, words, {**options, **files})
        return Report(*(files[key].read_text("utf-8", "backslashreplace") for key in _FILES))


def require(report: Report) -> Report:
    __tracebackhide__ = True
    if report:
        return report
    message = report.text
    for case in report.worst[:1]:
        inputs = ", ".join(f"{name}={text}" for name, text in case["inputs"].items())
        message = f"{report.data['headline']}; worst input: {inputs}\n\n{message}"
    raise CheckFailed(message, report)


def check(candidate: Gradable, *subject: str, on: PathLike | None = None, **options: Any) -> Report:
    """As grade(), but a failure raises CheckFailed, an AssertionError with the worst input."""
    __tracebackhide__ = True
    return require(grade(candidate, *subject, on=on, **options))
