"""The cost of correctly rounded doubles, against Arb alone, the baseline and two unproven packages."""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from timing import (
    BUILD,
    CORES,
    PROGRAM,
    ROOT,
    Row,
    baseline,
    convert,
    duration,
    in_turns,
    on_cores,
    run,
    write_rows,
)

# A title, the worker's task, and its rows in lanes and in Arb.
WAYS = [
    ("Forward, `float64` arrays", "forward", 40_000, 1000),
    ("Inverse, `float64` arrays", "inverse", 20_000, 500),
    ("Three frequencies, `float64` arrays", "frequencies", 80_000, 1000),
    ("Points of one trajectory in t, `float64` arrays", "trajectory", 20_000, 500),
    ("Forward, a call from C for each row", "forward_from_c", 3000, 1000),
    ("Inverse, a call from C for each row", "inverse_from_c", 1500, 500),
    ("Forward, `float64` arrays that all fall back to Arb", "undecided", 500, 500),
]
WITHOUT_LANES = {"KERRANGLES_LANES": "off"}


class Worker:
    """worker.py in another process."""

    def __init__(self, stack: ExitStack, python: str = sys.executable, **environment: str) -> None:
        self.process = stack.enter_context(
            subprocess.Popen(
                [python, Path(__file__).with_name("worker.py")],
                env={**os.environ, "KERRANGLES_BUILD": str(BUILD), **environment},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
            )
        )

    def __call__(self, task: str, rows: int, file: Path | None = None) -> float:
        assert self.process.stdin and self.process.stdout
        print(task, rows, file or "", file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            raise SystemExit(f"the task {task} failed")
        return float(answer)


def check_cost(rows: list[Row], environment: dict[str, str], program: Path = PROGRAM) -> float:
    """Of grading a file of right answers."""
    with tempfile.TemporaryDirectory() as folder:
        questions, answers = Path(folder, "questions.csv"), Path(folder, "answers.csv")
        write_rows(questions, rows, "qk")
        sets = ["--from", "qk", "--to", "bl"]
        run([PROGRAM, "convert", "--input", questions, *sets, "--digits", "17", "--output", answers])
        return run([program, "check", answers, *sets, "--threads", "1"], environment).cpu / len(rows)


def lanes_table(lanes: Worker, arb: Worker, rows: list[Row], rounds: int) -> list[str]:
    pairs = {title: (partial(lanes, task, many), partial(arb, task, few)) for title, task, many, few in WAYS}

    def command(repeats: int, environment: dict[str, str]) -> float:
        return convert(rows * repeats, "qk", 17, environment=environment).cpu / (repeats * len(rows))

    ways = {
        **pairs,
        "Forward, the command at 17 digits": (partial(command, 20, {}), partial(command, 2, WITHOUT_LANES)),
        "`check`, a file of forward conversions": (
            partial(check_cost, rows * 2, {}),
            partial(check_cost, rows[:500], WITHOUT_LANES),
        ),
    }
    lines = ["| A row of | In lanes | Arb alone | Ratio |", "|---|--:|--:|--:|"]
    for title, measurements in ways.items():
        fast, slow = in_turns(rounds, *measurements)
        lines.append(f"| {title} | {duration(fast)} | {duration(slow)} | {slow / fast:.3g} |")
    return lines


def yardsticks(lanes: Worker, peers: Worker, rows: list[Row], rounds: int) -> dict[str, str]:
    general, forward, inverse, digits, scalars = in_turns(
        rounds,
        partial(baseline, rows[:100], 32),
        partial(lanes, "forward", 40_000),
        partial(lanes, "inverse", 20_000),
        partial(lanes, "digits", 1000),
        partial(lanes, "scalars", 500),
    )
    ours, few, pybhpt = in_turns(
        rounds,
        partial(lanes, "frequencies", 80_000),
        partial(peers, "few", 80_000),
        partial(peers, "pybhpt", 2000),
    )
    return {
        "The baseline at 32 digits / forward": f"{general / forward:.0f}",
        "The baseline at 32 digits / inverse": f"{general / inverse:.0f}",
        "FastEMRIWaveforms' three frequencies, on arrays / ours": f"{few / ours:.2f}",
        "pybhpt's three frequencies, a call for each row / ours": f"{pybhpt / ours:.1f}",
        "Forward with `digits=32` / forward": f"{digits / forward:.0f}",
        "Forward with a Python call for each row, at 32 digits / forward": f"{scalars / forward:.0f}",
    }


def threads_against_processes(first: Worker, second: Worker, rounds: int) -> float:
    def apart() -> float:
        with ThreadPoolExecutor(2) as pool:
            return max(pool.map(lambda worker: worker("threads=1", 100_000), (first, second)))

    processes, threads = in_turns(rounds, apart, partial(first, "threads=2", 200_000))
    return threads / processes


def newest_peers() -> str:
    """The interpreter of an environment of their own, since the packages pin NumPy."""
    folder = ROOT / "build-peers"
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    subprocess.run([folder / "bin" / "pip", "install", "--quiet", "fastemriwaveforms", "pybhpt"], check=True)
    return str(folder / "bin" / "python")


def doubles_tables(rows: list[Row], rounds: int, quick: bool, peers_python: str | None) -> list[str]:
    with ExitStack() as stack:
        lanes, arb = Worker(stack), Worker(stack, sys.executable, **WITHOUT_LANES)
        peers = Worker(stack, peers_python or newest_peers(), NUMBA_NUM_THREADS="1", OMP_NUM_THREADS="1")
        # Imports, and Numba's compiler, are not part of a row.
        for worker, task in ((lanes, "forward"), (arb, "forward"), (peers, "few"), (peers, "pybhpt")):
            worker(task, 10)
        lines = lanes_table(lanes, arb, rows, rounds)
        figures = yardsticks(lanes, peers, rows, rounds)
        if not quick:
            stack.enter_context(on_cores(CORES))
            first, second = Worker(stack), Worker(stack)
            first("forward", 10)
            figures["Memory for 10,000,000 rows, beyond their inputs and outputs"] = (
                f"{second('memory', 10**7):.1f} MB"
            )
            figures["Two threads / two processes, by the clock"] = (
                f"{threads_against_processes(first, second, rounds):.2f}"
            )
    return [
        *lines,
        "",
        "| With `float64` arrays | |",
        "|---|--:|",
        *(f"| {name} | {value} |" for name, value in figures.items()),
    ]
