"""Times the program and its yardsticks on rows of a, p, e, x and three angles."""

import csv
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
PROGRAM = BUILD / "kerrangles"
BASELINE = BUILD / "benchmarks" / "benchmark_baseline"
COLUMNS = {"qk": "psi,chi,phi", "bl": "Phi_r,Phi_theta,Phi_phi"}
CORES = os.sched_getaffinity(0)

Row = list[str]


@dataclass(frozen=True)
class Usage:
    cpu: float
    wall: float
    megabytes: float


def read_rows(name: str) -> list[Row]:
    with open(ROOT / "tests" / "cases" / name, newline="") as file:
        return list(csv.reader(file))[1:]


def duration(seconds: float) -> str:
    for scale, unit in ((1e6, "us"), (1e3, "ms")):
        if seconds * scale < 999:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds:.3g} s"


def write_rows(path: Path, rows: Iterable[Row], source: str) -> None:
    with open(path, "w") as file:
        file.write(f"a,p,e,x,{COLUMNS[source]}\n")
        file.writelines(",".join(row) + "\n" for row in rows)


def run(command: Sequence[str | Path], environment: dict[str, str] | None = None) -> Usage:
    """One whole process, from its start to its last line of output."""
    with tempfile.NamedTemporaryFile("r") as memory:
        # A child's peak memory starts at that of its parent, so a small process goes in between.
        timed = ["time", "-f", "%M", "-o", memory.name, *command]
        start = time.perf_counter()
        with subprocess.Popen(
            timed, stdout=subprocess.DEVNULL, env={**os.environ, **(environment or {})}
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        if status != 0:
            raise SystemExit(f"{' '.join(map(str, command))} failed")
        return Usage(usage.ru_utime + usage.ru_stime, wall, int(memory.read()) / 1024)


def convert(
    rows: Iterable[Row],
    source: str,
    digits: int = 32,
    threads: int = 1,
    *,
    program: Path = PROGRAM,
    environment: dict[str, str] | None = None,
) -> Usage:
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "rows.csv")
        write_rows(table, rows, source)
        sets = ["--from", source, "--to", "bl" if source == "qk" else "qk"]
        return run(
            [program, "convert", "--input", table, *sets, "--digits", str(digits), "--threads", str(threads)],
            environment,
        )


def baseline(rows: list[Row], digits: int) -> float:
    """CPU seconds a row."""
    text = "".join(" ".join(row[:6]) + "\n" for row in rows)
    result = subprocess.run([BASELINE, str(digits)], input=text, text=True, capture_output=True, check=True)
    return float(result.stdout)


def in_python(function: Callable[[Row], object], rows: list[Row]) -> float:
    """CPU seconds a row."""
    start = time.process_time()
    for row in rows:
        function(row)
    return (time.process_time() - start) / len(rows)


@contextmanager
def on_cores(cores: set[int]) -> Iterator[None]:
    """Confines this thread, and the threads and processes that it starts."""
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, cores)
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


def in_turns(rounds: int, *measurements: Callable[[], float]) -> list[float]:
    """The first one's median, and the others in their median ratio to it within a round.

    A shared machine changes its speed from second to second, which a ratio of neighbouring runs cancels.
    """
    results = [[measure() for measure in measurements] for _ in range(rounds)]
    first = median(times[0] for times in results)
    return [first * median(times[i] / times[0] for times in results) for i in range(len(measurements))]
