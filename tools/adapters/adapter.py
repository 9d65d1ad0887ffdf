"""Connects a Python function to `kerrangles check --exec`. Copy it along with an adapter."""

import csv
import sys
from collections.abc import Iterable, Sequence
from typing import Callable


def serve(quantities: Sequence[str], function: Callable[..., Iterable[float]], inputs: Sequence[str]) -> None:
    """Prints function(*row) for each remaining row of standard input, whose header was `inputs`."""
    writer = csv.writer(sys.stdout, lineterminator="\n")
    # With the inputs repeated and an error column, a failure needs no second run to find its row.
    writer.writerow([*inputs, *quantities, "error"])
    for row in csv.reader(sys.stdin):
        try:
            answers, error = [repr(float(value)) for value in function(*map(float, row))], ""
        except Exception as exception:
            answers, error = [""] * len(quantities), " ".join(repr(exception).split())
        writer.writerow([*row, *answers, error])


def serve_orbit(
    quantities: str, orbit: Callable[..., Iterable[float]], separatrix: "Callable[..., float] | None" = None
) -> None:
    """Answers `--of orbit` with orbit(a, p, e, x), and `--of separatrix` with separatrix(a, e, x)."""
    inputs = sys.stdin.readline().strip().split(",")
    if inputs == ["a", "p", "e", "x"]:
        serve(quantities.split(), orbit, inputs)
    elif inputs == ["a", "e", "x"] and separatrix:
        serve(["p_separatrix"], lambda a, e, x: [separatrix(a, e, x)], inputs)
    else:
        sys.exit(f"this adapter has nothing to compute from {','.join(inputs)}")
