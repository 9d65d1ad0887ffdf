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
REPEATS = 10


def command(rows: list[Row], source: str) -> float:
    return convert(rows, source).cpu


def package(columns: Any, source: Any, **options: Any) -> float:
    start = time.process_time()
    kerrangles.Orbit(*columns[:4]).convert(columns[4:], source, "bl" if source == "qk" else "qk", **options)
    return time.process_time() - start


def scalars(rows: list[Row], source: str) -> float:
    return sum(package(row, source) for row in rows)


def main() -> None:
    rows = read_rows("benchmark_rows.csv") * REPEATS
    texts = np.array(rows).T
    print("| From | Command, us a row | float64 arrays | Text arrays, `digits=32` | A scalar call a row |")
    print("|---|---|---|---|---|")
    for source in ("qk", "bl"):
        base, *others = best_of(
            ROUNDS,
            partial(command, rows, source),
            partial(package, texts.astype(float), source, threads=1),
            partial(package, texts, source, threads=1, digits=32),
            partial(scalars, rows, source),
        )
        ratios = " | ".join(f"{cost / base:.2f}" for cost in others)
        print(f"| `{source}` | {base / len(rows) * 1e6:.0f} | {ratios} |")


if __name__ == "__main__":
    main()
