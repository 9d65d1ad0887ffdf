"""Prints the cost of conversions against their yardsticks, as Markdown. Takes 5 to 15 minutes."""

import argparse
import itertools
import platform
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from pathlib import Path
from statistics import mean

import kerrgeopy
import mpmath
import other_orbits
from doubles import doubles_tables
from earlier import comparison
from golden import table_figures
from jacobians import jacobian_table
from matplotlib.figure import Figure
from mpmath_conversion import qk_to_bl
from timing import (
    CORES,
    PROGRAM,
    ROOT,
    Row,
    Usage,
    baseline,
    convert,
    duration,
    in_python,
    in_turns,
    on_cores,
    read_rows,
)

# Digits, and how many rows the program, the baseline and mpmath each take.
PLAN = [
    (16, 1000, 300, 20),
    (32, 1000, 300, 50),
    (100, 1000, 100, 10),
    (300, 500, 30, 4),
    (1000, 100, 10, 2),
]
LONG_PLAN = [(3000, 20, 2, 0), (10_000, 4, 1, 0)]


@dataclass(frozen=True)
class Cost:
    """CPU seconds a row."""

    digits: int
    forward: float
    inverse: float
    baseline: float
    mpmath: float | None


def per_row(rows: list[Row], source: str, digits: int = 32) -> float:
    return convert(rows, source, digits).cpu / len(rows)


def check_mpmath(row: Row) -> None:
    """A yardstick that computed something else would be no yardstick."""
    orbit = [word for pair in zip(("-a", "-p", "-e", "-x"), row, strict=False) for word in pair]
    command = [
        str(PROGRAM),
        "convert",
        *orbit,
        "--from",
        "qk",
        "--to",
        "bl",
        "--format",
        "csv",
        "--angles",
        *row[4:],
    ]
    ours = (
        subprocess.run(command, text=True, capture_output=True, check=True).stdout.split()[-1].split(",")[-3:]
    )
    for found, expected in zip(qk_to_bl(row, 32), ours, strict=True):
        if abs(Decimal(found) - Decimal(expected)) > Decimal("1e-28"):
            raise SystemExit(f"mpmath gives {found} for {expected} on {row}")


def measure_cost(rows: list[Row], rounds: int, digits: int, *counts: int) -> Cost:
    ours, arb, python = (rows[:count] for count in counts)
    forward, inverse, general = in_turns(
        rounds,
        partial(per_row, ours, "qk", digits),
        partial(per_row, ours, "bl", digits),
        partial(baseline, arb, digits),
    )
    return Cost(
        digits,
        forward,
        inverse,
        general,
        in_python(partial(qk_to_bl, digits=digits), python) if python else None,
    )


def cost_table(costs: list[Cost]) -> list[str]:
    rows = [
        {
            "Digits": f"{cost.digits:,}",
            "Forward": duration(cost.forward),
            "Inverse": duration(cost.inverse),
            "Inverse / forward": f"{cost.inverse / cost.forward:.2f}",
            "Baseline": duration(cost.baseline),
            "Baseline / forward": f"{cost.baseline / cost.forward:.1f}",
            "mpmath / forward": f"{cost.mpmath / cost.forward:.0f}" if cost.mpmath else "",
        }
        for cost in costs
    ]
    lines = [list(rows[0]), ["--:"] * len(rows[0]), *(list(row.values()) for row in rows)]
    return [f"| {' | '.join(cells)} |" for cells in lines]


def dearest_case(name: str, source: str) -> str:
    """Each case is repeated with p spelled anew, so that no row reuses the orbit of another."""

    def respelled(row: Row) -> list[Row]:
        return [[row[1], f"{row[2]}+0*{count}", *row[3:8]] for count in range(300)]

    cases = read_rows(name)
    times = in_turns(3, *(partial(per_row, respelled(row), source) for row in cases))
    costs = {row[0]: time for row, time in zip(cases, times, strict=True)}
    dearest = max(costs, key=costs.__getitem__)
    return f"{costs[dearest] / costs['generic']:.1f} ({dearest})"


def long_runs(rows: list[Row]) -> tuple[float, Usage]:
    """The mean CPU time of ten runs of 100,000 rows, and a run of 1,000,000 beside them on another core."""

    def run(count: int) -> Usage:
        return convert(itertools.islice(itertools.cycle(rows), count), "qk")

    with ThreadPoolExecutor(1) as pool:
        large = pool.submit(run, 10**6)
        return mean(run(10**5).cpu for _ in range(10)), large.result()


def side_by_side(rows: list[Row]) -> float:
    """Seconds by the clock for two processes with half the rows each: the best that two threads could do."""
    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(lambda half: convert(half, "qk").wall, (rows[::2], rows[1::2])))


def other_figures(rows: list[Row], rounds: int, quick: bool) -> dict[str, str]:
    shared = [rows[0][:4] + row[4:] for row in rows]
    distinct, same, peer = in_turns(
        rounds,
        partial(per_row, rows, "qk"),
        partial(per_row, shared, "qk"),
        partial(in_python, lambda row: kerrgeopy.fundamental_frequencies(*map(float, row[:4])), rows[:100]),
    )
    figures = {
        "kerrgeopy's three frequencies in doubles / forward": f"{peer / distinct:.1f}",
        "A row that shares its orbit / one that does not": f"{same / distinct:.2f}",
    }
    if quick:
        return figures
    with on_cores(CORES):
        one, two, apart = in_turns(
            5 * rounds,
            lambda: convert(rows * 10, "qk").wall,
            lambda: convert(rows * 10, "qk", threads=2).wall,
            partial(side_by_side, rows * 10),
        )
        small, large = long_runs(rows)
    return (
        figures
        | table_figures()
        | {
            "Two threads against one, by the clock, on 10,000 rows": f"{one / two:.2f}",
            "The same for two separate processes, which is the machine's limit": f"{one / apart:.2f}",
            "1,000,000 rows / 100,000 rows": f"{large.cpu / small:.1f}",
            "Peak memory for 1,000,000 rows": f"{large.megabytes:.0f} MB",
            "Dearest case of `tests/cases` / the generic one, forward": dearest_case("from_qk.csv", "qk"),
            "The same, inverse": dearest_case("from_bl.csv", "bl"),
            "One inverse at 100,000 digits": duration(convert(rows[:1], "bl", 100_000).cpu),
        }
    )


def plot(costs: list[Cost], path: Path) -> None:
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    labels = {
        "mpmath": "mpmath, forward",
        "baseline": "baseline",
        "inverse": "kerrangles, inverse",
        "forward": "kerrangles, forward",
    }
    for (field, label), marker in zip(labels.items(), "^sDo", strict=True):
        measured = [cost for cost in costs if getattr(cost, field)]
        axes.loglog(
            [cost.digits for cost in measured],
            [getattr(cost, field) for cost in measured],
            marker=marker,
            label=label,
        )
    axes.set(xlabel="digits", ylabel="CPU seconds a row")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=100)


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    processor = model[1] if model else platform.machine()
    return f"Measured on {processor}, with mpmath {mpmath.__version__} on {mpmath.libmp.BACKEND}."


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--quick", action="store_true", help="up to 1,000 digits, in one round")
    mode.add_argument(
        "--write-docs", action="store_true", help="rewrite docs/performance.md's tables and plot"
    )
    parser.add_argument("--doubles", action="store_true", help="only the tables of doubles")
    parser.add_argument(
        "--peers",
        metavar="PYTHON",
        help="an interpreter that has fastemriwaveforms and pybhpt (default: install them)",
    )
    parser.add_argument(
        "--earlier",
        metavar="CHECKOUT",
        type=Path,
        help="also compare with another checkout, which tools/test has built",
    )
    options = parser.parse_args()
    if options.doubles and options.write_docs:
        parser.error("the page holds one whole run, so --doubles cannot rewrite it")

    rows = read_rows("benchmark_rows.csv")
    rounds = 1 if options.quick else 11
    if options.earlier:
        print(*comparison(options.earlier, rows, rounds), "", sep="\n", flush=True)
    doubles = doubles_tables(rows, rounds, options.quick, options.peers)
    if options.doubles:
        print("\n".join([machine(), "", *doubles]))
        return
    for row in rows[:5]:
        check_mpmath(row)
    costs = [measure_cost(rows, rounds, *step) for step in (PLAN if options.quick else PLAN + LONG_PLAN)]
    lines = [
        machine(),
        "",
        *doubles,
        "",
        *cost_table(costs),
        "",
        "| At 32 digits, unless stated | |",
        "|---|--:|",
    ]
    lines += [f"| {name} | {value} |" for name, value in other_figures(rows, rounds, options.quick).items()]
    lines += [
        f"| A row of `{name}` | {duration(other_orbits.cost(name))} |" for name in other_orbits.COMMANDS
    ]
    lines += ["", *jacobian_table(rows, min(rounds, 5))]
    report = "\n".join(lines)
    print(report)
    if options.write_docs:
        page = ROOT / "docs" / "performance.md"
        start, end = "<!-- measured -->\n", "\n<!-- end of measured -->"
        text = page.read_text()
        page.write_text(text[: text.index(start)] + start + report + text[text.index(end) :])
        plot(costs, ROOT / "docs" / "images" / "cost.png")


if __name__ == "__main__":
    # The cores of a shared machine differ in speed, so both sides of a ratio must have the same one.
    with on_cores({max(CORES)}):
        main()
