"""The CSV that other programs load with no option."""

from decimal import Decimal
from importlib import import_module

import numpy as np
import pandas as pd
import pytest
from golden_files import rows_of, with_changed_digit

TABLES = [
    ["--from", "qk", "--to", "bl", "--rows", 25, "--digits", 40, "--doubles", "--sensitivity"],
    ["metric", "--rows", 12, "--digits", 24, "--doubles"],
    ["orbit", "-x", "-1:cos(pi/3)", "--quantities", "r_4,energy", "--rows", 1],
]
SMALL = ["table", "separatrix", "--rows", 4, "--format", "plain"]
LOADERS = {
    "pandas": pd.read_csv,
    "astropy": lambda path: import_module("astropy.table").Table.read(path).filled(np.nan),
    "numpy": lambda path: np.genfromtxt(path, names=True, delimiter=","),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "library", ["numpy", "pandas", pytest.param("astropy", marks=pytest.mark.needs_module("astropy"))]
)
@pytest.mark.parametrize("words", TABLES, ids=lambda words: str(words[0]))
def test_it_loads_everywhere_and_verifies(run, tmp_path, words, library):
    run("table", *words, "--format", "plain", "--output", "t.csv")
    run("verify", "t.csv")
    usual = rows_of(run("table", *words).stdout)
    plain = rows_of((tmp_path / "t.csv").read_text())
    assert list(plain[0]) == [*usual[0], "recipe"]
    table = LOADERS[library](tmp_path / "t.csv")
    for name in list(usual[0])[:-1]:
        assert [row[name] and Decimal(row[name]) for row in plain] == [
            row[name] and Decimal(row[name]) for row in usual
        ]
        expected = [float(row[name] or "nan") for row in usual]
        # The default parser of pandas is not correctly rounded.
        np.testing.assert_allclose(table[name], expected, rtol=7e-16 * (library == "pandas"))
    if library != "numpy":
        assert list(table["region"]) == [row["region"] for row in usual]


def test_every_changed_cell_is_caught(run):
    text = run(*SMALL).stdout
    rows = rows_of(text)
    edits = [(cell, with_changed_digit(cell)) for cell in (rows[0]["x"], rows[2]["p_separatrix"])]
    edits += [
        ("--seed 1", "--seed 2"),
        ("row_count: 4", "row_count: 3"),
        ("crc32: ", "crc32: 0"),
        ("table: 1", "table: "),
    ]
    edits += [("a,e,x", "e,a,x"), ("region,recipe", "region,source"), (",-\n", ",+\n"), (",-\n", "\n")]
    for old, new in edits:
        assert "FAILED" in run("verify", "-", stdin=text.replace(old, new, 1), status=1).stdout, old


def test_a_file_cut_short_anywhere_fails(run):
    text = run(*SMALL).stdout
    for end in [*range(text.index("\n"), len(text) - 1, 37), len(text) - 2, len(text) - 3]:
        assert "FAILED" in run("verify", "-", stdin=text[:end], status=1).stdout


def test_a_later_format_is_named(run):
    text = run(*SMALL).stdout.replace("kerrangles_table: 1", "kerrangles_table: 2")
    assert "later kerrangles" in run("verify", "-", stdin=text, status=2).stderr


def test_a_merge_into_a_csv_file_stays_plain(run, tmp_path):
    run(*SMALL, "--shard", "1/1", "--output", "1.shard")
    run("merge", "1.shard", "--output", "t.csv")
    assert (tmp_path / "t.csv").read_text() == run(*SMALL).stdout


def test_check_and_the_commands_read_it(run):
    run(*SMALL, "--output", "t.csv")
    run("check", "t.csv")
    assert len(rows_of(run("orbit", "--input", "t.csv", "-p", 20, "--format", "csv").stdout)) == 4
