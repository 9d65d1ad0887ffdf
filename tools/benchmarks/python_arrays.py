"""The cost of a row through NumPy arrays, over its cost through `convert --input`.

Run tools/test first, and then: PYTHONPATH=build/python .venv/bin/python tools/benchmarks/python_arrays.py
"""

import time
from functools import partial
from typing import Any

import kerrangles
import numpy as np
from timing import Row, best_of, convert, read_rows

ROUNDS = 5
REPEATS = 5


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
    base, *others = best_of(
        ROUNDS,
        partial(command, rows, source),
        partial(package, doubles, source, threads=1),
        partial(package, texts, source, threads=1, digits=32),
        partial(scalars, rows, source),
    )
    ratios = " | ".join(f"{cost / base:.2f}" for cost in others)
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
