"""Where the rows of a table lie."""

import math
from collections import Counter
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from golden_files import entry, rows_of

INPUTS = ["a", "p", "e", "x", "psi", "chi", "phi"]
QK_TO_MINO = ["--from", "qk", "--to", "mino"]


def table(run, *words):
    return rows_of(run("table", *words).stdout)


def recomputed(run, rows, columns, *command):
    lines = [",".join(columns)] + [",".join(row[column] for column in columns) for row in rows]
    return rows_of(run(*command, "--input", "-", "--format", "csv", stdin="\n".join(lines)).stdout)


def distances(run, rows):
    separatrices = recomputed(run, rows, "aex", "separatrix", "--digits", 60)
    return [
        Fraction(row["p"]) - Fraction(s["p_separatrix"]) for row, s in zip(rows, separatrices, strict=True)
    ]


def off_multiple(angle, period, shift=0.0):
    return abs(math.remainder(angle - shift, period))


EDGES = {
    "generic": lambda a, e, x, above, **_: min(abs(a), e, abs(x)) >= 0.01 and 0.099 < above < 30.01,
    "schwarzschild": lambda a, **_: a == 0,
    "tiny_spin": lambda a, **_: 0 < abs(a) <= 1e-3,
    "near_extremal": lambda a, **_: 0.999 <= abs(a) < 1,
    "extremal": lambda a, **_: abs(a) == 1,
    "next_to_separatrix": lambda p, above, **_: 0 < above <= math.ulp(p),
    "near_separatrix": lambda above, **_: 0 < above <= 1e-2,
    "near_horizon": lambda a, p, e, x, **_: abs(a) == 1 and a * x >= 0.95 and p / (1 + e) < 1.51,
    "root_on_horizon": lambda a, x, **_: a * x > 0,
    "near_root_on_horizon": lambda a, x, **_: a * x > 0,
    "weak_field": lambda p, **_: p >= 1e3,
    "spherical": lambda e, **_: e == 0,
    "near_spherical": lambda e, **_: 0 < e <= 1e-3,
    "near_parabolic": lambda e, **_: 0.999 <= e < 1,
    "polar": lambda x, **_: x == 0 and math.copysign(1, x) > 0,
    "near_polar": lambda x, **_: 0 < abs(x) <= 1e-3,
    "near_equatorial": lambda x, **_: 0.999 <= abs(x) < 1,
    "equatorial": lambda x, **_: abs(x) == 1,
    "periapsis": lambda psi, **_: off_multiple(psi, math.tau) == 0,
    "near_periapsis": lambda psi, **_: 0 < off_multiple(psi, math.tau) <= 1e-3,
    "apoapsis": lambda psi, **_: abs(psi) == math.pi,
    "near_apoapsis": lambda psi, **_: 0 < abs(psi - math.pi) <= 1e-3,
    "polar_turning_point": lambda chi, **_: off_multiple(chi, math.pi) == 0,
    "near_polar_turning_point": lambda chi, **_: 0 < off_multiple(chi, math.pi) <= 1e-3,
    "many_turns": lambda psi, chi, phi, **_: min(abs(psi), abs(chi), abs(phi)) >= 1e3,
}


def test_every_row_lies_in_its_region(run):
    rows = table(run, *QK_TO_MINO, "--regions", "all", "--rows", 484, "--seed", 7, "--digits", 5)
    counts = Counter(row["region"] for row in rows)
    assert len(counts) == 242
    assert set(counts.values()) == {2}
    assert {name for name in counts if "+" not in name} == set(EDGES)
    for row, above in zip(rows, distances(run, rows), strict=True):
        assert above > 0, row
        for edge in row["region"].split("+"):
            assert EDGES[edge](above=above, **{name: float(row[name]) for name in INPUTS}), row


def test_a_corner_takes_every_pair_of_sides_in_four_rows(run):
    rows = table(run, "orbit", "--regions", "equatorial+extremal", "--rows", 4)
    assert {(float(row["a"]), float(row["x"])) for row in rows} == set(product([-1, 1], repeat=2))
    assert rows[0]["region"] == "extremal+equatorial"


def test_root_on_horizon_is_the_first_double_past_the_root(run):
    rows = table(run, "orbit", "--regions", "root_on_horizon", "extremal+root_on_horizon", "--rows", 8)
    before = [{**row, "p": math.nextafter(float(row["p"]), 0).hex()} for row in rows]
    for sign, points in (1, rows), (-1, before):
        for row, orbit in zip(rows, recomputed(run, points, "apex", "orbit", "--digits", 50), strict=True):
            with localcontext(prec=60):
                a = Decimal(row["a"])
                horizon = 1 + (1 - a * a).sqrt()
                assert sign * (a * Decimal(orbit["Lz"]) - 2 * Decimal(orbit["energy"]) * horizon) > 0
                assert abs(Decimal(orbit["r_3"]) - horizon) < 1e-14


def test_turning_points_of_boyer_lindquist_inputs_are_true_turning_points(run):
    rows = table(run, "--from", "bl", "--to", "qk", "--regions", "apoapsis,polar_turning_point", "--rows", 8)
    assert all(off_multiple(float(row["psi"]), math.tau, math.pi) < 1e-13 for row in rows[0::2])
    assert all(off_multiple(float(row["chi"]), math.pi) < 1e-13 for row in rows[1::2])


@pytest.mark.parametrize(("name", "kind"), [("binary64", float), ("binary32", np.float32)])
def test_inputs_are_exactly_floating_point_numbers(run, name, kind):
    rows = table(run, *QK_TO_MINO, "--regions", "all", "--rows", 242, "--inputs", name, "--digits", 5)
    for row, column in product(rows, INPUTS):
        assert Fraction(row[column]) == Fraction(float(kind(row[column])))
    assert all(0.999 <= float(row["e"]) < 1 for row in rows if "near_parabolic" in row["region"])
    assert all(abs(float(row["x"])) < 1 for row in rows if "near_equatorial" in row["region"])


def test_a_float_is_not_rounded_twice(run):
    just_past_a_tie = "1/2 + 1/33554432 + 1e-30"
    (row,) = table(run, "separatrix", "-a", just_past_a_tie, "--inputs", "binary32", "--rows", 1)
    assert float(row["a"]) == 0.5 + 2**-24


def test_linear_and_logarithmic_ranges(run):
    rows = table(run, "orbit", "-a", 0.9, "-e", "1e-12:1e-2:log", "-x", "-1:0", "-p", "20:30", "--rows", 400)
    assert {(float(row["a"]), row["region"]) for row in rows} == {(0.9, "custom")}
    columns = {"e": (math.log10, -12, -2), "x": (float, -1, 0), "p": (float, 20, 30)}
    for name, (scale, low, high) in columns.items():
        counts, _ = np.histogram([scale(float(row[name])) for row in rows], bins=4, range=(low, high))
        assert counts.sum() == 400
        assert counts.min() > 70


def test_p_as_a_distance_above_the_separatrix(run):
    found = distances(run, table(run, "orbit", "--distance", "1e-9:1e-3:log", "--rows", 60))
    assert 0.999e-9 < min(found) < 1e-8
    assert 1e-4 < max(found) < 1.001e-3


def test_a_range_of_p_is_cut_at_the_separatrix(run):
    rows = table(run, "orbit", "-p", "0:5", "-e", "0:1", "--rows", 60)
    assert min(distances(run, rows)) > 0
    assert max(float(row["p"]) for row in rows) <= 5


def test_ranges_cut_the_regions_and_groups_drop_the_empty_ones(run):
    rows = table(run, "orbit", "-a", "0.5:1", "-p", "1:500", "--regions", "edges", "--rows", 56)
    assert all(0.5 <= float(row["a"]) <= 1 and float(row["p"]) <= 500 for row in rows)
    regions = {row["region"] for row in rows}
    assert {"extremal", "near_extremal", "root_on_horizon", "near_separatrix"} <= regions
    assert not {"schwarzschild", "tiny_spin", "weak_field"} & regions


def test_a_grid_has_the_doubles_nearest_to_its_exact_points(run):
    ranges = ["-a", "0.1:0.3:3", "-p", 20, "-e", "1e-9:1e-1:9:log", "-x", 1, "--angles", "-pi:pi:3", 1, "any"]
    rows = table(run, *QK_TO_MINO, *ranges)
    expected = product([0.1, 0.2, 0.3], [float(f"1e-{n}") for n in range(9, 0, -1)], [-math.pi, 0, math.pi])
    assert [tuple(float(row[name]) for name in ("a", "e", "psi")) for row in rows] == list(expected)
    assert {row["chi"] for row in rows} == {"1.0"}
    assert len({row["phi"] for row in rows}) == len(rows)


def test_a_grid_leaves_out_points_that_are_no_orbits(run):
    text = run("table", "orbit", "-a", 0, "-p", "5:7:5", "-e", "0:0.75:4", "-x", 1).stdout
    assert [(float(row["e"]), float(row["p"])) for row in rows_of(text)] == [(0, 6.5), (0, 7), (0.25, 7)]
    assert entry(text, "row_count") == "3"


def test_a_grid_of_distances(run):
    rows = table(run, "orbit", "-a", 0, "--distance", "0:1:3", "-e", 0.5, "-x", 1)
    assert [float(row["p"]) for row in rows] == [math.nextafter(7, 8), 7.5, 8]


def test_the_sign_of_a_zero_x_is_kept(run):
    below, above = (table(run, "orbit", "-a", 0, "-x", x, "--rows", 1)[0] for x in ("-0", "0"))
    assert (below["x"], above["x"]) == ("-0.0", "0.0")
    assert below["Omega_phi"] == "-" + above["Omega_phi"]


def test_more_rows_extend_a_table_and_another_seed_changes_it(run):
    few = table(run, "orbit", "--rows", 20)
    assert table(run, "orbit", "--rows", 30)[:20] == few
    assert all(a != b for a, b in zip(table(run, "orbit", "--rows", 20, "--seed", 2), few, strict=True))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("orbit -a 0 -p 1:6", "separatrix is at 6"),
        ("orbit -p 0:1", "separatrix is at 1"),
        ("orbit -p 0:1.0001", "hardly any"),
        ("orbit -a 0 -p 6:6.000001 -e 0:1", "hardly any"),
        ("orbit -a 0 -p 1:5:9 -e 0:0.9:1000 -x -1:1:1000", "separatrix is at 6"),
        ("orbit -p 1:2 -a 0:0.1 --regions all", "separatrix is at"),
        ("orbit -p 20:30 --regions near_separatrix", "region near_separatrix"),
        ("orbit -x -1:0 -a 0:1 --regions root_on_horizon", "region root_on_horizon"),
        ("orbit -a 0:0.5 --regions extremal", "region extremal"),
        ("orbit -a 0:1.5", "a = 0:1.5 leaves the domain"),
        ("orbit -e 1", "e = 1 leaves the domain"),
        ("orbit -e 0.99999999999999999999", "once rounded"),
        ("orbit -a 0 -p 20 -x 1 -e 0:1:5", "e = 0:1:5 leaves the domain"),
        ("orbit -e 0.5:0.1", "-e 0.5:0.1: the range is empty"),
        ("orbit -e 0:0.5:log", "one side of zero"),
        ("orbit -e 1e-60:0.5:log --inputs binary32", "rounds to zero"),
        ("orbit -p 20:1e50 --inputs binary32", "too large for a float"),
        ("orbit -p 20:1e200", "1e100"),
        ("orbit -e 0:0.5:1", "a point at each end"),
        ("orbit -e 0:0.5:0.1", "count of a grid"),
        ("orbit -e 0:0.5:3:4", "LOW:HIGH"),
        ("orbit -e nan", "-e nan"),
        ("orbit -e [0.5+/-0.1]", "ball"),
        ("orbit --distance -1:1", "below the separatrix"),
        ("orbit --distance 1 -p 20", "not both"),
        ("orbit -e 0:0.5:3", "in a grid, a needs"),
        ("orbit -a 0 -p 20 -x 1 -e 0:0.5:3 --rows 9", "leave out --rows"),
        ("orbit -a 0 -p 20 -x 1 -e 0:0.5:3 --regions polar", "a grid has no regions"),
        ("orbit -a 0:1:9999999 -p 20 -x 0:1:9999999 -e 0", "more than"),
        ("orbit --regions poles", "unknown region 'poles'"),
        ("orbit --regions polar+equatorial", "do not meet"),
        ("orbit --regions polar+root_on_horizon", "do not meet"),
        ("orbit --regions periapsis", "does not have"),
        ("orbit --angles 1 2 3", "only to a conversion"),
        ("orbit --from qk", "only to a conversion"),
        ("orbit --rows 0", "--rows"),
        ("orbit --seed -1", "--seed"),
        ("orbit --digits 100001", "--digits"),
        ("orbit --format text", "csv, json, c"),
        ("orbit --name a;b", "C identifier"),
        ("orbit --shard 0/4", "K in --shard"),
        ("orbit --shard 5/4", "K in --shard"),
        ("separatrix -p 7", "no input p"),
        ("orbits", "kind of table"),
        ("--from qk", "--to"),
        ("--from qk --to qk", "same angles"),
    ],
)
def test_impossible_requests_are_refused_before_any_file_is_made(run, tmp_path, words, cause):
    done = run("table", *words.split(), "--output", "t.csv", status=2, timeout=20)
    assert cause in done.stderr
    assert not list(tmp_path.iterdir())
