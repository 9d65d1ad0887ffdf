"""Tests Python code against a published table: pytest examples/tables/test_with_pytest.py"""

import csv
import math
from pathlib import Path

import pytest

TABLE = Path(__file__).resolve().parents[2] / "reference_data" / "qk_to_mino.csv"


def my_q_r(p: float, e: float, psi: float) -> float:
    """The code under test: the Mino angle q_r of a Schwarzschild orbit, by the arithmetic-geometric mean."""
    low, high = math.sqrt(p - 6 - 2 * e), math.sqrt(p - 6 + 2 * e)
    angle = psi / 2
    for _ in range(10):
        s, c = math.sin(angle), math.cos(angle)
        angle += angle + math.atan((high - low) * s * c / (low * c * c + high * s * s))
        low, high = (low + high) / 2, math.sqrt(low * high)
    return angle / 2**9


def read_table(path: Path) -> list[dict[str, str]]:
    # float() is exact, and the default parser of pandas 2 is not. With pandas, read with dtype=str.
    with path.open() as lines:
        return list(csv.DictReader(line for line in lines if not line.startswith("#")))


ROWS = [row for row in read_table(TABLE) if float(row["a"]) == 0]


@pytest.mark.parametrize("row", ROWS, ids=[row["region"] for row in ROWS])
def test_q_r(row: dict[str, str]) -> None:
    expected = float(row["q_r_double"])
    tolerance = 8 * (float(row["q_r_sensitivity"]) + math.ulp(expected))
    assert abs(my_q_r(float(row["p"]), float(row["e"]), float(row["psi"])) - expected) <= tolerance
