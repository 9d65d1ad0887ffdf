"""What a table says, and in which formats."""

import json
import math
import os
import subprocess
from decimal import Decimal
from fractions import Fraction
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from golden_files import HEADER_LINES, checksum_of, entry, rows_of

KINDS = [
    ["convert", "--from", source, "--to", target] for source, target in permutations(["qk", "mino", "bl"], 2)
]
KINDS += [["convert", "--from", "mino", "--all"], ["orbit"], ["separatrix"]]
FULL = ["table", "--from", "qk", "--to", "bl", "--rows", 25, "--digits", 40, "--doubles", "--sensitivity"]


def input_count(kind):
    return {"convert": 7, "orbit": 4, "separatrix": 3}[kind[0]]


def compute(run, kind, names, points, digits):
    lines = [",".join(map(str, cells)) for cells in [names, *points]]
    words = [*kind, "--input", "-", "--format", "csv", "--digits", digits]
    return rows_of(run(*words, stdin="\n".join(lines), status=None).stdout)


@pytest.mark.parametrize("kind", KINDS, ids=" ".join)
def test_results_and_doubles_are_those_of_the_command(run, kind):
    rows = rows_of(run("table", *kind, "--rows", 25, "--digits", 7, "--doubles").stdout)
    names = list(rows[0])[: input_count(kind)]
    results = [name.removesuffix("_double") for name in rows[0] if name.endswith("_double")]
    assert list(rows[0]) == [*names, *results, *(f"{name}_double" for name in results), "region"]
    points = [[row[name] for name in names] for row in rows]
    short, long = (compute(run, kind, names, points, digits) for digits in (7, 60))
    for name in results:
        assert [row[name] for row in rows] == [row[name] for row in short]
        assert [float(row[f"{name}_double"]) for row in rows] == [float(row[name]) for row in long]


@pytest.mark.parametrize("kind", [KINDS[1], KINDS[4], ["orbit"], ["separatrix"]], ids=" ".join)
def test_sensitivity_follows_its_definition_at_every_edge(run, kind):
    rows = rows_of(run("table", *kind, "--rows", 25, "--sensitivity").stdout)
    names = list(rows[0])[: input_count(kind)]
    centres = [[Fraction(row[name]) for name in names] for row in rows]
    points = [
        [*centre[:index], value + sign * Fraction(math.ulp(value)) / 2 * (value != 0), *centre[index + 1 :]]
        for centre in centres
        for index, value in enumerate(centre)
        for sign in (-1, 1)
    ]
    moved = iter(compute(run, kind, names, points, 90))
    for row, centre in zip(rows, compute(run, kind, names, centres, 90), strict=True):
        pairs = [(next(moved), next(moved)) for _ in names]
        for name in (name.removesuffix("_sensitivity") for name in row if name.endswith("_sensitivity")):
            changes = [
                [abs(Fraction(s[name]) - Fraction(centre[name])) for s in pair if s[name]] for pair in pairs
            ]
            total = sum(map(max, changes))
            expected = Decimal(f"{Decimal(total.numerator) / total.denominator:.2e}")
            assert Decimal(row[f"{name}_sensitivity"]) == expected, (name, row)


def sensitivities(run, *words):
    (row,) = rows_of(run("table", "orbit", "--rows", 1, "--sensitivity", *words).stdout)
    return {
        name.removesuffix("_sensitivity"): float(row[name]) for name in row if name.endswith("_sensitivity")
    }


@pytest.mark.parametrize(("inputs", "half_ulp"), [("binary64", 2**-53), ("binary32", 2**-24)])
def test_sensitivity_by_hand(run, inputs, half_ulp):
    found = sensitivities(run, "-a", 0, "-p", 12, "-e", 0.5, "-x", 1, "--inputs", inputs)
    # r_a = p / (1 - e). z_minus = sqrt(1 - x^2) has no derivative here. r_4 is zero for any p, e and x.
    assert found["r_a"] == float(f"{2 * 8 * half_ulp + 48 * half_ulp / 2:.2e}")
    assert found["z_minus"] == float(f"{math.sqrt(2 * half_ulp):.2e}")
    assert found["r_4"] == 0


def test_sensitivity_where_neither_step_of_the_spin_fits(run):
    # Any smaller a lifts the separatrix above p, unless the step is tiny.
    found = sensitivities(run, "-a", 1, "--distance", 0, "-e", 0.5, "-x", 1)
    assert all(math.isfinite(figure) for figure in found.values())
    assert 0 < found["energy"] < 1e-10


def test_the_recipe_remakes_the_table_on_any_number_of_threads(run, program):
    ranges = ["-x", "-1:cos(pi / 3)", "--distance", "1e-3:1:log", "--angles", "-pi:2*pi", "any", "-1"]
    text = run("table", "--from", "bl", "--all", *ranges, "--seed", 2**64 - 1, "--threads", 1).stdout
    environment = {**os.environ, "PATH": f"{program.parent}:{os.environ['PATH']}", "LC_ALL": "de_DE.UTF-8"}
    again = subprocess.check_output(["sh", "-c", entry(text, "recipe") + " --threads 5"], env=environment)
    assert again == text.encode()
    run("verify", "-", stdin=text)


def test_the_header(run):
    text = run("table", "separatrix", "--rows", 12).stdout
    assert entry(text, "kerrangles_table") == "1"
    assert entry(text, "row_count") == "12" == str(len(rows_of(text)))
    assert entry(text, "crc32") == checksum_of(text)
    assert "G = c = M = 1" in entry(text, "orbit")
    comments = [line for line in text.splitlines() if line.startswith("#")]
    assert comments == text.splitlines()[:HEADER_LINES]
    assert not set(',"') & set("".join(comments))


def test_csv_loads_exactly_in_numpy_and_pandas(run, tmp_path):
    run(*FULL, "--output", "t.csv")
    path = tmp_path / "t.csv"
    rows = rows_of(path.read_text())
    array = np.genfromtxt(
        path, delimiter=",", skip_header=HEADER_LINES, names=True, dtype=None, encoding="ascii"
    )
    frame = pd.read_csv(path, comment="#", dtype=str).set_index("region").astype(float).reset_index()
    for loaded in array, frame:
        assert list(loaded["region"]) == [row["region"] for row in rows]
        for name in list(rows[0])[:-1]:
            assert list(loaded[name]) == [float(row[name]) for row in rows]
    # The default parser of older pandas is inexact, but must not be wild.
    assert list(pd.read_csv(path, comment="#")["e"]) == pytest.approx(list(frame["e"]), rel=1e-11, abs=0)


def test_the_other_commands_read_a_table(run):
    run("table", "separatrix", "--output", "t.csv")
    assert len(rows_of(run("orbit", "--input", "t.csv", "-p", 20, "--format", "csv").stdout)) == 100


def test_json_has_the_same_cells_as_strings(run, tmp_path):
    run(*FULL, "--output", "t.json")
    document = json.loads((tmp_path / "t.json").read_text())
    assert document["rows"] == rows_of(run(*FULL).stdout)
    assert (document["kerrangles_table"], document["row_count"]) == ("1", "25")
    assert document["recipe"].endswith("--format json")


PRINT_HEADER = r"""
#include <stdio.h>
#define GOLDEN_RESULT_TYPE const char *
#define GOLDEN_RESULT(digits) #digits
#include "t.h"
#include "t.h"
#include "other.h"
int main(void) {
  for (int i = 0; i < golden_qk_to_bl_count; ++i) {
    const struct golden_qk_to_bl_row *row = &golden_qk_to_bl[i];
    printf("%a %a %s %s\n", row->e, row->Phi_r_double, row->Phi_r, row->region);
  }
  return mine_count != 3 || mine[0].p_separatrix[0] == 0;
}
"""


@pytest.mark.parametrize("compiler", ["cc -x c -std=c99", "c++ -x c++ -std=c++11"])
def test_the_c_header_compiles_cleanly_and_holds_the_same_numbers(run, tmp_path, compiler):
    run(*FULL, "--output", "t.h")
    run("table", "separatrix", "--rows", 3, "--format", "c", "--name", "mine", "--output", "other.h")
    strict = ["-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I.", "-"]
    subprocess.run(compiler.split() + strict, input=PRINT_HEADER, text=True, cwd=tmp_path, check=True)
    lines = subprocess.check_output([tmp_path / "a.out"], text=True).splitlines()
    for line, row in zip(lines, rows_of(run(*FULL).stdout), strict=True):
        e, nearest, digits, region = line.split()
        assert (float.fromhex(e), float.fromhex(nearest)) == (float(row["e"]), float(row["Phi_r_double"]))
        assert (Decimal(digits), region) == (Decimal(row["Phi_r"]), row["region"])


def test_a_dry_run_describes_the_table_and_writes_nothing(run, tmp_path):
    done = run("table", "orbit", "--regions", "all", "--rows", 10**9, "--dry-run", "--output", "t.csv")
    assert "rows: 1000000000\n" in done.stdout
    assert not list(tmp_path.iterdir())
