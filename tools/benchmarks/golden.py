"""The cost of making golden tables, and of verifying them."""

import tempfile
from pathlib import Path

from timing import PROGRAM, ROOT, duration, run


def table_figures() -> dict[str, str]:
    figures = {}
    with tempfile.TemporaryDirectory() as folder:

        def make(rows: int, digits: int) -> tuple[Path, float]:
            table = Path(folder, f"{rows}.csv")
            words = f"table --from qk --to bl --regions generic --rows {rows} --digits {digits} --threads 1"
            return table, run([PROGRAM, *words.split(), "--output", table]).cpu / rows

        figures["Drawing and writing a forward row of `table`, at 40 digits"] = duration(make(10_000, 40)[1])
        for rows, digits in ((100, 40), (2, 1000)):
            verifying = run([PROGRAM, "verify", make(rows, digits)[0], "--independent", "--threads", "1"])
            figures[f"Such a row in `verify --independent`, at {digits:,} digits"] = duration(
                verifying.cpu / rows
            )
    shipped = sorted((ROOT / "reference_data").rglob("*.csv"))
    figures["`verify` on all of `reference_data/`"] = duration(
        run([PROGRAM, "verify", *shipped, "--threads", "1"]).cpu
    )
    return figures
