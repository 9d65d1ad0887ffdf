"""The cost of a whole Jacobian, over that of the values."""

import subprocess
import tempfile
from functools import partial
from pathlib import Path

from timing import PROGRAM, Row, in_turns, run, write_rows

# Digits, and the rows for them.
PLAN = {28: 300, 32: 200, 1000: 8}
FREQUENCIES = ["Omega_r", "Omega_theta", "Omega_phi"]
# A title, the command, the angles that it reads, and the results.
COMMANDS = [
    ("The three frequencies, 3 by 4", "orbit", None, FREQUENCIES),
    ("`orbit`, 19 by 4", "orbit", None, None),
    ("Forward, 3 by 7", "convert --from qk", "qk", ["Phi_r", "Phi_theta", "Phi_phi"]),
    ("Inverse, 3 by 7", "convert --from bl", "bl", ["psi", "chi", "phi"]),
]
INPUTS = {None: [], "qk": ["psi", "chi", "phi"], "bl": ["Phi_r", "Phi_theta", "Phi_phi"]}


def columns_of_orbit() -> list[str]:
    words = [str(PROGRAM), "orbit", "-a", "0", "-p", "9", "-e", "0", "-x", "1"]
    lines = subprocess.run(words, text=True, capture_output=True, check=True).stdout.splitlines()
    return [line.split()[0] for line in lines]


def cost(command: str, table: Path, digits: int, names: list[str]) -> float:
    options = [
        "--input",
        str(table),
        "--digits",
        str(digits),
        "--threads",
        "1",
        "--quantities",
        ",".join(names),
    ]
    return run([PROGRAM, *command.split(), *options]).cpu


def jacobian_table(rows: list[Row], rounds: int) -> list[str]:
    lines = [
        f"| A Jacobian / the values | {' | '.join(f'{digits:,} digits' for digits in PLAN)} |",
        "|---|" + "--:|" * len(PLAN),
    ]
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "rows.csv")
        for title, command, source, chosen in COMMANDS:
            results = chosen or columns_of_orbit()
            derivatives = [f"d{y}_d{x}" for y in results for x in ["a", "p", "e", "x", *INPUTS[source]]]
            cells = []
            for digits, count in PLAN.items():
                write_rows(table, rows[:count], source or "qk")
                values, jacobian = in_turns(
                    rounds,
                    *(partial(cost, command, table, digits, names) for names in (results, derivatives)),
                )
                cells.append(f"{jacobian / values:.1f}")
            lines.append(f"| {title} | {' | '.join(cells)} |")
    return lines
