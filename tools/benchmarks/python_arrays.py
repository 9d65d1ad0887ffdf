"""The cost of a row through NumPy arrays, over its cost through `convert --input`.

Run tools/test first, and then: PYTHONPATH=build/python .venv/bin/python tools/benchmarks/python_arrays.py
"""

import time
from functools import partial
from typing import Any

import kerrangles
import numpy as np
from timing import Row, convert, read_rows

ROUNDS = 11
REPEATS = 3


def command(rows: list[Row], source: str) -> float:
    return convert(rows, source).cpu


def package(columns: Any, source: Any, **options: Any) -> float:
    start = time.process_time()
    kerrangles.Orbit(*columns[:4]).convert(columns[4:], source, "bl" if source == "qk" else "qk", **options)
    return time.process_time() - start


def scalars(rows: list[Row], source: str) -> float:
    return sum(package(row, source) for row in rows)


def measure(title: str, rows: list[Row], source: str) -> None:
    texts = list(np.array(rows).T)
    # What every row shares is a scalar, as it would be in a user's call.
    texts = [column[0] if len(set(column)) == 1 else column for column in texts]
    doubles = [column.astype(float) for column in texts]
    ways = [
        partial(command, rows, source),
        partial(package, doubles, source, threads=1),
        partial(package, texts, source, threads=1, digits=32),
        partial(scalars, rows, source),
    ]
    # A machine's speed drifts, so each ratio is taken within one round.
    costs = np.array([[way() for way in ways] for _ in range(ROUNDS)])
    base = np.median(costs[:, 0])
    ratios = " | ".join(f"{ratio:.2f}" for ratio in np.median(costs[:, 1:] / costs[:, :1], axis=0))
    print(f"| {title} | {base / len(rows) * 1e6:.0f} | {ratios} |")


def main() -> None:
    rows = read_rows("benchmark_rows.csv") * REPEATS
    print("| Rows | Command, us a row | `float64` arrays | Text arrays, `digits=32` | A call for each row |")
    print("|---|---|---|---|---|")
    measure("Forward", rows, "qk")
    measure("Inverse", rows, "bl")
    measure("Forward, on one orbit", [rows[0][:4] + row[4:] for row in rows], "qk")


if __name__ == "__main__":
    main()
