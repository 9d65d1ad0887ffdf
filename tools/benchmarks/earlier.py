"""The time that the build of another checkout takes, over ours."""

import csv
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from contextlib import ExitStack
from decimal import Decimal
from functools import partial
from pathlib import Path

from doubles import Worker, check_cost
from timing import PROGRAM, Row, convert, in_turns, write_rows

# A title, the worker's task, and its rows in our build and in the other.
WAYS = [
    ("Forward, `float64` arrays", "forward", 40_000, 1000),
    ("Inverse, `float64` arrays", "inverse", 20_000, 500),
    ("Points of one trajectory in t, `float64` arrays", "trajectory", 20_000, 500),
    ("Forward, a call from C for each row", "forward_from_c", 3000, 1000),
    ("Inverse, a call from C for each row", "inverse_from_c", 1500, 500),
]
ROWS_OF_A_REGION = 200


def regions(source: str) -> dict[str, list[Row]]:
    """The inputs of each region at an edge, and of all the corners where two edges meet."""
    found = defaultdict(list)
    for group, count in (("edges", 24 * ROWS_OF_A_REGION), ("corners", ROWS_OF_A_REGION)):
        words = f"table --from {source} --to mino --regions {group} --rows {count} --digits 3".split()
        text = subprocess.run([PROGRAM, *words], text=True, capture_output=True, check=True).stdout
        _, *rows = csv.reader(line for line in text.splitlines() if line[0] != "#")
        for row in rows:
            found[row[-1] if group == "edges" else group].append(row[:7])
    return found


def new_orbits(rows: list[Row], repeats: int) -> list[Row]:
    """The rows over and over with p moved, since builds differ in what a repeated orbit costs them."""
    return [
        [a, str(Decimal(p) + Decimal(turn) / 1000), *rest] for turn in range(repeats) for a, p, *rest in rows
    ]


def comparison(checkout: Path, rows: list[Row], rounds: int) -> list[str]:
    other = checkout.resolve() / "build" / "kerrangles"

    def gain(ours: Callable[[], float], theirs: Callable[[], float], turns: int = rounds) -> float:
        times = in_turns(turns, ours, theirs)
        return times[1] / times[0]

    def command(some: list[Row], source: str, turns: int = rounds) -> float:
        return gain(
            lambda: convert(some, source).cpu, lambda: convert(some, source, program=other).cpu, turns
        )

    with ExitStack() as stack:
        ours, theirs = Worker(stack), Worker(stack, sys.executable, KERRANGLES_BUILD=str(other.parent))
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        for worker in (ours, theirs):
            worker("forward", 10)
        figures = {
            title: f"{gain(partial(ours, task, many), partial(theirs, task, few)):.3g}"
            for title, task, many, few in WAYS
        }
        figures["Forward, the command at 32 digits"] = f"{command(new_orbits(rows, 3), 'qk', 2 * rounds):.3g}"
        figures["Inverse, the command at 32 digits"] = f"{command(new_orbits(rows, 2), 'bl'):.3g}"
        checking = gain(partial(check_cost, rows * 2, {}), partial(check_cost, rows[:300], {}, other))
        figures["`check`, a file of forward conversions"] = f"{checking:.3g}"

        few = min(rounds, 7)
        for direction, source in (("forward", "qk"), ("inverse", "bl")):
            gains: dict[str, dict[str, float]] = defaultdict(dict)
            for region, some in regions(source).items():
                write_rows(folder / "rows.csv", some, source)
                for way, task in (("`float64` arrays", direction), ("calls from C", f"{direction}_from_c")):
                    request = (task, len(some), folder / "rows.csv")
                    gains[way][region] = gain(partial(ours, *request), partial(theirs, *request), few)
                gains["the command at 32 digits"][region] = command(some, source, few)
            for way, of_region in gains.items():
                least = min(of_region, key=of_region.__getitem__)
                figures[f"The least of any region: {direction}, {way}"] = f"{of_region[least]:.2f} ({least})"
    return [
        f"| The time of {checkout} / ours | |",
        "|---|--:|",
        *(f"| {k} | {v} |" for k, v in figures.items()),
    ]
