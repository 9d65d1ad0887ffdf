"""Times one task for each line of its input, "TASK ROWS [FILE]", and prints the figure. See doubles.py.

It runs apart, since the peers need another interpreter, and the lanes are turned off at start-up.
"""

import ctypes
import importlib
import os
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from timing import read_rows

BUILD = Path(os.environ["KERRANGLES_BUILD"])
sys.path.insert(0, str(BUILD / "python"))
ORDINARY = np.array(read_rows("benchmark_rows.csv"), dtype=float).T
FREQUENCIES = ["Omega_r", "Omega_theta", "Omega_phi"]


def columns(count: int, width: int = 7) -> list[Any]:
    """The benchmark's rows over and over, with p moved so that each is a new orbit."""
    table = [np.resize(column, count) for column in ORDINARY[:width]]
    table[1] += np.linspace(0, 1e-3, count)
    return table


def ours() -> Any:
    return importlib.import_module("kerrangles")


def convert(table: list[Any], source: str = "qk", threads: int = 1, **options: Any) -> object:
    target = "bl" if source == "qk" else "qk"
    return ours().Orbit(*table[:4]).convert(table[4:], source, target, threads=threads, **options)


def frequencies(table: list[Any]) -> object:
    return ours().compute("orbit", *table[:4], quantities=FREQUENCIES, threads=1)


def trajectory(table: list[Any]) -> object:
    times = np.linspace(0, 1e5, len(table[0]))
    return ours().Orbit(0.9, 7, 0.5, 0.75).trajectory((2.7, 1.8, 0.9), "qk", times, threads=1)


def from_c(table: list[Any], source: bytes, target: bytes) -> None:
    function = ctypes.CDLL(str(BUILD / "libkerrangles.so")).kerrangles_convert
    three = ctypes.c_double * 3
    function.argtypes = [*[ctypes.c_double] * 4, three, ctypes.c_char_p, ctypes.c_char_p, three]
    result = three()
    for row in np.transpose(table).tolist():
        if function(*row[:4], three(*row[4:]), source, target, result) != 0:
            raise SystemExit(f"kerrangles_convert fails on {row}")


def few(table: list[Any]) -> object:
    return importlib.import_module("few.utils.geodesic").get_fundamental_frequencies(*table[:4])


def pybhpt(table: list[Any]) -> object:
    function = importlib.import_module("pybhpt.geo").kerr_fundamental_frequencies
    return [function(*row) for row in np.transpose(table[:4]).tolist()]


TASKS: dict[str, Callable[[list[Any]], object]] = {
    "forward": convert,
    "inverse": partial(convert, source="bl"),
    "frequencies": frequencies,
    "trajectory": trajectory,
    "forward_from_c": partial(from_c, source=b"qk", target=b"bl"),
    "inverse_from_c": partial(from_c, source=b"bl", target=b"qk"),
    "undecided": lambda table: convert([*table[:4], table[4] * 1e22, *table[5:]]),
    "digits": partial(convert, digits=32),
    "scalars": lambda table: [convert(row) for row in np.transpose(table).tolist()],
    "few": few,
    "pybhpt": pybhpt,
}


def peak_megabytes() -> float:
    """Not from getrusage, whose peak includes that of the parent process."""
    fields = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(fields["VmHWM"].split()[0]) / 1024


def extra_megabytes(count: int) -> float:
    """The peak memory of a call, beyond its inputs and its outputs. It must be this process's first task."""
    frequencies(columns(100))
    before = peak_megabytes()
    frequencies(columns(count, 4))
    # Adding zero drops the sign of -0.0.
    return round(peak_megabytes() - before - 7 * 8 * count / 2**20, 1) + 0.0


def figure(task: str, count: int, file: str = "") -> float:
    """CPU seconds a row; but seconds by the clock for "threads=N", and megabytes for "memory"."""
    if task == "memory":
        return extra_megabytes(count)
    table = list(np.loadtxt(file, delimiter=",", skiprows=1).T.copy()) if file else columns(count)
    cpu, wall = time.process_time(), time.perf_counter()
    if task.startswith("threads="):
        convert(table, threads=int(task.removeprefix("threads=")))
        return time.perf_counter() - wall
    TASKS[task](table)
    return (time.process_time() - cpu) / count


if __name__ == "__main__":
    for line in sys.stdin:
        name, rows, *path = line.strip().split(maxsplit=2)
        print(figure(name, int(rows), *path), flush=True)
